package solver

import (
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// stepper is one method's step for one right side.
type stepper interface {
	// step sets next to the y that follows x. With a negative entry in b, it may have negative entries.
	step(j task.Task, x *poly.Point, next []wide.Float) error
	// work estimates the multiply-adds of so many steps.
	work(steps int) int
}

// sequence is a monotone iteration, run until it is near a limit that is known beforehand.
type sequence struct {
	stepper
	x       *poly.Point
	start   []wide.Float
	falling bool
	best    *answer.Answer
	fence   []wide.Float // the far bound on the limit

	steps    int
	distance float64 // the greatest entrywise relative error, if the limit is known
	stalled  bool    // the last step changed nothing
	negative int     // the first row whose y came out negative, from 1
	next     []wide.Float
	recent   []float64 // the last distances that were well above rounding
}

// stepsWithoutLimit is how far a rising sequence is run for show when it has no limit, or none is known.
const stepsWithoutLimit = 40

func newSequence(a *poly.Tensor, step stepper, start []wide.Float, falling bool, best *answer.Answer) *sequence {
	s := &sequence{stepper: step, x: a.PointAt(start), start: start, falling: falling, best: best, next: make([]wide.Float, a.Dim())}
	if s.fence = best.Upper; falling {
		s.fence = best.Lower
	}
	if s.fence == nil {
		s.fence = best.X
	}
	s.measure()
	return s
}

func (s *sequence) hasLimit() bool { return s.best.Status == answer.Solved }

// advance takes one step.
func (s *sequence) advance(j task.Task, degree int) error {
	if err := s.step(j, s.x, s.next); err != nil {
		return err
	}
	if s.best.Status == answer.NoSolution {
		if s.negative = 1 + slices.IndexFunc(s.next, func(y wide.Float) bool { return y.Sign() < 0 }); s.negative > 0 {
			return nil
		}
	}
	s.stalled = true
	for i, y := range s.next {
		// Only rounding could move an entry the wrong way, or past the limit.
		x := wide.Max(y, wide.Float{}).Root(degree)
		if s.hasLimit() && x.Less(s.fence[i]) == s.falling {
			x = s.fence[i]
		}
		if move := x.Sub(s.x.At(i)).Sign(); move != 0 && move < 0 == s.falling {
			s.x.Set(i, x)
			s.stalled = false
		}
	}
	s.steps++
	s.measure()
	return nil
}

// measure finds the distance to the limit. Where the limit is 0, the error is relative to the start.
func (s *sequence) measure() {
	s.distance = 0
	if !s.hasLimit() {
		return
	}
	for i, limit := range s.best.X {
		gap, size := limit.Sub(s.x.At(i)), limit
		if s.falling {
			gap = gap.Neg()
		}
		if size.Sign() == 0 {
			size = s.start[i]
		}
		if gap.Sign() > 0 {
			s.distance = max(s.distance, min(gap.Over(size), 1e300))
		}
	}
	if s.distance > max(1e-10, 1000*s.best.Estimate) {
		s.recent = append(s.recent[max(0, len(s.recent)-24):], s.distance)
	}
}

// observedRate is the mean factor by which a step reduced the error near the end. An even number
// of steps is taken, since many iterations alternate.
func (s *sequence) observedRate() *float64 {
	last := len(s.recent) - 1
	switch span := last / 4 * 2; {
	case s.steps > 0 && s.distance == 0 && (last < 0 || s.recent[last] > 1e-6):
		return new(0.0) // it arrived in finitely many steps
	case span == 0:
		return nil
	default:
		return new(math.Pow(s.recent[last]/s.recent[last-span], 1/float64(span)))
	}
}

// run advances to the tolerance or to a dead end, and shows each iterate to the trace and the observer.
func (s *sequence) run(j task.Task, degree int, opt Options, record *trace) error {
	limit := opt.MaxIter
	if !s.hasLimit() && !s.falling {
		limit = min(limit, stepsWithoutLimit)
	}
	shown := make([]float64, len(s.next))
	for s.negative == 0 {
		var x []float64
		if (record != nil || j.Observe != nil) && s.show(shown) {
			x = shown
			record.add(s.steps, x, s.distance)
		}
		if err := j.Report(s.steps, x, s.distance); err != nil {
			return err
		}
		if s.hasLimit() && s.distance <= opt.Tol || s.stalled || s.steps == limit {
			break
		}
		if err := s.advance(j, degree); err != nil {
			if j.Err() != nil {
				return j.Err()
			}
			s.stalled = true
			break
		}
	}
	return nil
}

// show writes x as float64s that are still a bound on its side of the solution, if it can.
func (s *sequence) show(x []float64) bool {
	for i := range x {
		entry := s.x.At(i)
		switch x[i] = entry.Float64(); {
		case entry.Fits():
		case x[i] > 1:
			return false
		case s.falling:
			x[i] = 0x1p-1022
		default:
			x[i] = 0
		}
	}
	return true
}

// report rewrites the best answer as this sequence's own.
func (s *sequence) report(e *Extreme, opt Options) {
	e.Method, e.Iterations = opt.Method, s.steps
	last := make([]float64, len(s.next))
	if !s.show(last) {
		last = nil
	}
	bound := map[bool]string{true: "upper", false: "lower"}[s.falling]
	switch {
	case s.negative > 0:
		e.Reason = fmt.Sprintf("The falling sequence stays above every nonnegative solution, and step %d would need a negative value for the power of x%d. So there is no nonnegative solution.",
			s.steps+1, s.negative)
	case e.Status == NotConverged && e.X == nil && last != nil:
		e.X, e.Bound = last, bound
	case e.Status != Solved:
	// A sequence that rounding has stopped is as good as the equation allows if it is within the best answer's error.
	case last != nil && (s.distance <= opt.Tol || s.stalled && s.distance <= opt.Tol+8*s.best.Estimate):
		for i, limit := range e.X {
			if limit > 0 {
				e.X[i] = last[i]
			}
		}
		if e.Digits = verify.DigitsWithin(s.best.Estimate + s.distance); e.Certified {
			e.Digits = verify.Cover(e.Lower, e.X, e.Upper)
		}
	default:
		why := fmt.Sprintf("The step limit, %d, was reached", s.steps)
		if s.stalled {
			why = fmt.Sprintf("Rounding stopped the sequence at step %d", s.steps)
		}
		*e = Extreme{Status: NotConverged, Method: opt.Method, Iterations: s.steps,
			Reason: fmt.Sprintf("%s, with a relative error of %.2g.", why, s.distance)}
		if last != nil {
			e.X, e.Bound = last, bound
			e.Reason += fmt.Sprintf(" The last iterate is %s bound.", map[bool]string{true: "an upper", false: "a lower"}[s.falling])
		}
	}
}
