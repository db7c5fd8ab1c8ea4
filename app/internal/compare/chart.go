package compare

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/chart"
	"example.com/mtensor/app/internal/figure"
	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/solve"
	"example.com/mtensor/solver"
)

// curve is the errors of the methods that take the very same steps.
type curve struct {
	solver.Extreme
	methods []solver.Method
}

func title(m solver.Method) string { return solve.Method(string(m)).Title }

func tone(m solver.Method) chart.Tone {
	return map[solver.Method]chart.Tone{
		solver.Jacobi: chart.Other1, solver.GaussSeidel: chart.Other2, solver.GaussSeidelUpper: chart.Other3,
		solver.Majorization: chart.Other4, solver.Custom: chart.Muted, solver.Newton: chart.Ink,
	}[m]
}

// curves joins the splittings whose lines would hide each other.
func (r *race) curves(side solver.Stage) (curves []curve) {
	alike := func(u, v float64) bool { return math.Abs(u-v) <= 1e-9*u+1e-14 }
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
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return names[0]
}

// errorAt writes the error of step k, or "" if it was not kept.
func (c curve) errorAt(k int) string {
	if at, kept := slices.BinarySearch(c.TraceSteps, k); kept {
		return notation.Number(c.TraceErrors[at], 2)
	}
	return ""
}

// floor is the error at which a sequence that arrives exactly is drawn, as a logarithmic axis has no 0.
const floor = 1e-16

func (c curve) line() chart.Line {
	const markedUpTo = 16
	first := c.methods[0]
	line := chart.Line{Tone: tone(first), Dashed: first == solver.Newton, Label: c.label(), Series: string(first)}
	if len(c.TraceErrors) <= markedUpTo {
		line.Shape = chart.Disc
	}
	for at, e := range c.TraceErrors {
		line.Points = append(line.Points, chart.Point{X: float64(c.TraceSteps[at]), Y: max(e, floor)})
	}
	return line
}

// errorFigure draws the curves, and returns the steps that are its stops.
func errorFigure(curves []curve, side solver.Stage) (f figure.Figure, steps []int) {
	const leastSteps = 4
	f.ID, f.Title = "comparison", "Distance to the maximal solution"
	if side == solver.StageMin {
		f.Title = "Distance to the minimal solution"
	}
	head := []string{"k"}
	for _, c := range curves {
		last := len(c.TraceSteps) - 1
		head, steps = append(head, c.label()), append(steps, c.TraceSteps...)
		f.Chart.Marks = append(f.Chart.Marks, c.line())
		f.Chart.Summary += fmt.Sprintf("%s: the error is %s after %s. ", c.names(), c.errorAt(c.TraceSteps[last]), notation.Count(c.TraceSteps[last], "step", "steps"))
	}
	slices.Sort(steps)
	steps = slices.Compact(steps)
	for _, k := range steps {
		f.Stops = append(f.Stops, float64(k))
	}
	f.Chart.X = chart.Axis{Title: "step k", Max: float64(max(steps[len(steps)-1], leastSteps)), Whole: true}
	f.Chart.Y, f.Chart.Height = chart.Axis{Title: "relative error", Log: true, Tight: true}, 320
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
