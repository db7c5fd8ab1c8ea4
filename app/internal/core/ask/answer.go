package ask

import (
	"context"
	"slices"
	"strconv"
	"time"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/internal/present"
	"example.com/mtensor/internal/text/finding"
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
	Evidence Evidence
	Min, Max Extreme
	// LeastB is the least entry of b.
	LeastB    float64
	ProvedFor solver.Numbers
	// Refused says why the digits that were asked for were not used.
	Refused string
}

// Evidence is a solver.Evidence whose findings travel with it.
type Evidence struct {
	Why, Note     finding.Finding
	Vector, Image []float64
	Entry         []int
}

// Extreme is a solver.Extreme in the user's unknowns, with what is known of its other entries.
type Extreme struct {
	solver.Extreme
	// Why is the reason for any status but Solved, and Certificate says how far a solution can be trusted.
	Why, Certificate finding.Finding
	// Shortfall says why it has fewer digits than were asked for.
	Shortfall finding.Finding
	// Outline is set for a solution with more than Block entries.
	Outline *Outline `json:",omitempty"`
	// All of X is in JSON or, if reading that would hold up the page, has been lent under the handle Lent.
	JSON, Lent string
}

// AnswerJob finds and certifies the extremal solutions, to a number of digits as it was typed.
var AnswerJob = job.Kind[string, Answer]{Name: "answer", Doing: "Solving", Run: answer}

// Solve asks for the answer to the document's problem.
func Solve(a *shell.App) job.State[Answer] {
	return AnswerJob.Ask(a.Jobs, a.Doc.Source, a.Doc.Extra[DigitsKey])
}

// Best returns the problem and its whole result, for a job. The result is computed once, and shared.
func Best(ctx context.Context, env *job.Env) (*problem.Problem, *solver.Result, error) {
	equation, err := env.Equation(ctx)
	if err != nil {
		return nil, nil, err
	}
	result, err := job.Derive(ctx, env, "best", None{}, func(*problem.Problem) (*solver.Result, error) {
		return equation.Solve(ctx, solver.Options{General: true, Observe: Observer(env)})
	})
	if err != nil {
		return nil, nil, err
	}
	p, err := env.Problem(ctx)
	return p, result, err
}

// BestTime returns how long the solver took over the result that Best has returned.
func BestTime(env *job.Env) time.Duration { return env.Took("best") }

func answer(ctx context.Context, env *job.Env, digits string) (Answer, error) {
	r, err := ToDigits(ctx, env, digits)
	if err != nil {
		return Answer{}, err
	}
	p, e := r.Problem, r.Evidence
	a := Answer{
		Shape:     ShapeOf(p),
		Class:     r.Class,
		Evidence:  Evidence{e.Why, e.WhyNote, head(e.Vector, Head), head(e.Image, Head), e.Entry},
		Min:       cutExtreme(p, &r.Min),
		Max:       cutExtreme(p, &r.Max),
		LeastB:    slices.Min(p.B),
		ProvedFor: r.ProvedFor,
		Refused:   r.Refused,
	}
	a.Min.JSON, a.Min.Lent = publish(env, "min", p.Visible(r.Min.X))
	a.Max.JSON, a.Max.Lent = a.Min.JSON, a.Min.Lent
	if !slices.Equal(r.Min.X, r.Max.X) {
		a.Max.JSON, a.Max.Lent = publish(env, "max", p.Visible(r.Max.X))
	}
	return a, nil
}

// publish returns a short vector as JSON, and lends a long one.
func publish(env *job.Env, name string, x []float64) (json, handle string) {
	const longest = 5_000
	if len(x) == 0 {
		return "", ""
	}
	json = "[" + number.Join(x, ",") + "]"
	if len(x) <= longest {
		return json, ""
	}
	handle = name + "-" + strconv.Itoa(env.ID())
	env.Lend(handle, json)
	return "", handle
}

func cutExtreme(p *problem.Problem, whole *solver.Extreme) Extreme {
	n := min(Head, p.Unknowns())
	e := Extreme{Extreme: *whole, Why: whole.Why, Shortfall: whole.WhyShortfall}
	e.X, e.Lower, e.Upper = head(whole.X, n), head(whole.Lower, n), head(whole.Upper, n)
	e.Decimal, e.Fractions = head(whole.Decimal, n), head(whole.Fractions, n)
	e.Evidence = nil
	if whole.Status == solver.Solved {
		e.Certificate = present.Certificate(p, whole)
		if p.Unknowns() > Block {
			e.Outline = OutlineOf(whole, p.Unknowns())
		}
	}
	return e
}
