package analysis

import (
	"context"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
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
	Positive, Sparsest solver.Finding
	// Nonzero counts the nonzero entries of the minimal solution, among the user's unknowns, if it was computed.
	Nonzero         *int
	Rising, Falling sequence
}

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
	Reduced            []notation.Equation
	Conditions         [4]solver.Finding
	Linear             solver.Finding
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
	r := report{
		Shape: ask.ShapeOf(p), Class: best.Class, Method: a.Method, Chosen: setup.Options.Method,
		Refused: setup.Refused,
		Radius:  a.Radius, Signed: slices.Min(p.B) < 0, ZeroRows: setOf(a.ZeroRows), Positive: a.Positive,
		Sparsest: a.Sparsest,
		Rising:   sequenceOf(p, a.Rising, best.Min, true),
		Falling:  sequenceOf(p, a.Falling, best.Max, false),
	}
	if r.Signed {
		r.Rising.Absent = "It needs b ≥ 0."
	}
	if r.Class != solver.MTensor {
		r.Falling.Absent = "It needs a nonsingular M-tensor."
	}
	if best.Min.Status == solver.Solved {
		r.Nonzero = new(len(slices.DeleteFunc(slices.Clone(p.Visible(best.Min.X)),
			func(v float64) bool { return v == 0 })))
	}
	return r, nil
}

func setOf(members []int) set {
	s := set{Len: len(members)}
	for _, i := range members[:min(len(members), mostMembers)] {
		s.First = append(s.First, i-1)
	}
	return s
}

func sequenceOf(p *problem.Problem, c *solver.Convergence, limit solver.Extreme, rising bool) sequence {
	if c == nil {
		if limit.Reason == "" {
			limit.Reason = "No start for this sequence could be verified."
		}
		return sequence{Absent: "It has no known limit. " + notation.Sentence(limit.Reason)}
	}
	s := sequence{
		K0: c.K0, Patterns: patterns(c, rising), Zeros: setOf(c.Zeros), Kept: setOf(c.Kept), Conditions: c.Conditions,
		Linear: c.Linear,
		Rate:   c.Rate, ObservedRate: c.ObservedRate, Iterations: c.Iterations, Cut: c.Stopped,
	}
	if c.K0 >= 0 && len(c.Zeros) > 0 {
		for _, i := range c.Kept[:min(len(c.Kept), mostRows)] {
			if i <= p.Unknowns() {
				s.Reduced = append(s.Reduced, reducedRow(p, i-1, c.Zeros))
			}
		}
	}
	return s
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

// reducedRow returns an equation without the terms that have one of the zeros, which are 1-based and sorted.
// The unknowns keep their names, and a hidden one is left out.
func reducedRow(p *problem.Problem, row int, zeros []int) notation.Equation {
	e := notation.Equation{B: p.B[row]}
	isZero := func(j int) bool { _, found := slices.BinarySearch(zeros, j+1); return found }
	for index, value := range p.Tensor.Row(row) {
		if slices.ContainsFunc(index, isZero) {
			continue
		}
		if len(e.Terms) == mostTerms {
			e.More = true
			break
		}
		visible, _ := slices.BinarySearch(index[1:], p.Unknowns())
		e.Terms = append(e.Terms, notation.Term{Value: value, Factors: slices.Clone(index[1 : 1+visible])})
	}
	return e
}
