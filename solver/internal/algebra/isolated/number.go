package isolated

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/upoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// firstPrecision is where narrowing starts. It goes on by doubling.
const firstPrecision interval.Precision = 128

// maxExponent limits the binary exponent of a number, so that no power of it leaves the range of a big.Float.
const maxExponent = 1 << 16

// Number is a real number that can be enclosed as narrowly as one likes, and that knows the equations it solves.
// Each one that this package returns is positive, or the rational 0. Its methods change its caches.
type Number struct {
	rat *big.Rat // nil unless it is proved rational

	// narrow returns an enclosure, which shrinks to the number as the precision grows.
	narrow    func(*work.Meter, interval.Precision) interval.Interval
	bounds    interval.Interval // the last enclosure
	precision interval.Precision

	origin *origin // nil if it is rational, or not known to be algebraic
	symbol int     // its place in the origin

	// If radicand is not nil, the number is its root of this index.
	radicand *big.Rat
	index    int

	// express finds the closed form, for a number that may have one.
	express func(*work.Meter) (exact.Number, error)
	form    *exact.Number

	eliminant upoly.Poly      // a polynomial that is 0 at the number, once it is computed
	root      *upoly.Root     // the number as a root of one, once that is identified
	radicals  map[int]*Number // the roots of the number, by their index
}

// Point holds the values of the symbols, and nil for each that is still unknown.
type Point []*Number

// IsUnknown reports whether a symbol has no value.
func (at Point) IsUnknown(symbol int) bool { return at[symbol] == nil }

// Rational returns q, which must not change afterwards.
func Rational(q *big.Rat) *Number {
	return &Number{rat: q, narrow: func(m *work.Meter, p interval.Precision) interval.Interval {
		m.SpendProducts(8, int(p), q.Denom().BitLen())
		return p.Between(q, q)
	}}
}

// Opaque returns a positive number that is the root of no known polynomial.
func Opaque(c exact.Number) *Number {
	return &Number{form: &c, narrow: func(m *work.Meter, p interval.Precision) interval.Interval {
		m.SpendProducts(int(p), int(p), 0)
		return p.Between(c.Enclose(uint(p)))
	}}
}

// fromRoot returns a root of a polynomial.
func fromRoot(m *work.Meter, root *upoly.Root) *Number {
	if q, isRational := root.Rat(m); isRational {
		return Rational(q)
	}
	x := &Number{root: root, eliminant: root.Poly()}
	x.narrow = func(m *work.Meter, p interval.Precision) interval.Interval { return root.Enclose(m, int(p)) }
	x.origin = &origin{[]mpoly.Poly{mpoly.FromUnivariate(root.Poly(), 0)}, []int{0}, Point{x}}
	return x
}

// Rat returns x, which the caller must not change, if it is proved rational.
func (x *Number) Rat() (*big.Rat, bool) { return x.rat, x.rat != nil }

// IsZero reports whether x is 0.
func (x *Number) IsZero() bool { return x.rat != nil && x.rat.Sign() == 0 }

// enclose returns an enclosure that was computed with at least the given precision.
func (x *Number) enclose(m *work.Meter, p interval.Precision) interval.Interval {
	if x.precision >= p {
		return x.bounds
	}
	bounds := x.narrow(m, p)
	for _, end := range []*big.Float{bounds.Lo, bounds.Hi} {
		if exponent := end.MantExp(nil); max(exponent, -exponent) > maxExponent+4*int(p) {
			m.Require(math.Inf(1))
		}
	}
	x.bounds, x.precision = bounds, p
	return bounds
}

// Enclose returns an enclosure whose relative width is at most 2^−bits.
func (x *Number) Enclose(m *work.Meter, bits int) interval.Interval {
	p := firstPrecision
	for int(p) <= bits {
		p *= 2
	}
	return narrowTo(bits, p, func(p interval.Precision) interval.Interval { return x.enclose(m, p) })
}

// narrowTo doubles the precision from p until an enclosure of a nonzero number has the relative width 2^−bits.
func narrowTo(bits int, p interval.Precision, enclose func(interval.Precision) interval.Interval) interval.Interval {
	for ; ; p *= 2 {
		if bounds := enclose(p); bounds.Accuracy() >= bits {
			return bounds
		}
	}
}

// evaluate encloses the value of f at a point.
func evaluate(m *work.Meter, p interval.Precision, f mpoly.Poly, at Point) interval.Interval {
	return f.Over(m, p, func(symbol int) interval.Interval { return at[symbol].enclose(m, p) })
}

// evaluateNonzero encloses the value of f, which is not 0, to a relative width of 2^−bits.
func evaluateNonzero(m *work.Meter, bits int, p interval.Precision, f mpoly.Poly, at Point) interval.Interval {
	return narrowTo(bits, p, func(p interval.Precision) interval.Interval { return evaluate(m, p, f, at) })
}

// Root returns the nonnegative kth root of x.
func (x *Number) Root(m *work.Meter, k int) *Number {
	if k == 1 || x.IsZero() {
		return x
	}
	if known := x.radicals[k]; known != nil {
		return known
	}
	y := x.newRoot(m, k)
	if x.radicals == nil {
		x.radicals = map[int]*Number{}
	}
	x.radicals[k] = y
	return y
}

func (x *Number) newRoot(m *work.Meter, k int) *Number {
	y := &Number{radicand: x.rat, index: k}
	y.express = func(m *work.Meter) (exact.Number, error) { return closedRoot(m, x, k) }
	y.narrow = func(m *work.Meter, p interval.Precision) interval.Interval {
		m.SpendProducts(20*bits.Len(uint(k)), int(p), int(p))
		return p.Root(evaluateNonzero(m, 1, p, mpoly.Symbol(0, 1), Point{x}), k)
	}
	if x.rat == nil {
		y.origin = &origin{[]mpoly.Poly{mpoly.Symbol(0, k).Sub(mpoly.Symbol(1, 1))}, []int{0}, Point{y, x}}
		return y
	}
	top, bottom := wholeRoot(m, x.rat.Num(), k), wholeRoot(m, x.rat.Denom(), k)
	if top != nil && bottom != nil {
		return Rational(new(big.Rat).SetFrac(top, bottom))
	}
	y.origin = &origin{[]mpoly.Poly{mpoly.Symbol(0, k).Minus(x.rat)}, []int{0}, Point{y}}
	return y
}

// wholeRoot returns the kth root of n > 0 if that is an integer, and else nil.
func wholeRoot(m *work.Meter, n *big.Int, k int) *big.Int {
	p := interval.Precision(n.BitLen()/k + 32)
	m.SpendProducts(20*bits.Len(uint(k)), n.BitLen(), int(p))
	root, _ := p.Root(p.Int(n), k).Hi.Int(nil)
	if new(big.Int).Exp(root, big.NewInt(int64(k)), nil).Cmp(n) != 0 {
		return nil
	}
	return root
}
