package source

import (
	"encoding/binary"
	"slices"

	"example.com/mtensor/internal/fault"
	"example.com/mtensor/tensor"
)

// Variable is an array that a script fills by assignments. A later assignment replaces an earlier one.
type Variable struct {
	Name  string
	Line  int
	Shape []int
	// Declared means that the script gave the whole shape; otherwise it is the least that holds the entries.
	Declared bool
	// Err is set once the variable has been given a value that cannot be read.
	Err error

	reading *Reading
	place   map[string]int // by index, four bytes a position
	keys    []string
	values  []float64
}

// NewVariable returns an array of zeros.
func NewVariable(r *Reading, name string, line int, shape []int) *Variable {
	return &Variable{Name: name, Line: line, Shape: slices.Clone(shape), Declared: shape != nil, reading: r, place: map[string]int{}}
}

// Set assigns to the entry with a 0-based index. The array grows to hold it, as in MATLAB.
func (v *Variable) Set(index []int, value float64) error {
	if len(index) > tensor.MaxOrder {
		return fault.New("the order %d is over the limit of %d", len(index), tensor.MaxOrder)
	}
	for len(v.Shape) < len(index) {
		v.Shape = append(v.Shape, 1)
	}
	var key []byte
	used := 0 // trailing zeros are left out of the key, so that it stays the same as the order grows
	for k, i := range index {
		v.Shape[k] = max(v.Shape[k], i+1)
		if key = binary.LittleEndian.AppendUint32(key, uint32(i)); i != 0 {
			used = len(key)
		}
	}
	if at, ok := v.place[string(key[:used])]; ok {
		v.values[at] = value
		return nil
	}
	if value != 0 {
		name := string(key[:used])
		v.place[name], v.keys, v.values = len(v.keys), append(v.keys, name), append(v.values, value)
	}
	return v.reading.Hold(int64(len(v.keys))*int64(64+len(key)), "the entries of "+v.Name)
}

// Array returns the variable as it stands.
func (v *Variable) Array() *Array {
	a := &Array{Name: v.Name, Line: v.Line, Shape: v.Shape, Err: v.Err}
	if v.Err != nil {
		return a
	}
	if a.Open = !v.Declared && len(v.Shape) > 1 && slices.Max(v.Shape[1:]) > 1 && (len(v.Shape) > 2 || v.Shape[0] > 1); a.Open {
		a.Shape = slices.Repeat([]int{slices.Max(v.Shape)}, len(v.Shape))
	}
	a.Sparse = v.list
	return a
}

func (v *Variable) list() (*List, error) {
	list := NewList(v.reading, len(v.Shape))
	row := make([]float64, len(v.Shape)+1)
	for e, key := range v.keys {
		clear(row)
		for k := range len(key) / 4 {
			row[k] = float64(binary.LittleEndian.Uint32([]byte(key[4*k:][:4])))
		}
		row[len(v.Shape)] = v.values[e]
		if err := list.Add(row, v.Line); err != nil {
			return nil, err
		}
	}
	return list, nil
}
