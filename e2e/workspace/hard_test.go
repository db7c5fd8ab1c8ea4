package workspace

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func TestTheBrowserAgreesOnTheHardProblems(t *testing.T) {
	paths, _ := filepath.Glob("../../solver/testdata/problems/hard-*.json")
	if len(paths) == 0 {
		t.Fatal("there are no problems")
	}
	p := browser.OpenWorkspace(t, "")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		p.Must(err)
		var given problem.Problem
		p.Must(json.Unmarshal(data, &given))
		// The page takes the equations as they are typed, and goes past the paper's theory.
		typed, err := problem.ParseEquations(given.Equations())
		p.Must(err)
		native, err := solver.SolveProblem(t.Context(), typed, solver.Options{General: true})
		p.Must(err)

		p.Fill("#equations", given.Equations())
		p.WaitFor(browser.Query("#answer:not([data-stale])"))
		wantExtreme(p, filepath.Base(path), "min", native.Min)
		wantExtreme(p, filepath.Base(path), "max", native.Max)
	}
}

// wantExtreme compares a card with a native result. Both hold want.Digits digits, so they differ by at most two such errors.
func wantExtreme(p *browser.Tab, name, which string, want solver.Extreme) {
	p.T.Helper()
	got := browser.Eval[struct {
		Status    solver.Status
		X         []float64
		Certified bool
	}](p, `(card => ({
		Status: card.dataset.status, X: JSON.parse(card.dataset.x ?? "null"), Certified: card.textContent.includes("Certified"),
	}))(`+browser.Query(`[data-result="`+which+`"]`)+")")
	if got.Status != want.Status || got.Certified != want.Certified || len(got.X) != len(want.X) {
		p.T.Errorf("%s, %s: the page has %+v, want %+v", name, which, got, want)
		return
	}
	for i, x := range want.X {
		if math.Abs(got.X[i]-x) > 2*math.Pow10(-want.Digits)*x {
			p.T.Errorf("%s, %s: x%d is %v on the page and %v natively", name, which, i+1, got.X[i], x)
		}
	}
}

func TestScriptsFindALongSolutionWhole(t *testing.T) {
	const pairs = 3000
	p := browser.OpenWorkspace(t, "")
	p.LoadExample("example-1")
	for _, k := range []int{pairs, pairs + 1} {
		p.Fill("#example-k", strconv.Itoa(k))
		p.WaitSolution("min", slices.Repeat([]float64{0, 1}, k)...)
		p.WaitSolution("max", slices.Repeat([]float64{2, 1}, k)...)
	}
	p.Click("#nav-learn")
	p.WaitFor("!" + browser.Query("#page-solve"))
	p.Click("#nav-solve")
	p.WaitSolution("max", slices.Repeat([]float64{2, 1}, pairs+1)...)
}
