package exact

import (
	"slices"
	"sort"

	"example.com/mtensor/internal/numeric/poly"
)

// Term is Coef times the product of its factors, which are sorted by unknown.
type Term struct {
	Coef    Number
	Factors []poly.Factor
}

// System is a whole tensor equation: the terms of row i add up to B[i]. It is not changed once it is built.
//
// Every term has the degree Order − 1. Those of a row are merged, not known to be 0, and in the order of their sorted
// indices. The diagonal term is among them.
type System struct {
	Order int
	Rows  [][]Term
	B     []Number // nil if there is no right side yet
}

// FromDoubles returns the equation whose coefficients are exactly those of a and b.
func FromDoubles(a *poly.Tensor, b []float64) *System {
	s := &System{Order: a.Order(), Rows: make([][]Term, a.Dim()), B: FromFloats(b)}
	for i := range s.Rows {
		var row []Term
		if diagonal := a.Diagonal(i); diagonal != 0 {
			row = append(row, Term{FromFloat(diagonal), []poly.Factor{{Unknown: int32(i), Power: int32(a.Degree())}}})
		}
		for m := range a.Monomials(i) {
			row = append(row, Term{FromFloat(m.Coef), slices.Clone(m.Factors)})
		}
		sortTerms(row)
		s.Rows[i] = row
	}
	return s
}

// NewTerm returns coef times the given unknowns, which may repeat and come in any order.
func NewTerm(coef Number, unknowns []int) Term {
	t := Term{Coef: coef}
	sorted := slices.Clone(unknowns)
	slices.Sort(sorted)
	for _, j := range sorted {
		last := len(t.Factors) - 1
		if last >= 0 && int(t.Factors[last].Unknown) == j {
			t.Factors[last].Power++
		} else {
			t.Factors = append(t.Factors, poly.Factor{Unknown: int32(j), Power: 1})
		}
	}
	return t
}

// AppendIndex appends the term's unknowns to index, each as often as its power.
func (t Term) AppendIndex(index []int) []int {
	return poly.Monomial{Factors: t.Factors}.AppendIndex(index)
}

// IsDiagonal reports whether the term is a power of unknown i alone.
func (t Term) IsDiagonal(i int) bool { return len(t.Factors) == 1 && int(t.Factors[0].Unknown) == i }

// Merge makes a row of a [System] from terms of one degree, in their memory. The error is [ErrTooLarge].
func Merge(terms []Term) ([]Term, error) {
	sortTerms(terms)
	row := terms[:0]
	for _, t := range terms {
		last := len(row) - 1
		if last < 0 || !slices.Equal(row[last].Factors, t.Factors) {
			row = append(row, t)
			continue
		}
		sum, err := Sum(row[last].Coef, t.Coef)
		if err != nil {
			return nil, err
		}
		row[last].Coef = sum
	}
	return slices.DeleteFunc(row, func(t Term) bool { return t.Coef.IsZero() }), nil
}

func sortTerms(terms []Term) {
	sort.SliceStable(terms, func(i, j int) bool { return compareMonomials(terms[i], terms[j]) < 0 })
}

// compareMonomials orders terms of one degree by their sorted indices.
func compareMonomials(s, t Term) int {
	return slices.CompareFunc(s.Factors, t.Factors, func(f, g poly.Factor) int {
		if f.Unknown != g.Unknown {
			return int(f.Unknown - g.Unknown)
		}
		return int(g.Power - f.Power)
	})
}
