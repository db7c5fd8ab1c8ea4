package solver

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// readableDim is the size up to which vectors shown as evidence are rounded to few digits.
const readableDim = 1000

// witness returns an x that is positive on the set of an M-tensor's verdict, and proved to have
// A x^{m-1} > 0 there. It is nil if the tensor is so near to singular that rounding hides every witness.
func (v *verdict) witness(j job, a *poly.Tensor) ([]wide.Float, error) {
	j = j.in(StageClass)
	if v.vector == nil && v.gap == 0 {
		measured, err := classifyCores(j, a, *v)
		if err != nil || measured.class != MTensor {
			return nil, err
		}
		*v = *measured
	}
	if v.vector == nil {
		var err error
		if v.vector, err = joinWitness(j, a, v); v.vector == nil {
			return nil, err
		}
	}
	return simplified(a, v.rows, v.vector, above), nil
}

// joinWitness solves (A − θ·D) x^{m-1} = (1−θ)·D·1, with D the diagonal and θ below the gap. Then
// x ≥ 1, and each row of A x^{m-1} is over θ times its lead. A wide margin θ makes x grow
// geometrically along a chain, so θ is lowered for as long as that helps.
func joinWitness(j job, a *poly.Tensor, v *verdict) ([]wide.Float, error) {
	var best []wide.Float
	bestSpread := math.Inf(1)
	b := make([]float64, a.Dim())
	for theta := min(v.gap/2, 0.25); theta > poly.Roundoff && bestSpread > math.Log(1e3); theta /= 32 {
		for _, i := range v.rows {
			b[i] = (1 - theta) * a.Diagonal(int(i))
		}
		n := newNewton(a, b, 1-theta)
		if err := n.solve(j, v.blocksIn(a)); err != nil {
			return nil, err
		}
		x, spread := n.x.Vector(), 0.0
		for _, i := range v.rows {
			spread = max(spread, x[i].Log())
		}
		if spread > 0.7*bestSpread {
			break
		}
		if allRows(a, v.rows, n.x, above, nil) {
			best, bestSpread = x, spread
		}
	}
	return best, nil
}

// simplified scales x to a least entry of 1 and rounds it to the fewest digits that leave A x^{m-1}
// on the same side of 0 in the rows, so that a reader can check it by hand.
func simplified(a *poly.Tensor, rows []int32, x []wide.Float, want side) []wide.Float {
	if len(rows) == 0 || len(rows) > readableDim {
		return x
	}
	least, greatest := x[rows[0]], x[rows[0]]
	for _, i := range rows {
		least, greatest = wide.Min(least, x[i]), wide.Max(greatest, x[i])
	}
	if least == greatest && least == wide.Of(1) {
		return x
	}
	point := a.NewPoint()
	for _, digits := range []int{1, 2, 3, 5, 8, 17} {
		for _, i := range rows {
			point.Set(int(i), roundTo(x[i].Div(least), digits))
		}
		if allRows(a, rows, point, want, nil) {
			return point.Vector()
		}
	}
	return x
}

func roundTo(v wide.Float, digits int) wide.Float {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v.Float64(), 'e', digits-1, 64), 64)
	if err != nil || !v.Fits() {
		return v
	}
	return wide.Of(rounded)
}

// scaleToStart returns a round multiple x0 of a witness with A x0^{m-1} ≥ b, not itself a solution.
func scaleToStart(a *poly.Tensor, rows []int32, witness []wide.Float, b []float64) []wide.Float {
	point := a.PointAt(witness)
	var needed wide.Float
	for _, i := range rows {
		if b[i] > 0 {
			needed = wide.Max(needed, wide.Of(b[i]).Div(a.Value(int(i), point)))
		}
	}
	if needed.Sign() == 0 {
		return witness
	}
	scale := needed.Root(a.Degree())
	if len(rows) > readableDim { // this witness may be within rounding of the solution
		scale = scale.Scale(1.1)
	}
	decade := roundTo(wide.Exp(math.Floor(scale.Log()/math.Ln10)*math.Ln10), 1)
	for _, round := range []float64{1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15, 20} {
		if decade.Scale(round * (1 + 1e-14)).Less(scale) {
			continue
		}
		for _, i := range rows {
			entry := witness[i].Mul(decade).Scale(round)
			// A product such as 1.5·2.1 is one rounding away from a short decimal.
			if len(rows) <= readableDim && math.Abs(roundTo(entry, 8).Over(entry)-1) < 4*poly.Roundoff {
				entry = roundTo(entry, 8)
			}
			point.Set(int(i), entry)
		}
		lowest, highest := above, below
		for _, i := range rows {
			s := compareRow(a, int(i), point, b[i])
			lowest, highest = min(lowest, s), max(highest, s)
		}
		if lowest != below && highest == above {
			break
		}
	}
	return point.Vector()
}

// StartError says why a vector cannot start the falling sequence.
type StartError struct {
	Row    int // 1-based; 0 if no one row is at fault
	Reason string
}

func (e *StartError) Error() string { return "the start is not valid: " + e.Reason }

// checkStart requires x > 0, A x^{m-1} > 0 beyond doubt, and A x^{m-1} ≥ b to within rounding.
func checkStart(a *poly.Tensor, b, start []float64) error {
	if len(start) != len(b) {
		return &StartError{0, fmt.Sprintf("it has %d entries, but there are %d unknowns", len(start), len(b))}
	}
	if i := slices.IndexFunc(start, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) || v <= 0 }); i >= 0 {
		return &StartError{i + 1, fmt.Sprintf("its entry in row %d is %v, but every entry must be a positive number", i+1, start[i])}
	}
	x := a.PointAt(wide.Vector(start))
	for i := range b {
		row := func() string {
			return fmt.Sprintf("row %d of Ax%s is %v", i+1, superscript(a.Degree()), a.Value(i, x))
		}
		switch {
		case compareRow(a, i, x, b[i]) == below:
			return &StartError{i + 1, fmt.Sprintf("%s, which is less than b%d = %v", row(), i+1, b[i])}
		case compareRow(a, i, x, 0) != above:
			return &StartError{i + 1, row() + ", but it must be positive, and by more than rounding"}
		}
	}
	return nil
}
