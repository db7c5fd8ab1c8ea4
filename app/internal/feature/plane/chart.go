package plane

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/widget/figure"
)

const digits = 6

// Chart draws the map, and the paths of a run if there is one. The iterates of a step ≥ 0 are marked.
func (m *Map) Chart(r *ask.Run, step int) chart.Chart {
	marks := m.Marks()
	if fits(r) {
		marks = append(marks, paths(r, step)...)
	}
	return chart.Chart{
		X: chart.Axis{Title: m.Name(0), Max: m.Window.X}, Y: chart.Axis{Title: m.Name(1), Max: m.Window.Y},
		Marks: append(marks, m.solutionMarks()...), Summary: m.summary(r), Height: 280,
	}
}

// fits reports whether a run, which may answer an earlier problem, can be drawn in the plane.
func fits(r *ask.Run) bool { return r != nil && r.Unknowns == 2 }

// Marks returns the regions and the curves.
func (m *Map) Marks() (marks []chart.Mark) {
	if m.IsZ {
		left := "𝒜x" + m.Power()
		marks = append(marks,
			chart.Region{Polygons: m.Below, Tone: chart.Rising, Label: left + " ≤ b", Series: "below"},
			chart.Region{Polygons: m.Above, Tone: chart.Falling, Label: left + " ≥ b", Series: "above"})
	}
	for row, lines := range m.Curves {
		number := strconv.Itoa(row + 1)
		curve := chart.Line{
			Tone: chart.Muted, Thin: true, Dashed: row == 1, Label: "eq. " + number, Series: "equation-" + number,
		}
		for _, line := range lines {
			curve.Points = append(curve.Points, gap())
			curve.Points = append(curve.Points, line...)
		}
		marks = append(marks, curve)
	}
	return marks
}

// gap is a point at which a line is broken.
func gap() chart.Point { return chart.Point{X: math.NaN()} }

func point(x []float64) chart.Point { return chart.Point{X: x[0], Y: x[1]} }

func write(p chart.Point, digits int) string { return notation.Vector([]float64{p.X, p.Y}, digits) }

// paths draws the two sequences. If a step is chosen they stop there, with the box between their two iterates.
func paths(r *ask.Run, step int) (marks []chart.Mark) {
	var ends []chart.Point
	for _, s := range []struct {
		ask.Sequence
		chart.Line
	}{
		{r.Min, chart.Line{Tone: chart.Rising, Shape: chart.Up, Series: "min"}},
		{r.Max, chart.Line{Tone: chart.Falling, Shape: chart.Down, Series: "max"}},
	} {
		iterates := s.X
		if step >= 0 {
			iterates = s.X[:s.At(step)+1]
		}
		for _, x := range iterates {
			s.Points = append(s.Points, point(x))
		}
		marks = append(marks, s.Line)
		if last := len(s.Points) - 1; step >= 0 && last >= 0 {
			ends = append(ends, s.Points[last])
			marks = append(marks,
				chart.Dots{Points: s.Points[last:], Tone: s.Tone, Shape: s.Shape, Radius: 7, Series: "current"})
		}
	}
	if len(ends) == 2 && r.Rises() {
		low, high := ends[0], ends[1]
		box := []chart.Point{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}}
		marks = append([]chart.Mark{chart.Region{Polygons: [][]chart.Point{box}, Tone: chart.Muted, Series: "box"}},
			marks...)
	}
	return marks
}

func (m *Map) summary(r *ask.Run) string {
	sentences := []string{"The curves on which each equation holds; a solution lies on both."}
	for _, s := range m.Solutions {
		sentences = append(sentences, fmt.Sprintf("%s is %s.", s.Title(), write(point(s.X), min(4, m.Digits))))
	}
	sentences = append(sentences, m.cornerNotes()...)
	if m.Complete && len(m.Solutions) == 0 {
		sentences = append(sentences, "There is no nonnegative solution.")
	}
	if fits(r) && len(r.Max.X) > 0 {
		sentences = append(sentences, "The falling sequence starts at "+write(point(r.Max.X[0]), 4)+".")
	}
	return strings.Join(sentences, " ")
}

// Table lists the solutions, and then the iterates of a run if there is one.
func (m *Map) Table(r *ask.Run) figure.Table {
	length := len(m.Solutions)
	if fits(r) {
		length += len(r.Min.X) + len(r.Max.X)
	}
	return figure.Table{Head: []string{"Point", m.Name(0), m.Name(1)}, Len: length, Row: func(k int) []string {
		if k < len(m.Solutions) {
			s := m.Solutions[k]
			held := min(digits, m.Digits)
			return []string{s.Title(), notation.Computed(s.X[0], held), notation.Computed(s.X[1], held)}
		}
		k -= len(m.Solutions)
		s, sign := r.Max, "▼"
		if k >= len(s.X) {
			s, sign, k = r.Min, "▲", k-len(s.X)
		}
		return []string{fmt.Sprintf("%s step %d", sign, s.Steps[k]), notation.Number(s.X[k][0], digits),
			notation.Number(s.X[k][1], digits)}
	}}
}
