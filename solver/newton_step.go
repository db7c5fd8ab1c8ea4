package solver

import (
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/support"
)

// newtonStep is Newton's step in y on a whole support: K u = b/lead, y ← y·u. Above the solution and
// for b ≥ 0, K is a nonsingular M-matrix and the steps fall. Where it is not one, the step is Jacobi's.
type newtonStep struct {
	*wholeTangent
	b        []float64
	fellBack bool // the last step was Jacobi's
}

func newNewtonStep(a *poly.Tensor, b []float64, set []bool) *newtonStep {
	return &newtonStep{wholeTangent: newWholeTangent(a, a.NewPoint(), support.Members(set)), b: b}
}

func (w *newtonStep) step(j job, x *poly.Point, next []wide.Float) error {
	for i := range next {
		next[i] = wide.Of(min(w.b[i], 0)) // off the support, a row is 0 = b
	}
	for _, i := range w.rows {
		w.x.Set(int(i), x.At(int(i)))
	}
	u := w.factors(j)
	w.fellBack = u == nil
	for k, i := range w.rows {
		if w.fellBack {
			next[i] = w.terms[k].pull.Add(wide.Of(w.b[i])).Div(wide.Of(w.a.Diagonal(int(i))))
		} else {
			next[i] = w.x.At(int(i)).Pow(w.a.Degree()).Mul(u[k])
		}
	}
	return j.Err()
}

// work counts two multiply-adds for each term, for its value and its derivative, and a factorization a step.
func (w *newtonStep) work(steps int) int {
	return steps*2*(w.a.OffDiagonalLen()+w.a.Dim()) + w.system.Work(steps, steps)
}

// factors returns u, or nil if the step is not safe.
func (w *newtonStep) factors(j job) []wide.Float {
	if positive, err := w.linearize(j); err != nil || !positive {
		return nil
	}
	u, _ := w.source(w.b)
	if w.system.Solve(j, u) != nil {
		return nil
	}
	if w.system.Eliminates() {
		return u
	}
	// An iterative solve shows no pivots. K is a nonsingular M-matrix exactly when K⁻¹·1 > 0.
	ones := slices.Repeat([]wide.Float{wide.Of(1)}, len(u))
	if w.system.Solve(j, ones) != nil || slices.ContainsFunc(ones, func(v wide.Float) bool { return v.Sign() <= 0 }) {
		return nil
	}
	return u
}
