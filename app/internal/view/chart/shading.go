package chart

import (
	"math"

	g "maragu.dev/gomponents"
)

// Spots is a mark that fills a chart with hidden axes, and has places at which values can be read.
type Spots interface {
	Mark
	// Len is the number of spots. RowLength is the step from a spot to the one below it.
	Len() int
	RowLength() int
	// Nearest returns the spot that is nearest to a pixel.
	Nearest(p Plot, pixel Point) int
	// Pointing returns the mark with one spot picked out.
	Pointing(spot int) Mark
}

// Layer is a nonnegative value for each spot.
type Layer struct {
	Values        []float64
	Tone          Tone
	Label, Series string
}

// Shading shows a value by the strength of a tone. Zero is left blank.
type Shading struct {
	Low, High float64
	// The key shows these as they are.
	Title, LowText, HighText string
}

// shades is the number of strengths. Spots of one strength share a path, which keeps the markup short.
const shades = 16

// shade returns the strength of a positive value, from 0 to shades − 1.
func (s Shading) shade(v float64) int {
	part := (v - s.Low) / (s.High - s.Low)
	if math.IsNaN(part) { // all values are the same
		part = 0.5
	}
	return int(math.Round(max(0, min(part, 1)) * (shades - 1)))
}

// shadedPaths has a path for each strength.
type shadedPaths [shades]path

// fill paints the paths, with opacities that rise from faintest to 1.
func (s *shadedPaths) fill(faintest float64) (nodes g.Group) {
	for shade := range s {
		opacity := faintest + (1-faintest)*float64(shade)/(shades-1)
		nodes = append(nodes, s[shade].fill(math.Round(100*opacity)/100))
	}
	return nodes
}

// crisp keeps seams from showing between rectangles that touch.
func crisp() g.Node { return g.Attr("shape-rendering", "crispEdges") }

// keyEntry is a part of the key under a picture. Draw is given the middle of its left edge.
type keyEntry struct {
	width float64
	draw  func(at Point) g.Node
}

// key is the colour bar, with a strip for each layer.
func (s Shading) key(layers []Layer, faintest float64) keyEntry {
	const step, height, gap = 5, 10, 6
	before := s.LowText
	if s.Title != "" {
		before = s.Title + ": " + before
	}
	barFrom := textWidth(before) + gap
	barTo := barFrom + shades*step
	return keyEntry{barTo + gap + textWidth(s.HighText), func(at Point) g.Node {
		nodes := g.Group{caption(at, barFrom-gap, "end", before), caption(at, barTo+gap, "start", s.HighText)}
		strip := height / float64(len(layers))
		for k, layer := range layers {
			var bar shadedPaths
			top := at.Y - height/2 + float64(k)*strip
			for shade := range bar {
				left := at.X + barFrom + float64(shade*step)
				bar[shade].rectangle(box{left, top, left + step, top + strip})
			}
			nodes = append(nodes, g.El("g", layer.Tone.attributes(), crisp(), bar.fill(faintest)))
		}
		return nodes
	}}
}

// caption is quiet text, level with a point and so far to its right.
func caption(at Point, right float64, anchor, words string) g.Node {
	return g.El("g", Muted.attributes(), text(Point{at.X + right, at.Y + 4.5}, anchor, g.Text(words)))
}

const keyGap, keyLineHeight = 14, 20

// keyLines breaks a key into lines that fit a plot, and returns their widths too.
func (p Plot) keyLines(key []keyEntry) (lines [][]keyEntry, widths []float64) {
	for _, entry := range key {
		last := len(lines) - 1
		if last < 0 || widths[last]+keyGap+entry.width > p.X.To-p.X.From {
			lines, widths = append(lines, []keyEntry{entry}), append(widths, entry.width)
			continue
		}
		lines[last] = append(lines[last], entry)
		widths[last] += keyGap + entry.width
	}
	return lines, widths
}

// above returns the part of a plot that its key leaves free.
func (p Plot) above(key []keyEntry) box {
	lines, _ := p.keyLines(key)
	return box{p.X.From, p.Y.To, p.X.To, p.Y.From - float64(len(lines))*keyLineHeight}
}

// drawKey centres a key at the foot of a plot.
func (p Plot) drawKey(key []keyEntry) g.Node {
	var nodes g.Group
	lines, widths := p.keyLines(key)
	top := p.above(key).bottom + 6
	for k, line := range lines {
		at := Point{max(p.X.From, (p.X.From+p.X.To-widths[k])/2), top + (float64(k)+0.5)*keyLineHeight}
		for _, entry := range line {
			nodes = append(nodes, entry.draw(at))
			at.X += entry.width + keyGap
		}
	}
	return g.El("g", series("key"), nodes)
}

func (b box) width() float64  { return b.right - b.left }
func (b box) height() float64 { return b.bottom - b.top }
func (b box) centre() Point   { return Point{(b.left + b.right) / 2, (b.top + b.bottom) / 2} }

func (d *path) rectangle(b box) {
	d.through(Point{b.left, b.top})
	*d = appendPixels(append(*d, 'H'), b.right)
	*d = appendPixels(append(*d, 'V'), b.bottom)
	*d = appendPixels(append(*d, 'H'), b.left)
	*d = append(*d, 'Z')
}
