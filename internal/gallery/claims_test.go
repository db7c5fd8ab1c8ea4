package gallery

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/solver"
)

func countZeros(x []float64) int {
	return len(x) - len(slices.DeleteFunc(slices.Clone(x), func(v float64) bool { return v == 0 }))
}

func wantOnePositive(t *testing.T, text string) []float64 {
	t.Helper()
	r := solve(t, text, solver.Options{})
	if r.Class != solver.MTensor || !r.Min.Certified || countZeros(r.Min.X) > 0 || !slices.Equal(r.Min.X, r.Max.X) {
		t.Fatalf("%s: %s, from %.4g to %.4g", text, r.Class, r.Min.X, r.Max.X)
	}
	return r.Min.X
}

func TestSine(t *testing.T) {
	// The first entries of the solution in 80-digit arithmetic.
	wantNear(t, "the solution", wantOnePositive(t, "sine")[:2], 0.16731132416268655, 0.16707024891476744)
	wantNear(t, "the solution", wantOnePositive(t, "sine?n=1&m=2"), 1/(1-math.Sin(2)))
	wantOnePositive(t, "sine?n=4&m=6")

	const n = 42 // large enough to be packed as it streams
	x, want := make([]float64, n), make([]float64, n)
	for i := range x {
		x[i] = 1 + float64(i)/100
	}
	for i := range n {
		want[i] = n * n * x[i] * x[i]
		for jk := range n * n {
			want[i] -= math.Abs(math.Sin(float64(i+jk/n+jk%n+3))) * x[jk/n] * x[jk%n]
		}
	}
	wantNear(t, "the image", generate(t, "sine?n=42").Tensor.Apply(x), want...)
}

func TestDense(t *testing.T) {
	for _, sizes := range []string{"n=1", "n=2&m=8", "n=45", "n=30&m=2"} {
		text := "dense?zeros=100&margin=0&" + sizes
		p := generate(t, text)
		ones := slices.Repeat([]float64{1}, len(p.B))
		wantNear(t, "the row sums", p.Tensor.Apply(ones), ones...)
		if countZeros(p.B) != len(p.B)-1 {
			t.Errorf("%s: b = %v", text, p.B)
		}
		wantOnePositive(t, text)
	}
	steps := func(text string) int { return solve(t, text, solver.Options{Method: solver.Jacobi}).Min.Iterations }
	if wide, narrow := steps("dense?margin=50"), steps("dense?margin=5"); narrow < 4*wide {
		t.Errorf("%d steps at a margin of 50%%, and %d at 5%%", wide, narrow)
	}
}

func TestSparse(t *testing.T) {
	for _, text := range []string{"sparse", "sparse?n=1000", "sparse?n=1000&seed=2", "sparse?n=1000&seed=3&m=5"} {
		r := solve(t, text, solver.Options{})
		if n, low, high := len(r.Min.X), countZeros(r.Min.X), countZeros(r.Max.X); low < 3*n/4 || high > n/20 {
			t.Errorf("%s: %d zeros in the minimal solution, and %d in the maximal", text, low, high)
		}
	}
	a, b := generate(t, "sparse?zeros=10"), generate(t, "sparse?zeros=80")
	if a.B = b.B; digest(a) != digest(b) {
		t.Error("the zeros of b change the tensor")
	}
}

func TestTriangular(t *testing.T) {
	for _, n := range []int{1, 2, 10, 200} {
		r := solve(t, fmt.Sprint("triangular?zeros=30&n=", n), solver.Options{Method: solver.Jacobi})
		wantNear(t, "the maximal solution", r.Max.X, r.Min.X...)
		if max(r.Min.Iterations, r.Max.Iterations) > n || *r.Min.Rate != 0 {
			t.Errorf("n = %d: %d and %d steps, at rate %v", n, r.Min.Iterations, r.Max.Iterations, *r.Min.Rate)
		}
	}
}

// A radial flight that peaks at a lasts 2·√(a³/2GM)·(√(q(1−q)) + arccos √q), where q = R/a.
func TestGravityConvergesToTheTrueFlight(t *testing.T) {
	miss := func(n int) float64 {
		x := wantOnePositive(t, fmt.Sprint("gravity?n=", n))
		wantNear(t, "the ends", []float64{x[0], x[n-1]}, earthRadius, earthRadius)
		a := x[n/2]
		q := earthRadius / a
		return math.Abs(2*math.Sqrt(a*a*a/(2*earthGM))*(math.Sqrt(q*(1-q))+math.Acos(math.Sqrt(q))) - 40*60)
	}
	if coarse, fine := miss(21), miss(201); fine > 0.1 || math.Abs(coarse/fine-100) > 5 {
		t.Errorf("the flight is off by %v s, and by %v s with a tenth of the step", coarse, fine)
	}
	steps := func(n int, method solver.Method) int {
		return solve(t, fmt.Sprint("gravity?n=", n), solver.Options{Method: method}).Max.Iterations
	}
	if few, many := steps(21, solver.Jacobi), steps(41, solver.Jacobi); many < 3*few || many > 5*few || steps(1001, solver.Newton) > 10 {
		t.Errorf("Jacobi takes %d steps, and %d with half the step; Newton takes %d", few, many, steps(1001, solver.Newton))
	}
}

func TestPoisson(t *testing.T) {
	const centre = 0.0736713533 // of the solution of −Δu = 1 that vanishes on the boundary
	peak := func(m int) float64 { return slices.Max(wantOnePositive(t, fmt.Sprint("poisson?k=33&m=", m))) }
	if got := (peak(2) - 1) / 20; math.Abs(got-centre) > centre/(32*32) {
		t.Errorf("the centre rises by %v for each unit of load", got)
	}
	if peak(3) >= peak(2) || peak(4) >= peak(3) {
		t.Errorf("the peaks are %v, %v and %v", peak(2), peak(3), peak(4))
	}
}

func TestHypergraph(t *testing.T) {
	r := solve(t, "hypergraph", solver.Options{})
	if countZeros(r.Min.X[:4]) != 0 || countZeros(r.Min.X[4:]) != 4 || countZeros(r.Max.X) != 0 {
		t.Errorf("from %v to %v", r.Min.X, r.Max.X)
	}
	wantNear(t, "the solution", wantOnePositive(t, "hypergraph?sources=&s=0.25"), slices.Repeat([]float64{2}, 8)...)
	if apart := solve(t, "hypergraph?edges=1+2+3%0A4+5+6", solver.Options{}); countZeros(apart.Max.X[3:]) != 3 {
		t.Errorf("the maximal solution %v reaches a part with no source", apart.Max.X)
	}
}

func TestEachWayOfHavingNoAnswer(t *testing.T) {
	for text, want := range map[string]string{
		"not-z":               "not-z-tensor not-guaranteed not-guaranteed",
		"ring":                "z-tensor no-solution no-solution",
		"ring?n=1":            "z-tensor no-solution no-solution",
		"ring?n=100&c=2":      "z-tensor no-solution no-solution",
		"ring?c=0.95":         "m-tensor solved solved",
		"negative-b":          "m-tensor no-solution no-solution",
		"negative-b?b1=-1":    "m-tensor not-guaranteed solved",
		"hypergraph?s=0":      "z-tensor solved not-guaranteed",
		"undecided":           "z-tensor no-solution no-solution",
		"undecided?c=1.99999": "z-tensor no-solution no-solution",
		"undecided?c=2.00001": "m-tensor solved solved",
		"out-of-range":        "m-tensor not-converged not-converged",
	} {
		r := solve(t, text, solver.Options{})
		if got := fmt.Sprintf("%s %s %s", r.Class, r.Min.Status, r.Max.Status); got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
	p := generate(t, "not-z")
	wantNear(t, "the image of (1, 2)", p.Tensor.Apply([]float64{1, 2}), p.B...)
	wantNear(t, "the image of (2, 1)", p.Tensor.Apply([]float64{2, 1}), p.B...)
	wantNear(t, "step 32", solve(t, "ring", solver.Options{Method: solver.Jacobi, Trace: true}).Min.Trace[32], 4, 4)
	wantNear(t, "the greater root", solve(t, "negative-b?b1=-0.75", solver.Options{}).Max.X, 1.5, 1)
	wantNear(t, "x₃₁", wantOnePositive(t, "out-of-range?n=31")[30:], 1e300)
	if reason := solve(t, "out-of-range", solver.Options{}).Max.Reason; !strings.Contains(reason, "double precision") {
		t.Errorf("the reason is %q", reason)
	}
}
