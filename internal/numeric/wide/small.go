package wide

import (
	"math"
	"strconv"
)

// Within cubicReach, three terms of the series give e^v − 1 and log(1 + v) to full precision.
const cubicReach = 0x1p-17

// TimesExp returns a·e^v, with a small v entering at full precision.
func (a Float) TimesExp(v float64) Float {
	size := math.Abs(v)
	switch {
	case size < cubicReach:
		return a.Add(a.Scale(v + v*v*(v/6+0.5)))
	case size < 0.5:
		return a.Add(a.Scale(math.Expm1(v)))
	}
	return a.Mul(Exp(v))
}

// Log1p is math.Log1p, with a short cut for the tiny arguments that are usual in the last steps of an iteration.
func Log1p(v float64) float64 {
	if math.Abs(v) < cubicReach {
		return v + v*v*(v/3-0.5)
	}
	return math.Log1p(v)
}

// Round returns a to so many significant decimal digits. A number that does not fit in float64 is left as it is.
func (a Float) Round(digits int) Float {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(a.Float64(), 'e', digits-1, 64), 64)
	if err != nil || !a.Fits() {
		return a
	}
	return Of(rounded)
}
