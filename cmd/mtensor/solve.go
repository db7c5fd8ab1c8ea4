package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// output is what solve prints for one right side. Its JSON form is described in docs/command.md.
type output struct {
	Version int      `json:"version"`
	Names   []string `json:"names,omitempty"`
	*solver.Result

	SolutionCount        string      `json:"solution_count,omitempty"`
	SolutionCountAtLeast string      `json:"solution_count_at_least,omitempty"`
	SolutionsNote        string      `json:"solutions_note,omitempty"`
	Solutions            [][]float64 `json:"solutions,omitzero"`
	SolutionsDecimal     [][]string  `json:"solutions_decimal,omitempty"`
	SolutionsDigits      int         `json:"solutions_digits,omitempty"`
	SolutionsInfinite    bool        `json:"solutions_infinite,omitempty"`
	// listed has what the report needs of each solution.
	listed []solver.Extreme

	Analysis     *solver.Analysis `json:"analysis,omitempty"`
	Reduced      *reduced         `json:"reduced,omitempty"`
	Comparison   []solver.Run     `json:"comparison,omitempty"`
	Step         *workedSteps     `json:"step,omitempty"`
	Sensitivity  *solver.Path     `json:"sensitivity,omitempty"`
	Perturbation *solver.Path     `json:"perturbation,omitempty"`

	Timings *timings  `json:"timings,omitempty"`
	More    []*output `json:"more,omitempty"` // for the further right sides
}

type timings struct {
	Read  float64 `json:"read_s"`
	Solve float64 `json:"solve_s"`
}

func runSolve(ctx context.Context, std streams, args []string) error {
	flags := newFlags(std, "solve", solveHelp)
	var asked solveFlags
	asked.register(flags)
	if err := parseFlags(flags, args); err != nil {
		return err
	}
	if !asked.input.names(flags.Args()) {
		return errors.New("solve takes one FILE, or - for standard input; see mtensor solve --help")
	}
	status := startProgress(std.err)
	defer status.stop()

	began := time.Now()
	prepareHeap(flags.Arg(0))
	p, err := asked.input.load(ctx, flags.Args(), std.in, status.reading)
	if err != nil {
		return err
	}
	read := time.Now()
	status.above(func() { describeReading(std.err, p) })
	if err := needB(p); err != nil {
		return err
	}
	if asked.link != "" {
		status.stop()
		return printLink(std.out, asked.link, p)
	}
	if err := roomToSolve(p); err != nil {
		return err
	}
	outputs, err := solveAll(ctx, p, &asked, status)
	if err != nil {
		return err
	}
	if asked.timings {
		outputs[0].Timings = &timings{read.Sub(began).Seconds(), time.Since(read).Seconds()}
	}
	status.stop()

	if asked.json {
		outputs[0].More = outputs[1:]
		err = json.NewEncoder(std.out).Encode(outputs[0])
	} else {
		err = printReport(std.out, p, outputs, asked.general)
	}
	if err == nil && slices.ContainsFunc(outputs, func(o *output) bool { return !o.Answered() }) {
		return errUnanswered
	}
	return err
}

// solveAll answers what was asked, for each right side.
func solveAll(ctx context.Context, p *problem.Problem, asked *solveFlags, status *progress) ([]*output, error) {
	q, err := asked.inquiry(ctx, p, status)
	if err != nil {
		return nil, err
	}
	equations, err := solver.FromProblemSides(p)
	if err != nil {
		return nil, err
	}
	outputs := make([]*output, len(equations))
	for k := range equations {
		q.equation, equations[k] = equations[k], nil // what it has proved is freed with it
		outputs[k], err = q.answer(ctx)
		if err != nil && len(equations) > 1 {
			return nil, fmt.Errorf("right side %d: %w", k+1, err)
		}
		if err != nil {
			return nil, err
		}
	}
	return outputs, nil
}
