package export_test

import (
	"strings"
	"testing"

	"example.com/mtensor/internal/export"
	"example.com/mtensor/solver"
)

// The rising sequence is at its limit 1 after one step. The falling one, 2 + 2^(1−k), moves visibly up to step 8.
func TestTheFigureShowsTheStepsThatMove(t *testing.T) {
	var r solver.Result
	r.Min.Status, r.Min.X, r.Min.Trace = solver.Solved, []float64{1}, [][]float64{{0}, {1}}
	r.Max.Status, r.Max.X = solver.Solved, []float64{2}
	for k := range 50 {
		r.Max.Trace = append(r.Max.Trace, []float64{2 + 2/float64(int64(1)<<k)})
	}
	format, err := export.Lookup("pgfplots")
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := format.Write(&out, read(t, "x = 1"), &r); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"xmax=11,", "(1, 1)\n  (11, 1)};", "(11, 2.00097656)};"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, out.String())
		}
	}
}

// Jacobi's iteration for 2x − y = 1 = 2y − x halves the error at each step.
func TestTheErrorFigure(t *testing.T) {
	p := read(t, "2x - y = 1; 2y - x = 1")
	if got := string(exported(t, "pgfplots-log", p, solved(t, p, solver.Jacobi))); !strings.Contains(got, "(0, 1.0000e+00)\n  (1, 5.0000e-01)\n  (2, 2.5000e-01)") {
		t.Errorf("got\n%s", got)
	}
	p = read(t, "x = 1")
	var out strings.Builder
	if format, err := export.Lookup("pgfplots-log"); err != nil || format.Write(&out, p, solved(t, p, solver.Jacobi)) == nil || out.Len() > 0 {
		t.Errorf("a sequence of one step gave %q, error %v", out.String(), err)
	}
}
