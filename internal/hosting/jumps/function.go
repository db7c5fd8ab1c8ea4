package jumps

import (
	"slices"

	"example.com/mtensor/internal/hosting/wasm"
)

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
	r := &wasm.Reader{Rest: body}
	for groups := r.Number(); groups > 0 && !r.Failed; groups-- {
		r.SkipNumbers(2) // a count of locals, and their type
	}
	blocksBefore := 0
	for i := r.Instruction(); !i.Is(wasm.OpLoop, wasm.NoResult); i = r.Instruction() {
		switch {
		case r.Failed, i.Op >= wasm.OpLoop && i.Op <= wasm.OpReturn:
			return nil, false
		case i.Op == wasm.OpBlock:
			blocksBefore++
		}
	}
	f = &function{head: body[:len(body)-len(r.Rest)]}

	count, next := 0, r.Instruction()
	for ; next.Is(wasm.OpBlock, wasm.NoResult); next = r.Instruction() {
		count++
	}
	table, end := r.Instruction(), r.Instruction()
	isDispatcher := next.Is(wasm.OpLocalGet, resumeNumber) && table.Op == wasm.OpBrTable && end.Op == wasm.OpEnd
	if blocksBefore > 1 || !isDispatcher {
		return nil, false
	}
	if r.Failed || slices.Max(table.Labels) >= count {
		return nil, false
	}
	f.table, f.segments = table.Labels, make([]segment, count)
	f.segments[f.table[0]].isEntry = true
	for k := range f.segments {
		f.readSegment(r, k, blocksBefore == 1)
	}
	f.tail = append([]byte{wasm.OpEnd}, r.Rest...)
	return f, !r.Failed
}

// readSegment takes segment k with the end that follows it, and fails the reader at a branch of another form.
func (f *function) readSegment(r *wasm.Reader, k int, canUnwind bool) {
	s := &f.segments[k]
	dispatcher := len(f.segments) - 1 - k // its label, outside the segment's own blocks
	var code []wasm.Instruction
	depth, isOver := 0, false
	leave := func(e exit) {
		if !isOver { // what follows a certain exit is never run
			e.code, e.depth = bytesOf(code), depth
			s.exits = append(s.exits, &e)
		}
		code, isOver = nil, isOver || depth == 0 && e.kind != unwindIf
	}
	for i := r.Instruction(); !r.Failed && (i.Op != wasm.OpEnd || depth > 0); i = r.Instruction() {
		switch {
		case i.Is(wasm.OpBr, depth+dispatcher) && endsWithNumber(code):
			number := code[len(code)-2].Operand
			code = code[:len(code)-2]
			leave(exit{kind: jump, target: f.table[min(number, len(f.table)-1)], number: number})
		case i.Is(wasm.OpBrIf, depth+dispatcher+1) && canUnwind:
			f.noteCall(k, depth)
			leave(exit{kind: unwindIf})
		case i.Op == wasm.OpBrTable, (i.Op == wasm.OpBr || i.Op == wasm.OpBrIf) && i.Operand >= depth:
			r.Fail()
		default:
			code, depth = append(code, i), depth+nesting(i.Op)
			if depth == 0 && (i.Op == wasm.OpReturn || i.Op == wasm.OpUnreachable) {
				leave(exit{kind: deadEnd})
			}
		}
	}
	number := slices.Index(f.table, k+1)
	switch {
	case k == len(f.segments)-1: // it would run on into a trap
		code = append(code, wasm.Instruction{Bytes: []byte{wasm.OpUnreachable}})
		leave(exit{kind: deadEnd})
	case number < 0:
		r.Fail()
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

func endsWithNumber(code []wasm.Instruction) bool {
	n := len(code)
	return n >= 2 && code[n-2].Op == wasm.OpI32Const && code[n-1].Is(wasm.OpLocalSet, resumeNumber)
}

// nesting returns the change in the depth of blocks.
func nesting(op byte) int {
	switch op {
	case wasm.OpBlock, wasm.OpLoop, wasm.OpIf:
		return 1
	case wasm.OpEnd:
		return -1
	}
	return 0
}

func bytesOf(code []wasm.Instruction) (bytes []byte) {
	for _, i := range code {
		bytes = append(bytes, i.Bytes...)
	}
	return bytes
}
