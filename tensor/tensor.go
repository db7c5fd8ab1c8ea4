// Package tensor holds the coefficients of a tensor equation A x^{m-1} = b.
//
// Entries whose last m−1 indices are permutations of each other multiply the same monomial, so they
// are merged on building: the equation is the same, and a dense tensor shrinks by up to (m−1)!.
// A sparse tensor takes memory in proportion to its nonzero entries.
//
// A tensor comes from a flat slice by [NewDense], from a list of entries by a [Builder], from an array that is too
// large to hold by a [DenseBuilder], and from a gonum matrix by package tensormat.
//
// # Counting
//
// Indices count from 0 here and in package problem, as those of a slice do. They count from 1 in package solver and in
// all messages, as in the mathematics. [ZeroBased] and [OneBased] convert.
package tensor

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// The greatest order m and dimension n: 256 and 20 million.
const (
	MaxOrder = poly.MaxOrder
	MaxDim   = poly.MaxDim
)

// Tensor is a real square tensor. It is immutable, and safe for concurrent use.
type Tensor poly.Tensor

func (t *Tensor) rows() *poly.Tensor { return (*poly.Tensor)(t) }

// Order returns m, the number of indices.
func (t *Tensor) Order() int { return t.rows().Order() }

// Dim returns n, the number of unknowns.
func (t *Tensor) Dim() int { return t.rows().Dim() }

// Len returns the number of nonzero entries after merging.
func (t *Tensor) Len() int {
	count := t.rows().OffDiagonalLen()
	for i := range t.Dim() {
		if t.rows().Diagonal(i) != 0 {
			count++
		}
	}
	return count
}

// At returns the merged entry with a 0-based index: the coefficient in row index[0] of the product of the other
// unknowns. That is the sum of the entries over all orders of those, so At(0, 0, 1) and At(0, 1, 0) are both
// a(0,0,1) + a(0,1,0). At order 2 nothing merges. It panics unless there are m indices, each from 0 to n − 1.
func (t *Tensor) At(index ...int) float64 {
	if len(index) != t.Order() {
		panic(fmt.Sprintf("tensor: At has %d indices, but the order is %d", len(index), t.Order()))
	}
	t.checkRange(index...)
	unknowns := slices.Clone(index[1:])
	slices.Sort(unknowns)
	return t.rows().Coefficient(index[0], unknowns)
}

// Row yields the nonzero merged entries of row i, counted from 0, the diagonal first.
// An index is i followed by m−1 sorted indices, and is valid until the next one.
func (t *Tensor) Row(i int) iter.Seq2[[]int, float64] {
	t.checkRange(i)
	return t.entries(i, i+1)
}

// Entries yields the entries of every row in turn, as Row does.
func (t *Tensor) Entries() iter.Seq2[[]int, float64] { return t.entries(0, t.Dim()) }

func (t *Tensor) entries(first, end int) iter.Seq2[[]int, float64] {
	return func(yield func([]int, float64) bool) {
		index := make([]int, t.Order())
		for i := first; i < end; i++ {
			for k := range index {
				index[k] = i
			}
			if d := t.rows().Diagonal(i); d != 0 && !yield(index, d) {
				return
			}
			for m := range t.rows().Monomials(i) {
				if !yield(m.AppendIndex(append(index[:0], i)), m.Coef) {
					return
				}
			}
		}
	}
}

// Apply returns A x^{m-1}. No intermediate product overflows or underflows.
// It panics unless x has n entries; if one of them is not finite, every result is NaN.
func (t *Tensor) Apply(x []float64) []float64 {
	if len(x) != t.Dim() {
		panic(fmt.Sprintf("tensor: x has %d entries, but there are %d unknowns", len(x), t.Dim()))
	}
	if slices.ContainsFunc(x, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
		return slices.Repeat([]float64{math.NaN()}, len(x))
	}
	image := make([]float64, len(x))
	point := t.rows().PointAt(wide.Vector(x))
	for i := range image {
		image[i] = t.rows().Value(i, point).Float64()
	}
	return image
}
