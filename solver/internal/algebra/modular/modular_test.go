package modular

import (
	"math/big"
	"slices"
	"testing"

	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/prime"
	"example.com/mtensor/solver/internal/algebra/work"
)

// Each system looks different modulo some of the primes in use: the first ones, or later ones.
func TestUnluckyPrimes(t *testing.T) {
	x, y, one := mpoly.Symbol(0, 1), mpoly.Symbol(1, 1), mpoly.Constant(1)
	for _, skipped := range []int{0, 1, 2, 6} {
		P, field := big.NewInt(1), prime.First
		for k := range skipped + 5 {
			field = field.Next()
			if k >= skipped {
				P.Mul(P, big.NewInt(int64(field)))
			}
		}
		inverse := new(big.Rat).SetFrac(big.NewInt(1), P).RatString()
		next := new(big.Int).Add(P, big.NewInt(1))
		xLessOne := x.Sub(one)
		for name, c := range map[string]struct {
			rows []mpoly.Poly
			want []string // the values of x
		}{
			"a solution at infinity": {[]mpoly.Poly{x.Scale(P).Sub(one).Mul(nil, xLessOne), y.Sub(x)}, []string{"1", inverse}},
			"no solution":            {[]mpoly.Poly{x.Mul(nil, y).Scale(P).Sub(one), y.Sub(one)}, []string{inverse}},
			"a double solution": {
				[]mpoly.Poly{xLessOne.Mul(nil, x.Sub(one.Scale(next))), y.Sub(x).Mul(nil, y.Sub(x))},
				[]string{"1", next.String()},
			},
		} {
			var got []string
			err := work.Run(t.Context(), 1e9, func(m *work.Meter) {
				for _, s := range Solve(m, c.rows) {
					theta, _ := s.Theta.Rat(m)
					top := s.Numerators[0].At(m, theta)
					got = append(got, top.Quo(top, s.Denominator.At(m, theta)).RatString())
				}
			})
			slices.Sort(got)
			if err != nil || !slices.Equal(got, c.want) {
				t.Errorf("%s after %d primes: got %v, %v; want %v", name, skipped, got, err, c.want)
			}
		}
	}
}

func TestPrimes(t *testing.T) {
	field := prime.First
	for range 200 {
		if !big.NewInt(int64(field)).ProbablyPrime(0) {
			t.Fatalf("%d is not prime", field)
		}
		field = field.Next()
	}
}
