package sensitivity

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/chart"
	"example.com/mtensor/app/internal/job"
	"example.com/mtensor/app/internal/solve"
	"example.com/mtensor/app/internal/ui"
	"example.com/mtensor/internal/number"
	"example.com/mtensor/problem"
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
	solve.Selection
	// Points are in rising order. One of them is the equation as it stands, with the number at Value.
	Points []point
	Value  float64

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
	Min, Max solve.Brief
}

var (
	sweepJob   = job.Kind[request, path]{Name: "sensitivity.sweep", Doing: "Varying the entry", Run: sweep}
	epsilonJob = job.Kind[int, path]{Name: "sensitivity.epsilon", Doing: "Solving for b + ε", Run: perturb}
)

// budget is the number of points that take a moment for a small problem, and some seconds for a large one.
func budget(s solve.Shape) float64 { return max(12, min(80, 4e6/float64(s.Entries+100*s.Dim))) }

func sweep(ctx context.Context, env *job.Env, in request) (path, error) {
	p, best, err := solve.Best(ctx, env)
	if err != nil {
		return path{}, err
	}
	shape, entries := solve.ShapeOf(p), offered(p)
	out := path{Entry: telling(entries, best), Editable: editable(p)}
	if strings.TrimSpace(in.Entry) != "" {
		if e, err := parseEntry(in.Entry, shape); err != nil {
			out.Refused = &job.Error{Field: fieldEntry, Message: err.Error()}
		} else {
			out.Entry = e
		}
	}
	out.Selection, out.Menu = solve.Select(shape, in.First, out.Entry[0]-1), menu(entries)
	equation, err := env.Equation(ctx)
	if err != nil {
		return out, err
	}
	ends, err := job.Derive(ctx, env, "sensitivity.boundary", out.Entry.String(), func(*problem.Problem) (*solver.Path, error) {
		return equation.Sweep(ctx, out.Entry, solver.PathOptions{Values: []float64{}})
	})
	if err != nil {
		return out, err
	}
	out.Value, out.Boundary = ends.Value, ends.Boundary
	err = out.fill(ctx, env, out.values(in), func(value float64) (*solver.Equation, error) { return equation.With(out.Entry, value) })
	return out, err
}

// span is the range that shows the most: from a little past the boundary, and off the diagonal up to 0.
func (p *path) span() (low, high float64) {
	reach := cmp.Or(min(math.Abs(p.Value), 1e300), 1)
	offDiagonal := len(p.Entry) > 1 && !p.Entry.isDiagonal()
	low, high = min(0, p.Value-reach), max(p.Value+reach, reach)
	if offDiagonal {
		low, high = -3*reach, max(0, p.Value)
	}
	if p.Boundary != nil {
		if !offDiagonal {
			high = max(high, 2**p.Boundary)
		}
		low = min(*p.Boundary-(high-*p.Boundary)/8, p.Value)
	}
	return low, high
}

// values returns round numbers over the range, the present value, and a few more near the boundary.
func (p *path) values(in request) []float64 {
	const greatest = 1e300
	low, high := p.span()
	read := func(field, text string, otherwise float64) float64 {
		v, err := number.Parse(text, number.Comma)
		if err == nil {
			return v
		}
		if strings.TrimSpace(text) != "" {
			p.Refused = cmp.Or(p.Refused, &job.Error{Field: field, Message: fmt.Sprintf("the range is not used: %v", err)})
		}
		return otherwise
	}
	if from, to := read(fieldFrom, in.From, low), read(fieldTo, in.To, high); from < to {
		low, high = from, to
	} else {
		p.Refused = cmp.Or(p.Refused, &job.Error{Field: fieldTo, Message: "the range is not used: its end must be greater than its beginning"})
	}
	low, high = max(-greatest, min(low, greatest)), max(-greatest, min(high, greatest))
	step := chart.RoundStep(max((high-low)/budget(p.Shape), 1e-12*max(-low, high), 1e-300))
	var values []float64
	for k := math.Floor(low/step + 1e-9); k <= math.Ceil(high/step-1e-9); k++ {
		values = append(values, chart.Snap(k*step, step))
	}
	within := func(v float64) bool { return values[0] <= v && v <= values[len(values)-1] }
	var more []float64
	if b := p.Boundary; b != nil && within(*b) && within(*b+step) {
		more = append(more, chart.Snap(*b+step/2, step/10), chart.Snap(*b+step/5, step/10))
	}
	if within(p.Value) || in.From+in.To == "" {
		more = append(more, p.Value)
	}
	return slices.Compact(slices.Sorted(slices.Values(append(values, more...))))
}

// perturb adds ε to the right side of each of the user's equations, and leaves that of a hidden unknown as it is.
func perturb(ctx context.Context, env *job.Env, first int) (path, error) {
	const decades = 12
	p, best, err := solve.Best(ctx, env)
	if err != nil {
		return path{}, err
	}
	shape, b := solve.ShapeOf(p), p.Visible(p.B)
	out := path{Selection: solve.Select(shape, first, mostApart(p, best))}
	top := max(-290, min(300, math.Ceil(math.Log10(cmp.Or(max(slices.Max(b), -slices.Min(b)), 1)))))
	inDecade := []float64{1, 2, 5}
	if budget(shape) < 3*decades {
		inDecade = inDecade[:1]
	}
	values := []float64{0}
	for power := int(top) - decades; power < int(top); power++ {
		for _, v := range inDecade {
			values = append(values, chart.Snap(v*math.Pow10(power), math.Pow10(power)))
		}
	}
	err = out.fill(ctx, env, append(values, math.Pow10(int(top))), func(epsilon float64) (*solver.Equation, error) {
		raised := slices.Clone(p.B)
		for i := range b {
			raised[i] += epsilon
		}
		return solver.NewEquation(p.Tensor, raised)
	})
	return out, err
}

// mostApart returns the first unknown that is zero in the minimal solution alone, or else 0.
func mostApart(p *problem.Problem, best *solver.Result) int {
	for i := range min(len(p.Visible(best.Min.X)), len(best.Max.X)) {
		if best.Min.X[i] == 0 && best.Max.X[i] > 0 {
			return i
		}
	}
	return 0
}

// fill solves at each value. Each point has its own proof, and so its own number of digits.
func (p *path) fill(ctx context.Context, env *job.Env, values []float64, at func(value float64) (*solver.Equation, error)) error {
	for k, value := range values {
		env.Report(func() job.Progress {
			return job.Progress{Text: fmt.Sprintf("Solving at value %d of %d", k+1, len(values)), Fraction: float64(k) / float64(len(values))}
		})
		equation, err := at(value)
		if err != nil {
			return err
		}
		result, err := equation.Solve(ctx, solver.Options{})
		if err != nil {
			return err
		}
		p.Points = append(p.Points, point{value, result.Class, p.Brief(result.Min), p.Brief(result.Max)})
	}
	return nil
}

// nearest returns the index of the point that is nearest to a value.
func (p *path) nearest(value float64) int {
	k, _ := slices.BinarySearchFunc(p.Points, value, func(q point, v float64) int { return cmp.Compare(q.Value, v) })
	if k == len(p.Points) || k > 0 && value-p.Points[k-1].Value < p.Points[k].Value-value {
		return k - 1
	}
	return k
}
