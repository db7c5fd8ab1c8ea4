package solver_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/solver"
)

// chain has x_n^{m-1} = 1 and x_i = factor·x_{i+1}, by a mixed term that also allows x_i = 0.
func chain(order, n int, factor float64) (s *system, greatest []float64) {
	s, greatest = newSystem(order, n), make([]float64, n)
	s.b[n-1], greatest[n-1] = 1, 1
	s.add(1, n-1)
	for i := n - 2; i >= 0; i-- {
		s.add(1, i)
		s.add(-factor, i, i+1)
		greatest[i] = factor * greatest[i+1]
	}
	return s, greatest
}

func TestChains(t *testing.T) {
	for _, c := range []struct {
		order, n int
		factor   float64
	}{{3, 20_000, 1}, {4, 5000, 1.03125}, {3, 101, 10}, {3, 101, 0.1}, {256, 3, 1e100}, {256, 3, 1e-100}, {150, 40, 1e5}, {150, 40, 1e-5}} {
		s, want := chain(c.order, c.n, c.factor)
		r := s.solve(t, solver.Options{})
		checkCertified(t, "max", r.Max, want, 1e-12)
		checkCertified(t, "min", r.Min, append(make([]float64, c.n-1), 1), 0)
		s.checkProofs(t, r)
		if c.n < 200 {
			checkCertified(t, "max by Newton", s.solve(t, solver.Options{Method: solver.Newton}).Max, want, 2e-12)
		}
	}
}

func TestSolutionsOutsideTheRangeOfFloat64(t *testing.T) {
	huge, _ := chain(3, 5, 1e100)
	tiny, _ := chain(3, 5, 1e-100)
	for _, method := range []solver.Method{solver.Auto, solver.Newton, solver.Jacobi} {
		r := huge.solve(t, solver.Options{Method: method})
		if r.Min.Status != solver.Solved || r.Max.Status != solver.NotConverged || !strings.Contains(r.Max.Reason, "x1 is about 1e400") {
			t.Errorf("%s: got %s, %s: %s", method, r.Min.Status, r.Max.Status, r.Max.Reason)
		}
		x := tiny.solve(t, solver.Options{Method: method, Digits: 5}).Max
		if !x.Certified || x.X[0] != math.SmallestNonzeroFloat64 || x.Lower[0] != 0 || x.Decimal[0] != "1.0000e-400" {
			t.Errorf("%s: got %s, %v from %v, %q", method, x.Status, x.X, x.Lower, x.Decimal)
		}
	}
}

// x_i² = x_{i-1}·x_{i+1} between 1e-100 and 1e100: one block, with no part of it near the others.
func TestGeometricProgression(t *testing.T) {
	for _, n := range []int{5, 201, 2001} {
		s, want := newSystem(3, n), make([]float64, n)
		for i := range n {
			s.add(1, i)
			if want[i] = math.Pow(10, 200*float64(i)/float64(n-1)-100); i > 0 && i < n-1 {
				s.add(-1, i, i-1, i+1)
			}
		}
		s.b[0], s.b[n-1] = 1e-200, 1e200
		r := s.solve(t, solver.Options{})
		checkCertified(t, "max", r.Max, want, max(1e-13, 1e-17*float64(n*n)))
		s.checkProofs(t, r)
	}
}

// x_i^{m-1} = c·x_{i+1}^{m-1} around a cycle, on which the power method never settles.
func TestCyclesNearSingular(t *testing.T) {
	for _, order := range []int{2, 3, 100} {
		for _, n := range []int{2, 3, 500} {
			for _, gap := range []float64{0x1p-10, 0x1p-30, 0, -0x1p-30} {
				s, want := newSystem(order, n), make([]float64, n)
				for i := range n {
					s.add([]float64{2, 0.5, 1}[min(i, 2)], i)
					s.addUnmixed(-1, i, (i+1)%n)
					want[i] = math.Pow([]float64{1, 2, 1}[min(i, 2)]/(2*gap), 1/float64(order-1))
				}
				s.entries[1].Value, s.b[0] = gap-1, 1
				r := s.solve(t, solver.Options{})
				if gap > 0 {
					checkCertified(t, "max", r.Max, want, 1e-15*float64(n)/gap)
				} else if r.Class != solver.ZTensor || r.Min.Status != solver.NoSolution {
					t.Errorf("order %d, %d unknowns, gap %v: got %s, %s", order, n, gap, r.Class, r.Min.Status)
				}
				if gap != 0 { // that disproof is exact in x^[m-1], and its roots are rounded
					s.checkProofs(t, r)
				}
			}
		}
	}
}

func TestClasses(t *testing.T) {
	for equations, want := range map[string]solver.Class{
		"x^2 - y z = 1; y^2 - x z = 0; z^2 - x y = 0":        solver.ZTensor, // a Laplacian
		"2x^2 - 3x y = 1; 9y^2 - 4x^2 = 0":                   solver.ZTensor, // singular at (3, 2)
		"x^2 - 2y^2 = 1; 2y^2 - x^2 = 0":                     solver.ZTensor, // singular at (√2, 1)
		"x^2 - x y - y^2 = 1; y^2 + x y - x^2 = 0":           solver.NotZTensor,
		"x^2 - x y - y^2 = 1; 5y^2 - x^2 - x y - 0.7y^2 = 0": solver.MTensor,
		"x^2 - 2x y - y^2 = 1; 9y^2 - x^2 - x y = 0":         solver.MTensor,
		"x^3 - 2x y^2 = 1; 2y^3 - x^2 y = 0":                 solver.ZTensor, // singular at (√2, 1), with mixed terms
		"x^6 - 2x y^5 = 1; 2y^6 - x^5 y = 0":                 solver.ZTensor, // singular at (2^(1/5), 1), which only algebra sees
		"x^3 - 2^200 x y^2 = 1; 2^100 y^3 - x y^2 = 0":       solver.ZTensor, // singular at (2^100, 1)
		"x - 0.1y = 1; 0.1y - x = 1":                         solver.ZTensor, // singular at (0.1, 1)
		"x^2 - 0.7x y = 1; 0.7y^2 - x y = 0":                 solver.ZTensor, // singular at (0.7, 1)
		"-x^2 = 0; y^2 = 1":                                  solver.ZTensor,
	} {
		if r := parse(equations).solve(t, solver.Options{}); r.Class != want || r.Evidence.Reason == "" {
			t.Errorf("%s: the class is %s, want %s", equations, r.Class, want)
		}
	}
}

// x² − 2xy = −c, y² = 1 has the greatest root 1 + √(1−c).
func TestNegativeRightSideNearTheFold(t *testing.T) {
	for power := 1; power <= 40; power++ {
		gap := math.Ldexp(1, -power)
		s := parse("x^2 - 2x y = 0; y^2 = 1")
		s.b[0] = gap - 1
		r := s.solve(t, solver.Options{})
		checkCertified(t, "max", r.Max, []float64{1 + math.Sqrt(gap), 1}, 1e-15/math.Sqrt(gap))
		s.checkProofs(t, r)
		s.b[0] = -gap - 1
		if r := s.solve(t, solver.Options{}); r.Max.Status != solver.NoSolution || r.Min.Status != solver.NoSolution {
			t.Errorf("2^-%d past the fold: %s, %s", power, r.Max.Status, r.Max.Reason)
		}
	}
}

func TestZerosByCancellationAndExactDoubleRoots(t *testing.T) {
	for equations, want := range map[string][]float64{
		"x^2 - y^2 = -1; y^2 = 1":                {0, 1},
		"x^2 - y^2 = -2; y^2 = 2":                {0, math.Sqrt2},
		"2x - y = -3; y = 3":                     {0, 3},
		"x - y = -0.1; y = 0.1":                  {0, 0.1},
		"2x - y = -1; 2y - x = 2":                {0, 1},
		"x - y = -1; 3y = 3; 3z = 1":             {0, 1, 1.0 / 3},
		"x^2 - x y = 0; y^2 - z^2 = -1; z^2 = 1": {0, 0, 1},
		"a^2 - 2a b = -1; b^2 - 2b c = -1; c^2 - 2c d = -1; d^2 - 2d f = -1; f^2 = 1; 4g^2 - g h = 0; 3h^2 = 1": {1, 1, 1, 1, 1, 0.25 / math.Sqrt(3), 1 / math.Sqrt(3)},
	} {
		s := parse(equations)
		checkCertified(t, equations, s.solve(t, solver.Options{}).Max, want, 1e-15)
	}
}

// In each of these a wrong answer lies within rounding of satisfying the equation.
func TestNegativeRightSideIsNotMisledByRounding(t *testing.T) {
	for equations, want := range map[string][]float64{
		"x^100 - 0.5 x^99 y - y^100 = -1; y^100 = 1":                      {0.5, 1}, // x = 0 solves it too
		"x^4 - 0.0001 x^3 y - y^4 = -1; y^4 = 1":                          {0.0001, 1},
		"a^2 - 2a b = -1.0001; b^2 - 2b c = -1; c^2 - 2c d = -1; d^2 = 1": nil,
		"a^2 - 2a b = -2.00000001; b^2 - 2b c = -2; c^2 = 2":              nil, // b = √2 is a double root
		"x - y = -1; y = 1.000000000001":                                  {float64(1.000000000001) - 1, 1.000000000001},
	} {
		s := parse(equations)
		r := s.solve(t, solver.Options{})
		s.checkProofs(t, r)
		if want != nil {
			checkCertified(t, equations, r.Max, want, 1e-15)
		} else if r.Max.Status != solver.NoSolution {
			t.Errorf("%s: %s %v, want no solution", equations, r.Max.Status, r.Max.X)
		}
	}
}

// cycle has y_i − factor(i)·y_{i+1} = b_i, around a ring.
func cycle(order, n int, factor func(i int) float64) *system {
	s := newSystem(order, n)
	for i := range n {
		s.add(1, i)
		s.addUnmixed(-factor(i), i, (i+1)%n)
	}
	return s
}

// Fill that underflows, or an iterative solve, must not turn a tiny entry into a zero, nor spoil a step.
func TestSequencesKeepTinyEntries(t *testing.T) {
	ring := cycle(10, 400, func(int) float64 { return 0.1 })
	ring.b[398] = 1
	random, scattered := seeded(1), cycle(2, 6000, func(int) float64 { return 1e-4 })
	for i := range 2 * len(scattered.b) {
		scattered.add(-1e-4, i/2, random.IntN(len(scattered.b)))
	}
	scattered.b[0] = 1
	for _, s := range []*system{
		ring, scattered,
		parse("x1^3 - 1e-200 x2^3 = 0; x2^3 - 1e-200 x3^3 = 1; x3^3 - 1e-200 x1^3 = 0"),
		parse("1e200 x - 1e-200 y = 1e200; 1e-200 y - 1e-200 x = 0"),
		parse("1e-200 x - 1e-201 y = 1e-200; 1e200 y - 1e200 x = 0"),
	} {
		want := s.solve(t, solver.Options{}).Max.X
		for _, method := range []solver.Method{solver.Majorization, solver.Newton} {
			// With no mixed terms, one step of either method is exact.
			r := s.solve(t, solver.Options{Method: method, MaxIter: 1})
			checkCertified(t, "min", r.Min, want, 1e-12)
			checkCertified(t, "max", r.Max, want, 1e-12)
		}
	}
}

func TestRateOnALongCycle(t *testing.T) {
	for _, slowHalf := range []int{0, 1} {
		s := cycle(3, 1000, func(i int) float64 { return []float64{0.01, 1}[(i/500+slowHalf)%2] })
		for i := range s.b {
			s.b[i] = 1 + s.entries[2*i+1].Value
		}
		checkClose(t, "rate", []float64{*s.solve(t, solver.Options{Method: solver.Jacobi, MaxIter: 1}).Max.Rate}, []float64{0.1}, 1e-10)
	}
}

// b is made from a chosen x, so a solution exists and the maximal one is at least x.
func TestNegativeRightSidesAtRandom(t *testing.T) {
	none := 0
	forSeeds(t, 300, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		x := make([]float64, len(s.b))
		for i := range x {
			x[i] = 0.2 + 2*random.Float64()
		}
		s.b = s.tensor().Apply(x)
		r := s.solve(t, solver.Options{})
		s.checkProofs(t, r)
		checkCertified(t, "max", r.Max, s.solve(t, solver.Options{Method: solver.Jacobi}).Max.X, 1e-11)
		checkBelow(t, "maximality", x, r.Max.Upper)

		s.b[random.IntN(len(x))] -= 3
		best, jacobi := s.solve(t, solver.Options{}), s.solve(t, solver.Options{Method: solver.Jacobi})
		if best.Max.Status == solver.NoSolution {
			if none++; !strings.Contains(jacobi.Max.Reason, "would need a negative value") {
				t.Errorf("Jacobi's sequence did not turn negative: %s", jacobi.Max.Reason)
			}
		} else {
			checkCertified(t, "max", best.Max, jacobi.Max.X, 1e-10)
		}
	})
	if none < 30 {
		t.Errorf("only %d equations had no solution", none)
	}
}

// grid is a Poisson-type problem in the given number of dimensions, with its nodes in random order.
func grid(side, dimensions int) *system {
	n := int(math.Round(math.Pow(float64(side), float64(dimensions))))
	s, number := newSystem(3, n), seeded(1).Perm(n)
	for i := range n {
		s.add(float64(2*dimensions), number[i])
		s.b[number[i]] = 1
		for stride := 1; stride < n; stride *= side {
			for _, step := range []int{-1, 1} {
				if at := i/stride%side + step; at >= 0 && at < side {
					s.add(-1, number[i], number[i+step*stride])
				}
			}
		}
	}
	return s
}

// hypergraph is the Laplacian of random triples, plus a multiple of the identity.
func hypergraph(n int, shift float64) *system {
	s, random := newSystem(3, n), seeded(2)
	for range 3 * n {
		if e := []int{random.IntN(n), random.IntN(n), random.IntN(n)}; e[0] != e[1] && e[1] != e[2] && e[0] != e[2] {
			for k := range e {
				s.add(1, e[k])
				s.add(-1, e[k], e[(k+1)%3], e[(k+2)%3])
			}
		}
	}
	for i := range n {
		s.add(shift, i)
		s.b[i] = 0.1 + random.Float64()
	}
	return s
}

func denseSystem(order, n int) *system {
	s, random := newSystem(order, n), seeded(3)
	row := int(math.Round(math.Pow(float64(n), float64(order-1))))
	for i := range n {
		s.add(0.51*float64(row), i)
		s.b[i] = float64(i % 2)
		for k := range row {
			others := make([]int, order-1)
			for t := range others {
				others[t], k = k%n, k/n
			}
			s.add(-random.Float64(), i, others...)
		}
	}
	return s
}

// Each of these takes another path through the linear algebra.
func TestLargerProblems(t *testing.T) {
	for name, s := range map[string]*system{
		"line": grid(3000, 1), "square": grid(60, 2), "cube": grid(14, 3), "hypergraph": hypergraph(3000, 0.01),
		"dense matrix": denseSystem(2, 200), "dense, order 3": denseSystem(3, 30), "dense, order 5": denseSystem(5, 7),
	} {
		t.Run(name, func(t *testing.T) {
			r := s.solve(t, solver.Options{})
			if !r.Max.Certified || r.Max.Digits < 6 || !slices.Equal(r.Min.X, r.Max.X) {
				t.Fatalf("got %s, %s with %d digits: %s%s", r.Class, r.Max.Status, r.Max.Digits, r.Max.Reason, r.Max.Uncertified)
			}
			s.checkProofs(t, r)
			tol := math.Pow(10, float64(-r.Max.Digits)) + 1e-12
			checkCertified(t, "Newton", s.solve(t, solver.Options{Method: solver.Newton}).Max, r.Max.X, tol)
			paper := s.solve(t, solver.Options{Method: solver.Majorization, MaxIter: 3})
			if checkBelow(t, "the rising sequence", paper.Min.X, r.Max.Upper); paper.Max.Rate == nil || *paper.Max.Rate >= 1 {
				t.Errorf("the rate is %v, want one below 1", paper.Max.Rate)
			}
		})
	}
	if r := hypergraph(3000, 0).solve(t, solver.Options{}); r.Class != solver.ZTensor || r.Min.Status != solver.NoSolution {
		t.Errorf("a Laplacian gave %s, %s", r.Class, r.Min.Status)
	}
}

// planted has the exact solution x = 2^power, with whole weights that balance each row. The first row,
// and some others, have b > 0; in the rest the pull is all of the lead.
func planted(random *rand.Rand, order, n, reach int) (s *system, x []float64) {
	s, x = newSystem(order, n), make([]float64, n)
	power := make([]int, n)
	for i := range n {
		power[i] = random.IntN(2*reach+1) - reach
		power[0] = 0
		x[i] = math.Ldexp(1, power[i])
	}
	for i := range n {
		lead := 0.0
		for k := range 1 + random.IntN(3) {
			others, exponent := []int{random.IntN(n), random.IntN(n)}[:1+random.IntN(2)], 0
			if k == 0 {
				others[0] = random.IntN(max(i, 1)) // so that every row is fed
			}
			for _, j := range others {
				exponent += power[i] - power[j]
			}
			if weight := float64(1 + random.IntN(8)); i > 0 && slices.ContainsFunc(others, func(j int) bool { return j != i }) {
				s.add(-math.Ldexp(weight, exponent), i, others...)
				lead += weight
			}
		}
		if exponent := power[i] * (order - 1); i == 0 || random.IntN(5) == 0 && math.Abs(float64(exponent)) < 900 {
			s.b[i], lead = math.Ldexp(0x1p-20, exponent), lead+0x1p-20
		}
		s.add(lead, i)
	}
	return s, x
}

func TestPlantedSolutionsOfEverySize(t *testing.T) {
	forSeeds(t, 300, func(t *testing.T, random *rand.Rand) {
		s, want := planted(random, []int{3, 4, 30, 200}[random.IntN(4)], 2+random.IntN(40), []int{1, 30, 250}[random.IntN(3)])
		checkCertified(t, "max", s.solve(t, solver.Options{}).Max, want, 1e-10)
	})
}
