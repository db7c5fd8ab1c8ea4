package solver

import (
	"context"
	"fmt"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/answer"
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
}

func claim(holds bool, reason string, args ...any) Finding {
	return Finding{&holds, fmt.Sprintf(reason, args...)}
}

// Convergence applies the paper's Theorem 11 to the rising sequence, or Theorems 14 and 15 to the falling one.
type Convergence struct {
	// K0 is the first step whose zeros the next step keeps; then all later ones do.
	// It is −1 if the step limit came first, and then the zeros below are those of the last iterate.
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
}

// Analyze examines the equation under the splitting of opt. For Auto and Newton it takes the paper's
// advice (Remark 8): Gauss–Seidel up to order 3, and the whole majorization matrix from order 4.
func (e *Equation) Analyze(ctx context.Context, opt Options) (*Analysis, error) {
	if opt.P == nil && (opt.Method == "" || opt.Method == Auto || opt.Method == Newton) {
		if opt.Method = GaussSeidel; e.a.Order() >= 4 {
			opt.Method = Majorization
		}
	}
	j, opt, err := e.begin(ctx, opt)
	if err != nil {
		return nil, err
	}
	analysis := &Analysis{Method: opt.Method, ZeroRows: indicesWhere(len(e.b), func(i int) bool { return e.b[i] == 0 }),
		Positive: e.positiveSolution(), Sparsest: e.sparsest()}
	if !e.verdict.IsZ() {
		return analysis, nil
	}
	radius, err := e.verdict.Radius(j)
	if err != nil {
		return nil, err
	}
	analysis.Radius = (*Radius)(radius)
	if analysis.Rising, err = e.convergence(j.In(task.Min), opt); err != nil {
		return nil, err
	}
	if analysis.Falling, err = e.convergence(j.In(task.Max), opt); err != nil {
		return nil, err
	}
	return analysis, nil
}

// indicesWhere returns 1-based indices, and never nil.
func indicesWhere(n int, chosen func(i int) bool) []int {
	indices := []int{}
	for i := range n {
		if chosen(i) {
			indices = append(indices, i+1)
		}
	}
	return indices
}

func (e *Equation) positiveSolution() Finding {
	var zeros []int32
	for i := range e.b {
		if e.greatest != nil && !e.greatest[i] || e.max.Status == answer.Solved && e.max.Upper != nil && e.max.Upper[i].Sign() == 0 {
			zeros = append(zeros, int32(i))
		}
	}
	switch {
	case e.max.Status == answer.NoSolution:
		return claim(false, "There is no nonnegative solution at all.")
	case zeros != nil:
		return claim(false, "%s", e.words(finding.MaximalHasZeros(zeros)))
	case e.greatest != nil || e.max.Lower != nil:
		return claim(true, "The maximal solution is positive.")
	}
	return Finding{Reason: "Only a maximal solution would tell whether some solution is positive, and none is proved here."}
}

func (e *Equation) sparsest() Finding {
	switch {
	case e.least == nil:
		return Finding{Reason: "The complementarity problem has the same solutions as the equation only for a Z-tensor and b ≥ 0."}
	case e.min.Status == answer.NoSolution:
		return claim(false, "The complementarity problem has the same solutions as the equation: none.")
	case e.min.Status != answer.Solved:
		return Finding{Reason: "The complementarity problem has the same solutions as the equation, and the minimal one was not found."}
	}
	return claim(true, "The minimal solution, with %d of its %d entries nonzero, is a sparsest solution of the complementarity problem.",
		len(support.Members(e.least)), len(e.b))
}

func (e *Equation) convergence(j task.Task, opt Options) (*Convergence, error) {
	s, err := e.sequenceTo(j, Stage(j.Stage), opt)
	if s == nil || !s.hasLimit() {
		return nil, err
	}
	c := &Convergence{K0: -1, ChangedAt: make([]int, len(e.b))}
	if e.firstNegative() >= 0 {
		s.x.SetAll(s.best.X)
	}
	for e.firstNegative() < 0 && c.K0 < 0 && s.steps < opt.MaxIter {
		if err := s.advance(j, e.a.Degree()); err != nil {
			return nil, err
		}
		c.K0 = s.steps - 1
		for i, step := range c.ChangedAt {
			if step == 0 && s.x.At(i).Sign() != s.start[i].Sign() {
				c.ChangedAt[i], c.K0 = s.steps, -1
			}
		}
		if err := j.Report(s.steps, nil, s.distance); err != nil {
			return nil, err
		}
	}
	kept, reachesZeros := make([]bool, len(e.b)), true
	for i := range kept {
		kept[i] = s.x.At(i).Sign() > 0
		reachesZeros = reachesZeros && kept[i] == (s.best.X[i].Sign() > 0)
	}
	c.Kept, c.Zeros = indicesWhere(len(kept), func(i int) bool { return kept[i] }), indicesWhere(len(kept), func(i int) bool { return !kept[i] })
	if c.Conditions, err = e.splitting.conditions(j, e.b, kept); err != nil {
		return nil, err
	}
	c.Linear = e.promise(c, reachesZeros)

	run := e.publish(s.best, opt.Method)
	err = e.follow(j, newSequence(e.a, s.stepper, s.start, s.falling, s.best), opt, nil, &run)
	c.Rate, c.ObservedRate, c.Iterations = run.Rate, run.ObservedRate, run.Iterations
	return c, err
}

func (e *Equation) promise(c *Convergence, reachesZeros bool) Finding {
	holding := slices.IndexFunc(c.Conditions[:], func(f Finding) bool { return *f.Holds })
	switch {
	case e.firstNegative() >= 0:
		return claim(false, "Linear convergence is promised only for b ≥ 0. With a negative entry the rate can be 1, whichever conditions hold.")
	case c.K0 < 0:
		return Finding{Reason: "The zeros had not settled at the step limit, so the reduced equation is not known."}
	case len(c.Kept) == 0:
		return claim(true, "The sequence reaches the solution 0 exactly.")
	case !reachesZeros:
		return claim(false, "The theorem does not apply: the limit has zeros that the iterates only approach.")
	case holding >= 0:
		return claim(true, "Condition (%c) holds, so the sequence converges at least linearly.", 'a'+holding)
	}
	return claim(true, "None of the paper's four conditions holds, yet convergence is linear: at a positive limit with b ≥ 0, the Jacobian is a nonsingular M-matrix.")
}

// Reduced returns the equation on the given unknowns alone, such as [Convergence.Kept]. They are 1-based and increasing.
func (e *Equation) Reduced(kept []int) (*tensor.Tensor, []float64, error) {
	builder, err := poly.NewBuilder(e.a.Order(), len(kept))
	if err != nil {
		return nil, nil, err
	}
	number, b := make([]int, len(e.b)), make([]float64, len(kept))
	for k, i := range kept {
		if i < 1 || i > len(e.b) || k > 0 && i <= kept[k-1] {
			return nil, nil, fmt.Errorf("the unknowns to keep must increase from 1 to %d, but number %d is %d", len(e.b), k+1, i)
		}
		number[i-1], b[k] = k+1, e.b[i-1]
	}
	renumbered := make([]int, e.a.Order())
	for _, i := range kept {
		for index, value := range (*tensor.Tensor)(e.a).Row(i - 1) {
			for t, j := range index {
				renumbered[t] = number[j] - 1
			}
			if slices.Min(renumbered) >= 0 && err == nil {
				err = builder.Add(renumbered, value)
			}
		}
	}
	if err != nil {
		return nil, nil, err
	}
	a, err := builder.Build()
	return (*tensor.Tensor)(a), b, err
}
