package solver

import (
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/algebra"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/iterate"
	"example.com/mtensor/solver/internal/ladder"
	"example.com/mtensor/solver/internal/monotone"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// This file is the outline of a solve with Options.General. It starts from the answers of the paper's theory,
// and fills their gaps: by monotonicity at any size, and then from the full list of a small system's solutions.

// general has the best answers by any argument.
type general struct {
	min, max *answer.Answer
	// monotone is the equation as a monotone system, if it is one and the paper's theory gives no minimal solution.
	monotone *verify.Equation
	// list is what exact algebra has found, if it has been asked.
	list *algebra.Set
}

// isOpen reports whether an answer leaves the question unsettled.
func isOpen(a *answer.Answer) bool {
	return a.Status == answer.NotGuaranteed || a.Status == answer.NotConverged
}

// settleGeneral finds the general answers, once. The equation has been settled.
func (e *Equation) settleGeneral(t task.Task) error {
	if e.general != nil {
		return nil
	}
	g := &general{min: e.min, max: e.max}
	if e.hasOnlyMaximal() && isOpen(g.min) {
		g.min = e.max
	}
	if err := e.byMonotonicity(t.In(task.Min).WithLinear(), g); err != nil {
		return err
	}
	if err := e.byFullList(t, g); err != nil {
		return err
	}
	e.general = g
	return nil
}

// hasOnlyMaximal reports whether the maximal solution is the only one, whatever the signs in b.
// With no mixed term an M-tensor equation is a nonsingular linear system in the powers of the unknowns.
func (e *Equation) hasOnlyMaximal() bool {
	return e.verdict.Class == class.MTensor && e.max.Status == answer.Solved && e.a.IsUnmixed()
}

// byMonotonicity looks for the minimal solution, unless the equation is one of the paper's with b ≥ 0.
// That is a monotone system too, and this argument would add nothing.
func (e *Equation) byMonotonicity(t task.Task, g *general) error {
	if e.verdict.IsZ() && e.firstNegative() < 0 {
		return nil
	}
	g.monotone = monotone.Read(e.given)
	if g.monotone == nil || !isOpen(g.min) {
		return nil
	}
	found, err := ladder.Minimal(t, g.monotone, e.digits)
	if err != nil {
		return err
	}
	g.min = found
	if found.Status == answer.NoSolution {
		g.max = found
	} else if g.max.Status == answer.NotGuaranteed && !e.verdict.IsZ() {
		g.max = answer.Because(answer.NotGuaranteed, finding.MonotoneGivesNoMaximum())
	}
	return nil
}

// publishGeneral puts the general answers in the place of those that they better. A sequence that was run stays.
func (e *Equation) publishGeneral(t task.Task, w watching, result *Result) error {
	if err := e.settleGeneral(t); err != nil {
		return err
	}
	replace := func(x *Extreme, best, before *answer.Answer) {
		if best == before {
			return
		}
		better := e.publish(best)
		better.Trace, better.TraceSteps = x.Trace, x.TraceSteps
		*x = better
	}
	replace(&result.Min, e.general.min, e.min)
	replace(&result.Max, e.general.max, e.max)
	if w.traceLimit == 0 || e.general.monotone == nil {
		return nil
	}
	return e.traceMonotone(t.In(task.Min), w, &result.Min)
}

// traceMonotone adds the two sequences of a monotone system to its minimal solution. They are for show,
// whatever the method: near a critical point they are too slow to arrive.
func (e *Equation) traceMonotone(t task.Task, w watching, x *Extreme) error {
	const effort, leastSteps = 2e6, 30 // in multiply-adds: a few milliseconds
	w.stop.Effort, w.stop.LeastSteps = effort, leastSteps
	system, limit := e.general.monotone, e.general.min
	run := func(s *iterate.Sequence, into *Extreme) error {
		trace := iterate.NewTrace(w.traceLimit, w.withVectors)
		if err := s.Run(t, w.stop, trace); err != nil {
			return err
		}
		into.Trace, into.TraceSteps, into.TraceErrors = nil, nil, nil
		into.setTrace(trace, s.HasLimit())
		into.Method, into.Iterations, into.Work = Jacobi, s.Steps, s.Method.Work(s.Steps)
		into.ObservedRate = s.ObservedRate()
		return nil
	}
	method := monotone.Plain{System: system}
	if err := run(iterate.Rising(system.A, method, limit), x); err != nil || limit.Status != answer.Solved {
		return err
	}
	start := monotone.Above(t, system, limit.X)
	if start == nil {
		return t.Err()
	}
	x.Above = &Extreme{Status: Solved}
	return run(iterate.Falling(system.A, method, start, limit), x.Above)
}
