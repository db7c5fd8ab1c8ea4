package solver

import (
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// isChainedDominant proves a subtensor with a positive diagonal to be a nonsingular M-tensor, as most
// discretized boundary problems are, without solving anything. It holds if no row of A·1 is negative, and
// each block has a row that is positive at the block's own indicator: it is strictly dominant, or leads out of the block.
//
// A disproof with a greatest entry of 1 would be 1 on all of a block that leads nowhere, and so positive in that row.
func isChainedDominant(a *poly.Tensor, v *verdict, ones *poly.Point) bool {
	for _, i := range v.rows {
		// An exact sum of 0 settles what rounding leaves in doubt.
		if !a.RowSumIsZero(int(i)) && compareRow(a, int(i), ones, 0) != above {
			return false
		}
	}
	return eachBlockLeaks(a, v.blocksIn(a), ones)
}

// eachBlockLeaks uses x as workspace.
func eachBlockLeaks(a *poly.Tensor, blocks digraph.Lists, x *poly.Point) bool {
	x.Fill(blocks.Nodes, wide.Float{})
	for rows := range blocks.All() {
		x.Fill(rows, wide.Of(1))
		if !slices.ContainsFunc(rows, func(i int32) bool { return compareRow(a, int(i), x, 0) == above }) {
			return false
		}
		x.Fill(rows, wide.Float{})
	}
	return true
}
