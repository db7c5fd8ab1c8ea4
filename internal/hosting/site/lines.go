package site

import (
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
)

// The layout of Go's function table since Go 1.20: runtime.pcHeader and runtime._func. A new layout gets a new magic number.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08" // with the instruction and pointer sizes of wasm

	headerFunctions = 8
	headerPCTables  = 56
	headerRecords   = 64

	recordSP        = 16
	recordFile      = 20
	recordLine      = 24
	recordDataCount = 28
	recordStartLine = 36
	recordData      = 44
)

// dropLineNumbers blanks the tables that map code to files and lines, in a Go program's initial memory. They
// compress badly, and only a traceback reads them: it still names each function. The tables that the runtime
// needs, for stack sizes and garbage collection, stay. An unknown layout is left as it is.
func dropLineNumbers(memory []byte) {
	at := bytes.Index(memory, []byte(tableMagic))
	if at < 0 || at != bytes.LastIndex(memory, []byte(tableMagic)) {
		return
	}
	header := memory[at:]
	word := func(b []byte, i int) int { return int(binary.LittleEndian.Uint32(b[i:])) }
	tables, records := header[word(header, headerPCTables):], header[word(header, headerRecords):]

	// The linker stores equal tables once, so a table of lines may also serve as another kind.
	needed := map[int]bool{0: true}
	for i := range word(header, headerFunctions) {
		record := records[word(records, 8*i+4):]
		needed[word(record, recordSP)] = true
		for k := range word(record, recordDataCount) {
			needed[word(record, recordData+4*k)] = true
		}
		for _, field := range []int{recordFile, recordLine} {
			if table := word(record, field); !needed[table] {
				needed[table] = false
			}
			clear(record[field:][:4]) // offset 0 means that there is no table
		}
		clear(record[recordStartLine:][:4])
	}
	starts := slices.Sorted(maps.Keys(needed))
	for i, start := range starts[:len(starts)-1] {
		if !needed[start] {
			clear(tables[start:starts[i+1]])
		}
	}
}
