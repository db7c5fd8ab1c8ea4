// Package export writes problems and results in the forms that other programs take.
// Whatever a user has named stays text in each of them.
package export

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// Need is what a format takes besides the problem.
type Need int

// The needs.
const (
	ProblemOnly Need = iota
	Result           // the answer
	Trace            // an answer from one of the paper's methods or Newton's, with Options.Trace
)

// Format is one way to export.
type Format struct {
	Name      string
	Label     string
	Stem      string // of a file's name; a MATLAB script's must be an identifier
	Extension string // with its dot
	MediaType string
	Needs     Need
	Binary    bool

	write func(*writer, *problem.Problem, *solver.Result) error
}

// Formats lists the formats, those for the problem first.
func Formats() []Format {
	const text = "text/plain"
	return []Format{
		{"json", "Problem as JSON", "problem", ".json", "application/json", ProblemOnly, false, problemJSON},
		{"equations", "Problem as equations", "problem", ".txt", text, ProblemOnly, false, equations},
		{"tns", "Problem as FROSTT .tns", "problem", ".tns", text, ProblemOnly, false, tns},
		{"npz", "Problem for NumPy", "problem", ".npz", "application/zip", ProblemOnly, true, npz},
		{"mat", "Problem for MATLAB or Octave", "problem", ".mat", "application/x-matlab-data", ProblemOnly, true, mat},
		{"result-csv", "Solutions and bounds as CSV", "solutions", ".csv", "text/csv", Result, false, resultCSV},
		{"result-json", "Result as JSON", "solutions", ".json", "application/json", Result, false, resultJSON},
		{"latex", "Solutions as a LaTeX table", "solutions", ".tex", text, Result, false, resultLaTeX},
		{"matlab", "MATLAB or Octave script that checks the solutions", "check_solutions", ".m", text,
			Result, false, matlabScript},
		{"python", "Python script that checks the proof", "check_solutions", ".py", text,
			Result, false, pythonScript},
		{"trace-csv", "Steps as CSV", "steps", ".csv", "text/csv", Trace, false, traceCSV},
		{"trace-json", "Steps as JSON", "steps", ".json", "application/json", Trace, false, traceJSON},
		{"pgfplots", "Steps as a pgfplots figure", "steps", ".tex", text, Trace, false, sequencePlot},
		{"pgfplots-log", "Errors as a pgfplots figure", "errors", ".tex", text, Trace, false, errorPlot},
	}
}

// Lookup returns the format with that name.
func Lookup(name string) (Format, error) {
	var names []string
	for _, f := range Formats() {
		if f.Name == name {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return Format{}, fmt.Errorf("there is no format %q; the formats are %s", name, strings.Join(names, ", "))
}

// Write exports a problem, or the solver's result for its B. The result may be nil if the format does not need it.
// What a format refuses, it refuses before it writes.
func (f Format) Write(w io.Writer, p *problem.Problem, r *solver.Result) error {
	return f.WriteUnknown(w, p, r, 0)
}

// WriteUnknown is Write, but a figure of the sequences draws only this unknown, counted from 1, if there is such a one.
func (f Format) WriteUnknown(w io.Writer, p *problem.Problem, r *solver.Result, unknown int) error {
	switch {
	case f.Needs != ProblemOnly && (r == nil || p.B == nil):
		return fmt.Errorf("%s needs a solved problem", f.Name)
	case f.Needs == Trace && len(r.Min.Trace)+len(r.Max.Trace) == 0:
		return fmt.Errorf("there are no steps to export. %s", r.Evidence.Reason)
	}
	out := &writer{bufio.NewWriter(w), unknown}
	if err := f.write(out, p, r); err != nil {
		return err
	}
	return out.Flush()
}

// writer keeps its first error for Flush, so that single writes need no check.
type writer struct {
	*bufio.Writer
	unknown int
}

func (w *writer) printf(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

func (w *writer) bytes(b []byte) { _, _ = w.Write(b) }

// extreme is one of the two solutions, with its names.
type extreme struct {
	*solver.Extreme
	short, long, direction string
}

func extremes(r *solver.Result) []extreme {
	return []extreme{{&r.Min, "min", "minimal", "rising"}, {&r.Max, "max", "maximal", "falling"}}
}

func problemJSON(w *writer, p *problem.Problem, _ *solver.Result) error { return p.WriteJSON(w) }

func equations(w *writer, p *problem.Problem, _ *solver.Result) error { return p.WriteEquations(w) }
