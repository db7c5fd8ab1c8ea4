package newton

import (
	"context"
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/refine"
	"example.com/mtensor/solver/internal/tangent"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// Enclose finds the positive solution whose support has the given blocks, for b ≥ 0, and proves bounds on it.
// If double precision gives fewer than so many digits, it goes on in double-double.
func Enclose(t task.Task, e *verify.Equation, blocks digraph.Lists, digits int) (*answer.Answer, error) {
	s := New(e.A, e.B, 1)
	if err := s.Solve(t, blocks); err != nil {
		return nil, err
	}
	return s.certify(t, e, blocks, digits)
}

// roughEstimate stands for the error of an iteration that rounding leaves with no digit.
const roughEstimate = 0.01

// certify proves bounds near the iterate, which has been solved for in the blocks.
func (s *Solver) certify(t task.Task, e *verify.Equation, blocks digraph.Lists, digits int) (*answer.Answer, error) {
	t = t.In(task.Bounds)
	x, estimate := s.X.Vector(), floats.Max(s.Spread)/float64(e.A.Degree())
	hasDigit := !s.Failed && verify.DigitsWithin(estimate) > 0
	found := &answer.Answer{Status: answer.NotConverged, Why: finding.NoDigit(), Steps: s.Steps, Seed: x, Estimate: roughEstimate}
	if hasDigit {
		found.Status, found.Why, found.Uncertified = answer.Solved, finding.Finding{}, finding.NoBounds()
		found.X, found.Estimate = x, estimate
		spread := s.Spread // not s, whose factors may then be freed
		found.Supersolution = sync.OnceValue(func() []wide.Float {
			return verify.Bound(e.A, e.B, blocks.Nodes, e.A.PointAt(x), x, spread, verify.Above)
		})
	}
	if err := t.Report(0, nil, found.Estimate); err != nil {
		return nil, err
	}

	inDoubles := func() {
		upper := found.Supersolution()
		lower := verify.Bound(e.A, e.B, blocks.Nodes, s.X, x, s.Spread, verify.Below)
		if lower != nil && upper != nil {
			found.Lower, found.Upper, found.Uncertified = lower, upper, finding.Finding{}
		}
	}
	doublesMaySuffice := hasDigit && verify.DigitsWithin(estimate) >= digits
	if doublesMaySuffice {
		inDoubles()
		if found.Digits(digits) == digits {
			return found, nil
		}
	}
	if problem, ok := s.refinement(t, e, blocks, x); ok {
		if err := refine.Improve(t, found, problem, digits); err != nil {
			return nil, err
		}
	}
	if hasDigit && !doublesMaySuffice && !found.IsCertified() {
		inDoubles()
	}
	return found, t.Err()
}

// refinement sets up the corrections of x. One block still has its factors; several need them all at once.
func (s *Solver) refinement(ctx context.Context, e *verify.Equation, blocks digraph.Lists, x []wide.Float) (p refine.Problem, ok bool) {
	p = refine.Problem{Equation: e, Rows: blocks.Nodes, X: x}
	if !s.Failed {
		p.Sensitivity = s.sensitivity(p.Rows)
	}
	if blocks.Len() == 1 {
		p.K = lastBlock{s}
		return p, !s.Failed || p.K.MoveTo(ctx, x)
	}
	p.K = refine.Whole{Whole: tangent.NewWhole(e.A, e.A.NewPoint(), p.Rows)}
	return p, p.K.MoveTo(ctx, x)
}

// sensitivity scales the spread to a w with K·w ≥ 1. K·spread exceeds the noise in every row.
func (s *Solver) sensitivity(rows []int32) []float64 {
	leastNoise := math.Inf(1)
	w := make([]float64, len(rows))
	for k, i := range rows {
		leastNoise = min(leastNoise, verify.ResidualNoise(s.A, int(i), s.X))
		w[k] = s.Spread[i]
	}
	floats.Scale(1/leastNoise, w)
	return w
}

// lastBlock is the refine.Linearization of the block that a Solver has just solved.
type lastBlock struct{ s *Solver }

func (b lastBlock) Correct(ctx context.Context, r []float64, tol float64) error {
	return b.s.linear.Solve(ctx, r, tol)
}

func (b lastBlock) MoveTo(ctx context.Context, x []wide.Float) bool {
	b.s.X.SetAll(x)
	b.s.measure()
	b.s.factors.areOfK = false
	return b.s.factorK(task.Task{Context: ctx})
}
