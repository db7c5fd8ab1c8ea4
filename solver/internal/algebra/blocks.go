package algebra

import (
	"slices"
	"sort"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/solver/internal/algebra/mpoly"
)

// block is a part of a problem.
type block struct {
	problem
	otherRows []mpoly.Poly
}

// firstBlocks returns the parts that can be solved first, the smallest first. Each is a least set of unknowns with
// at least as many rows that have no other unknown, as in the decomposition of Dulmage and Mendelsohn.
func (s *solver) firstBlocks(p problem) []block {
	patterns := make([][]int, len(p.rows))
	for k, row := range p.rows {
		s.meter.Spend(150 + 40*len(row))
		patterns[k] = p.unknownsOf(row)
	}
	rowOf := s.match(patterns, len(p.at))

	// An unknown depends on the others in its row.
	graph := digraph.Lists{Start: []int32{0}}
	for _, k := range rowOf {
		if k >= 0 {
			for _, i := range patterns[k] {
				graph.Nodes = append(graph.Nodes, int32(i))
			}
		}
		graph.Close()
	}

	var blocks []block
	for component := range graph.Components().All() {
		isOutside := func(i int) bool {
			_, isInside := slices.BinarySearch(component, int32(i))
			return !isInside
		}
		isOpen := func(i int32) bool { return rowOf[i] < 0 || slices.ContainsFunc(patterns[rowOf[i]], isOutside) }
		if slices.ContainsFunc(component, isOpen) {
			continue
		}
		s.meter.Spend(10 * len(patterns))
		b := block{problem: problem{at: p.at}}
		for _, i := range component {
			b.unknowns = append(b.unknowns, int(i))
		}
		for k, pattern := range patterns {
			if slices.ContainsFunc(pattern, isOutside) {
				b.otherRows = append(b.otherRows, p.rows[k])
			} else {
				b.rows = append(b.rows, p.rows[k])
			}
		}
		if len(component) == 1 {
			return []block{b} // it has finitely many solutions, so no other is needed
		}
		blocks = append(blocks, b)
	}
	sort.SliceStable(blocks, func(k, l int) bool { return len(blocks[k].unknowns) < len(blocks[l].unknowns) })
	return blocks
}

// match pairs as many rows as possible with one of their unknowns each, by augmenting paths. Short rows go first.
// It returns the row of each symbol, or −1.
func (s *solver) match(patterns [][]int, symbols int) []int {
	rowOf := slices.Repeat([]int{-1}, symbols)
	seenBy := slices.Repeat([]int{-1}, symbols)
	var place func(k, search int) bool
	place = func(k, search int) bool {
		s.meter.Spend(20 + 4*len(patterns[k]))
		if free := slices.IndexFunc(patterns[k], func(i int) bool { return rowOf[i] < 0 }); free >= 0 {
			rowOf[patterns[k][free]] = k
			return true
		}
		for _, i := range patterns[k] {
			if seenBy[i] == search {
				continue
			}
			seenBy[i] = search
			if place(rowOf[i], search) {
				rowOf[i] = k
				return true
			}
		}
		return false
	}

	order := make([]int, len(patterns))
	for k := range order {
		order[k] = k
	}
	sort.SliceStable(order, func(k, l int) bool { return len(patterns[order[k]]) < len(patterns[order[l]]) })
	for _, k := range order {
		place(k, k)
	}
	return rowOf
}
