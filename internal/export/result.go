package export

import (
	"encoding/csv"
	"encoding/json"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const version = 1

// Visible returns a copy of a result without the hidden unknown in its solutions, bounds and traces.
// The evidence keeps it, since that is about the whole tensor.
func Visible(p *problem.Problem, r *solver.Result) *solver.Result {
	shown := *r
	shown.Min, shown.Max = VisibleSolution(p, r.Min), VisibleSolution(p, r.Max)
	return &shown
}

// VisibleSolution is Visible for one solution.
func VisibleSolution(p *problem.Problem, e solver.Extreme) solver.Extreme {
	e.X, e.Lower, e.Upper = p.Visible(e.X), p.Visible(e.Lower), p.Visible(e.Upper)
	e.Decimal = e.Decimal[:min(len(e.Decimal), p.Unknowns())]
	e.Fractions = e.Fractions[:min(len(e.Fractions), p.Unknowns())]
	var trace [][]float64
	for _, x := range e.Trace {
		trace = append(trace, p.Visible(x))
	}
	e.Trace = trace
	if e.Above != nil {
		e.Above = new(VisibleSolution(p, *e.Above))
	}
	return e
}

func resultJSON(w *writer, p *problem.Problem, r *solver.Result) error {
	return json.NewEncoder(w).Encode(struct {
		Version int      `json:"version"`
		Names   []string `json:"names,omitempty"`
		*solver.Result
	}{version, p.Names, Visible(p, r)})
}

// step returns the number of the k-th iterate that was kept.
func (e extreme) step(k int) int {
	if k < len(e.TraceSteps) {
		return e.TraceSteps[k]
	}
	return k
}

func traceJSON(w *writer, p *problem.Problem, r *solver.Result) error {
	type sequence struct {
		Status solver.Status `json:"status"`
		Method solver.Method `json:"method,omitempty"`
		Steps  []int         `json:"steps"`
		X      [][]float64   `json:"x"`
		Errors []float64     `json:"errors,omitempty"`
	}
	var both [2]*sequence
	for i, e := range extremes(Visible(p, r)) {
		if len(e.Trace) > 0 {
			both[i] = &sequence{Status: e.Status, Method: e.Method, X: e.Trace, Errors: e.TraceErrors}
		}
		for k := range e.Trace {
			both[i].Steps = append(both[i].Steps, e.step(k))
		}
	}
	return json.NewEncoder(w).Encode(struct {
		Version int       `json:"version"`
		Names   []string  `json:"names,omitempty"`
		Min     *sequence `json:"min,omitempty"`
		Max     *sequence `json:"max,omitempty"`
	}{version, p.Names, both[0], both[1]})
}

// TextCell keeps a spreadsheet from running a user's text as a formula. Where the list separator is a semicolon
// or a tab, quotes do not hold a cell together, so each piece is guarded.
func TextCell(text string) string {
	pieces := strings.Split(strings.NewReplacer("\t", " ", "\n", " ", "\r", " ").Replace(text), ";")
	for i, piece := range pieces {
		if strings.IndexAny(strings.TrimLeft(number.Normalize(piece), ` "`), "=+-@＝＋－＠") == 0 {
			pieces[i] = "'" + piece
		}
	}
	return strings.Join(pieces, ";")
}

func numberCell(values []float64, i int) string {
	if i >= len(values) {
		return ""
	}
	return number.Format(values[i])
}

// cell writes an entry of a solution, with all the digits that there are. It is empty if there is no solution.
func (e extreme) cell(i int) string {
	switch {
	case e.Status != solver.Solved:
		return ""
	case e.Decimal != nil:
		return e.Decimal[i]
	}
	return numberCell(e.X, i)
}

// resultCSV has a row for each unknown. Values are given only for a solution, and bounds only if they are certified.
func resultCSV(w *writer, p *problem.Problem, r *solver.Result) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"unknown", "min", "max", "min_lower", "min_upper", "max_lower", "max_upper",
		"min_status", "max_status"})
	var lower, upper [2][]float64
	for k, e := range extremes(r) {
		if e.Certified {
			lower[k], upper[k] = e.Lower, e.Upper
		}
	}
	for i := range p.Unknowns() {
		row := []string{TextCell(p.Name(i))}
		for _, e := range extremes(r) {
			row = append(row, e.cell(i))
		}
		for _, values := range [][]float64{lower[0], upper[0], lower[1], upper[1]} {
			row = append(row, numberCell(values, i))
		}
		_ = out.Write(append(row, string(r.Min.Status), string(r.Max.Status)))
	}
	out.Flush()
	return out.Error()
}

func traceCSV(w *writer, p *problem.Problem, r *solver.Result) error {
	out := csv.NewWriter(w)
	row := []string{"sequence", "step", "error"}
	for i := range p.Unknowns() {
		row = append(row, TextCell(p.Name(i)))
	}
	_ = out.Write(row)
	for _, e := range extremes(r) {
		for k, x := range e.Trace {
			row = append(row[:0], e.short, strconv.Itoa(e.step(k)), numberCell(e.TraceErrors, k))
			for i := range p.Unknowns() {
				row = append(row, numberCell(x, i))
			}
			_ = out.Write(row)
		}
	}
	out.Flush()
	return out.Error()
}
