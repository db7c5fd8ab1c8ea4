package monotone

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/guess"
	"example.com/mtensor/solver/internal/mmatrix"
	"example.com/mtensor/solver/internal/tangent"
	"example.com/mtensor/solver/internal/verify"
)

// ones proves that the minimal solution is exactly 1 in a block, at any size.
//
// In a system of probabilities f(1) = 1, and a block whose inputs are all 1 has that solution exactly when
// ρ(f′(1)) ≤ 1. At ρ = 1 it is a double root, which no certificate encloses, and the blocks after it need it exactly.
type ones struct {
	equation *verify.Equation
	values   verify.Values    // 1 where that is proved, 0 outside the support, and otherwise nil
	tangent  *tangent.Tangent // at 1 on the support
	one      exact.Number
}

func newOnes(e *verify.Equation, set []bool) *ones {
	o := &ones{equation: e, values: verify.Zeros(len(set)), one: exact.FromInt(1)}
	o.tangent = tangent.New(e.A, e.A.NewPoint())
	for i, member := range set {
		if member {
			o.values[i] = nil
			o.tangent.X.Set(i, wide.Of(1))
		}
	}
	return o
}

// mayHold reports whether 1 solves the rows to within rounding.
func (o *ones) mayHold(rows []int32) bool {
	return !slices.ContainsFunc(rows, func(i int32) bool {
		return verify.Row(o.equation.A, int(i), o.tangent.X, o.equation.B[i]) != verify.InDoubt
	})
}

// linearize sets the tangent's matrix to K at 1, with a little added to its diagonal.
func (o *ones) linearize(rows []int32) {
	const excess = 1e-12
	o.tangent.Focus(rows)
	o.tangent.Update(poly.All, nil)
	for k, i := range rows {
		o.tangent.SetRow(k, 1+excess, o.tangent.Terms[k].Pull.Over(wide.Of(o.equation.A.Diagonal(int(i)))))
	}
}

// proveAtOnce tries the direction in which all the block's unknowns rise alike. That needs no solve,
// and settles every block of one row.
func (o *ones) proveAtOnce(rows []int32) bool {
	if !o.mayHold(rows) {
		return false
	}
	o.linearize(rows)
	for k := range rows {
		_, weights := o.tangent.Matrix.Row(k)
		if o.tangent.Matrix.Diagonal[k] < o.tangent.Matrix.Scale[k]*floats.Sum(weights) {
			return false
		}
	}
	return o.prove(rows, slices.Repeat([]exact.Number{o.one}, len(rows)))
}

// proveNear is for a block in which Newton's method has ended near 1. It tries the direction K⁻¹·1, in which every row
// rises if ρ < 1, and a simple vector near that, which is the Perron vector if ρ = 1.
func (o *ones) proveNear(ctx context.Context, rows []int32, x *poly.Point) bool {
	const near, tol, trustedBits = 1e-5, 1e-10, 32 // empirical
	isFar := func(i int32) bool { return math.Abs(x.At(int(i)).Float64()-1) > near }
	if len(rows) == 1 || slices.ContainsFunc(rows, isFar) || !o.mayHold(rows) {
		return false
	}
	o.linearize(rows)
	var linear mmatrix.Solver
	linear.Use(&o.tangent.Matrix)
	if positive, err := linear.Factor(ctx); err != nil || !positive {
		return false
	}
	z := slices.Repeat([]float64{1}, len(rows))
	if err := linear.Solve(ctx, z, tol); err != nil || !(floats.Min(z) > 0) || math.IsInf(floats.Max(z), 0) {
		return false
	}
	entries := make([]*big.Float, len(z))
	for k, v := range z {
		entries[k] = big.NewFloat(v)
	}
	if simple := guess.Direction(entries, trustedBits, 1); simple != nil && o.prove(rows, simple) {
		return true
	}
	return o.prove(rows, exact.FromFloats(z))
}

// prove checks exactly that 1 solves the block, and that no row falls in the direction.
func (o *ones) prove(rows []int32, direction []exact.Number) bool {
	byUnknown := make(map[int32]exact.Number, len(rows))
	for k, i := range rows {
		o.values[i], byUnknown[i] = &o.one, direction[k]
	}
	if o.equation.Solves(rows, o.values) && o.equation.IsExtreme(rows, o.values, byUnknown) {
		return true
	}
	for _, i := range rows {
		o.values[i] = nil
	}
	return false
}
