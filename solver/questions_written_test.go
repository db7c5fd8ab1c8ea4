package solver_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// The expected values in this file are worked out by hand, or in rationals in the test.

func typedEquation(equations string) *solver.Equation {
	return must(solver.FromProblem(must(problem.ParseEquations(equations))))
}

func ratOf(text string) *big.Rat {
	q, _ := new(big.Rat).SetString(text)
	return q
}

func encloses(lower, upper float64, want *big.Rat) bool {
	return new(big.Rat).SetFloat64(lower).Cmp(want) <= 0 && want.Cmp(new(big.Rat).SetFloat64(upper)) <= 0
}

// In doubles the first two rows are singular. As written they give x = y = 10¹⁷, and then z is 0 or x/10.
const barelyRegular = "x^2 - 0.99999999999999999 y^2 = 1e17; y^2 - x^2 = 0; z^2 - 0.1 x z = 0"

func TestEveryQuestionIsAboutTheNumbersAsWritten(t *testing.T) {
	e := typedEquation(barelyRegular)
	all := must(e.Solutions(t.Context()))
	list := must(all.ListProved(t.Context(), 0, 10))
	if !all.Exact || len(list) != 2 {
		t.Fatalf("%v solutions (%s), want 2", all.Count, all.Reason)
	}
	for k, z := range []string{"0", "1e16"} {
		for i, want := range []string{"1e17", "1e17", z} {
			if x := list[k]; !x.Certified || !encloses(x.Lower[i], x.Upper[i], ratOf(want)) || x.Digits < 14 {
				t.Errorf("solution %d is %+v, want %s in entry %d", k, x, want, i)
			}
		}
	}

	a := must(e.Analyze(t.Context(), solver.Options{}))
	if !*a.Positive.Holds || !*a.Sparsest.Holds || !slices.Equal(a.Rising.Zeros, []int{3}) {
		t.Errorf("the analysis is %+v", a)
	}
	for _, run := range must(e.Compare(t.Context(), solver.Options{MaxIter: 50})) {
		for _, x := range []solver.Extreme{run.Min, run.Max} {
			if x.Status == solver.NoSolution {
				t.Errorf("%s finds no solution: %s", run.Method, x.Reason)
			}
		}
	}

	// The entry is −1 once it is rounded, but its own point is for the number as written.
	path := must(e.Sweep(t.Context(), []int{1, 2, 2}, solver.PathOptions{Values: []float64{-1.1, -1, -0.9}}))
	if path.ProvedFor != solver.Written || path.Written != "-0.99999999999999999" || *path.Boundary != -1 {
		t.Errorf("the path is %+v", path)
	}
	if path.Points[0].MaxStatus != solver.NoSolution {
		t.Errorf("at −1.1: %+v", path.Points[0])
	}
	checkClose(t, "as written", path.Points[1].Max, []float64{1e17, 1e17, 1e16}, 1e-14)
	checkClose(t, "at −0.9", path.Points[2].Max, []float64{1e9, 1e9, 1e8}, 1e-14)

	// Another entry changes, and that one stays as it was written.
	path = must(e.Sweep(t.Context(), []int{1}, solver.PathOptions{Values: []float64{0.1}}))
	checkClose(t, "with b1 = 0.1", path.Points[0].Max, []float64{1e8, 1e8, 1e7}, 1e-14)
	path = must(e.Sweep(t.Context(), []int{3, 1, 3}, solver.PathOptions{Values: []float64{-0.3, 0}}))
	checkClose(t, "with 0.3 x z", path.Points[0].Max, []float64{1e17, 1e17, 3e16}, 1e-14)
	checkClose(t, "without x z", path.Points[1].Max, []float64{1e17, 1e17, 0}, 1e-14)
}

func TestTheValuesOfAPathAreDecimals(t *testing.T) {
	// 0.3·10 − 3 is 0 in decimals, and negative in doubles.
	e := typedEquation("x = 10; y = 0.5x - 3")
	path := must(e.Sweep(t.Context(), []int{2, 1}, solver.PathOptions{Values: []float64{-0.3}}))
	if p := path.Points[0]; !slices.Equal(p.Max, []float64{10, 0}) || path.Written != "" {
		t.Errorf("the path is %+v, want the solution (10, 0)", path)
	}
	// With ε = 0.1, x = 0.3 and y = x − 0.3.
	e = typedEquation("x = 0.2; y - x = -0.4")
	path = must(e.Perturb(t.Context(), solver.PathOptions{Values: []float64{0.1, 0}}))
	if !slices.Equal(path.Points[0].Max, []float64{0.3, 0}) || path.Points[1].MaxStatus != solver.NoSolution {
		t.Errorf("the perturbed path is %+v", path)
	}
	path = must(parse("x = 1").equation().Perturb(t.Context(), solver.PathOptions{}))
	if path.ProvedFor != solver.Doubles {
		t.Errorf("a path of doubles is proved for %q", path.ProvedFor)
	}
	// P⁻¹b is (0.1, 0.1 + 0.2, 0), whose last entry is positive in doubles.
	signed := typedEquation("x^2 = 0.1; y^2 - x^2 = 0.2; z^2 - y^2 - x z = -0.3")
	if a := must(signed.Analyze(t.Context(), solver.Options{})).Falling.Conditions[0]; *a.Holds {
		t.Errorf("condition (a): %s", a.Reason)
	}
}

// Each row of B sums to the same decimal, which is therefore its radius.
func TestTheRadiusIsOfTheNumbersAsWritten(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, random *rand.Rand) {
		n, radius := 2+random.IntN(4), 2+random.IntN(300)
		shift := radius + random.IntN(1000)
		var rows []string
		for i := range n {
			own := min(i, 1) * random.IntN(radius-1) // the first row has the greatest diagonal entry
			next := 1 + random.IntN(radius-own-1)
			rows = append(rows, fmt.Sprintf("%de-2 x%d^2 - %de-2 x%d^2 - %de-2 x%[2]d x%[4]d = 1",
				shift-own, i+1, next, (i+1)%n+1, radius-own-next))
		}
		r := must(typedEquation(strings.Join(rows, ";")).Analyze(t.Context(), solver.Options{MaxIter: 1})).Radius
		// B is taken with the shift as it is given, which is rounded.
		want := new(big.Rat).SetFloat64(r.Shift)
		want.Sub(want, big.NewRat(int64(shift-radius), 100))
		holdsBoth := encloses(r.Lower, r.Upper, want) && encloses(r.Lower, r.Upper, big.NewRat(int64(radius), 100))
		if !holdsBoth || r.Upper-r.Lower > 1e-12 {
			t.Errorf("%s: the bracket %+v is not a narrow one of %d/100", rows, r, radius)
		}
	})
}

func TestAListedSolutionKeepsItsTinyEntries(t *testing.T) {
	const n = 1000
	s := newSystem(2, n)
	for i := range n {
		s.add(3, i)
		if i > 0 {
			s.add(-1, i, i-1)
			s.add(-1, i-1, i)
		}
	}
	s.b[0] = 1
	x := must(must(s.equation().Solutions(t.Context())).ListProved(t.Context(), 0, 10))[0]
	// From the far end, the entries are in the ratios 1, 3, 8, 21, …, and the next of those numbers scales them.
	before, ratio := big.NewInt(0), big.NewInt(1)
	for range n {
		next := new(big.Int).Mul(ratio, big.NewInt(3))
		before, ratio = ratio, next.Sub(next, before)
	}
	if x.Digits < 10 || len(x.Decimal) != n {
		t.Fatalf("%d digits, and %d decimals", x.Digits, len(x.Decimal))
	}
	product, _ := new(big.Rat).Mul(ratOf(x.Decimal[n-1]), new(big.Rat).SetInt(ratio)).Float64()
	checkClose(t, "the last entry, over its true value", []float64{product}, []float64{1}, 1e-9)

	opt := solver.PathOptions{Values: []float64{10}, Unknowns: []int{n}}
	point := must(s.equation().Sweep(t.Context(), []int{1}, opt)).Points[0]
	product, _ = new(big.Rat).Mul(ratOf(point.MaxDecimal[0]), new(big.Rat).SetInt(ratio)).Float64()
	checkClose(t, "the same for b1 = 10", []float64{product}, []float64{10}, 1e-9)
}

// The least root of x = b + x²/2 is 1 − √(1 − 2b). There is none beyond the fold at b = 1/2.
func TestAGeneralPathFollowsAMonotoneSystemOverItsFold(t *testing.T) {
	opt := solver.PathOptions{Values: []float64{0.48, 0.18, 0.5, 0.6}, Unknowns: []int{1}, General: true}
	points := must(typedEquation("x - 0.5 x y = 0.1; y - x = 0").Sweep(t.Context(), []int{1}, opt)).Points
	for k, want := range []float64{0.8, 0.2, 1} {
		checkClose(t, fmt.Sprint("at b = ", points[k].Value), points[k].Min, []float64{want}, 1e-14)
	}
	if points[3].MinStatus != solver.NoSolution {
		t.Errorf("beyond the fold: %+v", points[3])
	}
}
