// Package tensor holds the coefficients of a tensor equation A x^{m-1} = b.
//
// Entries whose last m−1 indices are permutations of each other multiply the same monomial, so they
// are merged on building: the equation is the same, and a dense tensor shrinks by up to (m−1)!.
// A sparse tensor takes memory in proportion to its nonzero entries.
//
// Indices are 0-based in calls, and 1-based in error messages.
package tensor

import (
	"fmt"
	"iter"
	"math"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// The greatest order m and dimension n: 256 and 20 million.
const (
	MaxOrder = poly.MaxOrder
	MaxDim   = poly.MaxDim
)

// Tensor is a real square tensor, as made by a [Builder] or a [DenseBuilder]. It is immutable, and safe for concurrent use.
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

// Row yields the nonzero merged entries of row i, the diagonal first. An index is i followed by
// m−1 sorted indices, and is valid until the next one.
func (t *Tensor) Row(i int) iter.Seq2[[]int, float64] { return t.entries(i, i+1) }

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
	image := make([]float64, len(x))
	for _, v := range x {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			for i := range image {
				image[i] = math.NaN()
			}
			return image
		}
	}
	point := t.rows().PointAt(wide.Vector(x))
	for i := range image {
		image[i] = t.rows().Value(i, point).Float64()
	}
	return image
}
