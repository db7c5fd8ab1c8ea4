package solver_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/mtensor/solver"
)

func (s *system) analyze(t *testing.T, method solver.Method) *solver.Analysis {
	t.Helper()
	return must(s.equation().Analyze(t.Context(), solver.Options{Method: method}))
}

func holding(c *solver.Convergence) string {
	letters := ""
	for k, condition := range c.Conditions {
		if *condition.Holds {
			letters += string(rune('a' + k))
		}
	}
	return letters
}

// Examples 2 and 3 print I = {1,2} for the falling sequence. By Theorem 15's definition it is empty.
func TestAnalysisOfExamplesTwoAndThree(t *testing.T) {
	for _, order := range []int{4, 10, 60} {
		a := must(exampleThree(order).equation().Analyze(t.Context(), solver.Options{Method: solver.Jacobi, Start: []float64{3, 1}}))
		got := fmt.Sprint(a.ZeroRows, a.Rising.K0, a.Rising.Zeros, a.Rising.Kept, a.Rising.ChangedAt, a.Falling.K0, a.Falling.Zeros, a.Falling.Kept)
		if want := "[1] 1 [1] [2] [0 1] 0 [] [1 2]"; got != want || holding(a.Falling) != "d" || !*a.Falling.Linear.Holds || !*a.Positive.Holds || !*a.Sparsest.Holds {
			t.Errorf("order %d: got %s with conditions %q, want %s with d", order, got, holding(a.Falling), want)
		}
		rate := float64(order-2) / float64(order-1)
		checkClose(t, "rates", []float64{*a.Falling.Rate, *a.Falling.ObservedRate, *a.Rising.Rate, *a.Rising.ObservedRate}, []float64{rate, rate, 0, 0}, 1e-5)
	}
	reduced, b, err := exampleThree(4).equation().Reduced([]int{2})
	if err != nil || reduced.Dim() != 1 || reduced.Apply([]float64{2})[0] != 8 || b[0] != 1 {
		t.Errorf("the reduced equation is not x2³ = 1 (%v)", err)
	}
}

func TestEachConditionHoldsAndFails(t *testing.T) {
	for _, c := range []struct {
		equations string
		method    solver.Method
		want      string
	}{
		{"2x^2 - x y = 1; 2y^2 - x y = 1", solver.Jacobi, "abd"},
		{"2x^2 - y^2 = 1; 2y^2 - z^2 = 0; 2z^2 - x^2 = 0", solver.Jacobi, "b"},
		{"2x^2 - y^2 = 1; 2y^2 - z^2 = 0; 2z^2 - x^2 = 0", solver.Majorization, "a"},
		{"x^2 - y^2 = 0; y^2 - z^2 = 0; z^2 = 1", solver.Jacobi, "c"},
		{"x^2 = 1; y^2 - x^2 = 0", solver.GaussSeidel, "acd"},
		{"x^2 - x y = 0; y^2 - y z = 0; z^2 = 1", solver.Jacobi, ""},
	} {
		falling := parse(c.equations).analyze(t, c.method).Falling
		if got := holding(falling); got != c.want || !*falling.Linear.Holds || *falling.Rate >= 1 {
			t.Errorf("%s by %s: conditions %q, want %q", c.equations, c.method, got, c.want)
		}
	}
}

func TestNoPromiseOutsideTheTheorems(t *testing.T) {
	doubleRoot := must(parse("x1^2 - 2 x1 x2 = -1; x2^2 = 1").equation().Analyze(t.Context(), solver.Options{Method: solver.Jacobi, MaxIter: 100}))
	if f := doubleRoot.Falling; holding(f) != "d" || *f.Linear.Holds || *f.Rate < 1-1e-9 || doubleRoot.Rising != nil || doubleRoot.Sparsest.Holds != nil {
		t.Errorf("at a double root: %+v", f)
	}
	fading := parse("2x^2 - y^2 = 0; 2y^2 - x^2 = 0; z^2 = 1").analyze(t, solver.Jacobi)
	if f := fading.Falling; *f.Linear.Holds || f.Rate != nil || math.Abs(*f.ObservedRate-math.Sqrt(0.5)) > 1e-9 || *fading.Positive.Holds {
		t.Errorf("with zeros that are only approached: %+v", f)
	}
	cascade := parse("x^2 = 0; y^2 - x z = 0; z^2 = 1").analyze(t, solver.Jacobi).Falling
	if cascade.K0 != 2 || !slices.Equal(cascade.ChangedAt, []int{1, 2, 0}) {
		t.Errorf("zeros appear at steps %v with k0 = %d, want 1, 2 and k0 = 2", cascade.ChangedAt, cascade.K0)
	}
}

func TestSpectralRadiusOfMatrices(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, random *rand.Rand) {
		s := randomSystem(random, 2, 1+random.IntN(7), func() float64 { return 0.3 + 2*random.Float64() })
		radius, n := s.analyze(t, solver.Jacobi).Radius, len(s.b)
		b := mat.NewDense(n, n, nil)
		for i := range n {
			b.Set(i, i, radius.Shift)
		}
		for _, e := range s.entries {
			b.Set(e.Index[0], e.Index[1], b.At(e.Index[0], e.Index[1])-e.Value)
		}
		var eigen mat.Eigen
		eigen.Factorize(b, mat.EigenNone)
		want := 0.0
		for _, v := range eigen.Values(nil) {
			want = max(want, real(v))
		}
		checkClose(t, "bracket", []float64{radius.Lower + 1, radius.Upper + 1}, []float64{want + 1, want + 1}, 1e-12)
	})
	// The power method cycles on this B, whose radius is (2·4·8)^(1/3).
	r := parse("5x^2 - 2y^2 = 1; 5y^2 - 4z^2 = 1; 5z^2 - 8x^2 = 1").analyze(t, solver.Auto).Radius
	if r.Shift != 5 || r.Lower > 4 || r.Upper < 4 || r.Upper-r.Lower > 1e-12 {
		t.Errorf("got %+v, want a narrow bracket of 4", r)
	}
}

func TestWorkedStepsAreThoseOfTheTrace(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		e := s.equation()
		for _, opt := range []solver.Options{s.randomP(random), {Method: solver.GaussSeidel}, {Method: solver.Newton}} {
			opt.Trace, opt.MaxIter = true, 3
			trace := must(e.Solve(t.Context(), opt)).Max.Trace
			for k := 1; k < len(trace); k++ {
				w := must(e.Explain(t.Context(), opt, solver.StageMax, trace[k-1]))
				checkClose(t, "next x", w.NextX, trace[k], 1e-13)
				for i, row := range w.P {
					if got := floats.Dot(row, w.NextY); math.Abs(got-w.Right[i]) > 1e-12*row[i]*w.NextY[i] {
						t.Fatalf("%s, row %d: P·y = %v, but the right side is %v", w.Method, i+1, got, w.Right[i])
					}
					if w.Method != solver.Newton && !floats.EqualApprox(floats.SubTo(make([]float64, len(row)), row, w.Q[i]), w.M[i], 1e-14) {
						t.Fatalf("row %d: P − Q is not M", i+1)
					}
				}
			}
		}
	})
}

func TestCompare(t *testing.T) {
	s := parse("3x^2 - y^2 - x z = 1; 3y^2 - x^2 - z^2 = 0; 3z^2 - y^2 = 1")
	runs := must(s.equation().Compare(t.Context(), s.randomP(seeded(1))))
	steps := map[solver.Method]int{}
	for _, run := range runs {
		errs := run.Max.TraceErrors
		if steps[run.Method] = run.Max.Iterations; len(errs) != run.Max.Iterations+1 || errs[len(errs)-1] > 1e-12 || run.Max.Work <= 0 || run.Max.Trace != nil {
			t.Errorf("%s: %d errors for %d steps, and work %d", run.Method, len(errs), run.Max.Iterations, run.Max.Work)
		}
	}
	if len(steps) != 6 || !slices.IsSorted([]int{steps[solver.Newton], steps[solver.Majorization], steps[solver.GaussSeidel], steps[solver.Jacobi]}) {
		t.Errorf("the steps were %v", steps)
	}
}

func TestOwnP(t *testing.T) {
	// The paper's example of a permitted splitting of a Z-matrix.
	e := parse("-x = 0; -3x + 2y - 2z = 1; -3y + 4z = 0").equation()
	try := func(p string) (*solver.Result, error) {
		return e.Solve(t.Context(), solver.Options{P: parse(p).tensor()})
	}
	checkClose(t, "min", must(try("2x = 0; -x + 3y - z = 0; -2y + 5z = 0")).Min.X, []float64{0, 2, 1.5}, 2e-12)
	for p, want := range map[string]string{
		"2x + y = 0; 3y = 0; 5z = 0": "P(1,2) = 1 is positive",
		"2x = 0; y = 0; 5z = 0":      "P(2,2) = 1 is less than M(2,2) = 2",
		"2x - z = 0; 3y = 0; 5z = 0": "P(1,3) = -1 is less than M(1,3) = 0",
		"-0.5x = 0; 3y = 0; 5z = 0":  "P(1,1) = -0.5 is not positive",
		"2x = 0; 3y = 0":             "must be a 3 by 3 matrix",
	} {
		var refusal *solver.SplittingError
		if _, err := try(p); !errors.As(err, &refusal) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", p, err, want)
		}
	}
	singular := parse("x - y = 1; y - x = 0")
	if _, err := singular.equation().Solve(t.Context(), solver.Options{P: singular.tensor()}); err == nil || !strings.Contains(err.Error(), "not a nonsingular M-matrix") {
		t.Errorf("a singular P gave %v", err)
	}
}

func TestSweepIsMonotone(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		index := []int{random.IntN(len(s.b)) + 1}
		for k := s.order * random.IntN(2); k > 1; k-- {
			index = append(index, []int{index[0], random.IntN(len(s.b)) + 1}[random.IntN(2)])
		}
		e := s.equation()
		path := must(e.Sweep(t.Context(), index, solver.PathOptions{}))
		for path.Boundary != nil && path.Points[0].Value <= *path.Boundary+1e-9*math.Abs(*path.Boundary) {
			path.Points = path.Points[1:]
		}
		if len(index) > 1 {
			slices.Reverse(path.Points)
		}
		for k, point := range path.Points[1:] {
			checkBelow(t, "Corollary 4", path.Points[k].Min, point.Min)
			checkBelow(t, "Corollary 7", path.Points[k].Max, point.Max)
		}
		if path.Boundary != nil && *path.Boundary != 0 {
			for shift, want := range map[float64]solver.Class{1e-8: solver.MTensor, -1e-8: solver.ZTensor} {
				near := must(e.With(index, *path.Boundary+shift*math.Abs(*path.Boundary)))
				if got := must(near.Solve(t.Context(), solver.Options{})).Class; got != want {
					t.Errorf("%g from the boundary the class is %s", shift, got)
				}
			}
		}
	})
}

func TestASweepTakesRoundValuesInItsRange(t *testing.T) {
	e, entry := parse("2x - y = 1; 2y - x = 2").equation(), []int{1, 2}
	var got []string
	for _, p := range must(e.Sweep(t.Context(), entry, solver.PathOptions{From: new(-5.0), To: new(-3.0), Points: 4})).Points {
		got = append(got, fmt.Sprint(p.Value, " ", p.MinStatus))
	}
	want := []string{"-5 no-solution", "-4.5 no-solution", "-4 no-solution", "-3.9 solved", "-3.75 solved", "-3.5 solved", "-3 solved"}
	if !slices.Equal(got, want) {
		t.Errorf("the points are %q", got)
	}
	for _, from := range []float64{1, math.NaN()} { // the range ends at 0
		if _, err := e.Sweep(t.Context(), entry, solver.PathOptions{From: &from}); err == nil {
			t.Errorf("a range from %v is taken", from)
		}
	}
}

func TestBoundaries(t *testing.T) {
	e := parse("2x^2 - y^2 = 1; 3y^2 - 4x^2 - x z = 0; z^2 = 1").equation()
	for _, c := range []struct {
		index []int
		want  string
	}{{[]int{1, 2, 2}, "-1.5"}, {[]int{2, 2, 2}, "2"}, {[]int{3, 3, 3}, "0"}, {[]int{2, 3, 1}, "none"}, {[]int{1, 2, 1}, "-0.5773502692"}, {[]int{3}, "none"}} {
		got := "none"
		if b := must(e.Sweep(t.Context(), c.index, solver.PathOptions{})).Boundary; b != nil {
			got = fmt.Sprint(*b)
		}
		if got != c.want {
			t.Errorf("%v: the boundary is %s, want %s", c.index, got, c.want)
		}
	}
}

func TestPerturbationEndsAtTheMaximalSolution(t *testing.T) {
	points := must(exampleThree(4).equation().Perturb(t.Context(), solver.PathOptions{Unknowns: []int{1}})).Points
	for k, point := range points[1:] {
		checkBelow(t, "Corollary 8", point.Max, points[k].Max)
	}
	least, end := points[len(points)-2], points[len(points)-1]
	checkClose(t, "x1 for the least ε, and both extremes at 0", slices.Concat(least.Min, end.Max, end.Min), []float64{2, 2, 0}, 1e-11)
}

func TestSeveralRightSidesShareTheStart(t *testing.T) {
	s, opt := exampleThree(4), solver.Options{Method: solver.Majorization, Trace: true}
	results := must(solver.SolveMany(t.Context(), s.tensor(), [][]float64{{0, 1}, {0, 1000}, {0, 8}}, opt))
	for k, scale := range []float64{1, 10, 2} {
		checkCertified(t, "max", results[k].Max, []float64{2 * scale, scale}, 2e-12)
		checkClose(t, "start", results[k].Max.Trace[0], []float64{30, 10}, 0)
	}
}

// The zeros are found from the pattern alone. Here they are compared with those of the iterates.
func TestTheZerosAreThoseOfTheIterates(t *testing.T) {
	late := 0
	forSeeds(t, 200, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		e := s.equation()
		for _, opt := range s.splittings(random) {
			a := must(e.Analyze(t.Context(), opt))
			for c, x := range map[*solver.Convergence][]float64{
				a.Rising:  make([]float64, len(s.b)),
				a.Falling: slices.Repeat([]float64{1}, len(s.b)),
			} {
				changedAt := make([]int, len(x))
				for step := 1; step <= c.K0+1; step++ {
					next := bareStep(t, e, opt, solver.StageMax, x)
					for i := range x {
						if (next[i] > 0) != (x[i] > 0) {
							changedAt[i] = step
						}
					}
					x = next
				}
				if !slices.Equal(c.ChangedAt, changedAt) || c.K0 != slices.Max(changedAt) {
					t.Fatalf("%s: k0 = %d with changes at %v, want %v", a.Method, c.K0, c.ChangedAt, changedAt)
				}
				if c.K0 > 2 {
					late++
				}
			}
		}
	})
	if late < 20 {
		t.Errorf("only %d sequences had k0 > 2", late)
	}
}

// line is the matrix (−lower, 2, −upper) in each of some dimensions, with its nodes in their natural order.
func line(side, dimensions int, lower, upper float64) *system {
	n := int(math.Round(math.Pow(float64(side), float64(dimensions))))
	s := newSystem(2, n)
	for i := range n {
		s.add(float64(2*dimensions), i)
		s.b[i] = 1
		for stride := 1; stride < n; stride *= side {
			if at := i / stride % side; at > 0 {
				s.add(-lower, i, i-stride)
				s.add(-upper, i-stride, i)
			}
		}
	}
	return s
}

// On these grids Jacobi's rate is √(lower·upper)·cos(π/(side + 1)), and Gauss–Seidel's is its square (Young).
func TestRatesOnGrids(t *testing.T) {
	for _, c := range []struct {
		side, dimensions int
		lower, upper     float64
	}{{4000, 1, 1, 1}, {60, 2, 1, 1}, {60, 2, 1.6, 0.4}, {14, 3, 1, 1}, {300, 1, 1.9, 0.1}} {
		s := line(c.side, c.dimensions, c.lower, c.upper)
		jacobi := math.Sqrt(c.lower*c.upper) * math.Cos(math.Pi/float64(c.side+1))
		for method, want := range map[solver.Method]float64{
			solver.Jacobi: jacobi, solver.GaussSeidel: jacobi * jacobi, solver.Majorization: 0,
		} {
			rate := s.solve(t, solver.Options{Method: method, MaxIter: 1}).Max.Rate
			if rate == nil {
				t.Fatalf("%+v by %s has no rate", c, method)
			}
			if math.Abs(*rate-want) > 1e-9 {
				t.Errorf("%+v by %s: the rate is %v, want %v", c, method, *rate, want)
			}
		}
	}
}

// With no step limit given, the slow sequences of a large problem are stopped early, and say so.
func TestSlowSequencesAreStopped(t *testing.T) {
	const n = 3000
	s := line(n, 1, 1, 1)
	clear(s.b[1:])
	e := s.equation()
	rising := must(e.Analyze(t.Context(), solver.Options{Method: solver.Jacobi})).Rising
	if rising.K0 != n || !rising.Stopped || rising.Iterations > 200 || rising.Rate == nil {
		t.Errorf("k0 = %d after %d steps (stopped: %v), want %d", rising.K0, rising.Iterations, rising.Stopped, n)
	}
	limited := must(e.Analyze(t.Context(), solver.Options{Method: solver.Jacobi, MaxIter: 300})).Rising
	if limited.K0 != -1 || !limited.Stopped || limited.Iterations != 300 {
		t.Errorf("with a limit of 300 steps, k0 = %d after %d", limited.K0, limited.Iterations)
	}
	for _, run := range must(e.Compare(t.Context(), solver.Options{Tol: 1e-6})) {
		isFast := run.Method == solver.Majorization || run.Method == solver.Newton
		if (run.Max.Status == solver.Solved) != isFast || run.Max.Iterations > 1000 {
			t.Errorf("%s is %s after %d steps", run.Method, run.Max.Status, run.Max.Iterations)
		}
	}
}

func TestTheClassChangesAtTheBoundary(t *testing.T) {
	found := 0
	forSeeds(t, 150, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		e := s.equation()
		index := slices.Clone(s.entries[random.IntN(len(s.entries))].Index)
		for k := range index {
			index[k]++
		}
		boundary := must(e.Sweep(t.Context(), index, solver.PathOptions{Values: []float64{}})).Boundary
		if boundary == nil || *boundary == 0 {
			return
		}
		found++
		for change, want := range map[float64]solver.Class{-1e-8: solver.ZTensor, +1e-8: solver.MTensor} {
			value := *boundary + change*math.Abs(*boundary)
			if got := must(must(e.With(index, value)).Solve(t.Context(), solver.Options{})).Class; got != want {
				t.Errorf("the boundary of %v is %v, but at %v the class is %s", index, *boundary, value, got)
			}
		}
	})
	if found < 30 {
		t.Errorf("only %d entries had a boundary", found)
	}
	// The chain (−1, 2, −1) is singular when its first entry is 1 − 1/n.
	path := must(line(2000, 1, 1, 1).equation().Sweep(t.Context(), []int{1, 1}, solver.PathOptions{Values: []float64{}}))
	if *path.Boundary != 0.9995 {
		t.Errorf("the chain's boundary is %v, want 0.9995", *path.Boundary)
	}
}

func TestAPointOfAPathDoesNotDependOnTheOneBefore(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, random *rand.Rand) {
		s := randomMTensor(random)
		e := s.equation()
		row := 1 + random.IntN(len(s.b))
		for _, index := range [][]int{{row}, slices.Repeat([]int{row}, s.order)} {
			for _, p := range must(e.Sweep(t.Context(), index, solver.PathOptions{Points: 8})).Points {
				alone := must(must(e.With(index, p.Value)).Solve(t.Context(), solver.Options{}))
				if p.Class != alone.Class || p.MinStatus != alone.Min.Status || p.MaxStatus != alone.Max.Status {
					t.Fatalf("%v at %v: %+v, but alone %s, %s and %s", index, p.Value, p, alone.Class, alone.Min.Status, alone.Max.Status)
				}
				if p.MaxStatus == solver.Solved {
					checkClose(t, "max", p.Max, alone.Max.X, 2*math.Pow(10, -float64(min(p.Digits, alone.Max.Digits))))
				}
			}
		}
	})
}

// With P = M, a system without mixed terms is solved in one step, to within rounding.
func TestArrivingAtOnceIsObservedAsRateZero(t *testing.T) {
	a := line(7, 1, 0.3, 0.7).analyze(t, solver.Majorization)
	for _, c := range []*solver.Convergence{a.Rising, a.Falling} {
		if c.Iterations != 1 || c.ObservedRate == nil || *c.ObservedRate != 0 || c.Stopped {
			t.Errorf("got %+v", c)
		}
	}
}
