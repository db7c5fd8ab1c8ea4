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

func solveText(t testing.TB, text string, opt solver.Options) *solver.Result {
	t.Helper()
	p, err := problem.ParseEquations(text)
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.SolveProblem(t.Context(), p, opt)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// Each answer is worked out by hand. For the same coefficients rounded to doubles, most are different.
func TestTypedNumbersAreTakenExactly(t *testing.T) {
	for equations, want := range map[string]string{
		"x - 0.99999999999999999 y = 1; y = x":                      "1e17 1e17",
		"x^2 - 2x = -1.00000000000001":                              "no-solution",
		"x^2 - 2x = -1":                                             "1 1",
		"x^2 - 1.4 x y = -0.49; y^2 = 1":                            "0.7 1",
		"x^2 - 1.4 x y = -0.489999999999999999; y^2 = 1":            "0.700000001 1",
		"x^2 - 1.4 x y = -0.490000000000000001; y^2 = 1":            "no-solution",
		"3x - y = 1; 3y - 3x = -1":                                  "1/3 0",
		"10x - 9y = 40; 4y - 3z = 0; 3z - 2x = -8":                  "4 0 0",
		"x = 10; y = 0.3x - 3":                                      "10 0",
		"x = 0.7y + 0.3z + 1; y = 0.7x + 0.3z; z = 0.7x + 0.3y":     "no-solution",
		"x^2 - x y = 0; y^2 - 0.1z^2 = -0.009; z^2 = 0.09":          "0 0 0.3",
		"x^3 - 2x y^2 = 1; 2y^3 - x^2 y = 1":                        "no-solution", // singular at (√2, 1)
		"sqrt(2) x - sqrt(2) y = 1; y = x":                          "no-solution",
		"sqrt(2) x = sqrt(8)":                                       "2",
		"1e-320 x = 3e-320":                                         "3",
		"0.400000000000000000000001x - 0.4y = 1; 0.3y - 0.3x = 0.3": "1.4e24 1400000000000000000000001",
	} {
		r := solveText(t, equations, solver.Options{})
		if r.ProvedFor != solver.Written || !r.Answered() {
			t.Errorf("%s is proved for %s: %s", equations, r.ProvedFor, r.Max.Reason)
		}
		if want == "no-solution" {
			if r.Max.Status != solver.NoSolution {
				t.Errorf("%s: %s %v, want no solution", equations, r.Max.Status, r.Max.X)
			}
			continue
		}
		if !r.Max.Exact || !slices.EqualFunc(r.Max.Fractions, strings.Fields(want), isSameFraction) {
			t.Errorf("%s: %s %q, want exactly %s", equations, r.Max.Status, r.Max.Fractions, want)
		}
	}
}

func fraction(text string) *big.Rat {
	q, ok := new(big.Rat).SetString(text)
	if !ok {
		panic("not a fraction: " + text)
	}
	return q
}

func isSameFraction(a, b string) bool { return fraction(a).Cmp(fraction(b)) == 0 }

func TestDoublesKeepTheirMeaning(t *testing.T) {
	r := parse("x - 0.99999999999999999 y = 1; y = x").solve(t, solver.Options{})
	if r.ProvedFor != solver.Doubles || r.Max.Status != solver.NoSolution {
		t.Errorf("the coefficient rounds to 1, yet the answer is %s for %s", r.Max.Status, r.ProvedFor)
	}
}

func TestOnlyProvedEntriesAreCalledExact(t *testing.T) {
	x := solveText(t, "3x^2 = 1/3; y^2 - x y = 1; z^2 = 1.00000000000000000000000000000000000001", solver.Options{}).Max
	if x.Exact || !slices.Equal(x.Fractions, []string{"1/3", "", ""}) {
		t.Errorf("the fractions are %q, and exact is %v", x.Fractions, x.Exact)
	}
}

// decimalSystem is a tensor equation with rational coefficients, which the tests evaluate without the solver's help.
type decimalSystem struct {
	degree int
	rows   [][]decimalTerm
	b      []*big.Rat
}

type decimalTerm struct {
	coef     *big.Rat
	unknowns []int
}

func tenths(n int) *big.Rat { return big.NewRat(int64(n), 10) }

// randomInTenths returns an irreducible Z-tensor whose rows add up to excess. It has no right side yet.
func randomInTenths(random *rand.Rand, degree, n int, excess func() *big.Rat) *decimalSystem {
	s := &decimalSystem{degree: degree}
	for i := range n {
		diagonal := excess()
		var row []decimalTerm
		for k := range 1 + random.IntN(3) {
			unknowns := slices.Repeat([]int{(i + 1) % n}, degree)
			if k > 0 {
				unknowns = slices.Repeat([]int{(i + 1 + random.IntN(n-1)) % n}, degree)
			}
			if k > 0 && degree > 1 && random.IntN(2) == 0 {
				unknowns[0] = random.IntN(n)
			}
			weight := tenths(1 + random.IntN(9))
			diagonal.Add(diagonal, weight)
			row = append(row, decimalTerm{weight.Neg(weight), unknowns})
		}
		s.rows = append(s.rows, append(row, decimalTerm{diagonal, slices.Repeat([]int{i}, degree)}))
	}
	return s
}

func (s *decimalSystem) apply(x []*big.Rat) (image []*big.Rat) {
	for _, row := range s.rows {
		sum := new(big.Rat)
		for _, term := range row {
			value := new(big.Rat).Set(term.coef)
			for _, j := range term.unknowns {
				value.Mul(value, x[j])
			}
			sum.Add(sum, value)
		}
		image = append(image, sum)
	}
	return image
}

func (s *decimalSystem) String() string {
	var text strings.Builder
	for i, row := range s.rows {
		for _, term := range row {
			fmt.Fprintf(&text, " + (%s)", term.coef.RatString())
			for _, j := range term.unknowns {
				fmt.Fprintf(&text, "*x%d", j+1)
			}
		}
		fmt.Fprintf(&text, " = %s\n", s.b[i].RatString())
	}
	return text.String()
}

// check requires 15 digits, and a certificate that holds in rationals with its upper vector at least floor.
func (s *decimalSystem) check(t *testing.T, x solver.Extreme, floor []*big.Rat) {
	t.Helper()
	if !x.Certified || x.Digits < 15 {
		t.Fatalf("%s is %s with %d digits: %s", s, x.Status, x.Digits, x.Reason)
	}
	lower, upper := x.Certificate()
	for i, image := range s.apply(upper) {
		if image.Cmp(s.b[i]) < 0 || floor != nil && upper[i].Cmp(floor[i]) < 0 {
			t.Fatalf("%s: the upper bound fails in row %d", s, i+1)
		}
	}
	for i, image := range s.apply(lower) {
		if image.Cmp(s.b[i]) > 0 || lower[i].Cmp(upper[i]) > 0 {
			t.Fatalf("%s: the lower bound fails in row %d", s, i+1)
		}
	}
}

// b is made from an x with a zero, so there is a solution, and the maximal one is at least x.
func TestZerosByCancellationInTenths(t *testing.T) {
	exactZeros := 0
	forSeeds(t, 200, func(t *testing.T, random *rand.Rand) {
		n := 2 + random.IntN(5)
		s := randomInTenths(random, 1+random.IntN(3), n, func() *big.Rat { return tenths(1 + random.IntN(5)) })
		x := make([]*big.Rat, n)
		for i := range x {
			x[i] = tenths(1 + random.IntN(30))
		}
		x[random.IntN(n)] = tenths(0)
		s.b = s.apply(x)
		r := solveText(t, s.String(), solver.Options{})
		s.check(t, r.Max, x)
		if slices.Contains(r.Max.X, 0) {
			exactZeros++
		}
	})
	if exactZeros < 100 {
		t.Errorf("only %d maximal solutions had the zero", exactZeros)
	}
}

// A tensor whose rows add up to ε is a nonsingular M-tensor exactly when ε > 0. Scaling the unknowns hides that.
func TestTheClassOnBothSidesOfSingular(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, random *rand.Rand) {
		n, sign := 2+random.IntN(5), random.IntN(3)-1
		epsilon := fraction(fmt.Sprintf("%de-%d", sign, 10+random.IntN(40)))
		s := randomInTenths(random, 1+random.IntN(3), n, func() *big.Rat { return new(big.Rat).Set(epsilon) })
		for range n {
			s.b = append(s.b, tenths(1+random.IntN(20)))
		}
		if random.IntN(2) == 0 {
			s.scaleUnknowns(random)
		}
		r := solveText(t, s.String(), solver.Options{})
		if sign <= 0 {
			if r.Class != solver.ZTensor || r.Min.Status != solver.NoSolution {
				t.Fatalf("%s is %s, %s", s, r.Class, r.Min.Status)
			}
		} else {
			s.check(t, r.Max, nil)
		}
		evidence := r.Evidence.Certificate()
		if len(evidence) != n {
			t.Fatalf("%s has the evidence %v: %s", s, evidence, r.Evidence.Reason)
		}
		for i, image := range s.apply(evidence) {
			if evidence[i].Sign() <= 0 || image.Sign() > 0 != (sign > 0) {
				t.Fatalf("%s: the evidence %v fails in row %d", s, evidence, i+1)
			}
		}
	})
}

func (s *decimalSystem) scaleUnknowns(random *rand.Rand) {
	scales := make([]*big.Rat, len(s.rows))
	for j := range scales {
		scales[j] = tenths(5 + random.IntN(15))
	}
	for _, row := range s.rows {
		for _, term := range row {
			for _, j := range term.unknowns {
				term.coef.Mul(term.coef, scales[j])
			}
		}
	}
}

// Each row a·x_i² − 2a·x_i·x_{i+1} + … is made to touch its right side at x = 0.7·1, where the Jacobian is singular.
func TestDoubleRootsOfWholeBlocks(t *testing.T) {
	forSeeds(t, 30, func(t *testing.T, random *rand.Rand) {
		n := 2 + random.IntN(8)
		var rows []string
		for i := range n {
			// x_i² − w·x_{i+1}² − 1.4(1 − w)·x_i·t has slope 0 along 1 at 0.7, and there the value −0.49(1 − w).
			w := 1 + random.IntN(9)
			rows = append(rows, fmt.Sprintf("x%d^2 - 0.%d x%d^2 - 0.14*%d x%d = -0.049*%d", i+1, w, (i+1)%n+1, 10-w, i+1, 10-w))
		}
		text := strings.Join(rows, "; ")
		if x := solveText(t, text, solver.Options{}).Max; !x.Exact || !isSameFraction(x.Fractions[0], "0.7") {
			t.Fatalf("%s: %s %q %s", text, x.Status, x.Fractions, x.Reason)
		}
		if x := solveText(t, text+" - 1e-20", solver.Options{}).Max; x.Status != solver.NoSolution {
			t.Fatalf("%s, less 1e-20: %s %s", text, x.Status, x.Reason)
		}
		if x := solveText(t, text+" + 1e-20", solver.Options{}).Max; x.Digits < 15 || x.X[0] <= 0.7 || x.X[0] > 0.700001 {
			t.Fatalf("%s, plus 1e-20: %s %v %s", text, x.Status, x.X, x.Reason)
		}
	})
}
