package solver_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
	"example.com/mtensor/solver/internal/algebra"
)

func problemAndEquation(t *testing.T, text string) (*problem.Problem, *solver.Equation) {
	t.Helper()
	p, err := problem.ParseEquations(text)
	if err != nil {
		t.Fatal(err)
	}
	e, err := solver.FromProblem(p)
	if err != nil {
		t.Fatal(err)
	}
	return p, e
}

// quadraticRing is an irreducible monotone system of n unknowns.
func quadraticRing(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "x%d = 0.25 + 0.75 x%d x%d\n", i+1, (i+1)%n+1, (7*i+3)%n+1)
	}
	return text.String()
}

func TestFullListFillsTheGaps(t *testing.T) {
	const notListed = "The nonnegative solutions were not listed: "
	for _, c := range []struct {
		text, min, max, all string
		unanswered          bool
	}{
		{text: "x = 0.25 + 0.75x^2", min: "solved monotone [0.333333]", max: "solved list [1]", all: "2 [[0.333333] [1]]"},
		{text: "2x^2 - x y = 1; 3y^2 + x y = 4", min: "solved list [1 1]", max: "solved list [1 1]", all: "1 [[1 1]]"},
		{
			text: "x^2 + y^2 = 5; x y = 2", all: "2 [[1 2] [2 1]]",
			min: "no-extreme list There are 2 nonnegative solutions, and none is least. " +
				"One has x = 1 and y = 2, another has x = 2 and y = 1, and no solution lies below both.",
			max: "no-extreme list There are 2 nonnegative solutions, and none is greatest.",
		},
		{text: "x^2 + y^2 = 4; x y = 2 - 1e-20", min: "One has x = 1.4142135623 and y = 1.41421356244, another"},
		{text: "x^2 + y^2 = 1; x + y = 3", min: "no-solution list", max: "no-solution list", all: "0 []"},
		{text: "x = 1 + x^2", min: "no-solution monotone", max: "no-solution monotone", all: "0 []"},

		// The paper's own gaps: a negative entry in b, and a mere Z-tensor.
		{text: "x^2 - x y = -0.75; y^2 = 4", min: "solved list [0.5 2]", max: "solved guo [1.5 2]", all: "2 "},
		{text: "x - 2y = 0; y - 2x = 0", min: "solved guo [0 0]", max: "solved list [0 0]", all: "1 [[0 0]]"},
		{
			text: "x^2 y = 0; y^3 = 0; z^3 - x^3 = 1", min: "solved", all: "infinite There are infinitely many",
			max: "no-extreme list There are infinitely many nonnegative solutions, and none is greatest. " +
				"Among them x has no upper bound.",
		},
		{text: "x + y = 1; 2x + 2y = 2", min: "for one with x = 0 and y = 1, there is one with x = 1 and y = 0."},

		// The paper's main case needs no list, nor does a nonsingular linear system.
		{text: "3x - y = 1; 3y - 3x = -1", min: "solved guo [0.333333 0]", all: "1 [[0.333333 0]]"},
		{text: "x^3 - 2x^2 y = 0; y^3 = 1", min: "solved guo [0 1]", max: "solved guo [2 1]", all: "2 [[0 1] [2 1]]"},

		{text: quadraticRing(40), min: "solved monotone", max: notListed + "that would take more work", all: notListed},
		{text: "(x + y - pi)^2 = 0; x y = 1", min: notListed + "digits alone", all: notListed, unanswered: true},
	} {
		p, e := problemAndEquation(t, c.text)
		result, err := e.Solve(t.Context(), solver.Options{General: true})
		if err != nil {
			t.Fatal(err)
		}
		expect := func(got, want string) {
			if !strings.Contains(got, want) {
				t.Errorf("%.60s\ngot  %s\nwant %s", c.text, got, want)
			}
		}
		for x, want := range map[*solver.Extreme]string{&result.Min: c.min, &result.Max: c.max} {
			detail := x.Reason
			if x.Certified {
				detail = fmt.Sprintf("%.6g", p.Visible(x.X))
			}
			expect(fmt.Sprint(x.Status, " ", x.Argument, " ", detail), want)
		}
		if result.Answered() == c.unanswered {
			t.Errorf("%.60s: answered is %v", c.text, result.Answered())
		}

		all, err := e.GeneralSolutions(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		list, err := all.List(t.Context(), 0, 10)
		if err != nil || all.Exact != (all.Count != nil) || !all.Exact && len(list) > 0 {
			t.Fatalf("%.60s: %+v, %v, %v", c.text, all, list, err)
		}
		for k := range list {
			list[k] = p.Visible(list[k])
		}
		switch {
		case all.Infinite:
			expect("infinite "+all.Reason, c.all)
		case all.Exact:
			expect(fmt.Sprintf("%v %.6g", all.Count, list), c.all)
		default:
			expect(all.Reason, c.all)
		}
	}
}

// Released programs keep their statuses, whatever has been asked of the equation before.
func TestFullListNeedsTheOption(t *testing.T) {
	_, e := problemAndEquation(t, "x^2 + y^2 = 5; x y = 2")
	if _, err := e.GeneralSolutions(t.Context()); err != nil {
		t.Fatal(err)
	}
	result, err := e.Solve(t.Context(), solver.Options{})
	if err != nil || result.Min.Status != solver.NotGuaranteed || result.Answered() {
		t.Errorf("%+v, %v", result, err)
	}
	if all, err := e.Solutions(t.Context()); err != nil || all.Count != nil {
		t.Errorf("%+v, %v", all, err)
	}
}

func TestFullListGivesDigitsAndFractions(t *testing.T) {
	_, e := problemAndEquation(t, "x^2 + y^2 + x = 22/9; x^2 + y^2 - x = 16/9")
	result, err := e.Solve(t.Context(), solver.Options{General: true, Digits: 40})
	if err != nil {
		t.Fatal(err)
	}
	const root2 = "1.414213562373095048801688724209698078570"
	if x := result.Max; x.Digits != 40 || x.Decimal[1] != root2 || x.Fractions[0] != "1/3" || x.Exact {
		t.Errorf("%+v", x)
	}
}

// Guo's theory, monotonicity and the list are separate proofs. Wherever two of them answer, they agree.
func TestArgumentsAgreeWithTheList(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 8))
	seen := map[solver.Argument]int{}
	for range 200 {
		n := 1 + random.IntN(3)
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, "%.1f x%d^%d = %.1f", float64(5+random.IntN(15))/10, i+1, 1+random.IntN(2),
				float64(max(0, random.IntN(9)-2)-random.IntN(8)/7*5)/10)
			for range 1 + random.IntN(2) {
				fmt.Fprintf(&text, " + 0.%d", 1+random.IntN(7))
				for range 1 + random.IntN(2) {
					fmt.Fprintf(&text, " x%d", 1+random.IntN(n))
				}
			}
			text.WriteString("\n")
		}
		p, e := problemAndEquation(t, text.String())
		result, err := e.Solve(t.Context(), solver.Options{General: true})
		if err != nil {
			t.Fatal(err)
		}
		set, err := algebra.Solve(t.Context(), p.Written(), 0)
		if err != nil {
			t.Fatal(err)
		}
		for x, listed := range map[*solver.Extreme]algebra.Extreme{&result.Min: set.Least, &result.Max: set.Greatest} {
			seen[x.Argument]++
			agrees := x.Status == map[algebra.Verdict]solver.Status{
				algebra.Attained: solver.Solved, algebra.NoSolution: solver.NoSolution,
				algebra.Beaten: solver.NoExtreme, algebra.Unbounded: solver.NoExtreme,
			}[listed.Verdict]
			for i := 0; agrees && i < len(x.X); i++ {
				v := set.Points[listed.Index][i].Float64()
				agrees = x.Lower[i] <= v && v <= x.Upper[i]
			}
			if !agrees {
				t.Errorf("%s%s by %s at %v, but the list gives %+v", &text, x.Status, x.Argument, x.X, listed)
			}
		}
	}
	if min(seen[solver.ByGuo], seen[solver.ByMonotonicity], seen[solver.ByFullList]) < 20 {
		t.Errorf("the arguments were %v", seen)
	}
}
