package verify

import (
	"math"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// Radius brackets the spectral radius of B = shift·I − A, where shift is the greatest diagonal entry of A.
//
// That radius is the greatest among those of B's irreducible cores and single rows. For a core, it lies between
// the least and the greatest ratio (B x^{m-1})_i / y_i at any x that is positive on the core (Collatz–Wielandt).
type Radius struct {
	a            *poly.Tensor
	lower, upper wide.Float
	doubt        float64    // the relative error of a ratio
	slip         wide.Float // the absolute error of shift − a(i,…,i), from rounded coefficients
}

// NewRadius returns the bracket of the single rows, given the least and the greatest diagonal entry.
func NewRadius(a *poly.Tensor, least, greatest float64) *Radius {
	single := wide.Of(greatest - least)
	largest := max(math.Abs(least), math.Abs(greatest))
	return &Radius{a, single, single, 2 * poly.Roundoff, wide.Of(largest).Scale(2 * a.MergeError())}
}

// AddCore takes in the least and the greatest ratio of a core, as computed at x.
func (r *Radius) AddCore(rows []int32, x *poly.Point, least, greatest wide.Float) {
	r.lower = wide.Max(r.lower, least)
	r.upper = wide.Max(r.upper, greatest)
	for _, i := range rows {
		r.doubt = max(r.doubt, 2*RowError(r.a, int(i), x))
	}
}

// Bracket returns bounds on the radius that allow for rounding.
func (r *Radius) Bracket() (lower, upper wide.Float) {
	lower = r.lower.Scale(1 - r.doubt).Sub(r.slip)
	upper = r.upper.Scale(1 + r.doubt).Add(r.slip)
	return wide.Max(lower, wide.Float{}), upper
}
