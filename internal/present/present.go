// Package present prepares the solver's results for a person, in the user's own unknowns.
// It holds what the command and the page both show, so that they say the same.
package present

import (
	"slices"

	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// Certificate says how far a solution can be trusted, as [Entry] writes it with all its digits.
func Certificate(p *problem.Problem, e *solver.Extreme) finding.Finding {
	if !e.Certified {
		return finding.NotCertified(e.WhyUncertified, e.Digits)
	}
	if !e.Exact {
		upper := p.Visible(e.Upper)
		return finding.Certified(e.Digits, Zeros(upper), slices.Index(upper, 0))
	}
	for i := range p.Unknowns() {
		if Fraction(e, i, AllDigits) == "" {
			return finding.ExactButRounded(e.Digits)
		}
	}
	return finding.Exact()
}

// Argument names the proof behind an answer, as in "by monotonicity". It says nothing if there is no answer.
func Argument(e *solver.Extreme) finding.Finding {
	switch e.Argument {
	case solver.ByGuo:
		return finding.ByGuo()
	case solver.ByMonotonicity:
		return finding.ByMonotonicity()
	case solver.ByFullList:
		return finding.ByFullList()
	}
	return finding.Finding{}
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
