package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// widenings are the multiples of the spread at which bounds are tried. The first nearly always holds.
func widenings() []float64 { return []float64{1, 3, 16, 256} }

// solvePositive finds and certifies the solution whose support has the given blocks, for b ≥ 0.
func solvePositive(j job, a *poly.Tensor, b []float64, blocks digraph.Lists) (*answer, error) {
	found, err := enclose(j, a, b, blocks)
	if err != nil || found.status != Solved || found.uncertified != "" || !isWorthGuessing(a, blocks.Nodes) {
		return found, err
	}
	// The positive solution on a support is unique, so an exact one is its own bound.
	if g := newGuess(a); g.solveNear(b, found.x, blocks.Nodes, found.estimate) {
		if x, exact := g.vector(); exact {
			found.x, found.lower, found.upper = x, x, x
		}
	}
	return found, nil
}

// enclose finds that solution, and strict bounds on it.
//
// If u > 0 has A u^{m-1} > b and l > 0 has A l^{m-1} ≤ b on the support, then l ≤ x ≤ u. Convexity
// in y means that y·(1 + spread) gains at least the margin that the tangent promises, and
// concavity in log y that y·e^(−spread) loses it, so neither bound suffers from second-order terms.
func enclose(j job, a *poly.Tensor, b []float64, blocks digraph.Lists) (*answer, error) {
	n := newNewton(a, b, 1)
	if err := n.solve(j, blocks); err != nil {
		return nil, err
	}
	estimate := floats.Max(n.spread) / float64(a.Degree())
	if n.failed || digitsWithin(estimate) == 0 {
		return &answer{status: NotConverged, steps: n.steps,
			reason: "A solution exists, but the equation is so near to singular that double precision cannot find one digit of it."}, nil
	}
	if err := j.in(StageBounds).tick(0, nil, estimate); err != nil {
		return nil, err
	}
	found := &answer{status: Solved, x: n.x.Vector(), steps: n.steps, estimate: estimate}
	rows := blocks.Nodes
	found.upper = findBound(n.x, a, b, rows, found.x, above, func(i int32, t float64) float64 { return log1p(t * n.spread[i]) })
	found.lower = findBound(n.x, a, b, rows, found.x, below, func(i int32, t float64) float64 { return -t * n.spread[i] })
	if found.lower == nil || found.upper == nil {
		found.uncertified = "No bounds near the solution could be proved: the rounding in evaluating the equation outweighs their margin."
	}
	return found, nil
}

// findBound moves log y by shift, further and further, until A x^{m-1} is proved to be on the wanted side of b.
func findBound(point *poly.Point, a *poly.Tensor, b []float64, rows []int32, x []wide.Float, want side, shift func(i int32, widening float64) float64) []wide.Float {
	for _, widening := range widenings() {
		for _, i := range rows {
			point.Set(int(i), timesExp(x[i], shift(i, widening)/float64(a.Degree())))
		}
		if allRows(a, rows, point, want, b) {
			return point.Vector()
		}
	}
	return nil
}

// log1p is math.Log1p, with a short cut for the tiny arguments that are usual here.
func log1p(v float64) float64 {
	if math.Abs(v) < cubicReach {
		return v + v*v*(v/3-0.5)
	}
	return math.Log1p(v)
}
