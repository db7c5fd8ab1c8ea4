package analysis

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/present"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// So much of a long list is shown.
const mostMembers, mostSteps, mostRows, mostTerms = 10, 8, 4, 6

// report is a solver.Analysis, cut down to what a page can show.
type report struct {
	ask.Shape
	Class solver.Class
	// Method is the splitting that was examined, and Chosen the method of the document.
	Method, Chosen solver.Method
	Refused        *job.Error
	Radius         *solver.Radius
	// Signed means that b has a negative entry, so that the theorems on zeros do not apply.
	Signed             bool
	ZeroRows           set
	Positive, Sparsest claim
	Rising, Falling    sequence
}

// claim is a solver.Finding, typeset.
type claim struct {
	Holds *bool
	Text  string
}

func claimOf(s ask.Shape, f solver.Finding) claim { return claim{f.Holds, s.Say(f.Why())} }

// set is the first few members of a set of unknowns, 0-based.
type set struct {
	First []int
	Len   int
}

// sequence is a solver.Convergence or, in Absent, the reason that there is none.
type sequence struct {
	Absent      string
	K0          int
	Patterns    []pattern
	Zeros, Kept set
	// Reduced are the first equations on the kept unknowns, if any unknown was dropped.
	// Names are those of the unknowns that are left.
	Reduced            []notation.Equation
	Names              notation.Names
	Conditions         [4]claim
	Linear             claim
	Rate, ObservedRate *float64
	Iterations         int
	// Cut means that the sequence needs more than Iterations steps.
	Cut bool
}

// pattern says which of the first few entries of iterate K are positive, and how many are in all.
type pattern struct {
	K        int
	Positive []bool
	Count    int
}

var reportJob = job.Kind[doc.Iteration, report]{Name: "analysis", Doing: "Analysing the equation", Run: analyze}

func analyze(ctx context.Context, env *job.Env, it doc.Iteration) (report, error) {
	p, best, err := ask.Best(ctx, env)
	if err != nil {
		return report{}, err
	}
	setup, err := ask.Prepare(ctx, env, it)
	if err != nil {
		return report{}, err
	}
	if strings.TrimSpace(it.MaxIter) == "" { // the analysis then sets its own limit, by the predicted rate
		setup.Options.MaxIter = 0
	}
	a, err := setup.Equation.Analyze(ctx, setup.Options)
	if err != nil {
		return report{}, err
	}
	shape := ask.ShapeOf(p)
	r := report{
		Shape:    shape,
		Class:    best.Class,
		Method:   a.Method,
		Chosen:   setup.Options.Method,
		Refused:  setup.Refused,
		Radius:   a.Radius,
		Signed:   slices.Min(p.B) < 0,
		ZeroRows: setOf(a.ZeroRows),
		Positive: claimOf(shape, a.Positive),
		Sparsest: claimOf(shape, a.Sparsest),
	}
	if r.Positive.Holds == nil {
		r.Positive = positiveBeyondTheory(shape, &best.Max, r.Positive)
	}
	if holds := a.Sparsest.Holds; holds != nil && *holds && p.Hidden && best.Min.Status == solver.Solved {
		// The solver counts the hidden unknown too.
		x := p.Visible(best.Min.X)
		r.Sparsest.Text = r.Say(finding.Sparsest(len(x)-present.Zeros(x), len(x)))
	}
	if r.Rising, err = sequenceOf(p, a.Rising, &best.Min, true); err != nil {
		return r, err
	}
	if r.Falling, err = sequenceOf(p, a.Falling, &best.Max, false); err != nil {
		return r, err
	}
	if r.Signed {
		r.Rising.Absent = "The paper’s theorem on it needs b ≥ 0."
	}
	if r.Class != solver.MTensor {
		r.Falling.Absent = "It needs a nonsingular M-tensor."
	}
	return r, nil
}

// positiveBeyondTheory says whether some solution is positive, if another argument than the paper's has settled the
// maximal one. Otherwise it returns the claim that is open.
func positiveBeyondTheory(s ask.Shape, greatest *solver.Extreme, open claim) claim {
	if greatest.Status == solver.NoSolution {
		return claim{new(false), s.Say(finding.NoSolutionAtAll())}
	}
	if greatest.Status != solver.Solved || !greatest.Certified {
		return open
	}
	var zeros []int32
	for i, v := range greatest.X {
		if v == 0 {
			zeros = append(zeros, int32(i))
		}
	}
	if zeros != nil {
		return claim{new(false), s.Say(finding.MaximalHasZeros(zeros))}
	}
	return claim{new(true), s.Say(finding.MaximalPositive())}
}

func setOf(members []int) set {
	s := set{Len: len(members)}
	for _, i := range members[:min(len(members), mostMembers)] {
		s.First = append(s.First, i-1)
	}
	return s
}

func sequenceOf(p *problem.Problem, c *solver.Convergence, limit *solver.Extreme, rising bool) (sequence, error) {
	shape := ask.ShapeOf(p)
	if c == nil {
		why := cmp.Or(shape.Say(limit.Why), "No start for this sequence could be verified.")
		return sequence{Absent: "It has no known limit. " + why}, nil
	}
	s := sequence{
		K0:           c.K0,
		Patterns:     patterns(c, rising),
		Zeros:        setOf(c.Zeros),
		Kept:         setOf(c.Kept),
		Linear:       claimOf(shape, c.Linear),
		Rate:         c.Rate,
		ObservedRate: c.ObservedRate,
		Iterations:   c.Iterations,
		Cut:          c.Stopped,
	}
	for k, condition := range c.Conditions {
		s.Conditions[k] = claimOf(shape, condition)
	}
	if c.K0 < 0 {
		return s, nil
	}
	part, err := present.Reduced(p, c)
	if part == nil {
		return s, err
	}
	s.Names = part.Names
	for row := range min(part.Unknowns(), mostRows) {
		s.Reduced = append(s.Reduced, ask.Echo(part, row, mostTerms))
	}
	return s, nil
}

// patterns returns the zero patterns up to the first that repeats, without the middle of a long list.
func patterns(c *solver.Convergence, rising bool) (list []pattern) {
	last := c.K0 + 1
	if c.K0 < 0 {
		last = slices.Max(c.ChangedAt)
	}
	for k := 0; k <= last; k++ {
		if k == mostSteps-2 {
			k = max(k, last-1)
		}
		p := pattern{K: k}
		for i, step := range c.ChangedAt {
			positive := (step > 0 && step <= k) == rising
			if positive {
				p.Count++
			}
			if i < mostMembers {
				p.Positive = append(p.Positive, positive)
			}
		}
		list = append(list, p)
	}
	return list
}
