package jumps

import "encoding/binary"

// Codes of the instructions that matter here.
const (
	opUnreachable = 0x00
	opBlock       = 0x02
	opLoop        = 0x03
	opIf          = 0x04
	opEnd         = 0x0b
	opBr          = 0x0c
	opBrIf        = 0x0d
	opBrTable     = 0x0e
	opReturn      = 0x0f
	opCall        = 0x10
	opLocalGet    = 0x20
	opLocalSet    = 0x21
	opI32Const    = 0x41

	noResult = 0x40 // the type of a block
)

// A reader takes bytes, numbers and instructions. After a failure it has nothing left.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) fail() { *r = reader{failed: true} }

func (r *reader) take(n int) []byte {
	if n < 0 || n > len(r.rest) {
		r.fail()
		return nil
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

// number takes a number in LEB128. Its value is right if it is not negative.
func (r *reader) number() int {
	length := 0
	for length < len(r.rest) && r.rest[length] >= 0x80 {
		length++
	}
	value, _ := binary.Uvarint(r.take(length + 1))
	return int(value)
}

// An instruction has its bytes, and those of its operands that are needed here.
type instruction struct {
	op      byte
	bytes   []byte
	operand int   // the first
	labels  []int // of a table of branches
}

func (i instruction) is(op byte, operand int) bool { return i.op == op && i.operand == operand }

// instruction takes one of those that Go's compiler writes, and fails at any other.
func (r *reader) instruction() instruction {
	start := r.rest
	code := r.take(1)
	if code == nil {
		return instruction{}
	}
	i := instruction{op: code[0]}
	switch op := i.op; {
	case op <= 0x01, op == 0x05, op == opEnd, op == opReturn, op == 0x1a, op == 0x1b: // also nop, else, drop, select
	case op >= 0x45 && op <= 0xc4: // arithmetic
	case op >= opBlock && op <= opIf, op == opBr, op == opBrIf, op == opCall:
		i.operand = r.number()
	case op >= opLocalGet && op <= 0x24, op >= 0x3f && op <= 0x42: // variables, the memory's size, whole constants
		i.operand = r.number()
	case op == 0x11, op >= 0x28 && op <= 0x3e: // an indirect call; loads and stores
		r.skipNumbers(2)
	case op == 0x43: // a float32
		r.take(4)
	case op == 0x44: // a float64
		r.take(8)
	case op == opBrTable:
		for left := r.number() + 1; left > 0 && !r.failed; left-- {
			i.labels = append(i.labels, r.number())
		}
	case op == 0xfc:
		r.skipBulkOperands()
	case op == 0xfd:
		r.skipVectorOperands()
	default:
		r.fail()
	}
	i.bytes = start[:len(start)-len(r.rest)]
	return i
}

func (r *reader) skipNumbers(count int) {
	for range count {
		r.number()
	}
}

func (r *reader) skipBulkOperands() {
	const lastConversion, memoryCopy, memoryFill = 7, 10, 11
	switch op := r.number(); {
	case op <= lastConversion:
	case op == memoryCopy:
		r.skipNumbers(2)
	case op == memoryFill:
		r.skipNumbers(1)
	default:
		r.fail()
	}
}

func (r *reader) skipVectorOperands() {
	switch op := r.number(); {
	case op <= 11, op == 92, op == 93: // loads and stores
		r.skipNumbers(2)
	case op == 12, op == 13: // a constant; a shuffle
		r.take(16)
	case op >= 21 && op <= 34: // one lane
		r.take(1)
	case op >= 84 && op <= 91: // a load or store of one lane
		r.skipNumbers(3)
	}
}
