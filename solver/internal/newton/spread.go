package newton

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/solver/internal/task"
)

// finishBlock measures the spread at an iterate that has just been linearized.
func (s *Solver) finishBlock(t task.Task) (ok bool) {
	if isM := s.factorK(t); !isM {
		return false
	}
	return s.measureSpread(t)
}

// foreseeSpread measures the spread without evaluating again, after a last step that leaves a residual of its
// square and the rounding of x. But the step has also moved K, and so K·spread by about change·spread.
// Near a singular K that is more than rounding, and the result is false.
func (s *Solver) foreseeSpread(t task.Task, change float64) (ok bool) {
	for k := range s.balances {
		s.balances[k].residual = change*change + float64(s.A.Degree())*poly.Roundoff/2
	}
	if measured := s.measureSpread(t); !measured {
		return false
	}
	return change*floats.Max(s.step) <= poly.Roundoff
}

// measureSpread solves K·spread = margin in the block, with the spread of the earlier blocks carried in.
// K has been factored.
func (s *Solver) measureSpread(t task.Task) (ok bool) {
	const noiseMargin = 1.5 // leaves room for the error of this solve
	for k, row := range s.balances {
		s.step[k] = math.Abs(row.residual) + noiseMargin*row.noise
	}
	leastMargin := floats.Min(s.step)
	for k, row := range s.balances {
		s.step[k] += row.ratio * s.Terms[k].Carried
	}
	// An iterative solve may use up a tenth of the least margin.
	err := s.linear.Solve(t, s.step, 0.1*leastMargin/floats.Max(s.step))
	if err != nil || floats.Min(s.step) <= 0 {
		return false
	}
	for k, i := range s.Rows {
		s.Spread[i] = s.step[k]
	}
	return true
}
