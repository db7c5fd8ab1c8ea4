package ask

import (
	"context"
	"strings"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// Count is the number of nonnegative solutions.
type Count struct {
	// Decimal is the number, or "" if none is known. Unless Exact, there are at least so many.
	Decimal string
	Exact   bool
	// Infinite means that there are proved to be infinitely many.
	Infinite bool
	// Why says why the number is missing, or is not exact.
	Why finding.Finding
}

// CountJob counts the nonnegative solutions.
var CountJob = job.Kind[None, Count]{Name: "count", Doing: "Counting the solutions", Run: count}

// Counted asks for the number of solutions of the document's problem.
func Counted(a *shell.App) job.State[Count] { return CountJob.Ask(a.Jobs, a.Doc.Source, None{}) }

// Solutions returns the set of solutions, for a job. It is computed once, and shared.
func Solutions(ctx context.Context, env *job.Env) (*solver.Solutions, error) {
	equation, err := env.Equation(ctx)
	if err != nil {
		return nil, err
	}
	return job.Derive(ctx, env, "solutions", None{}, func(*problem.Problem) (*solver.Solutions, error) {
		return equation.GeneralSolutions(ctx)
	})
}

// CountOf returns the count of a set of solutions.
func CountOf(s *solver.Solutions) Count {
	c := Count{Exact: s.Exact, Infinite: s.Infinite, Why: s.Why}
	if s.Count != nil {
		c.Decimal = s.Count.String()
	}
	return c
}

func count(ctx context.Context, env *job.Env, _ None) (Count, error) {
	s, err := Solutions(ctx, env)
	if err != nil {
		return Count{}, err
	}
	return CountOf(s), nil
}

// Phrase says how many there are, as in "at least 12 nonnegative solutions", or is "" if nothing is known.
func (c Count) Phrase() string {
	const mostDigits = 18
	amount, qualifier := c.Decimal, ""
	switch {
	case c.Infinite:
		return "infinitely many nonnegative solutions"
	case amount == "" || amount == "0" && !c.Exact:
		return ""
	case amount == "0":
		return "no nonnegative solution"
	case amount == "1" && c.Exact:
		return "exactly one nonnegative solution"
	case amount == "1":
		return "at least one nonnegative solution"
	case len(amount) > mostDigits: // cut, not rounded, so that the words stay true
		amount = strings.TrimRight(amount[:1]+"."+amount[1:3], "0")
		amount, qualifier = strings.TrimSuffix(amount, ".")+"×10"+notation.Superscript(len(c.Decimal)-1), "at least "
	default:
		amount = notation.Grouped(amount)
	}
	if !c.Exact {
		qualifier = "at least "
	}
	return qualifier + amount + " nonnegative solutions"
}
