package source

import (
	"encoding/binary"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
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
	return &Variable{
		Name: name, Line: line, Shape: slices.Clone(shape), Declared: shape != nil,
		reading: r, place: map[string]int{},
	}
}

// Set assigns to the entry with a 0-based index. The array grows to hold it, as in MATLAB.
func (v *Variable) Set(index []int, value float64) error {
	if len(index) > tensor.MaxOrder {
		return fault.New("the order %d is over the limit of %d", len(index), tensor.MaxOrder)
	}
	for len(v.Shape) < len(index) {
		v.Shape = append(v.Shape, 1)
	}
	for k, i := range index {
		v.Shape[k] = max(v.Shape[k], i+1)
	}
	key := keyOf(index)
	if at, ok := v.place[key]; ok {
		v.values[at] = value
		return nil
	}
	if value != 0 {
		v.place[key] = len(v.keys)
		v.keys = append(v.keys, key)
		v.values = append(v.values, value)
	}
	return v.reading.Hold(int64(len(v.keys))*int64(64+4*len(index)), "the entries of a variable")
}

// Add adds to the entry with a 0-based index.
func (v *Variable) Add(index []int, value float64) error {
	return v.Set(index, v.reading.Ledger.Add(v.At(index), value))
}

// keyOf leaves out trailing zeros, so that a key stays the same when the order grows.
func keyOf(index []int) string {
	var key []byte
	used := 0
	for _, i := range index {
		key = binary.LittleEndian.AppendUint32(key, uint32(i))
		if i != 0 {
			used = len(key)
		}
	}
	return string(key[:used])
}

// At returns the entry with a 0-based index.
func (v *Variable) At(index []int) float64 {
	if at, ok := v.place[keyOf(index)]; ok {
		return v.values[at]
	}
	return 0
}

// Exact returns the variable as it stands.
func (v *Variable) Exact() *Array {
	return &Array{Name: v.Name, Line: v.Line, Shape: v.Shape, Sparse: v.list, Err: v.Err}
}

// Array is Exact, except that a tensor whose shape was never declared is taken as the least cube that holds it.
func (v *Variable) Array() *Array {
	a := v.Exact()
	isMatrix := len(v.Shape) == 2 && (slices.Min(v.Shape) > 1 || strings.EqualFold(v.Name, "A"))
	a.Open = !v.Declared && (len(v.Shape) > 2 || isMatrix)
	if a.Open {
		a.Shape = slices.Repeat([]int{slices.Max(v.Shape)}, len(v.Shape))
	}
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
