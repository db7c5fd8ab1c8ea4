package source

import (
	"math"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/tensor"
)

// Coordinates returns the sparse array kept in three others. The indices have a row for each entry
// and count from 1 (MATLAB's way), or have a column for each entry and count from 0 (Python's).
func Coordinates(r *Reading, name string, indices, values, size *Array, base int) *Array {
	a := &Array{Name: name, Line: size.Line}
	a.Shape, a.Err = size.AsShape(r)
	if a.Err != nil {
		return a
	}
	a.Sparse = func() (*List, error) {
		order, count := len(a.Shape), Count(values.Shape)
		// The base happens to be the axis along which the positions of one index lie.
		rightWayRound := count == 0 || len(indices.Shape) == 2 && indices.Shape[base] == order
		if count > math.MaxInt32 || Count(indices.Shape) != count*int64(order) || !rightWayRound {
			return nil, fault.New("the indices of %s have size %s, which does not fit %d values and order %d",
				fault.Quote(name), ShapeText(indices.Shape), count, order)
		}
		index, err := indices.Columns(r)
		if err != nil {
			return nil, err
		}
		value, err := values.Columns(r)
		if err != nil {
			return nil, err
		}
		entryStep, indexStep := order, 1
		if base == 1 {
			entryStep, indexStep = 1, len(value)
		}
		list, row := NewList(r, order), make([]float64, order+1)
		for e, v := range value {
			for k := range order {
				row[k] = index[e*entryStep+k*indexStep]
			}
			row[order] = v
			if err := list.Add(row, 0); err != nil {
				return nil, err
			}
		}
		_, err = list.Array(name, a.Shape, base)
		return list, err
	}
	return a
}

// AsShape reads an array that lists the sizes of another.
func (a *Array) AsShape(r *Reading) ([]int, error) {
	if count := Count(a.Shape); a.Err == nil && (count == 0 || count > tensor.MaxOrder) {
		return nil, fault.New("the order is %d, but it must be from 2 to the limit of %d", count, tensor.MaxOrder)
	}
	sizes, err := a.Columns(r)
	if err != nil {
		return nil, err
	}
	return Sizes(sizes)
}

// Compressed lists a matrix kept by compressed columns, or rows.
// The entries from start[j] up to start[j+1] belong to number j.
func Compressed(r *Reading, shape []int, start, index, values []float64, byRows bool) (*List, error) {
	major := 1
	if byRows {
		major = 0
	}
	broken := fault.New("the sparse matrix is damaged: its index arrays do not agree")
	if len(shape) != 2 || len(start) != shape[major]+1 || start[0] != 0 {
		return nil, broken
	}
	list, row, e := NewList(r, 2), make([]float64, 3), 0
	for j, end := range start[1:] {
		if !(end >= float64(e) && end <= float64(min(len(index), len(values)))) {
			return nil, broken
		}
		for ; e < int(end); e++ {
			row[major], row[1-major], row[2] = float64(j), index[e], values[e]
			if err := list.Add(row, 0); err != nil {
				return nil, err
			}
		}
	}
	_, err := list.Array("", shape, 0)
	return list, err
}

// MaxCells is the most items of a MATLAB cell array or struct array that are looked into.
const MaxCells = 16

// Fields returns the arrays that a MATLAB struct or object holds: the one tensor,
// if its fields are those of the Tensor Toolbox, and otherwise each field under the name s.field.
func Fields(r *Reading, name string, fields []*Array) []*Array {
	byName := map[string]*Array{}
	for _, f := range fields {
		byName[f.Name] = f
	}
	subs, vals, data, size := byName["subs"], byName["vals"], byName["data"], byName["size"]
	switch {
	case subs != nil && vals != nil && size != nil:
		return []*Array{Coordinates(r, name, subs, vals, size, 1)}
	case data != nil && size != nil && len(fields) == 2:
		data.Name = name
		return []*Array{data}
	}
	for _, f := range fields {
		f.Name = name + "." + f.Name
	}
	return fields
}
