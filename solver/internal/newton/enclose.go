package newton

import (
	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// Positive finds and certifies the solution whose support has the given blocks, for b ≥ 0.
func Positive(t task.Task, a *poly.Tensor, b []float64, blocks digraph.Lists) (*answer.Answer, error) {
	found, err := Enclose(t, a, b, blocks)
	if err != nil || found.Status != answer.Solved || !found.Uncertified.IsZero() {
		return found, err
	}
	// The positive solution on a support is unique, so an exact one is its own bound.
	if verify.IsWorthGuessing(a, blocks.Nodes) {
		if g := verify.NewGuess(a); g.SolveNear(b, found.X, blocks.Nodes, found.Estimate) {
			if x, exact := g.Vector(); exact {
				found.X, found.Lower, found.Upper = x, x, x
			}
		}
	}
	return found, nil
}

// Enclose finds that solution, with a strict supersolution above it and a strict subsolution below (Theorem F).
func Enclose(t task.Task, a *poly.Tensor, b []float64, blocks digraph.Lists) (*answer.Answer, error) {
	s := New(a, b, 1)
	if err := s.Solve(t, blocks); err != nil {
		return nil, err
	}
	estimate := floats.Max(s.Spread) / float64(a.Degree())
	if s.Failed || verify.DigitsWithin(estimate) == 0 {
		return &answer.Answer{Status: answer.NotConverged, Steps: s.Steps, Why: finding.NoDigit()}, nil
	}
	if err := t.In(task.Bounds).Report(0, nil, estimate); err != nil {
		return nil, err
	}
	found := &answer.Answer{Status: answer.Solved, X: s.X.Vector(), Steps: s.Steps, Estimate: estimate}
	found.Upper = verify.Bound(a, b, blocks.Nodes, s.X, found.X, s.Spread, verify.Above)
	found.Lower = verify.Bound(a, b, blocks.Nodes, s.X, found.X, s.Spread, verify.Below)
	if found.Lower == nil || found.Upper == nil {
		found.Uncertified = finding.NoBounds()
	}
	return found, nil
}
