package compare

import (
	"context"
	"errors"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
	"example.com/mtensor/tensor"
)

// keptErrors is the most errors kept of one sequence.
const keptErrors = 120

// race is every method's way to the two extremes, from one start.
type race struct {
	ask.Shape
	Refused *job.Error
	// Runs have no vectors. There are none unless the tensor is a Z-tensor.
	Runs []solver.Run
	// Solved lists the extremes that were computed, and Unsolved says why another was not.
	Solved   []solver.Stage
	Unsolved string
	// M is the majorization matrix, if it is small enough to edit a P for it.
	M [][]float64
	// Own is the user's P if it could be read. Fault says why it is not allowed, and Cell where.
	Own   [][]float64
	Fault string
	Cell  notation.Cell
}

var raceJob = job.Kind[doc.Iteration, race]{Name: "compare", Doing: "Comparing the methods", Run: runRace}

func runRace(ctx context.Context, env *job.Env, it doc.Iteration) (race, error) {
	named := it
	named.Method, named.P = "", ""
	r, err := job.Derive(ctx, env, "compare", named,
		func(p *problem.Problem) (race, error) { return runNamed(ctx, env, p, named) })
	if err != nil || len(r.Runs) == 0 || it.P == "" {
		return r, err
	}
	it.Method = string(solver.Custom)
	if err := r.addOwn(ctx, env, it); err != nil {
		r.Fault = r.Explain(err)
		if refusal, ok := errors.AsType[*solver.SplittingError](err); ok {
			r.Cell = notation.Cell{Row: refusal.Row, Column: refusal.Column}
		}
	}
	return r, ctx.Err()
}

// prepare shares about two seconds among all the sequences, unless the user has set a step limit.
func prepare(ctx context.Context, env *job.Env, it doc.Iteration) (ask.Setup, error) {
	const secondsEach = 0.2
	setup, err := ask.Prepare(ctx, env, it)
	if err != nil || strings.TrimSpace(it.MaxIter) != "" {
		return setup, err
	}
	p, err := env.Problem(ctx)
	if err == nil {
		setup.Options.MaxIter = ask.StepsWithin(ask.ShapeOf(p), secondsEach)
	}
	return setup, err
}

func runNamed(ctx context.Context, env *job.Env, p *problem.Problem, it doc.Iteration) (race, error) {
	setup, err := prepare(ctx, env, it)
	if err != nil {
		return race{}, err
	}
	_, best, err := ask.Best(ctx, env)
	if err != nil {
		return race{}, err
	}
	r := race{Shape: ask.ShapeOf(p), Refused: setup.Refused}
	for _, side := range []solver.Stage{solver.StageMin, solver.StageMax} {
		if e := toward(solver.Run{Min: best.Min, Max: best.Max}, side); e.Status == solver.Solved {
			r.Solved = append(r.Solved, side)
		} else if r.Unsolved == "" || e.Status != solver.NotGuaranteed {
			r.Unsolved = r.Say(e.Why)
		}
	}
	setup.Options.TraceLimit = keptErrors
	if r.Runs, err = setup.Equation.Compare(ctx, setup.Options); err != nil {
		return r, err
	}
	if r.Dim <= solver.MaxExplained {
		r.M = majorization(p.Tensor)
	}
	return r, nil
}

// addOwn runs the user's P by itself, so that typing it does not run the other methods again.
func (r *race) addOwn(ctx context.Context, env *job.Env, it doc.Iteration) error {
	setup, err := prepare(ctx, env, it)
	if err != nil {
		return err
	}
	if r.M != nil {
		r.Own = majorization(setup.Options.P)
	}
	setup.Options.Trace, setup.Options.TraceLimit = true, keptErrors
	result, err := setup.Equation.Solve(ctx, setup.Options)
	if err != nil {
		return err
	}
	for _, e := range []*solver.Extreme{&result.Min, &result.Max} {
		e.X, e.Lower, e.Upper, e.Trace, e.Evidence = nil, nil, nil, nil, nil
	}
	newton := len(r.Runs) - 1
	r.Runs = slices.Insert(slices.Clone(r.Runs), newton,
		solver.Run{Method: solver.Custom, Min: result.Min, Max: result.Max})
	return nil
}

// majorization returns the matrix of the entries a(i,j,…,j), which of a matrix are all.
func majorization(a *tensor.Tensor) [][]float64 {
	M := make([][]float64, a.Dim())
	for i := range M {
		M[i] = make([]float64, a.Dim())
		for index, value := range a.Row(i) {
			if j := index[1]; j == index[len(index)-1] {
				M[i][j] = value
			}
		}
	}
	return M
}

// toward returns one extreme of a run.
func toward(run solver.Run, side solver.Stage) solver.Extreme {
	if side == solver.StageMin {
		return run.Min
	}
	return run.Max
}

// measures reports whether the errors toward an extreme are known.
func (r *race) measures(side solver.Stage) bool {
	return slices.ContainsFunc(r.Runs, func(run solver.Run) bool { return len(toward(run, side).TraceErrors) > 0 })
}
