package monotone

import (
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/newton"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// search rises to the minimal solution, block by block.
type search struct {
	task     task.Task
	equation *verify.Equation
	newton   *newton.Solver
	ones     *ones
	// held has the bounds of unknowns that were settled beforehand, or is nil.
	held *verify.DoubleBounds
	// solved are the blocks that Newton's method has solved. The others so far are held, or exactly 1.
	solved digraph.Lists
	// before is the certified answer on the blocks before the present one, once it has been needed.
	before *answer.Answer
}

// Minimal solves a monotone system on its support, the least closed set, and aims at so many digits.
// Where known has bounds, they are taken as the solution's; it may be nil.
func Minimal(t task.Task, e *verify.Equation, set []bool, known *verify.BigBounds, digits int) (*answer.Answer, error) {
	s := &search{task: t, equation: e, newton: newton.New(e.A, e.B, 1), ones: newOnes(e, set)}
	s.hold(known)
	blocks := support.Blocks(e.A, set)
	for number := range blocks.Len() {
		const checkEvery = 1000 // blocks
		rows := blocks.At(number)
		if number%checkEvery == 0 && t.Err() != nil {
			return nil, t.Err()
		}
		if known != nil && known.Upper[rows[0]] != nil {
			continue
		}
		if end := s.solveBlock(rows); end != nil {
			return end, t.Err()
		}
	}
	found, err := s.newton.Certify(t, e, s.solved, s.held, digits)
	if err != nil {
		return nil, err
	}
	if !found.IsCertified() { // only the upper bound proves that there is a solution
		return s.unsettled(s.leastSure()), nil
	}
	found.SetValues(s.ones.values)
	return found, nil
}

func (s *search) hold(known *verify.BigBounds) {
	if known == nil {
		return
	}
	s.held = known.Doubles()
	for i, upper := range s.held.Upper {
		s.newton.X.Set(i, upper.Float())
	}
}

// solveBlock returns nil if it has found the block's solution, and otherwise the answer to the whole system.
func (s *search) solveBlock(rows []int32) *answer.Answer {
	s.before = nil
	if s.ones.proveAtOnce(rows) {
		s.setToOne(rows)
		return nil
	}
	var growing []int32
	risen := s.newton.Rise(s.task, rows, func(step []float64) bool {
		growing = s.outgrowing(rows, step)
		return growing != nil
	})
	switch {
	case growing != nil:
		return answer.Because(answer.NoSolution, finding.GrowsWithoutBound(growing))
	case s.ones.proveNear(s.task, rows, s.newton.X):
		s.setToOne(rows)
	case risen:
		s.solved.Nodes = append(s.solved.Nodes, rows...)
		s.solved.Close()
	case s.isPastCriticalPoint(rows):
		return answer.Because(answer.NoSolution, finding.PastCriticalPoint(rows))
	default:
		return s.unsettled(rows)
	}
	return nil
}

func (s *search) setToOne(rows []int32) {
	for _, i := range rows {
		s.newton.X.Set(int(i), wide.Of(1))
		s.newton.Spread[i] = 0
		if s.held != nil {
			s.held.Lower[i], s.held.Upper[i] = wide.Of(1).Double(), wide.Of(1).Double()
		}
	}
}

func (s *search) unsettled(rows []int32) *answer.Answer {
	found := answer.Because(answer.NotConverged, finding.NearlyCritical(rows))
	found.Steps = s.newton.Steps
	return found
}

// leastSure returns the first block whose error is within a factor of two of the greatest.
func (s *search) leastSure() []int32 {
	greatest := slices.Max(s.newton.Spread)
	for rows := range s.solved.All() {
		if slices.ContainsFunc(rows, func(i int32) bool { return 2*s.newton.Spread[i] >= greatest || math.IsNaN(greatest) }) {
			return rows
		}
	}
	return s.solved.Nodes
}
