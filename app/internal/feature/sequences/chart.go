package sequences

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/solver"
)

const (
	labelDigits, readoutDigits, tableDigits = 4, 6, 12
	// leastSteps is the shortest axis of steps.
	leastSteps = 4
	// visible is the least movement that can be seen, as a part of the chart's height.
	visible = 5e-4
)

type look struct {
	tone  chart.Tone
	shape chart.Shape
}

var rising, falling = look{chart.Rising, chart.Up}, look{chart.Falling, chart.Down}

// mainFigure is the main chart of a run that has steps. Its stops are r.Steps().
func mainFigure(r *ask.Run, view doc.View) figure.Figure {
	steps, unknowns := r.Steps(), r.Drawn(view)
	last := settled(r, unknowns)
	if view.AtStep && view.Step > last {
		last = steps[len(steps)-1]
	}
	last = max(last, leastSteps)
	c := chart.Chart{X: chart.Axis{Title: "step k", Max: float64(last), Whole: true}, Y: chart.Axis{Zero: true},
		Gutter: true}
	if len(unknowns) == 1 {
		c.Y.Title = r.Name(unknowns[0])
		c.Marks = band(r, unknowns[0], last)
	}
	var summary []string
	for _, i := range unknowns {
		for _, s := range sides(r) {
			line := chart.Line{Points: s.points(i-r.First, last), Tone: s.look.tone, Shape: s.look.shape,
				Label: s.course(i - r.First), Series: s.name}
			summary = append(summary, fmt.Sprintf("%s starts at %s and %s.", r.Name(i),
				notation.Number(s.X[0][i-r.First], labelDigits), line.Label))
			if len(unknowns) > 1 {
				line.Label = r.Name(i)
			}
			c.Marks = append(c.Marks, line)
		}
	}
	// A narrow band has no room for its label, so the readout says the same.
	var enclosure string
	if r.Enclosed() != "" {
		enclosure = notation.Sentence(r.Enclosed() + " lies between the two")
		summary = append(summary, enclosure)
	}
	c.Summary = strings.Join(summary, " ")
	title := "The two sequences"
	if len(sides(r)) == 1 {
		title = "The sequence"
	}
	return figure.Figure{
		ID: "sequences", Title: title, Chart: c, Caption: remarks(r), Table: stepTable(r, steps), Status: enclosure,
		Stops: stops(steps), Read: func(stop int) string { return Read(r, view, steps[stop]) },
	}
}

func stops(steps []int) []float64 {
	values := make([]float64, len(steps))
	for i, k := range steps {
		values[i] = float64(k)
	}
	return values
}

// settled returns the step after which no line is seen to move. The error chart shows the rest.
func settled(r *ask.Run, unknowns []int) (last int) {
	height := 0.0
	for _, s := range sides(r) {
		for _, i := range unknowns {
			height = max(height, s.X[0][i-r.First], s.X[len(s.X)-1][i-r.First])
		}
	}
	for _, s := range sides(r) {
		end := s.X[len(s.X)-1]
		if s.Status != solver.Solved {
			last = max(last, s.Steps[len(s.Steps)-1])
		}
		for at := range len(s.X) - 1 {
			for _, i := range unknowns {
				if math.Abs(s.X[at][i-r.First]-end[i-r.First]) > visible*height {
					last = max(last, s.Steps[at+1])
				}
			}
		}
	}
	return last
}

// points returns one column of a sequence up to a step. A sequence that has converged stays where it is.
func (s side) points(column, last int) (points []chart.Point) {
	const mostAdded = 60
	for at, k := range s.Steps {
		points = append(points, chart.Point{X: float64(k), Y: s.X[at][column]})
		if k >= last {
			return points
		}
	}
	if end := points[len(points)-1]; s.Status == solver.Solved {
		for k := int(end.X); k < last; {
			k = min(k+1+last/mostAdded, last)
			points = append(points, chart.Point{X: float64(k), Y: end.Y})
		}
	}
	return points
}

// course says where one column of a sequence goes.
func (s side) course(column int) string {
	from, to := s.X[0][column], s.X[len(s.X)-1][column]
	verbs := map[int]string{-1: "falls", 0: "does not move", 1: "rises"}
	if s.Limit == nil {
		return verbs[direction(from, to)]
	}
	limit := notation.Computed(s.Limit[column], min(labelDigits, s.Digits))
	if way := direction(from, s.Limit[column]); way != 0 {
		return verbs[way] + " to " + limit
	}
	return "stays at " + limit
}

func direction(from, to float64) int {
	const rounding = 1e-12
	switch {
	case math.Abs(from-to) <= rounding*max(from, to):
		return 0
	case from < to:
		return 1
	}
	return -1
}

func band(r *ask.Run, unknown, last int) []chart.Mark {
	if r.Enclosed() == "" {
		return nil
	}
	both := sides(r)
	upper, lower := both[0].points(unknown-r.First, last), both[1].points(unknown-r.First, last)
	return []chart.Mark{chart.Band(lower, upper, chart.Muted, r.Enclosed()+" lies here")}
}

// Read describes step k. Where that iterate was not kept, an earlier one stands in, which is still a bound.
func Read(r *ask.Run, view doc.View, k int) string {
	unknowns, digits := r.Drawn(view), readoutDigits
	if len(unknowns) > 1 {
		digits = 3
	}
	var parts []string
	for _, i := range unknowns {
		text := r.Name(i)
		if r.FallsToMin {
			text = "minimal " + text
		}
		if at := r.Min.At(k); at >= 0 && r.Rises() {
			text = notation.Below(r.Min.X[at][i-r.First], digits) + " ≤ " + text
		}
		if at := r.Max.At(k); at >= 0 {
			text += " ≤ " + notation.Above(r.Max.X[at][i-r.First], digits)
		}
		if at := r.Min.At(k); at >= 0 && !r.Rises() {
			text += "; minimal ≤ " + notation.Above(r.Min.X[at][i-r.First], digits)
		}
		parts = append(parts, text)
	}
	return fmt.Sprintf("k = %d: %s", k, strings.Join(parts, ", "))
}

// kept returns the index of iterate k, if it was kept.
func (s side) kept(k int) (int, bool) { return slices.BinarySearch(s.Steps, k) }

func stepTable(r *ask.Run, steps []int) figure.Table {
	both := sides(r)
	slices.Reverse(both)
	head := []string{"k"}
	for _, s := range both {
		for column := range s.X[0] {
			head = append(head, s.title+" "+r.Name(r.First+column))
		}
	}
	return figure.Table{Title: "Table of steps", Head: head, Len: len(steps), Row: func(row int) []string {
		cells := []string{strconv.Itoa(steps[row])}
		for _, s := range both {
			at, ok := s.kept(steps[row])
			for column := range s.X[0] {
				cells = append(cells, "")
				if ok {
					cells[len(cells)-1] = notation.Number(s.X[at][column], tableDigits)
				}
			}
		}
		return cells
	}}
}
