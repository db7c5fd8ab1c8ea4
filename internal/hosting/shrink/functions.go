package shrink

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"
)

// Go's function table has a record for each function. A record points to tables indexed by the program counter
// ("pcdata"), and to other data ("funcdata"). The layout is that of runtime.pcHeader and runtime._func.

// tableMagic begins the table. It ends with the sizes of an instruction and of a pointer in WebAssembly.
const tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

// Places in the header. All but the first hold the offset of a part of the table. The parts follow in this order.
const (
	headerFunctionCount = 8
	headerNames         = 32
	headerUnits         = 40 // the compilation units, which the names of the source files follow
	headerPCTables      = 56
	headerRecords       = 64 // an entry point and the offset of a record for each function, and then the records
)

// Places in a record.
const (
	recordName          = 4
	recordFrameSizes    = 16
	recordFiles         = 20
	recordLines         = 24
	recordPCDataCount   = 28
	recordUnit          = 32
	recordStartLine     = 36
	recordKind          = 40 // not 0 for a wrapper, or a function that the runtime treats specially
	recordFuncDataCount = 43
	recordPCData        = 44 // the offsets of the pcdata, and then those of the funcdata
)

// The kinds of pcdata and funcdata that can go, numbered as in internal/abi. The others stay: the runtime needs them
// to grow a stack, to collect garbage and to run deferred calls.
const (
	pcUnsafePoints  = 0 // for preemption by a signal, which WebAssembly does not have
	pcInlinedCalls  = 2
	pcLiveArguments = 3

	funcInlinedCalls  = 3
	funcArguments     = 5
	funcLiveArguments = 6
)

// The offsets that stand for no data.
const (
	noPCData   = 0
	noFuncData = 0xffffffff
)

// An inlined call is a runtime.inlinedCall.
const (
	inlinedCallSize = 16
	inlinedCallName = 4
)

const (
	wordSize     = 4
	maxAlignment = 32
)

// withoutTracebackTables returns a program's initial memory without the files, lines, arguments and inlined calls
// of its functions. A traceback still names each function that has a frame.
func withoutTracebackTables(memory []byte) (blanked []byte, err error) {
	start := bytes.Index(memory, []byte(tableMagic))
	if start < 0 || start != bytes.LastIndex(memory, []byte(tableMagic)) {
		return nil, errors.New("its function table has an unknown magic number")
	}
	defer func() { // every offset is read from the table, so another layout shows as an index out of range
		if cause := recover(); cause != nil {
			outOfRange, ok := cause.(runtime.Error)
			if !ok {
				panic(cause)
			}
			blanked, err = nil, fmt.Errorf("its function table has an unknown layout (%w)", outOfRange)
		}
	}()
	blanked = slices.Clone(memory)
	table, err := readTable(blanked[start:])
	if err != nil {
		return nil, err
	}
	for _, function := range table.records {
		table.strip(function)
	}
	clear(table.sourceFiles)
	table.pcData.blankUnused()
	table.funcData.blankUnused()
	table.names.blankUnused()
	return blanked, nil
}

// A functionTable holds slices of the memory, so a change to them is a change to the program.
type functionTable struct {
	records                 []record
	sourceFiles             []byte
	names, pcData, funcData pool
	// funcDataStarts are the offsets of all the funcdata, in order.
	funcDataStarts []uint32
}

func readTable(table []byte) (*functionTable, error) {
	part := func(place int) []byte { return table[word(table[place:]):] }
	t := &functionTable{
		sourceFiles: table[word(table[headerUnits:]):word(table[headerPCTables:])],
		names:       newPool(part(headerNames)),
		pcData:      newPool(part(headerPCTables)),
	}
	index := part(headerRecords)
	starts := map[uint32]bool{}
	end := 0
	for i := range int(word(table[headerFunctionCount:])) {
		offset := int(word(index[(2*i+1)*wordSize:]))
		function := record(index[offset:])
		t.records = append(t.records, function)
		for kind := range function.funcDataCount() {
			starts[word(function.funcData(kind))] = true
		}
		end = offset + function.size()
	}
	t.funcDataStarts = slices.Sorted(maps.Keys(starts))
	// The funcdata follows the last record, after some padding for its alignment.
	for padding := 0; padding < maxAlignment; padding += wordSize {
		t.funcData = newPool(index[end+padding:])
		if t.namesAreInPlace() {
			return t, nil
		}
	}
	return nil, errors.New("its function table has an unknown layout (the names are not in place)")
}

// namesAreInPlace checks the layout: each function and each inlined call must point to the start of a name.
func (t *functionTable) namesAreInPlace() bool {
	followsAName := func(offset uint32) bool {
		return offset > 0 && int(offset) < len(t.names.bytes) && t.names.bytes[offset-1] == 0
	}
	for _, function := range t.records {
		if name := word(function[recordName:]); name != 0 && !followsAName(name) {
			return false
		}
		for _, name := range t.inlinedNames(function) {
			if !followsAName(name) {
				return false
			}
		}
	}
	return true
}

// inlinedNames returns the offsets of the names of the calls that were inlined in a function.
func (t *functionTable) inlinedNames(function record) (names []uint32) {
	if function.funcDataCount() <= funcInlinedCalls {
		return nil
	}
	start := word(function.funcData(funcInlinedCalls))
	if start == noFuncData {
		return nil
	}
	k, _ := slices.BinarySearch(t.funcDataStarts, start)
	for call := start; call+inlinedCallSize <= t.funcDataStarts[k+1]; call += inlinedCallSize {
		names = append(names, word(t.funcData.bytes[call+inlinedCallName:]))
	}
	return names
}

// strip removes a record's pointers to what only a traceback reads, and notes which data is still in use.
func (t *functionTable) strip(function record) {
	// recover counts the frames between itself and the panic. It skips a wrapper, but not a call inlined in one.
	keepInlined := function[recordKind] != 0

	t.names.note(word(function[recordName:]), true)
	for _, name := range t.inlinedNames(function) {
		t.names.note(name, keepInlined)
	}

	clear(function[recordUnit:][:wordSize])
	clear(function[recordStartLine:][:wordSize])
	t.pcData.keepIf(true, function[recordFrameSizes:], noPCData)
	t.pcData.keepIf(false, function[recordFiles:], noPCData)
	t.pcData.keepIf(false, function[recordLines:], noPCData)
	for kind := range function.pcDataCount() {
		unused := kind == pcUnsafePoints || kind == pcLiveArguments || (kind == pcInlinedCalls && !keepInlined)
		t.pcData.keepIf(!unused, function.pcData(kind), noPCData)
	}
	for kind := range function.funcDataCount() {
		unused := kind == funcArguments || kind == funcLiveArguments || (kind == funcInlinedCalls && !keepInlined)
		t.funcData.keepIf(!unused, function.funcData(kind), noFuncData)
	}
}

// A record is the memory from the start of a runtime._func on.
type record []byte

func (r record) pcDataCount() int   { return int(word(r[recordPCDataCount:])) }
func (r record) funcDataCount() int { return int(r[recordFuncDataCount]) }
func (r record) size() int          { return recordPCData + wordSize*(r.pcDataCount()+r.funcDataCount()) }

// pcData and funcData return the place of an offset.
func (r record) pcData(kind int) []byte   { return r[recordPCData+wordSize*kind:] }
func (r record) funcData(kind int) []byte { return r.pcData(r.pcDataCount() + kind) }

// A pool holds items end to end, which records point to by their offsets.
// The linker stores equal items once, so an item may serve several records, and as several kinds of data.
type pool struct {
	bytes []byte
	inUse map[uint32]bool // by offset
}

func newPool(bytes []byte) pool { return pool{bytes, map[uint32]bool{}} }

// note records that an item starts at an offset. One use is enough to keep it.
func (p pool) note(offset uint32, used bool) { p.inUse[offset] = p.inUse[offset] || used }

// keepIf notes the item whose offset is at a place in a record. Unless the item is kept, it writes none there.
func (p pool) keepIf(keep bool, place []byte, none uint32) {
	if offset := word(place); offset != none {
		p.note(offset, keep)
	}
	if !keep {
		binary.LittleEndian.PutUint32(place, none)
	}
}

// blankUnused fills the items that are not in use with zeros. The last one stays, since its end is not known.
func (p pool) blankUnused() {
	starts := slices.Sorted(maps.Keys(p.inUse))
	for k := 1; k < len(starts); k++ {
		if start := starts[k-1]; !p.inUse[start] {
			clear(p.bytes[start:starts[k]])
		}
	}
}

func word(b []byte) uint32 { return binary.LittleEndian.Uint32(b) }
