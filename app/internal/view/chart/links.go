package chart

import (
	"cmp"
	"math"
	"slices"

	g "maragu.dev/gomponents"
)

// Link joins two or more nodes of a Network, by a line from each to their centre.
type Link struct {
	Ends []End
	// Patch shades the area between the nodes instead.
	Patch bool
}

// End is where a link meets a node.
type End struct {
	Node          int
	Arrow, Dashed bool
}

// strokes collects the links that are drawn in one tone.
type strokes struct{ solid, dashed, filled path }

func (s *strokes) draw(tone Tone, width, opacity float64) g.Node {
	return g.El("g", tone.attributes(), g.If(opacity < 1, length("opacity", opacity)),
		s.solid.stroke(width, false), s.dashed.stroke(width, true), s.filled.fill(1))
}

// drawLinks draws the links of a network whose nodes have these centres and this radius, in pixels.
// Those of the node that is picked out are stronger.
func (n Network) drawLinks(c *canvas, centres []Point, radius float64) g.Node {
	const manyLinks = 100
	var patches g.Group
	var usual, strong strokes
	for _, link := range n.Links {
		pointed := slices.ContainsFunc(link.Ends, func(e End) bool { return e.Node+1 == n.pointed })
		switch {
		case link.Patch:
			patches = append(patches, link.patch(centres, radius, len(patches), pointed))
		case pointed:
			n.addLink(c, &strong, link, centres, radius)
		default:
			n.addLink(c, &usual, link, centres, radius)
		}
	}
	width, opacity := 1.25, 1.0
	if len(n.Links) > manyLinks {
		width, opacity = 0.7, 0.4
	}
	return g.El("g", series("links"), patches, usual.draw(Muted, width, opacity), strong.draw(Ink, 1.75, 1))
}

func (l Link) centre(centres []Point) (centre Point) {
	for _, end := range l.Ends {
		centre.X += centres[end.Node].X / float64(len(l.Ends))
		centre.Y += centres[end.Node].Y / float64(len(l.Ends))
	}
	return centre
}

func (n Network) addLink(c *canvas, s *strokes, link Link, centres []Point, radius float64) {
	centre := link.centre(centres)
	head := 2 + radius/2
	if len(link.Ends) > 2 {
		s.filled.marker(Disc, centre, head/2.5)
	}
	for _, end := range link.Ends {
		node := centres[end.Node]
		span, reach := distance(centre, node), radius
		if n.Nodes[end.Node].Ringed {
			reach = ringRadius(radius)
		}
		if span <= reach {
			continue
		}
		// from returns the point so far from the node toward the centre, and so far to one side.
		along := Point{(centre.X - node.X) / span, (centre.Y - node.Y) / span}
		from := func(forward, aside float64) Point {
			return Point{node.X + forward*along.X - aside*along.Y, node.Y + forward*along.Y + aside*along.X}
		}
		line := &s.solid
		if end.Dashed {
			line = &s.dashed
		}
		line.through(centre, from(reach, 0))
		if end.Arrow {
			s.filled.polygon(from(reach, 0), from(reach+1.3*head, head/2), from(reach+1.3*head, -head/2))
		}
		if n.Nodes[end.Node].Label != "" {
			c.obstacles = append(c.obstacles, c.along([]Point{centre, node})...)
		}
	}
}

// patch is the polygon of a link's nodes, widened by a round stroke. Patches take the other tones in turn.
func (l Link) patch(centres []Point, radius float64, turn int, strong bool) g.Node {
	centre := l.centre(centres)
	angle := func(node int) float64 { return math.Atan2(centres[node].Y-centre.Y, centres[node].X-centre.X) }
	var nodes []int
	for _, end := range l.Ends {
		nodes = append(nodes, end.Node)
	}
	slices.SortFunc(nodes, func(i, j int) int { return cmp.Compare(angle(i), angle(j)) })
	var corners []Point
	for _, node := range nodes {
		corners = append(corners, centres[node])
	}
	var outline path
	outline.polygon(corners...)
	opacity := "0.16"
	if strong {
		opacity = "0.35"
	}
	tones := [...]Tone{Other1, Other2, Other3, Other4}
	return g.El("g", tones[turn%len(tones)].attributes(), series("hyperedge"), g.Attr("opacity", opacity),
		outline.fill(1), outline.stroke(3.6*radius, false))
}
