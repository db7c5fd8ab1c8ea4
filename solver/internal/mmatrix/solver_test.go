package mmatrix

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/mtensor/internal/numeric/wide"
)

// randomZ returns a Z-matrix whose rows sum to margin times their weights, and the same as a dense matrix.
func randomZ(random *rand.Rand, n, perRow int, margin float64) (*Matrix, *mat.Dense) {
	m, dense := &Matrix{}, mat.NewDense(n, n, nil)
	for i := range n {
		sum := 0.0
		for range 1 + random.IntN(perRow) {
			j, weight := random.IntN(n), 0.1+random.Float64()
			m.Append(j, weight)
			dense.Set(i, j, dense.At(i, j)-weight)
			sum += weight
		}
		m.CloseRow(sum * (1 + margin))
		dense.Set(i, i, dense.At(i, i)+m.Diagonal[i])
	}
	return m, dense
}

func TestEveryStrategyAgreesWithGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 60 {
		n := 1 + random.IntN(80)
		m, dense := randomZ(random, n, 1+random.IntN(8), 0.05)
		b := make([]float64, n)
		for i := range b {
			b[i] = random.Float64()
		}
		var want mat.VecDense
		if err := want.SolveVec(dense, mat.NewVecDense(n, b)); err != nil {
			t.Fatal(err)
		}
		check := func(name string, x []float64, positive bool, err error) {
			if err != nil || !positive || !mat.EqualApprox(mat.NewVecDense(n, x), &want, 1e-10) {
				t.Errorf("trial %d, %s: M-matrix %v, error %v, or a wrong solution", trial, name, positive, err)
			}
		}
		for name, choose := range map[string]func(s *Solver){
			"natural order": func(*Solver) {},
			"diagonal":      func(s *Solver) { s.strategy = iterateDiagonal },
			"band order":    func(s *Solver) { s.strategy = iterateDiagonal; s.PreferElimination() },
			"incomplete": func(s *Solver) {
				s.envelope.plan(m, m.Pattern.BandOrder())
				s.strategy, s.incomplete = iterateIncomplete, newIncomplete(m, s.envelope.order, s.envelope.place)
			},
		} {
			var s Solver
			s.Use(m)
			choose(&s)
			x := slices.Clone(b)
			positive, err := s.Factor(t.Context())
			if err == nil {
				err = s.Solve(t.Context(), x, 1e-13)
			}
			check(name, x, positive, err)
		}
		system, x := NewSystem(m), wide.Vector(b)
		positive, err := system.Factor(t.Context())
		if err == nil {
			err = system.Solve(t.Context(), x)
		}
		for i := range x {
			b[i] = x[i].Float64()
		}
		check("blocks", b, positive, err)
	}
}

func TestPivotsTellAnMMatrix(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		margin := math.Copysign(1e-9, random.Float64()-0.5)
		m, _ := randomZ(random, 1+random.IntN(30), 4, margin)
		if positive, err := NewSystem(m).Factor(t.Context()); err != nil || positive != (margin > 0) {
			t.Fatalf("with row sums of %g the answer is %v, %v", margin, positive, err)
		}
	}
}
