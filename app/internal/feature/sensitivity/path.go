package sensitivity

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/numeric/round"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/solver"
)

// The ids of the fields that a job may refuse.
const fieldEntry, fieldFrom, fieldTo = "vary-index", "vary-from", "vary-to"

// request holds the fields as they were typed. Empty ones leave the choice to the job.
type request struct {
	Entry, From, To string
	First           int
}

// path is both extremal solutions at each of some values of one number. The slider moves along it with no further work.
type path struct {
	ask.Selection
	// Points are in rising order. One of them is the equation as it stands, with the number at Value.
	Points []point
	Value  float64
	// Written is that number exactly, if Value's decimal is not.
	Written string
	// General means that the points are solved past the paper's theory, as the equation itself had to be.
	General bool

	// The rest is for an entry of the equation, and not for ε.
	Entry    entry
	Menu     []ui.Choice
	Refused  *job.Error
	Boundary *float64
	// Editable means that the problem is small enough to be rewritten with another value.
	Editable bool
}

type point struct {
	Value    float64
	Class    solver.Class
	Min, Max ask.Brief
}

var (
	sweepJob = job.Kind[request, path]{Name: "sensitivity.sweep", Doing: "Varying the entry", Run: sweep}
	// epsilonJob is given the first unknown of the sweep's selection.
	epsilonJob = job.Kind[int, path]{Name: "sensitivity.epsilon", Doing: "Solving for b + ε", Run: perturb}
)

func sweep(ctx context.Context, env *job.Env, in request) (path, error) {
	p, best, err := ask.Best(ctx, env)
	if err != nil {
		return path{}, err
	}
	equation, err := env.Equation(ctx)
	if err != nil {
		return path{}, err
	}
	shape, entries := ask.ShapeOf(p), offered(p)
	out := path{Entry: defaultEntry(entries, best), Menu: menu(entries), Editable: editable(p), General: needsGeneral(best)}
	if strings.TrimSpace(in.Entry) != "" {
		if e, err := parseEntry(in.Entry, shape); err != nil {
			out.refuse(fieldEntry, err.Error())
		} else {
			out.Entry = e
		}
	}
	out.Selection = ask.Select(shape, in.First, out.Entry[0]-1)
	opt := out.options(env)
	opt.From, opt.To = out.readEnd(fieldFrom, in.From), out.readEnd(fieldTo, in.To)
	found, err := equation.Sweep(ctx, out.Entry, opt)
	if err != nil && ctx.Err() == nil && cmp.Or(opt.From, opt.To) != nil {
		out.refuse(fieldTo, "the range is not used: "+err.Error())
		found, err = equation.Sweep(ctx, out.Entry, out.options(env))
	}
	if err == nil {
		out.take(found)
	}
	return out, err
}

// needsGeneral reports whether an extreme was settled by another argument than the paper's.
func needsGeneral(r *solver.Result) bool {
	isOther := func(a solver.Argument) bool { return a != "" && a != solver.ByGuo }
	return isOther(r.Min.Argument) || isOther(r.Max.Argument)
}

func perturb(ctx context.Context, env *job.Env, first int) (path, error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return path{}, err
	}
	equation, err := env.Equation(ctx)
	if err != nil {
		return path{}, err
	}
	out := path{Selection: ask.Select(ask.ShapeOf(p), first, 0)}
	found, err := equation.Perturb(ctx, out.options(env))
	if err == nil {
		slices.Reverse(found.Points)
		out.take(found)
	}
	return out, err
}

func (p *path) refuse(field, message string) {
	p.Refused = cmp.Or(p.Refused, &job.Error{Field: field, Message: message})
}

// readEnd returns an end of the range, or nil if the solver is to choose it.
func (p *path) readEnd(field, text string) *float64 {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	v, err := number.Parse(text, number.Comma)
	if err != nil {
		p.refuse(field, "the range is not used: "+err.Error())
		return nil
	}
	return &v
}

// options asks for the selected unknowns, at as many points as take a moment for a small problem, and some seconds
// for a large one.
func (p *path) options(env *job.Env) solver.PathOptions {
	const fewest, most, budget, entriesPerUnknown = 12, 80, 4_000_000, 100 // empirical
	points := max(fewest, min(most, budget/(p.Entries+entriesPerUnknown*p.Dim)))
	opt := solver.PathOptions{Points: points, General: p.General, Observe: func(k, all int) {
		env.Report(func() job.Progress {
			text := fmt.Sprintf("Solving at value %d of %d", k+1, all)
			return job.Progress{Text: text, Fraction: float64(k) / float64(all)}
		})
	}}
	for i := p.First; i < p.End(); i++ {
		opt.Unknowns = append(opt.Unknowns, i+1)
	}
	if p.Hidden() {
		opt.Unperturbed = []int{p.Dim}
	}
	return opt
}

func (p *path) take(found *solver.Path) {
	p.Value, p.Written, p.Boundary = found.Value, found.Written, found.Boundary
	for _, q := range found.Points {
		p.Points = append(p.Points, point{q.Value, q.Class,
			ask.Brief{Status: q.MinStatus, X: q.Min, Decimal: q.MinDecimal, Digits: q.Digits},
			ask.Brief{Status: q.MaxStatus, X: q.Max, Decimal: q.MaxDecimal, Digits: q.Digits}})
	}
}

// solved counts the points that have an extremal solution.
func (p *path) solved() (count int) {
	for _, q := range p.Points {
		if q.isSolved() {
			count++
		}
	}
	return count
}

func (q point) isSolved() bool { return q.Min.X != nil || q.Max.X != nil }

func values(points []point) []float64 {
	values := make([]float64, len(points))
	for k, q := range points {
		values[k] = q.Value
	}
	return values
}

// nearest returns the index of the point that is nearest to a value.
func (p *path) nearest(value float64) int { return round.Nearest(values(p.Points), value) }
