package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/mtensor/solver"
)

const exampleOne = "x1^3 - 2 x1^2 x2 = 0; x2^3 = 1"

func TestSolveSaysAndExits(t *testing.T) {
	for _, c := range []struct {
		input, flags string
		code         int
		want         string
	}{
		{exampleOne, "--method jacobi --x0 3,1 --trace", exitAnswered, "3.1e-01  (2.620741394, 1)"},
		{exampleOne, "--method jacobi --max-iter 2", exitUnanswered, "Last iterate, rounded (upper bound): (2.39493, 1)"},
		{exampleOne, "--p 2,0;0,1", exitAnswered, "of custom, rate 0.8333"},
		{exampleOne, "--analyze", exitAnswered, "k₀ = 1, I = {1}, kept {2}\n  Reduced equation: x2^3 = 1"},
		{exampleOne, "--compare", exitAnswered, "gauss-seidel-upper  max  solved"},
		{exampleOne, "--method jacobi --step 1", exitAnswered, "3  27  0    18     18          18  2.62074"},
		{exampleOne, "--vary a1,1,1,2", exitAnswered, "-6     (0, 1)   (6, 1)"},
		{exampleOne, "--vary b2 --epsilon", exitAnswered, "The solutions for b + epsilon"},
		{exampleOne, "--b 0,1 --b 0,8", exitAnswered, "Maximal solution: (4, 2)"},
		{"x^2 = x + y; y^2 = 4", "--x0 5,3", exitAnswered, "Maximal solution: (2, 2)"},
		{"x^2 - x = 1", "--epsilon", exitAnswered, "(2)"},
		{"u^2 - v^2 = 1; v^2 - 2u^2 = 0", "", exitAnswered, "would have u and v positive"},
		{"x^2 - 2y^2 = 1; y^2 - 2x^2 = 0", "--all", exitAnswered, "Nonnegative solutions: 0"},
		{"x^2 + 2x y = 1; y^2 = 1", "--all --analyze --compare", exitUnanswered, "a(1,1,2) = 2 is positive"},
		{exampleOne, "--b 0,1 --b 0,8 --all", exitAnswered, "1    (0, 2)\n  2    (4, 2)"},
		{"1 2\n2 3", "--example hypergraph?s=1&sources=", exitAnswered, "Maximal solution: (1, 1, 1)"},
		{"", "--example example-2", exitRefused, "takes no FILE"},
		{"1 2\n3", "--example hypergraph", exitRefused, "Choose with --edge-size 2"},
		{"a b\nb c\na b c", "--example hypergraph?s=1&sources=&size=2", exitAnswered, "Maximal solution: (1, 1, 1)"},
		{"1 2\n2 x", "--example hypergraph", exitRefused, "standard input: line 2"},
		{exampleOne, "--b 0,1 --b 0,8 --x0 3,1", exitRefused, "right side 2: "},
		{exampleOne, "--x0 3", exitRefused, "--x0: it needs one number for each unknown: 2, not 1"},
		{exampleOne, "--x0 1,1", exitRefused, "row 1 of Ax³ is -1"},
		{exampleOne, "--p 1,1;0,1", exitRefused, "P(1,2) = 1 is positive"},
		{exampleOne, "--p 1,1;0", exitRefused, "row 2 has length 1"},
		{exampleOne, "--vary a1,3,1,1", exitRefused, "the indices run from 1 to 2"},
		{exampleOne, "--vary c", exitRefused, "names no entry"},
		{exampleOne, "--step 900", exitRefused, "no sequence takes that many steps"},
		{exampleOne, "--method sor", exitRefused, `no method "sor"`},
		{"x^2 = 1\ny^2 = $", "", exitRefused, "line 2"},
	} {
		code, stdout, stderr := execute(t, c.input, append([]string{"solve", "-"}, strings.Fields(c.flags)...)...)
		if code != c.code || !strings.Contains(stdout+stderr, c.want) || (code == exitRefused) != (stdout == "") {
			t.Errorf("%s with %s: exit %d, want %d and %q in\n%s%s", c.input, c.flags, code, c.code, c.want, stdout, stderr)
		}
	}
}

// The field names are a promise to scripts.
func TestSolveJSON(t *testing.T) {
	_, text, _ := execute(t, exampleOne, strings.Fields("solve - --json --all --timings --trace --method jacobi --x0 3,1 --analyze --compare --step 1 --vary b2 --epsilon --b 0,1 --b 0,0.5")...)
	var tree any
	if err := json.Unmarshal([]byte(text), &tree); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		"version": "1", "class": "m-tensor", "evidence.vector": "[3 1]", "min.status": "solved", "min.x": "[0 1]", "min.trace": "[[0 0] [0 1]]",
		"max.method": "jacobi", "max.rate": "0.666666666667", "max.certified": "true", "max.lower": "[2 1]", "max.upper.1": "1", "min.iterations": "1",
		"solution_count": "2", "solutions": "[[0 1] [2 1]]", "timings.read_s": "", "timings.solve_s": "",
		"analysis.rising.k0": "1", "analysis.falling.conditions.3.holds": "true", "comparison.4.method": "newton", "step.max.next_y": "[18 1]",
		"sensitivity.value": "1", "perturbation.points.37.max": "[2 1]", "more.0.max.status": "solved",
	} {
		node := tree
		for key := range strings.SplitSeq(path, ".") {
			if items, ok := node.([]any); ok {
				var k int
				_, _ = fmt.Sscan(key, &k)
				node = items[k]
			} else {
				node = node.(map[string]any)[key]
			}
		}
		if node == nil || want != "" && fmt.Sprint(node) != want {
			t.Errorf("%s is %v, want %s", path, node, want)
		}
	}
}

func TestProgressLine(t *testing.T) {
	var terminal strings.Builder
	p := &progress{out: &terminal, began: time.Now(), timer: time.NewTimer(time.Hour)}
	p.observer()(solver.Step{Stage: solver.StageMax, K: 7, Error: 0.002})
	p.draw()
	p.stop()
	p.draw()
	if got := terminal.String(); !strings.HasPrefix(got, "\rFinding the maximal solution: step 7, error 2.0e-03 (") || !strings.HasSuffix(got, "s)\x1b[K\r\x1b[K") {
		t.Errorf("the terminal got %q", got)
	}
}
