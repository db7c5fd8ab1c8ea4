package gallery

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
)

func hypergraph() Entry {
	return Entry{
		ID: "hypergraph", Title: "A hypergraph Laplacian", Group: Models,
		Why: "Paste edges, and see how far a source spreads",
		About: `Every edge has $m$ vertices, and vertex $i$ lies in $d_i$ edges. Row $i$ is $(d_i + s) x_i^{m−1}$ less, for each of those
			edges, the product of its other vertices. At the sources $b_i = 1$, and elsewhere 0; if none is listed, every vertex is one.

			The maximal solution is positive at every vertex that is connected to a source. The minimal one reaches a vertex only through
			an edge whose other vertices it has all reached. At $s = 0$ the tensor is singular.`,
		Parameters: []Parameter{
			{Name: "edges", Label: "Edges, one on each line", Kind: Lines, Default: "1 2 3\n2 3 4\n4 5 6\n5 6 7\n6 7 8"},
			{Name: "sources", Label: "Sources", Kind: Line, Default: "1, 2"},
			{Name: "s", Label: "Shift s", Kind: Real, Default: "0.5", Most: 2, Step: 0.05},
		},
		generate: laplacian,
	}
}

func laplacian(m *maker, v values) error {
	graph, err := readEdges(m.ctx, v.texts["edges"])
	if err != nil {
		return err
	}
	if err := m.startSparse(graph.size, graph.vertices, len(graph.members)+graph.vertices, "edges"); err != nil {
		return err
	}
	if err := graph.markSources(m.b, v.texts["sources"]); err != nil {
		return err
	}
	degree, others := make([]int, graph.vertices), make([]int, 0, graph.size)
	for edge := range slices.Chunk(graph.members, graph.size) {
		for k, i := range edge {
			degree[i]++
			m.term(i, -1, append(append(others, edge[:k]...), edge[k+1:]...)...)
		}
	}
	for i := range m.rows {
		m.term(i, float64(degree[i])+v.numbers["s"])
	}
	m.notes = graph.notes()
	return nil
}

// markSources sets b to 1 at the listed vertices, or at all if none is listed.
func (h *edgeList) markSources(b []float64, text string) error {
	sources := labels(strings.Trim(text, " "+opening+closing))
	if _, ok := h.vertex(strings.Join(sources, " ")); ok { // one name of several words
		sources = []string{strings.Join(sources, " ")}
	}
	if len(sources) == 0 {
		for i := range b {
			b[i] = 1
		}
	}
	for _, label := range sources {
		i, ok := h.vertex(label)
		if !ok {
			return refuse("sources", 0, "the source %s is not a vertex; list some vertices of the edges, or leave the sources blank", fault.Quote(label))
		}
		b[i] = 1
	}
	return nil
}
