package verify

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

func exactly(v wide.Float) *big.Float {
	frac, exp := v.Frexp()
	f := new(big.Float).SetPrec(4000).SetFloat64(frac)
	return f.SetMantExp(f, exp)
}

func relativeError(got wide.Float, want *big.Float) float64 {
	if want.Sign() == 0 {
		return math.Abs(float64(got.Sign()))
	}
	difference := exactly(got)
	quotient, _ := difference.Quo(difference.Sub(difference, want), want).Float64()
	return math.Abs(quotient)
}

// Both storages, in plain and in wide arithmetic, must keep the bounds that the certificates rely on.
func TestPullAndSharesAreWithinTheirBounds(t *testing.T) {
	random, paths := rand.New(rand.NewPCG(1, 1)), map[[2]bool]int{}
	for range 300 {
		order, n := 2+random.IntN(4), 2+random.IntN(9)
		x, reach := make([]wide.Float, n), []int{1, 2000}[random.IntN(2)]
		for i := range x {
			x[i] = wide.Of(random.Float64()).Ldexp(random.IntN(reach) - reach/2)
		}
		builder, _ := poly.NewBuilder(order, n)
		pull, derivative := exactly(wide.Float{}), exactly(wide.Float{}) // of row 0, and with respect to log x_1
		for range []int{3 * n, 600}[random.IntN(2)] {
			index, coef := make([]int, order), random.Float64()
			term, power := exactly(wide.Of(coef)), 0.0
			for k := range index {
				if index[k] = random.IntN(n); k > 0 {
					term.Mul(term, exactly(x[index[k]]))
					power += float64(map[int]int{1: 1}[index[k]])
				}
			}
			if index[0] == 0 && slices.Max(index) > 0 {
				pull.Add(pull, term)
				derivative.Add(derivative, term.Mul(term, big.NewFloat(power)))
			}
			if err := builder.Add(index, -coef); err != nil {
				t.Fatal(err)
			}
		}
		a, _ := builder.Build()
		point, weights := a.PointAt(x), make([]float64, len(a.Slots(0)))
		_, isSparse := a.SparseRow(0)
		paths[[2]bool{isSparse, reach > 1}]++
		got, scale := a.Weights(0, point, poly.All, weights)
		if worst := max(relativeError(got, pull), relativeError(a.Pull(0, point, poly.All), pull)); worst > termsError(a, 0, point) {
			t.Fatalf("the pull is off by %g, above its bound %g", worst, termsError(a, 0, point))
		}
		share := 0.0
		for k, slot := range a.Slots(0) {
			if slot.Unknown == 1 {
				share += weights[k] * scale
			}
		}
		if off := relativeError(got.Scale(share*float64(order-1)), derivative); share > 1e-290 && off > shareError(a, 0, point) {
			t.Fatalf("the share %g is off by %g", share, off)
		}
	}
	if len(paths) != 4 {
		t.Errorf("the paths taken were %v", paths)
	}
}
