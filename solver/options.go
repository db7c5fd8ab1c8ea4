package solver

import (
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/tensor"
)

// Method names an iteration.
type Method string

// The methods. All but the first two are the paper's iteration
//
//	P x_{k+1}^[m-1] = Q x_k^[m-1] + N x_k^{m-1} + b,
//
// for a splitting M = P − Q of the majorization matrix M_ij = a(i,j,…,j), with N minus the mixed terms.
const (
	Auto             Method = "auto"               // Newton's method block by block: fastest, but has no sequence to trace
	Newton           Method = "newton"             // Newton's method in x^[m-1], falling to each solution on its support
	Jacobi           Method = "jacobi"             // P is the diagonal of M
	GaussSeidel      Method = "gauss-seidel"       // P is the lower triangle of M
	GaussSeidelUpper Method = "gauss-seidel-upper" // P is the upper triangle of M
	Majorization     Method = "majorization"       // P is M
	Custom           Method = "custom"             // P is Options.P
)

// Options tune a solve. The zero value asks for the best answer by the fastest method.
type Options struct {
	// Method is Auto if empty, or Custom if P is set. With Trace, Start or MaxIter, Auto means Newton.
	Method Method
	// P is the matrix of the method Custom, as a tensor of order 2: a nonsingular M-matrix with P ≥ M.
	P *tensor.Tensor
	// Start begins the falling sequence. It needs x > 0, A x^{m-1} > 0 and A x^{m-1} ≥ b,
	// and is refused with a [*StartError] otherwise. If it is nil, the solver finds one.
	Start []float64
	// Tol is the entrywise relative error at which a sequence stops: 1e-12 if 0.
	// Auto always goes on to the limit of rounding.
	Tol float64
	// MaxIter limits the steps of each sequence. If it is 0, the limit is a million, and less for a large tensor.
	MaxIter int
	// Trace keeps the iterates: TraceLimit of them for each sequence, or if that is 0, about a million numbers.
	Trace      bool
	TraceLimit int
	// Observe is called at each step, on the caller's goroutine.
	Observe func(Step)
}

// Stage is a part of the work.
type Stage string

// The stages.
const (
	StageClass  Stage = "class"  // deciding the class of the tensor
	StageMin    Stage = "min"    // finding the minimal solution
	StageMax    Stage = "max"    // finding the maximal solution
	StageBounds Stage = "bounds" // certifying a solution
)

// Step reports progress.
type Step struct {
	Stage Stage
	K     int
	// X is the k-th iterate of the chosen method, valid until the call returns. It is nil in other work.
	X []float64
	// Error is the greatest entrywise relative error or an estimate of it, and 0 if there is none.
	Error float64
}

const defaultTol = 1e-12

// complete checks the options and fills in their defaults.
func (o Options) complete(dim, rowWork int) (Options, error) {
	if o.Method == "" && o.P != nil {
		o.Method = Custom
	}
	if o.Method == "" || o.Method == Auto {
		o.Method = Auto
		if o.Trace || o.Start != nil || o.MaxIter != 0 {
			o.Method = Newton
		}
	}
	switch {
	case !slices.Contains([]Method{Auto, Newton, Jacobi, GaussSeidel, GaussSeidelUpper, Majorization, Custom}, o.Method):
		return o, fmt.Errorf("there is no method %q; choose auto, newton, jacobi, gauss-seidel, gauss-seidel-upper, majorization or custom", o.Method)
	case (o.Method == Custom) != (o.P != nil):
		return o, fmt.Errorf("the method custom and a matrix P go together, but the method is %s and P is %s",
			o.Method, map[bool]string{true: "missing", false: "given"}[o.P == nil])
	case math.IsNaN(o.Tol) || o.Tol < 0 || o.Tol >= 1:
		return o, fmt.Errorf("the tolerance is %v, but it must lie between 0 and 1", o.Tol)
	case o.MaxIter < 0:
		return o, fmt.Errorf("the step limit is %d, but it cannot be negative", o.MaxIter)
	case o.TraceLimit < 0:
		return o, fmt.Errorf("the trace limit is %d, but it cannot be negative", o.TraceLimit)
	}
	if o.Tol == 0 {
		o.Tol = defaultTol
	}
	if o.MaxIter == 0 {
		o.MaxIter = stepLimit(dim, rowWork)
	}
	if o.TraceLimit == 0 {
		o.TraceLimit = 1_000_000 / dim
	}
	o.TraceLimit = max(o.TraceLimit, 8)
	return o, nil
}

// stepLimit allows a sequence some seconds of work. A row costs about as much as 100 multiply-adds beyond its own.
func stepLimit(dim, rowWork int) int {
	return max(1000, min(1_000_000, 5_000_000_000/(dim*(rowWork+100))))
}
