package export

import (
	"encoding/binary"
	"io"
	"iter"
	"math"
	"slices"

	"example.com/mtensor/problem"
)

// array is a variable of a binary file. Its values come with the first index running fastest.
type array struct {
	name    string
	shape   []int
	values  iter.Seq[float64]
	integer bool
}

func (a array) count() int64 {
	count := int64(1)
	for _, n := range a.shape {
		count *= int64(n)
	}
	return count
}

// writeValues writes eight little-endian bytes for each value.
func (a array) writeValues(w io.Writer) error {
	chunk := make([]byte, 0, 1<<15)
	for v := range a.values {
		bits := math.Float64bits(v)
		if a.integer {
			bits = uint64(v)
		}
		chunk = binary.LittleEndian.AppendUint64(chunk, bits)
		if len(chunk) == cap(chunk) {
			if _, err := w.Write(chunk); err != nil {
				return err
			}
			chunk = chunk[:0]
		}
	}
	_, err := w.Write(chunk)
	return err
}

// dense returns the tensor as a full array, unless that would be large and nearly all zeros,
// or have more indices than NumPy allows, or lose its order in MATLAB.
func dense(p *problem.Problem) (array, bool) {
	order, dim := p.Tensor.Order(), p.Tensor.Dim()
	count := math.Pow(float64(dim), float64(order))
	if dim == 1 || count > 1<<20 && count > min(1<<27, 32*float64(p.Tensor.Len())) {
		return array{}, false
	}
	values := make([]float64, int(math.Round(count)))
	place := func(entries iter.Seq2[[]int, float64]) bool {
		for index, v := range entries {
			at := 0
			for _, i := range slices.Backward(index) {
				at = at*dim + i
			}
			if values[at] != 0 {
				return false
			}
			values[at] = v
		}
		return true
	}
	if !place(p.All()) { // an index is repeated; the merged entries hold the exact sums
		clear(values)
		place(p.Tensor.Entries())
	}
	return array{name: "A", shape: slices.Repeat([]int{dim}, order), values: slices.Values(values)}, true
}

func entryCount(p *problem.Problem) int {
	if p.Entries != nil {
		return len(p.Entries)
	}
	return p.Tensor.Len()
}

// column yields the values of the entries, or for k < order their k-th indices, counted from 1.
func column(p *problem.Problem, k int) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		for index, v := range p.All() {
			if k < len(index) {
				v = float64(index[k] + 1)
			}
			if !yield(v) {
				return
			}
		}
	}
}

func sizes(p *problem.Problem) iter.Seq[float64] {
	return slices.Values(slices.Repeat([]float64{float64(p.Tensor.Dim())}, p.Tensor.Order()))
}

// rightSides returns b with one column for each right side.
func rightSides(p *problem.Problem) array {
	sides := p.RightSides()
	return array{name: "b", shape: []int{len(p.B), len(sides)}, values: slices.Values(slices.Concat(sides...))}
}
