package solver

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/algebra"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
)

// Solutions is the set of all nonnegative solutions.
type Solutions struct {
	// Count is their number if Exact, and otherwise a number that they are known to reach.
	// It is nil if there is no count.
	Count *big.Int
	Exact bool
	// Infinite means that they are proved to be infinitely many. Only [Equation.GeneralSolutions] says that.
	Infinite bool
	// Argument is the kind of proof behind Count or Infinite.
	Argument Argument
	// Reason says why there is no exact count.
	Reason string
	// Why is Reason as data, for mtensor's own front ends.
	Why finding.Finding `json:"-"`

	equation *Equation
	family   *support.Family // if they are counted by their supports
	// Otherwise numbered gives each solution, up to the length.
	numbered func(rank int) *answer.Answer
	length   int
}

// Solutions counts the nonnegative solutions. For a nonsingular M-tensor and b ≥ 0 there is one for
// each closed set of unknowns whose members are all fed, so the count needs no arithmetic.
// It is exact for chains, trees and other thin patterns. In general it can take exponential time,
// and is cut short after a fraction of a second.
func (e *Equation) Solutions(ctx context.Context) (*Solutions, error) {
	if _, _, err := e.begin(ctx, Options{}); err != nil {
		return nil, err
	}
	s := &Solutions{equation: e}
	switch {
	case e.max.Status == answer.NoSolution:
		s.Count, s.Exact, s.Argument = new(big.Int), true, ByGuo
	case e.verdict.Class != class.MTensor:
		s.Why = finding.CountNeedsMTensor()
	case e.firstNegative() >= 0:
		s.Why = finding.CountNeedsNonnegativeB()
	default:
		family, err := support.Enumerate(ctx, e.a, e.least, e.greatest)
		if err != nil {
			return nil, err
		}
		s.family, s.Count, s.Exact, s.Argument = family, family.Count(), family.Exact, ByGuo
		if !s.Exact {
			s.Why = finding.CountCutShort()
		}
	}
	s.Reason = e.words(s.Why)
	return s, nil
}

// GeneralSolutions is [Equation.Solutions] with the reach of [Options.General]. Where the theory gives no count,
// it finds every nonnegative solution of a small system. It never counts only a part of them: if there are
// infinitely many, or the work is more than a fixed amount, Count is nil and Reason says which.
func (e *Equation) GeneralSolutions(ctx context.Context) (*Solutions, error) {
	s, err := e.Solutions(ctx)
	if err != nil || s.Count != nil {
		return s, err
	}
	if e.hasOnlyMaximal() {
		only := e.max
		return e.wholeList(ByGuo, 1, func(int) *answer.Answer { return only }), nil
	}
	if err := e.settleGeneral(task.Task{Context: ctx}); err != nil {
		return nil, err
	}
	if none := e.general.min; none.Status == answer.NoSolution {
		return e.wholeList(Argument(none.Argument), 0, nil), nil
	}
	set, err := e.fullList(ctx, e.general)
	if err != nil {
		return nil, err
	}
	if set.Outcome == algebra.Complete {
		numbered := func(rank int) *answer.Answer { return e.listed(set.Points[rank]) }
		return e.wholeList(ByFullList, len(set.Points), numbered), nil
	}
	s.Why = whyNoCount(set.Outcome)
	s.Reason = e.words(s.Why)
	if set.Outcome == algebra.Infinite {
		s.Infinite, s.Argument = true, ByFullList
	}
	return s, nil
}

// wholeList returns a set of so many solutions.
func (e *Equation) wholeList(by Argument, length int, numbered func(rank int) *answer.Answer) *Solutions {
	count := big.NewInt(int64(length))
	return &Solutions{Count: count, Exact: true, Argument: by, equation: e, numbered: numbered, length: length}
}

// List is [Solutions.ListProved] with only the vector X of each solution.
func (s *Solutions) List(ctx context.Context, first, limit int) ([][]float64, error) {
	var list [][]float64
	err := s.each(ctx, first, limit, func(x Extreme) { list = append(list, x.X) })
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return list, err
}

// ListProved computes up to limit of the counted solutions, from number first on. If they were counted
// ByGuo, number 0 is the minimal one, and one is below another exactly when it has all the other's zeros.
// Those counted ByFullList are sorted by their first entry, then by the second, and so on.
//
// Each comes as the extremes do, with its own bounds and digits, and its decimals if an entry is too small
// for a float64 or the equation has been solved with [Options.Digits].
// If a solution is too large for double precision, ListProved returns those before it and an error.
func (s *Solutions) ListProved(ctx context.Context, first, limit int) ([]Extreme, error) {
	var list []Extreme
	err := s.each(ctx, first, limit, func(x Extreme) { list = append(list, x) })
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return list, err
}

func (s *Solutions) each(ctx context.Context, first, limit int, take func(Extreme)) error {
	if first < 0 || limit < 0 {
		return fmt.Errorf("solutions cannot be listed from number %d with a limit of %d", first, limit)
	}
	t := task.Task{Context: ctx}.WithLinear()
	for rank := first; rank-first < limit && s.has(rank); rank++ {
		found, err := s.solve(t, rank)
		if err != nil {
			return err
		}
		x := s.equation.publish(found)
		if x.Status != Solved {
			return finding.InSolution(rank, x.Why).Err()
		}
		s.equation.finish(&x, s.equation.digits)
		take(x)
	}
	return nil
}

// has reports whether there is a solution with this number.
func (s *Solutions) has(rank int) bool {
	if s.family == nil {
		return 0 <= rank && rank < s.length
	}
	return rank >= 0 && big.NewInt(int64(rank)).Cmp(s.family.Count()) < 0
}

// solve finds the solution with a number. The two extremes are known already.
func (s *Solutions) solve(t task.Task, rank int) (*answer.Answer, error) {
	e := s.equation
	if s.family == nil {
		return s.numbered(rank), t.Err()
	}
	set := s.family.Set(rank)
	switch {
	case slices.Equal(set, e.greatest):
		return e.max, nil
	case rank == 0:
		return e.min, nil
	}
	return e.solveOn(t, set)
}
