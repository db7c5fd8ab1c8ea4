package problem_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/problem"
)

func parse(t *testing.T, text string) *problem.Problem {
	t.Helper()
	p, err := problem.ParseEquations(text)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return p
}

func TestEquationsInEverySpelling(t *testing.T) {
	const want = "x1^2 - 0.5 x1 x2 = 0\n3 x2^2 = 1"
	for _, text := range []string{
		want,
		"x1^2-.5x1x2=0;3x2^2=1;",
		"x_1**2 - x_1*x_2/2 == 0\r\n\r\n3*x_2**2 - 1 == 0 # Python",
		"x₁² − ½x₁·x₂ = 0\n3x₂² = 1",
		"𝑥₁² – 0,5 𝑥₂𝑥₁ = 0,\n3×𝑥²₂ = 1.",
		"x(1).^2 = x(1).*x(2)/2; 3*x(2)^2 = 1; % MATLAB",
		"x[1](x[1] - 1/2 x[2]) = 0; 1 = 3 x[2] x[2]",
		`\begin{aligned} x_{1}^{2} - \frac{1}{2} x_{1} x_{2} &= 0, \\ 3\,x^2_2 &= 1. \end{aligned}`,
		`\[\left\{\begin{array}{rl} x_1\left(x_1-\frac12x_2\right) &= 0\\ \sqrt{9}\cdot x_2^2 &= 1\end{array}\right.\]`,
		"(x1 - x2/4)^2 -\n x2^2/16 = 0; 0.3e1 x2^2 = 10^-1 * 10",
		"(1) x1^2 - 5·10⁻¹ x1 x2 = 0\n(2) 3 x2^2 = 1",
		"1. x1^2 - x1 x2/2 = 0\n2. 3 x2^2 = 1",
		"x1^2 - x1 x2/2 = 0,  (2.1)\n3 x2^2 = sqrt (1) (2.2)",
		"(1) x1^2 - (0.5) x1 x2 = (0)\n(3) x2^2 = 2 * (0.5)",
		"⎧ x1^2 - x1 x2/2 = 0,\n⎩ 3 x2^2 = 1",
		"x1^2 - x1 x2/2 = 0 and 3 x2^2 = 1",
		`x_1^2 = x_1 x_2/2 \quad\text{ and }\quad 6 \frac{x_2^2}{2} = 1`,
		`x_1^2 = x_1 x_2/2 \\[2pt] 3 x_2^2 = 1`,
		"{x1^2 == x1 x2/2, 3 x2^2 == 1}",
		"# first\n-x1 x2/2\n + x1^2\n = 0\n3 x2^2 = 2\n - 1",
		"x1^2 - 0.5x1x2 + 0.1x2^2 + 0.2x2^2 - 0.3x2^2 = 0; 3x2^2 + x1^3 - x1^3 = 1",
	} {
		p := parse(t, text)
		if got := p.Equations(); got != want || p.Hidden || p.Names != nil || p.Suggestion != nil {
			t.Errorf("%q reads as %q (%+v)", text, got, p)
		}
	}
}

func TestEquationsReadBack(t *testing.T) {
	for _, text := range []string{
		"x^2 - x - y = 0\ny^2 = 4",
		"x - w = 1\ny = 1\nz = 1\nw = 1",
		"x0^255 - 1e-300 x0^200 x1^55 = 1e+300\nx1^255 = -1",
		"0 x1^3 = 0\n0.3333333333333333 x2^3 = 1",
		"0 α^2 = 0",
		"0 x - y = 0\n0 y = 0",
		"2 e^2 - e i = 1\ni^2 = 1",
	} {
		if got := parse(t, text).Equations(); got != text {
			t.Errorf("%q reads back as %q", text, got)
		}
	}
}

func TestLowerDegreeTermsArePadded(t *testing.T) {
	p := parse(t, "x^2 = x + y; y^2 - 4 = 0")
	x := []float64{2, 2, 1}
	if !p.Hidden || !slices.Equal(p.Tensor.Apply(x), p.B) || len(p.Visible(x)) != 2 || len(p.Notes) != 1 {
		t.Errorf("got %+v", p)
	}
	q, err := p.WithB([]float64{5, 6})
	if err != nil || !slices.Equal(q.B, []float64{5, 6, 1}) || !slices.Equal(p.B, []float64{0, 4, 1}) {
		t.Errorf("WithB gives %+v, %v", q, err)
	}
}

func TestSuggestion(t *testing.T) {
	for text, want := range map[string]string{
		"y^2 = 1; x^2 = 2xy":       "x^2 = 2xy\ny^2 = 1",
		"2xy - x^2 = 0; y^2 = 1":   "x^2 - 2 x y = 0\ny^2 = 1",
		"4 = y^2; x + y = x^2":     "x^2 - x - y = 0\n4 = y^2",
		"y^2 - x^2 = 1; x^2 = 1":   "x^2 = 1\ny^2 - x^2 = 1",
		"x^2 + xy = 1; y^2 = 1":    "",
		"x = 0.25 + 0.75x^2":       "",
		"x^2 - y^2 = 0; y^2-x^2=0": "",
	} {
		got := ""
		if s := parse(t, text).Suggestion; s != nil {
			if got = s.Equations; parse(t, got).Suggestion != nil {
				t.Errorf("%q: the correction needs correcting", text)
			}
		}
		if got != want {
			t.Errorf("%q: offered %q, want %q", text, got, want)
		}
	}
}

func TestEquationErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "1:1 no equation",
		"x1^2 = 1\nx2^2 − sin(x1) = 0":  `2:8 "sin"`,
		"x^2 = ":                        "1:6 missing",
		"x^2 =\ny^2 = 1":                "1:6 missing",
		"x = 1 = 2":                     `1:7 second "="`,
		"x1 2 = 1":                      "1:4 operator is missing",
		"2 (x + 1 = 3":                  "1:3 to close",
		"x^2 + y = 1":                   "1:7 1 equation but 2 unknowns",
		"x = 1; x = 2":                  "1:13 2 equations but 1 unknown",
		"1/x = 1":                       "1:2 division by an unknown",
		"x/0 = 1":                       "1:2 division by zero",
		"x^0.5 = 1":                     "1:2 whole powers",
		"2^x = 1":                       "1:2 must be a number",
		"x^256 = 1":                     "1:2 limit of 255",
		"x^200 x^56 = 1":                "1:7 limit of 255",
		"1e999 x = 1":                   "1:1 range",
		"1e200 * 1e200 x = 1":           "1:1 range",
		"x = 9^9^9":                     "1:6 range",
		"x = sqrt(3+sqrt(8))-1-sqrt(2)": "1:1 sign cannot be decided",
		"1,000 x = 1":                   "1:1 ambiguous",
		"1.2.3 x = 1":                   "1:1 two decimal marks",
		"x_1.5 = 1":                     "1:2 subscript",
		`1\frac{1}{2} x = 3`:            "1:2 mixed number",
		"x21 - x1 = 0":                  "1:7 x21 as x1^2",
		"x = 50%":                       "1:7 percentage",
		"x ≤ 1":                         "1:3 inequality",
		"(a+b+c+d+f+g+h+k)^200 = 1":     "1:18 limit of",
		strings.Repeat("(", 99) + "x=1": "1:66 limit of 64",
	} {
		_, err := problem.ParseEquations(text)
		place, cause, _ := strings.Cut(want, " ")
		e, ok := errors.AsType[*problem.Error](err)
		if !ok || fmt.Sprintf("%d:%d", e.Line, e.Column) != place || !strings.Contains(e.Cause, cause) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
