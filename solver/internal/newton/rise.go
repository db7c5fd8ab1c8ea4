package newton

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
	"example.com/mtensor/solver/internal/tangent"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// For a monotone system only the step in log y applies. From below the minimal solution it rises to it, and
// its matrix stays a nonsingular M-matrix on the way (Theorem H).

const (
	maxRisingSteps = 200
	// longRise is a change in log y that suggests growth without bound.
	longRise = 30
	// maxExponent keeps an iterate inside the range of math/big, and far from overflowing an exponent.
	maxExponent = 1 << 30
)

// Rise solves one irreducible block of a monotone system, whose inputs are in X.
// It hands each long step to unbounded, and stops if that returns true.
//
// If it fails, X has the last iterate at which the matrix seemed to be an M-matrix.
func (s *Solver) Rise(t task.Task, rows []int32, unbounded func(step []float64) bool) (ok bool) {
	if s.linear == nil {
		s.linear = t.Linear()
	}
	s.beginBlock(rows)
	StartBelow(s.Tangent, func(i int) wide.Float { return verify.Phi(s.A, s.b, i, s.X) })
	s.previous = s.previous[:0]
	history := progress{change: math.Inf(1), bestResidual: math.Inf(1)}
	// An iterative solve need only keep pace with Newton's own error. But a rough one can overshoot.
	roughest := loosestTol
	for k := 0; k < maxRisingSteps && s.isInRange(); k++ {
		residual, isNoise := s.measure()
		history.record(residual, isNoise)
		if history.settled || k == 0 && isNoise {
			s.Steps = max(s.Steps, k)
			return s.finishBlock(t)
		}
		if len(rows) >= largeBlock && t.Report(k, nil, min(history.change, 1)) != nil {
			return false
		}
		rises := s.solveRisingStep(t, residual, max(logStepTol, min(roughest, residual)))
		if !rises {
			if s.linear.Eliminates() || roughest == 0 || !s.HasRisen() {
				break
			}
			s.goBack()
			roughest = 0
			continue
		}
		s.previous = s.previous[:0]
		for _, i := range rows {
			s.previous = append(s.previous, s.X.At(int(i)))
		}
		history.change = s.move()
		if history.change > longRise && unbounded(s.step) {
			return false
		}
	}
	s.goBack()
	return false
}

// goBack undoes the last step, if there was one.
func (s *Solver) goBack() {
	for k, x := range s.previous {
		s.X.Set(int(s.Rows[k]), x)
	}
}

// solveRisingStep finds the step in log y, and reports whether it is one of an M-matrix,
// with no entry clearly negative.
func (s *Solver) solveRisingStep(t task.Task, residual, tol float64) (ok bool) {
	// The damping fades with the residual, or it would slow the steps near a critical point. These are empirical.
	const fading, noticeable, smallStep = 1e-4, 0.1, 0.01
	damping := min(logDamping, fading*residual)
	s.setUpInLogs(damping)
	s.factors.areOfK = false
	positive, err := s.linear.Factor(t)
	if err != nil || !positive {
		return false
	}
	// An iteration that does not converge soon may have met no M-matrix, and then no patience would help.
	err = s.linear.TrySolve(t, s.step, tol)
	if errors.Is(err, mmatrix.ErrNoConvergence) {
		if mmatrix.Disproof(&s.Matrix, slices.Repeat([]float64{1}, len(s.Rows))) != nil {
			return false
		}
		s.setUpInLogs(damping)
		err = s.linear.Solve(t, s.step, tol)
	}
	return err == nil && floats.Min(s.step) > -noticeable*max(floats.Max(s.step), smallStep)
}

// StartBelow takes the tangent's unknowns, which are 0, in the order in which they turn positive.
// It gives each the φ_i of its row at the earlier ones. That is a subsolution below the minimal solution.
func StartBelow(g *tangent.Tangent, phi func(i int) wide.Float) {
	waiting := len(g.Rows)
	raise := func(k int32) (raised bool) {
		i := int(g.Rows[k])
		if g.X.At(i).Sign() > 0 {
			return false
		}
		x := phi(i)
		if !InRange(x) {
			return false
		}
		g.X.Set(i, x)
		waiting--
		return true
	}
	var queue []int32 // places that have turned positive, and whose users have not been looked at since
	for k := range int32(len(g.Rows)) {
		if raised := raise(k); raised && waiting > 0 {
			queue = append(queue, k)
		}
	}
	if waiting == 0 {
		return
	}
	users := g.Matrix.Pattern.Transpose(len(g.Rows))
	for ; len(queue) > 0; queue = queue[1:] {
		for _, user := range users.At(int(queue[0])) {
			if raised := raise(user); raised {
				queue = append(queue, user)
			}
		}
	}
}

func (s *Solver) isInRange() bool {
	return !slices.ContainsFunc(s.Rows, func(i int32) bool { return !InRange(s.X.At(int(i))) })
}

// InRange reports whether v is positive, and neither vast nor minute.
func InRange(v wide.Float) bool {
	frac, exponent := v.Frexp()
	return frac > 0 && frac < 1 && max(exponent, -exponent) < maxExponent
}

// HasRisen reports whether the last call of Rise took a step.
func (s *Solver) HasRisen() bool { return len(s.previous) > 0 }
