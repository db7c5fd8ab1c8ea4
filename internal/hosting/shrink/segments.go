package shrink

import (
	"errors"
	"math"
	"slices"

	"example.com/mtensor/internal/hosting/wasm"
)

// A segment begins with its kind and its address, which is the expression "i32.const ADDRESS end".
const activeSegment = 0 // the kind that is copied into memory at the start

// initialData is what a module's memory holds at the start.
//
// Go's linker cuts it into as many as 100,000 segments, to leave out runs of zeros.
// But zeros compress to nothing, and the addresses of the segments do not.
type initialData struct {
	memory []byte // from the lowest segment to the end of the highest
	head   []byte // the kind and the address of the lowest segment, as they were encoded
}

// readSegments puts together the segments of a data section. They may come in any order.
func readSegments(section []byte) (initialData, error) {
	r := &wasm.Reader{Rest: section}
	var memory, lowestHead []byte
	lowest := 0
	for range r.Number() {
		segment := r.Rest
		kind := r.Number()
		opening := r.Number()
		address := r.Number() // signed, but never negative, so it reads the same
		closing := r.Number()
		if kind != activeSegment || opening != wasm.OpI32Const || closing != wasm.OpEnd || address > math.MaxInt32 {
			return initialData{}, errors.New("a data segment has no constant address")
		}
		if lowestHead == nil || address < lowest {
			lowest = address
			lowestHead = segment[:len(segment)-len(r.Rest)]
		}
		content := r.Take(r.Number())
		if missing := address + len(content) - len(memory); missing > 0 {
			memory = append(memory, make([]byte, missing)...)
		}
		copy(memory[address:], content)
	}
	if r.Failed || lowestHead == nil || len(r.Rest) > 0 {
		return initialData{}, errors.New("its data section is not a list of segments")
	}
	return initialData{memory: memory[lowest:], head: lowestHead}, nil
}

// asOneSegment returns the content of a data section.
func (d initialData) asOneSegment() []byte {
	count := []byte{1}
	return wasm.AppendSized(slices.Concat(count, d.head), d.memory)
}
