package solver

import (
	"slices"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// This file turns what the machinery has found into the exported results.

// words puts a finding into a sentence, with the user's names for the unknowns.
func (e *Equation) words(f finding.Finding) string { return f.Text(e.name) }

// publish returns an answer as the given method's, with vectors of its own.
func (e *Equation) publish(a *answer.Answer, method Method) Extreme {
	x := Extreme{Status: Status(a.Status), Why: a.Why}
	switch a.Status {
	case answer.Solved:
		x.Method, x.Iterations = method, a.Steps
		x.setSolution(a)
	case answer.NotConverged:
		x.Method, x.Iterations = method, a.Steps
		x.X = wide.Plain(a.X)
		if x.X != nil {
			x.Bound = "upper"
		}
	case answer.NoSolution:
		if e.onLeast != nil && e.onLeast.Class == class.ZTensor {
			x.Evidence = new(e.publishEvidence(e.onLeast.Evidence(nil)))
		}
	case answer.NotGuaranteed:
	}
	x.Reason, x.Uncertified = e.words(x.Why), e.words(x.WhyUncertified)
	return x
}

func (x *Extreme) setSolution(a *answer.Answer) {
	x.X = wide.Plain(a.X)
	if x.X == nil {
		i := slices.IndexFunc(a.X, func(v wide.Float) bool { return !v.Fits() })
		x.Status, x.Why = NotConverged, finding.OutOfRange(i, a.X[i])
		return
	}
	x.Digits = verify.DigitsWithin(a.Estimate)
	lower, upper := wide.Plain(a.Lower), wide.Plain(a.Upper)
	switch {
	case !a.Uncertified.IsZero():
		x.WhyUncertified = a.Uncertified
	case lower == nil || upper == nil:
		x.WhyUncertified = finding.BoundOutOfRange()
	default:
		x.Certified, x.Lower, x.Upper = true, lower, upper
		x.Digits = verify.Cover(x.Lower, x.X, x.Upper)
	}
}

// clone returns a copy with vectors of its own.
func (x *Extreme) clone() Extreme {
	twin := *x
	twin.X, twin.Lower, twin.Upper = slices.Clone(x.X), slices.Clone(x.Lower), slices.Clone(x.Upper)
	return twin
}

func (e *Equation) publishEvidence(found class.Evidence) Evidence {
	evidence := Evidence{
		Why: found.Why, Reason: e.words(found.Why),
		WhyNote: found.Note, Note: e.words(found.Note),
		Vector: slices.Clone(found.Vector), Image: slices.Clone(found.Image),
	}
	for _, i := range found.Entry {
		evidence.Entry = append(evidence.Entry, i+1)
	}
	return evidence
}

// classEvidence returns the grounds of the verdict on the whole tensor.
func (e *Equation) classEvidence(t task.Task) (Evidence, error) {
	if e.evidence == nil {
		var witness []wide.Float
		if e.verdict.Class == class.MTensor {
			var err error
			witness, err = e.anyWitness(t, false)
			if err != nil {
				return Evidence{}, err
			}
		}
		e.evidence = new(e.verdict.Evidence(witness))
	}
	return e.publishEvidence(*e.evidence), nil
}

// anyWitness spares a large problem a second solve: a positive upper bound with A u^{m-1} > b ≥ 0 is a witness.
// Its margin is no more than b, so with needMargin it serves only if b > 0.
func (e *Equation) anyWitness(t task.Task, needMargin bool) ([]wide.Float, error) {
	isCostly := !e.verdict.HasWitness() && e.a.Dim() > class.ReadableDim
	isPositive := e.greatest != nil && !slices.Contains(e.greatest, false)
	isStrict := e.max.Upper != nil && !slices.Equal(e.max.Upper, e.max.X)
	hasMargin := !needMargin || !slices.Contains(e.b, 0)
	if isCostly && isPositive && isStrict && hasMargin {
		return e.max.Upper, nil
	}
	return e.verdict.Witness(t)
}
