package plane

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
)

// labelledUpTo is the most solutions that are labelled with their entries, and labelDigits their precision.
const labelledUpTo, labelDigits = 6, 3

// solutionDot marks a solution, in the colour of the extreme that it is.
func solutionDot(s ask.Solution, at chart.Point) chart.Dots {
	dot := chart.Dots{Points: []chart.Point{at}, Shape: chart.Disc, Radius: 5, Series: "solution"}
	switch {
	case s.Minimal && s.Maximal:
	case s.Minimal:
		dot.Tone = chart.Rising
	case s.Maximal:
		dot.Tone = chart.Falling
	}
	return dot
}

// solutionMarks draws every solution. If an extreme is missing, they show their entries, so that they can be compared.
func (m *Map) solutionMarks() (marks []chart.Mark) {
	corners := m.missingCorners()
	for _, c := range corners {
		marks = append(marks, c.marks()...)
	}
	for _, s := range m.Solutions {
		dot := solutionDot(s, point(s.X))
		if corners != nil && len(m.Solutions) <= labelledUpTo {
			dot.Label = m.brief(point(s.X))
		}
		marks = append(marks, dot)
	}
	return marks
}

// brief writes a point with few digits, but enough to tell the solutions at each corner apart.
func (m *Map) brief(p chart.Point) string {
	digits := min(labelDigits, m.Digits)
	alike := func(u, v float64) bool { return notation.Number(u, digits) == notation.Number(v, digits) }
	for _, c := range m.missingCorners() {
		for digits < m.Digits && (alike(c.inX.X, c.inY.X) || alike(c.inX.Y, c.inY.Y)) {
			digits++
		}
	}
	return write(p, digits)
}

// corner shows why no solution is the least, or the greatest. One solution is extreme in the first unknown and
// another in the second, and a solution that was extreme in both would lie at the corner between them.
type corner struct {
	word     string // "least" or "greatest"
	tone     chart.Tone
	inX, inY chart.Point
}

func (m *Map) missingCorners() (corners []corner) {
	by := func(i int) func(s, t ask.Solution) int {
		return func(s, t ask.Solution) int { return cmp.Compare(s.X[i], t.X[i]) }
	}
	if m.NoLeast {
		inX, inY := slices.MinFunc(m.Solutions, by(0)), slices.MinFunc(m.Solutions, by(1))
		corners = append(corners, corner{"least", chart.Rising, point(inX.X), point(inY.X)})
	}
	if m.NoGreatest {
		inX, inY := slices.MaxFunc(m.Solutions, by(0)), slices.MaxFunc(m.Solutions, by(1))
		corners = append(corners, corner{"greatest", chart.Falling, point(inX.X), point(inY.X)})
	}
	return corners
}

func (c corner) at() chart.Point { return chart.Point{X: c.inX.X, Y: c.inY.Y} }

func (c corner) marks() []chart.Mark {
	series := "no-" + c.word
	return []chart.Mark{
		chart.Line{Points: []chart.Point{c.inX, c.at(), c.inY}, Tone: c.tone, Dashed: true, Series: series},
		chart.Dots{Points: []chart.Point{c.at()}, Tone: c.tone, Shape: chart.Ring, Label: "no " + c.word,
			Series: series},
	}
}

// cornerNotes puts the corners into words.
func (m *Map) cornerNotes() (notes []string) {
	for _, c := range m.missingCorners() {
		notes = append(notes, fmt.Sprintf(
			"%[1]s has the %[2]s %[3]s, and %[4]s the %[2]s %[5]s. A %[2]s solution would have both, "+
				"but %[6]s is no solution.",
			m.brief(c.inX), c.word, m.Name(0), m.brief(c.inY), m.Name(1), m.brief(c.at())))
	}
	return notes
}
