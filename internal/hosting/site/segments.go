package site

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// Codes of the WebAssembly binary format.
const (
	headerLength     = 8
	dataSection      = 11
	dataCountSection = 12
	opI32Const       = 0x41
	opEnd            = 0x0b
)

var errLayout = errors.New("the compiled wasm is not laid out as expected")

// shrinkData rewrites a module's data as one segment. Go's linker cuts the data into 100,000 segments to
// leave out runs of zeros, but zeros compress to nothing and the segments' addresses do not.
// The module's memory starts out the same, but for its line numbers.
func shrinkData(module []byte) ([]byte, error) {
	r := &cursor{rest: module}
	out := slices.Clone(r.take(headerLength))
	for len(r.rest) > 0 {
		id := r.number()
		section := r.take(r.number())
		switch id {
		case dataCountSection: // the code refers to segments by number
			return module, nil
		case dataSection:
			var err error
			if section, err = joined(section); err != nil {
				return nil, err
			}
		}
		out = append(binary.AppendUvarint(append(out, byte(id)), uint64(len(section))), section...)
	}
	if r.failed {
		return nil, errLayout
	}
	return out, nil
}

// joined returns a data section with one segment, which spans the given ones. They may come in any order.
func joined(section []byte) ([]byte, error) {
	r := &cursor{rest: section}
	var head, memory []byte
	start := 0
	for range r.number() {
		before := r.rest
		active := bytes.Equal(r.take(2), []byte{0, opI32Const})
		address := r.number() // signed, but never negative, so it reads the same
		if !active || r.number() != opEnd {
			return nil, errLayout
		}
		if head == nil || address < start {
			head, start = before[:len(before)-len(r.rest)], address
		}
		content := r.take(r.number())
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	if r.failed || head == nil || len(r.rest) > 0 {
		return nil, errLayout
	}
	memory = memory[start:]
	dropLineNumbers(memory)
	return slices.Concat([]byte{1}, head, binary.AppendUvarint(nil, uint64(len(memory))), memory), nil
}

// cursor reads bytes and LEB128 numbers. After a failure it has nothing left.
type cursor struct {
	rest   []byte
	failed bool
}

func (c *cursor) take(n int) (taken []byte) {
	if n <= len(c.rest) {
		taken, c.rest = c.rest[:n], c.rest[n:]
		return taken
	}
	*c = cursor{failed: true}
	return nil
}

func (c *cursor) number() int {
	v, n := binary.Uvarint(c.rest)
	if n <= 0 || v >= 1<<31 {
		*c = cursor{failed: true}
		return 0
	}
	c.rest = c.rest[n:]
	return int(v)
}
