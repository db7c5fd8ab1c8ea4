// Package iterate has the iterations whose steps are shown: those of the paper, and Newton's in plain form.
//
// They are for teaching and comparing. The solver's own answer comes from package newton, and each
// [Sequence] is measured against it, since a small step is no sign of a small error.
//
//	splitting.go   M = P − Q
//	paper.go       the paper's step
//	newton.go      Newton's step
//	sequence.go    running a method toward a known limit
//	trace.go       the iterates that are kept
//	derivative.go  the derivative of the paper's step, and its rate
//	worked.go      one step with all its numbers
package iterate

import (
	"context"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// Method is one iteration for one right side.
type Method interface {
	// Step sets next to the y = x^[m-1] that follows x. With a negative entry in b, it may have negative entries.
	Step(ctx context.Context, x *poly.Point, next []wide.Float) error
	// Work estimates the multiply-adds of so many steps.
	Work(steps int) int
}
