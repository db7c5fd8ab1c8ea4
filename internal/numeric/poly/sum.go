package poly

import "math/big"

// exactSum returns the sum of the coefficients, correctly rounded, and whether that is the sum itself.
func exactSum(terms []Monomial) (sum float64, exact bool) {
	var lost float64
	sum = terms[0].Coef
	for at, m := range terms[1:] {
		if sum, lost = twoSum(sum, m.Coef); lost != 0 && at+2 < len(terms) {
			return longSum(terms)
		}
	}
	return sum, lost == 0
}

// RowSumIsZero reports whether the entries of a row are proved to add up to exactly 0.
func (t *Tensor) RowSumIsZero(row int) bool {
	off, isSparse := t.off.(*sparse)
	if !isSparse || t.merge.relativeError != 0 {
		return false
	}
	sum := t.diagonal[row]
	for _, coef := range off.coefs[off.rowStart[row]:off.rowStart[row+1]] {
		var lost float64
		if sum, lost = twoSum(sum, coef); lost != 0 {
			return false
		}
	}
	return sum == 0
}

// twoSum returns a + b and its rounding error (Knuth).
func twoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	part := sum - a
	return sum, (a - (sum - part)) + (b - part)
}

func longSum(terms []Monomial) (float64, bool) {
	const everyBit = 2200 // float64 spans 2,098 bits, and carries add at most 31
	total, term := new(big.Float).SetPrec(everyBit), new(big.Float)
	for _, m := range terms {
		total.Add(total, term.SetFloat64(m.Coef))
	}
	sum, accuracy := total.Float64()
	return sum, accuracy == big.Exact
}
