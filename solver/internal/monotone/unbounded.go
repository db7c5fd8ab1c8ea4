package monotone

import (
	"maps"
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// Unbounded returns unknowns that are proved to have no finite value, or nil (Theorem M). It is for what rounding hides
// from Theorem L, such as linear rows that are exactly critical.
//
// The rows are sorted and lie in the support. known has the entries of the minimal solution that are known exactly.
// The equation must be exact.
func Unbounded(t task.Task, e *verify.Equation, rows []int32, known verify.Values) ([]int32, error) {
	byPower := map[int][]int32{}
	for _, i := range rows {
		power := e.A.LeadPower(int(i))
		byPower[power] = append(byPower[power], i)
	}
	for _, power := range slices.Sorted(maps.Keys(byPower)) {
		members := byPower[power]
		part := homogeneousPart(e, members, power, known)
		if part == nil {
			continue
		}
		verdict, err := class.Decide(t.Quiet(), part)
		if err != nil {
			return nil, err
		}
		if verdict.Class != class.ZTensor {
			continue
		}
		var growing []int32
		for _, place := range verdict.Culprits {
			growing = append(growing, members[place])
		}
		return growing, nil
	}
	return nil, nil
}

// homogeneousPart returns the Z-tensor of those terms of the members' rows that have the given degree in the members,
// and whose other unknowns are known. Its unknowns are the places of the members.
// It is nil if a coefficient is too long, or out of the range of doubles.
func homogeneousPart(e *verify.Equation, members []int32, degree int, known verify.Values) *verify.Equation {
	n := len(members)
	builder, err := poly.NewBuilder(degree+1, n)
	if err != nil {
		return nil
	}
	system := &exact.System{Order: degree + 1, B: make([]exact.Number, n)}
	for place, i := range members {
		var terms []exact.Term
		for _, term := range e.Terms(int(i)) {
			if kept, ok := inMembers(term, members, degree, known); ok {
				terms = append(terms, kept)
			}
		}
		row, err := exact.Merge(terms)
		if err != nil {
			return nil
		}
		for _, term := range row {
			coef, err := term.Coef.Round()
			if err != nil || builder.Add(term.AppendIndex([]int{place}), coef) != nil {
				return nil
			}
		}
		system.Rows = append(system.Rows, row)
	}
	a, err := builder.Build()
	if err != nil {
		return nil
	}
	return verify.Written(a, make([]float64, n), system)
}

// inMembers writes a term in the places of the members, with the values of its other unknowns in the coefficient.
// ok is false if those are not known, or the degree is another.
func inMembers(term exact.Term, members []int32, degree int, known verify.Values) (kept exact.Term, ok bool) {
	others := exact.Term{Coef: term.Coef}
	for _, f := range term.Factors {
		place, isMember := slices.BinarySearch(members, f.Unknown)
		if !isMember {
			others.Factors = append(others.Factors, f)
			continue
		}
		kept.Factors = append(kept.Factors, poly.Factor{Unknown: int32(place), Power: f.Power})
		degree -= int(f.Power)
	}
	if degree != 0 {
		return kept, false
	}
	kept.Coef, ok = known.Term(others)
	return kept, ok
}
