package verify

import (
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// Chained diagonal dominance proves a subtensor with a positive diagonal to be a nonsingular M-tensor
// without solving anything. Most discretized boundary problems have it. It holds if both RowSumsNonnegative
// and EachBlockLeaks do: a disproof with a greatest entry of 1 would be 1 on all of some block that leads nowhere,
// and so be positive in that block's leaking row.

// RowSumsNonnegative reports whether no row of A·1 is negative. ones is 1 in the rows, and 0 elsewhere.
func RowSumsNonnegative(a *poly.Tensor, rows []int32, ones *poly.Point) bool {
	for _, i := range rows {
		// An exact sum of 0 settles what rounding leaves in doubt.
		if !rowSumIsZero(a, int(i)) && Row(a, int(i), ones, 0) != Above {
			return false
		}
	}
	return true
}

// EachBlockLeaks reports whether each block has a row that is positive at the block's own indicator vector:
// one that is strictly dominant, or leads out of the block.
func EachBlockLeaks(a *poly.Tensor, blocks digraph.Lists) bool {
	indicator := a.NewPoint()
	leaks := func(i int32) bool { return Row(a, int(i), indicator, 0) == Above }
	for rows := range blocks.All() {
		indicator.Fill(rows, wide.Of(1))
		if !slices.ContainsFunc(rows, leaks) {
			return false
		}
		indicator.Fill(rows, wide.Float{})
	}
	return true
}

// rowSumIsZero reports whether the entries of a row add up to 0 with no rounding on the way.
func rowSumIsZero(a *poly.Tensor, i int) bool {
	coefficients, isSparse := a.SparseRow(i)
	if !isSparse || a.MergeError() != 0 {
		return false
	}
	sum := a.Diagonal(i)
	for _, coefficient := range coefficients {
		var lost float64
		sum, lost = wide.TwoSum(sum, coefficient)
		if lost != 0 {
			return false
		}
	}
	return sum == 0
}

// RowSumsZero reports whether A·1 = 0 exactly in the rows, as for a Laplacian. The rows must use no other unknown.
func RowSumsZero(a *poly.Tensor, rows []int32) bool {
	return !slices.ContainsFunc(rows, func(i int32) bool { return !rowSumIsZero(a, int(i)) })
}
