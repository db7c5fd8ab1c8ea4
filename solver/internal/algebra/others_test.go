package algebra_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/solver/internal/algebra"
)

// leftSides returns the polynomials of equations whose right sides are 0.
func leftSides(text string) []string {
	return strings.Split(strings.TrimSuffix(text, " = 0\n"), " = 0\n")
}

// checkHas checks that the list for some equations has the solutions that another solver found, and returns its length.
func checkHas(t *testing.T, text string, want [][]float64, tolerance float64) int {
	t.Helper()
	set := solve(t, text)
	agrees := set.Outcome == algebra.Complete
	for _, y := range want {
		agrees = agrees && slices.ContainsFunc(set.Points, func(x algebra.Point) bool {
			return slices.EqualFunc(x, y, func(v algebra.Value, w float64) bool {
				return math.Abs(v.Float64()-w) <= tolerance*w
			})
		})
	}
	if !agrees {
		t.Errorf("%sgot  %s\nwant %v", text, showAll(set), want)
	}
	return len(set.Points)
}

// Sparse systems have roots on the axes and at infinity. SymPy is exact, and decides those.
func TestAgainstSymPy(t *testing.T) {
	const python = "/usr/bin/python3"
	if exec.Command(python, "-c", "import sympy").Run() != nil {
		t.Skip("SymPy is not installed")
	}
	random := rand.New(rand.NewPCG(15, 3))
	shapes := [][]int{{6}, {2, 2}, {2, 3}, {3, 3}, {1, 2, 2}, {2, 2, 2}}
	var texts []string
	var systems [][]string
	for k := range 18 * *sweep {
		texts = append(texts, dense(random, shapes[k%len(shapes)], 0.45, k%5 == 0))
		systems = append(systems, leftSides(texts[k]))
	}
	input, _ := json.Marshal(systems)
	command := exec.CommandContext(t.Context(), python, "testdata/with_sympy.py")
	command.Stdin, command.Stderr = bytes.NewReader(input), os.Stderr
	output, err := command.Output()
	var lists [][][]float64
	if err != nil || json.Unmarshal(output, &lists) != nil {
		t.Fatalf("%v: %s", err, output)
	}

	points := 0
	for k, want := range lists {
		if want != nil && checkHas(t, texts[k], want, 1e-14) != len(want) {
			t.Errorf("%shas only %v", texts[k], want)
		}
		points += len(want)
	}
	t.Logf("%d systems, with %d solutions", len(lists), points)
	if points < len(texts)/3 {
		t.Error("too few solutions to compare")
	}
}

// crowded returns equations with many positive solutions: each is near a union of planes that pass near (3, …, 3).
func crowded(random *rand.Rand, degrees []int) string {
	return lines(len(degrees), func(i int) string {
		row := fmt.Sprintf("0.%d*x%d + 1", 1+random.IntN(9), i)
		for range degrees[i-1] {
			f := make(form, len(degrees)+1)
			f[len(degrees)] = random.IntN(41) - 20
			for j := range degrees {
				f[j] = (1 + random.IntN(30)) * (1 - 2*random.IntN(2))
				f[len(degrees)] -= 3 * f[j]
			}
			row += "*" + f.String()
		}
		return row + " = 0"
	})
}

// PHCpack follows homotopy paths in floating point. It reaches higher degrees, but now and then it loses a root.
// So our list may be the longer one; each of its points is checked by substitution.
func TestAgainstPHCpack(t *testing.T) {
	if _, err := exec.LookPath("phc"); err != nil {
		t.Skip("PHCpack is not installed")
	}
	random := rand.New(rand.NewPCG(15, 4))
	shapes := [][]int{{5, 6}, {3, 3, 3}, {2, 2, 2, 2}, {2, 2, 2, 4}, {3, 4, 4}}
	systems, points, ours := len(shapes)**sweep, 0, 0
	for k := range systems {
		text := crowded(random, shapes[k%len(shapes)])
		want := solveWithPHCpack(t, leftSides(text))
		ours += checkHas(t, text, want, 1e-8)
		points += len(want)
	}
	t.Logf("%d systems, with %d solutions, of which PHCpack found %d", systems, ours, points)
	if points < 4*systems || 10*points < 9*ours {
		t.Error("too few solutions to compare")
	}
}

// solveWithPHCpack returns the positive solutions among those that the blackbox solver appends to its input file.
// It leaves out the ends of paths at which Newton's method did not converge.
func solveWithPHCpack(t *testing.T, rows []string) (positive [][]float64) {
	t.Helper()
	n, folder := len(rows), t.TempDir()
	input := filepath.Join(folder, "system")
	if err := os.WriteFile(input, fmt.Appendf(nil, "%d\n%s;\n", n, strings.Join(rows, ";\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	const fixedSeed = "-0"
	command := exec.CommandContext(t.Context(), "phc", "-b", fixedSeed, input, filepath.Join(folder, "report"))
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	output, err := os.ReadFile(input)
	if err != nil {
		t.Fatal(err)
	}
	for _, solution := range strings.Split(string(output), "the solution for t :")[1:] {
		x, good, lastStep := make([]float64, n), 0, math.Inf(1)
		for line := range strings.Lines(solution) {
			_, _ = fmt.Sscanf(line, "== err : %g", &lastStep) // only one line has it
			var i int
			var re, im float64
			if _, err := fmt.Sscanf(line, " x%d : %g %g", &i, &re, &im); err == nil && re > 0 && math.Abs(im) < 1e-9*re {
				x[i-1] = re
				good++
			}
		}
		if good == n && lastStep < 1e-9 {
			positive = append(positive, x)
		}
	}
	return positive
}
