package exact

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
)

// interval holds a real number between its ends. The ends are never changed.
type interval struct{ lo, hi *big.Float }

func point(n int64) interval {
	v := new(big.Float).SetInt64(n)
	return interval{v, v}
}

func (v interval) hasSign() bool { return v.lo.Sign() > 0 || v.hi.Sign() < 0 }

// size returns the greatest absolute value in v.
func (v interval) size() *big.Float {
	return greater(new(big.Float).Abs(v.lo), new(big.Float).Abs(v.hi))
}

// isNarrow reports whether v has a sign, and a width of at most 2^-bits times any number in it.
func (v interval) isNarrow(bits uint) bool {
	width := new(big.Float).SetMode(big.ToPositiveInf).Sub(v.hi, v.lo)
	least := lesser(new(big.Float).Abs(v.lo), new(big.Float).Abs(v.hi))
	return v.hasSign() && width.SetMantExp(width, int(bits)).Cmp(least) <= 0
}

// shifted returns v·2^k.
func (v interval) shifted(k int) interval {
	return interval{new(big.Float).SetMantExp(v.lo, k), new(big.Float).SetMantExp(v.hi, k)}
}

func (v interval) negated() interval {
	return interval{new(big.Float).Neg(v.hi), new(big.Float).Neg(v.lo)}
}

func lesser(x, y *big.Float) *big.Float {
	if x.Cmp(y) <= 0 {
		return x
	}
	return y
}

func greater(x, y *big.Float) *big.Float {
	if x.Cmp(y) >= 0 {
		return x
	}
	return y
}

// arithmetic works on intervals at one precision, and rounds every lower end down and every upper end up.
type arithmetic struct{ precision uint }

func (a arithmetic) down() *big.Float {
	return new(big.Float).SetPrec(a.precision).SetMode(big.ToNegativeInf)
}

func (a arithmetic) up() *big.Float {
	return new(big.Float).SetPrec(a.precision).SetMode(big.ToPositiveInf)
}

func (a arithmetic) rational(q *big.Rat) interval {
	return interval{a.down().SetRat(q), a.up().SetRat(q)}
}

func (a arithmetic) between(lo, hi *big.Int) interval {
	return interval{a.down().SetInt(lo), a.up().SetInt(hi)}
}

func (a arithmetic) add(v, w interval) interval {
	return interval{a.down().Add(v.lo, w.lo), a.up().Add(v.hi, w.hi)}
}

func (a arithmetic) mul(v, w interval) interval {
	product := interval{a.down().Mul(v.lo, w.lo), a.up().Mul(v.hi, w.hi)}
	if v.lo.Sign() >= 0 && w.lo.Sign() >= 0 {
		return product
	}
	for _, x := range [...]*big.Float{v.lo, v.hi} {
		for _, y := range [...]*big.Float{w.lo, w.hi} {
			product = interval{lesser(product.lo, a.down().Mul(x, y)), greater(product.hi, a.up().Mul(x, y))}
		}
	}
	return product
}

// quo returns v/w for a positive w.
func (a arithmetic) quo(v, w interval) interval {
	return interval{
		lesser(a.down().Quo(v.lo, w.lo), a.down().Quo(v.lo, w.hi)),
		greater(a.up().Quo(v.hi, w.lo), a.up().Quo(v.hi, w.hi)),
	}
}

// widened returns v, with the size of the tail added on both sides.
func (a arithmetic) widened(v, tail interval) interval {
	size := tail.size()
	return a.add(v, interval{new(big.Float).Neg(size), size})
}

// isNegligible reports whether v is below 2^-precision in size.
func (a arithmetic) isNegligible(v interval) bool {
	size := v.size()
	return size.Sign() == 0 || size.MantExp(nil) < -int(a.precision)
}

// root returns the n-th root of a positive v.
func (a arithmetic) root(v interval, n int) interval {
	// The ends are scaled by 2^(n·shift) and cut to integers, whose roots have at least the bits wanted.
	shift := int(a.precision) - v.lo.MantExp(nil)/n + 2
	scaled := v.shifted(n * shift)
	lo, _ := scaled.lo.Int(nil)
	hi, _ := scaled.hi.Int(nil)
	above := floorRoot(hi, n)
	above.Add(above, big.NewInt(1)) // its n-th power is an integer above hi, and so above scaled.hi
	return a.between(floorRoot(lo, n), above).shifted(-shift)
}

// wholePower returns v^n for a positive v.
func (a arithmetic) wholePower(v interval, n *big.Int) interval {
	count := new(big.Int).Abs(n)
	result := point(1)
	for bit := count.BitLen() - 1; bit >= 0; bit-- {
		result = a.mul(result, result)
		if count.Bit(bit) == 1 {
			result = a.mul(result, v)
		}
	}
	if n.Sign() < 0 {
		return a.quo(point(1), result)
	}
	return result
}

// reduction returns how many further halvings an argument gets before a series is summed. It affects only the speed.
func (a arithmetic) reduction() int { return 2 + int(math.Sqrt(float64(a.precision)))/4 }

// exp returns e^v, as the 2^k-th power of e^z with z = v/2^k.
func (a arithmetic) exp(v interval) interval {
	halvings := max(0, v.size().MantExp(nil)) + a.reduction()
	a.precision += uint(halvings)
	z := v.shifted(-halvings)
	sum, term := point(1), point(1)
	for k := int64(1); !a.isNegligible(term); k++ {
		term = a.quo(a.mul(term, z), point(k))
		sum = a.add(sum, term)
	}
	sum = a.widened(sum, term) // |z| ≤ 1/2, so all later terms add up to less than the last
	for range halvings {
		sum = a.mul(sum, sum)
	}
	return sum
}

// log returns the logarithm of a positive v, as 2^k·log y with y = v^(1/2^k).
// For z = (y − 1)/(y + 1), log y = 2(z + z³/3 + z⁵/5 + …).
func (a arithmetic) log(v interval) interval {
	// The first roots bring y between 1/2 and 2, and the others nearer to 1.
	binaryExponent := 1 + max(v.hi.MantExp(nil), -v.lo.MantExp(nil), 0)
	roots := bits.Len(uint(binaryExponent)) + a.reduction()
	a.precision += uint(roots)
	y := v
	for range roots {
		y = a.root(y, 2)
	}
	z := a.quo(a.add(y, point(-1)), a.add(y, point(1)))
	square := a.mul(z, z)
	sum, oddPower := z, z
	for k := int64(3); !a.isNegligible(oddPower); k += 2 {
		oddPower = a.mul(oddPower, square)
		sum = a.add(sum, a.quo(oddPower, point(k)))
	}
	return a.widened(sum, oddPower).shifted(roots + 1) // z² ≤ 1/2, so the later terms add up to less than oddPower
}

// piByPrecision keeps the enclosures of π that were needed. Its keys are powers of two.
var piByPrecision sync.Map

// pi returns π = 16·arctan(1/5) − 4·arctan(1/239), which is Machin's formula.
func (a arithmetic) pi() interval {
	a.precision = 1 << bits.Len(a.precision)
	if known, ok := piByPrecision.Load(a.precision); ok {
		return known.(interval)
	}
	pi := a.add(a.arctanOfInverse(5).shifted(4), a.arctanOfInverse(239).shifted(2).negated())
	piByPrecision.Store(a.precision, pi)
	return pi
}

// arctanOfInverse returns arctan(1/n) = 1/n − 1/(3n³) + 1/(5n⁵) − …, summed in units of 2^-places.
func (a arithmetic) arctanOfInverse(n int64) interval {
	const guardBits = 32
	places := a.precision + guardBits
	oddPower := new(big.Int).Lsh(big.NewInt(1), places)
	oddPower.Quo(oddPower, big.NewInt(n))
	sum := new(big.Int)
	var count int64
	for ; oddPower.Sign() > 0; count++ {
		term := new(big.Int).Quo(oddPower, big.NewInt(2*count+1))
		if count%2 == 1 {
			term.Neg(term)
		}
		sum.Add(sum, term)
		oddPower.Quo(oddPower, big.NewInt(n*n))
	}
	// Repeated whole division is one whole division, so each term is short by less than a unit.
	// The series alternates, so the terms left out add up to less than one more.
	slack := big.NewInt(count + 1)
	return a.between(new(big.Int).Sub(sum, slack), new(big.Int).Add(sum, slack)).shifted(-int(places))
}
