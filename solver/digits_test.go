package solver_test

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
	"example.com/mtensor/tensor"
)

// checkDecimal requires text to be want, to one unit in the last of so many digits.
func checkDecimal(t *testing.T, text string, want *big.Rat, digits int) {
	t.Helper()
	mantissa, _, _ := strings.Cut(text, "e")
	figures := strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "0")
	unit := new(big.Rat).Quo(fraction(text), fraction(figures))
	off := new(big.Rat).Sub(fraction(text), want)
	if len(figures) != digits || off.Abs(off).Cmp(unit) > 0 {
		t.Fatalf("%s is not %s to %d digits", text, want.FloatString(digits+2), digits)
	}
}

func squareRoot(n int64) *big.Rat {
	root, _ := new(big.Float).SetPrec(4000).Sqrt(big.NewFloat(float64(n))).Rat(nil)
	return root
}

func TestManyDigits(t *testing.T) {
	golden := new(big.Rat).Quo(new(big.Rat).Add(squareRoot(5), fraction("1")), fraction("2"))
	for equations, want := range map[string]*big.Rat{
		"x^2 = 2":                                  squareRoot(2),
		"3x = 1":                                   fraction("1/3"),
		"sqrt(2) x = 1.414 x + 1":                  new(big.Rat).Inv(new(big.Rat).Sub(squareRoot(2), fraction("1.414"))),
		"x^2 - x y = 1; y^2 - 2y = -1":             golden, // after a double root
		"x^2 - 3x y = -1; y^2 = 1":                 new(big.Rat).Add(golden, fraction("1")),
		"x^2 - 2x y = -2; y^2 = 2":                 squareRoot(2), // a double root that is irrational
		"2x^2 - y^2 = 2e-200; 2y^2 - x^2 = 2e-200": new(big.Rat).Mul(squareRoot(2), fraction("1e-100")),
	} {
		e := must(solver.FromProblem(must(problem.ParseEquations(equations))))
		for _, digits := range []int{1, 15, 16, 50, solver.MaxDigits, 7} {
			x := must(e.Solve(t.Context(), solver.Options{Digits: digits})).Max
			if x.Digits != digits || x.Shortfall != "" {
				t.Fatalf("%s has %d digits, want %d: %s%s", equations, x.Digits, digits, x.Reason, x.Shortfall)
			}
			checkDecimal(t, x.Decimal[0], want, digits)
		}
	}
}

// tridiagonal has the rows (−1, diagonal, −1).
func tridiagonal(n int, diagonal float64) *system {
	s := newSystem(2, n)
	for i := range n {
		s.add(diagonal, i)
		if i > 0 {
			s.add(-1, i, i-1)
			s.add(-1, i-1, i)
		}
	}
	return s
}

// The solution for b = 1 is i·(n + 1 − i)/2, and the condition is about n².
func TestDigitsOfALargeProblem(t *testing.T) {
	const n = 30_000
	s := tridiagonal(n, 2)
	for i := range s.b {
		s.b[i] = 1
	}
	e := s.equation()
	for _, digits := range []int{0, 15} {
		x := must(e.Solve(t.Context(), solver.Options{Digits: digits})).Max
		if !x.Certified || x.Digits < max(digits, 10) {
			t.Fatalf("%d digits are proved when %d are asked for", x.Digits, digits)
		}
		for i := range n {
			if want := float64((i+1)*(n-i)) / 2; x.Lower[i] > want || x.Upper[i] < want {
				t.Fatalf("x%d = %v is not between %v and %v", i+1, want, x.Lower[i], x.Upper[i])
			}
		}
	}
	if _, err := e.Solve(t.Context(), solver.Options{Digits: 16}); err == nil || !strings.Contains(err.Error(), "15 at most") {
		t.Errorf("16 digits gave the error %v", err)
	}
}

// For b = e₁ the entries are ratios of terms of y_{k+1} = 3y_k − y_{k−1}, and fall to 1e-418.
func TestEntriesTooSmallForADouble(t *testing.T) {
	const n = 1000
	s := tridiagonal(n, 3)
	s.b[0] = 1
	y := []*big.Int{big.NewInt(0), big.NewInt(1)}
	for k := 1; k <= n; k++ {
		next := new(big.Int).Mul(y[k], big.NewInt(3))
		y = append(y, next.Sub(next, y[k-1]))
	}
	for _, digits := range []int{0, 40} {
		x := s.solve(t, solver.Options{Digits: digits}).Max
		if !x.Certified || x.Digits < max(10, digits) || slices.Min(x.X) != math.SmallestNonzeroFloat64 {
			t.Fatalf("got %s with %d digits: %s%s", x.Status, x.Digits, x.Reason, x.Shortfall)
		}
		for i := 0; i < n; i += 37 {
			checkDecimal(t, x.Decimal[i], new(big.Rat).SetFrac(y[n-i], y[n+1]), x.Digits)
		}
	}
}

// Merging rounds each coefficient by 1e-16, which this margin would magnify to 1e-4. The certificate is checked against
// the entries as given.
func TestANearlySingularDenseArray(t *testing.T) {
	for _, c := range []struct {
		order, n int
		layout   tensor.Layout
		margin   float64
	}{{3, 41, tensor.RowMajor, 1e-14}, {3, 41, tensor.ColumnMajor, 1e-12}, {4, 17, tensor.RowMajor, 1e-12}, {2, 260, tensor.RowMajor, 1e-13}} {
		s := denseSystem(c.order, c.n)
		perRow := len(s.entries) / c.n
		values := make([]float64, c.n*(perRow-1))
		for i := range c.n {
			row, sum := s.entries[i*perRow:][:perRow], 0.0
			for k, e := range row[1:] {
				if slices.Min(e.Index) == slices.Max(e.Index) {
					row[1+k].Value = 0
				}
				sum -= row[1+k].Value
			}
			row[0].Value = sum * (1 + c.margin)
		}
		for _, e := range s.entries {
			index, place := slices.Clone(e.Index), 0
			if c.layout == tensor.ColumnMajor {
				slices.Reverse(index)
			}
			for _, j := range index {
				place = place*c.n + j
			}
			values[place] += e.Value
		}
		builder := must(tensor.NewDenseBuilder(c.order, c.n, c.layout))
		if err := builder.Write(values); err != nil {
			t.Fatal(err)
		}
		r := must(solver.Solve(t.Context(), must(builder.Build()), s.b, solver.Options{}))
		if !r.Max.Certified || r.Max.Digits < 10 {
			t.Fatalf("%+v: %s, %s with %d digits: %s", c, r.Class, r.Max.Status, r.Max.Digits, r.Max.Reason)
		}
		s.checkProofs(t, r)
	}
}
