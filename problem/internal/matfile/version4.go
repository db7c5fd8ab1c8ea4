package matfile

import (
	"bytes"
	"encoding/binary"
	"io"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// A file of version 4 has no signature. It is a run of matrices, each a header of five 32-bit integers,
// a name, and the values by columns.
const (
	header4Size = 20
	maxName4    = 256
)

// The kinds of matrix in version 4.
const (
	full4 = iota
	text4
	sparse4
)

// header4 is the header of one matrix.
type header4 struct {
	numbers       source.Type
	kind          int
	rows, columns int
	complex       bool
	nameSize      int // with the zero that ends the name
}

// parseHeader4 reads a header in whichever byte order makes sense of it.
func parseHeader4(raw []byte) (h header4, ok bool) {
	if len(raw) < header4Size {
		return h, false
	}
	for machine, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		field := func(k int) int { return int(int32(order.Uint32(raw[4*k:]))) }
		// The decimal digits of the first field are the machine, a zero, the type of the numbers and the kind.
		code := field(0) - 1000*machine
		types := []source.Type{
			{Kind: 'f', Size: 8}, {Kind: 'f', Size: 4}, {Kind: 'i', Size: 4},
			{Kind: 'i', Size: 2}, {Kind: 'u', Size: 2}, {Kind: 'u', Size: 1},
		}
		if code < 0 || code/10 >= len(types) || code%10 > sparse4 || field(3) < 0 || field(3) > 1 {
			continue
		}
		h = header4{
			numbers: types[code/10], kind: code % 10,
			rows: field(1), columns: field(2), complex: field(3) == 1, nameSize: field(4),
		}
		h.numbers.BigEndian = order == binary.BigEndian
		return h, min(h.rows, h.columns) >= 0 && 1 < h.nameSize && h.nameSize <= maxName4
	}
	return h, false
}

// isVersion4 reports whether a file starts with a header and a name.
func isVersion4(head []byte) bool {
	h, ok := parseHeader4(head)
	return ok && bytes.IndexByte(head[header4Size:], 0) == h.nameSize-1
}

func readVersion4(r *source.Reading, in *io.SectionReader) ([]*source.Array, error) {
	var arrays []*source.Array
	for offset := int64(0); offset < in.Size(); {
		if len(arrays) == maxVariables {
			return nil, tooManyVariables()
		}
		raw := make([]byte, min(header4Size+maxName4, in.Size()-offset))
		if _, err := in.ReadAt(raw, offset); err != nil {
			return nil, source.Damaged(err)
		}
		if !isVersion4(raw) {
			return nil, fault.New("the .mat file is damaged or cut short: no variable starts at byte %d", offset)
		}
		h, _ := parseHeader4(raw)
		name := string(raw[header4Size:][:h.nameSize-1])
		offset += int64(header4Size + h.nameSize)

		valueSize := int64(h.numbers.Size)
		if h.complex {
			valueSize *= 2
		}
		count := int64(h.rows) * int64(h.columns)
		if count > (in.Size()-offset)/valueSize {
			return nil, fault.New("the file is cut short: %s declares %d values, but %d bytes are left",
				fault.Quote(name), count, in.Size()-offset)
		}
		arrays = append(arrays, h.array(r, name, io.NewSectionReader(in, offset, count*valueSize)))
		offset += count * valueSize
	}
	return arrays, nil
}

// array returns the variable whose values are in data.
func (h header4) array(r *source.Reading, name string, data *io.SectionReader) *source.Array {
	a := &source.Array{Name: name, Shape: []int{h.rows, h.columns}, Layout: tensor.ColumnMajor}
	a.Stream = func(emit func([]float64) error) error {
		return h.numbers.Stream(io.NewSectionReader(data, 0, data.Size()), int64(h.rows)*int64(h.columns), emit)
	}
	switch {
	case h.kind == text4:
		return &source.Array{Name: name, Err: notNumbers(name)}
	case h.complex, h.kind == sparse4 && h.columns == 4:
		return &source.Array{Name: name, Shape: a.Shape, Err: notReal(name)}
	case h.kind == sparse4:
		sparse, err := triplets(r, a)
		if err != nil {
			return &source.Array{Name: name, Err: err}
		}
		return sparse
	}
	return a
}

// triplets reads a sparse matrix from a table of rows, columns and values, whose last row gives the shape.
func triplets(r *source.Reading, stored *source.Array) (*source.Array, error) {
	height := stored.Shape[0]
	if height == 0 || stored.Shape[1] != 3 {
		return nil, fault.New("the .mat file is damaged: the sparse matrix %s has no size", fault.Quote(stored.Name))
	}
	all, err := stored.Columns(r)
	if err != nil {
		return nil, err
	}
	rows, columns, values := all[:height], all[height:2*height], all[2*height:]
	shape, err := source.Sizes([]float64{rows[height-1], columns[height-1]})
	if err != nil {
		return nil, err
	}
	list := source.NewList(r, 2)
	for e := range height - 1 {
		if err := list.Add([]float64{rows[e], columns[e], values[e]}, 0); err != nil {
			return nil, err
		}
	}
	return list.Array(stored.Name, shape, 1)
}
