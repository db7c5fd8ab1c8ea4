package compare

import (
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/sequences"
)

// For this matrix Jacobi has the rate 1/2, and Gauss–Seidel its square.
const matrix = "2x - y = 1; 2y - x = 4"

func open(t *testing.T, equations string) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), sequences.Feature(), Feature())
	p.App.Doc.Source = doc.Source{Kind: doc.Equations, Text: equations}
	p.Click("tab-compare")
	return p
}

func wantRate(t *testing.T, p *pagetest.Page, method, want string) {
	t.Helper()
	if cells := strings.Fields(p.Text("score-" + method)); cells[len(cells)-3] != want {
		t.Errorf("the row of %s is %q, want the rate %s", method, cells, want)
	}
}

func TestRates(t *testing.T) {
	p := open(t, matrix)
	for method, rate := range map[string]string{"jacobi": "0.5", "gauss-seidel": "0.25", "gauss-seidel-upper": "0.25", "majorization": "0"} {
		wantRate(t, p, method, rate)
	}
	p.Shows("comparison", "Distance to the maximal", "Majorization and Newton take the same steps")
	p.Click("side-min")
	p.Shows("comparison", "Distance to the minimal")
	p.Choose("draw-gauss-seidel", "on")
	p.Click("tab-sequences")
	p.Shows("errors", "by Gauss–Seidel", "rate 0.25")
}

func TestOwnP(t *testing.T) {
	p := open(t, matrix)
	for text, want := range map[string]string{
		"2 1\n0 2":  "P(1,2) = 1 is positive",
		"2 0\n-3 2": "Q = P − M would have a negative entry",
		"2 0":       "the number of its rows is 1",
		"2 x\n0 2":  "row 1",
	} {
		p.Type("matrix-p", text)
		if p.Shows(faultID, want); p.Has("score-custom") || !p.Has("score-jacobi") {
			t.Errorf("with P = %q, the table is %q", text, p.Text("scores"))
		}
	}
	p.Type("matrix-p", "4 0\n0 4") // P⁻¹Q has the eigenvalues 3/4 and 1/4
	wantRate(t, p, "custom", "0.75")
	p.Shows("own-splitting", "Q = 2 1 1 2")

	p.Click("p-lower")
	if got := p.App.Doc.Iteration.P; got != " 2  0\n-1  2" {
		t.Errorf("the lower triangle is %q", got)
	}
	p.Shows("comparison", "Gauss–Seidel and Own P take the same steps")
	p.Choose("draw-custom", "on")
	p.Click("tab-sequences")
	if p.Click("edit-p"); p.Focused != "matrix-p" {
		t.Errorf("Edit P puts the focus on %q", p.Focused)
	}
	if p.Click("p-clear"); p.App.Doc.Iteration != (doc.Iteration{}) {
		t.Errorf("Clear leaves %+v", p.App.Doc.Iteration)
	}
}

func TestEachKindOfProblem(t *testing.T) {
	for equations, want := range map[string]string{
		"x^3 - 2x^2 y = 0; y^3 = 1":      "Jacobi, Gauss–Seidel, Upper Gauss–Seidel and Majorization take the same steps",
		"x^2 - 2y^2 = 1; y^2 - 2x^2 = 0": "no known limit to reach. Any solution would have x and y positive",
		"x = 1e200; y - 1e200x = 0":      "no known limit to reach. The solution exists, but y is about 10⁴⁰⁰",
		"x^2 + x y = 1; y^2 = 1":         "nothing to compare",
		"x - 2y = 0; y - x = 0":          "Distance to the minimal",
		"x^2 - 2x y = -0.75; y^2 = 1":    "Distance to the maximal",
		"x - 0.9999y = 1; y - x = 0":     "Jacobi > 2,000",
		"u^2 - u = 2":                    "a hidden unknown t,",
	} {
		open(t, equations).Shows("compare", want)
	}
}
