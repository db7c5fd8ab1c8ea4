package tensor

import (
	"fmt"
	"slices"
)

// ZeroBased returns a copy of indices from package solver, which counts from 1, for use here or in a slice.
// It panics if one is below 1.
func ZeroBased(indices []int) []int {
	if slices.ContainsFunc(indices, func(i int) bool { return i < 1 }) {
		panic(fmt.Sprintf("tensor: %v has an index below 1; does it count from 0 already?", indices))
	}
	return shifted(indices, -1)
}

// OneBased returns a copy of indices that count from 0, for use in package solver.
func OneBased(indices []int) []int { return shifted(indices, 1) }

func shifted(indices []int, by int) []int {
	moved := slices.Clone(indices)
	for k := range moved {
		moved[k] += by
	}
	return moved
}

// checkRange panics unless each index is that of an unknown.
func (t *Tensor) checkRange(index ...int) {
	if slices.Min(index) < 0 || slices.Max(index) >= t.Dim() {
		panic(fmt.Sprintf("tensor: the index %v is out of range: here indices run from 0 to %d, "+
			"and in package solver from 1", slices.Clone(index), t.Dim()-1))
	}
}
