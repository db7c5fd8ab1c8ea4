package export_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// These tests hand the exports to the programs that they are for, and skip if those are not installed.

func python(t *testing.T) []string {
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(name, "-c", "import numpy").Run() == nil {
			return []string{name, "main.py"}
		}
	}
	t.Skip("needs Python with NumPy")
	return nil
}

func installed(t *testing.T, command ...string) []string {
	if _, err := exec.LookPath(command[0]); err != nil {
		t.Skip("needs " + command[0])
	}
	return command
}

// run runs a command in a new folder that holds the files.
func run(t *testing.T, command []string, files map[string][]byte) (string, error) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = t.TempDir()
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func variety(t *testing.T) []*problem.Problem {
	return []*problem.Problem{
		hostile(t),
		read(t, "2 α^3 = 16e-150"),
		read(t, "x - y/2 = 1e100; y = 0"),
		read(t, "x^2 - y^2 = 0; y^2 - x^2 = 0"),
		read(t, "order = 3; dim = 50; diagonal = 3; A(i, i, i+1) = -1; b = 1"),
	}
}

func TestPythonScriptRuns(t *testing.T) {
	var scripts []string
	for _, p := range variety(t) {
		scripts = append(scripts, scriptFor(t, p))
	}
	for _, out := range runScripts(t, scripts) {
		if !strings.Contains(out, "maximal solution") || strings.Contains(out, "FAILED") {
			t.Error(out)
		}
	}
}

func TestMatlabScriptRuns(t *testing.T) {
	command := installed(t, "octave", "-qf", "main.m")
	var all []byte
	problems := variety(t)
	for _, p := range problems {
		all = append(all, exported(t, "matlab", p, solved(t, p, solver.Auto))...)
	}
	out, err := run(t, command, map[string][]byte{"main.m": all})
	if err != nil || strings.Count(out, "maximal solution") != len(problems) {
		t.Errorf("%v\n%s", err, out)
	}
	wrong := solved(t, problems[0], solver.Auto)
	wrong.Max.X[0] *= 1 + 1e-8
	out, err = run(t, command, map[string][]byte{"main.m": exported(t, "matlab", problems[0], wrong)})
	if err == nil || !strings.Contains(out, "ssert") {
		t.Errorf("a wrong solution passes:\n%s", out)
	}
}

func TestArraysLoad(t *testing.T) {
	small := read(t, "1 1 1 4\n1 2 3 -0.5\n3 1 1 -2\n# b = 1 2 3")
	large := read(t, "1 1 1 4\n1 2 300 -0.5")
	t.Run("npz", func(t *testing.T) {
		out, err := run(t, python(t), map[string][]byte{"small.npz": exported(t, "npz", small, nil), "large.npz": exported(t, "npz", large, nil), "main.py": []byte(`
import numpy as np
s, l = np.load("small.npz"), np.load("large.npz")
assert s["A"].shape == (3, 3, 3) and s["A"][0, 1, 2] == -0.5 and s["A"][2, 0, 0] == -2 and s["b"].tolist() == [1, 2, 3]
assert l["coords"].tolist() == [[0, 0], [0, 1], [0, 299]] and l["data"].tolist() == [4, -0.5] and l["shape"].tolist() == [300] * 3
assert l["fill_value"][()] == 0
`)})
		if err != nil {
			t.Errorf("%v\n%s", err, out)
		}
	})
	t.Run("mat", func(t *testing.T) {
		out, err := run(t, installed(t, "octave", "-qf", "main.m"), map[string][]byte{"small.mat": exported(t, "mat", small, nil), "large.mat": exported(t, "mat", large, nil), "main.m": []byte(`
load small.mat
assert(size(A), [3 3 3]); assert([A(1,2,3) A(3,1,1)], [-0.5 -2]); assert(b, [1; 2; 3]);
load large.mat
assert(A.subs, [1 1 1; 1 2 300]); assert(A.vals, [4; -0.5]); assert(A.size, [300 300 300]);
`)})
		if err != nil {
			t.Errorf("%v\n%s", err, out)
		}
	})
}

func TestLaTeXFitsOneOfTwoColumns(t *testing.T) {
	command := installed(t, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "main.tex")
	if exec.Command("kpsewhich", "pgfplots.sty", "booktabs.sty").Run() != nil {
		t.Skip("needs pgfplots and booktabs")
	}
	document := []byte(`\documentclass[twocolumn]{article}\usepackage{booktabs,pgfplots}\parindent=0pt\begin{document}` + "\n")
	set := func(p *problem.Problem, formats ...string) {
		for _, name := range formats {
			document = fmt.Appendf(document, "%s\n", exported(t, name, p, solved(t, p, solver.Jacobi)))
		}
	}
	for _, p := range variety(t)[1:] {
		set(p, "latex", "pgfplots")
	}
	set(read(t, "x^2 - x y = 0; 3y^2 - x y = 1e-11"), "latex", "pgfplots", "pgfplots-log")
	document = append(document, `\onecolumn\hfuzz=\maxdimen`+"\n"...) // these names are long
	set(hostile(t), "latex", "pgfplots", "pgfplots-log")
	out, err := run(t, command, map[string][]byte{"main.tex": append(document, `\end{document}`...)})
	if err != nil || strings.Contains(out, "Overfull") {
		t.Errorf("%v\n%s", err, out[max(0, len(out)-2500):])
	}
}
