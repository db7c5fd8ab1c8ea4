package hypergraph

import (
	"context"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
)

// ReadPair reads a hypergraph that is published as two files, given in either order.
// One, nverts, has the size of each edge. The other, simplices, has the vertices of one edge after another.
func ReadPair(ctx context.Context, record *guess.Record, first, second string) (*Graph, error) {
	sizes, vertices := cellsIn(first), cellsIn(second)
	if len(sizes) > len(vertices) {
		sizes, vertices = vertices, sizes
	}
	r := &reader{Record: record, ctx: ctx}
	listed := 0
	for _, text := range sizes {
		size, ok := wholeIn(text)
		if !ok {
			return nil, fault.New("the file of nverts has %s, which is not the size of an edge", fault.Quote(text))
		}
		if size <= len(vertices)-listed {
			r.edges = append(r.edges, edge{labels: vertices[listed : listed+size]})
		}
		listed += size
	}
	if listed != len(vertices) {
		return nil, fault.New("the two files are no pair: the nverts add up to %d, but the simplices list %d vertices",
			listed, len(vertices))
	}
	return r.graph()
}

// cellsIn returns the cells of a text, less its comments.
func cellsIn(text string) []string {
	var cells []string
	for line := range strings.Lines(text) {
		labels, _ := labelsIn(strings.TrimSpace(cutOutsideQuotes(line, "#%")[0]))
		cells = append(cells, labels...)
	}
	return cells
}

// OtherOfPair returns the name of the file that goes with NAME-nverts.txt or NAME-simplices.txt, or else "".
func OtherOfPair(name string) string {
	start := strings.LastIndexAny(name, `/\`) + 1
	for _, words := range [][2]string{{"nverts", "simplices"}, {"simplices", "nverts"}} {
		if before, after, found := strings.Cut(name[start:], words[0]); found {
			return name[:start] + before + words[1] + after
		}
	}
	return ""
}
