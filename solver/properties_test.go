package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func forSeeds(t *testing.T, count int, check func(t *testing.T, random *rand.Rand)) {
	for seed := range count {
		if !t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { check(t, seeded(uint64(seed))) }) {
			return
		}
	}
}

// checkBelow allows for the rounding of two computed vectors.
func checkBelow(t *testing.T, claim string, low, high []float64) {
	t.Helper()
	for i := range low {
		if low[i] > high[i]*(1+1e-13) {
			t.Fatalf("%s fails in x%d: %v > %v", claim, i+1, low[i], high[i])
		}
	}
}

// randomP moves a random share of each entry of M into Q, and adds to the diagonal.
func (s *system) randomP(random *rand.Rand) solver.Options {
	p := newSystem(2, len(s.b))
	for index, value := range s.tensor().Entries() {
		if i, j := index[0], index[1]; j == index[len(index)-1] && i == j {
			p.add(value*(1+random.Float64()), i)
		} else if j == index[len(index)-1] {
			p.add(value*random.Float64(), i, j)
		}
	}
	return solver.Options{P: p.tensor()}
}

// splittings lists a random P and the paper's methods.
func (s *system) splittings(random *rand.Rand) []solver.Options {
	options := []solver.Options{s.randomP(random)}
	for _, method := range paperMethods() {
		options = append(options, solver.Options{Method: method})
	}
	return options
}

func TestSequencesAreMonotoneAndEncloseEverySolution(t *testing.T) {
	forSeeds(t, 120, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		e := s.equation()
		solutions := must(must(e.Solutions(t.Context())).List(t.Context(), 0, 200))
		best := must(e.Solve(t.Context(), solver.Options{}))
		for _, opt := range s.splittings(random) {
			opt.Trace, opt.MaxIter = true, 20_000
			r := must(e.Solve(t.Context(), opt))
			checkCertified(t, "min", r.Min, best.Min.X, 2e-12)
			checkCertified(t, "max", r.Max, best.Max.X, 2e-12)
			s.checkSide(t, r.Min.Trace, -1)
			s.checkSide(t, r.Max.Trace, 1)
			// A sequence holds back any entry that would go the wrong way, so its trace is monotone whatever
			// the step does. The theorems are checked on the step itself.
			for _, x := range fromBothEnds(r.Min.Trace) {
				next := bareStep(t, e, opt, solver.StageMin, x)
				checkBelow(t, "rising", x, next)
				for _, solution := range solutions {
					checkBelow(t, "enclosure from below", next, solution)
				}
			}
			for _, x := range fromBothEnds(r.Max.Trace) {
				next := bareStep(t, e, opt, solver.StageMax, x)
				checkBelow(t, "falling", next, x)
				for _, solution := range solutions {
					checkBelow(t, "enclosure from above", solution, next)
				}
			}
		}
	})
}

// bareStep returns the method's step from x, with nothing done to keep it monotone.
func bareStep(t *testing.T, e *solver.Equation, opt solver.Options, toward solver.Stage, x []float64) []float64 {
	t.Helper()
	step, err := e.Explain(t.Context(), opt, toward, x)
	if err != nil || step.NextX == nil {
		t.Fatalf("no step from %v: %v", x, err)
	}
	return step.NextX
}

// fromBothEnds returns the first few iterates, and the last.
func fromBothEnds(trace [][]float64) [][]float64 {
	return append(slices.Clone(trace[:min(len(trace), 6)]), trace[len(trace)-1])
}

func TestTheStepIsIncreasing(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		e := s.equation()
		low, high := make([]float64, len(s.b)), make([]float64, len(s.b))
		for i := range low {
			low[i] = float64(random.IntN(2)) * random.ExpFloat64()
			high[i] = low[i] + float64(random.IntN(2))*random.ExpFloat64()
		}
		for _, opt := range s.splittings(random) {
			checkBelow(t, "φ(low) ≤ φ(high)",
				bareStep(t, e, opt, solver.StageMin, low), bareStep(t, e, opt, solver.StageMin, high))
		}
	})
}

// checkSide requires sign·(A x^{m-1} − b) ≥ 0 to within rounding, for the first few vectors.
func (s *system) checkSide(t *testing.T, vectors [][]float64, sign float64) {
	t.Helper()
	for k, x := range vectors[:min(len(vectors), 12)] {
		residual, size := make([]float64, len(x)), make([]float64, len(x))
		for _, e := range s.entries {
			term := e.Value
			for _, j := range e.Index[1:] {
				term *= x[j]
			}
			residual[e.Index[0]] += term
			size[e.Index[0]] += math.Abs(term)
		}
		for i := range x {
			if sign*(residual[i]-s.b[i]) < -1e-12*size[i]-1e-300 {
				t.Fatalf("vector %d is on the wrong side in row %d: %v against %v", k, i+1, residual[i], s.b[i])
			}
		}
	}
}

func TestSmallerQIsTermwiseNoSlower(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		run := func(opt solver.Options) *solver.Result {
			opt.Trace, opt.MaxIter = true, 25
			return s.solve(t, opt)
		}
		jacobi, whole := run(solver.Options{Method: solver.Jacobi}), run(solver.Options{Method: solver.Majorization})
		lower, upper := run(solver.Options{Method: solver.GaussSeidel}), run(solver.Options{Method: solver.GaussSeidelUpper})
		for _, pair := range [][2]*solver.Result{{jacobi, lower}, {jacobi, upper}, {lower, whole}, {upper, whole}, {run(s.randomP(random)), whole}} {
			slow, fast := pair[0], pair[1]
			for k := range min(len(slow.Min.Trace), len(fast.Min.Trace)) {
				checkBelow(t, "Theorem 10", slow.Min.Trace[k], fast.Min.Trace[k])
			}
			for k := range min(len(slow.Max.Trace), len(fast.Max.Trace)) {
				checkBelow(t, "Theorem 13", fast.Max.Trace[k], slow.Max.Trace[k])
			}
		}
	})
}

func TestNewtonFallsQuickly(t *testing.T) {
	forSeeds(t, 300, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		best, r := s.solve(t, solver.Options{}), s.solve(t, solver.Options{Method: solver.Newton, Trace: true, MaxIter: 15})
		checkCertified(t, "min", r.Min, best.Min.X, 2e-12)
		checkCertified(t, "max", r.Max, best.Max.X, 2e-12)
		s.checkSide(t, r.Min.Trace, 1)
		s.checkSide(t, r.Max.Trace, 1)
		e := s.equation()
		for _, x := range r.Max.Trace {
			next := bareStep(t, e, solver.Options{Method: solver.Newton}, solver.StageMax, x)
			checkBelow(t, "falling", next, x)
			checkBelow(t, "staying above", best.Max.X, next)
		}
	})
}

func TestProofsHoldInExactArithmetic(t *testing.T) {
	outcomes := map[string]int{}
	forSeeds(t, 2400, func(t *testing.T, random *rand.Rand) {
		order := []int{2, 3, 3, 4, 5, 9, 40}[random.IntN(7)]
		gap := math.Pow(10, -9*random.Float64())
		share := []func() float64{
			func() float64 { return 1 - gap },
			func() float64 { return 1 + gap },
			func() float64 { return 0.3 + 1.5*random.Float64() },
		}[random.IntN(3)]
		s := randomSystem(random, order, 1+random.IntN(8), share)
		r := s.solve(t, solver.Options{})
		s.checkProofs(t, r)
		outcomes[fmt.Sprint(r.Class, " ", r.Min.Status, " ", r.Min.Certified, " ", r.Max.Certified)]++
		if !r.Answered() {
			t.Errorf("no answer: %s %s %s", r.Evidence.Reason, r.Min.Reason, r.Max.Reason)
		}
	})
	for _, outcome := range []string{"m-tensor solved true true", "z-tensor solved true false", "z-tensor no-solution false false"} {
		if outcomes[outcome] < 50 || len(outcomes) != 3 {
			t.Fatalf("the outcomes were %v", outcomes)
		}
	}
}

// For a Z-tensor the rising sequence is bounded exactly when there is a solution (Remark 4).
func TestExistenceAgreesWithTheRisingSequence(t *testing.T) {
	forSeeds(t, 300, func(t *testing.T, random *rand.Rand) {
		s := randomSystem(random, 3, 1+random.IntN(6), func() float64 { return []float64{0.4, 3}[random.IntN(2)] })
		x, diagonal := make([]float64, len(s.b)), make([]float64, len(s.b))
		for step := 0; step < 20_000 && slices.Max(x) < 1e50; step++ {
			y := slices.Clone(s.b)
			for _, e := range s.entries {
				if e.Value > 0 {
					diagonal[e.Index[0]] = e.Value
				} else {
					y[e.Index[0]] -= e.Value * x[e.Index[1]] * x[e.Index[2]]
				}
			}
			for i := range x {
				x[i] = math.Sqrt(y[i] / diagonal[i])
			}
		}
		if r := s.solve(t, solver.Options{}); slices.Max(x) < 1e50 {
			checkCertified(t, "min", r.Min, x, 1e-11)
		} else if r.Min.Status != solver.NoSolution || r.Max.Status != solver.NoSolution {
			t.Errorf("the sequence is unbounded, but the status is %s", r.Min.Status)
		}
	})
}

// On each subset, the falling Jacobi sequence of the subtensor finds the only candidate with that support.
func TestSolutionsAgreeWithBruteForce(t *testing.T) {
	forSeeds(t, 80, func(t *testing.T, random *rand.Rand) {
		s := randomSystem(random, 3, 2+random.IntN(4), func() float64 { return 0.2 + 0.4*random.Float64() })
		start := s.solve(t, solver.Options{Method: solver.Jacobi, Trace: true, MaxIter: 1}).Max.Trace[0]
		want := map[int][]float64{}
		for subset := range 1 << len(s.b) {
			if x, isSolution := s.jacobiOn(subset, start); isSolution {
				want[subset] = x
			}
		}
		got := must(must(s.equation().Solutions(t.Context())).List(t.Context(), 0, 100))
		if len(got) != len(want) {
			t.Fatalf("%d solutions, want %d", len(got), len(want))
		}
		for _, x := range got {
			subset := 0
			for i := range x {
				if x[i] > 0 {
					subset |= 1 << i
				}
			}
			checkClose(t, "solution", x, want[subset], 1e-12)
			delete(want, subset)
		}
	})
}

func (s *system) jacobiOn(subset int, start []float64) (x []float64, isSolution bool) {
	x = slices.Clone(start)
	y, diagonal := make([]float64, len(x)), make([]float64, len(x))
	for range 1500 {
		copy(y, s.b)
		for _, e := range s.entries {
			if e.Value > 0 {
				diagonal[e.Index[0]] = e.Value
			} else {
				y[e.Index[0]] -= e.Value * x[e.Index[1]] * x[e.Index[2]]
			}
		}
		for i := range x {
			x[i] = float64(subset>>i&1) * math.Sqrt(y[i]/diagonal[i])
		}
	}
	for i := range x {
		if inside := subset>>i&1 == 1; inside && x[i] < 1e-12 || !inside && y[i] > 0 {
			return nil, false
		}
	}
	return x, true
}

// Powers of two scale the entries exactly, so the answer must change by the scaling alone.
func TestRenumberingAndScaling(t *testing.T) {
	forSeeds(t, 600, func(t *testing.T, random *rand.Rand) {
		order := []int{2, 3, 3, 4, 6, 120}[random.IntN(6)]
		s := randomSystem(random, order, 1+random.IntN(8), func() float64 { return 0.3 + 0.9*random.Float64() })
		n, reach := len(s.b), min(340, 420/(order-1))
		number, rowPower, power := random.Perm(n), make([]int, n), make([]int, n)
		changed := newSystem(order, n)
		for i := range n {
			rowPower[i], power[i] = random.IntN(1001)-500, random.IntN(2*reach+1)-reach
			changed.b[number[i]] = math.Ldexp(s.b[i], rowPower[i])
		}
		for _, e := range s.entries {
			index, exponent := []int{number[e.Index[0]]}, rowPower[e.Index[0]]
			for _, j := range e.Index[1:] {
				index, exponent = append(index, number[j]), exponent-power[j]
			}
			changed.entries = append(changed.entries, problem.Entry{Index: index, Value: math.Ldexp(e.Value, exponent)})
		}
		before, after := s.solve(t, solver.Options{}), changed.solve(t, solver.Options{})
		changed.checkProofs(t, after)
		if before.Class != after.Class || before.Min.Status != after.Min.Status || before.Max.Status != after.Max.Status {
			t.Fatalf("%s, %s, %s became %s, %s, %s: %s", before.Class, before.Min.Status, before.Max.Status, after.Class, after.Min.Status, after.Max.Status, after.Min.Reason)
		}
		for _, pair := range [][2]solver.Extreme{{before.Min, after.Min}, {before.Max, after.Max}} {
			if pair[0].Status == solver.Solved {
				want := make([]float64, n)
				for i, x := range pair[0].X {
					want[number[i]] = math.Ldexp(x, power[i])
				}
				checkCertified(t, "scaled", pair[1], want, math.Pow(10, float64(-pair[0].Digits)))
			}
		}
	})
}

// The rate is checked against the eigenvalues of the paper's formula for the derivative of Jacobi's step.
func TestRateIsTheSpectralRadius(t *testing.T) {
	forSeeds(t, 60, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		n, diagonal := len(s.b), make([]float64, len(s.b))
		for i := range s.b {
			s.b[i] += 0.1
		}
		for _, e := range s.entries {
			diagonal[e.Index[0]] += max(0, e.Value)
		}
		a, r := s.tensor(), s.solve(t, solver.Options{Method: solver.Jacobi})
		derivative := mat.NewDense(n, n, nil)
		for _, e := range s.entries {
			for at, j := range e.Index[1:] {
				term := -min(0, e.Value) / float64(a.Order()-1) / diagonal[e.Index[0]] / math.Pow(r.Max.X[e.Index[0]], float64(a.Order()-2))
				for other, k := range e.Index[1:] {
					if other != at {
						term *= r.Max.X[k]
					}
				}
				derivative.Set(e.Index[0], j, derivative.At(e.Index[0], j)+term)
			}
		}
		var eigen mat.Eigen
		eigen.Factorize(derivative, mat.EigenNone)
		want := 0.0
		for _, v := range eigen.Values(nil) {
			want = max(want, math.Hypot(real(v), imag(v)))
		}
		if math.Abs(*r.Max.Rate-want) > 1e-9 || *r.Min.Rate != *r.Max.Rate {
			t.Errorf("the rates are %v and %v, want %v", *r.Min.Rate, *r.Max.Rate, want)
		}
	})
}
