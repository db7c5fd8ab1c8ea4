package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"example.com/mtensor/internal/export"
	"example.com/mtensor/internal/present"
	"example.com/mtensor/internal/text/finding"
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
	for _, question := range []struct {
		asked  bool
		answer func(context.Context, *output) error
	}{
		{q.asked.all, q.solutions},
		{q.asked.analyze, q.analysis},
		{q.asked.compare, q.comparison},
		{q.asked.step != 0, q.step},
		{q.varied != nil, q.sensitivity},
		{q.asked.perturbation, q.perturbation},
	} {
		if !question.asked {
			continue
		}
		if err := question.answer(ctx, o); err != nil {
			return nil, err
		}
	}
	return o, nil
}

func (q *inquiry) comparison(ctx context.Context, o *output) (err error) {
	o.Comparison, err = q.equation.Compare(ctx, q.options)
	return err
}

func (q *inquiry) step(ctx context.Context, o *output) (err error) {
	o.Step, err = q.workOut(ctx, q.asked.step)
	return err
}

func (q *inquiry) sensitivity(ctx context.Context, o *output) (err error) {
	o.Sensitivity, err = q.equation.Sweep(ctx, q.varied, q.pathOptions())
	return err
}

func (q *inquiry) perturbation(ctx context.Context, o *output) (err error) {
	o.Perturbation, err = q.equation.Perturb(ctx, q.pathOptions())
	return err
}

// pathOptions leave a hidden unknown out of a path, and its equation as it is.
func (q *inquiry) pathOptions() solver.PathOptions {
	paths := solver.PathOptions{Observe: q.status.point, General: q.asked.general}
	for i := range q.problem.Unknowns() {
		paths.Unknowns = append(paths.Unknowns, i+1)
	}
	if q.problem.Hidden {
		paths.Unperturbed = []int{q.problem.Tensor.Dim()}
	}
	return paths
}

func (q *inquiry) solutions(ctx context.Context, o *output) error {
	count := q.equation.Solutions
	if q.asked.general {
		count = q.equation.GeneralSolutions
	}
	all, err := count(ctx)
	if err != nil {
		return err
	}
	o.SolutionsNote, o.SolutionsInfinite = all.Reason, all.Infinite
	switch {
	case all.Count == nil:
		return nil
	case all.Exact:
		o.SolutionCount = all.Count.String()
	default:
		o.SolutionCountAtLeast = all.Count.String()
	}
	o.listed, err = q.list(ctx, all)
	if err != nil && ctx.Err() == nil {
		o.SolutionsNote, err = "The list stops at "+finding.Of(err).Text(q.problem.Name), nil
	}
	hasDecimals := slices.ContainsFunc(o.listed, func(x solver.Extreme) bool { return x.Decimal != nil })
	o.Solutions = [][]float64{}
	for k, x := range o.listed {
		o.Solutions = append(o.Solutions, x.X)
		if k == 0 || x.Digits < o.SolutionsDigits {
			o.SolutionsDigits = x.Digits
		}
		if hasDecimals {
			o.SolutionsDecimal = append(o.SolutionsDecimal, decimals(&x))
		}
	}
	return err
}

// list returns the user's entries of the first solutions. It asks for a few at a time, and drops their bounds,
// which would take several times the memory.
func (q *inquiry) list(ctx context.Context, all *solver.Solutions) ([]solver.Extreme, error) {
	const atOnce = 16
	most := max(2, min(listedSolutions, listedNumbers/q.problem.Tensor.Dim()))
	var listed []solver.Extreme
	for len(listed) < most {
		some, err := all.ListProved(ctx, len(listed), min(atOnce, most-len(listed)))
		for _, x := range some {
			x = export.VisibleSolution(q.problem, x)
			listed = append(listed, solver.Extreme{X: x.X, Decimal: x.Decimal, Fractions: x.Fractions, Digits: x.Digits})
		}
		if err != nil || len(some) == 0 {
			return listed, err
		}
	}
	return listed, nil
}

// decimals writes the entries of a solution to the digits that hold.
func decimals(x *solver.Extreme) []string {
	if x.Decimal != nil {
		return x.Decimal
	}
	texts := make([]string, len(x.X))
	for i, v := range x.X {
		texts[i] = strconv.FormatFloat(v, 'g', max(1, x.Digits), 64)
	}
	return texts
}

func (q *inquiry) analysis(ctx context.Context, o *output) (err error) {
	o.Analysis, err = q.equation.Analyze(ctx, q.options)
	if err != nil || q.problem.Tensor.Len() > problem.MaxEntries {
		return err
	}
	var r reduced
	if r.Rising, err = q.reducedEquations(o.Analysis.Rising); err != nil {
		return err
	}
	if r.Falling, err = q.reducedEquations(o.Analysis.Falling); err != nil {
		return err
	}
	if r != (reduced{}) {
		o.Reduced = &r
	}
	return nil
}

func (q *inquiry) reducedEquations(c *solver.Convergence) (string, error) {
	part, err := present.Reduced(q.problem, c)
	if part == nil {
		return "", err
	}
	return part.Equations(), nil
}

// mostSteps bounds --step, unless --max-iter is higher. It is the default limit of a small problem's sequences.
const mostSteps = 1_000_000

// workOut explains the step that leads to iterate k, in each sequence that gets as far as the one before.
func (q *inquiry) workOut(ctx context.Context, k int) (*workedSteps, error) {
	if k < 1 {
		return nil, fmt.Errorf("--step is %d, but steps count from 1", k)
	}
	if most := max(mostSteps, q.options.MaxIter); k > most {
		return nil, fmt.Errorf("--step is %d, over the limit of %d; all earlier steps have to be run, "+
			"so to go further raise --max-iter too", k, most)
	}
	if q.problem.Tensor.Dim() > solver.MaxExplained {
		return nil, fmt.Errorf("--step works for up to %d unknowns, and there are %d; --trace gives the iterates",
			solver.MaxExplained, q.problem.Tensor.Dim())
	}
	opt := q.options
	const fewIterates = 8 // only the last is wanted, and that is always kept
	opt.Trace, opt.MaxIter, opt.TraceLimit = true, max(1, k-1), fewIterates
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
	steps.Min, err = explain(result.Min, solver.StageMin)
	if err == nil {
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
