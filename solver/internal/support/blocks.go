package support

import (
	"context"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
)

// Blocks splits a set into the strongly connected blocks of its subtensor. The rows of a block use
// only its own unknowns and those of earlier blocks.
func Blocks(t *poly.Tensor, set []bool) digraph.Lists {
	rows := Members(set)
	blocks := Graph(t, rows, set, make([]int32, t.Dim())).Components()
	for k, local := range blocks.Nodes {
		blocks.Nodes[k] = rows[local]
	}
	return blocks
}

// Graph points from each member of the set to the unknowns of its monomials within the set.
// rows lists the members, and numbers the nodes. local is workspace with an entry for each unknown.
func Graph(t *poly.Tensor, rows []int32, set []bool, local []int32) digraph.Lists {
	slots := 0
	for k, i := range rows {
		local[i] = int32(k)
		slots += min(len(t.Slots(int(i))), 8*len(rows))
	}
	graph := digraph.Lists{Start: make([]int32, 1, len(rows)+1), Nodes: make([]int32, 0, slots)}
	for _, i := range rows {
		graph.Nodes = t.AppendLive(graph.Nodes, int(i), set)
		graph.Close()
	}
	if len(rows) < t.Dim() {
		for k, j := range graph.Nodes {
			graph.Nodes[k] = local[j]
		}
	}
	return graph
}

// Cores returns the irreducible principal subtensors that decide the class of the subtensor with the
// given blocks: with a positive diagonal, it is a nonsingular M-tensor exactly when each of them is one.
//
// Scaling a block up makes its monomials with an outside unknown negligible. Without those it may
// fall apart again, so the splitting repeats. Single rows have no monomials left, and are omitted.
func Cores(ctx context.Context, t *poly.Tensor, blocks digraph.Lists) ([][]int32, error) {
	var cores, pending [][]int32
	for block := range blocks.All() {
		if len(block) > 1 {
			pending = append(pending, block)
		}
	}
	set, local := make([]bool, t.Dim()), make([]int32, t.Dim())
	for len(pending) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		mark(set, rows, true)
		graph := Graph(t, rows, set, local)
		if parts := graph.Components(); parts.Len() == 1 {
			cores = append(cores, rows)
		} else {
			peel(t, rows, set, graph)
			for part := range parts.All() {
				for k, node := range part {
					part[k] = rows[node]
				}
				if part = slices.DeleteFunc(part, func(i int32) bool { return !set[i] }); len(part) > 1 {
					pending = append(pending, part)
				}
			}
		}
		mark(set, rows, false)
	}
	return cores, nil
}

// peel removes the rows that have no monomial within the set, until none is left.
// Splitting would do the same, but at one row a round on a chain.
func peel(t *poly.Tensor, rows []int32, set []bool, graph digraph.Lists) {
	users := graph.Transpose(len(rows))
	queue, queued := make([]int32, 0, len(rows)), make([]bool, len(rows))
	for k := range rows {
		queue, queued[k] = append(queue, int32(k)), true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		k := queue[0]
		queued[k] = false
		if hasMonomialWithin(t, int(rows[k]), set) {
			continue
		}
		set[rows[k]] = false
		for _, user := range users.At(int(k)) {
			if set[rows[user]] && !queued[user] {
				queue, queued[user] = append(queue, user), true
			}
		}
	}
}

func mark(set []bool, rows []int32, member bool) {
	for _, i := range rows {
		set[i] = member
	}
}
