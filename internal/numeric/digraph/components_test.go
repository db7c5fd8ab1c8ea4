package digraph

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

func TestComponentsAgreeWithGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	giants := 0
	for trial := range 60 {
		n := 1 + random.IntN(40)
		if trial%6 == 0 {
			n += 5000
		}
		var graph Lists
		reference, mostEdges := simple.NewDirectedGraph(), 2+random.IntN(12)
		for i := range n {
			reference.AddNode(simple.Node(i))
		}
		for i := range n {
			for range random.IntN(mostEdges) {
				j := random.IntN(n)
				graph.Nodes = append(graph.Nodes, int32(j))
				if j != i {
					reference.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node(j)})
				}
			}
			graph.Close()
		}
		if _, giant := graph.giant(); giant != nil {
			giants++
		}
		components := graph.Components()
		// If no edge leads to a later list, each component lies within one. So equal counts make them the same.
		if want := len(topo.TarjanSCC(reference)); components.Len() != want || len(components.Nodes) != n {
			t.Fatalf("trial %d: %d components, want %d", trial, components.Len(), want)
		}
		componentOf := components.Transpose(n).Nodes
		for i := range n {
			for _, j := range graph.At(i) {
				if componentOf[j] > componentOf[i] {
					t.Fatalf("trial %d: the edge from %d to %d leads to a later component", trial, i, j)
				}
			}
		}
	}
	if giants == 0 {
		t.Error("no trial took the short cut")
	}
}
