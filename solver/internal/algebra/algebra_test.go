package algebra_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver/internal/algebra"
)

func parse(t testing.TB, text string) *problem.Problem {
	t.Helper()
	p, err := problem.ParseEquations(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p
}

// solve solves typed equations, checks that each point solves them, and drops the hidden unknown.
func solve(t testing.TB, text string) *algebra.Set {
	t.Helper()
	p := parse(t, text)
	set, err := algebra.Solve(t.Context(), p.Written(), 0)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	for k, x := range set.Points {
		checkSolves(t, p.Written(), x, 200)
		set.Points[k] = x[:p.Unknowns()]
	}
	return set
}

// checkSolves checks that the enclosures are narrow, and that each row can be 0 on them.
func checkSolves(t testing.TB, system *exact.System, x algebra.Point, bits uint) {
	t.Helper()
	number := func(q *big.Rat) *big.Float { return new(big.Float).SetPrec(bits + 64).SetRat(q) }
	values := make([]*big.Float, len(x))
	for i, v := range x {
		lo, hi := v.Enclose(bits)
		values[i] = number(lo)
		width := number(new(big.Rat).Sub(hi, lo))
		if width.Sign() < 0 || width.SetMantExp(width, int(bits)).Cmp(values[i]) > 0 || v.IsZero() != (lo.Sign() == 0) {
			t.Fatalf("entry %d is enclosed by %v and %v", i, lo, hi)
		}
	}
	for i, row := range system.Rows {
		sum, size := number(new(big.Rat)), number(new(big.Rat))
		for _, term := range append([]exact.Term{{Coef: system.B[i].Neg()}}, row...) {
			coef, _ := term.Coef.Enclose(bits)
			product := number(coef)
			for _, j := range term.AppendIndex(nil) {
				product.Mul(product, values[j])
			}
			sum.Add(sum, product)
			size.Add(size, product.Abs(product))
		}
		if size.SetMantExp(size, -int(bits)).Mul(size, big.NewFloat(float64(2*system.Order))).Cmp(sum.Abs(sum)) < 0 {
			t.Fatalf("row %d is off by %g at %s", i, sum, show(x))
		}
	}
}

// show writes proved rationals as fractions, and other entries to six digits after a tilde.
func show(x algebra.Point) string {
	var entries []string
	for _, v := range x {
		if q, isRational := v.Rat(); isRational {
			entries = append(entries, q.RatString())
		} else {
			entries = append(entries, fmt.Sprintf("~%.6g", v.Float64()))
		}
	}
	return "(" + strings.Join(entries, " ") + ")"
}

func showAll(set *algebra.Set) string {
	if set.Outcome != algebra.Complete {
		return map[algebra.Outcome]string{
			algebra.Infinite: "infinite", algebra.BudgetSpent: "budget", algebra.Unsupported: "unsupported",
			algebra.NotSettled: "not settled",
		}[set.Outcome]
	}
	var points []string
	for _, x := range set.Points {
		points = append(points, show(x))
	}
	return strings.Join(points, " ")
}

// showExtreme also checks the evidence. The sign is that of x − y when x beats y.
func showExtreme(t *testing.T, set *algebra.Set, e algebra.Extreme, sign float64) string {
	t.Helper()
	switch e.Verdict {
	case algebra.Attained:
		return show(set.Points[e.Index])
	case algebra.Beaten:
		x, rival := set.Points[e.Index], set.Points[e.Rival]
		if (rival[e.RivalWins].Float64()-x[e.RivalWins].Float64())*sign <= 0 {
			t.Errorf("%s does not beat %s in entry %d", show(rival), show(x), e.RivalWins)
		}
		needsBoth := e.IndexWins >= 0 || set.Outcome == algebra.Complete
		if needsBoth && (x[e.IndexWins].Float64()-rival[e.IndexWins].Float64())*sign <= 0 {
			t.Errorf("%s does not beat %s in entry %d", show(x), show(rival), e.IndexWins)
		}
		return "none"
	case algebra.Unbounded:
		return "none"
	case algebra.NoSolution:
		return "empty"
	}
	return "undecided"
}

func TestLists(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"two roots", "x = 0.25 + 0.75x^2", "(1/3) (1)"},
		{"double root", "x = 0.5 + 0.5x^2", "(1)"},
		{"no real root", "x = 1 + x^2", ""},
		{"roots at the points of bisection", "(x-1)(x-2)(x-4)(x-3)(2x-1) x = 0", "(0) (1/2) (1) (2) (3) (4)"},
		{"far apart", "(x - 1e-100)(x^2 - 2e200) = 0", "(1/1" + strings.Repeat("0", 100) + ") (~1.41421e+100)"},
		{"tangent", "x^2 + y^2 = 2; x + y = 2", "(1 1)"},
		{"irrational tangent", "x^2 + y^2 = 4; x y = 2", "(~1.41421 ~1.41421)"},
		{"nearly tangent", "x^2 + y^2 = 4; x y = 2 + 1e-40", ""},
		{"on the axes", "x y = 0; x + y = 1", "(0 1) (1 0)"},
		{"irrational on an axis", "x^2 + x y - y = 2; x^2 - 3 x y + y^2 + 5y = 2", "(~1.41421 0)"},
		{"meeting at infinity", "x y = 1; x y + x = 3", "(2 1/2)"},
		{"only at infinity", "0.9x^2 - 0.8y^2 - 0.1x y = 1; 0.1y^2 - 0.1x^2 = 1", ""},
		{"three spheres", "x^2+y+z = 1; x+y^2+z = 1; x+y+z^2 = 1", "(0 0 1) (0 1 0) (~0.414214 ~0.414214 ~0.414214) (1 0 0)"},
		{"rational beside irrational", "x^2 + y^2 + x = 4; x^2 + y^2 - x = 2", "(1 ~1.41421)"},
		{"zero by cancellation", "3x - y = 1; 3y - 3x = -1", "(1/3 0)"},
		{"zero after a square root", "x^2 = 2; y^2 - x^2 = -2", "(~1.41421 0)"},
		{"zero after a cubic", "x^3 - x = 1; y = x^2; z + 1 + x = x y", "(~1.32472 ~1.75488 0)"},
		{"rational after a cubic", "x^3 - x = 1; y = x^2; z + x = x y", "(~1.32472 ~1.75488 1)"},
		{"double root after a cubic", "x^3 - x = 1; y^2 - 2x y + x^2 = 0", "(~1.32472 ~1.32472)"},
		{"tangent after a root", "x^2 - x = 1; y + z = 2x; y z = x + 1", "(~1.61803 ~1.61803 ~1.61803)"},
		{"coefficient that vanishes", "x^2 - x = 1; (x^2 - x - 1) y^2 + y = 3", "(~1.61803 3)"},
		{"sparse", "x^100 - 0.5 x^99 y - y^100 = -1; y^100 = 1", "(0 1) (1/2 1)"},
		{"sparse after a root", "x^100 - 2 x^99 y + y^100 = 0; y^100 = 2", "(~1.00696 ~1.00696) (~2.01391 ~1.00696)"},
		{"sparse block", "2x^40 - x^39 y = 1; 2y^40 - x y^39 = 1", "(1 1)"},
		{"square roots", "sqrt(2) x = 1.414 x + 1", "(~4682.47)"},
		{"double root with a square root", "x^2 - 2 sqrt(2) x + 2 = 0", "(~1.41421)"},
		{"roots that multiply", "x = sqrt(2); y = sqrt(3) x; z + sqrt(6) = y", "(~1.41421 ~2.44949 0)"},
		{"pi", "pi x - 3.1415926535 x = 1", "(~1.11367e+10)"},
		{"pi cancels", "pi x = 2 pi", "(2)"},
		{"pi in a block", "x^2 + y^2 = pi; x y = 1", "(~0.599527 ~1.66798) (~1.66798 ~0.599527)"},
		{"pi in a matrix", "pi x - y = 1; 2y - x = 1", "(~0.567839 ~0.78392)"},
		{"double root with pi", "x^2 - 2 pi x + pi^2 = 0", "(~3.14159)"},
		{"just past it", "x^2 - 2 pi x + pi^2 = -1e-9", ""},
		{"zero with pi", "x^2 = pi; y = x^2 - pi", "(~1.77245 0)"},
		{"zero with pi in a matrix", "2x - y = 2 pi; 2y - x = -pi", "(~3.14159 0)"},
		{"double root with a cube root", "x^2 - 2*2^(1/3) x + 2^(2/3) = 0", "(~1.25992)"},
		{"triple root with pi", "(x - pi)^3 = 0", "unsupported"},
		{"complex lines", "x^2 + y^2 = 0; x^2 + y^2 = 0", "(0 0)"},
		{"line through the corner", "x + y = 0; 2x + 2y = 0", "(0 0)"},
		{"line outside", "(x + y + 1)(x - 2) = 0; (x + y + 1)(y - 3) = 0", "(2 3)"},
		{"circle of radius 0", "(x-1)^2 + (y-2)^2 = 0; 2(x-1)^2 + 2(y-2)^2 = 0", "(1 2)"},
		{"empty circle", "(x-1)^2 + (y-2)^2 = -1; 2(x-1)^2 + 2(y-2)^2 = -2", ""},
		{"shared point circle", "((x-1)^2 + (y-2)^2)(x - 3) = 0; ((x-1)^2 + (y-2)^2)(y - 1) = 0", "(1 2) (3 1)"},
		{"plane touches a sphere", "x^2+y^2+z^2 = 3; x+y+z = 3; x^2+y^2+z^2+x+y+z = 6", "(1 1 1)"},
		{"shared axis", "x y = 0; x (y + 1) = 0", "infinite"},
		{"line cut off by a later row", "x + y = 1; 2x + 2y = 2; z + x + y = 0.5", ""},
		{"singular, inconsistent", "x - y = 1; y - x = 1", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := showAll(solve(t, c.text)); got != c.want {
				t.Errorf("%s\ngot  %s\nwant %s", c.text, got, c.want)
			}
		})
	}
}

func TestExtremes(t *testing.T) {
	for _, c := range []struct {
		text, least, greatest string
		infinite              bool
	}{
		{"x^2 + y^2 = 5; x y = 2", "none", "none", false},
		{"x^2 - 2x y = -0.75; y^2 = 1", "(1/2 1)", "(3/2 1)", false},
		{"x = 1 + x^2", "empty", "empty", false},
		// Both solutions have x = √2, which only algebra can show.
		{"x^2 + y^2 - 3y = 0; 2x^2 + y^2 - 3y = 2", "(~1.41421 1)", "(~1.41421 2)", false},
		{"x^2 + x + y^2 - 3y = -1; 2x^2 + 2x + y^2 - 3y = 0", "(~0.618034 1)", "(~0.618034 2)", false},
		{"x^2 - 3x = -2; y^2 - y = pi", "(1 ~2.34163)", "(2 ~2.34163)", false},
		{"x - y = 1; y - x = -1", "(1 0)", "none", true},
		{"x + y = 1; 2x + 2y = 2", "none", "none", true},
		{"x^2 - y^2 = 2; y^2 - x^2 = -2", "(~1.41421 0)", "none", true},
		{"x^2 - x y = 0; y^2 - x y = 0", "(0 0)", "none", true},
		{"2x^2 - y^2 - y z = 0; 2y^2 - z^2 - x z = 0; 2z^2 - x^2 - x y = 0", "(0 0 0)", "none", true},
		{"x^2 y = 0; y^3 = 0; z^3 - x^3 = 1", "(0 0 1)", "none", true},
		{"x y = 1; 2x y = 2", "none", "none", true},
		{"x^2 + y^2 - 4x - 4y = -7; 2x^2 + 2y^2 - 8x - 8y = -14", "none", "none", true},
		{"y = x^2 + 1; 2y = 2x^2 + 2", "(0 1)", "none", true},
		{"y = (x - 1)^2; 2y = 2(x - 1)^2", "none", "none", true},
		{"(x - y + 1)^2 = 0; (x - y + 1)^3 = 0", "(0 1)", "none", true},
		{"y = x^2; z = x y; x z = y^2", "(0 0 0)", "undecided", true},
		{"x = y; x z = 1; y z = 1", "none", "none", true},
		{"x - y = sqrt(2); y - x = -sqrt(2)", "(~1.41421 0)", "none", true},
		// A drop-shaped curve whose cusp (1, 1) is its least point.
		{"(x-y)^2 = (x+y-2)^3 (3-x-y); 2(x-y)^2 = 2(x+y-2)^3 (3-x-y)", "(1 1)", "none", true},
	} {
		t.Run(c.text, func(t *testing.T) {
			set := solve(t, c.text)
			least, greatest := showExtreme(t, set, set.Least, -1), showExtreme(t, set, set.Greatest, 1)
			if least != c.least || greatest != c.greatest || (set.Outcome == algebra.Infinite) != c.infinite {
				t.Errorf("%s: least %s, greatest %s; want %s and %s", showAll(set), least, greatest, c.least, c.greatest)
			}
		})
	}
}

// lines writes one equation for each i from 1 to n.
func lines(n int, row func(i int) string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		text.WriteString(row(i) + "\n")
	}
	return text.String()
}

// laplacian is that of a path, with the right side 1 in the first row and last in the last.
func laplacian(n, last int) string {
	return lines(n, func(i int) string {
		switch i {
		case 1:
			return "x1 - x2 = 1"
		case n:
			return fmt.Sprintf("x%d - x%d = %d", n, n-1, last)
		}
		return fmt.Sprintf("2x%d - x%d - x%d = 0", i, i-1, i+1)
	})
}

func nestedRoots(n int) string {
	return "x1^2 = 2\n" + lines(n-1, func(i int) string { return fmt.Sprintf("x%d^2 - x%d x%d = 1", i+1, i, i+1) })
}

// chainOfBlocks has n irreducible blocks of two unknowns, each fed by an irrational value of the one before.
func chainOfBlocks(n int) string {
	return "x1^2 = 2\n" + lines(n, func(k int) string {
		x, y, input := 2*k, 2*k+1, 2*k-1
		return fmt.Sprintf("3x%[1]d^2 - x%[1]d x%[2]d = x%[3]d; 2x%[2]d^2 - x%[1]d = 1", x, y, input)
	})
}

func TestLargeSystemsInBlocks(t *testing.T) {
	for _, c := range []struct {
		name, text string
		count      int
	}{
		{"nested roots", nestedRoots(60), 1},
		{"chain of blocks", chainOfBlocks(15), 1},
		{"independent rows", lines(9, func(i int) string { return fmt.Sprintf("x%d^2 - 3x%[1]d = -1", i) }), 512},
		{"chain of squares", "x1 = 0.3\n" + lines(40, func(i int) string {
			return fmt.Sprintf("x%d = x%d^2 + 0.1", i+1, i)
		}), 1},
		{"singular and inconsistent", laplacian(60, 0), 0},
	} {
		set := solve(t, c.text)
		if set.Outcome != algebra.Complete || len(set.Points) != c.count {
			t.Errorf("%s: outcome %d with %d points, want %d", c.name, set.Outcome, len(set.Points), c.count)
		}
		if c.count > 0 && (set.Least.Verdict != algebra.Attained || set.Greatest.Verdict != algebra.Attained) {
			t.Errorf("%s: %+v and %+v", c.name, set.Least, set.Greatest)
		}
	}

	set := solve(t, laplacian(60, -1))
	want := "(" + strings.Join(strings.Fields(lines(60, func(i int) string { return fmt.Sprint(60 - i) })), " ") + ")"
	if least := showExtreme(t, set, set.Least, -1); least != want || set.Greatest.Verdict != algebra.Unbounded {
		t.Errorf("least %s, greatest %+v", least, set.Greatest)
	}
}

func TestThousandDigits(t *testing.T) {
	for _, text := range []string{
		"x^5 - x = 1", "x^7 = 2", "x^2 + y^2 = 4; x y = 2", "x^2 + y^2 = pi; x y = 1", nestedRoots(8), chainOfBlocks(3),
	} {
		system := parse(t, text).Written()
		set, err := algebra.Solve(t.Context(), system, 0)
		if err != nil || len(set.Points) == 0 {
			t.Fatalf("%s: %+v, %v", text, set, err)
		}
		checkSolves(t, system, set.Points[0], 3330)
	}
}

// A budget that ends early gives no list at all, and the work is the same each time.
func TestBudget(t *testing.T) {
	system := parse(t, "x^2+y+z = 1; x+y^2+z = 1; x+y+z^2 = 1; w^2 - 3w x = y - 1").Written()
	whole, _ := algebra.Solve(t.Context(), system, 0)
	if again, _ := algebra.Solve(t.Context(), system, 0); again.Work != whole.Work {
		t.Errorf("the work is %d and then %d", whole.Work, again.Work)
	}
	seen := map[algebra.Outcome]bool{}
	for budget := algebra.Budget(100); budget < 8*whole.Work; budget += budget / 4 {
		set, err := algebra.Solve(t.Context(), system, budget)
		seen[set.Outcome] = true
		isWhole := set.Outcome == algebra.Complete && len(set.Points) == len(whole.Points)
		isEmpty := set.Outcome == algebra.BudgetSpent && set.Points == nil && set.Least.Verdict == algebra.Undecided
		if err != nil || set.Work > budget || !isWhole && !isEmpty {
			t.Errorf("with %d: %s, work %d, %v", budget, showAll(set), set.Work, err)
		}
	}
	if len(seen) != 2 {
		t.Errorf("the outcomes were %v", seen)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := algebra.Solve(ctx, parse(t, "x^2 + y^2 = 5; x y = 2").Written(), 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Repeated squaring leaves every range, and must end as too large.
func TestHugeValues(t *testing.T) {
	for _, start := range []string{"3", "0.3", "sqrt(3)"} {
		text := "x1 = " + start + "\n" + lines(60, func(i int) string { return fmt.Sprintf("x%d = x%d^2", i+1, i) })
		if got := showAll(solve(t, text)); got != "budget" {
			t.Errorf("from %s: %.100s", start, got)
		}
	}
}
