// Package matfile reads MATLAB's .mat files of versions 4 to 7.
package matfile

import (
	"encoding/binary"
	"io"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

const (
	headerSize   = 128
	maxVariables = 10_000
	maxNesting   = 8 // of structs and cells
)

// The classes of arrays.
const (
	classCell    = 1
	classStruct  = 2
	classObject  = 3
	classSparse  = 5
	classDouble  = 6
	classUint64  = 15
	classOpaque  = 17
	complexFlag  = 0x800
	hdf5Version  = 0x0200
	firstVersion = 0x0100
)

// Is reports whether a file starts with the header of a .mat file.
func Is(head []byte) bool {
	order, version := header(head)
	return order != nil && (version == firstVersion || version == hdf5Version) || isVersion4(head)
}

func header(head []byte) (binary.ByteOrder, uint16) {
	switch {
	case len(head) < headerSize:
	case string(head[126:128]) == "IM":
		return binary.LittleEndian, binary.LittleEndian.Uint16(head[124:])
	case string(head[126:128]) == "MI":
		return binary.BigEndian, binary.BigEndian.Uint16(head[124:])
	}
	return nil, 0
}

// Read lists the variables of a file, without reading their data.
func Read(r *source.Reading, in *io.SectionReader) ([]*source.Array, error) {
	head := make([]byte, min(header4Size+maxName4, in.Size()))
	if _, err := in.ReadAt(head, 0); err != nil {
		return nil, source.Damaged(err)
	}
	order, version := header(head)
	switch {
	case isVersion4(head):
		return readVersion4(r, in)
	case len(head) < headerSize:
		return nil, source.Damaged(io.ErrUnexpectedEOF)
	case version == hdf5Version:
		return nil, fault.New("this .mat file has version 7.3, which is HDF5 and is not read; " +
			"save it again with save('file.mat', 'A', 'b', '-v7')")
	case version != firstVersion:
		return nil, fault.New("this is not a .mat file of version 4 to 7")
	}
	var arrays []*source.Array
	for offset, count := int64(headerSize), 0; offset < in.Size(); count++ {
		if max(count, len(arrays)) > maxVariables {
			return nil, tooManyVariables()
		}
		if _, err := in.ReadAt(head[:8], offset); err != nil {
			return nil, source.Damaged(err)
		}
		kind, size := order.Uint32(head), int64(order.Uint32(head[4:]))
		if left := in.Size() - offset - 8; size > left {
			return nil, fault.New("the file is cut short: a variable declares %d bytes, but %d are left", size, left)
		}
		e := &element{reading: r, order: order, section: io.NewSectionReader(in, offset, 8+size)}
		if kind == typeCompressed {
			e.section, e.compressed = io.NewSectionReader(in, offset+8, size), true
		}
		c := e.open(0)
		arrays = append(arrays, c.variable(c.tag(), "", 0)...)
		if c.err != nil {
			return nil, c.err
		}
		offset += 8 + size
	}
	return arrays, nil
}

func tooManyVariables() error {
	return fault.New("the file has more than the limit of %d variables; save A and b alone", maxVariables)
}

func notReal(name string) error {
	return fault.New("%s is complex, but the entries must be real; save its real part if that is meant",
		fault.Quote(name))
}

func notNumbers(name string) error {
	return fault.New("%s is not an array of numbers; save double(A), or for a sparse tensor struct(A)",
		fault.Quote(name))
}

// variable reads the head of the matrix element that t starts. A field of a struct is named by its parent.
func (c *cursor) variable(t tag, field string, depth int) []*source.Array {
	if t.kind != typeMatrix {
		c.damaged("a variable is not an array")
	}
	if t.size == 0 { // []
		return []*source.Array{source.Dense(field, []int{0, 0}, tensor.ColumnMajor, nil)}
	}
	flags := c.numbers(2)
	if len(flags) == 0 || !(flags[0] >= 0 && flags[0] < 1<<32) {
		c.damaged("an array has no class")
		return nil
	}
	class := uint32(flags[0]) & 0xff
	a := &source.Array{Layout: tensor.ColumnMajor}
	if class != classOpaque {
		a.Shape, a.Err = source.Sizes(c.numbers(tensor.MaxOrder))
	}
	a.Name = field + string(c.text())
	if a.Name == "" || c.err != nil {
		return nil // MATLAB keeps the insides of newer objects in a variable with no name
	}
	e, start := c.element, c.offset
	switch {
	case a.Err != nil:
	case uint32(flags[0])&complexFlag != 0:
		a.Err = notReal(a.Name)
	case class == classSparse:
		a.Sparse = func() (*source.List, error) { return e.open(start).sparse(a.Shape) }
	case classDouble <= class && class <= classUint64:
		c.dense(a)
		// To reach the member after this one, all of it would have to be inflated before it could be refused.
		if c.compressed && depth > 0 {
			c.stop(c.reading.HoldDense(a.Shape))
		}
	case classCell <= class && class <= classObject && source.Count(a.Shape) <= source.MaxCells && depth < maxNesting:
		return c.contents(class, a.Name, int(source.Count(a.Shape)), depth)
	default:
		a.Shape, a.Err = nil, notNumbers(a.Name)
	}
	return []*source.Array{a}
}

// dense checks the size of an array against its data, and lets it stream that.
func (c *cursor) dense(a *source.Array) {
	e, start := c.element, c.offset
	t := c.tag()
	kind, count := c.numberType(t), source.Count(a.Shape)
	if stored := t.size / int64(kind.Size); stored != count {
		a.Err = fault.New("the .mat file is damaged: %s has size %s, but %d values",
			fault.Quote(a.Name), source.ShapeText(a.Shape), stored)
	}
	a.Stream = func(emit func([]float64) error) error {
		c := e.open(start)
		// As a refusal, an error of emit is not taken for damage to the file.
		refuse := func(values []float64) error { return fault.Place(0, 0, emit(values)) }
		c.stop(kind.Stream(c.data(c.tag()), count, refuse))
		return c.finish()
	}
}

func (c *cursor) sparse(shape []int) (*source.List, error) {
	most := c.reading.MaxBytes / 32
	rows, starts, values := c.numbers(most), c.numbers(most), c.numbers(most)
	if err := c.finish(); err != nil {
		return nil, err
	}
	return source.Compressed(c.reading, shape, starts, rows, values, false)
}
