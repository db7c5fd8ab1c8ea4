package app

import (
	"os"
	"path/filepath"
	"testing"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// No view may fail on a problem that the solver answers, however near to singular or badly scaled it is.
func TestViewsOfTheSolversCases(t *testing.T) {
	names, err := filepath.Glob("../solver/testdata/problems/*.json")
	if err != nil || len(names) == 0 {
		t.Fatalf("found the cases %v: %v", names, err)
	}
	for k, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		var given problem.Problem
		if err := given.UnmarshalJSON(data); err != nil {
			t.Fatal(err)
		}
		p := open(t, "eq=x=1")
		p.App.Doc.Source.Text = given.Equations()
		p.App.Doc.Iteration = doc.Iteration{Method: string([]solver.Method{solver.Jacobi, solver.Newton, solver.Majorization}[k%3]), MaxIter: "60"}
		p.App.Doc.View = doc.View{Step: 3, AtStep: true, Unknown: -(k % 2)}
		p.App.Doc.Set("sides", "0.5b\n0\n1")
		for _, tab := range []string{"steps", "compare", "analysis", "sensitivity", "sides"} {
			p.Click("tab-" + tab)
			checkMarkup(t, name+" "+tab, p.App.Markup())
			for _, id := range []string{tab, "worked", "plane-panel", "perturbation", "batch"} {
				if p.Has(id+"-error") && p.Text(id+"-error") != "" {
					t.Errorf("%s, %s: %s", name, tab, p.Text(id+"-error"))
				}
			}
		}
	}
}

func TestReasonsAreTypesetWithTheUsersNames(t *testing.T) {
	open(t, "eq=u^2-2v^2=1;v^2-2u^2=0").Shows("cards", "u and v positive, but the part of 𝒜")
	open(t, "eq=A^2-2b2^2=1;b2^2-2A^2=0").Shows("cards", "A and b₂ positive")
	open(t, "eq=x^2=-0.75").Shows("cards", "fall to b₁ = −0.75")
	open(t, "eq=1e-300u=1e300").Shows("cards", "u is about 10⁶⁰⁰", "1.8×10³⁰⁸")
	open(t, "eq=x^2-x=1").Shows("editor", "t² = 1")
}
