package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"example.com/mtensor/internal/text/setting"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
	"example.com/mtensor/tensor"
)

const solveHelp = `Usage: mtensor solve FILE [flags]

Finds the minimal and the maximal nonnegative solution of the equation in FILE, or - for standard
input, with bounds that are proved. FILE may hold equations, or a tensor: CSV, FROSTT .tns, .npy, .npz,
.mat, Matrix Market, Tensor Toolbox text, JSON, MATLAB or NumPy text, or a formula.

  echo 'x^3 - 2x^2 y = 0; y^3 = 1' | mtensor solve - --all
  echo 'x = 0.25 + 0.75x^2' | mtensor solve - --general
  mtensor solve A.npy --b 0,1,2 --method jacobi --trace --json
  mtensor solve --example 'gravity?n=10000' --timings`

type solveFlags struct {
	input                          inputFlags
	method, start, p, vary, link   string
	tol                            float64
	maxIter, step, digits          int
	general                        bool
	trace, all, timings, json      bool
	analyze, compare, perturbation bool
}

func (f *solveFlags) register(flags *pflag.FlagSet) {
	flags.IntVar(&f.digits, "digits", 0, "certify `N` significant digits: up to 1,000, or 15 for a large problem")
	flags.BoolVar(&f.general, "general", false, "go past the paper's theory: monotone systems, and any small system")
	flags.StringVar(&f.method, "method", "",
		"the iteration's `NAME`: auto (default), newton, jacobi, gauss-seidel, gauss-seidel-upper, majorization")
	flags.StringVar(&f.p, "p", "", "iterate with your own `MATRIX` P: rows such as '2,-1; 0,2', or a file")
	flags.StringVar(&f.start, "x0", "", "the start of the falling sequence, as a `LIST`")
	flags.Float64Var(&f.tol, "tol", 0, "the relative error `T` at which a sequence stops (default 1e-12)")
	flags.IntVar(&f.maxIter, "max-iter", 0,
		"the most steps `N` of a sequence (default a million, less for a large tensor)")
	flags.BoolVar(&f.trace, "trace", false, "give the iterates")
	flags.BoolVar(&f.all, "all", false, "count all nonnegative solutions, and list up to 1,024")
	flags.BoolVar(&f.analyze, "analyze", false,
		"give the zero patterns, the reduced equation, conditions (a)-(d), the rates and the spectral radius")
	flags.BoolVar(&f.compare, "compare", false, "run every splitting and Newton's method")
	flags.IntVar(&f.step, "step", 0, "work out step `K` of each sequence, with M, P and Q")
	flags.StringVar(&f.vary, "vary", "", "follow the solutions as one `ENTRY` varies, such as a1,1,2 or b2")
	flags.BoolVar(&f.perturbation, "epsilon", false, "follow the solution for b + epsilon as epsilon falls to 0")
	flags.BoolVar(&f.timings, "timings", false, "give the seconds spent reading and solving")
	flags.StringVar(&f.link, "link", "",
		"do not solve, but print a link that opens the problem in the page at `ADDRESS`")
	flags.BoolVar(&f.json, "json", false, "print JSON")
	f.input.register(flags)
}

// inquiry reads the flags whose meaning depends on the problem.
func (f *solveFlags) inquiry(ctx context.Context, p *problem.Problem, status *progress) (q *inquiry, err error) {
	q = &inquiry{asked: f, problem: p, status: status, options: solver.Options{
		Method:  methodNamed(f.method),
		Tol:     f.tol,
		MaxIter: f.maxIter,
		Trace:   f.trace,
		Digits:  f.digits,
		General: f.general,
		Observe: status.observer(),
	}}
	if f.start != "" {
		if q.options.Start, err = setting.Vector(f.start, p); err != nil {
			return nil, fmt.Errorf("--x0: %w", err)
		}
	}
	if f.p != "" {
		if q.options.P, err = readMatrix(ctx, f.p, p.Tensor.Dim()); err != nil {
			return nil, fmt.Errorf("--p: %w", err)
		}
	}
	if f.vary != "" {
		if q.varied, err = setting.Entry(f.vary, p.Tensor.Order(), p.Unknowns(), p.Tensor.Dim()); err != nil {
			return nil, fmt.Errorf("--vary: %w", err)
		}
	}
	return q, nil
}

func methodNamed(name string) solver.Method { return solver.Method(strings.ToLower(name)) }

// readMatrix reads a file, or else rows of numbers.
func readMatrix(ctx context.Context, arg string, dim int) (*tensor.Tensor, error) {
	if _, err := os.Stat(arg); err != nil {
		P, err := setting.Matrix(arg, dim)
		if err != nil {
			return nil, fmt.Errorf("it is not a file, and as a matrix: %w", err)
		}
		return P, nil
	}
	p, err := readFile(ctx, arg, nil, problem.Options{})
	if err != nil {
		return nil, err
	}
	return p.Tensor, nil
}
