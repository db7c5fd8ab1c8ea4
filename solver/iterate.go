package solver

import (
	"slices"

	"example.com/mtensor/internal/poly"
	"example.com/mtensor/internal/support"
	"example.com/mtensor/internal/wide"
)

// iterate runs the chosen method toward each extreme, and rewrites the result with what it reached.
func (e *Equation) iterate(j job, opt Options, result *Result) error {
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
		if err := e.follow(j.in(stage), s, opt, extreme); err != nil {
			return err
		}
	}
	if result.Min.Status == NoSolution {
		result.Min.Reason = result.Max.Reason
	}
	return nil
}

func (e *Equation) follow(j job, s *sequence, opt Options, extreme *Extreme) error {
	var record *trace
	if opt.Trace {
		record = newTrace(opt.TraceLimit)
	}
	if err := s.run(j, e.a.Degree(), opt, record); err != nil {
		return err
	}
	s.report(extreme, opt)
	record.fill(extreme, s.hasLimit())
	if opt.Method == Newton || !s.hasLimit() {
		return nil
	}
	// φ has no derivative at a zero that the iterates only creep toward.
	for i, limit := range s.best.x {
		if s.falling && limit.Sign() == 0 && s.x.At(i).Sign() > 0 {
			return nil
		}
	}
	var err error
	extreme.Rate, err = e.splitting.rate(j, s.best.x)
	return err
}

// sequenceTo sets up the method's sequence toward one extreme. It is nil if the theory gives none.
func (e *Equation) sequenceTo(j job, stage Stage, opt Options) (*sequence, error) {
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
	case stage == StageMin || e.verdict.class != MTensor:
		return nil, nil
	}
	start, err := e.fallingStart(j, opt)
	if start == nil {
		return nil, err
	}
	return newSequence(e.a, split.stepFor(e.b), start, true, best), nil
}

// fallingStart returns the caller's start, or a scaled witness of an M-tensor, or nil.
func (e *Equation) fallingStart(j job, opt Options) ([]wide.Float, error) {
	if opt.Start != nil {
		return wide.Vector(opt.Start), nil
	}
	if e.start == nil {
		witness, err := e.verdict.witness(j, e.a)
		if witness == nil {
			return nil, err
		}
		e.start = scaleToStart(e.a, e.verdict.rows, witness, e.ceiling)
	}
	return e.start, nil
}

// newtonSequence falls to either extreme, on its support.
func (e *Equation) newtonSequence(j job, stage Stage, opt Options, best *answer) (*sequence, error) {
	var start []wide.Float
	var err error
	set := e.least
	switch {
	case stage == StageMin && best.status != Solved:
	case e.verdict.class == MTensor:
		start, err = e.fallingStart(j, opt)
		if stage == StageMax && err == nil {
			if set = e.greatest; set == nil {
				set, err = support.Greatest(j, e.a, support.Least(e.a, e.b))
			}
		}
	case stage == StageMin:
		if start, err = e.onLeast.witness(j, e.a); start != nil {
			start = scaleToStart(e.a, e.onLeast.rows, start, e.b)
		}
	}
	if start == nil || err != nil {
		return nil, err
	}
	return newSequence(e.a, newtonStep(e.a, e.b, set), start, true, best), nil
}

// newtonStep is Newton's step in y on a support: K u = b/lead, y ← y·u. Above the solution and for
// b ≥ 0, K is a nonsingular M-matrix. Where it is not, the step is Jacobi's.
func newtonStep(a *poly.Tensor, b []float64, set []bool) stepper {
	w := newWholeTangent(a, a.NewPoint(), support.Members(set))
	return func(j job, x *poly.Point, next []wide.Float) error {
		for i := range next {
			next[i] = wide.Of(min(b[i], 0)) // off the support, a row is 0 = b
		}
		for _, i := range w.rows {
			w.x.Set(int(i), x.At(int(i)))
		}
		u := w.newtonFactors(j, b)
		for k, i := range w.rows {
			if u != nil {
				next[i] = w.x.At(int(i)).Pow(a.Degree()).Mul(u[k])
			} else {
				next[i] = w.terms[k].pull.Add(wide.Of(b[i])).Div(wide.Of(a.Diagonal(int(i))))
			}
		}
		return j.Err()
	}
}

// newtonFactors returns u, or nil if the step is not safe.
func (w *wholeTangent) newtonFactors(j job, b []float64) []wide.Float {
	if positive, err := w.linearize(j); err != nil || !positive {
		return nil
	}
	u := w.overLead(b)
	if w.system.Solve(j, u) != nil {
		return nil
	}
	if w.system.Eliminates() {
		return u
	}
	// An iterative solve shows no pivots, and loses entries far below the greatest.
	ones := slices.Repeat([]wide.Float{wide.Of(1)}, len(u))
	if w.system.Solve(j, ones) != nil || slices.ContainsFunc(ones, func(v wide.Float) bool { return v.Sign() <= 0 }) {
		return nil
	}
	var greatest wide.Float
	for _, factor := range u {
		greatest = wide.Max(greatest, factor.Abs())
	}
	for k, factor := range u {
		if floor := greatest.Scale(1e-8); factor.Abs().Less(floor) {
			u[k] = floor
		}
	}
	return u
}
