package solver

import (
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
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
	w := &wholeTangent{tangent: newTangent(a, x)}
	w.focus(rows)
	return w
}

func (w *wholeTangent) focus(rows []int32) {
	w.tangent.focus(rows)
	w.leads, w.ratios, w.doubts = make([]wide.Float, len(rows)), make([]float64, len(rows)), make([]float64, len(rows))
	w.system = mmatrix.NewSystem(&w.matrix)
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

// source returns the right side of Newton's K u = source: b/lead, and the pull's share from the
// unknowns outside the rows. size has the two parts added without their signs.
func (w *wholeTangent) source(b []float64) (source, size []wide.Float) {
	source, size = make([]wide.Float, len(w.rows)), make([]wide.Float, len(w.rows))
	for k, i := range w.rows {
		given, outside := wide.Of(b[i]).Div(w.leads[k]), w.terms[k].pull.Div(w.leads[k]).Scale(w.terms[k].outside)
		// The last term allows for a share that underflowed.
		source[k], size[k] = given.Add(outside), given.Abs().Add(outside).Add(wide.Of(w.ratios[k]).Ldexp(-900))
	}
	return source, size
}

// apply returns K z less the source for b, and a bound on the rounding in it. With a nil b it is K z alone.
func (w *wholeTangent) apply(z []wide.Float, b []float64) (image, doubt []wide.Float) {
	var source, sourceSize []wide.Float
	if b != nil {
		source, sourceSize = w.source(b)
	}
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
			image[k], size = image[k].Sub(source[k]), size.Add(sourceSize[k])
		}
		// The second term allows for a share or a ratio that underflowed.
		doubt[k] = size.Scale(w.a.ShareError(int(i), w.x)).Add(reach.Scale(0x1p-980 * (1 + w.ratios[k])))
	}
	return image, doubt
}
