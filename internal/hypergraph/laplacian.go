package hypergraph

import (
	"math"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
)

// DefaultShift is the shift of the Laplacian unless the user gives another.
const DefaultShift = 0.5

// Entries returns the number of entries that Laplacian gives.
func (g *Graph) Entries() int { return len(g.members) + g.Vertices }

// Laplacian hands add the entries of the Laplacian tensor, plus the shift on its diagonal. Row i is
//
//	(d_i + shift) x_i^{m-1} − Σ w_e Π x_j,
//
// where the sum is over the edges e that hold i, the product is over their other vertices, and d_i = Σ w_e.
// An index counts from 0, and add may not keep it.
func (g *Graph) Laplacian(shift float64, add func(index []int, value float64) error) error {
	degree, index := make([]sum, g.Vertices), make([]int, 0, g.Size)
	for e := range g.Edges() {
		members, weight := g.members[e*g.Size:][:g.Size], 1.0
		if g.weights != nil {
			weight = g.weights[e]
		}
		for k, i := range members {
			degree[i].add(weight)
			index = append(index[:0], i)
			index = append(append(index, members[:k]...), members[k+1:]...)
			if err := add(index, -weight); err != nil {
				return err
			}
		}
	}
	for i, d := range degree {
		for k := range index {
			index[k] = i
		}
		if err := add(index, d.roundedDown()+shift); err != nil {
			return err
		}
	}
	return nil
}

// sum adds up weights, and keeps what rounding has lost.
type sum struct{ rounded, lost float64 }

// add is Knuth's TwoSum.
func (s *sum) add(x float64) {
	total := s.rounded + x
	fromX := total - s.rounded
	s.lost += (s.rounded - (total - fromX)) + (x - fromX)
	s.rounded = total
}

// roundedDown returns a double that is not above the sum. Without a shift the Laplacian is singular,
// and a degree that was rounded up would make it a nonsingular M-tensor, with a huge solution.
func (s sum) roundedDown() float64 {
	nearest := sum{rounded: s.rounded}
	nearest.add(s.lost)
	if nearest.lost < 0 {
		return math.Nextafter(nearest.rounded, 0)
	}
	return nearest.rounded
}

// DefaultSources lists the vertices 1 and 2 if both lie in edges, and otherwise two vertices of the first edge.
func (g *Graph) DefaultSources() string {
	first, _ := g.vertex("1")
	second, _ := g.vertex("2")
	if g.names == nil && slices.Contains(g.members, first) && slices.Contains(g.members, second) {
		return "1, 2"
	}
	return g.list(g.members[:2], ", ")
}

// RightSide returns the b that is 1 at the listed vertices and 0 elsewhere. If none is listed, it is all ones.
func (g *Graph) RightSide(sources string) ([]float64, error) {
	labels, _ := labelsIn(strings.Trim(sources, " "+brackets))
	if len(labels) == 0 {
		return slices.Repeat([]float64{1}, g.Vertices), nil
	}
	if _, ok := g.vertex(strings.Join(labels, " ")); ok { // one name of several words
		labels = []string{strings.Join(labels, " ")}
	}
	b := make([]float64, g.Vertices)
	for _, label := range labels {
		i, ok := g.vertex(label)
		if !ok {
			return nil, fault.New("the source %s is not a vertex; list some vertices of the edges, "+
				"or leave the sources blank", fault.Quote(label))
		}
		b[i] = 1
	}
	return b, nil
}
