package refine

import (
	"context"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/tangent"
)

// Whole is the Linearization of rows that need not form one block.
type Whole struct{ *tangent.Whole }

// Correct is that of Linearization.
func (w Whole) Correct(ctx context.Context, r []float64, _ float64) error {
	d := wide.Vector(r)
	err := w.System.Solve(ctx, d)
	for k := range r {
		r[k] = d[k].Float64()
	}
	return err
}

// MoveTo is that of Linearization.
func (w Whole) MoveTo(ctx context.Context, x []wide.Float) bool {
	w.X.SetAll(x)
	positive, err := w.Linearize(ctx)
	return err == nil && positive
}
