// Package guess recognises simple numbers in computed ones. A guess proves nothing until package verify has checked it.
package guess

import (
	"math"
	"math/big"

	"example.com/mtensor/internal/numeric/exact"
)

// maxExponent keeps the fractions that are tried to some thousands of digits.
const maxExponent = 1 << 13

// Number returns a simple number near x ≥ 0, of which so many leading bits are right: a fraction, or the root
// of a fraction with the given index. It returns nil if there is none.
func Number(x *big.Float, bits, index int) *exact.Number {
	if q := fraction(x, bits); q != nil {
		return new(exact.FromRat(q))
	}
	if index == 1 || abs(x.MantExp(nil)) > maxExponent {
		return nil
	}
	y := new(big.Float).SetPrec(uint(max(bits, 0)) + 64).Set(x)
	for range index - 1 {
		y.Mul(y, x)
	}
	lostBits := int(math.Ceil(math.Log2(float64(index))))
	q := fraction(y, bits-lostBits)
	if q == nil {
		return nil
	}
	root, err := exact.Pow(exact.FromRat(q), exact.Fraction(1, int64(index)))
	if err != nil {
		return nil
	}
	return &root
}

// fraction returns a short fraction near x, perhaps times a power of ten or of two, or nil.
func fraction(x *big.Float, bits int) *big.Rat {
	exponent := x.MantExp(nil)
	if abs(exponent) > maxExponent || bits < 1 {
		return nil
	}
	q, _ := x.Rat(nil)
	if short := convergent(q, bits); short != nil {
		return short
	}
	const moderate = 8 // such an exponent adds little to the length of a fraction
	if abs(exponent) <= moderate {
		return nil
	}
	for _, base := range []int64{10, 2} {
		power := int(float64(exponent) / math.Log2(float64(base)))
		scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(abs(power))), nil))
		if power < 0 {
			scale.Inv(scale)
		}
		if short := convergent(new(big.Rat).Quo(q, scale), bits); short != nil {
			return short.Mul(short, scale)
		}
	}
	return nil
}

// convergent returns the first convergent of q's continued fraction that is within 2^(−bits) of q, relatively.
// Every number has one whose two parts have about that many bits together, so only a shorter one is taken.
func convergent(q *big.Rat, bits int) *big.Rat {
	const mostSpare = 24 // so that a chance match has odds of about one in a million
	longest := bits - min(bits/4, mostSpare)
	top, lastTop := big.NewInt(1), big.NewInt(0)
	bottom, lastBottom := big.NewInt(0), big.NewInt(1)
	dividend, divisor := new(big.Int).Set(q.Num()), new(big.Int).Set(q.Denom())
	quotient, product := new(big.Int), new(big.Int)
	for {
		quotient.QuoRem(dividend, divisor, dividend)
		dividend, divisor = divisor, dividend
		top, lastTop = lastTop.Add(lastTop, product.Mul(quotient, top)), top
		bottom, lastBottom = lastBottom.Add(lastBottom, product.Mul(quotient, bottom)), bottom
		if top.BitLen()+bottom.BitLen() > longest {
			return nil
		}
		// Euclid's remainder is |bottom·Num − top·Denom|, so the relative error is divisor/(bottom·Num).
		if divisor.Sign() == 0 || product.Mul(bottom, q.Num()).BitLen()-divisor.BitLen() >= bits {
			return new(big.Rat).SetFrac(top, bottom)
		}
	}
}

func abs(n int) int { return max(n, -n) }
