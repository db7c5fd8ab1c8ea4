package jumps

import "slices"

// Go's compiler lays a function out like this:
//
//	locals; a few instructions
//	block                      if it calls anything: a branch here unwinds the stack
//	  loop                     the dispatcher
//	    block … block          one for each segment
//	      local.get 0          the resume number: 0 in a call
//	      br_table             to the end of one of those blocks
//	    end; segment 0
//	    …
//	    end; the last segment
//	  end
//	the rest
//
// A jump is "i32.const NUMBER; local.set 0; br" to the dispatcher. A call that can be resumed ends its segment.

// resumeNumber is the local variable that the dispatcher reads.
const resumeNumber = 0

type function struct {
	head, tail []byte // up to the dispatcher's loop, and from its end on
	table      []int  // the segment of each resume number
	segments   []segment
}

// A segment is code with the branches that leave it taken out.
type segment struct {
	exits []*exit // in order; the last, and no other, leaves the segment for certain
	// isEntry means that the dispatcher must lead here. A goroutine resumes after a call, or at the call that runs
	// its deferred functions.
	isEntry bool
}

// An exit is a stretch of code, and the branch that follows it.
type exit struct {
	code  []byte
	kind  exitKind
	depth int // of the segment's own blocks around it

	target     int  // of a jump: a segment
	number     int  // and a resume number of it
	dispatched bool // the jump must go through the dispatcher
}

type exitKind int

const (
	jump     exitKind = iota
	unwindIf          // a br_if out of the dispatcher
	deadEnd           // the code returns or traps
)

// readFunction returns false unless the body has that layout.
func readFunction(body []byte) (f *function, ok bool) {
	r := &reader{rest: body}
	for groups := r.number(); groups > 0 && !r.failed; groups-- {
		r.skipNumbers(2) // a count of locals, and their type
	}
	blocksBefore := 0
	for i := r.instruction(); !i.is(opLoop, noResult); i = r.instruction() {
		switch {
		case r.failed, i.op >= opLoop && i.op <= opReturn:
			return nil, false
		case i.op == opBlock:
			blocksBefore++
		}
	}
	f = &function{head: body[:len(body)-len(r.rest)]}

	count, next := 0, r.instruction()
	for ; next.is(opBlock, noResult); next = r.instruction() {
		count++
	}
	table, end := r.instruction(), r.instruction()
	if blocksBefore > 1 || !next.is(opLocalGet, resumeNumber) || table.op != opBrTable || end.op != opEnd {
		return nil, false
	}
	if r.failed || slices.Max(table.labels) >= count {
		return nil, false
	}
	f.table, f.segments = table.labels, make([]segment, count)
	f.segments[f.table[0]].isEntry = true
	for k := range f.segments {
		f.readSegment(r, k, blocksBefore == 1)
	}
	f.tail = append([]byte{opEnd}, r.rest...)
	return f, !r.failed
}

// readSegment takes segment k with the end that follows it, and fails the reader at a branch of another form.
func (f *function) readSegment(r *reader, k int, canUnwind bool) {
	s := &f.segments[k]
	dispatcher := len(f.segments) - 1 - k // its label, outside the segment's own blocks
	var code []instruction
	depth, isOver := 0, false
	leave := func(e exit) {
		if !isOver { // what follows a certain exit is never run
			e.code, e.depth = bytesOf(code), depth
			s.exits = append(s.exits, &e)
		}
		code, isOver = nil, isOver || depth == 0 && e.kind != unwindIf
	}
	for i := r.instruction(); !r.failed && (i.op != opEnd || depth > 0); i = r.instruction() {
		switch {
		case i.is(opBr, depth+dispatcher) && endsWithNumber(code):
			number := code[len(code)-2].operand
			code = code[:len(code)-2]
			leave(exit{kind: jump, target: f.table[min(number, len(f.table)-1)], number: number})
		case i.is(opBrIf, depth+dispatcher+1) && canUnwind:
			f.noteCall(k, depth)
			leave(exit{kind: unwindIf})
		case i.op == opBrTable, (i.op == opBr || i.op == opBrIf) && i.operand >= depth:
			r.fail()
		default:
			code, depth = append(code, i), depth+nesting(i.op)
			if depth == 0 && (i.op == opReturn || i.op == opUnreachable) {
				leave(exit{kind: deadEnd})
			}
		}
	}
	number := slices.Index(f.table, k+1)
	switch {
	case k == len(f.segments)-1: // it would run on into a trap
		code = append(code, instruction{bytes: []byte{opUnreachable}})
		leave(exit{kind: deadEnd})
	case number < 0:
		r.fail()
	default:
		leave(exit{kind: jump, target: k + 1, number: number})
	}
}

// noteCall marks the entries around a call in segment k. A call within a block is one to grow the stack, which
// resumes at the start of its segment, or one to panic.
func (f *function) noteCall(k, depth int) {
	if depth > 0 && k > 0 {
		return
	}
	f.segments[k].isEntry = true
	if depth == 0 && k+1 < len(f.segments) {
		f.segments[k+1].isEntry = true
	}
}

func endsWithNumber(code []instruction) bool {
	n := len(code)
	return n >= 2 && code[n-2].op == opI32Const && code[n-1].is(opLocalSet, resumeNumber)
}

// nesting returns the change in the depth of blocks.
func nesting(op byte) int {
	switch op {
	case opBlock, opLoop, opIf:
		return 1
	case opEnd:
		return -1
	}
	return 0
}

func bytesOf(code []instruction) (bytes []byte) {
	for _, i := range code {
		bytes = append(bytes, i.bytes...)
	}
	return bytes
}
