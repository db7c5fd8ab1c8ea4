package solver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// ringOf writes a row for each of 30 unknowns. In the pattern, X is the row's own unknown and Y the next one.
func ringOf(pattern string) string {
	const n = 30
	var rows []string
	for i := range n {
		names := strings.NewReplacer("X", fmt.Sprintf("x%d", i+1), "Y", fmt.Sprintf("x%d", (i+1)%n+1))
		rows = append(rows, names.Replace(pattern))
	}
	return strings.Join(rows, "\n")
}

// The rings are too large for exact algebra. Each answer is that of the pattern with Y = X.
func TestMonotoneSystemsWithinRoundingOfCritical(t *testing.T) {
	const critical = "\nu = 0.5 + 0.5u^2"   // u = 1
	const irrational = "\nv = 0.1 + 0.5v^3" // which keeps a linear ring from being a Z-tensor equation
	for equations, want := range map[string]string{
		ringOf("X = 0.5 + 1e-17 + 0.5 X Y"):               "",
		ringOf("X = 0.5 + 1e-60 + 0.5 X Y"):               "",
		ringOf("X = 0.5 - 0.5e-60 + 0.5 X Y"):             "0.999999999999999999999999999999",
		ringOf("X = 0.5u + 1e-25 + 0.5 Y^2") + critical:   "",
		ringOf("X^2 = 1 + 1e-25 + 0.25 X Y^3"):            "",
		ringOf("X = v + u Y") + critical + irrational:     "",
		ringOf("X = v + (1 + 1e-30) Y") + irrational:      "",
		ringOf("X^2 = v + 0.3 X Y + 0.7Y^2") + irrational: "",
		ringOf("X = u + (1 - 1e-30) u Y") + critical:      "1e30",
	} {
		x := solveText(t, equations, solver.Options{General: true}).Min
		first, _, _ := strings.Cut(equations, "\n")
		switch {
		case x.Argument != solver.ByMonotonicity || (x.Status == solver.NoSolution) != (want == ""):
			t.Errorf("%s, … is %s by %q: %s", first, x.Status, x.Argument, x.Reason)
		case want != "":
			wanted, _ := fraction(want).Float64()
			if !x.Certified || x.Digits < 15 || !slices.Contains(x.X, wanted) {
				t.Errorf("%s, … has the solution %v, want %s", first, x.X, want)
			}
		}
	}
}

// The Perron vector is (1, ∛2, ∛4, 1, ∛2, ∛4), whose fourth powers are not rational.
func TestASingularTensorWithCubeRoots(t *testing.T) {
	r := solveText(t, `
		4x1^4 - x2 x3 x4^2 - x1 x5^3 = 1
		3x2^4 - 2x1 x3^2 x4 - 2x1 x4^2 x5 = 1
		3x3^4 - 8x1 x4^2 x6 - 2x2 x3^2 x4 = 1
		4x4^4 - x5 x6 x1^2 - x4 x2^3 = 1
		3x5^4 - 2x4 x6^2 x1 - 2x4 x1^2 x2 = 1
		3x6^4 - 8x4 x1^2 x3 - 2x5 x6^2 x1 = 1`, solver.Options{})
	if r.Class != solver.ZTensor || r.Min.Status != solver.NoSolution {
		t.Errorf("the class is %s, and the minimal solution %s", r.Class, r.Min.Status)
	}
}

// x = 0 cuts off the ring's only source, which leaves nothing to outweigh its negative right side.
func TestABlockCutOffByAnExactZero(t *testing.T) {
	equations := "u^2 = 2; x^2 = u^2 - 2; " + ringOf("X^2 - 0.5 X Y - x X = -1e-90")
	if x := solveText(t, equations, solver.Options{}).Max; x.Status != solver.NoSolution {
		t.Errorf("the maximal solution is %s: %s", x.Status, x.Reason)
	}
}

// As written the matrix is singular. Its doubles are not, and a right side that the caller has changed is for those.
func TestSidesShareAClassOnlyForTheSameNumbers(t *testing.T) {
	p := must(problem.ParseEquations("x = 0.7y + 0.3z + 1; y = 0.7x + 0.3z; z = 0.7x + 0.3y"))
	p = must(p.WithB([]float64{1, 0, 0}, []float64{0, 1, 0}))
	p.MoreB[0][1] = 2
	for k, e := range must(solver.FromProblemSides(p)) {
		r := must(e.Solve(t.Context(), solver.Options{}))
		numbers := []solver.Numbers{solver.Written, solver.Doubles}[k]
		class := []solver.Class{solver.ZTensor, solver.MTensor}[k]
		if r.ProvedFor != numbers || r.Class != class {
			t.Errorf("side %d is a %s for %s, want a %s for %s", k+1, r.Class, r.ProvedFor, class, numbers)
		}
	}
}

// The entries fall to 1e-418, and a sequence replaces only those that fit in a double.
func TestDigitsOfTinyEntriesAfterASequence(t *testing.T) {
	s := tridiagonal(1000, 3)
	s.b[0] = 1
	for _, tol := range []float64{1e-3, 1e-15} {
		x := s.solve(t, solver.Options{Method: solver.Newton, Tol: tol}).Max
		mantissa, _, _ := strings.Cut(x.Decimal[999], "e")
		if figures := len(strings.Replace(mantissa, ".", "", 1)); figures != x.Digits {
			t.Errorf("%d digits are claimed of %s", x.Digits, x.Decimal[999])
		}
	}
}

func TestCloseSolutionsAreWrittenApart(t *testing.T) {
	const equations = "(3x - 1)(x - 0.3333331) = 0; (y - 1)(x - 0.3333331) + (y - 2)(3x - 1) = 0"
	if reason := solveText(t, equations, solver.Options{General: true}).Min.Reason; !strings.Contains(reason, "x = 0.3333331 ") {
		t.Errorf("the reason is %q", reason)
	}
}
