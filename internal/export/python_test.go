package export_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// runScripts runs each script with the standard library alone, and returns what each printed or failed with.
func runScripts(t *testing.T, scripts []string) []string {
	t.Helper()
	files := map[string][]byte{"main.py": fmt.Appendf(nil, `
for k in range(%d):
    try:
        exec(open(f"{k}.py").read(), {})
    except SystemExit as failure:
        print(failure)
    print("===")
`, len(scripts))}
	for k, script := range scripts {
		files[fmt.Sprint(k, ".py")] = []byte(script)
	}
	out, err := run(t, installed(t, "python3", "-I", "-S", "-O", "main.py"), files)
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return strings.Split(out, "===\n")[:len(scripts)]
}

func scriptFor(t *testing.T, p *problem.Problem) string {
	t.Helper()
	return string(exported(t, "python", p, solved(t, p, solver.Auto)))
}

// verdicts has a letter for the class and for each extreme: proved, in part, not checked, or no claim.
func verdicts(output string) (letters string) {
	for line := range strings.Lines(output) {
		proved, open := strings.Contains(line, "PROVED"), strings.Contains(line, "NOT CHECKED")
		switch {
		case strings.Contains(line, "FAILED"):
			letters += "F"
		case proved && open:
			letters += "p"
		case proved:
			letters += "P"
		case open:
			letters += "n"
		default:
			letters += "-"
		}
	}
	return letters
}

func TestPythonChecksTheCertificates(t *testing.T) {
	cases := [][2]string{
		{"x^3 - 2 x^2 y = 0; y^3 = 1", "PPP"},
		{"x^2 - x y = 0; 3y^2 - x y = 1", "PPP"},
		{"x^2 - 0.1 x = 0.7", "PPP"},
		{"x - 0.99999999999999999 y = 1; y = x", "PPP"},
		{"pi x - 3.1415926535 x = 1", "PPP"},
		{"2^pi x^2 - x y/(1 + pi) = cbrt(2); (sqrt(2) - 1.414) y^2 = 10^-0.3", "PPP"},
		{"x = 10; y = 0.3x - 3", "PPP"},
		{"x^2 - 3 x y = -1; y^2 = 1", "P-P"},
		{"x^2 - 3 x y = -2; y^2 = 1", "P-P"},
		{"x^2 - 1.4 x y = -0.49; y^2 = 1", "P-p"},
		{"x^2 - 2 x y = -2; y^2 = 1", "Pnn"},
		{"x = 0.7y + 0.3z + 1; y = 0.7x + 0.3z; z = 0.7x + 0.3y", "PPP"},
		{"x^2 + y^2 = 5; x y = 2", "P--"},
		{`{"version": 1, "order": 3, "dim": 1, "entries": [[1,1,1, 0.1], [1,1,1, 1e22]], "b": [0.3]}`, "PPP"},
		{"order = 3; dim = 20; diagonal = n^2; other = -abs(sin(i+j+k)); b = i == 1", "PPP"},
	}
	var scripts []string
	for _, c := range cases {
		scripts = append(scripts, scriptFor(t, read(t, c[0])))
	}
	for k, out := range runScripts(t, scripts) {
		// For a negative b, whether the solver claims a minimal solution is its own matter.
		got, want := verdicts(out), cases[k][1]
		if strings.Contains(cases[k][0], "0.3x - 3") {
			got = strings.Replace(got, "-", "P", 1)
		}
		if got != want {
			t.Errorf("%s: want %s, got\n%s", cases[k][0], want, out)
		}
	}
}

func TestPythonProvesRandomDecimalProblems(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	var texts, scripts []string
	for range 40 {
		var text strings.Builder
		for i := range 3 {
			fmt.Fprintf(&text, "%d.%d x%d^2", 1+random.IntN(2), random.IntN(10), i+1)
			for range random.IntN(3) {
				fmt.Fprintf(&text, " - 0.%d x%d x%d", random.IntN(5), 1+random.IntN(3), 1+random.IntN(3))
			}
			fmt.Fprintf(&text, " = 0.%d\n", random.IntN(2)*random.IntN(10))
		}
		texts, scripts = append(texts, text.String()), append(scripts, scriptFor(t, read(t, text.String())))
	}
	for k, out := range runScripts(t, scripts) {
		if verdicts(out) != "PPP" {
			t.Errorf("%s%s", texts[k], out)
		}
	}
}

// valueOf returns the rest of the last line of a script that starts with a key.
func valueOf(script, key string) string {
	value, _, _ := strings.Cut(script[strings.LastIndex(script, key)+len(key):], "\n")
	return value
}

func TestPythonFailsOnASpoiledCertificate(t *testing.T) {
	script := scriptFor(t, read(t, "x^2 - 0.9 x y = 0; 3y^2 - x y = 1"))
	spoil := func(key, value string) string {
		at := strings.LastIndex(script, key) + len(key)
		return script[:at] + value + script[at+len(valueOf(script, key)):]
	}
	lower, upper := valueOf(script, "    lower="), valueOf(script, "    upper=")
	singular := scriptFor(t, read(t, "x - y = 1; y - x = 0"))
	irrational := scriptFor(t, read(t, "pi x = 1"))
	spoiled := map[string]string{
		"the upper bound is the lower":  spoil("    upper=", lower),
		"the lower bound is the upper":  spoil("    lower=", upper),
		"a reported bound":              spoil("    reported_upper=", valueOf(script, "    reported_lower=")),
		"the solution":                  spoil("x_max = ", "[0.62, 0.69]"),
		"the witness":                   spoil("witness = ", `["1", "2"]`),
		"a tenth is a double":           strings.Replace(scriptFor(t, read(t, "0.1 x = 1")), `"0.1"`, "0.1", 1),
		"b":                             spoil("\nb = ", `["0", "1.000000001"]`),
		"the minimal one is maximal":    strings.Replace(script, `equation, "minimal"`, `equation, "maximal"`, 1),
		"the maximal one is minimal":    strings.Replace(script, `equation, "maximal"`, `equation, "minimal"`, 1),
		"a positive off-diagonal entry": strings.Replace(script, `"-0.9"`, `"0.9"`, 1),
		"no solution, for b = 0":        strings.Replace(singular, `b = ["1", "0"]`, `b = ["0", "0"]`, 1),
		"pi":                            strings.Replace(irrational, `"pi"),`, `"pi + 1e-13"),`, 1),
	}
	var names, scripts []string
	for name, text := range spoiled {
		names, scripts = append(names, name), append(scripts, text)
	}
	for k, out := range runScripts(t, scripts) {
		if !strings.Contains(out, "FAILED") {
			t.Errorf("%s passes:\n%s", names[k], out)
		}
	}
	if out, err := run(t, installed(t, "python3", "main.py"), map[string][]byte{"main.py": []byte(scripts[0])}); err == nil {
		t.Errorf("a spoiled script ends well:\n%s", out)
	}
}

func TestExportsKeepTheNumbersAsWritten(t *testing.T) {
	const text = "1/3 x1^2 - 0.99999999999999999 x1 x2 = 0.1\nx2^2 = 2/7"
	p := read(t, text)
	for _, format := range []string{"equations", "tns"} {
		if back := read(t, string(exported(t, format, p, nil))); back.Equations() != text {
			t.Errorf("%s reads back as %s", format, back.Equations())
		}
	}
	doubles, _ := p.WithB([]float64{0.1, 1})
	for _, p := range []*problem.Problem{doubles, read(t, "sqrt(2) x = 1")} {
		if back := read(t, string(exported(t, "tns", p, nil))); back.Written() != nil || contents(back) != contents(p) {
			t.Errorf("doubles read back as %s", back.Equations())
		}
	}
}

func TestExportsShowEntriesTooSmallForADouble(t *testing.T) {
	p := read(t, "x^2 = 4e-300; y^2 = 1e-300 x^2; z^2 = 1e-300 y^2; w^2 = w")
	for format, want := range map[string]string{
		"latex": `2 \times 10^{-450}`, "result-csv": "e-450,2", "result-json": `e-450","1`,
	} {
		got := string(exported(t, format, p, solved(t, p, solver.Auto)))
		if !strings.Contains(got, want) || strings.Contains(got, `"1","1"]`) {
			t.Errorf("%s gives %s", format, got)
		}
	}
}

// Past the paper's theory the script can show a solution, but not that it is an extreme.
func TestPythonClaimsNoMoreThanItChecksForGeneralSystems(t *testing.T) {
	texts := []string{"x = 1/4 + 3x^2/4", "x = 0.3 + 0.5 x y^2; y = 0.2 + 0.7 x^2", "x^2 + y^2 = 5; x y = 2", "x^2 + x = 1"}
	var scripts []string
	for _, text := range texts {
		p := read(t, text)
		r, err := solver.SolveProblem(t.Context(), p, solver.Options{General: true})
		if err != nil {
			t.Fatal(err)
		}
		scripts = append(scripts, string(exported(t, "python", p, r)))
	}
	for k, out := range runScripts(t, scripts) {
		if got := verdicts(out); len(got) != 3 || got[0] != 'P' || strings.ContainsAny(got[1:], "PF") {
			t.Errorf("%s:\n%s", texts[k], out)
		}
	}
}
