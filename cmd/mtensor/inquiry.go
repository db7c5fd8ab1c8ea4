package main

import (
	"context"
	"errors"
	"fmt"

	"example.com/mtensor/internal/export"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// A list of solutions is cut to listedSolutions, and to listedNumbers entries in all.
const listedSolutions, listedNumbers = 1024, 5_000_000

// inquiry puts the questions of the flags to one equation after another.
type inquiry struct {
	asked    *solveFlags
	varied   []int // the entry that --vary names
	problem  *problem.Problem
	equation *solver.Equation
	options  solver.Options
	status   *progress
}

// reduced holds the reduced equations of the analysis, where they differ from the whole and are small.
type reduced struct {
	Rising  string `json:"rising,omitempty"`
	Falling string `json:"falling,omitempty"`
}

type workedSteps struct {
	K   int                `json:"k"`
	Min *solver.WorkedStep `json:"min,omitempty"`
	Max *solver.WorkedStep `json:"max,omitempty"`
}

func (q *inquiry) answer(ctx context.Context) (*output, error) {
	result, err := q.equation.Solve(ctx, q.options)
	if err != nil {
		return nil, err
	}
	o := &output{Version: 1, Names: q.problem.Names, Result: export.Visible(q.problem, result)}
	if q.asked.all {
		err = q.solutions(ctx, o)
	}
	if err == nil && q.asked.analyze {
		err = q.analysis(ctx, o)
	}
	if err == nil && q.asked.compare {
		o.Comparison, err = q.equation.Compare(ctx, q.options)
	}
	if err == nil && q.asked.step != 0 {
		o.Step, err = q.workOut(ctx, q.asked.step)
	}
	if err == nil && q.varied != nil {
		o.Sensitivity, err = q.equation.Sweep(ctx, q.varied, q.pathOptions())
	}
	if err == nil && q.asked.perturbation {
		o.Perturbation, err = q.equation.Perturb(ctx, q.pathOptions())
	}
	return o, err
}

// pathOptions leave a hidden unknown out of a path, and its equation as it is.
func (q *inquiry) pathOptions() solver.PathOptions {
	paths := solver.PathOptions{Observe: q.status.point}
	for i := range q.problem.Unknowns() {
		paths.Unknowns = append(paths.Unknowns, i+1)
	}
	if q.problem.Hidden {
		paths.Unperturbed = []int{q.problem.Tensor.Dim()}
	}
	return paths
}

func (q *inquiry) solutions(ctx context.Context, o *output) error {
	all, err := q.equation.Solutions(ctx)
	if err != nil {
		return err
	}
	switch o.SolutionsNote = all.Reason; {
	case all.Count == nil:
		return nil
	case all.Exact:
		o.SolutionCount = all.Count.String()
	default:
		o.SolutionCountAtLeast = all.Count.String()
	}
	list, err := all.List(ctx, 0, max(2, min(listedSolutions, listedNumbers/q.problem.Tensor.Dim())))
	if err != nil && ctx.Err() == nil {
		o.SolutionsNote, err = "The list stops at "+err.Error(), nil
	}
	o.Solutions = [][]float64{}
	for _, x := range list {
		o.Solutions = append(o.Solutions, q.problem.Visible(x))
	}
	return err
}

func (q *inquiry) analysis(ctx context.Context, o *output) error {
	var err error
	if o.Analysis, err = q.equation.Analyze(ctx, q.options); err != nil {
		return err
	}
	equations := func(c *solver.Convergence) string {
		if c == nil || len(c.Zeros) == 0 || len(c.Kept) == 0 || q.problem.Tensor.Len() > problem.MaxEntries {
			return ""
		}
		part := &problem.Problem{}
		for _, i := range c.Kept {
			if part.Hidden = i > q.problem.Unknowns(); !part.Hidden {
				part.Names = append(part.Names, q.problem.Name(i-1))
			}
		}
		var failure error
		if part.Tensor, part.B, failure = q.equation.Reduced(c.Kept); failure != nil {
			err = failure
			return ""
		}
		return part.Equations()
	}
	if r := (reduced{equations(o.Analysis.Rising), equations(o.Analysis.Falling)}); r != (reduced{}) {
		o.Reduced = &r
	}
	return err
}

// workOut explains the step that leads to iterate k, in each sequence that gets as far as the one before.
func (q *inquiry) workOut(ctx context.Context, k int) (*workedSteps, error) {
	if k < 1 {
		return nil, fmt.Errorf("--step is %d, but steps count from 1", k)
	}
	opt := q.options
	opt.Trace, opt.MaxIter, opt.TraceLimit = true, max(1, k-1), 8
	result, err := q.equation.Solve(ctx, opt)
	if err != nil {
		return nil, err
	}
	explain := func(e solver.Extreme, toward solver.Stage) (*solver.WorkedStep, error) {
		for at, step := range e.TraceSteps {
			if step == k-1 {
				return q.equation.Explain(ctx, opt, toward, e.Trace[at])
			}
		}
		return nil, nil
	}
	steps := &workedSteps{K: k}
	if steps.Min, err = explain(result.Min, solver.StageMin); err == nil {
		steps.Max, err = explain(result.Max, solver.StageMax)
	}
	if err == nil && steps.Min == nil && steps.Max == nil {
		err = errors.New("no sequence takes that many steps")
	}
	if err != nil {
		return nil, fmt.Errorf("--step %d: %w", k, err)
	}
	return steps, nil
}
