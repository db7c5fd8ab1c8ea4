// Package shrink rewrites a Go program for WebAssembly so that it compresses better. It changes no instruction.
//
// There are two steps. The data is joined into one segment (segments.go), and the tables that only a traceback reads
// are blanked (functions.go). Both depend on how Go's linker lays a program out. A step that meets another layout
// is skipped, and says so.
package shrink

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mtensor/internal/hosting/wasm"
)

// Module returns the rewritten module, which always runs as the given one does.
// If a step was left out, skipped says which and why.
func Module(module []byte) (rewritten []byte, skipped error) {
	if _, _, _, err := wasm.Cut(module, wasm.DataCountSection); err == nil {
		return module, errors.New("the program was not rewritten: its code refers to data segments by number")
	}
	before, section, after, err := wasm.Cut(module, wasm.DataSection)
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
	section = wasm.AppendSized([]byte{wasm.DataSection}, data.asOneSegment())
	return slices.Concat(before, section, after), skipped
}
