package pictures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
)

// figure draws the view for a card of this width.
func (v view) figure(width float64) (f figure.Figure) {
	switch v.Kind {
	case Grid:
		f = v.heatMap(width)
	case Network:
		f = v.network(width)
	case Profile:
		f = v.profile()
	}
	if v.Title != "" {
		f.Title = v.Title
	}
	f.Read, f.Table = v.read, v.table()
	if v.step != nil {
		f.Status = fmt.Sprintf("k = %d", v.step.K)
	} else if v.Kind == Grid {
		f.Status = v.peak()
	}
	f.Chart.Summary += v.ranges()
	return f
}

// unscaled is a chart for a mark that fills it.
func unscaled(summary string, height float64) chart.Chart {
	return chart.Chart{Summary: summary, Height: math.Round(height),
		X: chart.Axis{Hidden: true}, Y: chart.Axis{Hidden: true}}
}

// ranges says, for a screen reader, what the shades do.
func (v view) ranges() (text string) {
	for _, l := range v.layers {
		text += fmt.Sprintf(" %s: from %s to %s.", l.Label, v.write(slices.Min(l.Values), mostDigits),
			v.write(slices.Max(l.Values), mostDigits))
	}
	return text
}

func (v view) peak() string {
	if s := v.shading(); s.Low == s.High {
		return ""
	}
	return "Greatest at " + v.where(v.Peak) + "."
}

// where names an unknown, with its place on a grid.
func (v view) where(i int) string {
	if v.Kind != Grid {
		return v.Name(i)
	}
	at := v.Lattice.place(i)
	return fmt.Sprintf("%s (row %d, column %d)", v.Name(i), at[1]+1, at[0]+1)
}

// read describes one of the unknowns that are drawn.
func (v view) read(spot int) string {
	var parts []string
	for _, l := range v.layers {
		parts = append(parts, l.Label+" "+v.write(l.Values[spot], mostDigits))
	}
	if v.Network != nil {
		parts = append(parts, "b = "+notation.Number(v.Network.B[spot], mostDigits))
		if where := v.Network.Zeros[spot]; where.occurs() {
			parts = append(parts, where.String())
		}
	}
	return v.when() + v.where(v.Drawn[spot]) + ": " + strings.Join(parts, ", ")
}

func (v view) table() figure.Table {
	head := []string{"Unknown"}
	for _, l := range v.layers {
		head = append(head, v.when()+l.Label)
	}
	if v.Network != nil {
		head = append(head, "b", "Zero in", "Fed by")
	}
	return figure.Table{Head: head, Len: len(v.Drawn), Row: func(spot int) []string {
		cells := []string{v.where(v.Drawn[spot])}
		for _, l := range v.layers {
			cells = append(cells, v.write(l.Values[spot], mostDigits))
		}
		if v.Network != nil {
			zeroIn := [...]string{notKnown: "not known", inNone: "none", inSome: "some", inAll: "all"}
			cells = append(cells, notation.Number(v.Network.B[spot], mostDigits), zeroIn[v.Network.Zeros[spot]],
				v.feeders(spot))
		}
		return cells
	}}
}

func (v view) heatMap(width float64) figure.Figure {
	// A long strip is drawn thicker than it is. The margins hold the labels and the key.
	const mostAspect, margins, tallest = 4, 62, 280
	l := v.Lattice
	m := chart.HeatMap{Rows: len(v.Drawn) / v.Columns, Columns: v.Columns, Layers: v.layers, Shading: v.shading()}
	m.Aspect = max(1.0/mostAspect, min(float64(l.Columns)/float64(l.Rows), mostAspect))

	size := fmt.Sprintf("%s × %s", notation.Whole(l.Rows), notation.Whole(l.Columns))
	var notes g.Group
	if l.Planes > 1 {
		size += " × " + notation.Whole(l.Planes)
		notes = append(notes, ui.Note(fmt.Sprintf("Plane %d is drawn, which holds the greatest entry.",
			l.place(v.Peak)[2]+1)))
	}
	if m.Rows < l.Rows || m.Columns < l.Columns {
		notes = append(notes, ui.Note(fmt.Sprintf("%d rows and %d columns are drawn.", m.Rows, m.Columns)))
	}
	// The height leaves room for one map on a phone, and is the same for two, so that Play moves nothing else.
	height := min(0.6*width/m.Aspect, tallest) + margins
	return figure.Figure{Title: "On the " + size + " grid", Spots: m, Caption: notes,
		Chart: unscaled("A heat map of the unknowns on their "+size+" grid.", height)}
}

// profile joins the entries only along a chain. Otherwise neighbours in the index have nothing to do with each other.
func (v view) profile() figure.Figure {
	const markedUpTo, height = 40, 240
	stops := make([]float64, len(v.Drawn))
	for k, i := range v.Drawn {
		stops[k] = float64(i + 1)
	}
	points := func(l chart.Layer) (points []chart.Point) {
		for k, value := range l.Values {
			points = append(points, chart.Point{X: stops[k], Y: value})
		}
		return points
	}
	isChain, few := v.Lattice.Rows == 1, len(stops) <= markedUpTo
	shapes := map[chart.Tone]chart.Shape{chart.Rising: chart.Up, chart.Falling: chart.Down, chart.Other1: chart.Disc}
	var marks []chart.Mark
	if isChain && v.step != nil {
		for _, limit := range v.solutions() {
			marks = append(marks, chart.Line{Points: points(limit), Tone: chart.Muted, Dashed: true, Thin: true})
		}
	}
	for _, l := range slices.Backward(v.layers) {
		line := chart.Line{Points: points(l), Tone: l.Tone, Label: l.Label, Series: l.Series}
		dots := chart.Dots{Points: line.Points, Tone: l.Tone, Shape: shapes[l.Tone], Label: l.Label, Series: l.Series,
			Radius: 2}
		if few {
			line.Shape, dots.Radius = dots.Shape, 4
		}
		if isChain {
			marks = append(marks, line)
		} else {
			marks = append(marks, dots)
		}
	}
	y := chart.Axis{Title: cmp.Or(v.Quantity, "xᵢ"), Zero: true}
	return figure.Figure{Title: "Entry by entry", Stops: stops, Chart: chart.Chart{
		Summary: "The " + notation.Whole(v.Unknowns) + " unknowns against their index.",
		X:       chart.Axis{Title: "index i", Whole: true, Tight: true}, Y: y, Marks: marks, Height: height,
	}}
}
