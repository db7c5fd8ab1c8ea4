// Package present prepares the solver's results for a person, in the user's own unknowns.
// It holds what the command and the page both show, so that they say the same.
package present

import (
	"slices"

	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// Certificate says how far a solution can be trusted.
func Certificate(p *problem.Problem, e *solver.Extreme) finding.Finding {
	if !e.Certified {
		return finding.NotCertified(e.WhyUncertified, e.Digits)
	}
	lower, upper := p.Visible(e.Lower), p.Visible(e.Upper)
	if slices.Equal(lower, upper) {
		return finding.Exact()
	}
	return finding.Certified(e.Digits, Zeros(upper), slices.Index(upper, 0))
}

// Zeros counts the entries that are zero.
func Zeros(x []float64) (count int) {
	for _, v := range x {
		if v == 0 {
			count++
		}
	}
	return count
}
