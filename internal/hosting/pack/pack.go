// Package pack puts a WebAssembly module in a form that compresses better. static/unpack.js restores it,
// byte for byte, as it arrives.
//
// Compiled code repeats the same runs of instructions with other operands, and each operand breaks a match for the
// compressor. So each instruction becomes a symbol of one byte, and its operand goes to a stream of others of its kind.
//
// The packed file is a module too, of custom sections named "part". Each part restores about a megabyte, on its own:
//
//	the length of the output
//	the number of symbols, and for each: its operand's form, its stream, and its prefix with the length before it
//	the number of streams, and each stream with its length before it
//
// All numbers are unsigned LEB128. Stream 0 holds the symbols. A symbol writes its prefix, and then its operand.
package pack

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"example.com/mtensor/internal/hosting/wasm"
)

// partSize is small enough that compiling keeps up with the download, and large enough to cost little compression.
const partSize = 1 << 20

// Module returns the packed module. If the module cannot be read, it is returned as it is, with the reason.
func Module(module []byte) (packed []byte, skipped error) {
	_, code, after, err := wasm.Cut(module, wasm.CodeSection)
	if err != nil {
		return module, err
	}
	r := &wasm.Reader{Rest: code}
	functionCount := r.Number()

	w := newWriter()
	w.plain(module[:len(module)-len(after)-len(r.Rest)])
	for range functionCount {
		start := r.Rest
		size := r.Number()
		sizeBytes := start[:len(start)-len(r.Rest)]
		body := r.Take(size)
		if r.Failed {
			return module, errors.New("its code section is cut short")
		}
		w.number(nil, sizeStream, sizeBytes)
		if !w.function(body) {
			return module, errors.New("it has an unknown instruction")
		}
		w.endPartIfFull()
	}
	w.plain(slices.Concat(r.Rest, after))
	w.endPart()
	return w.file, nil
}

// The streams. Which operands are worth one of their own was found by experiment.
const (
	symbolStream = iota
	plainStream
	sizeStream
	localStream
	frameLoadStream
	loadStream
	storeStream
	int32Stream
	int64Stream
	addressStream
	callStream
	branchStream
	branchIfStream
	tableStream
	streamCount
)

// Go's code uses the first two local variables as registers, in fixed patterns. They stay with their instructions.
const (
	stackPointer       = 1
	firstOrdinaryLocal = 2
)

// A 64-bit constant of this many bytes is most often the address of some data.
const addressLength = 3

// Go numbers its functions from 0x1000, and a return address is that number shifted by 16 bits, plus a count of calls.
const firstReturnAddress = 0x1000 << 16

// function writes a function's body, and reports whether it knew every instruction.
func (w *writer) function(body []byte) bool {
	r := &wasm.Reader{Rest: body}
	for groups := r.Number(); groups > 0 && !r.Failed; groups-- {
		r.SkipNumbers(2) // a count of local variables, and their type
	}
	w.bytes(symbolStream, body[:len(body)-len(r.Rest)])
	var previous wasm.Instruction
	for len(r.Rest) > 0 {
		i := r.Instruction()
		if r.Failed {
			return false
		}
		w.instruction(i, previous)
		previous = i
	}
	return !r.Failed
}

func (w *writer) instruction(i, previous wasm.Instruction) {
	code, operand := i.Bytes[:1], i.Bytes[1:]
	switch op := i.Op; {
	case op >= wasm.OpLocalGet && op <= wasm.OpLocalTee && i.Operand >= firstOrdinaryLocal:
		w.number(code, localStream, operand)
	case op >= wasm.OpFirstMemory && op <= wasm.OpLastMemory:
		w.memoryAccess(i.Bytes, offsetStream(i, previous))
	case op == wasm.OpI32Const:
		w.number(code, int32Stream, operand)
	case op == wasm.OpI64Const && isReturnAddress(i):
		// One return address follows another by a small step, which belongs to the pattern of a call.
		w.difference(code, symbolStream, i.Operand)
	case op == wasm.OpI64Const && len(operand) >= addressLength:
		w.number(code, addressStream, operand)
	case op == wasm.OpI64Const:
		w.number(code, int64Stream, operand)
	case op == wasm.OpCall:
		w.number(code, callStream, operand)
	case op == wasm.OpBr:
		w.number(code, branchStream, operand)
	case op == wasm.OpBrIf:
		w.number(code, branchIfStream, operand)
	case op == wasm.OpBrTable && isShortest(operand, append([]int{len(i.Labels) - 1}, i.Labels...)...):
		w.number(code, tableStream, binary.AppendUvarint(nil, uint64(len(i.Labels)-1)))
		for _, label := range i.Labels {
			w.difference(nil, tableStream, label)
		}
	default:
		w.whole(i.Bytes)
	}
}

// offsetStream parts the offsets into a stack frame from those into a struct, which follow other patterns.
func offsetStream(access, previous wasm.Instruction) int {
	switch {
	case access.Op >= wasm.OpFirstStore:
		return storeStream
	case previous.Is(wasm.OpLocalGet, stackPointer):
		return frameLoadStream
	}
	return loadStream
}

func isReturnAddress(i wasm.Instruction) bool {
	return i.Operand >= firstReturnAddress && isShortest(i.Bytes[1:], i.Operand)
}

// isShortest reports whether the unpacker, given the numbers, would write exactly these bytes.
func isShortest(encoded []byte, numbers ...int) bool {
	var shortest []byte
	for _, n := range numbers {
		if n < 0 || n > math.MaxInt32 {
			return false
		}
		shortest = binary.AppendUvarint(shortest, uint64(n))
	}
	return slices.Equal(encoded, shortest)
}
