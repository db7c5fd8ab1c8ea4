package solver

import (
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/verify"
)

// Class is what has been proved about a tensor.
type Class string

// The classes. A failed search for evidence proves nothing and gives Undecided.
const (
	MTensor    Class = "m-tensor"     // a nonsingular M-tensor
	ZTensor    Class = "z-tensor"     // a Z-tensor, shown not to be a nonsingular M-tensor
	NotZTensor Class = "not-z-tensor" // an off-diagonal coefficient is positive
	Undecided  Class = "undecided"    // a Z-tensor too near to singular to tell
)

// Status says how the search for one extremal solution ended.
type Status string

// The statuses. All but Solved come with a reason.
const (
	Solved        Status = "solved"
	NoSolution    Status = "no-solution"    // shown to have no nonnegative solution
	NotGuaranteed Status = "not-guaranteed" // the theory does not promise this extreme
	NotConverged  Status = "not-converged"
	// NoExtreme comes only with [Options.General]: there are solutions, and it is proved that none is least, or greatest.
	NoExtreme Status = "no-extreme"
)

// Numbers says which equation a result is proved for.
type Numbers string

// The two readings of an input.
const (
	Written Numbers = "written" // the numbers as a person wrote them: 0.1 is a tenth
	Doubles Numbers = "doubles" // the float64 values that were given
)

// Argument names the kind of proof behind an answer.
type Argument string

// The arguments. The last two come only with [Options.General].
const (
	ByGuo          Argument = "guo"      // the theory of Z-tensors and M-tensors
	ByMonotonicity Argument = "monotone" // each row gives one unknown as an increasing function of all
	ByFullList     Argument = "list"     // exact algebra listed the nonnegative solutions, or described infinitely many
)

// Result is the answer to one equation. It holds no NaN or infinity, so it always encodes as JSON.
type Result struct {
	Class     Class    `json:"class"`
	ProvedFor Numbers  `json:"proved_for"`
	Evidence  Evidence `json:"evidence"`
	Min       Extreme  `json:"min"`
	Max       Extreme  `json:"max"`
}

// Answered reports whether the equation got all the answer that the theory promises.
// A proof that there is no solution is an answer.
func (r *Result) Answered() bool {
	switch {
	case r.Min.Status == NotConverged || r.Max.Status == NotConverged:
		return false
	case r.Class == Undecided:
		// The maximal solution hangs on the class, unless an argument that needs none has settled it.
		return r.Min.Status != NotGuaranteed && (r.Max.Argument == ByFullList || r.Max.Argument == ByMonotonicity)
	}
	return r.Min.Status != NotGuaranteed || r.Max.Status != NotGuaranteed
}

// Evidence lets a reader check a claim about the class of a tensor.
type Evidence struct {
	// Reason is the argument in plain words.
	Reason string `json:"reason"`
	// Vector is a witness x > 0 with A x^{m-1} > 0, or a disproof x ≥ 0 with A x^{m-1} ≤ 0.
	// Image is A x^{m-1}. Either is absent when it does not fit in float64.
	Vector []float64 `json:"vector,omitempty"`
	Image  []float64 `json:"image,omitempty"`
	// Entry is the 1-based index of a positive off-diagonal coefficient, its last m−1 indices sorted.
	Entry []int `json:"entry,omitempty"`
	// Note is set when the tensor is a Z-tensor only after its entries are merged.
	Note string `json:"note,omitempty"`

	// Why and WhyNote are Reason and Note as data, for mtensor's own front ends.
	Why     finding.Finding `json:"-"`
	WhyNote finding.Finding `json:"-"`

	exact verify.Values
}

// Extreme is the minimal or the maximal nonnegative solution, or the reason that there is none to show.
type Extreme struct {
	Status Status `json:"status"`
	Reason string `json:"reason,omitempty"`
	// Argument is given with Solved, NoSolution and NoExtreme.
	Argument Argument `json:"argument,omitempty"`
	// Evidence backs NoSolution for b ≥ 0: a disproof on the unknowns that must be positive.
	Evidence *Evidence `json:"evidence,omitempty"`

	// X is the solution. Its zeros are exact, so an entry too small for a float64 is the least positive one.
	// With NotConverged it is the last iterate, if any,
	// and Bound says on which side of the solution it lies: "lower" or "upper".
	X     []float64 `json:"x,omitempty"`
	Bound string    `json:"bound,omitempty"`
	// Decimal has the entries to Digits significant digits. It is there with [Options.Digits],
	// and whenever an entry is too small for a float64.
	Decimal []string `json:"decimal,omitempty"`
	// Fractions has each entry that is proved to be rational, such as "1/3", "2" or "2.6", and "" for the others.
	// It is absent if they are only the zeros. Exact means that every entry is known in that way.
	Fractions []string `json:"fractions,omitempty"`
	Exact     bool     `json:"exact,omitempty"`

	Method     Method `json:"method,omitempty"`
	Iterations int    `json:"iterations"`
	// Work estimates the multiply-adds of the sequence. Auto does not count them.
	Work int `json:"work,omitempty"`
	// Rate is ρ(φ′(x)), for the paper's methods. It is absent where φ has no derivative, at a zero that
	// the iterates only approach. ObservedRate is the factor by which the last steps reduced the error.
	Rate         *float64 `json:"rate,omitempty"`
	ObservedRate *float64 `json:"observed_rate,omitempty"`

	// Certified means that Lower ≤ solution ≤ Upper is proved, rounding included. X lies between them too.
	// A solution that is not certified says why in Uncertified.
	Certified   bool      `json:"certified"`
	Uncertified string    `json:"uncertified,omitempty"`
	Lower       []float64 `json:"lower,omitempty"`
	Upper       []float64 `json:"upper,omitempty"`
	// Digits is the number of significant digits that hold in every entry of Decimal, or without that of X:
	// proved if Certified, and otherwise estimated. Shortfall says why they are fewer than [Options.Digits].
	Digits    int    `json:"digits,omitempty"`
	Shortfall string `json:"shortfall,omitempty"`

	// Trace holds the iterates, from the start vector on, if Options.Trace was set. It is there
	// for any status that leaves a sequence to run. A long trace is thinned; TraceSteps numbers
	// the iterates kept, and TraceErrors gives their greatest entrywise relative error, when the limit is known.
	Trace       [][]float64 `json:"trace,omitempty"`
	TraceSteps  []int       `json:"trace_steps,omitempty"`
	TraceErrors []float64   `json:"trace_errors,omitempty"`

	// Above comes with the minimal solution of a monotone system outside the paper's theory, if Options.Trace was set.
	// Trace is then the sequence x ← φ(x) that rises from 0, and Above has only the trace of one that falls to the
	// same solution. Other solutions lie outside the two. At a critical point there is no such sequence.
	Above *Extreme `json:"above,omitempty"`

	// These are Reason, Uncertified and Shortfall as data, for mtensor's own front ends.
	Why            finding.Finding `json:"-"`
	WhyUncertified finding.Finding `json:"-"`
	WhyShortfall   finding.Finding `json:"-"`

	found *answer.Answer // for Certificate
}
