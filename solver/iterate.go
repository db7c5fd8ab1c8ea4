package solver

import (
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
)

// iterate runs the chosen method toward each extreme, and rewrites the result with what it reached.
func (e *Equation) iterate(j task.Task, opt Options, newRecord func() *trace, result *Result) error {
	for _, stage := range []Stage{StageMin, StageMax} {
		extreme := &result.Min
		if stage == StageMax {
			extreme = &result.Max
		}
		s, err := e.sequenceTo(j, stage, opt)
		if err != nil {
			return err
		}
		if s == nil {
			if extreme.Status == Solved {
				*extreme = Extreme{Status: NotConverged, Method: opt.Method,
					Reason: "A is so near to singular that no start for a falling sequence could be verified. The method auto needs none."}
			}
			continue
		}
		if err := e.follow(j.In(task.Stage(stage)), s, opt, newRecord(), extreme); err != nil {
			return err
		}
	}
	if result.Min.Status == NoSolution {
		result.Min.Reason = result.Max.Reason
	}
	return nil
}

// follow runs a sequence, and writes what it reached into extreme.
func (e *Equation) follow(j task.Task, s *sequence, opt Options, record *trace, extreme *Extreme) error {
	if err := s.run(j, e.a.Degree(), opt, record); err != nil {
		return err
	}
	s.report(extreme, opt)
	extreme.Work = s.work(s.steps)
	record.fill(extreme, s.hasLimit())
	if opt.Method == Newton || !s.hasLimit() {
		return nil
	}
	extreme.ObservedRate = s.observedRate()
	// φ has no derivative at a zero that the iterates only creep toward.
	for i, limit := range s.best.X {
		if s.falling && limit.Sign() == 0 && s.x.At(i).Sign() > 0 {
			return nil
		}
	}
	var err error
	extreme.Rate, err = e.splitting.rate(j, s.best)
	return err
}

// sequenceTo sets up the method's sequence toward one extreme. It is nil if the theory gives none.
func (e *Equation) sequenceTo(j task.Task, stage Stage, opt Options) (*sequence, error) {
	best, signed := e.min, e.firstNegative() >= 0
	if stage == StageMax {
		best = e.max
	}
	if opt.Method == Newton {
		return e.newtonSequence(j, stage, opt, best)
	}
	split, err := e.splittingFor(j, opt)
	switch {
	case err != nil:
		return nil, err
	case stage == StageMin && !signed:
		return newSequence(e.a, split.stepFor(e.b), make([]wide.Float, len(e.b)), false, best), nil
	case stage == StageMin || e.verdict.Class != class.MTensor:
		return nil, nil
	}
	start, err := e.fallingStart(j, opt)
	if start == nil {
		return nil, err
	}
	return newSequence(e.a, split.stepFor(e.b), start, true, best), nil
}

// fallingStart returns the caller's start, or a scaled witness of an M-tensor, or nil.
func (e *Equation) fallingStart(j task.Task, opt Options) ([]wide.Float, error) {
	if opt.Start != nil {
		return wide.Vector(opt.Start), nil
	}
	if e.start == nil {
		witness, err := e.anyWitness(j, true)
		if witness == nil {
			return nil, err
		}
		e.start = e.verdict.Start(witness, e.ceiling)
	}
	return e.start, nil
}

// newtonSequence falls to either extreme, on its support.
func (e *Equation) newtonSequence(j task.Task, stage Stage, opt Options, best *answer.Answer) (*sequence, error) {
	var start []wide.Float
	var err error
	set := e.least
	switch {
	case stage == StageMin && best.Status != answer.Solved:
	case e.verdict.Class == class.MTensor:
		start, err = e.fallingStart(j, opt)
		if stage == StageMax && err == nil {
			if set = e.greatest; set == nil {
				set, err = support.Greatest(j, e.a, support.Least(e.a, e.b))
			}
		}
	case stage == StageMin:
		if start, err = e.onLeast.Witness(j); start != nil {
			start = e.onLeast.Start(start, e.b)
		}
	}
	if start == nil || err != nil {
		return nil, err
	}
	return newSequence(e.a, newNewtonStep(e.a, e.b, set), start, true, best), nil
}
