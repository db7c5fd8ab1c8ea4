package pictures

import (
	"math"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
)

const (
	// mostPatches is the most hyperedges that are drawn as patches. More would hide each other.
	mostPatches = 40
	// A node has its name beside it if there are at least so many pixels of width for each.
	widthForName = 20
)

func (z zeros) String() string {
	return [...]string{inNone: "never zero", inSome: "zero in some solutions", inAll: "zero in all solutions"}[z]
}

func (v view) network(width float64) figure.Figure {
	net := v.Network
	mark := chart.Network{Layers: v.layers, Shading: v.shading(), Links: v.links(), Rigid: net.Placed}
	for i := range v.Unknowns {
		node := chart.Node{At: chart.Point{X: net.X[i], Y: net.Y[i]}, Ringed: net.B[i] > 0}
		if float64(v.Unknowns)*widthForName <= width {
			node.Label = v.Name(i)
		}
		mark.Nodes = append(mark.Nodes, node)
	}
	if len(v.layers) == 0 && !slices.Contains(net.Zeros, notKnown) {
		mark.Layers, mark.Shading = net.zeroLayers(), chart.Shading{High: 1}
	}
	mark.Samples = v.samples(len(mark.Layers))

	const base, perRoot, highest = 110, 65, 420 // empirical, in pixels
	height := min(base+perRoot*math.Sqrt(float64(v.Unknowns)), highest)
	summary := "The network of " + notation.Count(v.Unknowns, "unknown", "unknowns") + "." + v.zeroLists()
	return figure.Figure{Title: "Which unknown feeds which", Spots: mark, Chart: unscaled(summary, height),
		Caption: ui.Note(v.explain(mark))}
}

// zeroLayers fill the nodes as the extremes would, for a problem that has solutions but no extremes.
func (net *network) zeroLayers() []chart.Layer {
	left, right := make([]float64, len(net.Zeros)), make([]float64, len(net.Zeros))
	for i, where := range net.Zeros {
		if where == inNone {
			left[i] = 1
		}
		if where != inAll {
			right[i] = 1
		}
	}
	return []chart.Layer{{Values: left, Tone: chart.Muted}, {Values: right, Tone: chart.Muted}}
}

// samples is the key to the kinds of node that occur.
func (v view) samples(layers int) (samples []chart.Sample) {
	net := v.Network
	if slices.Max(net.B) > 0 {
		samples = append(samples, chart.Sample{Ringed: true, Label: "b > 0"})
	}
	bothOrNeither := (len(v.Min) > 0) == (len(v.Max) > 0)
	if v.step != nil || !bothOrNeither || !slices.ContainsFunc(net.Zeros, zeros.occurs) {
		return samples
	}
	for _, kind := range []struct {
		zeros
		chart.Sample
	}{
		{inAll, chart.Sample{Label: "always 0"}},
		{inSome, chart.Sample{Filled: 1, Label: "0 in some solutions"}},
		{inNone, chart.Sample{Filled: layers, Label: "never 0"}},
	} {
		if slices.Contains(net.Zeros, kind.zeros) {
			samples = append(samples, kind.Sample)
		}
	}
	return samples
}

// occurs reports whether some solution is known to have the zero.
func (z zeros) occurs() bool { return z == inSome || z == inAll }

// links gives no arrows to a link that feeds all its unknowns alike. It dashes a link where that explains a zero.
func (v view) links() (links []chart.Link) {
	hyperedges := 0
	for _, l := range v.Network.Links {
		if len(l.Unknowns) > 2 {
			hyperedges++
		}
	}
	for _, l := range v.Network.Links {
		var ends []chart.End
		dashed := 0
		for _, i := range l.Unknowns {
			end := chart.End{Node: i, Arrow: slices.Contains(l.Fed, i)}
			end.Dashed = end.Arrow && !slices.Contains(l.Lifted, i) && v.Network.Zeros[i].occurs()
			if end.Dashed {
				dashed++
			}
			ends = append(ends, end)
		}
		mutual := len(l.Fed) == len(l.Unknowns) && dashed == 0
		for k := range ends {
			ends[k].Arrow = ends[k].Arrow && !mutual
			ends[k].Dashed = ends[k].Dashed || dashed == len(l.Fed)
		}
		links = append(links, chart.Link{Ends: ends, Patch: mutual && len(ends) > 2 && hyperedges <= mostPatches})
	}
	return links
}

// explain says how to read those parts of a network that it has.
func (v view) explain(mark chart.Network) string {
	var lines, dashes, junctions, patches bool
	for _, l := range mark.Links {
		hasArrow := slices.ContainsFunc(l.Ends, func(e chart.End) bool { return e.Arrow })
		lines = lines || !hasArrow && !l.Patch
		dashes = dashes || slices.ContainsFunc(l.Ends, func(e chart.End) bool { return e.Dashed })
		junctions = junctions || len(l.Ends) > 2 && !l.Patch
		patches = patches || l.Patch
	}
	var sentences []string
	say := func(applies bool, sentence string) {
		if applies {
			sentences = append(sentences, sentence)
		}
	}
	say(len(mark.Links) == 0, "No equation holds another unknown than its own.")
	say(lines, "A plain line feeds both ways.")
	say(dashes, "A dashed term cannot lift the unknown that it feeds from 0.")
	say(junctions, "A dot joins the factors of a product.")
	say(patches, "In a patch, each unknown is fed by the product of the others.")
	say(v.Network.Detail == strongestPairs, "Only the largest terms of each equation are drawn.")
	unbroken := func(layer int) string { return strings.ReplaceAll(v.layers[layer].Label, " ", "\u00a0") }
	switch len(v.layers) {
	case 0:
		sentences = append(sentences, "There is no extremal solution to show.")
	case 1:
		sentences = append(sentences, "Shading: "+unbroken(0)+".")
	case 2:
		sentences = append(sentences, "Left half "+unbroken(0)+", right half "+unbroken(1)+".")
	}
	return strings.Join(sentences, " ")
}

// zeroLists names the unknowns that are zero in some or in all solutions.
func (v view) zeroLists() (text string) {
	for _, where := range []zeros{inSome, inAll} {
		var names []string
		for i, z := range v.Network.Zeros {
			if z == where {
				names = append(names, v.Name(i))
			}
		}
		if names != nil {
			text += " " + notation.Sentence(where.String()+": "+few(names))
		}
	}
	return text
}

// feeders lists the unknowns that feed one, and the products that do.
func (v view) feeders(i int) string {
	var terms []string
	for _, l := range v.Network.Links {
		if slices.Contains(l.Fed, i) {
			var names []string
			for _, j := range l.Unknowns {
				if j != i {
					names = append(names, v.Name(j))
				}
			}
			terms = append(terms, strings.Join(names, "·"))
		}
	}
	if terms == nil {
		return "–"
	}
	return few(terms)
}

// few lists the first items, and counts the rest.
func few(items []string) string {
	const most = 6
	if len(items) <= most {
		return strings.Join(items, ", ")
	}
	return strings.Join(items[:most-1], ", ") + " and " + notation.Whole(len(items)-most+1) + " more"
}
