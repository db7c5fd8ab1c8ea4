// Package analysis applies the paper's theory of linear convergence (Theorems 11, 14 and 15) to one splitting:
// which unknowns the iterates leave at zero, and which of four conditions hold for the equation on the others.
package analysis

import (
	"context"
	"errors"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/iterate"
	"example.com/mtensor/solver/internal/support"
)

// Condition is one of the paper's sufficient conditions for linear convergence.
type Condition struct {
	Holds bool
	Why   finding.Finding
}

// reduced is the equation on the kept unknowns. In the paper's terms, L is the nonnegative tensor with
// L x^{m-1} = Q y + N x^{m-1}, B is minus the off-diagonal part of A, and a bar averages over the last m − 1 indices.
type reduced struct {
	*iterate.Splitting
	b     []float64
	kept  []bool
	rows  []int32       // the kept unknowns
	place []int32       // of each of them in rows
	graph digraph.Lists // from each place to those of its row's unknowns: the pattern of B̄e^{m-2}
}

// Conditions checks (a) to (d) for the equation on the kept unknowns.
func Conditions(ctx context.Context, s *iterate.Splitting, b []float64, kept []bool) ([4]Condition, error) {
	r := &reduced{Splitting: s, b: b, kept: kept, rows: support.Members(kept), place: make([]int32, len(b))}
	r.graph = support.Graph(s.A, r.rows, kept, r.place)
	a, err := r.conditionA(ctx)
	return [4]Condition{a, r.conditionB(), r.conditionC(), r.conditionD()}, err
}

// conditionA is P⁻¹b > 0. No kept unknown enters a dropped row of P, so the whole P gives the same in the kept rows.
func (r *reduced) conditionA(ctx context.Context) (Condition, error) {
	if slices.Min(r.b) < 0 {
		return r.signedConditionA(ctx)
	}
	// Nothing can cancel, so the pattern tells which entries are positive. They are those of the first rising step.
	p := newPattern(r.Splitting, r.b)
	p.step()
	for _, i := range r.rows {
		if !p.positive[i] {
			return Condition{false, finding.ConditionAFails(int(i), wide.Float{})}, nil
		}
	}
	return Condition{true, finding.ConditionAHolds()}, nil
}

// signedConditionA must compute P⁻¹b, and gives no sign to an entry that is tiny beside that of P⁻¹|b|.
// No claim rests on it, since the theorems need b ≥ 0.
func (r *reduced) signedConditionA(ctx context.Context) (Condition, error) {
	const tiny = 1e-10 // empirical
	solution, size := wide.Vector(r.b), wide.Vector(r.b)
	for i, entry := range size {
		size[i] = entry.Abs()
	}
	if err := errors.Join(r.SolveP(ctx, solution), r.SolveP(ctx, size)); err != nil {
		return Condition{}, err
	}
	for _, i := range r.rows {
		switch {
		case solution[i].Abs().Less(size[i].Scale(tiny)):
			return Condition{false, finding.ConditionAInDoubt(int(i))}, nil
		case solution[i].Sign() <= 0:
			return Condition{false, finding.ConditionAFails(int(i), solution[i])}, nil
		}
	}
	return Condition{true, finding.ConditionAHolds()}, nil
}

// conditionB is that P⁻¹L̄e^{m-2} is irreducible. That matrix has an entry (i, j) when steps along P, and then
// one along L, lead from i to j. So it is irreducible when the graph of P and L together is strongly connected,
// and no column of L is zero.
func (r *reduced) conditionB() Condition {
	if parts := r.graph.Components(); parts.Len() > 1 {
		i, j := r.rows[parts.At(0)[0]], r.rows[parts.At(1)[0]]
		return Condition{false, finding.ConditionBIndependent(int(i), int(j))}
	}
	if place := slices.Index(r.columnsOfL(), false); place >= 0 {
		return Condition{false, finding.ConditionBZeroColumn(int(r.rows[place]))}
	}
	return Condition{true, finding.ConditionBHolds()}
}

// columnsOfL tells for each place whether its column of L̄e^{m-2} has an entry.
func (r *reduced) columnsOfL() []bool {
	hasEntry := make([]bool, len(r.rows))
	empty := len(r.rows)
	enter := func(j int32) {
		if r.kept[j] && !hasEntry[r.place[j]] {
			hasEntry[r.place[j]] = true
			empty--
		}
	}
	for _, i := range r.rows {
		if r.Q.Diagonal[i] > 0 {
			enter(i)
		}
		for _, j := range r.Q.Pattern.At(int(i)) {
			enter(j)
		}
		for m := range r.A.Monomials(int(i)) {
			if empty == 0 { // in a dense tensor that comes early in the first row
				return hasEntry
			}
			if isMixed := len(m.Factors) > 1; isMixed && m.Within(r.kept) {
				for _, f := range m.Factors {
					enter(f.Unknown)
				}
			}
		}
	}
	return hasEntry
}

// conditionC is that the diagonal of A lies wholly in P, and B̄e^{m-2} is strictly triangular.
func (r *reduced) conditionC() Condition {
	isLower, isUpper := true, true
	for place, i := range r.rows {
		if r.Q.Diagonal[i] != 0 {
			return Condition{false, finding.ConditionCDiagonal(int(i))}
		}
		for _, column := range r.graph.At(place) {
			isLower = isLower && int(column) < place
			isUpper = isUpper && int(column) > place
		}
		if !isLower && !isUpper {
			return Condition{false, finding.ConditionCNotTriangular(int(i))}
		}
	}
	return Condition{true, finding.ConditionCHolds()}
}

// conditionD is that each row with b_i = 0 has a monomial with an unknown j that has b_j ≠ 0.
func (r *reduced) conditionD() Condition {
	hasSource := func(place int32) bool { return r.b[r.rows[place]] != 0 }
	for place, i := range r.rows {
		if r.b[i] == 0 && !slices.ContainsFunc(r.graph.At(place), hasSource) {
			return Condition{false, finding.ConditionDFails(int(i))}
		}
	}
	return Condition{true, finding.ConditionDHolds()}
}
