package mmatrix

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// preconditioner sets z to an approximation of A⁻¹r.
type preconditioner func(z, r []float64)

// bicgstab is the workspace of van der Vorst's BiCGSTAB, preconditioned on the right.
type bicgstab struct {
	x, r, shadow, p, z, v, t []float64
	steps                    int // in all solves so far
}

// In a short run to a loose tolerance the recurrence has had no time to drift, and is not checked.
const driftless, shortRun = 1e-7, 10

// solve overwrites b with an x whose residual is at most tol·‖b‖∞, or as small as rounding allows.
// On failure b is untouched.
func (w *bicgstab) solve(ctx context.Context, m *Matrix, precondition preconditioner, b []float64, tol float64, steps int) error {
	size := maxAbs(b)
	if size == 0 {
		return nil
	}
	for _, vector := range []*[]float64{&w.x, &w.r, &w.shadow, &w.p, &w.z, &w.v, &w.t} {
		*vector = Resize(*vector, len(b))
	}
	clear(w.x)
	floats.ScaleTo(w.r, 1/size, b)
	// The recurrence drifts from the true residual and can break down; either way it starts afresh.
	for steps > 0 {
		used, err := w.run(ctx, m, precondition, tol, steps)
		if err != nil {
			return err
		}
		steps, w.steps = steps-used, w.steps+used
		if tol > driftless && used <= shortRun && maxAbs(w.r) <= tol && isFinite(floats.Sum(w.x)) && w.attainable(m) < tol/1000 {
			floats.ScaleTo(b, size, w.x)
			return nil
		}
		m.Apply(w.r, w.x)
		floats.Scale(-1, w.r)
		floats.AddScaled(w.r, 1/size, b)
		switch residual := maxAbs(w.r); {
		case math.IsNaN(residual + floats.Sum(w.r)):
			return ErrNoConvergence
		case residual <= 2*max(tol, w.attainable(m)):
			floats.ScaleTo(b, size, w.x)
			return nil
		}
	}
	return ErrNoConvergence
}

// attainable is the residual that rounding x leaves.
func (w *bicgstab) attainable(m *Matrix) float64 { return 0x1p-50 * maxAbs(w.x) * maxAbs(m.Diagonal) }

func (w *bicgstab) run(ctx context.Context, m *Matrix, precondition preconditioner, tol float64, steps int) (int, error) {
	copy(w.shadow, w.r)
	copy(w.p, w.r)
	rho := floats.Dot(w.shadow, w.r)
	for step := 1; ; step++ {
		if err := ctx.Err(); err != nil {
			return step, err
		}
		precondition(w.z, w.p)
		m.Apply(w.v, w.z)
		alpha := rho / floats.Dot(w.shadow, w.v)
		if !isFinite(alpha) || w.advance(alpha, w.v) <= tol {
			return step, nil
		}
		precondition(w.z, w.r)
		m.Apply(w.t, w.z)
		omega := floats.Dot(w.t, w.r) / floats.Dot(w.t, w.t)
		if step%8 == 0 {
			tol = max(tol, w.attainable(m))
		}
		if !isFinite(omega) || w.advance(omega, w.t) <= tol || step == steps {
			return step, nil
		}
		next := floats.Dot(w.shadow, w.r)
		beta := next / rho * (alpha / omega)
		if !isFinite(beta) || next == 0 {
			return step, nil
		}
		rho = next
		for i, r := range w.r {
			w.p[i] = r + beta*(w.p[i]-omega*w.v[i])
		}
	}
}

// advance moves x by length·z, whose image is length·image, and returns the size of the new residual.
func (w *bicgstab) advance(length float64, image []float64) float64 {
	floats.AddScaled(w.x, length, w.z)
	floats.AddScaled(w.r, -length, image)
	return maxAbs(w.r)
}

func isFinite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

func maxAbs(v []float64) float64 {
	greatest := 0.0
	for _, entry := range v {
		if size := math.Abs(entry); size > greatest {
			greatest = size
		}
	}
	return greatest
}
