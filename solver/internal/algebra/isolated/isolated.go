// Package isolated finds the nonnegative solutions of a system that has finitely many, and computes exactly with
// their entries.
//
// It has two methods. The symbolic one is indifferent to multiple roots and to solutions at infinity, but its work
// grows with the number of complex solutions, of the system and of all that its irrational inputs came from. The
// numeric one has neither that strength nor that cost. Either gives the whole list, or gives up.
package isolated

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"sort"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/modular"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/upoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// ErrNotFinite ends the work on a system that seems to have infinitely many complex solutions. It proves nothing.
var ErrNotFinite = modular.ErrNotFinite

// The symbolic method is tried first up to this product D of the degrees. Beyond it, the numeric one is first allowed
// headStart·D³ of work, which is a small part of what the symbolic one takes. Both numbers are empirical.
const (
	symbolicFirst = 8
	headStart     = 60
)

// longShot is the work allowed for a nonlinear block with too many unknowns for the symbolic method. The numeric one
// settles such a block soon or not at all. So it is with manyUnknowns of degree 2 or more. Both are empirical.
const (
	longShot     = 2e7
	manyUnknowns = 9
)

// block is a system with at least as many rows as unknowns.
type block struct {
	meter    *work.Meter
	unknowns []int
	at       Point
	square   []mpoly.Poly // one for each unknown
	surplus  []mpoly.Poly // the others
	plain    []mpoly.Poly // if there are others, the square rows before those were added to them
}

// Solve returns every nonnegative solution of the rows, as a copy of the point with values for the unknowns.
// The rows come from [Substitute]. Each has one of the unknowns and no other, and they are no fewer than those.
func Solve(m *work.Meter, rows []mpoly.Poly, unknowns []int, at Point) []Point {
	b := &block{meter: m, unknowns: unknowns, at: at}
	n := len(unknowns)
	rows = slices.Clone(rows)
	sort.SliceStable(rows, func(k, l int) bool { return Degree(rows[k], at) < Degree(rows[l], at) })
	switch {
	case n == 1 && !HasInputs(rows, at):
		return b.univariate(rows)
	case n == 1 && Degree(rows[0], at) == 1:
		b.square, b.surplus = rows[:1], rows[1:]
		return b.checked(b.quotient())
	case len(rows) == 1 && b.isSquareOfLinear(rows[0]):
		b.square = []mpoly.Poly{Substitute(m, rows[0].Derivative(unknowns[0]), at)}
		return b.quotient()
	case len(rows) == n:
		b.square = rows
		return b.solve()
	}

	// The rows of least degree are the cheapest. Those of greatest degree can be combined with all others.
	var points []Point
	b.combine(rows[:n], rows[n:])
	err := m.Try(2, func() { points = b.solve() })
	if err == nil {
		return points
	}
	if !errors.Is(err, ErrNotFinite) || Degree(rows[0], at) == Degree(rows[len(rows)-1], at) {
		work.Abandon(err)
	}
	b = &block{meter: m, unknowns: unknowns, at: at}
	b.combine(rows[len(rows)-n:], rows[:len(rows)-n])
	return b.solve()
}

// combine makes the square system: to each of its rows it adds multiples of the surplus rows of no higher degree.
// If that is all of them, then for nearly all multipliers it has only finitely many solutions more than the whole.
func (b *block) combine(square, surplus []mpoly.Poly) {
	b.plain, b.surplus = square, surplus
	random := rand.NewPCG(1, 1)
	for _, row := range square {
		sum := row
		for _, other := range surplus {
			if Degree(other, b.at) <= Degree(row, b.at) {
				sum = sum.Add(other.Scale(big.NewInt(int64(3 + random.Uint64()%59))))
			}
		}
		sum = Substitute(b.meter, sum, b.at)
		if Degree(sum, b.at) == 0 {
			sum = row
		}
		b.square = append(b.square, sum)
	}
}

// solve tries both methods. If both fail, it gives up for the reason that the symbolic one did.
func (b *block) solve() (points []Point) {
	m := b.meter
	symbolic := func() { points = b.checked(b.symbolic()) }
	numeric := func() { points = b.checked(b.numeric()) }

	isTooWide := len(b.unknowns) > modular.MaxUnknowns && b.bezout() > 1
	isTooDeep := len(b.unknowns) >= manyUnknowns && b.bezout() >= 1<<manyUnknowns
	if isTooWide || isTooDeep {
		if m.TryWithin(2, longShot, numeric) != nil {
			work.Abandon(work.ErrSpent)
		}
		return points
	}
	numericErr := work.ErrSpent
	switch bezout := b.bezout(); {
	case HasInputs(b.square, b.at):
		numericErr = m.Try(4, numeric)
	case bezout > symbolicFirst:
		numericErr = m.TryWithin(4, headStart*bezout*bezout*bezout, numeric)
	}
	if numericErr == nil {
		return points
	}
	symbolicErr := m.Try(2, symbolic)
	if symbolicErr == nil {
		return points
	}

	// More work may help the numeric method. On a complex curve the caller has other means, which need their share.
	parts := int64(2)
	if errors.Is(symbolicErr, ErrNotFinite) {
		parts = 32
	}
	if !errors.Is(numericErr, work.ErrSpent) || m.Try(parts, numeric) != nil {
		work.Abandon(symbolicErr)
	}
	return points
}

func (b *block) bezout() float64 {
	product := 1.0
	for _, row := range b.square {
		product *= float64(Degree(row, b.at))
	}
	return product
}

// checked keeps those solutions of the square system that solve the surplus rows.
func (b *block) checked(points []Point) []Point {
	return slices.DeleteFunc(points, func(x Point) bool { return !solves(b.meter, b.surplus, x) })
}

// with returns a copy of the block's point with values for the unknowns.
func (b *block) with(values ...*Number) Point {
	point := slices.Clone(b.at)
	for k, symbol := range b.unknowns {
		point[symbol] = values[k]
	}
	return point
}

// adopt is with, for new numbers that solve the square system. It makes that their origin.
func (b *block) adopt(values ...*Number) Point {
	o := &origin{b.square, b.unknowns, b.with(values...)}
	for k, x := range values {
		if x.rat == nil {
			x.origin, x.symbol = o, b.unknowns[k]
		}
	}
	return slices.Clone(o.values)
}

// univariate solves rows in one unknown with integer coefficients.
func (b *block) univariate(rows []mpoly.Poly) []Point {
	f := rows[0].Univariate()
	for _, row := range rows[1:] {
		f = upoly.GCD(b.meter, f, row.Univariate())
	}
	var points []Point
	if f[0].Sign() == 0 {
		points = append(points, b.with(Rational(new(big.Rat))))
	}
	for _, root := range f.PositiveRoots(b.meter) {
		points = append(points, b.with(fromRoot(b.meter, root)))
	}
	return points
}

// quotient solves one linear row.
func (b *block) quotient() []Point {
	groups := b.square[0].Collect(b.at.IsUnknown)
	if len(groups) == 1 {
		return []Point{b.with(Rational(new(big.Rat)))}
	}
	slope, constant := groups[0].Coef, groups[1].Coef
	if Sign(b.meter, slope, b.at) == Sign(b.meter, constant, b.at) {
		return nil
	}
	x := &Number{narrow: func(m *work.Meter, p interval.Precision) interval.Interval {
		return p.Quo(evaluate(m, p, constant, b.at), evaluateNonzero(m, 1, p, slope, b.at)).Neg()
	}}
	x.express = func(m *work.Meter) (exact.Number, error) { return closedQuotient(m, constant, slope, b.at) }
	if guess, found := x.Enclose(b.meter, guessBits).Fraction(); found && b.provesAll(Rational(guess)) {
		return []Point{b.with(Rational(guess))}
	}
	return []Point{b.adopt(x)}
}

// isSquareOfLinear reports whether it can prove that a row in one unknown is a quadratic with a double root.
func (b *block) isSquareOfLinear(row mpoly.Poly) bool {
	m, groups := b.meter, row.Collect(b.at.IsUnknown)
	if len(groups) != 3 || groups[0].Degree() != 2 {
		return false
	}
	A, B, C := groups[0].Coef, groups[1].Coef, groups[2].Coef
	discriminant := B.Mul(m, B).Sub(A.Mul(m, C).Scale(big.NewInt(4)))
	isZero := false
	err := m.Try(4, func() { isZero = Sign(m, discriminant, b.at) == 0 })
	return err == nil && isZero
}

// guessBits is the accuracy from which a fraction is guessed, and guessParts the share of the budget for proving it.
// Both are empirical. A rational value that they miss is given as an enclosure.
const (
	guessBits  = 100
	guessParts = 16
)

// fractionWork is the work of a guess, in products. It is empirical.
const fractionWork = 300

// provesAll reports whether it can prove that the values solve the square system.
func (b *block) provesAll(values ...*Number) bool {
	proved := false
	err := b.meter.Try(guessParts, func() { proved = solves(b.meter, b.square, b.with(values...)) })
	return err == nil && proved
}
