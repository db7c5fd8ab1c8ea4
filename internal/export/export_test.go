package export_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/internal/export"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func exported(t *testing.T, name string, p *problem.Problem, r *solver.Result) []byte {
	t.Helper()
	format, err := export.Lookup(name)
	var out bytes.Buffer
	if err == nil {
		err = format.Write(&out, p, r)
	}
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return out.Bytes()
}

func read(t *testing.T, text string) *problem.Problem {
	t.Helper()
	p, err := problem.Read(t.Context(), strings.NewReader(text), problem.Options{})
	if err != nil {
		t.Fatalf("%.300q: %v", text, err)
	}
	return p
}

func solved(t *testing.T, p *problem.Problem, method solver.Method) *solver.Result {
	t.Helper()
	r, err := solver.SolveProblem(t.Context(), p, solver.Options{Method: method, Trace: method != solver.Auto})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func contents(p *problem.Problem) string {
	var out strings.Builder
	fmt.Fprintln(&out, p.Tensor.Order(), p.Tensor.Dim(), p.RightSides())
	for index, v := range p.Tensor.Entries() {
		fmt.Fprintln(&out, index, v)
	}
	return out.String()
}

func randomProblem(t *testing.T, random *rand.Rand) *problem.Problem {
	order, dim := []int{2, 2, 3, 3, 4, 40, 256}[random.IntN(7)], []int{1, 2, 3, 4, 5, 200}[random.IntN(6)]
	value := func() float64 {
		return []float64{float64(random.IntN(7) - 3), random.NormFloat64(), math.Ldexp(random.NormFloat64(), random.IntN(2000)-1000)}[random.IntN(3)]
	}
	entries := make([]problem.Entry, random.IntN(7))
	for e := range entries {
		for range order {
			entries[e].Index = append(entries[e].Index, random.IntN(dim))
		}
		entries[e].Value = value()
	}
	p, err := problem.New(order, dim, entries, nil)
	sides := make([][]float64, random.IntN(4))
	for k := range sides {
		for range dim {
			sides[k] = append(sides[k], value()+0)
		}
	}
	if err == nil && len(sides) > 0 {
		p, err = p.WithB(sides[0], sides[1:]...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestProblemsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	problems := []*problem.Problem{read(t, "order = 3; dim = 20; other = -rand(1); diagonal = rowsum; b = i")}
	problems = append(problems, read(t, "order = 2; dim = 5000; diagonal = 1; b = rand(1)"))
	for range 300 {
		problems = append(problems, randomProblem(t, random))
	}
	for _, p := range problems {
		for _, name := range []string{"json", "equations", "tns", "npz", "mat"} {
			if name == "equations" && len(p.RightSides()) != 1 {
				continue
			}
			data := exported(t, name, p, nil)
			if got, want := contents(read(t, string(data))), contents(p); got != want {
				t.Fatalf("%s reads back as\n%.500s\nwant\n%.500s", name, got, want)
			}
		}
	}
}

// hostile has names that would be run, or break a document, if they were written as they are.
func hostile(t *testing.T) *problem.Problem {
	p := read(t, "x^2 = x + y; y^2 = 4; z^2 = 9")
	p.Names = []string{"=1+1;=2", "a\nexit(3)\r'\"\\", `}$%#&_^~\input{x} é`}
	return p
}

func TestCSV(t *testing.T) {
	p := hostile(t)
	r := solved(t, p, solver.Jacobi)
	table := func(name string) [][]string {
		rows, err := csv.NewReader(bytes.NewReader(exported(t, name, p, r))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		return rows
	}
	rows := table("result-csv")
	if len(rows) != 4 || rows[1][0] != "'=1+1;'=2" {
		t.Errorf("got %q", rows)
	}
	for i, row := range rows[1:] {
		if x, _ := strconv.ParseFloat(row[2], 64); x != r.Max.X[i] {
			t.Errorf("row %d has %v, want %v", i+1, x, r.Max.X[i])
		}
	}
	rows = table("trace-csv")
	if len(rows) != 1+len(r.Min.Trace)+len(r.Max.Trace) || rows[0][3] != "'=1+1;'=2" || !slices.Equal(rows[1][3:], []string{"0", "0", "0"}) {
		t.Errorf("got %q", rows[:2])
	}
}

func TestJSONLeavesOutTheHiddenUnknown(t *testing.T) {
	p := hostile(t)
	r := solved(t, p, solver.Jacobi)
	var result solver.Result
	if err := json.Unmarshal(exported(t, "result-json", p, r), &result); err != nil || !slices.Equal(result.Max.X, r.Max.X[:3]) || len(r.Max.X) != 4 {
		t.Errorf("got %v, %v", result.Max.X, err)
	}
	var trace struct {
		Names []string
		Max   struct{ X [][]float64 }
	}
	if err := json.Unmarshal(exported(t, "trace-json", p, r), &trace); err != nil || !slices.Equal(trace.Names, p.Names) || !slices.Equal(trace.Max.X[1], r.Max.Trace[1][:3]) {
		t.Errorf("got %v, %v", trace, err)
	}
}

func TestTableCells(t *testing.T) {
	for equations, want := range map[string]string{
		"x^2 - x y = 0; y^2 = 1.0000000201": `$y$ & $1.000000010$ & $1.000000010$ \\`,
		"x^2 = 4; y^2 = 9":                  "$x$ & $2$ \\\\\n$y$ & $3$ \\\\",
		"x^2 - x y = 0; 3y^2 - x y = 1":     `$y$ & $0.5773502692$ & $0.7071067812$ \\`,
		"x^2 - y^2 = 0; y^2 - x^2 = 0":      `$x$ & $0$ & -- \\`,
	} {
		p := read(t, equations)
		if got := string(exported(t, "latex", p, solved(t, p, solver.Auto))); !strings.Contains(got, want) {
			t.Errorf("%s: no %q in\n%s", equations, want, got)
		}
	}
}

func TestTextCell(t *testing.T) {
	for text, want := range map[string]string{
		"a; b": "a; b", "=1": "'=1", " +1": "' +1", "\t@a": "' @a", "a;=1": "a;'=1", `a;"-1`: `a;'"-1`, "−1": "'−1", "＝1": "'＝1", "a\n=1": "a =1",
	} {
		if got := export.TextCell(text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}
