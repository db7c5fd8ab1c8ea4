package chart

import (
	"strconv"

	g "maragu.dev/gomponents"
)

// path is SVG path data, in pixels.
type path []byte

func (p Point) finite() bool { return finite(p.X) && finite(p.Y) }

// through draws a line, lifting the pen at each point that is not finite.
func (d *path) through(points ...Point) {
	command := byte('M')
	for _, p := range points {
		if !p.finite() {
			command = 'M'
			continue
		}
		*d = appendPixels(append(*d, command), p.X)
		*d = appendPixels(append(*d, ' '), p.Y)
		command = 'L'
	}
}

func (d *path) polygon(points ...Point) {
	if len(points) > 2 {
		d.through(points...)
		*d = append(*d, 'Z')
	}
}

func (d *path) marker(shape Shape, at Point, r float64) {
	switch shape {
	case Up:
		d.polygon(Point{at.X, at.Y - r}, Point{at.X + r, at.Y + 0.8*r}, Point{at.X - r, at.Y + 0.8*r})
	case Down:
		d.polygon(Point{at.X, at.Y + r}, Point{at.X + r, at.Y - 0.8*r}, Point{at.X - r, at.Y - 0.8*r})
	case Disc, Ring:
		d.through(Point{at.X - r, at.Y})
		half := "a" + px(r) + " " + px(r) + " 0 1 0 "
		*d = append(*d, half+px(2*r)+" 0"+half+px(-2*r)+" 0"...)
	case NoShape:
	}
}

func (d *path) stroke(width float64, dashed bool) g.Node {
	return g.If(len(*d) > 0,
		g.El("path", g.Attr("d", string(*d)), g.Attr("fill", "none"), g.Attr("stroke", "currentColor"),
			length("stroke-width", width), g.Attr("stroke-linejoin", "round"),
			g.If(dashed, g.Attr("stroke-dasharray", "4 3"))))
}

func (d *path) fill(opacity float64) g.Node {
	return g.If(len(*d) > 0, g.El("path", g.Attr("d", string(*d)), g.Attr("fill", "currentColor"),
		g.If(opacity < 1, g.Attr("fill-opacity", strconv.FormatFloat(opacity, 'f', -1, 64)))))
}
