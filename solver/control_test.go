package solver_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/solver"
)

func TestRefusedInput(t *testing.T) {
	a, b := exampleThree(4).tensor(), []float64{0, 1}
	try := func(b []float64, opt solver.Options) error {
		_, err := solver.Solve(t.Context(), a, b, opt)
		return err
	}
	for want, err := range map[string]error{
		"b has 1 entries":                      try(b[:1], solver.Options{}),
		"b2 is NaN":                            try([]float64{0, math.NaN()}, solver.Options{}),
		`no method "sor"`:                      try(b, solver.Options{Method: "sor"}),
		"P is missing":                         try(b, solver.Options{Method: solver.Custom}),
		"the tolerance is 2":                   try(b, solver.Options{Tol: 2}),
		"the step limit is -1":                 try(b, solver.Options{MaxIter: -1}),
		"it has 1 entries":                     try(b, solver.Options{Start: []float64{3}}),
		"row 2 is 0":                           try(b, solver.Options{Start: []float64{3, 0}}),
		"row 1 of Ax³ is -1, which is less":    try(b, solver.Options{Start: []float64{1, 1}}),
		"row 1 of Ax³ is 0, but it must be":    try(b, solver.Options{Start: []float64{2, 1}}),
		"row 2 of Ax³ is 0.125, which is less": try(b, solver.Options{Start: []float64{3, 0.5}}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a message with %q", err, want)
		}
	}
}

func TestCancellationLeavesTheEquationUsable(t *testing.T) {
	for _, after := range []int{1, 2, 3, 4, 6, 10, 40} {
		e := parse("2x^2 - x y - x z = 0; 3y^2 - x y - y z = 1; 3z^2 - 2y z = 1").equation()
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		_, err := e.Solve(ctx, solver.Options{Method: solver.Jacobi, Observe: func(solver.Step) {
			if calls++; calls == after {
				cancel()
			}
		}})
		if !errors.Is(err, context.Canceled) || calls != after {
			t.Errorf("cancelled at call %d: %d calls, and the error %v", after, calls, err)
		}
		checkCertified(t, "max", must(e.Solve(t.Context(), solver.Options{})).Max, []float64{1, 1, 1}, 0)
		cancel()
	}
}

func TestSlowRunIsABoundWithAThinnedTrace(t *testing.T) {
	observed := 0
	r := parse("x^2 - 0.999999y^2 = 1; y^2 - x^2 = 0").solve(t, solver.Options{Method: solver.Jacobi, Tol: 1e-3, MaxIter: 5000, Trace: true, TraceLimit: 100,
		Observe: func(s solver.Step) {
			if s.Stage == solver.StageMin && s.X != nil {
				observed++
			}
		}})
	// The steps are far below the tolerance, and the error far above it.
	if e := r.Min; e.Status != solver.NotConverged || e.Bound != "lower" || e.Certified || e.X[0] > 51 || r.Answered() || observed != 5001 {
		t.Errorf("got %s, %q bound %v, after %d observed steps", e.Status, e.Bound, e.X, observed)
	}
	steps := r.Min.TraceSteps
	if len(steps) > 100 || len(steps) < 50 || steps[24] != 24 || steps[len(steps)-1] != 5000 || !slices.IsSorted(steps) || !slices.Equal(r.Min.Trace[len(steps)-1], r.Min.X) {
		t.Errorf("the trace keeps steps %v", steps)
	}
}

func TestEveryOutcomeEncodesAsJSON(t *testing.T) {
	for _, equations := range []string{
		"x^2 - 1e300 y^2 = 1e300; y^2 - 1e300 x^2 = 1e300", "1e-300 x = 1e300", "1e300 x = 1e-300", "0 x^2 = 1", "0 x^2 = 0", "-x^3 = -1",
		"x^2 + y^2 = 1; y^2 = 1", "x^2 - 1e308 x y = 0; 1e-308 y^2 = 1e308", "x^2 = -1", "x^2 = 0", "5e-324 x - 5e-324 y = 0; y = 5e-324",
		"x^3 - 2x y^2 = 1; 2y^3 - x^2 y = 0", "x^200 - 1e300 y^200 = -1; y^200 - 1e-301 x^200 = 1",
	} {
		e := parse(equations).equation()
		for _, method := range append(paperMethods(), solver.Auto, solver.Newton) {
			opt := solver.Options{Method: method, Trace: method != solver.Auto}
			for _, value := range []any{must(e.Solve(t.Context(), opt)), must(e.Analyze(t.Context(), opt))} {
				if _, err := json.Marshal(value); err != nil {
					t.Errorf("%s by %s: %v", equations, method, err)
				}
			}
		}
	}
}
