// Package answer is what the solver's machinery finds about one extremal solution, before it is published.
package answer

import (
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
)

// Status says how a search ended. Its values are those of solver.Status.
type Status string

// The statuses.
const (
	Solved        Status = "solved"
	NoSolution    Status = "no-solution"
	NotGuaranteed Status = "not-guaranteed"
	NotConverged  Status = "not-converged"
)

// Answer has numbers of any size, and findings in place of sentences.
type Answer struct {
	Status Status
	// Why is the reason for any status but Solved.
	Why   finding.Finding
	Steps int

	// X is the solution. Without Solved it is an upper bound on every solution, or nil.
	X []wide.Float
	// Lower and Upper are proved bounds. If one of them is nil, Uncertified says why.
	Lower, Upper []wide.Float
	Uncertified  finding.Finding
	// Estimate is the relative error that rounding leaves in an iteration in double precision.
	Estimate float64
}

// Because returns an answer that has only a status and its reason.
func Because(status Status, why finding.Finding) *Answer { return &Answer{Status: status, Why: why} }
