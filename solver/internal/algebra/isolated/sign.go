package isolated

import (
	"errors"
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/modular"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/upoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// ErrOpaque ends the work on a question that needs exact arithmetic with a number such as π.
var ErrOpaque = errors.New("a coefficient is known only through enclosures")

// A sign is sought by intervals up to quickPrecision, then by algebra, and if that fails by intervals again up to
// lastPrecision. Both are empirical.
const (
	quickPrecision = 2 * firstPrecision
	lastPrecision  = 64 * firstPrecision
)

// decide returns the sign of a number. The function look returns it, or 0 if the precision is too low to tell, and
// isZero decides by algebra.
func decide(m *work.Meter, look func(interval.Precision) int, isZero func() bool) int {
	var undecided error
	for p := firstPrecision; ; p *= 2 {
		if sign := look(p); sign != 0 {
			return sign
		}
		if p == quickPrecision {
			zero := false
			undecided = m.Try(2, func() { zero = isZero() })
			if zero {
				return 0
			}
		}
		if p == lastPrecision && undecided != nil {
			work.Abandon(undecided)
		}
	}
}

// Sign returns the sign of f at a point that has a value for each of its symbols.
func Sign(m *work.Meter, f mpoly.Poly, at Point) int {
	if len(f) == 0 {
		return 0
	}
	if len(f) == 1 && f.Degree() == 0 {
		return f[0].Coef.Sign()
	}
	// The value is one more symbol, with one more equation.
	value := &Number{symbol: len(at)}
	value.narrow = func(m *work.Meter, p interval.Precision) interval.Interval { return evaluate(m, p, f, at) }
	value.express = func(m *work.Meter) (exact.Number, error) { return closedValue(m, f, at) }
	value.origin = &origin{
		rows:     []mpoly.Poly{f.Sub(mpoly.Symbol(value.symbol, 1))},
		unknowns: []int{value.symbol},
		values:   append(slices.Clip(at), value),
	}
	return value.sign(m)
}

// sign returns the sign of a number that may have any.
func (x *Number) sign(m *work.Meter) int {
	look := func(p interval.Precision) int { return x.enclose(m, p).Sign() }
	return decide(m, look, func() bool {
		if form, isKnown := x.closedForm(m); isKnown && form.IsZero() {
			return true
		}
		f := x.annihilator(m)
		if f[0].Sign() != 0 {
			return false
		}
		gap := new(big.Float).SetMantExp(big.NewFloat(1), f.LeastRootExponent())
		for p := quickPrecision; look(p) == 0; p *= 2 {
			if x.bounds.Magnitude().Cmp(gap) <= 0 {
				return true
			}
		}
		return false
	})
}

// Compare returns the sign of x − y.
func Compare(m *work.Meter, x, y *Number) int {
	switch {
	case x == y:
		return 0
	case x.rat != nil && y.rat != nil:
		m.SpendProducts(2, x.rat.Num().BitLen(), y.rat.Denom().BitLen())
		return x.rat.Cmp(y.rat)
	case x.IsZero():
		return -1
	case y.IsZero():
		return 1
	}
	m.SpendProducts(1, 0, 0)
	look := func(p interval.Precision) int { return x.enclose(m, p).Compare(y.enclose(m, p)) }
	return decide(m, look, func() bool { return haveOneForm(m, x, y) || x.asRoot(m).Equal(m, y.asRoot(m)) })
}

// RoughOrder returns the sign of x − y if the enclosures at hand show it, and else 0.
func RoughOrder(m *work.Meter, x, y *Number) int {
	if x == y {
		m.Spend(4)
		return 0
	}
	m.SpendProducts(1, 0, 0)
	return x.enclose(m, firstPrecision).Compare(y.enclose(m, firstPrecision))
}

// annihilator returns a nonzero polynomial that is 0 at x.
func (x *Number) annihilator(m *work.Meter) upoly.Poly {
	if x.eliminant != nil {
		return x.eliminant
	}
	var j joint
	symbol := j.symbolOf(x)
	if len(j.rows) == 1 {
		x.eliminant = j.rows[0].Univariate()
	} else {
		x.eliminant = modular.Eliminant(m, j.rows, symbol)
	}
	return x.eliminant
}

// asRoot identifies x > 0 among the positive roots of its annihilator.
func (x *Number) asRoot(m *work.Meter) *upoly.Root {
	if x.root != nil {
		return x.root
	}
	roots := x.annihilator(m).PositiveRoots(m)
	for p := firstPrecision; len(roots) > 1; p *= 2 {
		roots = slices.DeleteFunc(roots, func(r *upoly.Root) bool {
			return r.Enclose(m, int(p)/8).Compare(x.enclose(m, p)) != 0
		})
	}
	x.root = roots[0]
	return x.root
}

// identify returns the index of the point that equals the start of x. It must be known that exactly one does.
func identify(m *work.Meter, x Point, among []Point) int {
	for p := firstPrecision; ; p *= 2 {
		meet := func(a, b *Number) bool { return a.enclose(m, p).Compare(b.enclose(m, p)) == 0 }
		var matches []int
		for k, y := range among {
			m.SpendProducts(len(y), 0, 0)
			if slices.EqualFunc(x[:len(y)], y, meet) {
				matches = append(matches, k)
			}
		}
		if len(matches) <= 1 {
			return matches[0]
		}
	}
}
