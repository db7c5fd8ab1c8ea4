package sensitivity

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/solver"
)

const readoutDigits, tableDigits, valueDigits = 5, 10, 13

// extreme is the minimal or the maximal solution, with the names, the colour and the marker that it is drawn with.
type extreme struct {
	of           func(point) ask.Brief
	name, series string
	sign         string
	tone         chart.Tone
	shape        chart.Shape
}

func extremes() []extreme {
	return []extreme{
		{func(p point) ask.Brief { return p.Max }, "maximal", "max", "▼", chart.Falling, chart.Down},
		{func(p point) ask.Brief { return p.Min }, "minimal", "min", "▲", chart.Rising, chart.Up},
	}
}

func (e extreme) title() string { return e.sign + " " + e.name }

// line follows one entry of a solution. It has a gap where there is none, and where the minimal solution may jump:
// at a value where it leaves a zero that the maximal one does not have.
func (e extreme) line(points []point, column int) (line []chart.Point) {
	apart := func(p point) bool {
		return p.Min.X != nil && p.Max.X != nil && p.Min.X[column] == 0 && p.Max.X[column] > 0
	}
	jumps := func(from, to point) bool {
		if e.series != "min" || from.Min.X == nil || apart(from) == apart(to) {
			return false
		}
		return (from.Min.X[column] == 0) != (to.Min.X[column] == 0)
	}
	gap := chart.Point{X: math.NaN(), Y: math.NaN()}
	for k, p := range points {
		x := e.of(p).X
		if x == nil {
			line = append(line, gap)
			continue
		}
		if k > 0 && jumps(points[k-1], p) {
			line = append(line, gap)
		}
		line = append(line, chart.Point{X: p.Value, Y: x[column]})
	}
	return line
}

// lines draws both solutions for some unknowns. The minimal one is dashed, so that the maximal one shows through it.
func (p *path) lines(unknowns []int) (marks []chart.Mark) {
	for _, i := range unknowns {
		for _, e := range p.distinct(p.Points, i) {
			line := chart.Line{Points: e.line(p.Points, i-p.First), Tone: e.tone, Dashed: e.series == "min",
				Label: e.title(), Series: e.series}
			if len(unknowns) > 1 {
				line.Label = p.Name(i)
			}
			marks = append(marks, line)
		}
	}
	return marks
}

// distinct returns the two extremes, or one that stands for both if they agree in an unknown at every point.
func (p *path) distinct(points []point, unknown int) []extreme {
	column, both := unknown-p.First, extremes()
	differ := func(q point) bool {
		return q.isSolved() && q.Min.Entry(column, tableDigits) != q.Max.Entry(column, tableDigits)
	}
	if slices.ContainsFunc(points, differ) {
		return both
	}
	return []extreme{{of: both[0].of, name: "both", series: "both", sign: "▲▼", tone: chart.Ink}}
}

// dots marks both solutions at one point.
func (p *path) dots(at point, unknowns []int) (marks []chart.Mark) {
	for _, e := range extremes() {
		dots := chart.Dots{Tone: e.tone, Shape: e.shape, Radius: 6, Series: "chosen-" + e.series}
		for _, i := range unknowns {
			if x := e.of(at).X; x != nil {
				dots.Points = append(dots.Points, chart.Point{X: at.Value, Y: x[i-p.First]})
			}
		}
		marks = append(marks, dots)
	}
	return marks
}

// height returns the greatest entry that is drawn for some points.
func (p *path) height(points []point, unknowns []int) (top float64) {
	for _, q := range points {
		for _, e := range extremes() {
			for _, i := range unknowns {
				if x := e.of(q).X; x != nil {
					top = max(top, x[i-p.First])
				}
			}
		}
	}
	return top
}

// figure has what the two charts share. Its stops are the points given.
func (p *path) figure(variable string, points []point, unknowns []int) figure.Figure {
	f := figure.Figure{Chart: chart.Chart{X: chart.Axis{Title: variable}, Y: chart.Axis{Zero: true}, Gutter: true}}
	if len(unknowns) == 1 {
		f.Chart.Y.Title = p.Name(unknowns[0])
	}
	f.Stops = values(points)
	f.Read = func(stop int) string { return p.read(variable, points[stop], unknowns) }
	f.Chart.Summary = fmt.Sprintf("The extremal solutions against %s. At %s. At %s.", variable, f.Read(0),
		f.Read(len(points)-1))
	f.Table = figure.Table{Head: []string{variable}, Len: len(p.Points), Row: func(row int) []string {
		cells := []string{p.label(p.Points[row].Value)}
		for _, e := range slices.Backward(extremes()) {
			for column := range p.End() - p.First {
				cells = append(cells, e.of(p.Points[row]).Entry(column, tableDigits))
			}
		}
		return cells
	}}
	for _, e := range slices.Backward(extremes()) {
		for i := p.First; i < p.End(); i++ {
			f.Table.Head = append(f.Table.Head, e.title()+" "+p.Name(i))
		}
	}
	return f
}

func (p *path) read(variable string, at point, unknowns []int) string {
	text := variable + " = " + p.label(at.Value) + ": "
	switch {
	case at.Class == solver.NotZTensor && !p.General:
		return text + "not a Z-tensor"
	case at.Min.Status == solver.NoSolution || at.Max.Status == solver.NoSolution:
		return text + "no nonnegative solution"
	}
	var parts []string
	for _, e := range slices.Backward(extremes()) {
		if b, i := e.of(at), unknowns[0]; len(unknowns) > 1 || b.X == nil {
			parts = append(parts, e.name+" "+b.Tuple(p.Unknowns, readoutDigits))
		} else {
			parts = append(parts, e.name+" "+p.Name(i)+" = "+b.Entry(i-p.First, readoutDigits))
		}
	}
	return text + strings.Join(parts, ", ")
}

// sweepFigure draws the solutions against an entry, with a point chosen.
func (p *path) sweepFigure(chosen int, unknowns []int) figure.Figure {
	f := p.figure(p.Entry.label(), p.Points, unknowns)
	f.ID, f.Title = "sweep", "The solutions against "+p.Entry.label()
	low, high := p.Points[0].Value, p.Points[len(p.Points)-1].Value
	f.Chart.X.Min, f.Chart.X.Max = low, high

	top := p.sweepTop(chosen, unknowns)
	f.Chart.Y.Max = top
	shade := func(from, to float64, label string) {
		if from, to = max(from, low), min(to, high); from < to {
			area := []chart.Point{{X: from}, {X: to}, {X: to, Y: top}, {X: from, Y: top}}
			f.Chart.Marks = append(f.Chart.Marks,
				chart.Region{Polygons: [][]chart.Point{area}, Tone: chart.Muted, Label: label, Series: "outside"})
		}
	}
	if p.Boundary != nil {
		shade(low, *p.Boundary, "not an M-tensor")
	}
	if len(p.Entry) > 1 && !p.Entry.isDiagonal() {
		shade(0, high, "not a Z-tensor")
	}
	f.Chart.Marks = slices.Concat(f.Chart.Marks, p.lines(unknowns), p.dots(p.Points[chosen], unknowns))
	return f
}

// sweepTop returns the top of the sweep's chart. The solutions grow without bound at the boundary,
// so the points next to it do not set the scale, unless one of them is chosen.
func (p *path) sweepTop(chosen int, unknowns []int) float64 {
	const nearPart, overshoot, headroom = 1.0 / 12, 1.3, 1.08 // chosen by eye
	span := p.Points[len(p.Points)-1].Value - p.Points[0].Value
	awayFromBoundary := slices.DeleteFunc(slices.Clone(p.Points), func(q point) bool {
		return p.Boundary != nil && math.Abs(q.Value-*p.Boundary) < nearPart*span && q.Value != p.Value
	})
	top := min(overshoot*p.height(awayFromBoundary, unknowns), p.height(p.Points, unknowns))
	top = max(top, p.height(p.Points[chosen:chosen+1], unknowns))
	if top == 0 {
		return 1
	}
	return min(headroom*top, math.MaxFloat64)
}

// epsilonFigure draws the solution for b + ε on a logarithmic axis, with those for b as level lines.
func (p *path) epsilonFigure(unknowns []int) figure.Figure {
	limit, points := p.Points[0], p.Points[1:]
	f := p.figure("ε", points, unknowns)
	f.ID, f.Title = "epsilon", "The solution for b + ε"
	f.Chart.X.Log, f.Chart.X.Tight, f.Chart.Gutter = true, true, false
	f.Chart.Summary += " At " + p.read("ε", limit, unknowns) + "."
	// A path that comes near its limit from far above is cut off, or the two extremes could not be told apart.
	const near, far = 2, 4 // times the limit
	limitHeight := p.height(p.Points[:1], unknowns)
	if p.height(points[:1], unknowns) < near*limitHeight && p.height(points, unknowns) > far*limitHeight {
		f.Chart.Y.Max = far * limitHeight
	}
	for _, i := range unknowns {
		line := chart.Line{Points: extremes()[0].line(points, i-p.First), Label: p.Name(i), Series: "path"}
		if len(unknowns) == 1 {
			line.Label = "for b + ε"
		}
		f.Chart.Marks = append(f.Chart.Marks, line)
		for _, e := range p.distinct(p.Points[:1], i) {
			if x := e.of(limit).X; x != nil {
				y := x[i-p.First]
				ends := []chart.Point{{X: points[len(points)-1].Value, Y: y}, {X: points[0].Value, Y: y}}
				level := chart.Line{Points: ends, Tone: e.tone, Dashed: true, Thin: true, Series: e.series}
				if len(unknowns) == 1 {
					level.Label = e.title() + " for b"
				}
				f.Chart.Marks = append(f.Chart.Marks, level)
			}
		}
	}
	return f
}
