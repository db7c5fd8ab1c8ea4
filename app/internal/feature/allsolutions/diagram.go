package allsolutions

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/solver"
)

// covers returns, for each solution, those directly below it.
func covers(solutions []solver.Extreme, argument solver.Argument) [][]int {
	isBelow := belowByBounds
	if argument == solver.ByGuo {
		isBelow = belowBySupport
	}
	n := len(solutions)
	below := make([][]bool, n)
	for i, x := range solutions {
		below[i] = make([]bool, n)
		for j, y := range solutions {
			below[i][j] = i != j && isBelow(&x, &y)
		}
	}
	direct := make([][]int, n)
	for j := range n {
		for i := range n {
			between := false
			for k := range n {
				between = between || below[i][k] && below[k][j]
			}
			if below[i][j] && !between {
				direct[j] = append(direct[j], i)
			}
		}
	}
	return direct
}

// belowBySupport is for the paper's theory. There one solution lies below another exactly when its support
// lies in the other's, so no numbers are compared.
func belowBySupport(x, y *solver.Extreme) bool {
	for i, v := range x.X {
		if v != 0 && y.X[i] == 0 {
			return false
		}
	}
	return true
}

// belowByBounds reports whether x is proved to be less than y in some entry, and greater in none.
// So entries that agree to within their bounds, about 15 digits, count as equal.
func belowByBounds(x, y *solver.Extreme) bool {
	if !x.Certified || !y.Certified {
		return false
	}
	isLess := false
	for i := range x.X {
		if x.Lower[i] > y.Upper[i] || (x.X[i] > 0 && y.X[i] == 0) {
			return false
		}
		isLess = isLess || x.Upper[i] < y.Lower[i] || (x.X[i] == 0 && y.X[i] > 0)
	}
	return isLess
}

// arrange puts each solution one level above the highest that it covers, and near those that it covers.
// Places run from 0 to 1 across, and levels from 0 up.
func arrange(covers [][]int) (places []chart.Point, levels [][]int) {
	height := make([]int, len(covers))
	for range covers {
		for j, lower := range covers {
			for _, i := range lower {
				height[j] = max(height[j], height[i]+1)
			}
		}
	}
	levels = make([][]int, slices.Max(height)+1)
	for j, h := range height {
		levels[h] = append(levels[h], j)
	}
	places = make([]chart.Point, len(covers))
	centre := func(j int) (x float64) {
		for _, i := range covers[j] {
			x += places[i].X / float64(len(covers[j]))
		}
		return x
	}
	for h, level := range levels {
		slices.SortStableFunc(level, func(i, j int) int { return cmp.Compare(centre(i), centre(j)) })
		for at, j := range level {
			places[j] = chart.Point{X: (float64(at) + 0.5) / float64(len(level)), Y: float64(h)}
		}
	}
	return places, levels
}

// labels names the solutions by their entries if those fit side by side, and otherwise by their numbers.
func (l *listing) labels(room float64) []string {
	const characterWidth = 8
	vectors, numbers := make([]string, len(l.Short)), make([]string, len(l.Short))
	fit := l.Unknowns <= unknownsPerPage
	for j, entries := range l.Short {
		vectors[j], numbers[j] = notation.Tuple(entries, len(entries)), strconv.Itoa(j+1)
		fit = fit && float64(characterWidth*utf8.RuneCountInString(vectors[j])) <= room
	}
	if fit {
		return vectors
	}
	return numbers
}

func (l *listing) diagram(width float64) figure.Figure {
	const levelHeight, margins = 56, 48
	places, levels := arrange(l.Covers)
	widest := len(slices.MaxFunc(levels, func(a, b []int) int { return cmp.Compare(len(a), len(b)) }))
	labels, top := l.labels((width-margins)/float64(widest)), float64(len(levels)-1)
	c := chart.Chart{
		Summary: fmt.Sprintf("The order of the %d solutions, on %s.",
			len(places), notation.Count(len(levels), "level", "levels")),
		X: chart.Axis{Max: 1, Hidden: true}, Y: chart.Axis{Min: -0.2, Max: top + 0.2, Hidden: true},
		Height: levelHeight*top + margins,
	}
	for j, lower := range l.Covers {
		for _, i := range lower {
			c.Marks = append(c.Marks, chart.Line{Points: []chart.Point{places[i], places[j]}, Tone: chart.Muted,
				Thin: true, Series: "cover"})
		}
		label := chart.Text{At: places[j], Text: labels[j]}
		switch isAlone := len(levels[int(places[j].Y)]) == 1; {
		case isAlone && places[j].Y == 0 && l.HasLeast:
			label.Text, label.Tone = "▲ "+label.Text, chart.Rising
		case isAlone && places[j].Y == top && l.HasGreatest:
			label.Text, label.Tone = "▼ "+label.Text, chart.Falling
		}
		c.Marks = append(c.Marks, label)
	}
	return figure.Figure{
		ID: "order-diagram", Title: "Their order", Chart: c,
		Caption: ui.Note("A line joins two solutions when the upper is at least the lower in every entry, " +
			"with no solution between them."),
		Table: figure.Table{Head: []string{"No.", "Lies directly above"}, Len: len(places), Row: l.coverRow},
	}
}

func (l *listing) coverRow(j int) []string {
	var lower []string
	for _, i := range l.Covers[j] {
		lower = append(lower, strconv.Itoa(i+1))
	}
	return []string{strconv.Itoa(j + 1), cmp.Or(strings.Join(lower, ", "), "none")}
}
