package chart

import (
	"math"
	"slices"

	g "maragu.dev/gomponents"
)

// Network draws nodes and the links between them. One layer shades the whole of each node. Of two, the first
// shades its left half and the second its right.
type Network struct {
	Nodes   []Node
	Links   []Link
	Layers  []Layer
	Shading Shading
	// Samples are explained in the key. The colour bar follows them if Shading has text.
	Samples []Sample
	// Rigid keeps the proportions of the nodes' places. Otherwise they are stretched somewhat to fill the chart.
	Rigid bool

	// pointed is the node that is picked out, counted from 1.
	pointed int
}

// Node is a disc. Its place is in any unit, with y upward.
type Node struct {
	At     Point
	Ringed bool
	Label  string
}

// Sample is a node in the key, filled by so many of the last layers.
type Sample struct {
	Filled int
	Ringed bool
	Label  string
}

const (
	// faintestNode is strong enough that a small value is not taken for zero.
	faintestNode = 0.3
	// ringGap is the distance from a node to its ring.
	ringGap = 3
)

// Len implements Spots.
func (n Network) Len() int { return len(n.Nodes) }

// RowLength implements Spots.
func (Network) RowLength() int { return 1 }

// Pointing implements Spots.
func (n Network) Pointing(spot int) Mark {
	n.pointed = spot + 1
	return n
}

// Nearest implements Spots.
func (n Network) Nearest(p Plot, pixel Point) (nearest int) {
	centres := n.centres(p)
	for i, centre := range centres {
		if distance(centre, pixel) < distance(centres[nearest], pixel) {
			nearest = i
		}
	}
	return nearest
}

func distance(p, q Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

func (Network) extent() []Point { return nil }

// centres fits the nodes into the plot, in pixels.
func (n Network) centres(p Plot) []Point {
	const sideRoom, topRoom, mostStretch = 22, 16, 2 // the room is for the nodes themselves, and their labels
	first := n.Nodes[0].At
	low, high := first, first
	for _, node := range n.Nodes {
		low = Point{min(low.X, node.At.X), min(low.Y, node.At.Y)}
		high = Point{max(high.X, node.At.X), max(high.Y, node.At.Y)}
	}
	room := p.above(n.key())
	xScale := (room.width() - 2*sideRoom) / (high.X - low.X)
	yScale := (room.height() - 2*topRoom) / (high.Y - low.Y)
	limit := min(xScale, yScale)
	if !finite(limit) { // all nodes are at one place
		limit = 0
	}
	if !n.Rigid {
		limit *= mostStretch
	}
	centres := make([]Point, len(n.Nodes))
	for i, node := range n.Nodes {
		centres[i].X = room.centre().X + min(xScale, limit)*(node.At.X-(low.X+high.X)/2)
		centres[i].Y = room.centre().Y - min(yScale, limit)*(node.At.Y-(low.Y+high.Y)/2)
	}
	return centres
}

// nodeRadius is a part of the mean distance from a node to the nearest other.
func nodeRadius(centres []Point) float64 {
	const part, least, most = 0.3, 2.5, 11
	mean := 0.0
	for i, p := range centres {
		squared := math.Inf(1)
		for j, q := range centres {
			if d := (p.X-q.X)*(p.X-q.X) + (p.Y-q.Y)*(p.Y-q.Y); j != i && d < squared {
				squared = d
			}
		}
		mean += math.Sqrt(squared) / float64(len(centres))
	}
	return max(least, min(part*mean, most))
}

func (n Network) draw(c *canvas) g.Node {
	centres := n.centres(c.Plot)
	radius := nodeRadius(centres)
	links := n.drawLinks(c, centres, radius)

	floor := c.above(n.key()).bottom
	var discs, rings, cursor path
	for i, node := range n.Nodes {
		discs.marker(Disc, centres[i], radius)
		if node.Ringed {
			rings.marker(Disc, centres[i], ringRadius(radius))
		}
		if node.Label != "" {
			c.labelNode(node.Label, centres[i], radius, floor)
		}
	}
	var fills g.Group
	for k, layer := range n.Layers {
		var shaded shadedPaths
		for i, v := range layer.Values {
			if v > 0 {
				shaded[n.Shading.shade(v)].share(centres[i], radius, k, len(n.Layers))
			}
		}
		fills = append(fills, g.El("g", layer.Tone.attributes(), series(layer.Series), shaded.fill(faintestNode)))
	}
	if n.pointed > 0 {
		cursor.marker(Disc, centres[n.pointed-1], radius+2*ringGap)
	}
	return g.Group{links, drawNodes(discs, rings, fills), c.drawKey(n.key()),
		g.El("g", Ink.attributes(), series("cursor"), cursor.stroke(1.5, true))}
}

// ringRadius draws the ring of a small node closer in.
func ringRadius(radius float64) float64 { return radius + min(ringGap, radius/2) }

// labelNode puts a label beside a node and above a floor, and keeps other labels off the node.
func (c *canvas) labelNode(name string, centre Point, radius, floor float64) {
	reach := ringRadius(radius)
	for _, offset := range []Point{{}, {X: reach}, {X: -reach}, {Y: reach}, {Y: -reach}} {
		c.obstacles = append(c.obstacles, Point{centre.X + offset.X, centre.Y + offset.Y})
	}
	const corners = 4 // the first of the places around a point, which can be closer in to a disc
	places := slices.Concat(around(name, centre, reach+2)[corners:], around(name, centre, 0.6*reach)[:corners])
	places = slices.DeleteFunc(places, func(p Point) bool { return p.Y+lineHeight/2 > floor+4 })
	c.labels = append(c.labels, label{text: name, tone: Ink, centres: places, rank: beside})
}

func drawNodes(discs, rings path, fills g.Node) g.Node {
	return g.Group{
		g.El("g", paper.attributes(), discs.fill(1)), fills,
		g.El("g", Muted.attributes(), discs.stroke(0.8, false)),
		g.El("g", Ink.attributes(), series("rings"), rings.stroke(1.2, false)),
	}
}

// share adds the part of a disc that belongs to layer k: all of it if there is one layer, and otherwise a half.
func (d *path) share(centre Point, radius float64, k, layers int) {
	if layers == 1 {
		d.marker(Disc, centre, radius)
		return
	}
	d.through(Point{centre.X, centre.Y - radius})
	clockwise := [...]string{"0", "1"}[k]
	*d = append(*d, "a"+px(radius)+" "+px(radius)+" 0 0 "+clockwise+" 0 "+px(2*radius)+"Z"...)
}

func (n Network) key() (key []keyEntry) {
	const radius, textFrom = 5, 20
	for _, sample := range n.Samples {
		key = append(key, keyEntry{textFrom + textWidth(sample.Label), func(at Point) g.Node {
			centre := Point{at.X + radius + ringGap, at.Y}
			var disc, ring path
			disc.marker(Disc, centre, radius)
			if sample.Ringed {
				ring.marker(Disc, centre, ringRadius(radius))
			}
			var fills g.Group
			for k := len(n.Layers) - sample.Filled; k < len(n.Layers); k++ {
				var part path
				part.share(centre, radius, k, len(n.Layers))
				fills = append(fills, g.El("g", n.Layers[k].Tone.attributes(), part.fill(1)))
			}
			return g.Group{drawNodes(disc, ring, fills), caption(at, textFrom, "start", sample.Label)}
		}})
	}
	if n.Shading.HighText != "" {
		key = append(key, n.Shading.key(n.Layers, faintestNode))
	}
	return key
}
