package analysis

import (
	"fmt"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
)

func open(t *testing.T, equations string, it doc.Iteration) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), Feature())
	p.App.Doc.Source, p.App.Doc.Iteration = doc.Source{Kind: doc.Equations, Text: equations}, it
	p.Click("tab-analysis")
	return p
}

func TestExample1(t *testing.T) {
	p := open(t, "x1^3 - 2x1^2 x2 = 0; x2^3 = 1", doc.Iteration{})
	p.Shows("analysis-equation", "s = 1", "ρ(ℬ) = 0", "The maximal solution is positive", "with 1 of its 2 entries nonzero,", "I₀ = {1}")
	p.Shows("analysis-rising", "0 0 0 1 0 + 2 0 +", "k₀ = 1, with the zeros I = {1} and the rest I c = {2}", "reduced equation: x 2 3 = 1")
	p.Shows("analysis-falling", "Rate ρ(φ′) 0.667 Observed 0.667", "k₀ = 0, with the zeros I = ∅", "Fails: (a)", "Fails: (b)", "Fails: (c)", "Holds: (d)")
}

func TestEachKindOfProblem(t *testing.T) {
	for equations, want := range map[string][]string{
		"x^2 - 2y^2 = 1; y^2 - 2x^2 = 0": {"≤ ρ(ℬ) ≤ 2", "is not a nonsingular M-tensor", "no nonnegative solution at all", "no known limit"},
		"x = 1e200; y - 1e200x = 0":      {"2 of its 2 entries nonzero, is a sparsest"},
		"x^2 + x y = 1; y^2 = 1":         {"nothing to analyse"},
		"x^2 - 2x y = -0.75; y^2 = 1":    {"promised only for b ≥ 0", "there is no k₀", "Fails: (a)"},
		"u^2 - u v = 0; 2v^2 - u v = 0":  {"even the maximal one is zero in u and v", "I₀ = {u, v}", "No rate is predicted"},
		"u^2 - u = 0; v^2 - u v - v = 2": {"with 1 of its 2 entries nonzero,", "the rest I c = {v, t}", "reduced equation: v 2 − v = 2 Linear", "a hidden unknown t,"},
	} {
		open(t, equations, doc.Iteration{}).Shows("analysis", want...)
	}
}

func TestALongChainIsCutShort(t *testing.T) {
	equations := "x1 = 1"
	for i := 2; i <= 30; i++ {
		equations += fmt.Sprintf("; x%d - x%d = 0", i, i-1)
	}
	p := open(t, equations, doc.Iteration{})
	p.Shows("analysis", "{2, 3, 4, 5, 6, 7, 8, 9, 10, 11, …}, 29 in all", "5 + + + + + 0 0 0 0 0 … 25 ⋮ 30 +", "k₀ = 30")
	open(t, equations, doc.Iteration{Method: "gauss-seidel"}).Shows("analysis-rising", "k₀ = 1,")
	if text := open(t, equations, doc.Iteration{MaxIter: "5"}).Text("analysis-rising"); !strings.Contains(text, "had not settled") || strings.Contains(text, "(a)") {
		t.Errorf("with too few steps it says %q", text)
	}
}

func TestTheIterationIsExplained(t *testing.T) {
	open(t, "x^3 = 8", doc.Iteration{Method: "newton"}).Shows("analysis", "this is for Majorization, the paper’s choice at order 4")
	open(t, "x^3 = 8", doc.Iteration{Start: "1"}).Shows("analysis", "own start is used", "The falling sequence")
	open(t, "x^3 = 8", doc.Iteration{Method: "custom", P: "0.5"}).Shows("analysis", "P is not allowed")
}
