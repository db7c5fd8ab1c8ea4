package solver

import (
	"fmt"
	"slices"

	"example.com/mtensor/internal/numeric/wide"
)

// answer is an Extreme while its numbers are still wide.
type answer struct {
	status   Status
	reason   string
	evidence *Evidence
	steps    int

	x, lower, upper []wide.Float // without Solved, x is an upper bound or nil
	estimate        float64      // of the relative error that rounding leaves in an iteration
	uncertified     string
}

func (a *answer) extreme(method Method) Extreme {
	e := Extreme{Status: a.status, Reason: a.reason, Evidence: a.evidence}
	if a.status == Solved || a.status == NotConverged {
		e.Method, e.Iterations, e.X = method, a.steps, plain(a.x)
	}
	switch {
	case a.status != Solved:
		if e.X != nil {
			e.Bound = "upper"
		}
	case e.X == nil:
		i := slices.IndexFunc(a.x, func(v wide.Float) bool { return !v.Fits() })
		e.Status = NotConverged
		e.Reason = fmt.Sprintf("The solution exists, but x%d is about %v, outside the range of double precision (2.2e-308 to 1.8e308). Rescale that unknown.", i+1, a.x[i])
	default:
		e.Lower, e.Upper, e.Uncertified = plain(a.lower), plain(a.upper), a.uncertified
		if e.Uncertified == "" && (e.Lower == nil || e.Upper == nil) {
			e.Uncertified = "A bound lies outside the range of double precision."
		}
		e.Certified, e.Digits = e.Uncertified == "", digitsWithin(a.estimate)
		if e.Certified {
			e.coverX()
		} else {
			e.Lower, e.Upper = nil, nil
		}
	}
	return e
}

// clone returns a copy with vectors of its own.
func (e *Extreme) clone() Extreme {
	twin := *e
	twin.X, twin.Lower, twin.Upper = slices.Clone(e.X), slices.Clone(e.Lower), slices.Clone(e.Upper)
	return twin
}

// coverX widens the bounds to hold X, and counts the digits that they prove.
func (e *Extreme) coverX() {
	width := 0.0
	for i, x := range e.X {
		e.Lower[i], e.Upper[i] = min(e.Lower[i], x), max(e.Upper[i], x)
		if x > 0 {
			width = max(width, (e.Upper[i]-x)/e.Lower[i], (x-e.Lower[i])/e.Lower[i])
		}
	}
	e.Digits = digitsWithin(width)
}
