package solver

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
)

// Solutions is the set of all nonnegative solutions.
type Solutions struct {
	// Count is their number if Exact, and otherwise a number that they are known to reach.
	// It is nil if the theory gives no count.
	Count *big.Int
	Exact bool
	// Reason says why there is no exact count.
	Reason string

	equation *Equation
	family   *support.Family
}

// Solutions counts the nonnegative solutions. For a nonsingular M-tensor and b ≥ 0 there is one for
// each closed set of unknowns whose members are all fed, so the count needs no arithmetic.
// It can take exponential time, and is cut short after a fraction of a second.
func (e *Equation) Solutions(ctx context.Context) (*Solutions, error) {
	if _, _, err := e.begin(ctx, Options{}); err != nil {
		return nil, err
	}
	switch {
	case e.max.Status == answer.NoSolution:
		return &Solutions{Count: new(big.Int), Exact: true}, nil
	case e.verdict.Class != class.MTensor:
		return &Solutions{Reason: "Solutions are counted only for a nonsingular M-tensor. Other tensors can have infinitely many."}, nil
	case e.firstNegative() >= 0:
		return &Solutions{Reason: "Solutions are counted only for b ≥ 0. With a negative entry in b, several can have the same zeros."}, nil
	}
	family, err := support.Enumerate(ctx, e.a, e.least, e.greatest)
	if err != nil {
		return nil, err
	}
	s := &Solutions{Count: family.Count(), Exact: family.Exact, equation: e, family: family}
	if !s.Exact {
		s.Reason = "The count was cut short: the zeros depend on each other in too many ways to try them all."
	}
	return s, nil
}

// List computes up to limit of the counted solutions, from number first on. Number 0 is the minimal
// one. One solution is below another exactly when it has all the other's zeros.
// If a solution is beyond double precision, List returns those before it and an error.
func (s *Solutions) List(ctx context.Context, first, limit int) ([][]float64, error) {
	if first < 0 || limit < 0 {
		return nil, fmt.Errorf("solutions cannot be listed from number %d with a limit of %d", first, limit)
	}
	var list [][]float64
	if s.family == nil {
		return list, nil
	}
	e, count := s.equation, s.family.Count()
	for rank := first; len(list) < limit && rank >= 0 && count.Cmp(big.NewInt(int64(rank))) > 0; rank++ {
		set, found := s.family.Set(rank), e.min
		if slices.Equal(set, e.greatest) {
			found = e.max
		} else if rank > 0 {
			var err error
			if found, err = e.solveOn(task.Task{Context: ctx}, set); err != nil {
				return nil, err
			}
		}
		extreme := e.publish(found, Newton)
		if extreme.Status != Solved {
			return list, fmt.Errorf("solution %d: %s", rank+1, extreme.Reason)
		}
		list = append(list, extreme.X)
	}
	return list, nil
}
