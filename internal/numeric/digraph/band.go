package digraph

import (
	"cmp"
	"slices"
)

// BandOrder lists the nodes so that neighbours stand close together (reverse Cuthill–McKee).
func (l Lists) BandOrder() []int32 {
	n := l.Len()
	reverse := l.Transpose(n)
	degree := func(i int32) int { return len(l.At(int(i))) + len(reverse.At(int(i))) }
	seen := make([]bool, n)
	// search appends the nodes that root reaches, breadth first and those of low degree first.
	search := func(order []int32, root int32) []int32 {
		seen[root] = true
		order = append(order, root)
		for next := len(order) - 1; next < len(order); next++ {
			i, found := int(order[next]), len(order)
			for _, neighbours := range [][]int32{l.At(i), reverse.At(i)} {
				for _, j := range neighbours {
					if !seen[j] {
						seen[j] = true
						order = append(order, j)
					}
				}
			}
			slices.SortFunc(order[found:], func(a, b int32) int { return cmp.Compare(degree(a), degree(b)) })
		}
		return order
	}
	order := make([]int32, 0, n)
	for i := range n {
		if seen[i] {
			continue
		}
		// The last node of a trial search is far from the others, which makes the levels narrow.
		trial := search(order, int32(i))[len(order):]
		for _, j := range trial {
			seen[j] = false
		}
		order = search(order, trial[len(trial)-1])
	}
	slices.Reverse(order)
	return order
}
