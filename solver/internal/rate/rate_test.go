package rate

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// randomPencil has rows that sum to at most 1 in the weights of P and L together, so its radius is at most 1.
func randomPencil(random *rand.Rand, n int) (pencil *Pencil, P, L *mat.Dense) {
	pencil, P, L = NewPencil(n, 0), mat.NewDense(n, n, nil), mat.NewDense(n, n, nil)
	for i := range n {
		P.Set(i, i, 1)
		for range random.IntN(4) {
			j, weight := random.IntN(n), 0.3*random.Float64()+0.03
			switch {
			case j == i:
				L.Set(i, i, L.At(i, i)+weight)
			case random.IntN(3) == 0:
				pencil.P.Append(j, weight)
				P.Set(i, j, P.At(i, j)-weight)
			default:
				pencil.L.Append(j, weight)
				L.Set(i, j, L.At(i, j)+weight)
			}
		}
		pencil.CloseRow(L.At(i, i))
	}
	return pencil, P, L
}

func TestRadiusIsThatOfTheEigenvalues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 1000 {
		pencil, P, L := randomPencil(random, 1+random.IntN(12))
		var quotient mat.Dense
		if err := quotient.Solve(P, L); err != nil {
			t.Fatal(err)
		}
		var eigen mat.Eigen
		eigen.Factorize(&quotient, mat.EigenNone)
		want := 0.0
		for _, v := range eigen.Values(nil) {
			want = max(want, cmplx.Abs(v))
		}
		// A computed eigenvalue of a nilpotent part can be far from 0, so a small radius is only known to be small.
		const small = 0.01
		got, found := pencil.Radius(t.Context())
		if !found || math.Abs(max(got, small)-max(want, small)) > 1e-11 {
			t.Fatalf("trial %d: the radius is %v (found: %v), want %v", trial, got, found, want)
		}
	}
}

// The radius of a cycle is the geometric mean of its weights. Here its Perron vector spans thousands of decades.
func TestRadiusOfAGradedCycle(t *testing.T) {
	for _, n := range []int{10, 1000, 8000} {
		for _, weights := range [][2]float64{{0.01, 1}, {1, 0.01}, {1e-8, 0.5}} {
			pencil := NewPencil(n, n)
			for i := range n {
				pencil.L.Append((i+1)%n, weights[2*i/n])
				pencil.CloseRow(0)
			}
			want := math.Sqrt(weights[0] * weights[1])
			if got, found := pencil.Radius(t.Context()); !found || math.Abs(got-want) > 1e-9 {
				t.Errorf("%d rows with the weights %v: the radius is %v (found: %v), want %v", n, weights, got, found, want)
			}
		}
	}
}
