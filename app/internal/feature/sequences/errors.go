package sequences

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/widget/figure"
)

// errorFloor is where an error of 0 is drawn, as a logarithmic axis has no place for it.
const errorFloor = 1e-16

// ErrorLine gives a line the errors of a sequence at its steps. It keeps its markers only if they are few.
func ErrorLine(line chart.Line, steps []int, errors []float64) chart.Line {
	const markedUpTo = 16
	if len(errors) > markedUpTo {
		line.Shape = chart.NoShape
	}
	for at, e := range errors {
		line.Points = append(line.Points, chart.Point{X: float64(steps[at]), Y: max(e, errorFloor)})
	}
	return line
}

// ErrorFigure draws such lines on logarithmic axes that hold them all. Its stops are the steps.
func ErrorFigure(lines []chart.Line, steps []int) (f figure.Figure) {
	least, most := 0.1, 1.0
	for _, line := range lines {
		f.Chart.Marks = append(f.Chart.Marks, line)
		for _, p := range line.Points {
			least, most = min(least, p.Y), max(most, p.Y)
		}
	}
	f.Chart.X = chart.Axis{Title: "step k", Max: float64(max(steps[len(steps)-1], leastSteps)), Whole: true}
	f.Chart.Y = chart.Axis{Title: "relative error", Log: true, Min: least, Max: most}
	if f.Stops = stops(steps); least == errorFloor {
		f.Status = "An error of 0 is drawn at 10⁻¹⁶."
	}
	return f
}

// Errors draws the errors of the document's run at its current step, if a limit is known and was not the start.
func Errors(a *shell.App, state *figure.State, r *ask.Run) g.Node {
	measured := slices.DeleteFunc(sides(r), func(s side) bool { return len(s.Errors) == 0 || s.Limit == nil })
	var lines []chart.Line
	head, summary := []string{"k"}, ""
	for _, s := range measured {
		last := len(s.Errors) - 1
		head = append(head, s.title)
		summary += fmt.Sprintf("%s: the error is %s after %s. ", s.title, notation.Number(s.Errors[last], 2),
			notation.Count(s.Steps[last], "step", "steps"))
		if slices.Max(s.Errors) > 0 {
			lines = append(lines, s.errorLine())
		}
	}
	if lines == nil {
		return nil
	}
	steps := r.Steps()
	f := ErrorFigure(lines, steps)
	f.ID, f.Title = "errors", "Distance to the limit, by "+ask.Method(string(r.Method)).Title
	f.Chart.Summary, f.Chart.Height, f.Cursor = summary, PanelHeight(r), StepCursor(a, steps)
	f.Table = figure.Table{Head: head, Len: len(steps),
		Row: func(stop int) []string { return errorRow(measured, steps[stop]) }}
	f.Read = func(stop int) string { return readErrors(measured, steps[stop]) }
	return state.View(a, f)
}

// errorRow writes k, and the error of each sequence that has kept that step.
func errorRow(measured []side, k int) []string {
	cells := make([]string, 1+len(measured))
	cells[0] = strconv.Itoa(k)
	for i, s := range measured {
		if at, ok := s.kept(k); ok {
			cells[1+i] = notation.Number(s.Errors[at], 3)
		}
	}
	return cells
}

func readErrors(measured []side, k int) string {
	var parts []string
	for i, cell := range errorRow(measured, k)[1:] {
		if cell != "" {
			parts = append(parts, measured[i].sign()+" "+cell)
		}
	}
	return fmt.Sprintf("k = %d: %s", k, strings.Join(parts, ", "))
}

func (s side) sign() string {
	sign, _, _ := strings.Cut(s.title, " ")
	return sign
}

func (s side) errorLine() chart.Line {
	line := ErrorLine(chart.Line{Tone: s.look.tone, Shape: s.look.shape, Label: s.title, Series: s.name}, s.Steps,
		s.Errors)
	switch last := len(s.Errors) - 1; {
	case s.Errors[last] == 0:
		line.Label = fmt.Sprintf("%s arrives at step %d", s.sign(), s.Steps[slices.Index(s.Errors, 0)])
	case s.Rate != nil:
		line.Label = s.sign() + " rate " + notation.Rate(*s.Rate)
	}
	if line.Shape != chart.NoShape { // the markers carry the sign
		line.Label = strings.TrimPrefix(line.Label, s.sign()+" ")
	}
	return line
}

// PanelHeight is the height of a chart that shares its row. The plane and the cobweb need more than the others.
func PanelHeight(r *ask.Run) float64 {
	if r.Unknowns <= 2 {
		return 280
	}
	return 240
}
