package sides

import (
	"fmt"
	"math"
	"strconv"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/widget/figure"
)

func (b *batch) figure(unknowns []int) figure.Figure {
	f := figure.Figure{ID: "sides", Title: "The solutions, side by side", Chart: chart.Chart{
		X: chart.Axis{Title: "right side no.", Whole: true, Min: 0.7, Max: float64(len(b.Rows)) + 0.3},
		Y: chart.Axis{Zero: true}, Height: 240,
	}}
	for k := range b.Rows {
		f.Stops = append(f.Stops, float64(k+1))
	}
	for _, i := range unknowns {
		minimal := chart.Dots{Tone: chart.Rising, Shape: chart.Up, Radius: 6, Series: "min"}
		maximal := chart.Dots{Tone: chart.Falling, Shape: chart.Down, Radius: 6, Series: "max"}
		for k, r := range b.Rows {
			minimal.Points = append(minimal.Points, chart.Point{X: f.Stops[k], Y: entry(r.Min, i-b.First)})
			maximal.Points = append(maximal.Points, chart.Point{X: f.Stops[k], Y: entry(r.Max, i-b.First)})
		}
		if len(unknowns) == 1 {
			f.Chart.Y.Title = b.Name(i)
		} else { // the lines only tell the unknowns apart
			f.Chart.Marks = append(f.Chart.Marks,
				chart.Line{Points: maximal.Points, Tone: chart.Muted, Thin: true, Dashed: true, Label: b.Name(i)})
		}
		f.Chart.Marks = append(f.Chart.Marks, maximal, minimal)
	}
	f.Read = func(k int) string {
		r, i := b.Rows[k], unknowns[0]
		if len(unknowns) > 1 {
			return fmt.Sprintf("No. %d: minimal %s, maximal %s", k+1, r.Min.Tuple(b.Unknowns, digits),
				r.Max.Tuple(b.Unknowns, digits))
		}
		return fmt.Sprintf("No. %d, %s: minimal %s, maximal %s", k+1, b.Name(i), r.Min.Entry(i-b.First, digits),
			r.Max.Entry(i-b.First, digits))
	}
	f.Chart.Summary = fmt.Sprintf("The extremal solutions for each right side. %s. %s.", f.Read(0),
		f.Read(len(b.Rows)-1))
	f.Table = b.entries()
	return f
}

// entry returns an entry of a solution, or NaN, which a chart leaves out.
func entry(s ask.Brief, column int) float64 {
	if s.X == nil {
		return math.NaN()
	}
	return s.X[column]
}

// entries has a row for each right side and each unknown that is held.
func (b *batch) entries() figure.Table {
	held := b.End() - b.First
	head := []string{"No.", "Unknown", "b", "▲ Minimal", "▼ Maximal"}
	return figure.Table{Head: head, Len: held * len(b.Rows), Row: func(k int) []string {
		r, column := b.Rows[k/held], k%held
		return []string{
			strconv.Itoa(k/held + 1), b.Name(b.First + column), notation.Number(r.B[column], tableDigits),
			r.Min.Entry(column, tableDigits), r.Max.Entry(column, tableDigits),
		}
	}}
}
