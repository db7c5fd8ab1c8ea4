package iterate

import (
	"context"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/tangent"
)

// Newton is Newton's method in y on a whole support: it solves K u = b/lead, and takes y to y·u.
//
// Above the solution and for b ≥ 0, K is a nonsingular M-matrix and the steps fall (Theorem B).
// Where K is not one, the step is Jacobi's.
type Newton struct {
	k *tangent.Whole
	b []float64
	// fellBack means that the last step was Jacobi's.
	fellBack bool
}

// NewNewton returns the method on a set of unknowns. The others are 0.
func NewNewton(a *poly.Tensor, b []float64, set []bool) *Newton {
	return &Newton{k: tangent.NewWhole(a, a.NewPoint(), support.Members(set)), b: b}
}

// Step implements [Method].
func (n *Newton) Step(ctx context.Context, x *poly.Point, next []wide.Float) error {
	a := n.k.A
	for i := range next {
		next[i] = wide.Of(min(n.b[i], 0)) // off the support, a row reads 0 = b
	}
	for _, i := range n.k.Rows {
		n.k.X.Set(int(i), x.At(int(i)))
	}
	u := n.solve(ctx)
	n.fellBack = u == nil
	for place, i := range n.k.Rows {
		if n.fellBack {
			next[i] = n.k.Terms[place].Pull.Add(wide.Of(n.b[i])).Div(wide.Of(a.Diagonal(int(i))))
		} else {
			next[i] = x.At(int(i)).Pow(a.Degree()).Mul(u[place])
		}
	}
	return ctx.Err()
}

// solve returns u, or nil if K is not a nonsingular M-matrix.
func (n *Newton) solve(ctx context.Context) []wide.Float {
	positive, err := n.k.Linearize(ctx)
	if err != nil || !positive {
		return nil
	}
	u := n.k.Source(n.b)
	hasPositiveSource := isPositive(u)
	if err := n.k.System.Solve(ctx, u); err != nil {
		return nil
	}
	// An iterative solve shows no pivots. But K is a nonsingular M-matrix exactly when K⁻¹ takes
	// some positive vector to a positive one: the source will do, or else 1.
	if n.k.System.Eliminates() || (hasPositiveSource && isPositive(u)) {
		return u
	}
	ones := slices.Repeat([]wide.Float{wide.Of(1)}, len(u))
	if err := n.k.System.Solve(ctx, ones); err != nil {
		return nil
	}
	if !isPositive(ones) {
		return nil
	}
	return u
}

func isPositive(v []wide.Float) bool {
	return !slices.ContainsFunc(v, func(entry wide.Float) bool { return entry.Sign() <= 0 })
}

// Work counts two multiply-adds for each term, for its value and its derivative, and a factorization a step.
func (n *Newton) Work(steps int) int {
	terms := n.k.A.OffDiagonalLen() + n.k.A.Dim()
	return 2*steps*terms + n.k.System.Work(steps, steps)
}
