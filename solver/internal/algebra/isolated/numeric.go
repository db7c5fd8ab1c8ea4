package isolated

import (
	"math"
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/boxes"
	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/mpoly"
)

// numeric solves the square system by interval search. The other rows help to rule out boxes.
func (b *block) numeric() []Point {
	var rows [][]boxes.Term
	var scales []int
	for _, row := range slices.Concat(b.square, b.plain, b.surplus) {
		terms, scale := b.inDoubles(row)
		rows = append(rows, terms)
		scales = append(scales, scale)
	}
	var points []Point
	for _, root := range boxes.Solve(b.meter, rows, len(b.unknowns)) {
		isNegative := func(bounds boxes.Span) bool { return bounds.Hi < 0 }
		if slices.ContainsFunc(root.Bounds, isNegative) {
			continue
		}
		if x, isNonnegative := b.settle(newSimpleRoot(b, root, scales)); isNonnegative {
			points = append(points, x)
		}
	}
	return points
}

// inDoubles encloses the coefficients of a row times 2^scale, which brings the greatest near 1.
func (b *block) inDoubles(row mpoly.Poly) (terms []boxes.Term, scale int) {
	const doubleBits = 56
	groups := row.Collect(b.at.IsUnknown)
	coefs := make([]interval.Interval, len(groups))
	scale = math.MaxInt
	for k, g := range groups {
		coefs[k] = evaluateNonzero(b.meter, doubleBits, firstPrecision, g.Coef, b.at)
		scale = min(scale, -coefs[k].Lo.MantExp(nil))
	}
	for k, g := range groups {
		lo, _ := new(big.Float).SetMantExp(coefs[k].Lo, scale).Float64()
		hi, _ := new(big.Float).SetMantExp(coefs[k].Hi, scale).Float64()
		t := boxes.Term{Coef: boxes.Span{Lo: math.Nextafter(lo, -2), Hi: math.Nextafter(hi, 2)}}
		for _, f := range g.Monomial {
			t.Monomial = t.Times(mpoly.Power(slices.Index(b.unknowns, int(f.Unknown)), int(f.Power)))
		}
		terms = append(terms, t)
	}
	return terms, scale
}

// settle turns a simple root into numbers, if none is negative. It proves the zeros, and what rational entries it can.
func (b *block) settle(r *simpleRoot) (Point, bool) {
	m := b.meter
	values, guesses := make(Point, len(b.unknowns)), make(Point, len(b.unknowns))
	for i := range values {
		values[i] = r.entry(i)
		m.SpendProducts(fractionWork, 0, 0)
		if guess, found := values[i].enclose(m, quickPrecision).Fraction(); found && r.holds(i, guess) {
			guesses[i] = Rational(guess)
		}
	}
	if !slices.Contains(guesses, nil) && b.provesAll(guesses...) {
		isNegative := func(x *Number) bool { return x.rat.Sign() < 0 }
		return b.with(guesses...), !slices.ContainsFunc(guesses, isNegative)
	}

	if slices.ContainsFunc(values, func(x *Number) bool { return x.bounds.Sign() < 0 }) {
		return nil, false
	}
	point := b.adopt(values...)
	for i, x := range values {
		switch sign := x.sign(m); {
		case sign < 0:
			return nil, false
		case sign == 0:
			point[b.unknowns[i]] = Rational(new(big.Rat))
		case guesses[i] != nil && b.provesEqual(x, guesses[i]):
			point[b.unknowns[i]] = guesses[i]
		}
	}
	return point, true
}

// provesEqual reports whether it can prove that two numbers are equal.
func (b *block) provesEqual(x, y *Number) bool {
	equal := false
	err := b.meter.Try(guessParts, func() { equal = Compare(b.meter, x, y) == 0 })
	return err == nil && equal
}
