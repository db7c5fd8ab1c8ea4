package jumps

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mtensor/internal/hosting/wasm"
)

// The functions that the test's programs call.
const (
	record = 0 // takes a number, and adds it to the trace
	toss   = 1 // returns 0 or 1
)

// randomFunction returns a body in Go's layout, and the numbers at which it can be called or resumed.
// Segment k has the resume numbers 2k and 2k + 1.
func randomFunction(random *rand.Rand) (body []byte, entries []int) {
	count := 2 + random.IntN(40)
	block := []byte{wasm.OpBlock, wasm.NoResult}
	body = slices.Concat([]byte{0}, block, []byte{wasm.OpLoop, wasm.NoResult}, bytes.Repeat(block, count))
	body = append(body, wasm.OpLocalGet, resumeNumber, wasm.OpBrTable, byte(2*count-1))
	for number := range 2 * count {
		body = append(body, byte(number/2))
	}
	entries = []int{0}
	for k := range count {
		dispatcher := byte(count - 1 - k)
		jumpTo := func(label byte) []byte {
			number := appendSigned([]byte{wasm.OpI32Const}, random.IntN(2*count))
			return append(number, wasm.OpLocalSet, resumeNumber, wasm.OpBr, label)
		}
		body = append(body, wasm.OpEnd, wasm.OpI32Const, byte(k), wasm.OpCall, record)
		for range random.IntN(3) {
			body = append(body, wasm.OpCall, toss, wasm.OpIf, wasm.NoResult)
			body = append(append(body, jumpTo(dispatcher+1)...), wasm.OpEnd)
		}
		switch random.IntN(10) {
		case 0, 1, 2:
			body = append(body, jumpTo(dispatcher)...)
		case 3:
			body = append(body, wasm.OpReturn)
		case 4:
			body = append(body, wasm.OpCall, toss, wasm.OpBrIf, dispatcher+1)
			entries = append(entries, 2*k, min(2*k+2, 2*count-1))
		}
	}
	body = append(body, wasm.OpEnd, wasm.OpUnreachable, wasm.OpEnd)
	return append(body, wasm.OpI32Const, 63, wasm.OpCall, record, wasm.OpEnd), entries
}

// machine interprets the few instructions that those functions have.
type machine struct {
	code       []wasm.Instruction
	open       []int // where each open block begins
	stack      []int
	number     int
	trace      []int
	dispatches int
}

func (m *machine) pop() int {
	top := m.stack[len(m.stack)-1]
	m.stack = m.stack[:len(m.stack)-1]
	return top
}

// branch returns the place of the instruction after which a branch goes on.
func (m *machine) branch(label int) int {
	begin := m.open[len(m.open)-1-label]
	m.open = m.open[:len(m.open)-label]
	if m.code[begin].Op == wasm.OpLoop {
		return begin
	}
	m.open = m.open[:len(m.open)-1]
	for at, depth := begin, 0; ; at++ {
		depth += nesting(m.code[at].Op)
		if depth == 0 {
			return at
		}
	}
}

// run runs a body from a resume number, until it ends or has left a long trace.
func run(body []byte, number int, tosses *rand.Rand) *machine {
	const trap, longTrace = -1, 200
	m := &machine{number: number}
	for r := (&wasm.Reader{Rest: body[1 : len(body)-1]}); len(r.Rest) > 0; {
		m.code = append(m.code, r.Instruction())
	}
	for at := 0; at < len(m.code) && len(m.trace) < longTrace && m.code[at].Op != wasm.OpReturn; at++ {
		switch i := m.code[at]; i.Op {
		case wasm.OpUnreachable:
			m.trace = append(m.trace, trap)
			return m
		case wasm.OpBlock, wasm.OpLoop:
			m.open = append(m.open, at)
		case wasm.OpIf:
			m.open = append(m.open, at)
			if m.pop() == 0 {
				at = m.branch(0)
			}
		case wasm.OpEnd:
			m.open = m.open[:len(m.open)-1]
		case wasm.OpBr:
			at = m.branch(i.Operand)
		case wasm.OpBrIf:
			if m.pop() != 0 {
				at = m.branch(i.Operand)
			}
		case wasm.OpBrTable:
			at = m.branch(i.Labels[min(m.pop(), len(i.Labels)-1)])
			m.dispatches++
		default:
			m.compute(i, tosses)
		}
	}
	return m
}

func (m *machine) compute(i wasm.Instruction, tosses *rand.Rand) {
	switch {
	case i.Op == wasm.OpI32Const:
		m.stack = append(m.stack, i.Operand)
	case i.Op == wasm.OpLocalGet:
		m.stack = append(m.stack, m.number)
	case i.Op == wasm.OpLocalSet:
		m.number = m.pop()
	case i.Is(wasm.OpCall, record):
		m.trace = append(m.trace, m.pop())
	case i.Is(wasm.OpCall, toss):
		m.stack = append(m.stack, tosses.IntN(3)/2)
	}
}

func moduleOf(bodies ...[]byte) []byte {
	code := binary.AppendUvarint(nil, uint64(len(bodies)))
	for _, body := range bodies {
		code = wasm.AppendSized(code, body)
	}
	return wasm.AppendSized([]byte(wasm.Preamble+"\x0a"), code)
}

func TestNestedFunctionsRunAsBefore(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	dispatchesBefore, dispatchesAfter := 0, 0
	for trial := range uint64(500) {
		body, entries := randomFunction(random)
		f, ok := readFunction(body)
		if !ok {
			t.Fatalf("trial %d: the function is not read", trial)
		}
		nested := f.nest()
		for _, number := range slices.Repeat(entries, 3) {
			seed := random.Uint64()
			want := run(body, number, rand.New(rand.NewPCG(seed, 0)))
			got := run(nested, number, rand.New(rand.NewPCG(seed, 0)))
			if !slices.Equal(got.trace, want.trace) {
				t.Fatalf("trial %d, from %d: the trace is %v, want %v", trial, number, got.trace, want.trace)
			}
			dispatchesBefore, dispatchesAfter = dispatchesBefore+want.dispatches, dispatchesAfter+got.dispatches
		}
	}
	if 2*dispatchesAfter > dispatchesBefore {
		t.Errorf("the dispatcher is passed %d times, and was %d times before", dispatchesAfter, dispatchesBefore)
	}
}

func TestWhatIsNotUnderstoodStays(t *testing.T) {
	known, _ := randomFunction(rand.New(rand.NewPCG(2, 2)))
	const opTry = 0x06
	unknown := slices.Insert(slices.Clone(known), len(known)-8, opTry)
	plain := []byte{0, wasm.OpReturn, wasm.OpEnd}
	f, _ := readFunction(known)
	got, err := Straighten(moduleOf(plain, known, unknown))
	if err != nil || !bytes.Equal(got, moduleOf(plain, f.nest(), unknown)) {
		t.Errorf("a mixed module gives %x, %v", got, err)
	}
	whole := moduleOf(known)
	for _, module := range [][]byte{nil, []byte(wasm.Preamble), moduleOf(plain, unknown), whole[:len(whole)-1]} {
		if got, err := Straighten(module); err == nil || !bytes.Equal(got, module) {
			t.Errorf("%x gives %x, %v", module, got, err)
		}
	}
}
