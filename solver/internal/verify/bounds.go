package verify

import (
	"math"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// Bound moves x in the rows, further and further, until A x^{m-1} is proved to be on the wanted side of b there.
// It returns that point, or nil. The unknowns outside the rows keep the values that they have in point.
//
// spread is the relative error expected in y. By convexity in y, the point y·(1 + spread) gains at least the margin
// that the tangent promises, and by concavity in log y the point y·e^(−spread) loses it. So neither bound suffers
// from terms of second order.
func Bound(a *poly.Tensor, b []float64, rows []int32, point *poly.Point, x []wide.Float, spread []float64, want Side) []wide.Float {
	// The first multiple nearly always holds. The others are empirical, and affect only how often a bound is found.
	for _, multiple := range []float64{1, 3, 16, 256} {
		for _, i := range rows {
			logChange := -multiple * spread[i]
			if want == Above {
				logChange = wide.Log1p(multiple * spread[i])
			}
			point.Set(int(i), x[i].TimesExp(logChange/float64(a.Degree())))
		}
		if AllRows(a, rows, point, want, b) {
			return point.Vector()
		}
	}
	return nil
}

// BeyondRoot moves a computed root x = y^(1/(m-1)) to the given side of the true one,
// past the error of the root itself and that of a computed power in y.
func BeyondRoot(x wide.Float, side Side) wide.Float {
	return x.Scale(1 + float64(side)*8*poly.Roundoff)
}

// DoubleDigits is the most significant digits that a float64 can be proved to have.
const DoubleDigits = 15

// DigitsWithin returns how many significant digits are right, to one unit in the last, at a relative error.
func DigitsWithin(relativeError float64) int {
	if math.IsNaN(relativeError) || relativeError >= 1 {
		return 0
	}
	digits := math.Floor(-math.Log10(2 * relativeError))
	return int(max(0, min(DoubleDigits, digits)))
}

// Cover widens the bounds to hold x, and returns the digits that they then prove of each entry of x.
func Cover(lower, x, upper []float64) (digits int) {
	width := 0.0
	for i := range x {
		lower[i] = min(lower[i], x[i])
		upper[i] = max(upper[i], x[i])
		if x[i] > 0 {
			width = max(width, (upper[i]-x[i])/lower[i], (x[i]-lower[i])/lower[i])
		}
	}
	return DigitsWithin(width)
}
