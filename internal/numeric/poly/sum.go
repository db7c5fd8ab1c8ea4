package poly

import (
	"math/big"

	"example.com/mtensor/internal/numeric/wide"
)

// exactSum returns the sum of the coefficients, correctly rounded, and whether that is the sum itself.
func exactSum(terms []Monomial) (sum float64, exact bool) {
	var lost float64
	sum = terms[0].Coef
	for at, m := range terms[1:] {
		if sum, lost = wide.TwoSum(sum, m.Coef); lost != 0 && at+2 < len(terms) {
			return longSum(terms)
		}
	}
	return sum, lost == 0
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
