// Package digraph has the few graph algorithms that sparse problems need, on flat arrays and
// without recursion, so that a chain of a million nodes costs no more than its edges.
package digraph

import "iter"

// Lists is a sequence of lists of nodes. As a graph, list i holds the nodes that i points to.
type Lists struct {
	Start []int32 // list i is Nodes[Start[i]:Start[i+1]]
	Nodes []int32
}

// Len returns the number of lists.
func (l Lists) Len() int { return max(0, len(l.Start)-1) }

// At returns list i.
func (l Lists) At(i int) []int32 { return l.Nodes[l.Start[i]:l.Start[i+1]] }

// All yields each list in turn.
func (l Lists) All() iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		for i := range l.Len() {
			if !yield(l.At(i)) {
				return
			}
		}
	}
}

// Close ends a list: it holds the nodes appended since the last one.
func (l *Lists) Close() {
	if len(l.Start) == 0 {
		l.Start = append(l.Start, 0)
	}
	l.Start = append(l.Start, int32(len(l.Nodes)))
}

// Transpose returns, for each of n nodes, the lists that hold it, in increasing order.
func (l Lists) Transpose(n int) Lists {
	start := make([]int32, n+2)
	for _, j := range l.Nodes {
		start[j+2]++
	}
	for j := range n {
		start[j+2] += start[j+1]
	}
	nodes := make([]int32, len(l.Nodes))
	for i := range l.Len() {
		for _, j := range l.At(i) {
			nodes[start[j+1]] = int32(i)
			start[j+1]++
		}
	}
	return Lists{start[:n+1], nodes}
}
