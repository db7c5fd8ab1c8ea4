package chart

import (
	"math"
	"slices"

	g "maragu.dev/gomponents"
)

// Mark is something drawn in a chart.
type Mark interface {
	// extent gives the points that the axes should cover.
	extent() []Point
	draw(c *canvas) g.Node
}

// Shape is the form of a marker.
type Shape int

// The shapes.
const (
	NoShape Shape = iota
	Up
	Down
	Disc
	Ring
)

// Line joins points. It has a gap at each that is NaN.
type Line struct {
	Points []Point
	Tone   Tone
	// Shape marks the points, as many as there is room for.
	Shape        Shape
	Dashed, Thin bool
	Label        string
	// Series becomes data-series.
	Series string
}

func (l Line) extent() []Point { return l.Points }

func (l Line) draw(c *canvas) g.Node {
	const markerSpacing = 12
	pixels := c.pixels(l.Points)
	var line, markers path
	line.through(pixels...)
	last := Point{math.Inf(1), 0}
	for i, p := range pixels {
		joinsLast := i > 0 && pixels[i-1].finite()
		joinsNext := i+1 < len(pixels) && pixels[i+1].finite()
		switch {
		case !c.holds(p):
		case l.Shape == NoShape && !joinsLast && !joinsNext: // or nothing of it would be seen
			markers.marker(Disc, p, 2.5)
		case math.Hypot(p.X-last.X, p.Y-last.Y) >= markerSpacing:
			markers.marker(l.Shape, p, 4)
			last = p
		}
	}
	ink := c.along(pixels)
	c.obstacles = append(c.obstacles, ink...)
	c.labelLine(l.Label, l.Tone, ink)
	width := 2.0
	if l.Thin {
		width = 1.25
	}
	return g.El("g", l.Tone.attributes(), series(l.Series), line.stroke(width, l.Dashed), markers.fill(1))
}

// Dots marks points without joining them. The label goes by the last.
type Dots struct {
	Points []Point
	Tone   Tone
	Shape  Shape
	// Radius is in pixels, 4 if not set.
	Radius        float64
	Label, Series string
}

func (d Dots) extent() []Point { return d.Points }

func (d Dots) draw(c *canvas) g.Node {
	radius := d.Radius
	if radius == 0 {
		radius = 4
	}
	var markers path
	pixels := slices.DeleteFunc(c.pixels(d.Points), func(p Point) bool { return !c.holds(p) })
	for _, p := range pixels {
		markers.marker(d.Shape, p, radius)
		c.obstacles = append(c.obstacles, p,
			Point{p.X - radius, p.Y}, Point{p.X + radius, p.Y}, Point{p.X, p.Y - radius}, Point{p.X, p.Y + radius})
	}
	if len(pixels) > 0 {
		c.labelNear(d.Label, d.Tone, pixels[len(pixels)-1], radius+3)
	}
	if d.Shape == Ring {
		return g.El("g", d.Tone.attributes(), series(d.Series), g.El("g", paper.attributes(), markers.fill(1)),
			markers.stroke(2, false))
	}
	return g.El("g", d.Tone.attributes(), series(d.Series), markers.fill(1))
}

// Region shades polygons. Its label is drawn only where it fits inside one.
type Region struct {
	Polygons      [][]Point
	Tone          Tone
	Label, Series string
}

// Band is the region between two lines that run the same way.
func Band(lower, upper []Point, tone Tone, label string) Region {
	back := slices.Clone(upper)
	slices.Reverse(back)
	return Region{Polygons: [][]Point{slices.Concat(lower, back)}, Tone: tone, Label: label, Series: "band"}
}

func (r Region) extent() []Point { return slices.Concat(r.Polygons...) }

func (r Region) draw(c *canvas) g.Node {
	var outline path
	polygons := make([][]Point, len(r.Polygons))
	for i, polygon := range r.Polygons {
		polygons[i] = slices.DeleteFunc(c.pixels(polygon), func(p Point) bool { return !p.finite() })
		outline.polygon(polygons[i]...)
	}
	c.labelInside(r.Label, r.Tone, polygons)
	return g.El("g", r.Tone.attributes(), series(r.Series), outline.fill(0.1))
}

// Rule is a dashed upright line across the plot, at x = At. It does not widen the axes.
type Rule struct {
	At     float64
	Tone   Tone
	Series string
}

func (Rule) extent() []Point { return nil }

func (r Rule) draw(c *canvas) g.Node {
	x := c.X.Pixel(r.At)
	if !c.X.Holds(x) {
		return nil
	}
	var line path
	line.through(Point{x, c.Y.From}, Point{x, c.Y.To})
	c.uprights = append(c.uprights, x)
	return g.El("g", r.Tone.attributes(), series(r.Series), line.stroke(1, true))
}

// Text is a label centred on a point, on a patch of the background. It is not moved, and others avoid it.
type Text struct {
	At   Point
	Text string
	Tone Tone
}

func (t Text) extent() []Point { return []Point{t.At} }

func (t Text) draw(c *canvas) g.Node {
	if at := c.pixels([]Point{t.At})[0]; c.holds(at) {
		c.labels = append(c.labels, label{text: t.Text, tone: t.Tone, centres: []Point{at}, rank: fixed})
	}
	return g.Group{} // it is drawn with the labels
}

func series(name string) g.Node { return g.If(name != "", g.Attr("data-series", name)) }
