package tensor

import (
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
)

// NewDense returns the tensor with the n^m entries in data, the last index running fastest, as in gonum's
// mat.NewDense, C and NumPy. It does not keep data. For the other layout, use a [DenseBuilder].
func NewDense(order, dim int, data []float64) (*Tensor, error) {
	if float64(len(data)) != math.Pow(float64(dim), float64(order)) {
		return nil, fmt.Errorf("a tensor of order %d with %d unknowns has %[2]d^%[1]d entries, but data has %[3]d",
			order, dim, len(data))
	}
	builder, err := NewDenseBuilder(order, dim, RowMajor)
	if err != nil {
		return nil, err
	}
	if err := builder.Write(data); err != nil {
		return nil, err
	}
	return builder.Build()
}

// Builder makes a tensor from a list of entries. Get one from [NewBuilder].
type Builder poly.Builder

// NewBuilder returns a builder for the given order and dimension, with every entry 0.
func NewBuilder(order, dim int) (*Builder, error) {
	b, err := poly.NewBuilder(order, dim)
	return (*Builder)(b), err
}

// Add adds value to the entry with that index, which counts from 0. It does not keep index.
func (b *Builder) Add(index []int, value float64) error {
	builder := (*poly.Builder)(b)
	err := builder.Add(index, value)
	if err != nil && slices.Contains(index, builder.Dim()) {
		return fmt.Errorf("%w; in a call they count from 0, and this one was %v", err, slices.Clone(index))
	}
	return err
}

// Build returns the tensor. Each merged entry is the exact sum of its parts, rounded once.
// The builder keeps its entries, and may be added to and built again.
func (b *Builder) Build() (*Tensor, error) {
	t, err := (*poly.Builder)(b).Build()
	return (*Tensor)(t), err
}

// Layout is the order in which a dense array lists its entries.
type Layout int

// The layouts.
const (
	RowMajor    Layout = iota // the last index runs fastest, as in C and NumPy
	ColumnMajor               // the first index runs fastest, as in Fortran and MATLAB
)

// DenseBuilder makes a tensor from all n^m entries. It merges them as they arrive,
// so the array need never be in memory.
type DenseBuilder poly.Stream

// NewDenseBuilder returns a builder for an array with the given layout.
// It allocates the merged tensor at once: about 8·n^m/(m−1)! bytes.
func NewDenseBuilder(order, dim int, layout Layout) (*DenseBuilder, error) {
	s, err := poly.NewStream(order, dim, layout == ColumnMajor)
	return (*DenseBuilder)(s), err
}

// Write takes the next entries, any number at a time. It does not keep values.
func (d *DenseBuilder) Write(values []float64) error { return (*poly.Stream)(d).Write(values) }

// Build returns the tensor, once every entry has been written. It may be called only once.
func (d *DenseBuilder) Build() (*Tensor, error) {
	t, err := (*poly.Stream)(d).Build()
	return (*Tensor)(t), err
}
