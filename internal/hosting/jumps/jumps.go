// Package jumps makes a Go program for WebAssembly faster, by giving its functions real branches and loops.
//
// WebAssembly has no goto, and Go must be able to resume a goroutine after any call. So Go's compiler cuts a function
// into segments, and puts them behind a dispatcher: one loop around a table of branches. Every jump, even that of an
// if statement, stores the number of its target and goes back through that table. A browser's compiler then sees
// no inner loops, and cannot keep their variables in registers.
//
// This package reads the segments back into a graph (function.go), and nests them again so that a jump is a plain
// branch (graph.go, nest.go). The dispatcher stays for resuming, and for going round a loop in which a goroutine can
// be resumed. Nothing else changes: no arithmetic, no call, and none of the numbers by which a goroutine is resumed.
package jumps

import (
	"encoding/binary"
	"errors"
	"slices"

	"example.com/mtensor/internal/hosting/wasm"
)

// Straighten returns a module that runs as the given one does. A function that is not laid out as expected stays
// as it is. If that leaves nothing to do, or the module cannot be read, it is returned with an error.
func Straighten(module []byte) ([]byte, error) {
	before, section, after, err := wasm.Cut(module, wasm.CodeSection)
	if err != nil {
		return module, err
	}
	code, err := straightenCode(section)
	if err != nil {
		return module, err
	}
	return slices.Concat(before, wasm.AppendSized([]byte{wasm.CodeSection}, code), after), nil
}

func straightenCode(section []byte) ([]byte, error) {
	r := &wasm.Reader{Rest: section}
	count, changed := r.Number(), 0
	code := binary.AppendUvarint(nil, uint64(count))
	for k := 0; k < count && !r.Failed; k++ {
		body := r.Take(r.Number())
		if f, ok := readFunction(body); ok {
			body = f.nest()
			changed++
		}
		code = wasm.AppendSized(code, body)
	}
	switch {
	case r.Failed || len(r.Rest) > 0:
		return nil, errors.New("its code section is malformed")
	case changed == 0:
		return nil, errors.New("none of its functions has a dispatcher of the known form")
	}
	return code, nil
}
