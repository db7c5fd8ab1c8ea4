package solver

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/analysis"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/iterate"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/tensor"
)

// Analysis is what the paper says about one equation and one splitting.
type Analysis struct {
	Method Method `json:"method"`
	// Radius is absent unless A is a Z-tensor.
	Radius *Radius `json:"spectral_radius,omitempty"`
	// ZeroRows is the paper's I₀: the rows with b_i = 0.
	ZeroRows []int `json:"zero_rows"`
	// Positive says whether there is a solution with no zero entry.
	Positive Finding `json:"positive_solution"`
	// Sparsest says whether the minimal solution is known to be a sparsest solution of the
	// complementarity problem x ≥ 0, A x^{m-1} − b ≥ 0, xᵀ(A x^{m-1} − b) = 0.
	Sparsest Finding `json:"sparsest"`
	// Rising and Falling are absent where that sequence has no limit, or none is known.
	Rising  *Convergence `json:"rising,omitempty"`
	Falling *Convergence `json:"falling,omitempty"`
}

// Radius brackets the spectral radius of B, where A = Shift·I − B and Shift is the greatest diagonal
// entry. A is a nonsingular M-tensor exactly when ρ(B) < Shift. The bracket allows for rounding.
type Radius struct {
	Shift float64 `json:"shift"`
	Lower float64 `json:"lower"`
	Upper float64 `json:"upper"`
}

// Finding is a claim and its reason. Holds is nil if the theory does not tell.
type Finding struct {
	Holds  *bool  `json:"holds"`
	Reason string `json:"reason"`

	why *finding.Finding
}

// Why returns Reason as data, for mtensor's own front ends.
func (f Finding) Why() finding.Finding { return orNothing(f.why) }

// Convergence applies the paper's Theorem 11 to the rising sequence, or Theorems 14 and 15 to the falling one.
type Convergence struct {
	// K0 is the first step whose zeros the next step keeps; then all later ones do.
	// It is −1 if [Options.MaxIter] came first, and then the zeros below are those of the last iterate.
	// With a negative entry in b zeros can appear at any step: it is −1, and they are those of the limit.
	K0 int `json:"k0"`
	// ChangedAt is the step at which each unknown became positive (rising) or zero (falling), or 0 if it never did.
	ChangedAt []int `json:"changed_at"`
	// Zeros is the paper's I, the zeros of step K0. Kept is its complement: the unknowns of the reduced equation.
	Zeros []int `json:"zeros"`
	Kept  []int `json:"kept"`
	// Conditions are (a) to (d) for the reduced equation.
	Conditions [4]Finding `json:"conditions"`
	// Linear says whether the theory promises linear convergence.
	Linear Finding `json:"linear"`
	// Rate, ObservedRate and Iterations are those of [Extreme].
	Rate         *float64 `json:"rate,omitempty"`
	ObservedRate *float64 `json:"observed_rate,omitempty"`
	Iterations   int      `json:"iterations"`
	// Stopped means that the sequence needs more than Iterations steps. ObservedRate is then
	// that of the last steps taken, which may be far from the rate in the end.
	Stopped bool `json:"stopped,omitempty"`
}

// Analyze examines the equation under the splitting of opt. For Auto and Newton it takes the paper's
// advice (Remark 8): Gauss–Seidel up to order 3, and the whole majorization matrix from order 4.
//
// Only ObservedRate and Iterations need the sequences themselves. Unless opt.MaxIter is set, a sequence that
// would take much longer than a solve, and over a tenth of a second, is stopped after its first steps.
func (e *Equation) Analyze(ctx context.Context, opt Options) (*Analysis, error) {
	if opt.P == nil && (opt.Method == "" || opt.Method == Auto || opt.Method == Newton) {
		opt.Method = GaussSeidel
		if e.a.Order() >= 4 {
			opt.Method = Majorization
		}
	}
	stepLimit := opt.MaxIter
	t, opt, err := e.begin(ctx, opt)
	if err != nil {
		return nil, err
	}
	t = t.WithLinear()
	found := &Analysis{
		Method:   opt.Method,
		ZeroRows: numbersWhere(e.b, func(v float64) bool { return v == 0 }),
		Positive: e.positiveSolution(),
		Sparsest: e.sparsest(),
	}
	if !e.verdict.IsZ() {
		return found, nil
	}
	radius, err := e.verdict.Radius(t)
	if err != nil {
		return nil, err
	}
	found.Radius = (*Radius)(radius)

	a := &analyst{Equation: e, opt: opt, stepLimit: stepLimit}
	found.Rising, err = a.convergence(t.In(task.Min))
	if err != nil {
		return nil, err
	}
	found.Falling, err = a.convergence(t.In(task.Max))
	if err != nil {
		return nil, err
	}
	return found, nil
}

// numbersWhere returns the 1-based numbers of the chosen entries, and never nil.
func numbersWhere[T any](entries []T, chosen func(T) bool) []int {
	numbers := []int{}
	for i, entry := range entries {
		if chosen(entry) {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}

// claim returns a finding that the theory decides, and undecided one that it does not.
func (e *Equation) claim(holds bool, why finding.Finding) Finding {
	return Finding{Holds: &holds, Reason: e.words(why), why: &why}
}

func (e *Equation) undecided(why finding.Finding) Finding {
	return Finding{Reason: e.words(why), why: &why}
}

func (e *Equation) positiveSolution() Finding {
	// For b ≥ 0 the maximal solution's support is known. Otherwise its bounds must tell.
	hasUpper := e.max.Status == answer.Solved && e.max.Upper != nil
	isZero := func(v wide.Float) bool { return v.Sign() <= 0 }
	var zeros []int32
	for i := range e.b {
		if (e.greatest != nil && !e.greatest[i]) || (hasUpper && isZero(e.max.Upper[i])) {
			zeros = append(zeros, int32(i))
		}
	}
	switch {
	case e.max.Status == answer.NoSolution:
		return e.claim(false, finding.NoSolutionAtAll())
	case zeros != nil:
		return e.claim(false, finding.MaximalHasZeros(zeros))
	case e.greatest != nil || (e.max.IsCertified() && !slices.ContainsFunc(e.max.Lower, isZero)):
		return e.claim(true, finding.MaximalPositive())
	}
	return e.undecided(finding.PositiveUnknown())
}

func (e *Equation) sparsest() Finding {
	switch {
	case e.least == nil:
		return e.undecided(finding.ComplementarityDiffers())
	case e.min.Status == answer.NoSolution:
		return e.claim(false, finding.ComplementarityUnsolvable())
	case e.min.Status != answer.Solved:
		return e.undecided(finding.ComplementarityUnsolved())
	}
	return e.claim(true, finding.Sparsest(len(support.Members(e.least)), len(e.b)))
}

// analyst analyses the two sequences of one splitting.
type analyst struct {
	*Equation
	opt       Options
	stepLimit int // the caller's own, or 0

	// The conditions for the last reduced equation, which the two sequences often share.
	kept       []bool
	conditions [4]analysis.Condition
}

// convergence is for the sequence toward the extreme of the task's stage. It is nil if that has no known limit.
func (a *analyst) convergence(t task.Task) (*Convergence, error) {
	s, err := a.sequence(t, a.opt)
	if s == nil || !s.HasLimit() {
		return nil, err
	}
	inLimit := make([]bool, len(a.b))
	for i, entry := range s.Limit.X {
		inLimit[i] = entry.Sign() > 0
	}
	zeros, err := a.zerosOf(t, s, inLimit)
	if err != nil {
		return nil, err
	}
	if !slices.Equal(a.kept, zeros.Positive) {
		a.kept = zeros.Positive
		a.conditions, err = analysis.Conditions(t, a.splitting, a.b, a.kept)
		if err != nil {
			return nil, err
		}
	}

	c := &Convergence{
		K0:        zeros.K0,
		ChangedAt: zeros.ChangedAt,
		Zeros:     numbersWhere(a.kept, func(isKept bool) bool { return !isKept }),
		Kept:      numbersWhere(a.kept, func(isKept bool) bool { return isKept }),
	}
	for k, condition := range a.conditions {
		c.Conditions[k] = a.claim(condition.Holds, condition.Why)
	}
	reachesZeros := slices.Equal(a.kept, inLimit)
	c.Linear = a.promise(c, reachesZeros)
	if reachesZeros || !s.Falling {
		if c.Rate, err = a.splitting.Rate(t, s.Limit); err != nil {
			return nil, err
		}
	}

	if err := s.Run(t, a.stop(c.Rate), nil); err != nil {
		return nil, err
	}
	c.ObservedRate, c.Iterations = s.ObservedRate(), s.Steps
	c.Stopped = s.Distance > a.opt.Tol && !s.Stalled
	if a.firstNegative() >= 0 && !s.HasItsZeros() { // only the iterates could tell that they never reach a zero
		c.Rate = nil
	}
	return c, nil
}

// zerosOf follows the zeros of a sequence. With a negative entry in b, it can give only those of the limit.
func (a *analyst) zerosOf(t task.Task, s *iterate.Sequence, inLimit []bool) (*analysis.Zeros, error) {
	if a.firstNegative() >= 0 {
		return &analysis.Zeros{K0: -1, ChangedAt: make([]int, len(a.b)), Positive: inLimit}, nil
	}
	limit := a.stepLimit
	if limit == 0 {
		limit = len(a.b) + 1 // each step before k₀ changes an unknown
	}
	return analysis.FollowZeros(t, a.splitting, a.b, s.Falling, limit)
}

// stop says how far a sequence with the predicted rate, or nil, is run.
func (a *analyst) stop(rate *float64) iterate.Stop {
	// These are empirical. A sequence is run to the end if that should take a tenth of a second, or no more steps
	// than a solve is worth. It may then take twice as long. Any other is only begun.
	const (
		fullEffort, fewSteps    = 1e8, 12
		briefEffort, leastSteps = 3e6, 4
	)
	stop := iterate.Stop{Tol: a.opt.Tol, Steps: a.opt.MaxIter}
	if a.stepLimit > 0 {
		return stop
	}
	affordable := max(fullEffort/iterate.StepCost(a.a), fewSteps)
	switch {
	case rate == nil:
		stop.Effort, stop.LeastSteps = fullEffort/2, leastSteps
	case math.Pow(*rate, affordable) <= a.opt.Tol:
		stop.Effort, stop.LeastSteps = 2*fullEffort, 2*fewSteps
	default:
		stop.Effort, stop.LeastSteps = briefEffort, leastSteps
	}
	return stop
}

// promise says whether the theory promises linear convergence.
func (a *analyst) promise(c *Convergence, reachesZeros bool) Finding {
	holding := slices.IndexFunc(a.conditions[:], func(condition analysis.Condition) bool { return condition.Holds })
	switch {
	case a.firstNegative() >= 0:
		return a.claim(false, finding.LinearNeedsNonnegativeB())
	case c.K0 < 0:
		return a.undecided(finding.ZerosUnsettled())
	case len(c.Kept) == 0:
		return a.claim(true, finding.ReachesZero())
	case !reachesZeros:
		return a.claim(false, finding.ZerosOnlyApproached())
	case holding >= 0:
		return a.claim(true, finding.LinearByCondition(holding))
	}
	return a.claim(true, finding.LinearByJacobian())
}

// Reduced returns the equation on the given unknowns alone, such as [Convergence.Kept].
// They are 1-based and increasing.
func (e *Equation) Reduced(kept []int) (*tensor.Tensor, []float64, error) {
	builder, err := poly.NewBuilder(e.a.Order(), len(kept))
	if err != nil {
		return nil, nil, err
	}
	const dropped = -1
	place := slices.Repeat([]int{dropped}, len(e.b))
	b := make([]float64, len(kept))
	for k, number := range kept {
		if number < 1 || number > len(e.b) || (k > 0 && number <= kept[k-1]) {
			return nil, nil, fmt.Errorf("the unknowns to keep must increase from 1 to %d, but number %d is %d",
				len(e.b), k+1, number)
		}
		place[number-1], b[k] = k, e.b[number-1]
	}
	renumbered := make([]int, e.a.Order())
	for _, number := range kept {
		for index, value := range (*tensor.Tensor)(e.a).Row(number - 1) {
			for k, j := range index {
				renumbered[k] = place[j]
			}
			if slices.Contains(renumbered, dropped) {
				continue
			}
			if err := builder.Add(renumbered, value); err != nil {
				return nil, nil, err
			}
		}
	}
	a, err := builder.Build()
	return (*tensor.Tensor)(a), b, err
}
