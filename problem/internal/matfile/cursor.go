package matfile

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
)

// The types of data elements that are not numbers.
const (
	typeMatrix     = 14
	typeCompressed = 15
)

// element is one top-level element of a file, which holds one variable.
type element struct {
	reading    *source.Reading
	order      binary.ByteOrder
	section    *io.SectionReader
	compressed bool
}

// cursor reads an element, inflated, from some offset on. After a failure it reads nothing.
type cursor struct {
	*element
	in     io.Reader
	offset int64
	arrays int // seen inside structs and cells
	err    error
}

// tag heads a data element. A small one has its data in the tag itself.
type tag struct {
	kind  uint32
	size  int64
	small []byte
	end   int64 // the offset of the next element
}

func (e *element) open(offset int64) *cursor {
	c := &cursor{element: e}
	if !e.compressed {
		c.in, c.offset = bufio.NewReader(io.NewSectionReader(e.section, offset, e.section.Size())), offset
		return c
	}
	size := e.section.Size()
	compressed := bufio.NewReaderSize(io.NewSectionReader(e.section, 0, size), int(min(size, source.HeadSize)))
	var err error
	c.in, err = zlib.NewReader(compressed)
	c.stop(err)
	c.seek(offset)
	return c
}

// room returns the most bytes that the element can hold.
func (e *element) room() int64 {
	if e.compressed {
		return source.MaxInflation * e.section.Size()
	}
	return e.section.Size()
}

func (c *cursor) stop(err error) {
	if c.err == nil {
		c.err = source.Damaged(err)
	}
}

func (c *cursor) damaged(what string) { c.stop(fault.New("the .mat file is damaged: %s", what)) }

func (c *cursor) Read(p []byte) (int, error) {
	if c.err != nil {
		return 0, c.err
	}
	n, err := c.in.Read(p)
	c.offset += int64(n)
	return n, err
}

// seek moves forward to an offset.
func (c *cursor) seek(offset int64) {
	if offset < c.offset {
		c.damaged("an element runs past its end")
		return
	}
	_, err := io.CopyN(io.Discard, c, offset-c.offset)
	c.stop(err)
}

func (c *cursor) tag() tag {
	var raw [8]byte
	_, err := io.ReadFull(c, raw[:])
	c.stop(err)
	t := tag{kind: c.order.Uint32(raw[:]), size: int64(c.order.Uint32(raw[4:])), end: c.offset}
	// A small element has its size in the upper half of its first word.
	if smallSize := min(int64(t.kind>>16), 4); smallSize != 0 {
		t.kind, t.size, t.small = t.kind&0xffff, smallSize, raw[4:4+smallSize]
	} else {
		t.end += (t.size + 7) / 8 * 8 // data is padded to a multiple of 8 bytes
	}
	if t.small == nil && c.offset+t.size > c.room() {
		c.stop(io.ErrUnexpectedEOF)
	}
	if c.err != nil {
		return tag{end: c.offset}
	}
	return t
}

func (c *cursor) data(t tag) io.Reader {
	if t.small != nil {
		return bytes.NewReader(t.small)
	}
	return io.LimitReader(c, t.size)
}

// text reads a short element as it is.
func (c *cursor) text() []byte {
	t := c.tag()
	if t.size > 1<<20 {
		c.damaged("a name is too long")
		return nil
	}
	text := make([]byte, t.size)
	_, err := io.ReadFull(c.data(t), text)
	c.stop(err)
	c.seek(t.end)
	return text
}

// numberType returns the type in which an element stores its numbers. It need not be the class of the array.
func (c *cursor) numberType(t tag) source.Type {
	// By type number, from miINT8 = 1 to miUINT64 = 13.
	const kinds, sizes = " iuiuiuf f  iu", "01122444080088"
	if t.kind >= uint32(len(kinds)) || kinds[t.kind] == ' ' {
		c.damaged("an element that should hold numbers does not")
		return source.Type{Kind: 'u', Size: 1}
	}
	return source.Type{Kind: kinds[t.kind], Size: int(sizes[t.kind] - '0'), BigEndian: c.order == binary.BigEndian}
}

// numbers reads an element of at most so many numbers.
func (c *cursor) numbers(most int64) []float64 {
	t := c.tag()
	kind := c.numberType(t)
	count := t.size / int64(kind.Size)
	if count > most {
		c.stop(fault.New("the .mat file has a list of %d numbers where the limit is %d", count, most))
	}
	if c.err != nil {
		return nil
	}
	var all []float64
	c.stop(kind.Stream(c.data(t), count, func(values []float64) error {
		all = append(all, values...)
		return nil
	}))
	c.seek(t.end)
	return all
}

// finish returns the first failure, the checksum of compressed data included.
func (c *cursor) finish() error {
	if c.compressed {
		c.stop(source.Drain(c))
	}
	return c.err
}
