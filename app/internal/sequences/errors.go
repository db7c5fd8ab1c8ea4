package sequences

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/chart"
	"example.com/mtensor/app/internal/figure"
	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/solve"
)

// ErrorFigure is the logarithmic chart of a run's errors. It has no marks if no error is known and positive.
// Its stops are r.Steps().
func ErrorFigure(r *solve.Run) figure.Figure {
	steps := r.Steps()
	measured := slices.DeleteFunc(sides(r), func(s side) bool { return len(s.Errors) == 0 })
	c := chart.Chart{
		X: chart.Axis{Title: "step k", Max: float64(max(steps[len(steps)-1], leastSteps)), Whole: true},
		Y: chart.Axis{Title: "relative error", Log: true}, Height: PanelHeight(r),
	}
	head := []string{"k"}
	for _, s := range measured {
		head = append(head, s.title)
		last := len(s.Errors) - 1
		c.Summary += fmt.Sprintf("%s: the error is %s after %d steps. ", s.title, notation.Number(s.Errors[last], 2), s.Steps[last])
		if slices.Max(s.Errors) > 0 {
			c.Marks = append(c.Marks, s.errorLine())
		}
	}
	row := func(stop int) []string {
		cells := []string{strconv.Itoa(steps[stop])}
		for _, s := range measured {
			cells = append(cells, "")
			if at, ok := s.kept(steps[stop]); ok {
				cells[len(cells)-1] = notation.Number(s.Errors[at], 3)
			}
		}
		return cells
	}
	read := func(stop int) string {
		var parts []string
		for i, cell := range row(stop)[1:] {
			if cell != "" {
				parts = append(parts, measured[i].sign()+" "+cell)
			}
		}
		return fmt.Sprintf("k = %d: %s", steps[stop], strings.Join(parts, ", "))
	}
	return figure.Figure{
		ID: "errors", Title: "Distance to the limit, by " + solve.Method(string(r.Method)).Title, Chart: c, Stops: stops(steps), Read: read,
		Table: figure.Table{Head: head, Len: len(steps), Row: row},
	}
}

func (s side) sign() string {
	sign, _, _ := strings.Cut(s.title, " ")
	return sign
}

func (s side) errorLine() chart.Line {
	const markedUpTo = 16
	line := chart.Line{Tone: s.look.tone, Label: s.title, Series: s.name}
	switch last := len(s.Errors) - 1; {
	case s.Errors[last] == 0:
		line.Label = fmt.Sprintf("%s arrives at step %d", s.sign(), s.Steps[slices.Index(s.Errors, 0)])
	case s.Rate != nil:
		line.Label = s.sign() + " rate " + notation.Rate(*s.Rate)
	}
	if len(s.Errors) <= markedUpTo { // the markers carry the sign
		line.Shape, line.Label = s.look.shape, strings.TrimPrefix(line.Label, s.sign()+" ")
	}
	for at, e := range s.Errors {
		line.Points = append(line.Points, chart.Point{X: float64(s.Steps[at]), Y: e})
	}
	return line
}

// PanelHeight is the height of a chart that shares its row. The plane of two unknowns needs more than the others.
func PanelHeight(r *solve.Run) float64 {
	if r.Unknowns == 2 {
		return 280
	}
	return 240
}
