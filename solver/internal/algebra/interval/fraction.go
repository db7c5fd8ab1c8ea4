package interval

import "math/big"

// unlikely is by how many bits a fraction must be shorter than chance would have it. It affects only the speed.
const unlikely = 20

// Fraction guesses the fraction that x was computed from: one in x whose denominator is so small that an interval
// this narrow would seldom hold it by chance. The guess proves nothing.
func (x Interval) Fraction() (*big.Rat, bool) {
	if x.Sign() == 0 {
		return new(big.Rat), true
	}
	lo, hi := x.Rats()
	width := Precision(32).up().Sub(x.Hi, x.Lo)
	if width.Sign() == 0 {
		return lo, true
	}
	longest := (-width.MantExp(nil) - unlikely) / 2

	// Such a fraction is the last convergent of lo's continued fraction that is short enough.
	top, bottom := new(big.Int).Set(lo.Num()), new(big.Int).Set(lo.Denom())
	num, earlierNum := big.NewInt(1), big.NewInt(0)
	den, earlierDen := big.NewInt(0), big.NewInt(1)
	quotient, rest, product := new(big.Int), new(big.Int), new(big.Int)
	for bottom.Sign() != 0 {
		quotient.DivMod(top, bottom, rest)
		top, bottom, rest = bottom, rest, top
		earlierNum.Add(earlierNum, product.Mul(quotient, num))
		earlierDen.Add(earlierDen, product.Mul(quotient, den))
		if earlierDen.BitLen() > longest {
			break
		}
		num, earlierNum = earlierNum, num
		den, earlierDen = earlierDen, den
	}
	if den.Sign() == 0 {
		return nil, false
	}
	guess := new(big.Rat).SetFrac(num, den)
	return guess, lo.Cmp(guess) <= 0 && guess.Cmp(hi) <= 0
}
