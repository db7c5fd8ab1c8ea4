package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mtensor/solver"
)

// inquiries prints the answers to the further questions.
func (r report) inquiries(o *output) {
	r.solutions(o)
	if o.Analysis != nil {
		r.analysis(o.Analysis, *cmp.Or(o.Reduced, &reduced{}))
	}
	if o.Comparison != nil {
		r.comparison(o.Comparison)
	}
	if o.Step != nil {
		r.workedStep(fmt.Sprintf("Step %d toward the minimal solution", o.Step.K), o.Step.Min)
		r.workedStep(fmt.Sprintf("Step %d toward the maximal solution", o.Step.K), o.Step.Max)
	}
	if path := o.Sensitivity; path != nil {
		r.line("\nThe entry is %s.", cmp.Or(path.Written, fmt.Sprint(path.Value)))
		if path.Boundary != nil {
			r.line("A is a nonsingular M-tensor while it is above %v.", *path.Boundary)
		}
		r.path("entry", path)
	}
	if o.Perturbation != nil {
		r.line("\nThe solutions for b + epsilon:")
		r.path("epsilon", o.Perturbation)
	}
}

func (r report) solutions(o *output) {
	switch {
	case o.SolutionCount != "":
		r.line("\nNonnegative solutions: %s.", longCount(o.SolutionCount))
	case o.SolutionCountAtLeast != "":
		r.line("\nNonnegative solutions: at least %s.", longCount(o.SolutionCountAtLeast))
	}
	if o.SolutionsNote != "" {
		r.line("\n%s", o.SolutionsNote)
	}
	if len(o.listed) == 0 {
		return
	}
	const doubleDigits = 15
	digits := tableDigits
	if o.SolutionsDigits > doubleDigits { // so many come only on request
		digits = o.SolutionsDigits
	}
	r.table("no.\tx", len(o.listed),
		func(k int) string { return fmt.Sprintf("%d\t%s", k+1, solution(&o.listed[k], digits)) })
}

func longCount(digits string) string {
	const longest, kept = 60, 12
	if len(digits) <= longest {
		return digits
	}
	return fmt.Sprintf("%s… (%d digits)", digits[:kept], len(digits))
}

func (r report) analysis(a *solver.Analysis, equations reduced) {
	r.line("\nAnalysis, for the splitting %s", a.Method)
	if a.Radius != nil {
		r.line("  A = s I − B with s = %v, and %v ≤ ρ(B) ≤ %v.", a.Radius.Shift, a.Radius.Lower, a.Radius.Upper)
	}
	r.line("  I₀ = %s\n  %s\n  %s", indexSet(a.ZeroRows), r.say(a.Positive.Why()), r.say(a.Sparsest.Why()))
	r.convergence("Rising", a.Rising, equations.Rising)
	r.convergence("Falling", a.Falling, equations.Falling)
}

func (r report) convergence(name string, c *solver.Convergence, equations string) {
	if c == nil {
		return
	}
	if c.K0 >= 0 {
		r.line("%s sequence: k₀ = %d, I = %s, kept %s", name, c.K0, indexSet(c.Zeros), indexSet(c.Kept))
	} else {
		r.line("%s sequence: k₀ is not known", name)
	}
	if equations != "" {
		r.line("  Reduced equation: %s", strings.ReplaceAll(strings.TrimSpace(equations), "\n", "; "))
	}
	for k, condition := range c.Conditions {
		outcome := "fails"
		if *condition.Holds {
			outcome = "holds"
		}
		r.line("  (%c) %s: %s", 'a'+k, outcome, r.say(condition.Why()))
	}
	observed := rate(c.ObservedRate)
	if c.Stopped {
		observed += fmt.Sprintf(" by step %d, where the sequence was stopped (--max-iter runs it further)", c.Iterations)
	}
	r.line("  %s\n  Rate: predicted %s, observed %s.", r.say(c.Linear.Why()), rate(c.Rate), observed)
}

func (r report) comparison(runs []solver.Run) {
	r.line("\nComparison (work in multiply-adds):")
	r.table("method\tto\tstatus\tsteps\trate\tobserved\twork", 2*len(runs), func(k int) string {
		run := runs[k%len(runs)]
		e, to := run.Min, "min"
		if k >= len(runs) {
			e, to = run.Max, "max"
		}
		moreThan := ""
		if wasStopped(e) {
			moreThan = "> "
		}
		return fmt.Sprintf("%s\t%s\t%s\t%s%d\t%s\t%s\t%s%d", run.Method, to, e.Status, moreThan, e.Iterations,
			rate(e.Rate), rate(e.ObservedRate), moreThan, e.Work)
	})
	if slices.ContainsFunc(runs, func(run solver.Run) bool { return wasStopped(run.Min) || wasStopped(run.Max) }) {
		r.line("  A sequence marked > ended before it reached the tolerance. --max-iter sets how far they run.")
	}
}

func wasStopped(e solver.Extreme) bool { return e.Status == solver.NotConverged && e.Iterations > 0 }

func (r report) workedStep(title string, s *solver.WorkedStep) {
	if s == nil {
		return
	}
	r.line("\n%s, by %s: solve P y′ = Q y + mixed terms + b, for y = x^[m-1].", title, s.Method)
	r.table("M\tP\tQ", len(s.M), func(i int) string {
		return vector(s.M[i], roughDigits) + "\t" + vector(s.P[i], roughDigits) + "\t" + vector(s.Q[i], roughDigits)
	})
	r.table("x\ty\tQ y\tmixed\tright side\ty′\tx′", len(s.X), func(i int) string {
		next := "none"
		if s.NextX != nil {
			next = fmt.Sprintf("%.6g", s.NextX[i])
		}
		return fmt.Sprintf("%.6g\t%.6g\t%.6g\t%.6g\t%.6g\t%.6g\t%s", s.X[i], s.Y[i], s.QY[i], s.Mixed[i], s.Right[i],
			s.NextY[i], next)
	})
}

func (r report) path(name string, path *solver.Path) {
	// Every other point keeps the table short, and both its ends.
	points := path.Points
	r.table(name+"\tminimal\tmaximal", len(points)/2+1, func(k int) string {
		p := points[min(2*k, len(points)-1)]
		value := fmt.Sprint(p.Value)
		if p.Value == path.Value && path.Written != "" {
			value = path.Written
		}
		return value + "\t" + onPath(p.Min, p.MinDecimal, p.Digits) + "\t" + onPath(p.Max, p.MaxDecimal, p.Digits)
	})
}

// onPath writes a solution at one point of a path, which may be absent.
func onPath(x []float64, decimal []string, digits int) string {
	if x == nil {
		return "-"
	}
	return solution(&solver.Extreme{X: x, Decimal: decimal, Digits: digits}, roughDigits)
}
