package compare

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/solver"
)

// curve is the errors of the methods that take the very same steps.
type curve struct {
	solver.Extreme
	methods []solver.Method
}

func title(m solver.Method) string { return ask.Method(string(m)).Title }

func tone(m solver.Method) chart.Tone {
	return map[solver.Method]chart.Tone{
		solver.Jacobi: chart.Other1, solver.GaussSeidel: chart.Other2, solver.GaussSeidelUpper: chart.Other3,
		solver.Majorization: chart.Other4, solver.Custom: chart.Muted, solver.Newton: chart.Ink,
	}[m]
}

// curves joins the splittings whose lines would hide each other.
func (r *race) curves(side solver.Stage) (curves []curve) {
	const relative, absolute = 1e-9, 1e-14 // empirical: what rounding can do to an error
	alike := func(u, v float64) bool { return math.Abs(u-v) <= relative*u+absolute }
	for _, run := range r.Runs {
		e := toward(run, side)
		same := slices.IndexFunc(curves, func(c curve) bool {
			return slices.Equal(c.TraceSteps, e.TraceSteps) && slices.EqualFunc(c.TraceErrors, e.TraceErrors, alike)
		})
		switch {
		case len(e.TraceErrors) == 0:
		case same >= 0:
			curves[same].methods = append(curves[same].methods, run.Method)
		default:
			curves = append(curves, curve{e, []solver.Method{run.Method}})
		}
	}
	return curves
}

// label names a curve by its first method. A sentence under the chart names the others.
func (c curve) label() string {
	if others := len(c.methods) - 1; others > 0 {
		return fmt.Sprintf("%s and %d more", title(c.methods[0]), others)
	}
	return title(c.methods[0])
}

// names lists the methods of a curve.
func (c curve) names() string {
	var names []string
	for _, m := range c.methods {
		names = append(names, title(m))
	}
	return notation.List(names)
}

// errorAt writes the error of step k, or "" if it was not kept.
func (c curve) errorAt(k int) string {
	if at, kept := slices.BinarySearch(c.TraceSteps, k); kept {
		return notation.Number(c.TraceErrors[at], 2)
	}
	return ""
}

func (c curve) line() chart.Line {
	first := c.methods[0]
	line := chart.Line{Tone: tone(first), Shape: chart.Disc, Dashed: first == solver.Newton, Label: c.label(),
		Series: string(first)}
	return sequences.ErrorLine(line, c.TraceSteps, c.TraceErrors)
}

// errorFigure draws the curves, and returns the steps that are its stops.
func errorFigure(curves []curve, side solver.Stage) (f figure.Figure, steps []int) {
	var lines []chart.Line
	head, summary := []string{"k"}, ""
	for _, c := range curves {
		last := c.TraceSteps[len(c.TraceSteps)-1]
		head = append(head, c.label())
		steps = append(steps, c.TraceSteps...)
		lines = append(lines, c.line())
		summary += fmt.Sprintf("%s: the error is %s after %s. ", c.names(), c.errorAt(last),
			notation.Count(last, "step", "steps"))
	}
	slices.Sort(steps)
	steps = slices.Compact(steps)
	f = sequences.ErrorFigure(lines, steps)
	f.ID, f.Title = "comparison", "Distance to the maximal solution"
	f.Chart.Summary, f.Chart.Height = summary, 320
	if side == solver.StageMin {
		f.Title = "Distance to the minimal solution"
	}
	f.Table = figure.Table{Head: head, Len: len(steps), Row: func(stop int) []string {
		cells := []string{strconv.Itoa(steps[stop])}
		for _, c := range curves {
			cells = append(cells, c.errorAt(steps[stop]))
		}
		return cells
	}}
	f.Read = func(stop int) string {
		var parts []string
		for _, c := range curves {
			if e := c.errorAt(steps[stop]); e != "" {
				parts = append(parts, title(c.methods[0])+" "+e)
			}
		}
		return fmt.Sprintf("k = %d: %s", steps[stop], strings.Join(parts, ", "))
	}
	return f, steps
}
