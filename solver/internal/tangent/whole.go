package tangent

import (
	"context"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
)

// Whole is Newton's matrix K on all its rows at once, whether or not they form one irreducible block.
type Whole struct {
	*Tangent
	System *mmatrix.System
	Leads  []wide.Float
	Ratios []float64 // pull/lead
}

// hugeRatio is a pull/lead beyond which K is not formed, since elimination might overflow.
const hugeRatio = 1e100

// NewWhole returns K on the rows. Call Linearize before solving with it.
func NewWhole(a *poly.Tensor, x *poly.Point, rows []int32) *Whole {
	w := &Whole{Tangent: New(a, x)}
	w.Focus(rows)
	return w
}

// Focus chooses other rows.
func (w *Whole) Focus(rows []int32) {
	w.Tangent.Focus(rows)
	w.Leads = make([]wide.Float, len(rows))
	w.Ratios = make([]float64, len(rows))
	w.System = mmatrix.NewSystem(&w.Matrix)
}

// Linearize factors K at X, and reports whether it may be a nonsingular M-matrix.
// The pulls are up to date even if it fails.
func (w *Whole) Linearize(ctx context.Context) (bool, error) {
	return w.linearize(ctx, func(k int) wide.Float { return w.Leads[k] })
}

// LinearizeInLogs is Linearize for the equation log lead = log(pull + b), whose Ratios are pull/(pull + b).
func (w *Whole) LinearizeInLogs(ctx context.Context, b []float64) (bool, error) {
	return w.linearize(ctx, func(k int) wide.Float { return w.Terms[k].Pull.Add(wide.Of(b[w.Rows[k]])) })
}

// linearize divides the pull of each row by its scale.
func (w *Whole) linearize(ctx context.Context, scale func(k int) wide.Float) (bool, error) {
	w.Update(poly.All, nil)
	for k, i := range w.Rows {
		w.Leads[k] = w.A.Lead(int(i), w.X)
		if w.Leads[k].Sign() == 0 || scale(k).Sign() == 0 {
			return false, mmatrix.ErrSingular
		}
		w.Ratios[k] = w.Terms[k].Pull.Over(scale(k))
		if w.Ratios[k] > hugeRatio {
			return false, mmatrix.ErrSingular
		}
		w.SetRow(k, 1, w.Ratios[k])
	}
	return w.System.Factor(ctx)
}

// SourceParts returns the two parts of an entry of Source.
func (w *Whole) SourceParts(k int, b []float64) (given, outside wide.Float) {
	given = wide.Of(b[w.Rows[k]]).Div(w.Leads[k])
	outside = w.Terms[k].Pull.Div(w.Leads[k]).Scale(w.Terms[k].Outside)
	return given, outside
}

// Source returns the right side of Newton's step K·u = source, which takes y to y·u.
// It is b/lead, plus the share of the pull that comes from unknowns outside the rows.
func (w *Whole) Source(b []float64) []wide.Float {
	source := make([]wide.Float, len(w.Rows))
	for k := range source {
		given, outside := w.SourceParts(k, b)
		source[k] = given.Add(outside)
	}
	return source
}

// NegativePart overwrites z with max(−z, 0), and returns it.
// That of K⁻¹·1 has K·z ≤ 0, and is not 0 unless K is a nonsingular M-matrix.
func NegativePart(z []wide.Float) []wide.Float {
	for k := range z {
		z[k] = wide.Max(z[k].Neg(), wide.Float{})
	}
	return z
}
