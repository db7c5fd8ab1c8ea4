package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"example.com/mtensor/internal/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
	"example.com/mtensor/tensor"
)

const solveHelp = `Usage: mtensor solve FILE [flags]

Finds the minimal and the maximal nonnegative solution of the equation in FILE, or - for standard
input, with bounds that are proved. FILE may hold equations, or a tensor in any format that mtensor knows.

  echo 'x^3 - 2x^2 y = 0; y^3 = 1' | mtensor solve - --all
  mtensor solve A.npy --b 0,1,2 --method jacobi --trace --json`

type solveFlags struct {
	input                          inputFlags
	method, start, p, vary         string
	tol                            float64
	maxIter, step                  int
	trace, all, timings, json      bool
	analyze, compare, perturbation bool
}

func (f *solveFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.method, "method", "", "the iteration's `NAME`: auto (default), newton, jacobi, gauss-seidel, gauss-seidel-upper, majorization")
	flags.StringVar(&f.p, "p", "", "iterate with your own `MATRIX` P: rows such as '2,-1; 0,2', or a file")
	flags.StringVar(&f.start, "x0", "", "the start of the falling sequence, as a `LIST`")
	flags.Float64Var(&f.tol, "tol", 0, "the relative error `T` at which a sequence stops (default 1e-12)")
	flags.IntVar(&f.maxIter, "max-iter", 0, "the most steps `N` of a sequence (default a million, less for a large tensor)")
	flags.BoolVar(&f.trace, "trace", false, "give the iterates")
	flags.BoolVar(&f.all, "all", false, "count all nonnegative solutions, and list up to 1,024")
	flags.BoolVar(&f.analyze, "analyze", false, "give the zero patterns, the reduced equation, conditions (a)-(d), the rates and the spectral radius")
	flags.BoolVar(&f.compare, "compare", false, "run every splitting and Newton's method")
	flags.IntVar(&f.step, "step", 0, "work out step `K` of each sequence, with M, P and Q")
	flags.StringVar(&f.vary, "vary", "", "follow the solutions as one `ENTRY` varies, such as a1,1,2 or b2")
	flags.BoolVar(&f.perturbation, "epsilon", false, "follow the solution for b + epsilon as epsilon falls to 0")
	flags.BoolVar(&f.timings, "timings", false, "give the seconds spent reading and solving")
	flags.BoolVar(&f.json, "json", false, "print JSON")
	f.input.register(flags)
}

func (f *solveFlags) options(ctx context.Context, p *problem.Problem) (solver.Options, error) {
	opt := solver.Options{Method: solver.Method(strings.ToLower(f.method)), Tol: f.tol, MaxIter: f.maxIter, Trace: f.trace}
	var err error
	if f.start != "" {
		if opt.Start, err = number.ParseList(f.start, p.Unknowns()); err != nil {
			return opt, fmt.Errorf("--x0: %w", err)
		}
		if p.Hidden && len(opt.Start) == p.Unknowns() {
			opt.Start = append(opt.Start, 1)
		}
	}
	if f.p != "" {
		if opt.P, err = readMatrix(ctx, f.p); err != nil {
			return opt, fmt.Errorf("--p: %w", err)
		}
	}
	return opt, nil
}

// readMatrix reads a file, or rows of numbers between semicolons.
func readMatrix(ctx context.Context, arg string) (*tensor.Tensor, error) {
	var p *problem.Problem
	_, err := os.Stat(arg)
	if err == nil {
		err = withFile(arg, nil, func(file io.Reader) (err error) {
			p, err = problem.Read(ctx, file, problem.Options{})
			return err
		})
	} else {
		p, err = parseMatrix(strings.Split(strings.Trim(arg, "[]; "), ";"))
	}
	if err != nil {
		return nil, err
	}
	return p.Tensor, nil
}

func parseMatrix(rows []string) (*problem.Problem, error) {
	var entries []problem.Entry
	for i, text := range rows {
		row, err := number.ParseList(text, len(rows))
		if err != nil {
			return nil, fmt.Errorf("it is not a file, and row %d is not a list of numbers: %w", i+1, err)
		}
		if len(row) != len(rows) {
			return nil, fmt.Errorf("row %d has %d entries, but there are %d rows", i+1, len(row), len(rows))
		}
		for j, value := range row {
			entries = append(entries, problem.Entry{Index: []int{i, j}, Value: value})
		}
	}
	return problem.New(2, len(rows), entries, nil)
}

// parseEntry reads a1,1,2, a(1,1,2), b2 or b(2) as a 1-based index.
func parseEntry(text string) ([]int, error) {
	name := strings.ToLower(strings.TrimSpace(text))
	var index []int
	for field := range strings.SplitSeq(strings.Trim(name, "ab_() "), ",") {
		i, err := strconv.Atoi(strings.TrimSpace(field))
		if err != nil {
			index = nil
			break
		}
		index = append(index, i)
	}
	if index == nil || (len(index) == 1) != strings.HasPrefix(name, "b") {
		return nil, fmt.Errorf("--vary: %q names no entry; write one as a1,1,2 or b2", text)
	}
	return index, nil
}
