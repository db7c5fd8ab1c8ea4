package answer

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/verify"
)

// Decimal writes an entry of the solution to so many significant digits, trailing zeros included.
// An exact zero is "0". Very large and very small numbers get an exponent, as in 1.50e-400.
func (a *Answer) Decimal(i, digits int) string {
	if a.X[i].Sign() == 0 {
		return "0"
	}
	var scientific string
	shift := 0 // the power of ten that has been taken out
	switch q := a.Rational(i); {
	case q != nil:
		bits := uint(2*verify.BitsForDigits(digits) + 64)
		scientific = new(big.Float).SetPrec(bits).SetRat(q).Text('e', digits-1)
	case digits > verify.DoubleDigits:
		scientific = verify.Middle(a.Bounds(i)).Text('e', digits-1)
	default:
		var scaled float64
		scaled, shift = nearOne(a.X[i])
		scientific = strconv.FormatFloat(scaled, 'e', digits-1, 64)
	}
	mantissa, power, _ := strings.Cut(scientific, "e")
	exponent, _ := strconv.Atoi(power) // it was just written
	return place(strings.Replace(mantissa, ".", "", 1), exponent+shift)
}

// nearOne writes x as scaled·10^shift, with one rounding. The shift is 0 if x fits in float64.
func nearOne(x wide.Float) (scaled float64, shift int) {
	if x.Fits() {
		return x.Float64(), 0
	}
	shift = int(math.Round(x.Log() / math.Ln10))
	if shift < 0 {
		return x.Double().Mul(wide.Of(10).Double().Pow(-shift)).Float().Float64(), shift
	}
	tenth := wide.DoubleFromBig(new(big.Float).SetPrec(128).SetRat(big.NewRat(1, 10)))
	return x.Double().Mul(tenth.Pow(shift)).Float().Float64(), shift
}

// place puts the point into figures, of which the first stands for 10^exponent.
func place(figures string, exponent int) string {
	const leastPlain = -4 // as for %g
	switch {
	case exponent < leastPlain || exponent >= len(figures):
		return strings.TrimSuffix(figures[:1]+"."+figures[1:], ".") + "e" + strconv.Itoa(exponent)
	case exponent < 0:
		return "0." + strings.Repeat("0", -exponent-1) + figures
	}
	return strings.TrimSuffix(figures[:exponent+1]+"."+figures[exponent+1:], ".")
}
