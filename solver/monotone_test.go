package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func TestMonotoneSystemsWithKnownAnswers(t *testing.T) {
	for equations, want := range map[string][]float64{
		"x = 0.25 + 0.75x^2":                       {1.0 / 3},
		"0.75x^2 - x + 0.25 = 0":                   {1.0 / 3},
		"x^2 - 3x + 2 = 0":                         {1},
		"x^2 = 4; y = 2x":                          {2, 4},
		"y = 2x; x^2 = 4":                          {2, 4},
		"x = 0.5 + 0.5x^2":                         {1},
		"x = 1 + 0.25x^2":                          {2},
		"x = 0.5y + 0.5x^2; y = 0.5 + 0.5y^2":      {1, 1},
		"x = 0.2 + 0.8y^2; y = 0.375x + 0.625":     {1, 1},
		"x = 0.5 + 0.5x y; y = x y + y^2":          {0.5, 0},
		"x = 0.5 - 1e-13 + (0.5 + 1e-13) x^2":      {(0.5 - 1e-13) / (0.5 + 1e-13)},
		"x = 0.5 - 1e-30 + (0.5 + 1e-30) x^2":      {1},
		"x^3 = 1e-300 + x^4; y = 1e200 x^2 + 0.5y": {1e-100, 2},
		"x = 1 + x^2":                              nil,
		"x = 10 + x^2":                             nil,
		"x = 1 + 0.25000001x^2":                    nil,
		"x = 1 + 2x y; y = 0.6 + 0.1y^2":           nil,
		"x^2 = 1 + 2y; y = x^2 + x":                nil,
		"x = 0.5y + 0.51x^2; y = 0.5 + 0.5y^2":     nil,
	} {
		x := solveText(t, equations, solver.Options{General: true}).Min
		switch {
		case x.Argument != solver.ByMonotonicity:
			t.Errorf("%s is %s by %q: %s", equations, x.Status, x.Argument, x.Reason)
		case want != nil:
			checkCertified(t, equations, x, append(want, 1), 3e-16)
		case x.Status != solver.NoSolution:
			t.Errorf("%s is %s, want no solution", equations, x.Status)
		}
		if without := solveText(t, equations, solver.Options{}).Min; without.Status != solver.NotGuaranteed && without.Status != solver.NoSolution {
			t.Errorf("without General, %s is %s", equations, without.Status)
		}
	}
}

// monotoneRow is x_i^power = Σ coef·Π x_j.
type monotoneRow struct {
	power    int
	coefs    []float64
	unknowns [][]int
}

func randomMonotone(random *rand.Rand, n int) []monotoneRow {
	rows := make([]monotoneRow, n)
	for i := range rows {
		rows[i].power = 1 + random.IntN(2)
		if random.IntN(2) == 0 {
			rows[i].coefs, rows[i].unknowns = []float64{0.1}, [][]int{nil}
		}
		for range 1 + random.IntN(3) {
			unknowns := make([]int, random.IntN(4))
			for k := range unknowns {
				unknowns[k] = random.IntN(n)
			}
			if !slices.Equal(unknowns, slices.Repeat([]int{i}, rows[i].power)) {
				rows[i].coefs = append(rows[i].coefs, float64(1+random.IntN(150))/100)
				rows[i].unknowns = append(rows[i].unknowns, unknowns)
			}
		}
	}
	return rows
}

func (r monotoneRow) text(i int, reversed bool) string {
	left, right := fmt.Sprintf("x%d^%d", i+1, r.power), "0"
	for k, coef := range r.coefs {
		right += fmt.Sprintf(" + %v", coef)
		for _, j := range r.unknowns[k] {
			right += fmt.Sprintf("*x%d", j+1)
		}
	}
	if reversed {
		left, right = right, left
	}
	return left + " = " + right
}

// iterateFromZero returns the limit of x ← φ(x), or nil if the iterates pass 1e100. ok is false if they are too slow.
func iterateFromZero(rows []monotoneRow) (x []float64, ok bool) {
	x = make([]float64, len(rows))
	for range 20_000 {
		moved := false
		for i, row := range rows {
			total := 0.0
			for k, term := range row.coefs {
				for _, j := range row.unknowns[k] {
					term *= x[j]
				}
				total += term
			}
			next := math.Pow(total, 1/float64(row.power))
			if next > 1e100 {
				return nil, true
			}
			moved, x[i] = moved || next > x[i], max(x[i], next)
		}
		if !moved {
			return x, true
		}
	}
	return nil, false
}

// The rows come in any order and on either side, and many are too large for exact algebra.
func TestMonotoneSystemsAgainstPlainIteration(t *testing.T) {
	solved, none := 0, 0
	forSeeds(t, 400, func(t *testing.T, random *rand.Rand) {
		rows := randomMonotone(random, 1+random.IntN([]int{4, 25}[random.IntN(2)]))
		want, ok := iterateFromZero(rows)
		if !ok {
			return
		}
		var lines []string
		for _, i := range random.Perm(len(rows)) {
			lines = append(lines, rows[i].text(i, random.IntN(2) == 0))
		}
		text := strings.Join(lines, "; ")
		x := solveText(t, text, solver.Options{General: true}).Min
		if want == nil {
			if none++; x.Status != solver.NoSolution {
				t.Fatalf("%s: %s %s, want no solution", text, x.Status, x.Reason)
			}
			return
		}
		if solved++; !x.Certified || x.Digits < 15 {
			t.Fatalf("%s: %s with %d digits: %s", text, x.Status, x.Digits, x.Reason)
		}
		checkClose(t, text, x.X[:len(want)], want, 1e-11)
	})
	if solved < 100 || none < 50 {
		t.Errorf("%d systems had a solution, and %d none", solved, none)
	}
}

// branching has n types, each of which dies with a probability near death, or else has two children of random types.
// With death at 50 hundredths and no spread it is critical.
func branching(n, death, spread int) string {
	random := seeded(7)
	var text strings.Builder
	for i := range n {
		d := death + random.IntN(spread+1)
		fmt.Fprintf(&text, "x%d = 0.%02d + 0.%02d x%d x%d\n", i+1, d, 100-d, (i+1)%n+1, random.IntN(n)+1)
	}
	return text.String()
}

// criticalChain has n critical types, each of which needs the one before to be exactly 1.
func criticalChain(n int) string {
	var text strings.Builder
	text.WriteString("x1 = 0.5 + 0.5 x1^2\n")
	for i := 2; i <= n; i++ {
		fmt.Fprintf(&text, "x%d = 0.5 x%d + 0.5 x%d^2\n", i, i-1, i)
	}
	return text.String()
}

func TestLargeMonotoneSystems(t *testing.T) {
	const n = 3000
	nearlyCritical := strings.NewReplacer("= 0.50", "= 0.4999999999", "+ 0.50", "+ 0.5000000001").Replace(branching(n, 50, 0))
	for name, c := range map[string]struct {
		text string
		want float64 // of the last unknown; NaN for no solution
	}{
		"supercritical":    {branching(n, 25, 0), 1.0 / 3},
		"subcritical":      {branching(n, 45, 30), 1},
		"critical":         {branching(n, 50, 0), 1},
		"nearly critical":  {nearlyCritical, 0.4999999999 / 0.5000000001},
		"a critical chain": {criticalChain(n), 1},
		"after a double root at 2": {strings.Replace(branching(n, 25, 0), "= 0.25", fmt.Sprintf("= 0.125 x%d", n+1), n) +
			fmt.Sprintf("x%d = 1 + 0.25 x%[1]d^2", n+1), 1.0 / 3},
		"past critical": {strings.ReplaceAll(branching(n, 50, 0), "= 0.50", "= 0.5001"), math.NaN()},
		"far past":      {strings.ReplaceAll(branching(n, 20, 40), "= 0.", "= 1."), math.NaN()},
	} {
		t.Run(name, func(t *testing.T) {
			x := solveText(t, c.text, solver.Options{General: true}).Min
			switch {
			case math.IsNaN(c.want):
				if x.Status != solver.NoSolution {
					t.Errorf("%s: %s", x.Status, x.Reason)
				}
			case x.Digits < 10:
				t.Errorf("%s with %d digits: %s", x.Status, x.Digits, x.Reason)
			case x.Lower[n-1] > c.want*(1+3e-16) || x.Upper[n-1] < c.want*(1-3e-16):
				t.Errorf("%v is not between %v and %v", c.want, x.Lower[n-1], x.Upper[n-1])
			}
		})
	}
}

func TestTheTwoSequencesOfAMonotoneSystem(t *testing.T) {
	x := solveText(t, "x = 0.25 + 0.75x^2", solver.Options{General: true, Trace: true}).Min
	if x.Above == nil || !x.Exact {
		t.Fatalf("got %s %q, and above it %v", x.Status, x.Fractions, x.Above)
	}
	for sign, trace := range map[float64][][]float64{1: x.Trace, -1: x.Above.Trace} {
		for k := 1; k < 10; k++ {
			before := trace[k-1][0]
			checkClose(t, "a step", trace[k][:1], []float64{0.25 + 0.75*before*before}, 1e-15)
			if sign*(trace[k][0]-before) <= 0 {
				t.Errorf("step %d goes from %v to %v", k, before, trace[k][0])
			}
		}
		checkClose(t, "the limit", trace[len(trace)-1][:1], []float64{1.0 / 3}, 1e-11)
	}
	if critical := solveText(t, "x = 0.5 + 0.5x^2", solver.Options{General: true, Trace: true}).Min; !critical.Exact || critical.Above != nil {
		t.Errorf("a critical system is %s, with %v above it", critical.Status, critical.Above)
	}
}

func BenchmarkMonotone(b *testing.B) {
	const n = 100_000
	for name, text := range map[string]string{
		"supercritical": branching(n, 10, 30), "subcritical": branching(n, 45, 30), "critical": branching(n, 50, 0),
		"critical chain": criticalChain(n), "no solution": strings.ReplaceAll(branching(n, 20, 40), "= 0.", "= 1."),
	} {
		b.Run(name, func(b *testing.B) {
			p := must(problem.ParseEquations(text))
			for b.Loop() {
				if x := must(solver.SolveProblem(b.Context(), p, solver.Options{General: true})).Min; !x.Certified && x.Status != solver.NoSolution {
					b.Fatal(x.Reason)
				}
			}
		})
	}
}
