package support

import (
	"context"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
)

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
	set := make([]bool, t.Dim())
	local := make([]int32, t.Dim())
	for len(pending) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows := pending[len(pending)-1]
		pending = pending[:len(pending)-1]

		mark(set, rows, true)
		graph := Graph(t, rows, set, local)
		parts := graph.Components()
		if parts.Len() == 1 {
			cores = append(cores, rows)
		} else {
			dropEmptyRows(t, rows, set, graph)
			pending = appendRemaining(pending, parts, rows, set)
		}
		mark(set, rows, false)
	}
	return cores, nil
}

// appendRemaining appends what is still in the set of each part, unless that is a single row.
// The parts hold places in rows.
func appendRemaining(pending [][]int32, parts digraph.Lists, rows []int32, set []bool) [][]int32 {
	for part := range parts.All() {
		for k, place := range part {
			part[k] = rows[place]
		}
		remaining := slices.DeleteFunc(part, func(i int32) bool { return !set[i] })
		if len(remaining) > 1 {
			pending = append(pending, remaining)
		}
	}
	return pending
}

// dropEmptyRows removes from the set the rows that have no monomial within it, until none is left.
// Repeated splitting would do the same, but on a chain it would remove only one row at a time.
func dropEmptyRows(t *poly.Tensor, rows []int32, set []bool, graph digraph.Lists) {
	users := graph.Transpose(len(rows))
	queue := upTo(len(rows))
	queued := slices.Repeat([]bool{true}, len(rows))
	for len(queue) > 0 {
		k := queue[0]
		queue = queue[1:]
		queued[k] = false
		if t.HasMonomialWithin(int(rows[k]), set) {
			continue
		}
		set[rows[k]] = false
		for _, user := range users.At(int(k)) {
			if set[rows[user]] && !queued[user] {
				queue = append(queue, user)
				queued[user] = true
			}
		}
	}
}
