package e2e

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func TestTheBrowserAgreesOnTheHardProblems(t *testing.T) {
	paths, _ := filepath.Glob("../solver/testdata/problems/hard-*.json")
	if len(paths) == 0 {
		t.Fatal("there are no problems")
	}
	p := openWorkspace(t, "")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		p.must(err)
		var given problem.Problem
		p.must(json.Unmarshal(data, &given))
		native, err := solver.Solve(t.Context(), given.Tensor, given.B, solver.Options{})
		p.must(err)

		p.fill("#equations", given.Equations())
		p.waitFor(query("#answer:not([data-stale])"))
		p.wantExtreme(filepath.Base(path), "min", native.Min)
		p.wantExtreme(filepath.Base(path), "max", native.Max)
	}
}

// wantExtreme compares a card with a native result. Both hold want.Digits digits, so they differ by at most two such errors.
func (p *tab) wantExtreme(name, which string, want solver.Extreme) {
	p.t.Helper()
	got := eval[struct {
		Status    solver.Status
		X         []float64
		Certified bool
	}](p, `(card => ({
		Status: card.dataset.status, X: JSON.parse(card.dataset.x ?? "null"), Certified: card.textContent.includes("Certified"),
	}))(`+query(`[data-result="`+which+`"]`)+")")
	if got.Status != want.Status || got.Certified != want.Certified || len(got.X) != len(want.X) {
		p.t.Errorf("%s, %s: the page has %+v, want %+v", name, which, got, want)
		return
	}
	for i, x := range want.X {
		if math.Abs(got.X[i]-x) > 2*math.Pow10(-want.Digits)*x {
			p.t.Errorf("%s, %s: x%d is %v on the page and %v natively", name, which, i+1, got.X[i], x)
		}
	}
}

func TestScriptsFindALongSolutionWhole(t *testing.T) {
	const pairs = 3000
	p := openWorkspace(t, "")
	p.loadExample("example-1")
	for _, k := range []int{pairs, pairs + 1} {
		p.fill("#example-k", strconv.Itoa(k))
		p.waitSolution("min", slices.Repeat([]float64{0, 1}, k)...)
		p.waitSolution("max", slices.Repeat([]float64{2, 1}, k)...)
	}
	p.click("#nav-learn")
	p.waitFor("!" + query("#page-solve"))
	p.click("#nav-solve")
	p.waitSolution("max", slices.Repeat([]float64{2, 1}, pairs+1)...)
}
