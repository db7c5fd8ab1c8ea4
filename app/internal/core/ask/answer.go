package ask

import (
	"context"
	"slices"
	"strconv"
	"time"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// Head is the number of entries of a vector that an Answer holds.
const Head = 12

// Answer is the solver's best result, with each vector cut to its first Head entries.
type Answer struct {
	Shape
	Class    solver.Class
	Evidence solver.Evidence
	Min, Max Extreme
	// LeastB is the least entry of b.
	LeastB float64
}

// Extreme is a solver.Extreme in the user's unknowns, with what is known of its other entries.
type Extreme struct {
	solver.Extreme
	// Zeros counts the entries of a solution that are exactly zero, and FirstZero is the index of the first.
	Zeros, FirstZero int
	// All of X is in JSON or, if reading that would hold up the page, has been lent under the handle Lent.
	JSON, Lent string
}

// AnswerJob finds and certifies the extremal solutions.
var AnswerJob = job.Kind[None, Answer]{Name: "answer", Doing: "Solving", Run: answer}

// Solve asks for the answer to the document's problem.
func Solve(a *shell.App) job.State[Answer] { return AnswerJob.Ask(a.Jobs, a.Doc.Source, None{}) }

// Best returns the problem and its whole result, for a job. The result is computed once, and shared.
func Best(ctx context.Context, env *job.Env) (*problem.Problem, *solver.Result, error) {
	equation, err := env.Equation(ctx)
	if err != nil {
		return nil, nil, err
	}
	result, err := job.Derive(ctx, env, "best", None{}, func(*problem.Problem) (*solver.Result, error) {
		return equation.Solve(ctx, solver.Options{Observe: Observer(env)})
	})
	if err != nil {
		return nil, nil, err
	}
	p, err := env.Problem(ctx)
	return p, result, err
}

// BestTime returns how long the solver took over the result that Best has returned.
func BestTime(env *job.Env) time.Duration { return env.Took("best") }

func answer(ctx context.Context, env *job.Env, _ None) (Answer, error) {
	p, r, err := Best(ctx, env)
	if err != nil {
		return Answer{}, err
	}
	least, greatest := cutExtreme(p, r.Min), cutExtreme(p, r.Max)
	least.JSON, least.Lent = publish(env, "min", p.Visible(r.Min.X))
	if greatest.JSON, greatest.Lent = least.JSON, least.Lent; !slices.Equal(r.Min.X, r.Max.X) {
		greatest.JSON, greatest.Lent = publish(env, "max", p.Visible(r.Max.X))
	}
	return Answer{Shape: ShapeOf(p), Class: r.Class, Evidence: cutEvidence(p, r.Evidence), Min: least, Max: greatest,
		LeastB: slices.Min(p.B)}, nil
}

// publish returns a short vector as JSON, and lends a long one.
func publish(env *job.Env, name string, x []float64) (json, handle string) {
	const longest = 5_000
	if len(x) == 0 {
		return "", ""
	}
	if json = "[" + number.Join(x, ",") + "]"; len(x) <= longest {
		return json, ""
	}
	handle = name + "-" + strconv.Itoa(env.ID())
	env.Lend(handle, json)
	return "", handle
}

func cutEvidence(p *problem.Problem, e solver.Evidence) solver.Evidence {
	e.Reason, e.Note = ShapeOf(p).Typeset(e.Reason), ShapeOf(p).Typeset(e.Note)
	e.Vector, e.Image = head(e.Vector, Head), head(e.Image, Head)
	return e
}

func cutExtreme(p *problem.Problem, whole solver.Extreme) Extreme {
	x, n := p.Visible(whole.X), min(Head, p.Unknowns())
	e := Extreme{Extreme: whole}
	e.Reason, e.Uncertified = ShapeOf(p).Typeset(e.Reason), ShapeOf(p).Typeset(e.Uncertified)
	e.X, e.Lower, e.Upper = head(whole.X, n), head(whole.Lower, n), head(whole.Upper, n)
	if whole.Evidence != nil {
		e.Evidence = new(cutEvidence(p, *whole.Evidence))
	}
	for i, v := range slices.Backward(x) {
		if v == 0 && whole.Status == solver.Solved && (!whole.Certified || whole.Upper[i] == 0) {
			e.Zeros, e.FirstZero = e.Zeros+1, i
		}
	}
	return e
}
