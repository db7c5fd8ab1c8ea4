package gallery

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/mtensor/solver"
)

func equation(t *testing.T, text string) *solver.Equation {
	t.Helper()
	p := generate(t, text)
	return must(solver.NewEquation(p.Tensor, p.B))(t)
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func solve(t *testing.T, text string, opt solver.Options) *solver.Result {
	t.Helper()
	return must(equation(t, text).Solve(t.Context(), opt))(t)
}

func wantNear(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(g, w float64) bool { return math.Abs(g-w) <= 1e-11*math.Abs(w) }) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestExample1(t *testing.T) {
	for _, k := range []int{1, 3, 30} {
		text := fmt.Sprint("example-1?k=", k)
		spec, _ := Parse(text)
		wantNear(t, "the start's image", generate(t, text).Tensor.Apply(spec.Start()), slices.Repeat([]float64{9, 1}, k)...)
		r := solve(t, text, solver.Options{})
		wantNear(t, "the minimal solution", r.Min.X, slices.Repeat([]float64{0, 1}, k)...)
		wantNear(t, "the maximal solution", r.Max.X, slices.Repeat([]float64{2, 1}, k)...)
		if s := must(equation(t, text).Solutions(t.Context()))(t); !s.Exact || s.Count.Int64() != 1<<k {
			t.Errorf("k = %d gives %v solutions", k, s.Count)
		}
	}
}

// Example 2 is Example 3 at order 4.
func TestExamples2And3(t *testing.T) {
	for text, m := range map[string]float64{"example-2": 4, "example-3?m=3": 3, "example-3": 10, "example-3?m=256": 256} {
		spec, _ := Parse(text)
		opt := solver.Options{Method: solver.Jacobi, Start: spec.Start(), Trace: true}
		r := solve(t, text, opt)
		wantNear(t, "rising step 1", r.Min.Trace[1], 0, 1)
		s := 3.0
		for k, x := range r.Max.Trace[:20] { // step 1 of Example 2 is ∛18
			wantNear(t, fmt.Sprint(text, ", falling step ", k), x, s, 1)
			s = math.Pow(2*math.Pow(s, m-2), 1/(m-1))
		}
		wantNear(t, "the limit", r.Max.X, 2, 1)
		wantNear(t, "the rate", []float64{*r.Max.Rate}, (m-2)/(m-1))

		a := must(equation(t, text).Analyze(t.Context(), opt))(t)
		// For the falling sequence the paper prints I = {1, 2}. By its definition I is empty, and that is the complement.
		got := fmt.Sprint(a.ZeroRows, a.Rising.K0, a.Rising.Zeros, a.Falling.K0, a.Falling.Zeros, a.Falling.Kept, *a.Falling.Conditions[3].Holds)
		if want := "[1] 1 [1] 0 [] [1 2] true"; got != want {
			t.Errorf("%s: I₀, k₀, I, k₀, I, its complement and (d) are %s, want %s", text, got, want)
		}
	}
}

func TestRemark2(t *testing.T) {
	r := solve(t, "remark-2", solver.Options{})
	wantNear(t, "the minimal solution", r.Min.X, 0, 0, 1)
	if r.Class != solver.ZTensor || r.Max.Status != solver.NotGuaranteed {
		t.Errorf("%s, with the maximal solution %s", r.Class, r.Max.Status)
	}
	p := generate(t, "remark-2")
	for _, c := range []float64{0, 1, 5} {
		wantNear(t, "the image", p.Tensor.Apply([]float64{c, 0, math.Cbrt(1 + c*c*c)}), p.B...)
	}
}
