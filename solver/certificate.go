package solver

import "math/big"

// maxCertificateExponent keeps the fractions of a certificate to some thousands of digits.
const maxCertificateExponent = 1 << 15

// Certificate returns the two vectors of the proof, exactly. Lower and Upper are these, rounded outward.
//
// For an exact solution both are the solution. Otherwise they are as a rule a strict subsolution and a strict
// supersolution on the support, which anyone can check in rational arithmetic. That does not hold in the rows of
// a multiple root or of a zero by cancellation, nor where the solution comes from exact algebra.
//
// It returns nil unless the extreme is certified and comes straight from a solve, or if an entry is below 1e-9000.
func (x *Extreme) Certificate() (lower, upper []*big.Rat) {
	a := x.found
	if !x.Certified || a == nil {
		return nil, nil
	}
	isExact := a.IsExact()
	for i, entry := range a.X {
		if _, exponent := entry.Frexp(); entry.Sign() != 0 && exponent < -maxCertificateExponent {
			return nil, nil
		}
		if isExact {
			lower, upper = append(lower, a.Rational(i)), append(upper, a.Rational(i))
			continue
		}
		low, high := a.Bounds(i)
		lowRat, _ := low.Rat(nil)
		highRat, _ := high.Rat(nil)
		lower, upper = append(lower, lowRat), append(upper, highRat)
	}
	return lower, upper
}

// Certificate returns the witness or the disproof exactly. It is Vector, unless only more than double precision
// could check it. It is nil if there is none, or if an entry is irrational.
func (e *Evidence) Certificate() []*big.Rat {
	var vector []*big.Rat
	for _, entry := range e.exact {
		q, isRational := entry.Rat()
		if !isRational {
			return nil
		}
		vector = append(vector, q)
	}
	if e.exact == nil {
		for _, entry := range e.Vector {
			vector = append(vector, new(big.Rat).SetFloat64(entry))
		}
	}
	return vector
}
