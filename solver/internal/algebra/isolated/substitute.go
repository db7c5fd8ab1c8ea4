package isolated

import (
	"slices"

	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// longestSubstituted is the length in bits of the longest rational that is put into the coefficients. A longer one
// stays a symbol, since a chain of squares would double the length at each step. It is empirical.
const longestSubstituted = 1 << 14

// Substitute puts the values of a point into a row, and returns a positive multiple of it.
//
// Irrational values stay symbols. So the coefficient of a monomial in the unknowns is a polynomial in those, and it
// is dropped if its value is 0. The other functions of this package expect rows in this form.
func Substitute(m *work.Meter, row mpoly.Poly, at Point) mpoly.Poly {
	hasInputs := false
	for _, symbol := range mpoly.Symbols(row) {
		switch x := at[symbol]; {
		case x == nil:
		case x.rat != nil && x.rat.Num().BitLen()+x.rat.Denom().BitLen() <= longestSubstituted:
			row = row.Substitute(m, symbol, 1, x.rat)
		case x.radicand != nil:
			row = row.Substitute(m, symbol, x.index, x.radicand)
			hasInputs = true
		default:
			hasInputs = true
		}
	}
	if hasInputs {
		var kept mpoly.Poly
		for _, g := range row.Collect(at.IsUnknown) {
			if Sign(m, g.Coef, at) != 0 {
				kept = append(kept, g.Coef.Map(func(t mpoly.Term) mpoly.Term {
					return mpoly.Term{Coef: t.Coef, Monomial: t.Times(g.Monomial)}
				})...)
			}
		}
		row = mpoly.New(kept)
	}
	return row.Primitive(m)
}

// solves reports whether all rows are 0 at a point that has a value for each of their symbols.
func solves(m *work.Meter, rows []mpoly.Poly, at Point) bool {
	isOff := func(row mpoly.Poly) bool { return evaluate(m, firstPrecision, row, at).Sign() != 0 }
	isNonzero := func(row mpoly.Poly) bool { return len(Substitute(m, row, at)) > 0 }
	return !slices.ContainsFunc(rows, isOff) && !slices.ContainsFunc(rows, isNonzero)
}

// Degree returns the degree of a nonzero row in the unknowns.
func Degree(row mpoly.Poly, at Point) int {
	degree := 0
	for _, t := range row {
		sum := 0
		for _, f := range t.Monomial {
			if at.IsUnknown(int(f.Unknown)) {
				sum += int(f.Power)
			}
		}
		degree = max(degree, sum)
	}
	return degree
}

// HasInputs reports whether the rows have a symbol that is not unknown.
func HasInputs(rows []mpoly.Poly, at Point) bool {
	return slices.ContainsFunc(mpoly.Symbols(rows...), func(symbol int) bool { return !at.IsUnknown(symbol) })
}
