// Package numpy reads NumPy's .npy files and .npz archives.
package numpy

import (
	"encoding/binary"
	"io"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// Magic starts every .npy file.
const Magic = "\x93NUMPY"

const maxHeader = 1 << 16

// Read reads the header of a .npy file of the given size, or −1. The array's data is what follows in the stream.
func Read(in io.Reader, size int64) (*source.Array, error) {
	header, length, err := readHeader(in)
	if err != nil {
		return nil, err
	}
	a := &source.Array{}
	a.Shape, err = shape(field(header, "shape"))
	if err != nil {
		return nil, err
	}
	switch order := field(header, "fortran_order"); {
	case strings.HasPrefix(order, "True"):
		a.Layout = tensor.ColumnMajor
	case !strings.HasPrefix(order, "False"):
		return nil, fault.New("the .npy header is damaged: it does not give fortran_order")
	}
	kind, err := elementType(field(header, "descr"))
	if err != nil {
		return nil, err
	}
	count := source.Count(a.Shape)
	if room := max(size-length, 0) / int64(kind.Size); size >= 0 && count > room {
		return nil, fault.New("the file is cut short: it declares the size %s, but has room for only %d values",
			source.ShapeText(a.Shape), room)
	}
	a.Stream = func(emit func([]float64) error) error {
		if err := kind.Stream(in, count, emit); err != nil {
			return err
		}
		return source.Drain(in)
	}
	return a, nil
}

// readHeader returns the dictionary of a file, and the offset of the data.
func readHeader(in io.Reader) (string, int64, error) {
	var start [12]byte
	if _, err := io.ReadFull(in, start[:10]); err != nil {
		return "", 0, source.Damaged(err)
	}
	offset := int64(10)
	switch version := start[6]; {
	case string(start[:6]) != Magic:
		return "", 0, fault.New("this is not a .npy file")
	case version == 2, version == 3: // the length has four bytes, not two
		if _, err := io.ReadFull(in, start[10:]); err != nil {
			return "", 0, source.Damaged(err)
		}
		offset = 12
	case version != 1:
		return "", 0, fault.New("the .npy file has version %d, and only 1 to 3 are known", version)
	}
	length := binary.LittleEndian.Uint32(start[8:])
	if length > maxHeader {
		return "", 0, fault.New("the .npy header has %d bytes, over the limit of %d", length, maxHeader)
	}
	header := make([]byte, length)
	_, err := io.ReadFull(in, header)
	return strings.ReplaceAll(string(header), `"`, "'"), offset + int64(length), source.Damaged(err)
}

// field returns the header from the value of a key on.
func field(header, key string) string {
	_, rest, _ := strings.Cut(header, "'"+key+"'")
	return strings.TrimLeft(rest, ": \t\n")
}

func shape(text string) ([]int, error) {
	damaged := fault.New("the .npy header is damaged: it does not give a shape")
	tuple, _, closed := strings.Cut(text, ")")
	if !closed || !strings.HasPrefix(tuple, "(") {
		return nil, damaged
	}
	var sizes []float64
	for item := range strings.FieldsSeq(strings.ReplaceAll(tuple[1:], ",", " ")) {
		n, err := strconv.ParseUint(strings.TrimSuffix(item, "L"), 10, 64) // Python 2 wrote 3L
		if err != nil {
			return nil, damaged
		}
		sizes = append(sizes, float64(n))
	}
	return source.Sizes(sizes)
}

func elementType(text string) (source.Type, error) {
	if !strings.HasPrefix(text, "'") {
		return source.Type{}, fault.New("the array holds records, not numbers; save one field of it")
	}
	descr, _, _ := strings.Cut(text[1:], "'")
	code := strings.TrimLeft(descr, "<>|=")
	switch code {
	case "b1", "?":
		return source.Type{Kind: 'u', Size: 1}, nil
	case "f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8":
		return source.Type{Kind: code[0], Size: int(code[1] - '0'), BigEndian: descr[0] == '>'}, nil
	case "O", "O4", "O8":
		return source.Type{}, fault.New("the array holds pickled Python objects, which are not read; " +
			"save it with dtype=float")
	case "c8", "c16", "c32":
		return source.Type{}, fault.New("the array is complex, but the entries must be real; " +
			"save A.real if that is meant")
	}
	return source.Type{}, fault.New("the array has the type %s; save it with dtype=float", fault.Quote(descr))
}
