package app

import (
	"testing"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func TestEachSplittingHasItsOwnRateOnTheOpeningProblem(t *testing.T) {
	p, err := problem.ParseEquations(doc.Default().Source.Text)
	if err != nil {
		t.Fatal(err)
	}
	const visibly = 0.02
	slower := 1.0
	for _, method := range []solver.Method{
		solver.Jacobi, solver.GaussSeidelUpper, solver.GaussSeidel, solver.Majorization,
	} {
		r, err := solver.SolveProblem(t.Context(), p, solver.Options{Method: method})
		if err != nil || r.Max.Rate == nil {
			t.Fatalf("%s has no rate: %v", method, err)
		}
		if *r.Max.Rate > slower-visibly {
			t.Errorf("%s has the rate %g, after %g", method, *r.Max.Rate, slower)
		}
		slower = *r.Max.Rate
	}
}

func TestTheFirstOpeningProblemKeepsItsID(t *testing.T) {
	p := open(t, "")
	p.Click("examples")
	p.Click("gallery-opening")
	p.Shows("cards", "(0, 0.741343094696", "(1, 1, 1)")
}
