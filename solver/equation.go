package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/iterate"
	"example.com/mtensor/solver/internal/ladder"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
	"example.com/mtensor/tensor"
)

// Solve finds the extremal nonnegative solutions of A x^{m-1} = b, for exactly the float64 values that it is given.
// [SolveProblem] takes decimals as they were written.
//
// It returns an error only for refused input or a cancelled context; every other outcome is a [Status].
func Solve(ctx context.Context, a *tensor.Tensor, b []float64, opt Options) (*Result, error) {
	e, err := NewEquation(a, b)
	if err != nil {
		return nil, err
	}
	return e.Solve(ctx, opt)
}

// SolveMany solves each of the equations that [NewEquations] returns.
func SolveMany(ctx context.Context, a *tensor.Tensor, rightSides [][]float64, opt Options) ([]*Result, error) {
	equations, err := NewEquations(a, rightSides)
	if err != nil {
		return nil, err
	}
	results := make([]*Result, len(equations))
	for k, e := range equations {
		if results[k], err = e.Solve(ctx, opt); err != nil {
			return nil, fmt.Errorf("right side %d: %w", k+1, err)
		}
	}
	return results, nil
}

// NewEquations returns an equation for each right side. They share the decision of the class, the start of the
// falling sequence and the factorization of P, so only one of them may be in use at a time.
func NewEquations(a *tensor.Tensor, rightSides [][]float64) ([]*Equation, error) {
	equations := make([]*Equation, len(rightSides))
	for k, b := range rightSides {
		var err error
		equations[k], err = NewEquation(a, b)
		if err != nil {
			return nil, fmt.Errorf("right side %d: %w", k+1, err)
		}
	}
	share(equations)
	return equations, nil
}

// share gives equations with the same tensor one operator. Its tensor allows for the rounding of each right side.
// A tensor as written and its doubles are two tensors, whose classes may differ.
func share(equations []*Equation) {
	operators := map[Numbers]*operator{}
	for _, e := range equations {
		shared := cmp.Or(operators[e.provedFor()], e.operator)
		operators[e.provedFor()] = shared
		if e.a.MergeError() > shared.a.MergeError() {
			shared.a = e.a
		}
		for i, v := range e.b {
			shared.ceiling[i] = max(shared.ceiling[i], v)
		}
		e.operator = shared
	}
}

// Equation is A x^{m-1} = b. It keeps what it has proved, so that further questions cost little.
// It is not safe for concurrent use.
type Equation struct {
	*operator
	b []float64
	// given is the same equation with all that is known of its numbers. The proofs are about it.
	given *verify.Equation
	// name gives the user's name of an unknown. If it is nil they are x1, x2, ….
	name func(i int) string

	// The best answers and, for b ≥ 0, their supports and the class of the subtensor on the least one.
	min, max        *answer.Answer
	least, greatest []bool
	onLeast         *class.Verdict
	general         *general // once Options.General has been asked for
	digits          int      // the most that have been asked for
}

// operator is what equations with the same tensor have in common.
type operator struct {
	a         *poly.Tensor
	ceiling   []float64 // the greatest of their right sides
	verdict   *class.Verdict
	evidence  *class.Evidence
	start     []wide.Float
	splitting *iterate.Splitting // the last one used
	swept     entryBoundary      // the last one found
}

// NewEquation checks that b fits A. It does no other work yet.
func NewEquation(a *tensor.Tensor, b []float64) (*Equation, error) {
	if a == nil || a.Dim() == 0 {
		return nil, errors.New("there is no tensor")
	}
	if len(b) != a.Dim() {
		return nil, fmt.Errorf("b has %d entries, but there are %d unknowns", len(b), a.Dim())
	}
	for i, v := range b {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, fmt.Errorf("b%d is %v, but entries must be finite numbers", i+1, v)
		}
	}
	return newEquation(verify.Doubles((*poly.Tensor)(a), slices.Clone(b)), nil), nil
}

func newEquation(given *verify.Equation, name func(i int) string) *Equation {
	return &Equation{operator: &operator{a: given.A, ceiling: slices.Clone(given.B)}, b: given.B, given: given, name: name}
}

// Solve finds the extremal solutions by the chosen method. Every method's error is measured against
// the certified answer of Auto, since a small step is no sign of a small error.
func (e *Equation) Solve(ctx context.Context, opt Options) (*Result, error) {
	t, opt, err := e.begin(ctx, opt)
	if err != nil {
		return nil, err
	}
	return e.solve(t, opt, asAsked(opt))
}

func (e *Equation) solve(t task.Task, opt Options, w watching) (*Result, error) {
	evidence, err := e.classEvidence(t)
	if err != nil {
		return nil, err
	}
	result := &Result{Class: Class(e.verdict.Class), ProvedFor: e.provedFor(), Evidence: evidence}
	result.Min = e.publish(e.min)
	if e.max == e.min {
		result.Max = result.Min.clone()
	} else {
		result.Max = e.publish(e.max)
	}
	if opt.Method != Auto && e.verdict.IsZ() {
		if err := e.iterate(t, opt, w, result); err != nil {
			return nil, err
		}
	}
	if opt.General {
		if err := e.publishGeneral(t, w, result); err != nil {
			return nil, err
		}
	}
	e.finish(&result.Min, opt.Digits)
	e.finish(&result.Max, opt.Digits)
	return result, nil
}

// begin checks the options, and makes sure of the best answers.
func (e *Equation) begin(ctx context.Context, opt Options) (task.Task, Options, error) {
	t := task.Task{Context: ctx, Stage: task.Class}
	if observe := opt.Observe; observe != nil {
		t.Observe = func(s task.Step) {
			observe(Step{Stage: Stage(s.Stage), K: s.K, X: s.X, Error: s.Error, Factored: s.Factored})
		}
	}
	opt, err := opt.complete(e.a)
	if err == nil && opt.Start != nil && e.a.IsZ() {
		err = e.CheckStart(opt.Start)
	}
	if err != nil {
		return t, opt, err
	}
	if opt.Digits > ladder.Digits(e.given, e.digits) {
		e.min, e.max, e.general = nil, nil, nil // they were found to fewer digits
	}
	e.digits = max(e.digits, opt.Digits)
	return t, opt, e.settle(t)
}
