package sides

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	// One run takes so many right sides, and so many numbers in them.
	mostSides, mostNumbers = 200, 2_000_000
	// tracedDim is the most unknowns for which the shared start is kept.
	tracedDim = 1000
	fieldID   = "more-b"
)

// request has the typed right sides, which follow those of the problem.
type request struct {
	Typed     string
	Iteration doc.Iteration
	First     int
}

// batch is the answers for several right sides.
type batch struct {
	ask.Selection
	Class solver.Class
	Rows  []row
	// Given is the number of right sides that came with the problem, and LeftOut those that did not fit in one run.
	Given, LeftOut int
	// Method ran for every right side, from Start if that is known.
	Method  solver.Method
	Start   []float64
	Refused *job.Error
}

type row struct {
	B        []float64
	Min, Max ask.Brief
	// Steps are those of the two sequences, written out.
	Steps string
}

// solved is the right sides with their certified answers.
type solved struct {
	// problem has every right side of the run.
	problem *problem.Problem
	results []*solver.Result
	leftOut int
}

var (
	batchJob = job.Kind[request, batch]{Name: "sides", Doing: "Solving for each right side", Run: runBatch}
	csvJob   = job.Kind[string, ask.None]{Name: "sides.csv", Doing: "Writing the solutions", Run: saveCSV}
)

// readSide reads a vector, one number for all its entries, or a multiple of b such as 2b.
func readSide(line string, b []problem.Number) ([]problem.Number, error) {
	if factor, isMultiple := strings.CutSuffix(line, "b"); isMultiple {
		return multiple(strings.TrimRight(factor, " *·×"), b)
	}
	side, err := number.ParseValues(line, len(b))
	switch {
	case err != nil:
		return nil, err
	case len(side) == 1:
		return slices.Repeat(side, len(b)), nil
	case len(side) != len(b):
		return nil, fmt.Errorf("it has %d numbers, but the number of equations is %d", len(side), len(b))
	}
	return side, nil
}

// multiple multiplies b by a factor: exactly where b was written, and in double precision where it was not.
func multiple(factor string, b []problem.Number) ([]problem.Number, error) {
	if factor == "" || number.Normalize(factor) == "-" {
		factor += "1"
	}
	scale, err := number.ParseValue(factor, number.Comma)
	if err != nil {
		return nil, err
	}
	side := make([]problem.Number, len(b))
	for i, v := range b {
		side[i] = number.Double(scale.Float64() * v.Float64())
		if v.IsWritten() {
			side[i], err = number.Written(number.Exact(scale).Mul(number.Exact(v)))
		}
		if err != nil || math.IsInf(side[i].Float64(), 0) {
			return nil, fmt.Errorf("entry %d lies outside the range of double precision", i+1)
		}
	}
	return side, nil
}

// gather returns the problem with its own right sides and then the typed ones, as many as one run takes.
func gather(p *problem.Problem, typed string) (all *problem.Problem, leftOut int, err error) {
	room := max(2, min(mostSides, mostNumbers/p.Tensor.Dim()))
	given := len(p.RightSides())
	leftOut = max(0, given-room)
	var sides [][]problem.Number
	for k := range min(given, room) {
		sides = append(sides, p.Side(k).BNumbers()[0])
	}
	for k, line := range strings.Split(typed, "\n") {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		if len(sides) == room {
			leftOut++
			continue
		}
		side, err := readSide(line, sides[0])
		if err != nil {
			return nil, 0, &job.Error{Field: fieldID, Line: k + 1, Message: fmt.Sprintf("Line %d: %v.", k+1, err)}
		}
		sides = append(sides, side)
	}
	all, err = p.WithNumbers(sides[0], sides[1:]...)
	return all, leftOut, err
}

func solveAll(ctx context.Context, env *job.Env, typed string) (solved, error) {
	return job.Derive(ctx, env, "sides.best", typed, func(p *problem.Problem) (s solved, err error) {
		if s.problem, s.leftOut, err = gather(p, typed); err != nil {
			return s, err
		}
		s.results, err = solveEach(ctx, s.problem, solver.Options{General: true, Observe: ask.Observer(env)})
		return s, err
	})
}

// solveEach solves for every right side, as it was written.
func solveEach(ctx context.Context, p *problem.Problem, opt solver.Options) ([]*solver.Result, error) {
	equations, err := solver.FromProblemSides(p)
	if err != nil {
		return nil, err
	}
	results := make([]*solver.Result, len(equations))
	for k := range equations {
		results[k], err = equations[k].Solve(ctx, opt)
		if err != nil {
			return nil, finding.InRightSide(k, finding.Of(err)).Wrap(err)
		}
		equations[k] = nil // what it has proved is freed with it
	}
	return results, nil
}

func runBatch(ctx context.Context, env *job.Env, in request) (batch, error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return batch{}, err
	}
	all, err := solveAll(ctx, env, in.Typed)
	if err != nil {
		return batch{}, err
	}
	key := request{Typed: in.Typed, Iteration: in.Iteration}
	b, err := job.Derive(ctx, env, "sides.steps", key, func(*problem.Problem) (batch, error) {
		return iterate(ctx, env, all.problem, in.Iteration)
	})
	if err != nil {
		return b, err
	}
	b.Selection, b.Rows = ask.Select(ask.ShapeOf(p), in.First, 0), slices.Clone(b.Rows)
	b.Class, b.Given, b.LeftOut = all.results[0].Class, len(p.RightSides()), all.leftOut
	for k, side := range all.problem.RightSides() {
		b.Rows[k].B = side[b.First:b.End()]
		b.Rows[k].Min, b.Rows[k].Max = b.Brief(all.results[k].Min), b.Brief(all.results[k].Max)
	}
	return b, nil
}

// iterate runs the document's method for all right sides, which share its start and its factorization.
func iterate(ctx context.Context, env *job.Env, p *problem.Problem, it doc.Iteration) (batch, error) {
	setup, err := ask.Prepare(ctx, env, it)
	if err != nil {
		return batch{}, err
	}
	b, opt := batch{Method: setup.Options.Method, Refused: setup.Refused}, setup.Options
	opt.Trace, opt.TraceLimit = p.Tensor.Dim() <= tracedDim, 1
	results, err := solveEach(ctx, p, opt)
	if _, refused := errors.AsType[*solver.StartError](err); refused {
		b.Refused = ask.RefusedStart("For " + ask.ShapeOf(p).Say(finding.Of(err)) + ".")
		opt.Start = nil
		results, err = solveEach(ctx, p, opt)
	}
	for _, r := range results {
		b.Rows = append(b.Rows, row{Steps: steps(r.Min) + " / " + steps(r.Max)})
		if len(r.Max.Trace) > 0 {
			b.Start = r.Max.Trace[0][:min(p.Unknowns(), ask.Block)]
		}
	}
	return b, err
}

func steps(e solver.Extreme) string {
	switch {
	case e.Status == solver.Solved:
		return strconv.Itoa(e.Iterations)
	case e.Status == solver.NotConverged && e.Iterations > 0:
		return "> " + strconv.Itoa(e.Iterations)
	}
	return "–"
}

// saveCSV writes a line for each unknown of each right side. A solution that was not found has empty cells.
func saveCSV(ctx context.Context, env *job.Env, typed string) (ask.None, error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return ask.None{}, err
	}
	all, err := solveAll(ctx, env, typed)
	if err != nil {
		return ask.None{}, err
	}
	cells := func(e solver.Extreme, i int) string {
		if e.Status != solver.Solved || e.X == nil {
			return "," + string(e.Status)
		}
		if e.Decimal != nil { // some entry is too small for a double
			return e.Decimal[i] + "," + string(e.Status)
		}
		return number.Format(e.X[i]) + "," + string(e.Status)
	}
	sides := all.problem.RightSides()
	return ask.None{}, env.Download("right-sides.csv", "text/csv", func(w io.Writer) error {
		out := bufio.NewWriter(w)
		fmt.Fprintln(out, "right_side,unknown,b,min,min_status,max,max_status")
		for k, r := range all.results {
			for i := range p.Unknowns() {
				fmt.Fprintf(out, "%d,%d,%s,%s,%s\n", k+1, i+1, number.Format(sides[k][i]), cells(r.Min, i),
					cells(r.Max, i))
			}
		}
		return out.Flush()
	})
}
