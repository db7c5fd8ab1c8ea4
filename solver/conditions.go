package solver

import (
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
)

// conditions checks the paper's four sufficient conditions for linear convergence, on the equation
// reduced to the kept unknowns. L is the nonnegative tensor with L x^{m-1} = Q y + N x^{m-1}.
func (s *splitting) conditions(j task.Task, b []float64, kept []bool) ([4]Finding, error) {
	rows, local := support.Members(kept), make([]int32, len(b))
	graph := support.Graph(s.a, rows, kept, local)
	// No kept unknown enters a dropped row of P, so P⁻¹b is that of the reduced equation in the kept rows.
	solution := wide.Vector(b)
	err := s.system.Solve(j, solution)
	return [4]Finding{
		conditionA(solution, rows),
		s.conditionB(graph, rows, kept, local),
		s.conditionC(graph, rows),
		conditionD(graph, rows, b),
	}, err
}

func conditionA(solution []wide.Float, rows []int32) Finding {
	if k := slices.IndexFunc(rows, func(i int32) bool { return solution[i].Sign() <= 0 }); k >= 0 {
		return claim(false, "P⁻¹b is not positive: its entry %d is %v.", rows[k]+1, solution[rows[k]])
	}
	return claim(true, "P⁻¹b is positive.")
}

// conditionB needs no inverse. P⁻¹L̄e^{m-2} has an entry (i, j) when steps along P and then one along L
// lead from i to j. So it is irreducible when the graph of P and L together is strongly connected, and L enters every unknown.
func (s *splitting) conditionB(graph digraph.Lists, rows []int32, kept []bool, local []int32) Finding {
	if parts := graph.Components(); parts.Len() > 1 {
		return claim(false, "P⁻¹L̄eᵐ⁻² is reducible: x%d does not depend on x%d.", rows[parts.At(0)[0]]+1, rows[parts.At(1)[0]]+1)
	}
	entered, missing := make([]bool, len(rows)), len(rows)
	enter := func(j int32) {
		if kept[j] && !entered[local[j]] {
			entered[local[j]] = true
			missing--
		}
	}
	for _, i := range rows {
		if s.q.Diagonal[i] > 0 {
			enter(i)
		}
		for _, j := range s.q.Pattern.At(int(i)) {
			enter(j)
		}
		for m := range s.a.Monomials(int(i)) {
			if missing == 0 {
				break
			}
			if len(m.Factors) > 1 && m.Within(kept) {
				for _, f := range m.Factors {
					enter(f.Unknown)
				}
			}
		}
	}
	if k := slices.Index(entered, false); k >= 0 {
		return claim(false, "P⁻¹L̄eᵐ⁻² is reducible: its column %d is zero.", rows[k]+1)
	}
	return claim(true, "P⁻¹L̄eᵐ⁻² is irreducible.")
}

func (s *splitting) conditionC(graph digraph.Lists, rows []int32) Finding {
	lower, upper := true, true
	for k, i := range rows {
		if s.q.Diagonal[i] != 0 {
			return claim(false, "Q(%d,%d) is not zero, so the diagonal of A is not entirely in P.", i+1, i+1)
		}
		for _, j := range graph.At(k) {
			lower, upper = lower && j < int32(k), upper && j > int32(k)
		}
		if !lower && !upper {
			return claim(false, "B̄eᵐ⁻² is not strictly triangular, as the rows up to row %d show.", i+1)
		}
	}
	return claim(true, "B̄eᵐ⁻² is strictly triangular, so the iteration ends in finitely many steps.")
}

func conditionD(graph digraph.Lists, rows []int32, b []float64) Finding {
	for k, i := range rows {
		if b[i] == 0 && !slices.ContainsFunc(graph.At(k), func(j int32) bool { return b[rows[j]] != 0 }) {
			return claim(false, "Row %d has b = 0, and none of its terms has an unknown whose row has b ≠ 0.", i+1)
		}
	}
	return claim(true, "Each row with b = 0 has a term with an unknown whose row has b ≠ 0.")
}
