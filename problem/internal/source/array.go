package source

import (
	"math"
	"slices"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/tensor"
)

// Chunk is the number of values that a dense reader hands on at a time: few enough to stay in the cache.
const Chunk = 1 << 15

// Array is a variable of a file. Its data is read only when it is asked for, and at most once.
// One of Stream, Sparse and Err is set.
type Array struct {
	Name  string
	Line  int
	Shape []int
	// Open means that the file stores no shape, so that Shape is only the least that holds the entries.
	Open bool

	// Stream hands all values to emit, in the order of Layout. Emit may not keep the slice.
	Stream func(emit func([]float64) error) error
	Layout tensor.Layout

	// Sparse returns the entries, with 0-based indices inside Shape.
	Sparse func() (*List, error)

	// Err says why the variable cannot be used, should it be picked.
	Err error
}

// Dense returns an array of values that are in memory.
func Dense(name string, shape []int, layout tensor.Layout, values []float64) *Array {
	stream := func(emit func([]float64) error) error { return emit(values) }
	return &Array{Name: name, Shape: shape, Layout: layout, Stream: stream}
}

// Count returns the number of entries in a shape, or math.MaxInt64 if that is more.
func Count(shape []int) int64 {
	if slices.Contains(shape, 0) {
		return 0
	}
	count := int64(1)
	for _, n := range shape {
		if count > math.MaxInt64/int64(n) {
			return math.MaxInt64
		}
		count *= int64(n)
	}
	return count
}

// UnfoldedOrder returns the m ≥ 3 for which a matrix has rows^(m−1) columns, or 0.
func UnfoldedOrder(rows, columns int) int {
	order := 2
	for ; rows > 1 && columns > rows && columns%rows == 0; columns /= rows {
		order++
	}
	if columns != rows || order == 2 {
		return 0
	}
	return order
}

// Advance moves index to the next place in an array of that shape and layout.
func Advance(index, shape []int, layout tensor.Layout) {
	for k := range index {
		if layout == tensor.RowMajor {
			k = len(index) - 1 - k
		}
		index[k]++
		if index[k] < shape[k] {
			return
		}
		index[k] = 0
	}
}

// Each calls visit with every stored value and its 0-based index, which it may not keep.
func (a *Array) Each(visit func(index []int, value float64) error) error {
	if a.Err != nil {
		return a.Err
	}
	if a.Sparse != nil {
		list, err := a.Sparse()
		if err != nil {
			return err
		}
		return list.Each(visit)
	}
	index := make([]int, len(a.Shape))
	return a.Stream(func(values []float64) error {
		for _, v := range values {
			if err := visit(index, v); err != nil {
				return err
			}
			Advance(index, a.Shape, a.Layout)
		}
		return nil
	})
}

// Columns returns all values of a small array, the first index running fastest.
func (a *Array) Columns(r *Reading) ([]float64, error) {
	if a.Err != nil {
		return nil, a.Err
	}
	count := Count(a.Shape)
	if err := r.Hold(8*min(count, math.MaxInt64/8), "an array of size "+ShapeText(a.Shape)); err != nil {
		return nil, fault.Place(a.Line, 0, err)
	}
	values := make([]float64, count)
	return values, a.Each(func(index []int, v float64) error {
		at := 0
		for k, i := range slices.Backward(index) {
			at = at*a.Shape[k] + i
		}
		values[at] = r.Ledger.Add(values[at], v)
		return nil
	})
}

// Size converts a number that a file gives as a size or a count.
func Size(v float64) (int, error) {
	if v < 0 || v != math.Trunc(v) {
		return 0, fault.New("%v is not a size: it must be a whole number", v)
	}
	if v > math.MaxInt32 {
		return 0, fault.New("the size %.0f is over the limit of %d", v, math.MaxInt32)
	}
	return int(v), nil
}

// RangeLength returns the number of values in MATLAB's first:step:last.
func RangeLength(first, step, last float64) (int, error) {
	const slack = 1 + 0x1p-50 // a few roundings, so that 0:0.1:0.3 reaches its end
	return Size(math.Max(0, math.Floor((last-first)/step*slack)+1))
}

// Sizes is Size for a shape.
func Sizes(values []float64) ([]int, error) {
	if len(values) > tensor.MaxOrder {
		return nil, fault.New("the order %d is over the limit of %d", len(values), tensor.MaxOrder)
	}
	shape := make([]int, len(values))
	for i, v := range values {
		var err error
		shape[i], err = Size(v)
		if err != nil {
			return nil, err
		}
	}
	return shape, nil
}
