package plane

import (
	"math"
	"slices"

	"example.com/mtensor/app/internal/view/chart"
)

// cells is the number of cells on each side of the grid. Points in this file are measured in cells.
const cells = 40

// field is the sign of a function, kept at the corners of the cells and known everywhere.
type field struct {
	sign    func(chart.Point) int
	corners [cells + 1][cells + 1]int8
}

func newField(sign func(chart.Point) int) *field {
	f := &field{sign: sign}
	for i := range f.corners {
		for j := range f.corners[i] {
			f.corners[i][j] = int8(sign(chart.Point{X: float64(i), Y: float64(j)}))
		}
	}
	return f
}

// holds reports whether the function is zero at a point, or has the given sign.
func (f *field) holds(p chart.Point, sign int) bool {
	if i, j := int(p.X), int(p.Y); p == (chart.Point{X: float64(i), Y: float64(j)}) {
		return int(f.corners[i][j])*sign >= 0
	}
	return f.sign(p)*sign >= 0
}

// clip returns the part of a small polygon in which the function has the given sign (Sutherland–Hodgman).
func (f *field) clip(polygon []chart.Point, sign int) (part []chart.Point) {
	for k, p := range polygon {
		q := polygon[(k+1)%len(polygon)]
		switch hasP, hasQ := f.holds(p, sign), f.holds(q, sign); {
		case hasP && hasQ:
			part = append(part, p)
		case hasP:
			part = append(part, p, f.crossing(p, q, sign))
		case hasQ:
			part = append(part, f.crossing(q, p, sign))
		}
	}
	return part
}

// crossing bisects an edge. The cells on its two sides get the very same point.
func (f *field) crossing(in, out chart.Point, sign int) (middle chart.Point) {
	const halvings = 10 // to well within a pixel
	for range halvings {
		middle = chart.Point{X: (in.X + out.X) / 2, Y: (in.Y + out.Y) / 2}
		if f.holds(middle, sign) {
			in = middle
		} else {
			out = middle
		}
	}
	return middle
}

type edge struct{ from, to chart.Point }

// outline returns the edges of the set in which every field has the given sign: those of its part in each cell,
// less the ones that two cells share.
func outline(sign int, fields ...*field) []edge {
	var edges []edge
	open := map[edge]bool{}
	for cell := range cells * cells {
		x, y := float64(cell/cells), float64(cell%cells)
		polygon := []chart.Point{{X: x, Y: y}, {X: x + 1, Y: y}, {X: x + 1, Y: y + 1}, {X: x, Y: y + 1}}
		for _, f := range fields {
			polygon = f.clip(polygon, sign)
		}
		for k, p := range polygon {
			q := polygon[(k+1)%len(polygon)]
			if back := (edge{q, p}); open[back] {
				delete(open, back)
			} else if p != q {
				open[edge{p, q}] = true
				edges = append(edges, edge{p, q})
			}
		}
	}
	return slices.DeleteFunc(edges, func(e edge) bool { return !open[e] })
}

// region returns the polygons in which every field has the given sign.
func region(sign int, fields ...*field) [][]chart.Point { return join(outline(sign, fields...)) }

// curve returns the lines along which a field changes its sign.
func curve(f *field) [][]chart.Point {
	onFrame := func(u, v float64) bool { return u == v && (u == 0 || u == cells) }
	alongFrame := func(e edge) bool { return onFrame(e.from.X, e.to.X) || onFrame(e.from.Y, e.to.Y) }
	return join(slices.DeleteFunc(outline(1, f), alongFrame))
}

// join links edges into lines: first those with two ends, and then the closed ones.
func join(edges []edge) (lines [][]chart.Point) {
	next, entered := map[chart.Point][]chart.Point{}, map[chart.Point]bool{}
	for _, e := range edges {
		next[e.from] = append(next[e.from], e.to)
		entered[e.to] = true
	}
	for _, closed := range []bool{false, true} {
		for _, e := range edges {
			if entered[e.from] != closed || len(next[e.from]) == 0 {
				continue
			}
			line := []chart.Point{e.from}
			for p := e.from; len(next[p]) > 0; p = line[len(line)-1] {
				line = append(line, next[p][0])
				next[p] = next[p][1:]
			}
			lines = append(lines, simplify(line))
		}
	}
	return lines
}

// simplify drops the points that add nothing to be seen (Douglas–Peucker).
func simplify(line []chart.Point) []chart.Point {
	const unseen = 0.02 // of a cell
	first, last := line[0], line[len(line)-1]
	dx, dy := last.X-first.X, last.Y-first.Y
	farthest, distance := 0, unseen
	for k, p := range line {
		// The nearest point of the chord. That of a closed line has no length.
		projection := ((p.X-first.X)*dx + (p.Y-first.Y)*dy) / max(dx*dx+dy*dy, 1e-18)
		along := max(0, min(1, projection))
		if d := math.Hypot(first.X+along*dx-p.X, first.Y+along*dy-p.Y); d > distance {
			farthest, distance = k, d
		}
	}
	if farthest == 0 {
		return []chart.Point{first, last}
	}
	return append(simplify(line[:farthest+1]), simplify(line[farthest:])[1:]...)
}
