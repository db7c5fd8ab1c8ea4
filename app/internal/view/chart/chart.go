// Package chart draws marks on two axes as SVG, at a given size in pixels so that text is never scaled.
// The markup carries its own light colours and stands alone as a file; on the page, the tone classes restyle it.
package chart

import (
	"strconv"

	g "maragu.dev/gomponents"
)

// Chart is a description of a drawing.
type Chart struct {
	// Name becomes data-chart. Summary is the text alternative.
	Name, Summary string
	Width, Height float64
	X, Y          Axis
	// Marks are painted in order, and their labels above them all.
	Marks []Mark
	// Gutter puts the labels of lines to the right of the plot, if the chart is wide enough to spare the room.
	Gutter bool
}

// Point is a place in the units of the axes.
type Point struct{ X, Y float64 }

// Tone is the role of a colour.
type Tone int

// The tones. Rising and Falling are kept for the two sequences and their limits; Others tell further series apart.
const (
	Ink Tone = iota
	Muted
	Rising
	Falling
	Other1
	Other2
	Other3
	Other4
	grid
	paper
)

func (t Tone) attributes() g.Node {
	names := [...]string{"ink", "muted", "rising", "falling", "other1", "other2", "other3", "other4", "grid", "paper"}
	light := [...]string{"#1c1917", "#57534e", "#1d4ed8", "#c2410c", "#0f766e", "#7e22ce", "#a16207", "#be185d",
		"#e7e5e4", "#ffffff"}
	return g.Group{g.Attr("class", "tone-"+names[t]), g.Attr("color", light[t])}
}

const (
	fontSize   = 13
	lineHeight = 16
	// gutterFrom is the least width at which a chart has a gutter.
	gutterFrom = 520
	// margin is the space around the plot. Ticks are about so many pixels apart on each axis.
	margin, xTickSpacing, yTickSpacing = 12.0, 64, 48
)

// Plot is a chart that has been laid out. Its scales convert between values and pixels.
type Plot struct {
	X, Y   Scale
	chart  Chart
	gutter bool
}

// Layout fits the scales to the marks, and the margins to the text.
func (c Chart) Layout() Plot {
	var xs, ys []float64
	labelWidth := 0.0
	for _, m := range c.Marks {
		for _, p := range m.extent() {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
		if line, ok := m.(Line); ok {
			labelWidth = max(labelWidth, textWidth(line.Label))
		}
	}
	p := Plot{chart: c, gutter: c.Gutter && c.Width >= gutterFrom && labelWidth < c.Width/4}

	top, bottom := margin, c.Height-margin
	if c.Y.Title != "" {
		top += lineHeight + 4
	}
	if !c.X.Hidden {
		bottom -= lineHeight
	}
	if c.X.Title != "" {
		bottom -= lineHeight
	}
	p.Y = newScale(c.Y, ys, max(2, int((bottom-top)/yTickSpacing)))
	p.Y.From, p.Y.To = bottom, top

	left, right := widest(p.Y.ticks)+margin, c.Width-margin
	if p.gutter {
		right -= labelWidth + 4
	}
	// Take fewer ticks until their labels no longer touch.
	for count := max(2, int((right-left)/xTickSpacing)); ; count-- {
		p.X = newScale(c.X, xs, count)
		half := widest(p.X.ticks) / 2
		p.X.From, p.X.To = max(left, half), min(right, c.Width-half-1)
		if count == 1 || p.X.labelsFit() {
			return p
		}
	}
}

// labelsFit reports whether the labels of the ticks have room side by side.
func (s Scale) labelsFit() bool {
	const gap = 10
	if len(s.ticks) < 2 {
		return true
	}
	return s.Pixel(s.ticks[1].value)-s.Pixel(s.ticks[0].value) > widest(s.ticks)+gap
}

func widest(ticks []tick) (width float64) {
	for _, t := range ticks {
		width = max(width, t.width())
	}
	return width
}

// SVG draws the chart.
func (p Plot) SVG() g.Node {
	c := p.chart
	canvas := &canvas{Plot: p}
	marks := g.Map(c.Marks, func(m Mark) g.Node { return m.draw(canvas) })
	return g.El("svg", g.Attr("xmlns", "http://www.w3.org/2000/svg"), g.If(c.Name != "", g.Attr("data-chart", c.Name)),
		g.Attr("role", "img"), g.Attr("aria-label", c.Summary),
		length("width", c.Width), length("height", c.Height), g.Attr("viewBox", "0 0 "+px(c.Width)+" "+px(c.Height)),
		g.Attr("font-family", "system-ui, sans-serif"), length("font-size", fontSize), g.Attr("fill", "currentColor"),
		g.El("rect", paper.attributes(), length("width", c.Width), length("height", c.Height)),
		p.axes(), p.clipped(marks), g.El("g", canvas.drawLabels()))
}

// clipped cuts marks off just outside the plot, leaving room for a marker on its edge.
func (p Plot) clipped(marks g.Node) g.Node {
	const room = 9
	x, y, w, h := p.X.From-room, p.Y.To-room, p.X.To-p.X.From+2*room, p.Y.From-p.Y.To+2*room
	return g.El("svg", length("x", x), length("y", y), length("width", w), length("height", h),
		g.Attr("viewBox", px(x)+" "+px(y)+" "+px(w)+" "+px(h)), marks)
}

func (p Plot) axes() g.Node {
	var lines path
	var texts g.Group
	for _, t := range p.Y.ticks {
		y := p.Y.Pixel(t.value)
		lines.through(Point{p.X.From, y}, Point{p.X.To, y})
		texts = append(texts, t.draw(Point{p.X.From - 10, y + 4}, "end"))
	}
	if len(p.X.ticks) > 0 {
		lines.through(Point{p.X.From, p.Y.From}, Point{p.X.To, p.Y.From})
	}
	for _, t := range p.X.ticks {
		x := p.X.Pixel(t.value)
		lines.through(Point{x, p.Y.From}, Point{x, p.Y.From + 5})
		texts = append(texts, t.draw(Point{x, p.Y.From + lineHeight + 5}, "middle"))
	}
	if title := p.chart.X.Title; title != "" {
		texts = append(texts, text(Point{(p.X.From + p.X.To) / 2, p.chart.Height - 5}, "middle", g.Text(title)))
	}
	if title := p.chart.Y.Title; title != "" {
		texts = append(texts, text(Point{1, fontSize + 1}, "start", g.Text(title)))
	}
	return g.Group{g.El("g", grid.attributes(), lines.stroke(1, false)), g.El("g", Muted.attributes(), texts)}
}

func (t tick) draw(at Point, anchor string) g.Node {
	return text(at, anchor, g.Text(t.text),
		g.If(t.power != "", g.El("tspan", length("dy", -5), length("font-size", 0.8*fontSize), g.Text(t.power))))
}

func text(at Point, anchor string, content ...g.Node) g.Node {
	return g.El("text", length("x", at.X), length("y", at.Y), g.Attr("text-anchor", anchor), g.Group(content))
}

func length(name string, v float64) g.Node { return g.Attr(name, px(v)) }

func px(v float64) string { return string(appendPixels(nil, v)) }

// appendPixels writes tenths of a pixel by integer arithmetic, which is several times faster than formatting a float.
func appendPixels(dst []byte, v float64) []byte {
	if v < 0 {
		dst, v = append(dst, '-'), -v
	}
	tenths := int64(v*10 + 0.5)
	dst = strconv.AppendInt(dst, tenths/10, 10)
	if tenths%10 != 0 {
		dst = append(dst, '.', byte('0'+tenths%10))
	}
	return dst
}
