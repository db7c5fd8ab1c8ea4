package mmatrix

import (
	"context"

	"example.com/mtensor/internal/numeric/wide"
)

// block is an irreducible diagonal block of a System. It solves entry by entry to full relative accuracy.
type block struct {
	matrix   Matrix
	solver   Solver
	factors  wideEnvelope
	right, x []wide.Float
	plain    []float64
}

func newBlock(n int) *block {
	b := &block{right: make([]wide.Float, n), x: make([]wide.Float, n), plain: make([]float64, n)}
	b.factors.envelope = &b.solver.envelope
	return b
}

func (b *block) factor(ctx context.Context) (bool, error) {
	if b.solver.Eliminates() {
		return b.factors.factor(ctx, &b.matrix)
	}
	return b.solver.Factor(ctx)
}

// solve sets x from right.
func (b *block) solve(ctx context.Context) error {
	if b.solver.Eliminates() {
		b.factors.solve(b.x, b.right)
		return nil
	}
	var size wide.Float
	for _, v := range b.right {
		size = wide.Max(size, v.Abs())
	}
	if clear(b.x); size.Sign() == 0 {
		return nil
	}
	for k, v := range b.right {
		b.plain[k] = v.Over(size)
	}
	if err := b.solver.Solve(ctx, b.plain, 1e-15); err != nil {
		return err
	}
	if b.solver.Eliminates() { // the iteration gave up
		if _, err := b.factor(ctx); err != nil {
			return err
		}
		return b.solve(ctx)
	}
	noise := 1e-14 * maxAbs(b.plain)
	for k, v := range b.plain {
		if v > noise || v < -noise {
			b.x[k] = size.Scale(v)
		}
	}
	return b.relax(ctx)
}

// relax mends the entries that an iteration left inaccurate, which are those far below the greatest.
// Entries fall off so steeply only where the diagonal dominates, and there Gauss–Seidel is quick.
func (b *block) relax(ctx context.Context) error {
	const sweeps, tol = 200, 3e-14
	for sweep, settled := 0, false; !settled && sweep < sweeps && ctx.Err() == nil; sweep++ {
		settled = true
		for k := range b.x {
			if sweep%2 == 1 {
				k = len(b.x) - 1 - k
			}
			var sum, size wide.Float
			columns, weights := b.matrix.Row(k)
			for t, j := range columns {
				term := b.x[j].Scale(weights[t])
				sum, size = sum.Add(term), size.Add(term.Abs())
			}
			total, diagonal := b.right[k].Add(sum.Scale(b.matrix.Scale[k])), wide.Of(b.matrix.Diagonal[k])
			size = b.right[k].Abs().Add(size.Scale(b.matrix.Scale[k]))
			if diagonal.Sign() > 0 && size.Scale(tol).Less(total.Sub(b.x[k].Mul(diagonal)).Abs()) {
				b.x[k], settled = total.Div(diagonal), false
			}
		}
	}
	return ctx.Err()
}
