package class

import (
	"math"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/newton"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// HasWitness reports whether the verdict on an M-tensor came with a witness, so that Witness costs little.
func (v *Verdict) HasWitness() bool { return v.vector != nil }

// NewtonStart returns the witness of a large tensor if it took Noda's iteration to find one, and otherwise nil.
// Newton's matrix is an M-matrix at any witness, while at Newton's own start it is then likely not to be.
func (v *Verdict) NewtonStart() []wide.Float {
	if v.Class != MTensor || v.gap == 0 || len(v.Rows) <= ReadableDim {
		return nil
	}
	return v.vector
}

// Witness returns an x that is positive on the set of an M-tensor's verdict, and proved to have
// A x^{m-1} > 0 there. It is nil if the tensor is so near to singular that rounding hides every witness.
func (v *Verdict) Witness(t task.Task) ([]wide.Float, error) {
	t = t.In(task.Class)
	if v.vector == nil && v.gap == 0 && len(v.Rows) > ReadableDim { // it was decided by dominance
		v.byTangent(t)
	}
	if v.vector == nil && v.gap == 0 {
		measured, err := byCores(t, *v)
		if err != nil || measured.Class != MTensor {
			return nil, err
		}
		*v = *measured
	}
	if v.vector == nil {
		joined, err := v.joinCores(t)
		if joined == nil {
			return nil, err
		}
		v.vector = joined
	}
	return shortened(v.a, v.Rows, v.vector, verify.Above), nil
}

// joinCores finds one witness for all the cores. It solves (A − θ·D) x^{m-1} = (1 − θ)·D·1, with D the diagonal
// and θ below the gap. Then x ≥ 1, and each row of A x^{m-1} is over θ times its lead.
// A wide margin θ makes x grow geometrically along a chain, so θ is lowered for as long as that helps.
func (v *Verdict) joinCores(t task.Task) ([]wide.Float, error) {
	// These are empirical, and affect only how pleasant the witness is.
	const widestMargin, marginStep, modestEntry, worthwhile = 0.25, 32, 1e3, 0.7
	var best []wide.Float
	bestRange := math.Inf(1) // the logarithm of its greatest entry
	b := make([]float64, v.a.Dim())
	for theta := min(v.gap/2, widestMargin); theta > poly.Roundoff; theta /= marginStep {
		for _, i := range v.Rows {
			b[i] = (1 - theta) * v.a.Diagonal(int(i))
		}
		s := newton.New(v.a, b, 1-theta)
		if err := s.Solve(t, v.Blocks()); err != nil {
			return nil, err
		}
		x := s.X.Vector()
		_, greatest := wide.Range(x, v.Rows)
		logRange := max(0, greatest.Log())
		if logRange > worthwhile*bestRange {
			break
		}
		if verify.AllRows(v.a, v.Rows, s.X, verify.Above, nil) {
			best, bestRange = x, logRange
		}
		if bestRange <= math.Log(modestEntry) {
			break
		}
	}
	return best, nil
}

// shortened scales x to a least entry of 1, and rounds it to the fewest digits that leave A x^{m-1}
// on the same side of 0 in the rows, so that a reader can check it by hand.
func shortened(a *poly.Tensor, rows []int32, x []wide.Float, want verify.Side) []wide.Float {
	if len(rows) == 0 || len(rows) > ReadableDim {
		return x
	}
	least, greatest := wide.Range(x, rows)
	if least == greatest && least == wide.Of(1) {
		return x
	}
	point := a.NewPoint()
	for _, digits := range []int{1, 2, 3, 5, 8, 17} {
		for _, i := range rows {
			point.Set(int(i), x[i].Div(least).Round(digits))
		}
		if verify.AllRows(a, rows, point, want, nil) {
			return point.Vector()
		}
	}
	return x
}
