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

// Components returns the strongly connected components, each sorted. An edge that leaves a
// component points to an earlier one. This is Tarjan's algorithm in Pearce's form, with one number a node.
func (l Lists) Components() Lists {
	n := int32(l.Len())
	type frame struct{ node, edge, visit int32 }
	low := make([]int32, n) // 0: not visited; 1 to n: open; above n: n + 1 + its component
	path, open := make([]frame, 0, n), make([]int32, 0, n)
	visits, count := int32(0), int32(0)
	enter := func(i int32) {
		visits++
		low[i] = visits
		path, open = append(path, frame{i, l.Start[i], visits}), append(open, i)
	}
	for root := range n {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			edge, end, least := top.edge, l.Start[top.node+1], low[top.node]
			for ; edge < end && low[l.Nodes[edge]] != 0; edge++ {
				least = min(least, low[l.Nodes[edge]])
			}
			top.edge, low[top.node] = edge, least
			if edge < end {
				enter(l.Nodes[edge])
				continue
			}
			if least == top.visit {
				for last := int32(-1); last != top.node; open = open[:len(open)-1] {
					last = open[len(open)-1]
					low[last] = n + 1 + count
				}
				count++
			}
			path = path[:len(path)-1]
		}
	}
	membership := Lists{Start: make([]int32, n+1), Nodes: low}
	for i := range n {
		membership.Start[i+1], low[i] = i+1, low[i]-n-1
	}
	return membership.Transpose(int(count))
}
