package elimination

import (
	"cmp"
	"slices"
)

// A task is a list of blocks that one core takes in turn, each after its children.
type task struct {
	blocks []int32
	cost   float64
}

// costOf estimates the time that a front takes, in multiply-adds. The constants are empirical.
func (t *Tree) costOf(block int32) float64 {
	const perEntry, perFront = 20, 4000
	pivots, border := t.shape(block)
	return t.workOf(block) + perEntry*float64((pivots+border)*(pivots+border)) + perFront
}

// schedule shares whole subtrees among the cores, about evenly. The blocks above them form the top,
// which comes afterwards.
func (t *Tree) schedule(cores int) (subtrees []task, top task) {
	const (
		evenEnough = 1.08 // the greatest load over the mean
		mostSplits = 64
	)
	below := make([]float64, len(t.parent)) // the cost of each subtree
	var roots []int32
	for block, parent := range t.parent {
		below[block] += t.costOf(int32(block))
		if parent == noParent {
			roots = append(roots, int32(block))
		} else {
			below[parent] += below[block]
		}
	}
	var shares [][]int32
	for splits := 0; len(roots) > 0; splits++ {
		slices.SortFunc(roots, func(a, b int32) int { return cmp.Compare(below[b], below[a]) })
		var imbalance float64
		shares, imbalance = share(roots, below, cores)
		heaviest := roots[0]
		children := t.children.At(int(heaviest))
		if imbalance <= evenEnough || splits == mostSplits || len(children) == 0 {
			break
		}
		top.blocks, top.cost = append(top.blocks, heaviest), top.cost+t.costOf(heaviest)
		roots = append(roots[1:], children...)
	}
	slices.Sort(top.blocks)
	for _, roots := range shares {
		var subtree task
		for _, root := range roots {
			subtree.blocks, subtree.cost = t.appendPostorder(subtree.blocks, root), subtree.cost+below[root]
		}
		subtrees = append(subtrees, subtree)
	}
	return subtrees, top
}

// share gives each root, the costliest first, to the core that has least so far.
// It also returns the greatest load over the mean.
func share(roots []int32, cost []float64, cores int) (shares [][]int32, imbalance float64) {
	shares = make([][]int32, cores)
	loads, total := make([]float64, cores), 0.0
	for _, root := range roots {
		core := slices.Index(loads, slices.Min(loads))
		shares[core] = append(shares[core], root)
		loads[core] += cost[root]
		total += cost[root]
	}
	return shares, slices.Max(loads) * float64(cores) / total
}

// appendPostorder appends the blocks of a subtree, each right after the subtrees of its children.
func (t *Tree) appendPostorder(list []int32, root int32) []int32 {
	first := len(list)
	for pending := []int32{root}; len(pending) > 0; {
		block := pending[len(pending)-1]
		list = append(list, block)
		pending = append(pending[:len(pending)-1], t.children.At(int(block))...)
	}
	slices.Reverse(list[first:])
	return list
}

// stackUpdates sets where the update of each block of a task is kept, in memory that begins at base, and returns
// where that memory ends. The updates form a stack: a block's own takes the place of its children's on top of it.
func (t *Tree) stackUpdates(blocks []int32, base int, updateAt []int) (end int) {
	var stack []int32
	next, end := base, base
	for _, block := range blocks {
		for len(stack) > 0 && t.parent[stack[len(stack)-1]] == block {
			next, stack = updateAt[stack[len(stack)-1]], stack[:len(stack)-1]
		}
		_, border := t.shape(block)
		updateAt[block], stack = next, append(stack, block)
		next += border * border
		end = max(end, next)
	}
	return end
}
