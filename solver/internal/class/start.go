package class

import (
	"math"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/verify"
)

// Start returns a start for the falling sequence: a round multiple x₀ of a witness with A x₀^{m-1} ≥ b,
// which is not itself a solution.
func (v *Verdict) Start(witness []wide.Float, b []float64) []wide.Float {
	point := v.a.PointAt(witness)
	var needed wide.Float // the least factor in y
	for _, i := range v.Rows {
		if b[i] > 0 {
			needed = wide.Max(needed, wide.Of(b[i]).Div(v.a.Value(int(i), point)))
		}
	}
	if needed.Sign() == 0 {
		return witness
	}
	scale := needed.Root(v.a.Degree())
	isReadable := len(v.Rows) <= ReadableDim
	if !isReadable { // this witness may be within rounding of the solution
		scale = scale.Scale(1.1)
	}

	const slack = 1 + 1e-14 // lets a round factor pass that only rounding has made too small
	decade := wide.Exp(math.Floor(scale.Log()/math.Ln10) * math.Ln10).Round(1)
	for _, factor := range []float64{1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15, 20} {
		if decade.Scale(factor * slack).Less(scale) {
			continue
		}
		for _, i := range v.Rows {
			entry := witness[i].Mul(decade).Scale(factor)
			if isReadable {
				entry = nearbyDecimal(entry)
			}
			point.Set(int(i), entry)
		}
		if v.isAboveSolution(point, b) {
			break
		}
	}
	return point.Vector()
}

// nearbyDecimal undoes the rounding in a product of short decimals, such as 1.5·2.1.
func nearbyDecimal(v wide.Float) wide.Float {
	short := v.Round(8)
	if math.Abs(short.Over(v)-1) < 4*poly.Roundoff {
		return short
	}
	return v
}

// isAboveSolution reports whether no row of A x^{m-1} is proved below b, and some row is proved above.
func (v *Verdict) isAboveSolution(x *poly.Point, b []float64) bool {
	someAbove := false
	for _, i := range v.Rows {
		side := verify.Row(v.a, int(i), x, b[i])
		if side == verify.Below {
			return false
		}
		someAbove = someAbove || side == verify.Above
	}
	return someAbove
}

// CheckStart requires x > 0, A x^{m-1} > 0 beyond doubt, and A x^{m-1} ≥ b to within rounding.
// If the start fails, it says why, and gives the row at fault or −1.
func CheckStart(a *poly.Tensor, b, start []float64) (row int, fault finding.Finding) {
	switch {
	case !a.IsZ():
		return -1, finding.StartNeedsZTensor()
	case len(start) != len(b):
		return -1, finding.StartLength(len(start), len(b))
	}
	for i, entry := range start {
		if math.IsNaN(entry) || math.IsInf(entry, 0) || entry <= 0 {
			return i, finding.StartNotPositive(i, entry)
		}
	}
	x := a.PointAt(wide.Vector(start))
	for i := range b {
		switch {
		case verify.Row(a, i, x, b[i]) == verify.Below:
			return i, finding.StartBelowB(i, a.Degree(), a.Value(i, x), b[i])
		case verify.Row(a, i, x, 0) != verify.Above:
			return i, finding.StartRowNotPositive(i, a.Degree(), a.Value(i, x))
		}
	}
	return -1, finding.Finding{}
}
