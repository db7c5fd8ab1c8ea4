package poly

import (
	"math"
	"math/big"

	"example.com/mtensor/internal/numeric/wide"
)

// exactSum returns the sum of the coefficients, correctly rounded, and its remainder.
// exact says whether those two add up to the sum itself.
func exactSum(terms []Monomial) (sum, remainder float64, exact bool) {
	sum = terms[0].Coef
	for _, m := range terms[1:] {
		if remainder != 0 { // a second rounding would not be a correct one
			return longSum(terms)
		}
		sum, remainder = wide.TwoSum(sum, m.Coef)
	}
	return sum, remainder, true
}

func longSum(terms []Monomial) (sum, remainder float64, exact bool) {
	const everyBit = 2200 // float64 spans 2,098 bits, and carries add at most 31
	total, term := new(big.Float).SetPrec(everyBit), new(big.Float)
	for _, m := range terms {
		total.Add(total, term.SetFloat64(m.Coef))
	}
	sum, _ = total.Float64()
	if math.IsInf(sum, 0) {
		return sum, 0, false
	}
	remainder, accuracy := total.Sub(total, term.SetFloat64(sum)).Float64()
	return sum, remainder, accuracy == big.Exact
}
