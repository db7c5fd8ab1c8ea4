package solver

import (
	"context"
	"errors"
	"fmt"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver/internal/verify"
)

// SolveProblem is [Solve] for a problem that has been read or typed.
// What a person wrote is taken exactly, so that 0.1 is a tenth, and messages use the problem's names for the unknowns.
func SolveProblem(ctx context.Context, p *problem.Problem, opt Options) (*Result, error) {
	e, err := FromProblem(p)
	if err != nil {
		return nil, err
	}
	return e.Solve(ctx, opt)
}

// FromProblem is [NewEquation] for a problem, with its numbers as they were written and its first right side.
func FromProblem(p *problem.Problem) (*Equation, error) {
	if p == nil {
		return nil, errors.New("there is no problem")
	}
	e, err := NewEquation(p.Tensor, p.B)
	if err != nil {
		return nil, err
	}
	if written := p.Written(); written != nil {
		return newEquation(verify.Written(e.a, e.b, written), p.Name), nil
	}
	e.name = p.Name
	return e, nil
}

// FromProblemSides is [NewEquations] for a problem, with its numbers as they were written.
func FromProblemSides(p *problem.Problem) ([]*Equation, error) {
	if p == nil || len(p.MoreB) == 0 {
		e, err := FromProblem(p)
		if err != nil {
			return nil, err
		}
		return []*Equation{e}, nil
	}
	equations := make([]*Equation, len(p.RightSides()))
	for k := range equations {
		var err error
		equations[k], err = FromProblem(p.Side(k))
		if err != nil {
			return nil, fmt.Errorf("right side %d: %w", k+1, err)
		}
	}
	share(equations)
	return equations, nil
}

// provedFor says which numbers the equation's proofs are about.
func (e *Equation) provedFor() Numbers {
	if e.given.AsWritten() != nil {
		return Written
	}
	return Doubles
}
