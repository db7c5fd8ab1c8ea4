package iterate

import (
	"context"

	"example.com/mtensor/internal/numeric/parallel"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// Paper is the paper's iteration. With N minus the mixed terms, one step solves
//
//	P y_{k+1} = Q y_k + N x_k^{m-1} + b.
//
// P⁻¹ ≥ 0 makes the step monotone in x_k. So from 0 the iterates rise to the minimal solution
// (Guo, Theorem 9), and from a start with A x^{m-1} ≥ b they fall to the maximal one (Theorem 12).
type Paper struct {
	*Splitting
	b []float64
	y []wide.Float // of the last step's x
}

// NewPaper returns the iteration of a splitting for one right side.
func NewPaper(s *Splitting, b []float64) *Paper {
	return &Paper{Splitting: s, b: b, y: make([]wide.Float, len(b))}
}

// Step implements [Method].
func (p *Paper) Step(ctx context.Context, x *poly.Point, next []wide.Float) error {
	a := p.A
	for i := range p.y {
		p.y[i] = x.At(i).Pow(a.Degree())
	}
	parallel.For(a.Dim(), a.Dim()*a.RowWork(), func(first, end int) {
		for i := first; i < end; i++ {
			next[i] = p.timesQ(i, p.y).Add(a.Pull(i, x, poly.Mixed)).Add(wide.Of(p.b[i]))
		}
	})
	return p.SolveP(ctx, next)
}

// Work counts one multiply-add for each term that is not in P, a solve with P a step, and one factorization.
func (p *Paper) Work(steps int) int {
	terms := p.A.OffDiagonalLen() - len(p.P.Weights) + p.A.Dim()
	return steps*terms + p.system.Work(1, steps)
}
