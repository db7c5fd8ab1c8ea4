package solver

import (
	"context"

	"example.com/mtensor/solver/internal/iterate"
)

// Run is one method's way to both extremes.
type Run struct {
	Method Method  `json:"method"`
	Min    Extreme `json:"min"`
	Max    Extreme `json:"max"`
}

// These are empirical. With no step limit, each sequence of a comparison gets about a tenth of a second,
// and on a large tensor enough steps for Newton's method to arrive.
const (
	comparedEffort     = 2e8
	leastComparedSteps = 20
	usualComparedTrace = 400
)

// Compare runs the paper's four splittings, opt.P if it is set, and Newton's method, all from one start.
// A run keeps TraceSteps and TraceErrors (up to opt.TraceLimit, or 400), but no vector.
// There are no runs if A is not a Z-tensor.
//
// Unless opt.MaxIter is set, a slow method is stopped after a fraction of a second. Its status is then
// [NotConverged], it needs more than its Iterations, and its Rate tells how many more.
func (e *Equation) Compare(ctx context.Context, opt Options) ([]Run, error) {
	asked := opt
	opt.Method, opt.P = Jacobi, nil
	t, opt, err := e.begin(ctx, opt)
	if err != nil || !e.verdict.IsZ() {
		return nil, err
	}
	w := watching{stop: iterate.Stop{Tol: opt.Tol, Steps: opt.MaxIter}, traceLimit: opt.TraceLimit}
	if asked.TraceLimit == 0 {
		w.traceLimit = usualComparedTrace
	}
	if asked.MaxIter == 0 {
		w.stop.Effort, w.stop.LeastSteps = comparedEffort, leastComparedSteps
	}

	var runs []Run
	for _, method := range []Method{Jacobi, GaussSeidel, GaussSeidelUpper, Majorization, Custom, Newton} {
		opt.Method, opt.P = method, nil
		if method == Custom {
			if asked.P == nil {
				continue
			}
			opt.P = asked.P
		}
		result, err := e.solve(t, opt, w)
		if err != nil {
			return nil, err
		}
		for _, x := range []*Extreme{&result.Min, &result.Max} {
			x.X, x.Lower, x.Upper, x.Evidence = nil, nil, nil, nil
			x.Decimal, x.Fractions, x.Exact = nil, nil, false
		}
		runs = append(runs, Run{method, result.Min, result.Max})
	}
	return runs, nil
}
