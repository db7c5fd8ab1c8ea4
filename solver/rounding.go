package solver

import (
	"math"
	"sync/atomic"

	"example.com/mtensor/internal/numeric/parallel"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// side is the outcome of a comparison that allows for rounding.
type side int

const (
	below side = iota - 1
	inDoubt
	above
)

// compareRow compares (A x^{m-1})_i with b, for a Z-tensor and x ≥ 0. Every proof rests on it.
func compareRow(a *poly.Tensor, i int, x *poly.Point, b float64) side {
	return compareTerms(a.Lead(i, x), a.Pull(i, x, poly.All), b, rowDoubt(a, i, x))
}

// rowDoubt bounds the error of lead − pull, relative to |lead| + pull: that of each, and the subtraction's.
func rowDoubt(a *poly.Tensor, i int, x *poly.Point) float64 {
	return a.RowError(i, x) + 2*poly.Roundoff
}

func compareTerms(lead, pull wide.Float, b, doubt float64) side {
	return sideOf(lead.Sub(pull).Sub(wide.Of(b)), lead.Abs().Add(pull).Scale(doubt))
}

func sideOf(value, doubt wide.Float) side {
	if doubt.Less(value.Abs()) {
		return side(value.Sign())
	}
	return inDoubt
}

// allRows reports whether A x^{m-1} is proved to be on the given side of b in each of the rows. A nil b is 0.
func allRows(a *poly.Tensor, rows []int32, x *poly.Point, want side, b []float64) bool {
	return holdsIn(a, rows, func(i int) bool {
		if b == nil {
			return compareRow(a, i, x, 0) == want
		}
		return compareRow(a, i, x, b[i]) == want
	})
}

// positiveImage returns A x^{m-1} if it is proved to be positive in each of the rows, and otherwise nil.
func positiveImage(a *poly.Tensor, rows []int32, x *poly.Point) []wide.Float {
	image := make([]wide.Float, a.Dim())
	positive := holdsIn(a, rows, func(i int) bool {
		lead, pull := a.Lead(i, x), a.Pull(i, x, poly.All)
		image[i] = lead.Sub(pull)
		return compareTerms(lead, pull, 0, rowDoubt(a, i, x)) == above
	})
	if !positive {
		return nil
	}
	return image
}

// holdsIn tests the rows, perhaps concurrently, until one fails.
func holdsIn(a *poly.Tensor, rows []int32, holds func(i int) bool) bool {
	var failed atomic.Bool
	parallel.For(len(rows), len(rows)*a.RowWork(), func(first, end int) {
		for k, i := range rows[first:end] {
			// Another range's failure is looked for only now and then, since in WebAssembly an atomic load is a call.
			if k%16 == 0 && failed.Load() || !holds(int(i)) {
				failed.Store(true)
				return
			}
		}
	})
	return !failed.Load()
}

// Within cubicReach, three terms of the series give e^v − 1 and log(1 + v) to full precision.
const cubicReach = 0x1p-17

// timesExp returns x·e^v, with a small v entering at full precision.
func timesExp(x wide.Float, v float64) wide.Float {
	switch size := math.Abs(v); {
	case size < cubicReach:
		return x.Add(x.Scale(v + v*v*(v/6+0.5)))
	case size < 0.5:
		return x.Add(x.Scale(math.Expm1(v)))
	}
	return x.Mul(wide.Exp(v))
}

// digitsWithin returns how many significant digits are right, to one unit in the last, at a relative error.
func digitsWithin(relativeError float64) int {
	if !(relativeError < 1) { // NaN must give 0
		return 0
	}
	return int(max(0, min(15, math.Floor(-math.Log10(2*relativeError)))))
}

// eachRow calls visit, perhaps concurrently, for every row.
func eachRow(a *poly.Tensor, visit func(i int)) {
	parallel.For(a.Dim(), a.Dim()*a.RowWork(), func(first, end int) {
		for i := first; i < end; i++ {
			visit(i)
		}
	})
}
