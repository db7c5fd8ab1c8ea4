package problem

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"example.com/mtensor/internal/hypergraph"
	"example.com/mtensor/problem/internal/source"
)

// Edges lists the edges, one on each line, if the problem was read from a hypergraph. Otherwise it is empty.
func (p *Problem) Edges() string {
	if p.graph == nil {
		return ""
	}
	return p.graph.String()
}

// hypergraph reads the edges of a file, or of the pair that it makes with a second one.
func (f *file) hypergraph() (*hypergraph.Graph, error) {
	r := f.reading
	text, err := f.decoded().All(textCost)
	if err != nil {
		return nil, err
	}
	if f.second == nil {
		return hypergraph.Read(r.Ctx, &r.Record, text)
	}
	if _, err := f.second.format(); err != nil {
		return nil, err
	}
	other, err := f.second.decoded().All(textCost)
	if err != nil {
		return nil, err
	}
	return hypergraph.ReadPair(r.Ctx, &r.Record, text, other)
}

// openSecond opens the other file of a hypergraph that is published as two, if it is given or is in the same archive.
func (f *file) openSecond(given io.Reader) (err error) {
	switch {
	case given != nil:
		f.second, err = open(f.reading, given, nil)
	case f.from != nil:
		if at := f.from.find(hypergraph.OtherOfPair(f.from.chosen.Name)); at >= 0 {
			f.second, err = f.from.open(f.reading, f.from.members[at])
		}
	}
	return err
}

// fromHypergraph returns the equation of the shifted Laplacian, with two vertices as its sources.
func fromHypergraph(r *source.Reading, g *hypergraph.Graph) (*Problem, error) {
	p := &Problem{graph: g}
	err := p.fill(g.Size, g.Vertices, func(add func([]int, float64) error) error {
		return g.Laplacian(hypergraph.DefaultShift, add)
	})
	if err != nil {
		return nil, err
	}
	sources := g.DefaultSources()
	r.Note(fmt.Sprintf("A is the Laplacian of the hypergraph, with a shift on its diagonal. "+
		"Unless you give others, the shift is %v, and b is 1 at the vertices %s and 0 elsewhere.",
		hypergraph.DefaultShift, strings.Map(printable, sources)))
	p.B, err = g.RightSide(sources)
	return p, err
}

func printable(r rune) rune {
	if !strconv.IsPrint(r) {
		return '?'
	}
	return r
}
