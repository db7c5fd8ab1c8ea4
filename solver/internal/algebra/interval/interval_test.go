package interval

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// At eight bits nearly every result is rounded.
func TestResultsHoldTheExactValue(t *testing.T) {
	const p Precision = 8
	random := rand.New(rand.NewPCG(1, 1))
	draw := func() (Interval, *big.Rat) {
		lo, width := random.Int64N(2000)-1000, random.Int64N(3)*random.Int64N(500)
		member := big.NewRat(lo+random.Int64N(2)*width, 7)
		return p.Between(big.NewRat(lo, 7), big.NewRat(lo+width, 7)), member
	}
	check := func(operation string, x Interval, q *big.Rat) {
		if lo, hi := x.Rats(); lo.Cmp(q) > 0 || hi.Cmp(q) < 0 {
			t.Fatalf("%s: %v is outside %v", operation, q, x)
		}
	}
	for range 2000 {
		x, a := draw()
		y, b := draw()
		square := new(big.Rat).Mul(a, a)
		check("sum", p.Add(x, y), new(big.Rat).Add(a, b))
		check("product", p.Mul(x, y), new(big.Rat).Mul(a, b))
		check("cube", p.Pow(x, 3), new(big.Rat).Mul(square, a))
		if y.Sign() != 0 {
			check("quotient", p.Quo(x, y), new(big.Rat).Quo(a, b))
		}
		if a.Sign() > 0 {
			check("root", p.Root(p.Between(square, square), 2), a)
		}
	}
}
