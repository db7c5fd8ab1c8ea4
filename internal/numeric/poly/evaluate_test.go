package poly

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mtensor/internal/numeric/wide"
)

func TestStreamOwnsUpToCancellation(t *testing.T) {
	const n = 17
	for _, c := range []struct{ positive, least, most float64 }{{0, Roundoff, 6 * Roundoff}, {0.29, 1e-14, 1e-12}, {0.1 + 0.2, 0.1, 1}} {
		values := make([]float64, n*n*n*n)
		values[1], values[n], values[n*n] = -0.1, -0.2, c.positive // the three places of x1²·x2 in row 1
		s, _ := NewStream(4, n, false)
		if err := s.Write(values); err != nil {
			t.Fatal(err)
		}
		if a, err := s.Build(); err != nil || a.MergeError() < c.least || a.MergeError() > c.most {
			t.Errorf("with %v the merge error is %g (%v)", c.positive, a.MergeError(), err)
		}
	}
}

// BenchmarkSparseRows passes over a random hypergraph of order 3 with a million monomials.
func BenchmarkSparseRows(b *testing.B) {
	const n = 100_000
	random := rand.New(rand.NewPCG(1, 1))
	builder, _ := NewBuilder(3, n)
	for range 10 * n {
		_ = builder.Add([]int{random.IntN(n), random.IntN(n), random.IntN(n)}, -1)
	}
	t, err := builder.Build()
	if err != nil {
		b.Fatal(err)
	}
	x, slots := t.PointAt(slices.Repeat([]wide.Float{wide.Of(2)}, n)), make([]float64, 1000)
	for name, row := range map[string]func(i int){
		"pull":    func(i int) { t.Pull(i, x, All) },
		"weights": func(i int) { t.Weights(i, x, All, slots) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for i := range n {
					row(i)
				}
			}
		})
	}
}
