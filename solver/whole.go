package solver

import (
	"example.com/mtensor/internal/mmatrix"
	"example.com/mtensor/internal/poly"
	"example.com/mtensor/internal/wide"
)

// wholeTangent is Newton's matrix K on a whole support at once, reducible or not.
type wholeTangent struct {
	*tangent
	system *mmatrix.System
	leads  []wide.Float
	ratios []float64 // pull/lead
	doubts []float64 // of the rows, as rowDoubt gives them
}

func newWholeTangent(a *poly.Tensor, x *poly.Point, rows []int32) *wholeTangent {
	w := &wholeTangent{tangent: newTangent(a, x), leads: make([]wide.Float, len(rows)),
		ratios: make([]float64, len(rows)), doubts: make([]float64, len(rows))}
	w.focus(rows)
	w.system = mmatrix.NewSystem(&w.matrix)
	return w
}

// linearize factors K at x, and reports whether it may be a nonsingular M-matrix.
func (w *wholeTangent) linearize(j job) (bool, error) {
	w.update(poly.All, nil)
	var err error
	for k, i := range w.rows {
		w.leads[k], w.doubts[k] = w.a.Lead(int(i), w.x), rowDoubt(w.a, int(i), w.x)
		if w.leads[k].Sign() == 0 || w.terms[k].pull.Over(w.leads[k]) > 1e100 {
			err = mmatrix.ErrSingular
			continue
		}
		w.ratios[k] = w.terms[k].pull.Over(w.leads[k])
		w.setRow(k, 1, w.ratios[k])
	}
	if err != nil {
		return false, err
	}
	return w.system.Factor(j)
}

// overLead returns b/lead in the rows. Newton's step multiplies y by K⁻¹ times that.
func (w *wholeTangent) overLead(b []float64) []wide.Float {
	source := make([]wide.Float, len(w.rows))
	for k, i := range w.rows {
		source[k] = wide.Of(b[i]).Div(w.leads[k])
	}
	return source
}

// apply returns K z − source, and a bound on the rounding in it. A nil source is 0.
func (w *wholeTangent) apply(z, source []wide.Float) (image, doubt []wide.Float) {
	image, doubt = make([]wide.Float, len(z)), make([]wide.Float, len(z))
	for k, i := range w.rows {
		var sum, size, reach wide.Float
		columns, weights := w.matrix.Row(k)
		for t, column := range columns {
			term := z[column].Scale(weights[t]).Scale(w.terms[k].toShare)
			sum, size, reach = sum.Add(term), size.Add(term.Abs()), reach.Add(z[column].Abs())
		}
		own := z[k].Scale(w.terms[k].own)
		image[k] = z[k].Sub(sum.Add(own).Scale(w.ratios[k]))
		size = z[k].Abs().Add(size.Add(own.Abs()).Scale(w.ratios[k]))
		if source != nil {
			image[k], size = image[k].Sub(source[k]), size.Add(source[k].Abs())
		}
		// The second term allows for a share or a ratio that underflowed.
		doubt[k] = size.Scale(w.a.ShareError(int(i), w.x)).Add(reach.Scale(0x1p-980 * (1 + w.ratios[k])))
	}
	return image, doubt
}
