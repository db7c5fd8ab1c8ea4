// Package wasm reads the binary format of WebAssembly, as far as Go's compiler uses it.
package wasm

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// Preamble is the magic number and the version.
const Preamble = "\x00asm\x01\x00\x00\x00"

// Codes of sections.
const (
	CustomSection    = 0
	CodeSection      = 10
	DataSection      = 11
	DataCountSection = 12
)

// Codes of the instructions that matter here.
const (
	OpUnreachable = 0x00
	OpBlock       = 0x02
	OpLoop        = 0x03
	OpIf          = 0x04
	OpEnd         = 0x0b
	OpBr          = 0x0c
	OpBrIf        = 0x0d
	OpBrTable     = 0x0e
	OpReturn      = 0x0f
	OpCall        = 0x10
	OpLocalGet    = 0x20
	OpLocalSet    = 0x21
	OpLocalTee    = 0x22
	OpFirstMemory = 0x28 // the loads and stores
	OpFirstStore  = 0x36
	OpLastMemory  = 0x3e
	OpI32Const    = 0x41
	OpI64Const    = 0x42

	NoResult = 0x40 // the type of a block
)

// A Reader takes bytes, numbers and instructions. After a failure it has nothing left.
type Reader struct {
	Rest   []byte
	Failed bool
}

// Fail gives up reading.
func (r *Reader) Fail() { *r = Reader{Failed: true} }

// Take takes n bytes.
func (r *Reader) Take(n int) []byte {
	if n < 0 || n > len(r.Rest) {
		r.Fail()
		return nil
	}
	taken := r.Rest[:n]
	r.Rest = r.Rest[n:]
	return taken
}

// Number takes a number in LEB128. Its value is right if it is not negative.
func (r *Reader) Number() int {
	length := 0
	for length < len(r.Rest) && r.Rest[length] >= 0x80 {
		length++
	}
	value, _ := binary.Uvarint(r.Take(length + 1))
	return int(value)
}

// An Instruction has its bytes, and those of its operands that are needed here.
type Instruction struct {
	Op      byte
	Bytes   []byte
	Operand int   // the first
	Labels  []int // of a table of branches
}

// Is compares the code and the first operand.
func (i Instruction) Is(op byte, operand int) bool { return i.Op == op && i.Operand == operand }

// Instruction takes one of those that Go's compiler writes, and fails at any other.
func (r *Reader) Instruction() Instruction {
	start := r.Rest
	code := r.Take(1)
	if code == nil {
		return Instruction{}
	}
	i := Instruction{Op: code[0]}
	switch op := i.Op; {
	case op <= 0x01, op == 0x05, op == OpEnd, op == OpReturn, op == 0x1a, op == 0x1b: // also nop, else, drop, select
	case op >= 0x45 && op <= 0xc4: // arithmetic
	case op >= OpBlock && op <= OpIf, op == OpBr, op == OpBrIf, op == OpCall:
		i.Operand = r.Number()
	case op >= OpLocalGet && op <= 0x24, op >= 0x3f && op <= 0x42: // variables, the memory's size, whole constants
		i.Operand = r.Number()
	case op == 0x11, op >= OpFirstMemory && op <= OpLastMemory: // an indirect call; loads and stores
		r.SkipNumbers(2)
	case op == 0x43: // a float32
		r.Take(4)
	case op == 0x44: // a float64
		r.Take(8)
	case op == OpBrTable:
		for left := r.Number() + 1; left > 0 && !r.Failed; left-- {
			i.Labels = append(i.Labels, r.Number())
		}
	case op == 0xfc:
		r.skipBulkOperands()
	case op == 0xfd:
		r.skipVectorOperands()
	default:
		r.Fail()
	}
	i.Bytes = start[:len(start)-len(r.Rest)]
	return i
}

// SkipNumbers takes numbers without reading them.
func (r *Reader) SkipNumbers(count int) {
	for range count {
		r.Number()
	}
}

func (r *Reader) skipBulkOperands() {
	const lastConversion, memoryCopy, memoryFill = 7, 10, 11
	switch op := r.Number(); {
	case op <= lastConversion:
	case op == memoryCopy:
		r.SkipNumbers(2)
	case op == memoryFill:
		r.SkipNumbers(1)
	default:
		r.Fail()
	}
}

func (r *Reader) skipVectorOperands() {
	switch op := r.Number(); {
	case op <= 11, op == 92, op == 93: // loads and stores
		r.SkipNumbers(2)
	case op == 12, op == 13: // a constant; a shuffle
		r.Take(16)
	case op >= 21 && op <= 34: // one lane
		r.Take(1)
	case op >= 84 && op <= 91: // a load or store of one lane
		r.SkipNumbers(3)
	}
}

// AppendSized appends the length of some content, and then the content.
func AppendSized(to, content []byte) []byte {
	return append(binary.AppendUvarint(to, uint64(len(content))), content...)
}

// Cut returns the content of a module's first section of a kind, and all that stands before and after that section.
func Cut(module []byte, kind int) (before, content, after []byte, err error) {
	r := &Reader{Rest: module}
	if string(r.Take(len(Preamble))) != Preamble {
		return nil, nil, nil, errors.New("it is not WebAssembly of version 1")
	}
	for len(r.Rest) > 0 {
		before = module[:len(module)-len(r.Rest)]
		id := r.Number()
		content = r.Take(r.Number())
		if r.Failed {
			return nil, nil, nil, errors.New("a section is cut short")
		}
		if id == kind {
			return before, content, r.Rest, nil
		}
	}
	return nil, nil, nil, fmt.Errorf("it has no section of kind %d", kind)
}
