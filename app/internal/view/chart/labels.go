package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
)

// canvas collects, while marks are drawn, their labels and the ink that labels should avoid. It works in pixels.
type canvas struct {
	Plot
	obstacles []Point
	labels    []label
	// uprights are the places of the rules. A label is drawn over one and not moved away, or it would jump about
	// as the cursor passes.
	uprights []float64
}

type label struct {
	text string
	tone Tone
	// centres are the places that would do, best first.
	centres []Point
	rank    rank
	// patched gives the label a patch of background, since it lies on ink.
	patched bool
}

// rank is the order in which labels choose their places.
type rank int

const (
	fixed    rank = iota // at its one place, whatever is there
	inGutter             // to the right of the plot
	beside               // next to its mark, over ink if it must
	optional             // left out unless a place is free of ink
)

type box struct{ left, top, right, bottom float64 }

func (l label) boxAt(centre Point) box {
	half := textWidth(l.text) / 2
	return box{centre.X - half, centre.Y - lineHeight/2, centre.X + half, centre.Y + lineHeight/2}
}

func (b box) meets(c box) bool {
	const slack = 0.01
	return b.left < c.right-slack && c.left < b.right-slack && b.top < c.bottom-slack && c.top < b.bottom-slack
}

// textWidth estimates, generously, the width of text in a sans-serif face.
func textWidth(s string) (width float64) {
	const narrow, script, broad, usual = 0.37, 0.42, 0.88, 0.64 // empirical, as parts of the font's size
	for _, r := range s {
		switch {
		case strings.ContainsRune(" .,:;()iljtfr", r):
			width += narrow
		case '₀' <= r && r <= '₉', '⁰' <= r && r <= '⁻':
			width += script
		case r >= utf8.RuneSelf, r == 'm', r == 'w':
			width += broad
		default:
			width += usual
		}
	}
	return width * fontSize
}

func (c *canvas) pixels(points []Point) []Point {
	pixels := make([]Point, len(points))
	for i, p := range points {
		pixels[i] = Point{c.X.Pixel(p.X), c.Y.Pixel(p.Y)}
	}
	return pixels
}

func (c *canvas) holds(p Point) bool { return c.X.Holds(p.X) && c.Y.Holds(p.Y) }

// along returns points a few pixels apart on the visible part of a line.
func (c *canvas) along(line []Point) (points []Point) {
	const spacing, mostParts = 6, 200
	isNew := func(p Point) bool {
		if len(points) == 0 {
			return true
		}
		last := points[len(points)-1]
		return math.Abs(p.X-last.X)+math.Abs(p.Y-last.Y) >= spacing/2
	}
	add := func(p Point) {
		if c.holds(p) && isNew(p) {
			points = append(points, p)
		}
	}
	for i, p := range line {
		if i > 0 && line[i-1].finite() && p.finite() {
			q := line[i-1]
			parts := min(math.Ceil(math.Hypot(p.X-q.X, p.Y-q.Y)/spacing), mostParts)
			for k := 1.0; k < parts; k++ {
				add(Point{q.X + (p.X-q.X)*k/parts, q.Y + (p.Y-q.Y)*k/parts})
			}
		}
		add(p)
	}
	return points
}

// around returns the centres at which text would sit next to a point.
func around(text string, p Point, gap float64) []Point {
	dx, dy := textWidth(text)/2+gap, lineHeight/2+gap
	return []Point{
		{p.X + dx, p.Y - dy}, {p.X - dx, p.Y - dy}, {p.X - dx, p.Y + dy}, {p.X + dx, p.Y + dy},
		{p.X, p.Y - dy}, {p.X, p.Y + dy}, {p.X + dx, p.Y}, {p.X - dx, p.Y},
	}
}

func (c *canvas) labelNear(text string, tone Tone, p Point, gap float64) {
	if text != "" {
		c.labels = append(c.labels, label{text: text, tone: tone, centres: around(text, p, gap), rank: beside})
	}
}

// labelLine offers the gutter, or else places beside the points along a line, from its end back.
func (c *canvas) labelLine(text string, tone Tone, points []Point) {
	if text == "" || len(points) == 0 {
		return
	}
	if end := points[len(points)-1]; c.gutter && end.X > c.X.To-8 {
		centre := Point{c.X.To + 10 + textWidth(text)/2, end.Y}
		c.labels = append(c.labels, label{text: text, tone: tone, centres: []Point{centre}, rank: inGutter})
		return
	}
	var centres []Point
	for i := len(points) - 1; i >= 0; i -= 1 + len(points)/10 {
		centres = append(centres, around(text, points[i], 4)...)
	}
	c.labels = append(c.labels, label{text: text, tone: tone, centres: centres, rank: beside})
}

// labelInside offers the middle of each upright slice through the polygons that is tall enough, from the centre out.
func (c *canvas) labelInside(text string, tone Tone, polygons [][]Point) {
	if text == "" {
		return
	}
	l := label{text: text, tone: tone, rank: optional}
	for _, t := range []float64{0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.9, 0.1} {
		x := c.X.From + t*(c.X.To-c.X.From)
		for _, polygon := range polygons {
			top, bottom := c.Y.To, c.Y.From
			for _, dx := range []float64{-0.5, 0, 0.5} {
				from, to := crossing(polygon, x+dx*textWidth(text))
				top, bottom = max(top, from), min(bottom, to)
			}
			for _, dy := range []float64{0, -lineHeight, lineHeight} { // the middle may be on a grid line
				if bottom-top >= lineHeight+8+2*math.Abs(dy) {
					l.centres = append(l.centres, Point{x, (top+bottom)/2 + dy})
				}
			}
		}
	}
	c.labels = append(c.labels, l)
}

// crossing returns the first stretch of the upright line at x that lies in a polygon, or an empty one.
func crossing(polygon []Point, x float64) (top, bottom float64) {
	var ys []float64
	for i, p := range polygon {
		if q := polygon[(i+1)%len(polygon)]; (p.X <= x) != (q.X <= x) {
			ys = append(ys, p.Y+(q.Y-p.Y)*(x-p.X)/(q.X-p.X))
		}
	}
	if len(ys) < 2 {
		return math.Inf(1), math.Inf(-1)
	}
	slices.Sort(ys)
	return ys[0], ys[1]
}

// spreadGutter moves the labels in the gutter apart, keeping their order.
func (c *canvas) spreadGutter() {
	var column []*Point
	for _, l := range c.labels {
		if l.rank == inGutter {
			column = append(column, &l.centres[0])
		}
	}
	slices.SortStableFunc(column, func(p, q *Point) int { return cmp.Compare(p.Y, q.Y) })
	for i := 1; i < len(column); i++ {
		column[i].Y = max(column[i].Y, column[i-1].Y+lineHeight)
	}
	floor := c.Y.From
	for _, p := range slices.Backward(column) {
		p.Y = min(p.Y, floor)
		floor = p.Y - lineHeight
	}
}

// place gives a label the centre that covers the least ink, among those that are in the chart and clear of other text.
// A grid line through it counts for less than any other ink.
func (c *canvas) place(l label, taken []box) (best label, found bool) {
	least := math.MaxInt
	for _, centre := range l.centres {
		b := l.boxAt(centre)
		mayMove := l.rank >= beside
		if mayMove && (c.sticksOut(b) || slices.ContainsFunc(taken, b.meets)) {
			continue
		}
		ink := c.inkIn(b)
		if ink > 0 && l.rank == optional {
			continue
		}
		cost := 2 * ink
		if c.onGridLine(centre) {
			cost++
		}
		if cost < least {
			best, found, least = l, true, cost
			best.centres = []Point{centre}
			best.patched = ink > 0 || l.rank == fixed
		}
		if least == 0 {
			break
		}
	}
	return best, found
}

func (c *canvas) sticksOut(b box) bool {
	return b.left < c.X.From || b.right > c.chart.Width || b.top < 0 || b.bottom > c.Y.From
}

func (c *canvas) onGridLine(centre Point) bool {
	return slices.ContainsFunc(c.Y.ticks, func(t tick) bool {
		return math.Abs(c.Y.Pixel(t.value)-centre.Y) < fontSize/2
	})
}

func (c *canvas) inkIn(b box) (points int) {
	for _, p := range c.obstacles {
		if b.left-2 < p.X && p.X < b.right+2 && b.top-2 < p.Y && p.Y < b.bottom+2 {
			points++
		}
	}
	return points
}

// placeLabels returns the labels that have room, each with the one centre that it takes.
func (c *canvas) placeLabels() (placed []label) {
	c.spreadGutter()
	slices.SortStableFunc(c.labels, func(l, m label) int { return cmp.Compare(l.rank, m.rank) })
	taken := []box{{right: textWidth(c.chart.Y.Title) + 8, bottom: lineHeight + 2}}
	for _, l := range c.labels {
		if l, found := c.place(l, taken); found {
			placed, taken = append(placed, l), append(taken, l.boxAt(l.centres[0]))
		}
	}
	return placed
}

func (c *canvas) drawLabels() (nodes g.Group) {
	for _, l := range c.placeLabels() {
		centre := l.centres[0]
		b := l.boxAt(centre)
		onRule := slices.ContainsFunc(c.uprights, func(x float64) bool { return b.left < x && x < b.right })
		if l.patched || l.rank == beside && onRule {
			var patch path
			left, right := b.left, b.right
			if l.rank == fixed { // leave a gap before the lines that run into it
				left, right = left-4, right+4
			}
			patch.polygon(Point{left, b.top}, Point{right, b.top}, Point{right, b.bottom}, Point{left, b.bottom})
			nodes = append(nodes, g.El("g", paper.attributes(), patch.fill(1)))
		}
		at, anchor := Point{centre.X, centre.Y + 4.5}, "middle"
		if l.rank == inGutter {
			at.X, anchor = b.left, "start"
		}
		nodes = append(nodes, text(at, anchor, l.tone.attributes(), g.Attr("fill", "currentColor"), g.Text(l.text)))
	}
	return nodes
}
