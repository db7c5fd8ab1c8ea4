package solver

import (
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/ladder"
	"example.com/mtensor/solver/internal/verify"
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
	// Digits is the number of significant digits to certify: up to [MaxDigits] for a problem with up to 20,000 entries,
	// and 15 for a larger one. If it is 0, a class-size problem gets 15, and any other at least 10 where its
	// condition allows.
	Digits int
	// General goes past the paper's theory where that gives no answer. It finds the minimal solution of a monotone system
	// of any size, and both extremes of any small system.
	General bool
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
	// Factored is 0, except in the reports that repeat a step during a long factorization.
	// There it is the share of the factorization that is done.
	Factored float64
}

// MaxDigits is the greatest [Options.Digits].
const MaxDigits = ladder.MaxDigits

const defaultTol = 1e-12

// complete checks the options for a tensor, and fills in their defaults.
func (o Options) complete(a *poly.Tensor) (Options, error) {
	if o.Method == "" && o.P != nil {
		o.Method = Custom
	}
	if o.Method == "" || o.Method == Auto {
		o.Method = Auto
		if o.Trace || o.Start != nil || o.MaxIter != 0 {
			o.Method = Newton
		}
	}
	if err := o.check(a); err != nil {
		return o, err
	}
	if o.Tol == 0 {
		o.Tol = defaultTol
	}
	if o.MaxIter == 0 {
		o.MaxIter = stepLimit(a)
	}
	const tracedNumbers, leastTraceLimit = 1_000_000, 8
	if o.TraceLimit == 0 {
		o.TraceLimit = tracedNumbers / a.Dim()
	}
	o.TraceLimit = max(o.TraceLimit, leastTraceLimit)
	return o, nil
}

func (o Options) check(a *poly.Tensor) error {
	const mismatch = "the method custom and a matrix P go together, but the method is %s and P is %s"
	methods := []Method{Auto, Newton, Jacobi, GaussSeidel, GaussSeidelUpper, Majorization, Custom}
	size := a.Dim() + a.OffDiagonalLen()
	switch {
	case !slices.Contains(methods, o.Method):
		return fmt.Errorf("there is no method %q; choose auto, newton, jacobi, gauss-seidel, gauss-seidel-upper, "+
			"majorization or custom", o.Method)
	case o.Method == Custom && o.P == nil:
		return fmt.Errorf(mismatch, o.Method, "missing")
	case o.Method != Custom && o.P != nil:
		return fmt.Errorf(mismatch, o.Method, "given")
	case math.IsNaN(o.Tol) || o.Tol < 0 || o.Tol >= 1:
		return fmt.Errorf("the tolerance is %v, but it must lie between 0 and 1", o.Tol)
	case o.MaxIter < 0:
		return fmt.Errorf("the step limit is %d, but it cannot be negative", o.MaxIter)
	case o.TraceLimit < 0:
		return fmt.Errorf("the trace limit is %d, but it cannot be negative", o.TraceLimit)
	case o.Digits < 0 || o.Digits > MaxDigits:
		return finding.TooManyDigits(o.Digits, MaxDigits).Err()
	case o.Digits > verify.DoubleDigits && size > ladder.SmallSize:
		return finding.TooLargeForDigits(o.Digits, verify.DoubleDigits, size, ladder.SmallSize).Err()
	}
	return nil
}

// stepLimit allows a sequence some seconds of work.
func stepLimit(a *poly.Tensor) int {
	// In multiply-adds, by experiment: the whole sequence, and what a row costs beyond its terms.
	const work, rowCost = 5_000_000_000, 100
	const fewest, most = 1000, 1_000_000
	return max(fewest, min(most, work/(a.Dim()*(a.RowWork()+rowCost))))
}
