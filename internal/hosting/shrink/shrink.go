// Package shrink rewrites a Go program for WebAssembly so that it compresses better. It changes no instruction.
//
// There are two steps. The data is joined into one segment (segments.go), and the tables that only a traceback reads
// are blanked (functions.go). Both depend on how Go's linker lays a program out. A step that meets another layout
// is skipped, and says so.
package shrink

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// Codes of the WebAssembly binary format.
const (
	preamble         = "\x00asm\x01\x00\x00\x00" // the magic number and the version
	dataSection      = 11
	dataCountSection = 12
)

// Module returns the rewritten module, which always runs as the given one does.
// If a step was left out, skipped says which and why.
func Module(module []byte) (rewritten []byte, skipped error) {
	before, section, after, err := cutAtData(module)
	if err != nil {
		return module, fmt.Errorf("the program was not rewritten: %w", err)
	}
	data, err := readSegments(section)
	if err != nil {
		return module, fmt.Errorf("the program was not rewritten: %w", err)
	}
	if blanked, err := withoutTracebackTables(data.memory); err != nil {
		skipped = fmt.Errorf("the program keeps its line numbers: %w", err)
	} else {
		data.memory = blanked
	}
	section = data.asOneSegment()
	sectionHead := binary.AppendUvarint([]byte{dataSection}, uint64(len(section)))
	return slices.Concat(before, sectionHead, section, after), skipped
}

// cutAtData returns the content of a module's data section, and all that stands before and after that section.
func cutAtData(module []byte) (before, section, after []byte, err error) {
	r := &cursor{rest: module}
	if string(r.take(len(preamble))) != preamble {
		return nil, nil, nil, errors.New("it is not WebAssembly of version 1")
	}
	for len(r.rest) > 0 {
		start := len(module) - len(r.rest)
		id := r.number()
		content := r.take(r.number())
		switch {
		case r.failed:
			return nil, nil, nil, errors.New("a section is cut short")
		case id == dataCountSection:
			return nil, nil, nil, errors.New("its code refers to data segments by number")
		case id == dataSection:
			return module[:start], content, r.rest, nil
		}
	}
	return nil, nil, nil, errors.New("it has no data section")
}

// A cursor reads bytes and LEB128 numbers. After a failure it has nothing left.
type cursor struct {
	rest   []byte
	failed bool
}

func (c *cursor) take(n int) []byte {
	if n > len(c.rest) {
		*c = cursor{failed: true}
		return nil
	}
	taken := c.rest[:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) number() int {
	value, length := binary.Uvarint(c.rest)
	if length <= 0 || value >= 1<<31 {
		*c = cursor{failed: true}
		return 0
	}
	c.rest = c.rest[length:]
	return int(value)
}
