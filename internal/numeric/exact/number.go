// Package exact holds real numbers, and tensor equations, as a person wrote them. The proofs rest on it.
//
// A [Number] is a rational plus a sum of terms
//
//	q · r^(1/n) · s₁^p₁ ⋯ s_k^p_k,
//
// with q and the powers p rational, r a positive integer and n a divisor of 12. Each symbol s is π, or a positive
// number that cannot be multiplied out, such as the 1 + π of 1/(1 + π). Sums and products are exact, and like terms
// are merged. Nothing is rounded before [Number.Enclose], which rounds outward.
//
// Real roots of rationals are linearly independent over the rationals when no two have a rational ratio (Besicovitch,
// Mordell), and π is transcendental. So a number with no symbol but π is rational only if it has no terms left:
// √2·√2 − 2 and π − π are exactly 0. With other symbols a zero may go unseen, and its sign is then reported as unknown.
package exact

import (
	"math/big"
	"slices"
)

// Number is a real number. It is immutable, and its zero value is 0.
type Number struct {
	rational *big.Rat // nil means 0
	terms    []term   // sorted; none is 0 or rational, and no two are alike
}

// FromRat returns a copy of q as a Number.
func FromRat(q *big.Rat) Number { return Number{rational: new(big.Rat).Set(q)} }

// FromInt returns n.
func FromInt(n int64) Number { return Fraction(n, 1) }

// Fraction returns top/bottom. It panics if bottom is 0.
func Fraction(top, bottom int64) Number { return Number{rational: big.NewRat(top, bottom)} }

// FromFloat returns the exact value of a double. It panics if v is not finite.
func FromFloat(v float64) Number {
	q := new(big.Rat).SetFloat64(v)
	if q == nil {
		panic("exact: the number is not finite")
	}
	return Number{rational: q}
}

// FromFloats applies [FromFloat] to each value. It returns nil for nil.
func FromFloats(values []float64) []Number {
	if values == nil {
		return nil
	}
	numbers := make([]Number, len(values))
	for i, v := range values {
		numbers[i] = FromFloat(v)
	}
	return numbers
}

// Pi returns π.
func Pi() Number { return piSymbol.toThe(big.NewRat(1, 1)) }

// zero is never changed.
var zero = big.NewRat(0, 1)

// rationalPart returns the rational part of x, which the caller must not change.
func (x Number) rationalPart() *big.Rat {
	if x.rational == nil {
		return zero
	}
	return x.rational
}

// IsRational reports whether x is known to be rational.
func (x Number) IsRational() bool { return len(x.terms) == 0 }

// IsZero reports whether x is known to be 0.
func (x Number) IsZero() bool { return x.IsRational() && x.rationalPart().Sign() == 0 }

// Equal reports whether x and y are known to be equal.
func (x Number) Equal(y Number) bool {
	if x.IsRational() && y.IsRational() { // both are in lowest terms
		p, q := x.rationalPart(), y.rationalPart()
		return p.Num().Cmp(q.Num()) == 0 && p.Denom().Cmp(q.Denom()) == 0
	}
	return x.Sub(y).IsZero()
}

// IsOne reports whether x is known to be 1.
func (x Number) IsOne() bool {
	q := x.rationalPart()
	return x.IsRational() && q.IsInt() && q.Num().IsInt64() && q.Num().Int64() == 1
}

// IsFloat reports whether x is exactly a double.
func (x Number) IsFloat() bool {
	_, isExact := x.rationalPart().Float64()
	return isExact && x.IsRational()
}

// Rat returns the value of x, if it is known to be rational. The caller may change the result.
func (x Number) Rat() (*big.Rat, bool) {
	if !x.IsRational() {
		return nil, false
	}
	return new(big.Rat).Set(x.rationalPart()), true
}

// SquareRoot is Coef·√Radicand.
type SquareRoot struct {
	Coef     *big.Rat
	Radicand *big.Int
}

// SquareRoots writes x as a rational combination of square roots of positive integers, if it is one.
// A nonzero rational part comes first, with the radicand 1. The roots are linearly independent over the rationals.
// A radicand below 2^30 is squarefree; a larger one may hide the square of a prime above 2^10.
// The caller may change the result.
func (x Number) SquareRoots() ([]SquareRoot, bool) {
	var roots []SquareRoot
	for _, t := range x.allTerms() {
		if len(t.powers) > 0 || t.root.index > 2 {
			return nil, false
		}
		roots = append(roots, SquareRoot{new(big.Rat).Set(t.coef), new(big.Int).Set(t.root.radicand)})
	}
	return roots, true
}

// Neg returns −x.
func (x Number) Neg() Number {
	opposite := Number{new(big.Rat).Neg(x.rationalPart()), slices.Clone(x.terms)}
	for k, t := range x.terms {
		opposite.terms[k].coef = new(big.Rat).Neg(t.coef)
	}
	return opposite
}

// Add returns x + y. For numbers that come from input, [Sum] also checks the limits.
func (x Number) Add(y Number) Number {
	switch {
	case x.IsZero():
		return y
	case y.IsZero():
		return x
	}
	sum := Number{new(big.Rat).Add(x.rationalPart(), y.rationalPart()), slices.Clone(x.terms)}
	for _, t := range y.terms {
		sum.include(t)
	}
	return sum
}

// Sub returns x − y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Mul returns x·y. For numbers that come from input, [Product] also checks the limits.
func (x Number) Mul(y Number) Number {
	switch {
	case y.IsOne():
		return x
	case y.IsRational():
		return x.scaled(y.rationalPart())
	case x.IsRational():
		return y.scaled(x.rationalPart())
	}
	var product Number
	for _, s := range x.allTerms() {
		for _, t := range y.allTerms() {
			for _, u := range s.times(t).expanded() {
				product.include(u)
			}
		}
	}
	return product
}

// scaled returns q·x.
func (x Number) scaled(q *big.Rat) Number {
	switch {
	case q.Sign() == 0:
		return Number{}
	case isOne(q):
		return x
	}
	product := Number{new(big.Rat).Mul(x.rationalPart(), q), slices.Clone(x.terms)}
	for k, t := range x.terms {
		product.terms[k].coef = new(big.Rat).Mul(t.coef, q)
	}
	return product
}

// allTerms returns the terms of x, after its rational part if that is not 0. The caller must not change them.
func (x Number) allTerms() []term {
	if x.rationalPart().Sign() == 0 {
		return x.terms
	}
	return append([]term{{coef: x.rational, root: noRoot}}, x.terms...)
}

// include adds a nonzero term to a number that is still being built, and so shares its list of terms with no other.
func (x *Number) include(t term) {
	if t.isRational() {
		x.rational = new(big.Rat).Add(x.rationalPart(), t.coef)
		return
	}
	for k, s := range x.terms {
		ratio, alike := t.ratioTo(s)
		if !alike {
			continue
		}
		coef := ratio.Mul(ratio, t.coef)
		coef.Add(coef, s.coef)
		x.terms[k].coef = coef
		if coef.Sign() == 0 {
			x.terms = slices.Delete(x.terms, k, k+1)
		}
		return
	}
	place, _ := slices.BinarySearchFunc(x.terms, t, compareTerms)
	x.terms = slices.Insert(x.terms, place, t)
}
