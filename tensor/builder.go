package tensor

import "example.com/mtensor/internal/numeric/poly"

// Builder makes a tensor from a list of entries. Get one from [NewBuilder].
type Builder poly.Builder

// NewBuilder returns a builder for the given order and dimension, with every entry 0.
func NewBuilder(order, dim int) (*Builder, error) {
	b, err := poly.NewBuilder(order, dim)
	return (*Builder)(b), err
}

// Add adds value to the entry with that index. It does not keep index.
func (b *Builder) Add(index []int, value float64) error {
	return (*poly.Builder)(b).Add(index, value)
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
