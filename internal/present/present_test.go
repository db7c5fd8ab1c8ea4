package present

import (
	"strings"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func TestASolutionIsWrittenWithNoMoreThanIsProved(t *testing.T) {
	for _, c := range []struct {
		equations     string
		asked, limit  int
		entries, says string
	}{
		{"3x - y = 1; 3y - 3x = -1", 0, AllDigits, "1/3 0", "Certified exact."},
		{"3x = 1", 20, AllDigits, "0.33333333333333333333", "Certified exact, and rounded here to 20 digits."},
		{"u^2 - u v = 0; v^2 = 2", 0, AllDigits, "1.4142135623731 1.4142135623731", "Certified to 15 digits."},
		{"u^2 = 0; v^2 = 2", 30, 4, "0 1.414", "Certified to 30 digits; u is exactly zero."},
		{"x^2 = 2e-300; 1e300 y^2 - 1e-300 x^2 = 0", 0, 3, "1.41e-150 1.41e-450", "digits."},
	} {
		p, err := problem.ParseEquations(c.equations)
		if err != nil {
			t.Fatal(err)
		}
		r, err := solver.SolveProblem(t.Context(), p, solver.Options{Digits: c.asked})
		if err != nil {
			t.Fatal(err)
		}
		var entries []string
		for i := range p.Unknowns() {
			entries = append(entries, Entry(&r.Max, i, c.limit))
		}
		says := Certificate(p, &r.Max).Text(p.Name)
		if got := strings.Join(entries, " "); got != c.entries || !strings.HasSuffix(says, c.says) {
			t.Errorf("%s: %s, %q; want %s, %q", c.equations, got, says, c.entries, c.says)
		}
	}
}

func TestDecimalsAreRoundedOutsideTheRangeOfDoubles(t *testing.T) {
	for decimal, want := range map[string]string{
		"9.9996e-400": "1e-399", "1.2345e-5000": "1.23e-5000", "0.00123456": "0.00123", "1234.5": "1.23e+03",
		"1.50": "1.50", "0": "0",
	} {
		if got := shorten(decimal, 3); got != want {
			t.Errorf("%s became %s, want %s", decimal, got, want)
		}
	}
}
