package solver

import (
	"context"
	"slices"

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
	opt.General = false // the methods are those of the paper's theory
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

	// Where a triangle of M is empty, several methods take the same steps. Those are taken once.
	present := iterate.Triangles(e.a)
	taken := map[iterate.Choice]Run{}
	var runs []Run
	for _, method := range []Method{Jacobi, GaussSeidel, GaussSeidelUpper, Majorization, Custom, Newton} {
		opt.Method, opt.P = method, nil
		if method == Custom {
			if asked.P == nil {
				continue
			}
			opt.P = asked.P
		}
		choice := opt.choiceOfP().Within(present)
		run, isKnown := taken[choice]
		if !isKnown || method == Newton {
			result, err := e.solve(t, opt, w)
			if err != nil {
				return nil, err
			}
			run = Run{Min: result.Min, Max: result.Max}
			taken[choice] = run
		}
		runs = append(runs, Run{method, run.Min.inRunOf(method), run.Max.inRunOf(method)})
	}
	return runs, nil
}

// inRunOf returns a copy without the vectors, under the name of a method that takes the same steps.
func (x *Extreme) inRunOf(method Method) Extreme {
	brief := *x
	brief.X, brief.Lower, brief.Upper, brief.Evidence = nil, nil, nil, nil
	brief.Decimal, brief.Fractions, brief.Exact = nil, nil, false
	brief.TraceSteps, brief.TraceErrors = slices.Clone(x.TraceSteps), slices.Clone(x.TraceErrors)
	if x.Method != "" && x.Method != Newton {
		brief.Method = method
	}
	return brief
}
