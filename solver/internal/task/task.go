// Package task carries one call's cancellation and progress reports through the solver's machinery.
package task

import "context"

// Stage is a part of the work. Its values are those of solver.Stage.
type Stage string

// The stages.
const (
	Class  Stage = "class"
	Min    Stage = "min"
	Max    Stage = "max"
	Bounds Stage = "bounds"
)

// Step is one report of progress. Its fields are those of solver.Step.
type Step struct {
	Stage Stage
	K     int
	X     []float64
	Error float64
}

// Task is a context that also knows whom to tell of progress, and in which stage.
type Task struct {
	context.Context
	Observe func(Step) // may be nil
	Stage   Stage
}

// In returns the task in another stage.
func (t Task) In(stage Stage) Task {
	t.Stage = stage
	return t
}

// Quiet returns the task without its observer, for work whose many small steps would flood it.
func (t Task) Quiet() Task {
	t.Observe = nil
	return t
}

// largestError keeps a reported error finite, so that it can be encoded as JSON.
const largestError = 1e300

// Report tells the observer of step k, and returns an error if the call has been cancelled.
// x is the iterate or nil, and estimate its relative error or 0.
func (t Task) Report(k int, x []float64, estimate float64) error {
	if t.Observe != nil {
		t.Observe(Step{Stage: t.Stage, K: k, X: x, Error: min(estimate, largestError)})
	}
	return t.Err()
}
