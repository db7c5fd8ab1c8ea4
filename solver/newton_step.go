package solver

import (
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/tangent"
	"example.com/mtensor/solver/internal/task"
)

// newtonStep is Newton's step in y on a whole support: K u = b/lead, y ← y·u. Above the solution and
// for b ≥ 0, K is a nonsingular M-matrix and the steps fall. Where it is not one, the step is Jacobi's.
type newtonStep struct {
	*tangent.Whole
	b        []float64
	fellBack bool // the last step was Jacobi's
}

func newNewtonStep(a *poly.Tensor, b []float64, set []bool) *newtonStep {
	return &newtonStep{Whole: tangent.NewWhole(a, a.NewPoint(), support.Members(set)), b: b}
}

func (w *newtonStep) step(j task.Task, x *poly.Point, next []wide.Float) error {
	for i := range next {
		next[i] = wide.Of(min(w.b[i], 0)) // off the support, a row is 0 = b
	}
	for _, i := range w.Rows {
		w.X.Set(int(i), x.At(int(i)))
	}
	u := w.factors(j)
	w.fellBack = u == nil
	for k, i := range w.Rows {
		if w.fellBack {
			next[i] = w.Terms[k].Pull.Add(wide.Of(w.b[i])).Div(wide.Of(w.A.Diagonal(int(i))))
		} else {
			next[i] = w.X.At(int(i)).Pow(w.A.Degree()).Mul(u[k])
		}
	}
	return j.Err()
}

// work counts two multiply-adds for each term, for its value and its derivative, and a factorization a step.
func (w *newtonStep) work(steps int) int {
	return steps*2*(w.A.OffDiagonalLen()+w.A.Dim()) + w.System.Work(steps, steps)
}

// factors returns u, or nil if the step is not safe.
func (w *newtonStep) factors(j task.Task) []wide.Float {
	if positive, err := w.Linearize(j); err != nil || !positive {
		return nil
	}
	u := w.Source(w.b)
	if w.System.Solve(j, u) != nil {
		return nil
	}
	if w.System.Eliminates() {
		return u
	}
	// An iterative solve shows no pivots. K is a nonsingular M-matrix exactly when K⁻¹·1 > 0.
	ones := slices.Repeat([]wide.Float{wide.Of(1)}, len(u))
	if w.System.Solve(j, ones) != nil || slices.ContainsFunc(ones, func(v wide.Float) bool { return v.Sign() <= 0 }) {
		return nil
	}
	return u
}
