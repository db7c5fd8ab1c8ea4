package solver

import "context"

// Run is one method's way to both extremes.
type Run struct {
	Method Method  `json:"method"`
	Min    Extreme `json:"min"`
	Max    Extreme `json:"max"`
}

// Compare runs the paper's four splittings, opt.P if it is set, and Newton's method, all from one start.
// A run keeps TraceSteps and TraceErrors (up to opt.TraceLimit, or 400), but no vector.
// There are no runs if A is not a Z-tensor.
func (e *Equation) Compare(ctx context.Context, opt Options) ([]Run, error) {
	custom, limit := opt.P, 400
	if opt.TraceLimit > 0 {
		limit = max(opt.TraceLimit, 8)
	}
	opt.Method, opt.P = Jacobi, nil
	j, opt, err := e.begin(ctx, opt)
	if err != nil || !e.verdict.IsZ() {
		return nil, err
	}
	var runs []Run
	for _, opt.Method = range []Method{Jacobi, GaussSeidel, GaussSeidelUpper, Majorization, Custom, Newton} {
		if opt.P = nil; opt.Method == Custom {
			if opt.P = custom; custom == nil {
				continue
			}
		}
		result, err := e.solve(j, opt, func() *trace { return newTrace(limit, false) })
		if err != nil {
			return nil, err
		}
		for _, extreme := range []*Extreme{&result.Min, &result.Max} {
			extreme.X, extreme.Lower, extreme.Upper, extreme.Evidence = nil, nil, nil, nil
		}
		runs = append(runs, Run{opt.Method, result.Min, result.Max})
	}
	return runs, nil
}
