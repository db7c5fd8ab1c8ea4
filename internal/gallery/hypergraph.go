package gallery

import (
	"context"
	"errors"

	"example.com/mtensor/internal/hypergraph"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
)

const hypergraphID = "hypergraph"

func hypergraphEntry() Entry {
	return Entry{
		ID: hypergraphID, Title: "A hypergraph Laplacian", Group: Models,
		Why: "Paste edges, and see how far a source spreads",
		About: `Every edge has $m$ vertices, and vertex $i$ lies in $d_i$ edges. Row $i$ is
			$(d_i + s) x_i^{m−1}$ less, for each of those edges, the product of its other vertices.
			An edge with a weight counts that many times.
			At the sources $b_i = 1$, and elsewhere 0; if none is listed, every vertex is one.

			The maximal solution is positive at every vertex that is connected to a source. The minimal one reaches
			a vertex only through an edge whose other vertices it has all reached.
			At $s = 0$ the tensor is singular.`,
		Parameters: []Parameter{
			{Name: "edges", Label: "Edges, one on each line", Kind: Lines,
				Default: "1 2 3\n2 3 4\n4 5 6\n5 6 7\n6 7 8"},
			{Name: "size", Label: "Only edges of size", Kind: Line, IfEmpty: "all are of one size"},
			{Name: "sources", Label: "Sources", Kind: Line, Default: "1, 2", IfEmpty: "every vertex"},
			{Name: "s", Label: "Shift s", Kind: Real, Default: "0.5", Most: 2, Step: 0.05},
		},
		generate: laplacian,
	}
}

// Hypergraph returns the example of a hypergraph at its defaults.
func Hypergraph() Spec { return hypergraphEntry().Default() }

// WithEdges returns the example of a hypergraph for the edges that [problem.Problem.Edges] lists.
// Sources that have not been typed become those that suit the edges.
func (s Spec) WithEdges(ctx context.Context, edges string) (Spec, error) {
	graph, err := readEdges(ctx, &guess.Record{}, edges)
	if err != nil {
		return s, err
	}
	if _, typed := s.typed["sources"]; !typed {
		s = s.With("sources", graph.DefaultSources())
	}
	return s.With("edges", edges), nil
}

func readEdges(ctx context.Context, record *guess.Record, text string) (*hypergraph.Graph, error) {
	if len(text) > MaxLines {
		return nil, refuse("edges", 0, "the edge list has %s bytes or more, but the limit is %s; "+
			"open a larger one as a file", plain(float64(len(text))), plain(MaxLines))
	}
	graph, err := hypergraph.ReadTyped(ctx, record, text)
	return graph, blame("edges", err)
}

// blame makes a refusal one of a parameter.
func blame(parameter string, err error) error {
	refusal, ok := errors.AsType[*fault.Error](err)
	if !ok {
		return err
	}
	if refusal.Ask != nil && refusal.Ask.Topic == guess.EdgeSize {
		parameter = "size"
	}
	return refuse(parameter, refusal.Line, "%s", refusal.Cause)
}

func laplacian(m *maker, v values) error {
	record := &guess.Record{Assume: map[string]string{guess.EdgeSize: v.texts["size"]}}
	graph, err := readEdges(m.ctx, record, v.texts["edges"])
	if err != nil {
		return err
	}
	if err := m.startSparse(graph.Size, graph.Vertices, graph.Entries(), "edges"); err != nil {
		return err
	}
	m.notes = record.Notes
	m.b, err = graph.RightSide(v.texts["sources"])
	if err != nil {
		return blame("sources", err)
	}
	return graph.Laplacian(v.numbers["s"], func(index []int, value float64) error {
		copy(m.index, index)
		m.add(value)
		return m.err
	})
}
