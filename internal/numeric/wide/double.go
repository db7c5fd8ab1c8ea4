package wide

import (
	"math"
	"math/big"
)

// Double is the number (high + low)·2^exp: about 32 digits, with an exponent that does not overflow.
// The zero value is 0.
//
// low is at most half a unit in the last place of high. high is kept within 2^±300, so that
// what a product loses to rounding is itself far from underflow.
type Double struct {
	high, low float64
	exp       int
}

// DoubleRoundoff bounds the error of one operation on Doubles: relative to the product for Mul,
// and to |a| + |b| for Add. With u = 2⁻⁵³ it is 16u², which is twice what adding up their roundings gives.
const DoubleRoundoff = 0x1p-102

const doubleReach, doubleShift = 0x1p300, 300

// Double returns a exactly.
func (a Float) Double() Double { return Double{a.frac, 0, a.exp}.inReach() }

// inReach moves powers of two from high to exp. One move is enough for a Float, a product, or a sum that
// has not cancelled; the loops are for one that has.
func (a Double) inReach() Double {
	for math.Abs(a.high) > doubleReach && !math.IsInf(a.high, 0) {
		a = Double{a.high / doubleReach, a.low / doubleReach, a.exp + doubleShift}
	}
	for math.Abs(a.high) < 1/doubleReach && a.high != 0 {
		a = Double{a.high * doubleReach, a.low * doubleReach, a.exp - doubleShift}
	}
	return a
}

// joined returns (high + low)·2^exp, for any two parts.
func joined(high, low float64, exp int) Double {
	high, low = TwoSum(high, low)
	sum := Double{high, low, exp}
	if size := math.Abs(high); size > doubleReach || size < 1/doubleReach {
		return sum.inReach()
	}
	return sum
}

// Float returns the nearest Float.
func (a Double) Float() Float { return Float{a.high, a.exp} }

// Neg returns −a.
func (a Double) Neg() Double { return Double{-a.high, -a.low, a.exp} }

// Mul returns a·b.
func (a Double) Mul(b Double) Double {
	product, lost := twoProduct(a.high, b.high)
	rest := lost + (a.high*b.low + a.low*b.high)
	if size := math.Abs(product); size > doubleReach/2 || size < 2/doubleReach {
		return joined(product, rest, a.exp+b.exp)
	}
	high := product + rest // the rest is the smaller, so three operations join the two exactly (Dekker)
	return Double{high, rest - (high - product), a.exp + b.exp}
}

// Add returns a + b.
func (a Double) Add(b Double) Double {
	if a.exp != b.exp || b.high == 0 {
		return a.addApart(b)
	}
	sum, lost := TwoSum(a.high, b.high)
	return joined(sum, lost+(a.low+b.low), a.exp)
}

// AddScaled returns a + c·b, with no more error than Mul and then Add, and in about half their time.
func (a Double) AddScaled(c float64, b Double) Double {
	if size := math.Abs(c); a.exp != b.exp || size > doubleReach || size < 1/doubleReach {
		return a.Add(b.Mul(Of(c).Double()))
	}
	product, productLost := twoProduct(c, b.high)
	sum, sumLost := TwoSum(a.high, product)
	return joined(sum, sumLost+(a.low+(productLost+c*b.low)), a.exp)
}

func (a Double) addApart(b Double) Double {
	switch {
	case a.high == 0:
		return b
	case b.high == 0:
		return a
	case a.exp < b.exp:
		a, b = b, a
	}
	// What underflows in this shift is below 2^-700 of a.
	shift := b.exp - a.exp
	return a.Add(Double{Float{b.high, shift}.Float64(), Float{b.low, shift}.Float64(), a.exp})
}

// Pow returns a^p for p ≥ 1, with the error of p − 1 multiplications at most.
func (a Double) Pow(p int) Double {
	power := a
	for p--; p > 0; p >>= 1 {
		if p&1 == 1 {
			power = power.Mul(a)
		}
		if p > 1 {
			a = a.Mul(a)
		}
	}
	return power
}

// Grow returns a·(1 + v), with a small v entering at full precision.
func (a Double) Grow(v float64) Double { return a.Add(a.Mul(Of(v).Double())) }

// Floor returns the greatest Float that is at most a.
func (a Double) Floor() Float {
	if a.low < 0 {
		return Float{math.Nextafter(a.high, math.Inf(-1)), a.exp}
	}
	return a.Float()
}

// Ceil returns the least Float that is at least a.
func (a Double) Ceil() Float { return a.Neg().Floor().Neg() }

// Big returns a exactly. Its exponent must be one that a big.Float can hold.
func (a Double) Big() *big.Float {
	const everyBit = 1500 // from the greatest high down to the least subnormal low
	sum := new(big.Float).SetPrec(everyBit).Add(big.NewFloat(a.high), big.NewFloat(a.low))
	sum.SetPrec(max(sum.MinPrec(), 1))
	return sum.SetMantExp(sum, a.exp)
}
