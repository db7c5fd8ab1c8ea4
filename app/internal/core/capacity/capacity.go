// Package capacity keeps a problem within the memory of the device. A browser gives no warning before it ends a
// tab, so the limits are set beforehand.
package capacity

import (
	"errors"
	"fmt"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/numeric/memory"
	"example.com/mtensor/problem"
)

// The bytes that reading and solving take at their peak, with room to spare. They are empirical.
const (
	perDenseEntry = 32  // of the file. A matrix costs the most, as nothing merges and it is copied to be factored
	perHeldByte   = 8   // of a list of entries, which the tensor and its Jacobian then repeat
	perUnknown    = 600 // the solver's vectors, and the pattern of the tensor as a graph
	perEntry      = 24  // of the merged tensor
	perDerivative = 64  // nonzero of the Jacobian, in the matrices of a splitting and of its rate
)

// Options returns the limits of reading on this device. Progress is reported under the words in doing.
func Options(env *job.Env, doing string) problem.Options {
	return problem.Options{
		MaxDense: env.Memory() / perDenseEntry,
		MaxBytes: env.Memory() / perHeldByte,
		Progress: func(share float64) {
			env.Report(func() job.Progress { return job.Progress{Text: doing, Fraction: share} })
		},
	}
}

// Check refuses a problem that could be read, but would not leave room to solve it.
func Check(env *job.Env, p *problem.Problem) error {
	return CheckSize(env, p.Tensor.Dim(), p.Tensor.Len())
}

// CheckSize is Check for a problem that is yet to be made.
func CheckSize(env *job.Env, dim, entries int) error {
	need := toSolve(dim, entries)
	if need <= env.Memory() {
		return nil
	}
	return &problem.Error{TooLarge: true, Cause: fmt.Sprintf("%s and %s need about %s to solve, over the limit of %s",
		notation.Count(dim, "unknown", "unknowns"), notation.Count(entries, "entry", "entries"),
		Bytes(need), Bytes(env.Memory()))}
}

// CheckIteration refuses the paper's iterations where there is room for the answer, but not for them.
func CheckIteration(env *job.Env, p *problem.Problem) error {
	n := int64(p.Tensor.Dim())
	derivatives := min(n*n, int64(p.Tensor.Len())*int64(p.Tensor.Order()-1))
	need := toSolve(p.Tensor.Dim(), p.Tensor.Len()) + perDerivative*derivatives
	if need <= env.Memory() {
		return nil
	}
	return fmt.Errorf("the iteration needs about %s, over this device’s limit of %s. "+
		"The solutions above do not depend on it. "+
		"To run it outside the browser, use mtensor solve with --method and --trace", Bytes(need), Bytes(env.Memory()))
}

func toSolve(dim, entries int) int64 { return perUnknown*int64(dim) + perEntry*int64(entries) }

// Exceeded reports whether a problem was refused only because it is too large for the device.
func Exceeded(err error) bool {
	refusal, ok := errors.AsType[*problem.Error](err)
	return ok && refusal.TooLarge
}

// Bytes writes a size as a file manager does: 216 MB.
func Bytes(n int64) string {
	return memory.Text(float64(n))
}
