package precise

import (
	"context"
	"math"
	"math/big"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/verify"
)

// arithmetic is floating point of one precision, with a budget of work. Its operations return new numbers.
type arithmetic struct {
	*verify.BigRows
	budget *budget
}

// budget is the work that is left, in multiply-adds of a few words.
type budget struct {
	ctx  context.Context
	left float64
}

// spend charges for so many multiply-adds, and reports whether the work may go on.
func (a arithmetic) spend(operations int) bool {
	const bitsOfDoubleCost = 1024 // measured
	length := float64(a.Bits) / bitsOfDoubleCost
	a.budget.left -= float64(operations) * (1 + length*length)
	return a.budget.left >= 0 && a.budget.ctx.Err() == nil
}

func (a arithmetic) of(v float64) *big.Float              { return a.New().SetFloat64(v) }
func (a arithmetic) add(x, y *big.Float) *big.Float       { return a.New().Add(x, y) }
func (a arithmetic) sub(x, y *big.Float) *big.Float       { return a.New().Sub(x, y) }
func (a arithmetic) mul(x, y *big.Float) *big.Float       { return a.New().Mul(x, y) }
func (a arithmetic) quo(x, y *big.Float) *big.Float       { return a.New().Quo(x, y) }
func (a arithmetic) abs(x *big.Float) *big.Float          { return a.New().Abs(x) }
func (a arithmetic) times(x *big.Float, n int) *big.Float { return a.mul(x, big.NewFloat(float64(n))) }

// shift returns x·2^exponent.
func (a arithmetic) shift(x *big.Float, exponent int) *big.Float {
	shifted := a.New().Set(x)
	return shifted.SetMantExp(shifted, exponent)
}

// root returns x^(1/p) for x > 0, by Newton's method from double precision.
func (a arithmetic) root(x *big.Float, p int) *big.Float {
	if p == 1 {
		return x
	}
	const startBits = 40
	r := a.New().Set(wide.FromBig(x, big.ToNearestEven).Root(p).Big())
	for right := uint(startBits); right < a.Bits+startBits; right *= 2 {
		// r ← ((p − 1)·r + x/r^(p−1))/p
		sum := a.add(a.times(r, p-1), a.quo(x, a.Pow(r, p-1)))
		r = a.quo(sum, big.NewFloat(float64(p)))
	}
	return r
}

// The search needs a logarithm and an exponential only to be smooth, increasing, and right to first order at 1 and 0.
// No proof uses either.

// log returns about log x for x > 0, with the full relative precision of x − 1 when that is tiny.
func (a arithmetic) log(x *big.Float) *big.Float {
	const seriesReach = -12 // the binary exponent below which three terms are as good as a double is above it
	v := a.sub(x, big.NewFloat(1))
	if v.Sign() != 0 && v.MantExp(nil) > seriesReach {
		return a.of(wide.FromBig(x, big.ToNearestEven).Log())
	}
	// v·(1 − v·(1/2 − v/3))
	inner := a.sub(big.NewFloat(0.5), a.quo(v, big.NewFloat(3)))
	return a.mul(v, a.sub(big.NewFloat(1), a.mul(v, inner)))
}

// expSquarings is the k of e^v ≈ (1 + v/2^k)^(2^k).
const expSquarings = 24

// exp returns about e^v, for |v| far below 2^expSquarings.
func (a arithmetic) exp(v *big.Float) *big.Float {
	power := new(big.Float).SetPrec(a.Bits+expSquarings).Add(big.NewFloat(1), a.shift(v, -expSquarings))
	for range expSquarings {
		power.Mul(power, power)
	}
	return power
}

// bitsBelowOne returns k for a number of size about 2^(−k), and a very large k for 0.
func bitsBelowOne(v *big.Float) int {
	if v.Sign() == 0 {
		return math.MaxInt32
	}
	return -v.MantExp(nil)
}
