package pack

import (
	"encoding/binary"
	"slices"

	"example.com/mtensor/internal/hosting/wasm"
)

// A form says how an operand is kept in its stream.
type form byte

const (
	noOperand    form = iota
	asNumber          // the bytes of one number in LEB128
	asDifference      // a number less the last one of the same symbol in this part, with the sign in its lowest bit
	asBytes           // a length, and that many bytes
)

const (
	maxSymbols = 256
	maxPrefix  = 2
	// reservedCodes is more than the number of symbols that no instruction can do without.
	reservedCodes = 24
)

// A symbol stands for some fixed bytes, and an operand.
type symbol struct {
	prefix string
	form   form
	stream int
}

// A writer makes the packed file. A symbol keeps its code from part to part, so that matches reach across them.
type writer struct {
	file    []byte
	symbols []symbol
	codes   map[symbol]byte

	// The part in hand.
	streams  [streamCount][]byte
	previous [maxSymbols]int
	length   int // of the bytes that it restores
}

func newWriter() *writer { return &writer{file: []byte(wasm.Preamble), codes: map[symbol]byte{}} }

// begin writes a symbol, and returns its code.
func (w *writer) begin(s symbol) byte {
	code, known := w.codes[s]
	if !known {
		code = byte(len(w.symbols))
		w.codes[s] = code
		w.symbols = append(w.symbols, s)
	}
	w.streams[symbolStream] = append(w.streams[symbolStream], code)
	w.length += len(s.prefix)
	return code
}

// hasCodeFor reports whether a symbol that is only one way to write an instruction can be used.
func (w *writer) hasCodeFor(s symbol) bool {
	_, known := w.codes[s]
	return known || len(w.symbols) < maxSymbols-reservedCodes
}

// whole writes an instruction as one symbol, if it is short and there is a code for it.
func (w *writer) whole(instruction []byte) {
	if s := (symbol{prefix: string(instruction)}); len(instruction) <= maxPrefix && w.hasCodeFor(s) {
		w.begin(s)
		return
	}
	w.bytes(symbolStream, instruction)
}

// memoryAccess writes a load or a store, whose symbol includes its alignment.
func (w *writer) memoryAccess(instruction []byte, stream int) {
	codeAndAlignment, offset := instruction[:2], instruction[2:]
	if codeAndAlignment[1] < 0x80 && w.hasCodeFor(symbol{string(codeAndAlignment), asNumber, stream}) {
		w.number(codeAndAlignment, stream, offset)
		return
	}
	w.bytes(symbolStream, instruction)
}

func (w *writer) number(prefix []byte, stream int, encoded []byte) {
	w.begin(symbol{string(prefix), asNumber, stream})
	w.streams[stream] = append(w.streams[stream], encoded...)
	w.length += len(encoded)
}

func (w *writer) difference(prefix []byte, stream, value int) {
	code := w.begin(symbol{string(prefix), asDifference, stream})
	w.streams[stream] = binary.AppendVarint(w.streams[stream], int64(value-w.previous[code]))
	w.previous[code] = value
	var restored [binary.MaxVarintLen64]byte
	w.length += binary.PutUvarint(restored[:], uint64(value))
}

func (w *writer) bytes(stream int, content []byte) {
	w.begin(symbol{"", asBytes, stream})
	w.streams[stream] = wasm.AppendSized(w.streams[stream], content)
	w.length += len(content)
}

// plain writes what is not code.
func (w *writer) plain(content []byte) {
	for piece := range slices.Chunk(content, partSize) {
		w.bytes(plainStream, piece)
		w.endPartIfFull()
	}
}

func (w *writer) endPartIfFull() {
	if w.length >= partSize {
		w.endPart()
	}
}

func (w *writer) endPart() {
	part := wasm.AppendSized(nil, []byte("part"))
	part = binary.AppendUvarint(part, uint64(w.length))
	part = binary.AppendUvarint(part, uint64(len(w.symbols)))
	for _, s := range w.symbols {
		part = append(part, byte(s.form), byte(s.stream))
		part = wasm.AppendSized(part, []byte(s.prefix))
	}
	part = append(part, streamCount)
	for _, stream := range w.streams {
		part = wasm.AppendSized(part, stream)
	}
	w.file = wasm.AppendSized(append(w.file, wasm.CustomSection), part)
	w.streams, w.previous, w.length = [streamCount][]byte{}, [maxSymbols]int{}, 0
}
