package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func wholeNumbers(random *rand.Rand, n int) []float64 {
	v := make([]float64, n)
	for k := range v {
		v[k] = float64(random.IntN(2001) - 1000)
	}
	return v
}

// On whole numbers every order of summation is exact, so this build's kernels, the portable ones
// and the definition must agree to the last bit.
func TestKernelsAgree(t *testing.T) {
	t.Log("vector kernels:", hasVectors())
	random := rand.New(rand.NewPCG(1, 1))
	for n := range 90 {
		c, x, before := wholeNumbers(random, n*(n+1)/2), wholeNumbers(random, n), wholeNumbers(random, n+3)
		form, dot, want, next := 0.0, 0.0, slices.Clone(before), 0
		for j := range n {
			dot += x[j] * before[j]
			for k := j; k < n; k, next = k+1, next+1 {
				form += c[next] * x[j] * x[k]
				want[j] += 3 * c[next] * x[k]
				want[k] += 3 * c[next] * x[j]
			}
		}
		if Dot(x, before) != dot || portableDot(x, before) != dot {
			t.Errorf("n = %d: a dot product is wrong", n)
		}
		if Triangle(c, x) != form || portableTriangle(c, x) != form {
			t.Errorf("n = %d: a quadratic form is wrong", n)
		}
		type gradientKernel func(c, x, gradient []float64, weight float64) float64
		for _, kernel := range []gradientKernel{TriangleGradient, portableTriangleGradient} {
			if got := slices.Clone(before); kernel(c, x, got, 3) != form || !slices.Equal(got, want) {
				t.Errorf("n = %d: the gradient is %v, want %v", n, got, want)
			}
		}
	}
}

func TestPositivePartFindsEveryException(t *testing.T) {
	isPlain := map[float64]bool{
		0: true, -1e308: true,
		5e-324: false, math.Inf(-1): false, math.Inf(1): false, math.NaN(): false,
	}
	for n := 1; n < 40; n++ {
		for k := range n {
			for value, plain := range isPlain {
				v := slices.Repeat([]float64{-1}, n)
				v[k] = value
				if (PositivePart(v) == 0) != plain || (portablePositivePart(v) == 0) != plain {
					t.Fatalf("%v in place %d of %d gives %v", value, k, n, PositivePart(v))
				}
			}
		}
	}
}

// BenchmarkTriangles passes over 100 MB of triangles, as large as those of packed tensors of order 3, 4 and 5.
func BenchmarkTriangles(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	c := wholeNumbers(random, 12_500_000)
	for _, n := range []int{300, 52, 18} {
		x, gradient, size := wholeNumbers(random, n), make([]float64, n), n*(n+1)/2
		for name, kernel := range map[string]func(c []float64){
			"value":    func(c []float64) { Triangle(c, x) },
			"gradient": func(c []float64) { TriangleGradient(c, x, gradient, 1) },
			"portable": func(c []float64) { portableTriangleGradient(c, x, gradient, 1) },
		} {
			b.Run(fmt.Sprint(name, n), func(b *testing.B) {
				b.SetBytes(8 * int64(len(c)))
				for b.Loop() {
					for rest := c; len(rest) >= size; rest = rest[size:] {
						kernel(rest)
					}
				}
			})
		}
	}
}
