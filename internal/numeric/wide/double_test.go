package wide

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func exactFloat() *big.Float { return new(big.Float).SetPrec(8000) }

// The two ways to an exact product must agree with each other and with math/big, whatever the processor fuses.
func TestProductsAreErrorFree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		a := math.Ldexp(random.Float64()-0.5, random.IntN(600)-300)
		b := math.Ldexp(1-random.Float64()*math.Ldexp(1, -random.IntN(53)), random.IntN(600)-300)
		want := exactFloat().Mul(big.NewFloat(a), big.NewFloat(b))
		for name, multiply := range map[string]func(a, b float64) (float64, float64){"two": twoProduct, "split": splitProduct} {
			product, lost := multiply(a, b)
			if exactFloat().Add(big.NewFloat(product), big.NewFloat(lost)).Cmp(want) != 0 {
				t.Fatalf("%sProduct(%v, %v) = %v + %v", name, a, b, product, lost)
			}
		}
	}
}

func TestDoublesKeepTheirBound(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	draw := func(reach int) Double {
		return Of(random.Float64() - 0.5).Ldexp(random.IntN(reach) - reach/2).Double().Grow(0x1p-52 * random.Float64())
	}
	check := func(name string, got Double, want, size *big.Float) {
		t.Helper()
		off := exactFloat().Sub(got.Big(), want)
		allowed := exactFloat().Mul(size, big.NewFloat(DoubleRoundoff))
		if off.Abs(off).Cmp(allowed.Abs(allowed)) > 0 {
			t.Fatalf("%s is %v, want %v", name, got, want)
		}
		if got.Floor().Big().Cmp(got.Big()) > 0 || got.Ceil().Big().Cmp(got.Big()) < 0 {
			t.Fatalf("%v is not between %v and %v", got, got.Floor(), got.Ceil())
		}
	}
	for k := range 20_000 {
		reach := []int{2, 120, 3000}[k%3]
		a, b := draw(reach), draw(reach)
		if k%7 == 0 {
			b = a.Neg().Grow(math.Ldexp(1, -random.IntN(110)))
		}
		product := exactFloat().Mul(a.Big(), b.Big())
		check("the product", a.Mul(b), product, product)
		size := exactFloat().Add(exactFloat().Abs(a.Big()), exactFloat().Abs(b.Big()))
		check("the sum", a.Add(b), exactFloat().Add(a.Big(), b.Big()), size)
		c := math.Ldexp(random.Float64()-0.5, (random.IntN(reach)-reach/2)/4)
		scaled := exactFloat().Mul(big.NewFloat(c), b.Big())
		size = exactFloat().Add(exactFloat().Abs(a.Big()), exactFloat().Abs(scaled))
		check("the scaled sum", a.AddScaled(c, b), exactFloat().Add(a.Big(), scaled), size)
		check("the conversion", DoubleFromBig(product), product, product)
	}
}

func TestRoundingOutsideTheRangeOfFloat64(t *testing.T) {
	const least = math.SmallestNonzeroFloat64
	for _, c := range []struct {
		a        Float
		down, up float64
	}{
		{Of(1).Ldexp(-5000), 0, least},
		{Of(1.25).Ldexp(-1073), 2 * least, 3 * least},
		{Of(0.1), 0.1, 0.1},
		{Of(1).Ldexp(5000), math.MaxFloat64, math.Inf(1)},
	} {
		if down, up := c.a.Float64Down(), c.a.Float64Up(); down != c.down || up != c.up {
			t.Errorf("%v is rounded to %v and %v, want %v and %v", c.a, down, up, c.down, c.up)
		}
	}
}
