package hypergraph

import (
	"fmt"
	"slices"

	"example.com/mtensor/internal/text/fault"
)

// An hMETIS file starts with the number of edges, the number of vertices, and perhaps one of these formats.
// With weights on the edges, each line starts with one. The weights of the vertices follow the edges, one to a line.
const (
	plainFormat       = 0
	edgeWeightsFormat = 1
	vertexWeights     = 10
	bothWeightsFormat = 11
)

// sizes is the first line of an hMETIS file.
type sizes struct{ edges, vertices, format int }

func wholesIn(labels []string) (numbers []int, ok bool) {
	for _, label := range labels {
		n, ok := wholeIn(label)
		if !ok {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, true
}

// hMETISSizes reads a line as the first of an hMETIS file.
func hMETISSizes(line []int) (sizes, bool) {
	if len(line) < 2 || len(line) > 3 || line[0] == 0 || line[1] < 2 {
		return sizes{}, false
	}
	s := sizes{edges: line[0], vertices: line[1]}
	if len(line) == 3 {
		s.format = line[2]
	}
	return s, slices.Contains([]int{plainFormat, edgeWeightsFormat, vertexWeights, bothWeightsFormat}, s.format)
}

func (s sizes) hasEdgeWeights() bool { return s.format%vertexWeights == edgeWeightsFormat }

// lines returns how many lines should follow the first.
func (s sizes) lines() int {
	if s.format >= vertexWeights {
		return s.edges + s.vertices
	}
	return s.edges
}

// tally is what a first line of sizes might state about the rows under it.
type tally struct {
	greatest, pins int  // the greatest vertex, and the sum of the sizes of the edges
	sameSize       bool // some row is as long as the first line
	repeated       bool // some row is the first line again
	whole          bool // all vertices are whole numbers
}

func (r *reader) tally(rows []edge, skipWeights bool) tally {
	t, first := tally{whole: true}, r.edges[0].labels
	for _, e := range rows {
		t.sameSize = t.sameSize || len(e.labels) == len(first)
		t.repeated = t.repeated || slices.Equal(e.labels, first)
		if skipWeights {
			e.labels = e.labels[1:]
		}
		vertices, ok := wholesIn(e.labels)
		t.whole, t.pins = t.whole && ok, t.pins+len(vertices)
		t.greatest = max(t.greatest, slices.Max(append(vertices, 0)))
	}
	return t
}

// asSizes judges the first row as the sizes.
func (r *reader) asSizes() belief {
	line, ok := wholesIn(r.edges[0].labels)
	rows := r.edges[1:]
	if !ok {
		return impossible
	}
	if s, ok := hMETISSizes(line); ok {
		t := r.tally(rows[:min(s.edges, len(rows))], s.hasEdgeWeights())
		fits := t.whole && t.greatest <= s.vertices
		switch {
		case fits && len(rows) == s.lines() && (!t.sameSize || t.repeated || s.edges == s.vertices):
			return certain
		case fits && len(rows) == s.lines() && t.greatest == s.vertices:
			return likely
		case fits && len(rows) == s.lines(), fits && !t.sameSize && len(rows) > 1:
			return doubtful
		}
	}
	// Other programs state the same numbers in another order, or with the size of an edge or the number of pins.
	t := r.tally(rows, false)
	others := slices.DeleteFunc(slices.Clone(line), func(n int) bool {
		return slices.Contains([]int{0, 1, len(rows), t.greatest, len(rows[0].labels), t.pins}, n)
	})
	statesBoth := slices.Contains(line, len(rows)) && slices.Contains(line, t.greatest) && len(others) == 0
	switch {
	case len(rows) < 2 || !t.whole:
		return impossible
	case !t.sameSize && (statesBoth || len(line) == 1 && len(others) == 0):
		return certain
	case statesBoth:
		return doubtful
	}
	return impossible
}

// useSizes takes the first row as the sizes, and the weights as it says.
func (r *reader) useSizes() error {
	first, rows := r.edges[0], r.edges[1:]
	line, _ := wholesIn(first.labels)
	s, isHMETIS := hMETISSizes(line)
	t := r.tally(rows, false)
	switch {
	case isHMETIS && len(rows) == s.edges && t.greatest == s.edges && t.pins == 2*s.vertices && listsNeighbours(rows):
		return fault.Line(first.line, "this is a METIS graph, whose lines list the neighbours of each vertex; "+
			"list each edge on a line of its own")
	case isHMETIS && len(rows) == s.lines():
		rows = rows[:s.edges]
	case isHMETIS && !slices.Contains(line, len(rows)):
		return fault.Line(first.line, "the sizes call for %d more lines, but there are %d", s.lines(), len(rows))
	default:
		s = sizes{}
	}
	r.edges = rows
	if s.hasEdgeWeights() {
		r.cutWeights("first")
	}
	if s.format >= vertexWeights {
		r.Note("The weights of the vertices play no part.")
	}
	greatest, fromOne := r.tally(rows, false).greatest, isApart(edge{labels: []string{"0"}}, rows)
	if fromOne && greatest < s.vertices {
		r.Note(fmt.Sprintf("The vertices after %d lie in no edge, and are left out.", greatest))
	}
	return nil
}

// listsNeighbours reports whether row i has j exactly when row j has i, and no row has itself.
func listsNeighbours(rows []edge) bool {
	pairs := map[[2]int]bool{}
	for i, row := range rows {
		neighbours, _ := wholesIn(row.labels)
		for _, j := range neighbours {
			pairs[[2]int{i + 1, j}] = true
		}
	}
	for pair := range pairs {
		if pair[0] == pair[1] || !pairs[[2]int{pair[1], pair[0]}] {
			return false
		}
	}
	return true
}
