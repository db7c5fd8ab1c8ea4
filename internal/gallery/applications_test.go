package gallery

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/mtensor/solver"
)

// solveAsThePage solves for the numbers as written, and past the paper's theory. It drops any hidden unknown.
func solveAsThePage(t *testing.T, text string) *solver.Result {
	t.Helper()
	p := generate(t, text)
	r := must(solver.SolveProblem(t.Context(), p, solver.Options{General: true}))(t)
	for _, e := range []*solver.Extreme{&r.Min, &r.Max} {
		if e.Status == solver.Solved {
			e.X = p.Visible(e.X)
			if !e.Certified {
				t.Errorf("%s: %v is not certified", text, e.X)
			}
		}
	}
	return r
}

func TestWhatThePageSaysOfMissingAnswers(t *testing.T) {
	for text, want := range map[string]string{
		"not-z":            "no-extreme no-extreme",
		"ring":             "no-solution no-solution",
		"negative-b":       "no-solution no-solution",
		"negative-b?b1=-1": "solved solved",
		"remark-2":         "solved no-extreme",
		"undecided":        "no-solution no-solution",
		"out-of-range":     "not-converged not-converged",
		"power":            "no-extreme solved",
	} {
		r := solveAsThePage(t, text)
		if got := fmt.Sprintf("%s %s", r.Min.Status, r.Max.Status); got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}

// villageFlow relaxes Kirchhoff's current law from a flat start. It returns nil if a voltage falls to zero.
func villageFlow(factor float64) []float64 {
	lines := []struct {
		i, j int
		ohms float64
	}{{0, 1, 0.02}, {1, 2, 0.04}, {2, 3, 0.05}, {3, 4, 0.05}, {1, 5, 0.04}, {5, 6, 0.08}, {6, 3, 0.1}}
	watts := []float64{0, 300, 400, 250, 500, 200, 350}
	volts := slices.Repeat([]float64{48}, len(watts))
	for range 200_000 {
		for i := 1; i < len(volts); i++ {
			conductance, current := 0.0, -factor*watts[i]/volts[i]
			for _, l := range lines {
				if l.i == i || l.j == i {
					conductance += 1 / l.ohms
					current += volts[l.i+l.j-i] / l.ohms
				}
			}
			volts[i] = current / conductance
			if volts[i] <= 0 {
				return nil
			}
		}
	}
	return volts
}

func TestPowerNetworkAgreesWithKirchhoff(t *testing.T) {
	wantNear(t, "the operating point", solveAsThePage(t, "power").Max.X, villageFlow(1)...)
	wantNear(t, "the operating point", solveAsThePage(t, "power?load=3.5").Max.X, villageFlow(3.5)...)

	network := must(powerNetwork().Default().Network())(t)
	c := must(network.Curve(t.Context()))(t)
	if villageFlow(c.Served) == nil || villageFlow(c.Collapsed) != nil || c.Collapsed-c.Served > 1.1e-5 {
		t.Errorf("the collapse is put between %v and %v", c.Served, c.Collapsed)
	}
	if r := solveAsThePage(t, fmt.Sprint("power?load=", c.Collapsed)); r.Max.Status != solver.NoSolution {
		t.Errorf("past the collapse the status is %s", r.Max.Status)
	}
}

func TestBranchingThroughItsCriticalPoint(t *testing.T) {
	for step := 1; step <= 40; step++ {
		mean := float64(step) / 20
		// The root besides 1, with two and with three children.
		for k, other := range map[int]float64{2: 2/mean - 1, 3: math.Sqrt(3/mean-0.75) - 0.5} {
			text := fmt.Sprintf("branching?mean=%v&k=%d", mean, k)
			r := solveAsThePage(t, text)
			wantNear(t, text, slices.Concat(r.Min.X, r.Max.X), min(1, other), max(1, other))
		}
	}
	for k := 2; k <= 8; k++ {
		if r := solveAsThePage(t, fmt.Sprint("branching?mean=1&k=", k)); !r.Min.Exact || r.Min.X[0] != 1 {
			t.Errorf("with %d children the critical family dies out with chance %v", k, r.Min.X)
		}
	}
}

func TestPageRankIsMinimalOnlyUpToAHalf(t *testing.T) {
	for step := 1; step <= 19; step++ {
		for _, v := range []float64{0, 0.35, 0.5, 1} {
			alpha := float64(step) / 20
			// With x₂ = sum − x₁, the first row is a quadratic in x₁, which has one root from 0 to sum.
			withSum := func(sum float64) []float64 {
				a, b, c := 0.2*alpha, 1-0.4*alpha*sum, 0.3*alpha*sum*sum+(1-alpha)*v
				x1 := 2 * c / (b + math.Sqrt(b*b-4*a*c))
				return []float64{x1, sum - x1}
			}
			text := fmt.Sprintf("pagerank?alpha=%v&v=%v", alpha, v)
			r := solveAsThePage(t, text)
			wantNear(t, "the minimal solution of "+text, r.Min.X, withSum(min(1, (1-alpha)/alpha))...)
			wantNear(t, "the maximal solution of "+text, r.Max.X, withSum(max(1, (1-alpha)/alpha))...)
		}
	}
}

func TestPorousMedium(t *testing.T) {
	// On 2 × 2 points all are alike, and 2u^p = λu/9.
	wantNear(t, "the profile", solveAsThePage(t, "porous?k=2&p=3&lambda=72").Max.X, 2, 2, 2, 2)

	// Relax w = u² in 4w − Σ w_j = λh²√w, on a grid with its boundary.
	const k, lambda = 15, 20.0
	var w [k + 2][k + 2]float64
	profile := slices.Repeat([]float64{1}, k*k)
	for range 3000 {
		for at, u := range profile {
			i, j := at/k+1, at%k+1
			w[i][j] = (w[i-1][j] + w[i+1][j] + w[i][j-1] + w[i][j+1] + lambda*u/((k+1)*(k+1))) / 4
			profile[at] = math.Sqrt(w[i][j])
		}
	}
	r := solveAsThePage(t, "porous")
	wantNear(t, "the profile", r.Max.X, profile...)
	wantNear(t, "the minimal solution", r.Min.X, make([]float64, k*k)...)
}
