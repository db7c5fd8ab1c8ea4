package isolated

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// randomRow returns a constant and a few terms, of alternating sign.
// In one row of three their sizes differ by up to 2^60.
func randomRow(random *rand.Rand, n, degree int) mpoly.Poly {
	spread := []uint{1, 1, 60}[random.IntN(3)]
	terms := make([]mpoly.Term, 3+random.IntN(4))
	for k := range terms {
		coef := big.NewInt(int64((1 + random.IntN(9)) * (1 - k%2*2)))
		terms[k].Coef = coef.Lsh(coef, random.UintN(spread))
		for range min(k, 1) * random.IntN(degree+2) {
			if terms[k].Degree() < degree {
				terms[k].Monomial = terms[k].Times(mpoly.Power(random.IntN(n), 1))
			}
		}
	}
	return mpoly.New(terms)
}

// The two methods share only the arithmetic. Where both finish, their lists are exactly equal.
func TestMethodsAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 6))
	compared, points := 0, 0
	for k := range 300 {
		n := 1 + k%3
		b := &block{at: make(Point, n)}
		for i := range n {
			b.unknowns = append(b.unknowns, i)
			b.square = append(b.square, randomRow(random, n, []int{9, 4, 2}[n-1]))
		}
		if slices.ContainsFunc(b.square, func(row mpoly.Poly) bool { return row.Degree() < 1 }) {
			continue
		}
		_ = work.Run(t.Context(), 2e7, func(m *work.Meter) {
			b.meter = m
			numeric, symbolic := b.numeric(), b.symbolic()
			agrees := len(numeric) == len(symbolic)
			for _, x := range numeric {
				agrees = agrees && slices.ContainsFunc(symbolic, func(y Point) bool {
					return slices.EqualFunc(x, y, func(a, b *Number) bool { return Compare(m, a, b) == 0 })
				})
			}
			if !agrees {
				t.Errorf("%v: %d numeric and %d symbolic solutions differ", b.square, len(numeric), len(symbolic))
			}
			compared++
			points += len(numeric)
		})
	}
	if compared < 150 || points < 100 {
		t.Errorf("only %d systems with %d solutions", compared, points)
	}
}
