package verify

import (
	"math/big"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/numeric/poly"
)

// No precision proves an equality, and a class meets many: a singular Laplacian, a double root, a zero by
// cancellation, a solution such as (1/3, 0). So simple vectors near a computed one are checked exactly.

// Values has an entry for each unknown: its exact value, which is not negative, or nil if that is not known.
type Values []*exact.Number

// Zeros returns the zero vector.
func Zeros(n int) Values {
	x, zero := make(Values, n), new(exact.Number)
	for i := range x {
		x[i] = zero
	}
	return x
}

// Kills reports whether one of the factors is known to be 0.
func (x Values) Kills(factors []poly.Factor) bool {
	for _, f := range factors {
		if x[f.Unknown] != nil && x[f.Unknown].IsZero() {
			return true
		}
	}
	return false
}

// Term returns the value of a term. ok is false if x does not determine it, or it is too long to compute.
func (x Values) Term(term exact.Term) (value exact.Number, ok bool) {
	if x.Kills(term.Factors) {
		return exact.Number{}, true
	}
	value = term.Coef
	for _, f := range term.Factors {
		if x[f.Unknown] == nil {
			return value, false
		}
		power := *x[f.Unknown]
		if power.IsOne() {
			continue
		}
		var err error
		if f.Power > 1 {
			power, err = exact.Pow(power, exact.FromInt(int64(f.Power)))
		}
		if err == nil {
			value, err = exact.Product(value, power)
		}
		if err != nil {
			return value, false
		}
	}
	return value, true
}

// sumOver adds up a function of the true terms of a row.
func (e *Equation) sumOver(i int32, of func(exact.Term) (exact.Number, bool)) (sum exact.Number, ok bool) {
	if !e.IsExact() {
		return sum, false
	}
	for _, term := range e.Terms(int(i)) {
		value, known := of(term)
		if !known {
			return sum, false
		}
		var err error
		if sum, err = exact.Sum(sum, value); err != nil {
			return sum, false
		}
	}
	return sum, true
}

// Image returns (A x^{m-1})_i exactly, if it can.
func (e *Equation) Image(i int32, x Values) (value exact.Number, ok bool) {
	return e.sumOver(i, x.Term)
}

// Solves reports whether A x^{m-1} = b holds exactly in the rows.
func (e *Equation) Solves(rows []int32, x Values) bool {
	for _, i := range rows {
		value, ok := e.Image(i, x)
		if !ok || !value.Equal(e.RightSide(int(i))) {
			return false
		}
	}
	return true
}

// ImageSide decides the class of the subtensor on some rows by an x that is positive there and 0 elsewhere.
// It returns Above for a witness, Below for a disproof, whose rows may be 0, and otherwise InDoubt.
func (e *Equation) ImageSide(rows []int32, x Values) Side {
	positive := 0
	for k, i := range rows {
		value, ok := e.Image(i, x)
		sign, known := value.Sign()
		if !ok || !known || x[i].IsZero() {
			return InDoubt
		}
		if sign > 0 {
			positive++
		}
		if positive > 0 && positive <= k {
			return InDoubt // there are rows of both kinds
		}
	}
	if positive > 0 {
		return Above
	}
	return Below
}

// Within reports whether x is proved to lie within the bounds in the rows. A certificate encloses one solution only,
// so an exact solution within it is that one.
func Within(rows []int32, x Values, bounds FineBounds) bool {
	atMost := func(a, b exact.Number) bool {
		sign, known := b.Sub(a).Sign()
		return known && sign >= 0
	}
	for _, i := range rows {
		lower, upper := bounds.At(int(i))
		if !atMost(Exactly(lower), *x[i]) || !atMost(*x[i], Exactly(upper)) {
			return false
		}
	}
	return true
}

// Exactly returns the value of a finite f.
func Exactly(f *big.Float) exact.Number {
	q, _ := f.Rat(nil)
	return exact.FromRat(q)
}

// IsExtreme proves that an exact solution x of an irreducible block, whose inputs are exact, is the one sought: the
// greatest for an M-tensor, and the least for a monotone system (Theorem K). It needs no certificate around x,
// and so serves at a multiple root and at a zero by cancellation.
//
// The proof is a direction in which no row falls. Its entries must be positive: a change of log x_i where x_i > 0,
// and a value of x_i where x_i = 0. If there is such a zero, every row must rise.
func (e *Equation) IsExtreme(rows []int32, x Values, direction map[int32]exact.Number) bool {
	leastSign := 0
	for _, i := range rows {
		if sign, _ := direction[i].Sign(); sign <= 0 {
			return false
		}
		if x[i].IsZero() {
			leastSign = 1
		}
	}
	for _, i := range rows {
		slope, ok := e.sumOver(i, func(term exact.Term) (exact.Number, bool) { return slopeOf(term, x, direction) })
		if sign, known := slope.Sign(); !ok || !known || sign < leastSign {
			return false
		}
	}
	return true
}

// slopeOf returns the derivative of a term along the direction, as y moves in a straight line.
func slopeOf(term exact.Term, x Values, direction map[int32]exact.Number) (slope exact.Number, ok bool) {
	var rate exact.Number // of the term's logarithm
	var risingZeros []poly.Factor
	for _, f := range term.Factors {
		change, inBlock := direction[f.Unknown]
		isZero := x[f.Unknown] != nil && x[f.Unknown].IsZero()
		switch {
		case isZero && !inBlock:
			return slope, true // the term stays 0
		case isZero:
			risingZeros = append(risingZeros, f)
		case inBlock && f.Power == 1:
			rate = rate.Add(change)
		case inBlock:
			rate = rate.Add(change.Mul(exact.FromInt(int64(f.Power))))
		}
	}
	switch len(risingZeros) {
	case 0:
		value, known := x.Term(term)
		return value.Mul(rate), known
	case len(term.Factors): // the term is homogeneous of degree 1 in their y
		slope = term.Coef
		for _, f := range risingZeros {
			for range f.Power {
				slope = slope.Mul(direction[f.Unknown])
			}
		}
		return slope, true
	}
	return slope, false // a fractional power of a zero has an infinite slope
}
