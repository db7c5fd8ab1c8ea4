// Package interval is interval arithmetic at any precision. Each result is rounded outward, so it holds the exact one.
package interval

import (
	"math"
	"math/big"
)

// Interval is the set of numbers from Lo to Hi. Its ends are shared, and never changed.
type Interval struct{ Lo, Hi *big.Float }

// Point returns the interval that holds x alone.
func Point(x *big.Float) Interval { return Interval{x, x} }

// Sign returns the sign that all of x has, or 0 if x holds 0.
func (x Interval) Sign() int {
	switch {
	case x.Lo.Sign() > 0:
		return 1
	case x.Hi.Sign() < 0:
		return -1
	}
	return 0
}

// IsZero reports whether x holds 0 alone.
func (x Interval) IsZero() bool { return x.Lo.Sign() == 0 && x.Hi.Sign() == 0 }

// Compare returns −1 if all of x is below y, 1 if all of it is above y, and 0 if they meet.
func (x Interval) Compare(y Interval) int {
	switch {
	case x.Hi.Cmp(y.Lo) < 0:
		return -1
	case x.Lo.Cmp(y.Hi) > 0:
		return 1
	}
	return 0
}

// Neg returns −x.
func (x Interval) Neg() Interval { return Interval{new(big.Float).Neg(x.Hi), new(big.Float).Neg(x.Lo)} }

// Magnitude returns the greatest absolute value in x.
func (x Interval) Magnitude() *big.Float {
	return greater(new(big.Float).Abs(x.Lo), new(big.Float).Abs(x.Hi))
}

// Accuracy returns a k ≥ 0 such that the width of x is at most 2^−k of each of its members, or else 0.
func (x Interval) Accuracy() int {
	if x.Lo.Cmp(x.Hi) == 0 {
		return math.MaxInt32
	}
	if x.Sign() == 0 {
		return 0
	}
	width := Precision(32).up().Sub(x.Hi, x.Lo)
	return max(0, min(x.Lo.MantExp(nil), x.Hi.MantExp(nil))-1-width.MantExp(nil))
}

// Rats returns the ends of x.
func (x Interval) Rats() (lo, hi *big.Rat) {
	lo, _ = x.Lo.Rat(nil)
	hi, _ = x.Hi.Rat(nil)
	return lo, hi
}

// Precision is the number of bits in the ends of a result.
type Precision uint

func (p Precision) down() *big.Float { return p.Float().SetMode(big.ToNegativeInf) }
func (p Precision) up() *big.Float   { return p.Float().SetMode(big.ToPositiveInf) }

// Float returns a new 0 of this precision, which rounds to nearest.
func (p Precision) Float() *big.Float { return new(big.Float).SetPrec(uint(p)) }

// Int encloses n.
func (p Precision) Int(n *big.Int) Interval {
	if n.BitLen() <= int(p) {
		return Point(new(big.Float).SetInt(n))
	}
	return Interval{p.down().SetInt(n), p.up().SetInt(n)}
}

// Between encloses the numbers from lo to hi.
func (p Precision) Between(lo, hi *big.Rat) Interval {
	return Interval{p.down().SetRat(lo), p.up().SetRat(hi)}
}

// Middle returns a number near the middle of x.
func (p Precision) Middle(x Interval) *big.Float {
	sum := p.Float().Add(x.Lo, x.Hi)
	return sum.SetMantExp(sum, -1)
}

// Add encloses x + y.
func (p Precision) Add(x, y Interval) Interval {
	return Interval{p.down().Add(x.Lo, y.Lo), p.up().Add(x.Hi, y.Hi)}
}

// Mul encloses x·y.
func (p Precision) Mul(x, y Interval) Interval {
	switch {
	case y.Lo.Sign() >= 0:
		forLo, forHi := y.Lo, y.Hi
		if x.Lo.Sign() < 0 {
			forLo = y.Hi
		}
		if x.Hi.Sign() < 0 {
			forHi = y.Lo
		}
		return Interval{p.down().Mul(x.Lo, forLo), p.up().Mul(x.Hi, forHi)}
	case y.Hi.Sign() <= 0:
		return p.Mul(x.Neg(), y.Neg())
	}
	return Interval{
		lesser(p.down().Mul(x.Lo, y.Hi), p.down().Mul(x.Hi, y.Lo)),
		greater(p.up().Mul(x.Lo, y.Lo), p.up().Mul(x.Hi, y.Hi)),
	}
}

// Quo encloses x/y, for a y that does not hold 0.
func (p Precision) Quo(x, y Interval) Interval {
	one := big.NewFloat(1)
	return p.Mul(x, Interval{p.down().Quo(one, y.Hi), p.up().Quo(one, y.Lo)})
}

// Pow encloses x^k, for k ≥ 1.
func (p Precision) Pow(x Interval, k int) Interval {
	if k == 1 {
		return x
	}
	half := p.Pow(x, k/2)
	square := p.Mul(half, half)
	if k%2 == 0 {
		return square
	}
	return p.Mul(square, x)
}

// Root encloses the positive kth root of x, for x > 0 and k ≥ 2.
func (p Precision) Root(x Interval, k int) Interval {
	fine := p + 32
	lo, hi := fine.nearRoot(x.Lo, k), fine.nearRoot(x.Hi, k)
	for slack := -int(p); ; slack++ {
		root := Interval{
			p.down().Sub(lo, new(big.Float).SetMantExp(lo, slack)),
			p.up().Add(hi, new(big.Float).SetMantExp(hi, slack)),
		}
		if fine.Pow(Point(root.Lo), k).Hi.Cmp(x.Lo) <= 0 && fine.Pow(Point(root.Hi), k).Lo.Cmp(x.Hi) >= 0 {
			return root
		}
	}
}

// nearRoot approximates the kth root of x > 0 by Newton's method, y ← ((k − 1)·y + x/y^(k−1)) / k.
func (p Precision) nearRoot(x *big.Float, k int) *big.Float {
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	y := big.NewFloat(math.Exp2((math.Log2(fraction) + float64(exponent%k)) / float64(k)))
	y.SetMantExp(y, exponent/k)
	for correct := Precision(32); correct < p; correct *= 2 {
		q := min(p, 2*correct) + 32
		next := q.Float().Quo(x, q.Pow(Point(y), k-1).Lo)
		next.Add(next, q.Float().Mul(y, big.NewFloat(float64(k-1))))
		y = next.Quo(next, big.NewFloat(float64(k)))
	}
	return y
}

func lesser(x, y *big.Float) *big.Float {
	if x.Cmp(y) < 0 {
		return x
	}
	return y
}

func greater(x, y *big.Float) *big.Float {
	if x.Cmp(y) > 0 {
		return x
	}
	return y
}
