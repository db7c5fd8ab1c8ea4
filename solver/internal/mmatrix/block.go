package mmatrix

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix/elimination"
	"example.com/mtensor/solver/internal/mmatrix/zmatrix"
)

// block is an irreducible diagonal block of a System. It solves entry by entry to full relative accuracy.
type block struct {
	matrix   Matrix
	solver   Solver
	wide     *elimination.Wide // the present factors with unbounded exponents, once they have been needed
	right, x []wide.Float
	plain    []float64
}

func newBlock(n int) *block {
	return &block{right: make([]wide.Float, n), x: make([]wide.Float, n), plain: make([]float64, n)}
}

// Sizes between 1/modest and modest have products that neither overflow nor underflow.
const modest = 1e100

func isModest(v float64) bool { return v == 0 || math.Abs(v) < modest && math.Abs(v) > 1/modest }

// factor eliminates in float64, and again with unbounded exponents if an overflow or underflow may have mattered.
func (b *block) factor(ctx context.Context) (bool, error) {
	b.wide = nil
	positive, err := b.solver.Factor(ctx)
	if !b.solver.Eliminates() || err != nil && !errors.Is(err, ErrSingular) {
		return positive, err
	}
	if err == nil && (isDominant(&b.matrix) || b.solver.factors().All(isModest)) {
		return positive, nil
	}
	return b.factorWide(ctx)
}

func (b *block) factorWide(ctx context.Context) (positive bool, err error) {
	m := &b.matrix
	for _, values := range [][]float64{m.Diagonal, m.Scale, m.Weights} {
		if !zmatrix.AllFinite(values) {
			return false, ErrSingular
		}
	}
	b.wide, positive, err = elimination.NewWide(ctx, m, b.solver.factors().Order())
	return positive, err
}

// isDominant reports whether each diagonal entry is modest, and about as large as the rest of its row or larger.
// Then fill that has become tiny never grows again.
func isDominant(m *Matrix) bool {
	const rounding = 1e-12
	for i, diagonal := range m.Diagonal {
		_, weights := m.Row(i)
		if !isModest(diagonal) || m.Scale[i]*floats.Sum(weights) > (1+rounding)*diagonal {
			return false
		}
	}
	return true
}

// solve sets x from right. It works in float64 unless the solution spans too much of its range.
func (b *block) solve(ctx context.Context) error {
	const tol = 1e-15
	clear(b.x)
	exponent, isZero := greatestExponent(b.right)
	if isZero {
		return nil
	}
	if b.wide == nil {
		for k, v := range b.right {
			b.plain[k] = v.Ldexp(-exponent).Float64()
		}
		err := b.solver.Solve(ctx, b.plain, tol)
		if !b.solver.Eliminates() {
			if err != nil {
				return err
			}
			return b.relax(ctx, exponent)
		}
		if err == nil && hasModestRatios(b.plain) {
			for k, v := range b.plain {
				b.x[k] = wide.Of(v).Ldexp(exponent)
			}
			return nil
		}
		if _, err := b.factorWide(ctx); err != nil {
			return err
		}
	}
	copy(b.x, b.right)
	b.wide.Solve(b.x)
	return nil
}

// greatestExponent returns the power of two that scales the greatest entry to about 1.
func greatestExponent(v []wide.Float) (exponent int, isZero bool) {
	var greatest wide.Float
	for _, entry := range v {
		greatest = wide.Max(greatest, entry.Abs())
	}
	_, exponent = greatest.Frexp()
	return exponent, greatest.Sign() == 0
}

func hasModestRatios(x []float64) bool {
	least := zmatrix.MaxAbs(x) / modest
	for _, v := range x {
		if math.Abs(v) <= least {
			return false
		}
	}
	return true
}

// relax sets x from an iteration's solution in plain, and mends the entries that it left inaccurate: those far
// below the greatest. Entries fall off so steeply only where the diagonal dominates, and there Gauss–Seidel is quick.
func (b *block) relax(ctx context.Context, exponent int) error {
	const mostSweeps, noise = 200, 1e-14
	floor := noise * zmatrix.MaxAbs(b.plain)
	for k, v := range b.plain {
		if math.Abs(v) > floor {
			b.x[k] = wide.Of(v).Ldexp(exponent)
		}
	}
	for sweep := 0; sweep < mostSweeps && ctx.Err() == nil; sweep++ {
		settled := true
		for k := range b.x {
			if sweep%2 == 1 {
				k = len(b.x) - 1 - k
			}
			moved := b.relaxRow(k)
			settled = settled && !moved
		}
		if settled {
			break
		}
	}
	return ctx.Err()
}

// relaxRow solves a row for its own unknown, unless the row holds to within rounding.
func (b *block) relaxRow(k int) (moved bool) {
	const tol = 3e-14
	var sum, size wide.Float
	columns, weights := b.matrix.Row(k)
	for t, j := range columns {
		term := b.x[j].Scale(weights[t])
		sum, size = sum.Add(term), size.Add(term.Abs())
	}
	total := b.right[k].Add(sum.Scale(b.matrix.Scale[k]))
	size = b.right[k].Abs().Add(size.Scale(b.matrix.Scale[k]))
	diagonal := wide.Of(b.matrix.Diagonal[k])
	residual := total.Sub(b.x[k].Mul(diagonal)).Abs()
	if diagonal.Sign() <= 0 || !size.Scale(tol).Less(residual) {
		return false
	}
	b.x[k] = total.Div(diagonal)
	return true
}
