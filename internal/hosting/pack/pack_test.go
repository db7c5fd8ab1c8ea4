package pack

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/internal/hosting/wasm"
)

// unpack runs the page's own script in Node.js. The browser tests run it on the real program.
func unpack(t *testing.T, file []byte) []byte {
	t.Helper()
	node, err := exec.LookPath("node")
	if err != nil {
		t.Skip("this test runs static/unpack.js in Node.js")
	}
	script, err := os.ReadFile("../../../static/unpack.js")
	if err != nil {
		t.Fatal(err)
	}
	const driver = `unpacked(new Response(require("stream").Readable.toWeb(process.stdin))).arrayBuffer()
		.then(module => process.stdout.write(new Uint8Array(module)))`
	run := exec.CommandContext(t.Context(), node, "-e", string(script)+driver)
	run.Stdin, run.Stderr = bytes.NewReader(file), t.Output()
	module, err := run.Output()
	if err != nil {
		t.Fatal(err)
	}
	return module
}

func moduleOf(bodies ...[]byte) []byte {
	code := binary.AppendUvarint(nil, uint64(len(bodies)))
	for _, body := range bodies {
		code = wasm.AppendSized(code, body)
	}
	name := wasm.AppendSized([]byte{wasm.CustomSection}, []byte("\x04name"))
	data := wasm.AppendSized([]byte{wasm.DataSection}, bytes.Repeat([]byte("data"), partSize/2))
	return slices.Concat([]byte(wasm.Preamble), name, wasm.AppendSized([]byte{wasm.CodeSection}, code), data)
}

// randomInstruction has every form of operand, and numbers that are not written in the shortest way.
func randomInstruction(r *rand.Rand) []byte {
	number := func() []byte {
		encoded := binary.AppendUvarint(nil, r.Uint64()>>r.IntN(64))
		if r.IntN(10) == 0 && len(encoded) < 5 {
			encoded[len(encoded)-1] |= 0x80
			encoded = append(encoded, 0)
		}
		return encoded
	}
	oneOf := func(codes ...byte) []byte { return []byte{codes[r.IntN(len(codes))]} }
	switch r.IntN(7) {
	case 0:
		return []byte{byte(0x45 + r.IntN(0x80))} // arithmetic
	case 1:
		return append(oneOf(wasm.OpBr, wasm.OpBrIf, wasm.OpCall, wasm.OpLocalGet, wasm.OpI32Const, 0x23), number()...)
	case 2:
		return append([]byte{wasm.OpI64Const}, number()...)
	case 3:
		return binary.AppendUvarint([]byte{wasm.OpI64Const}, firstReturnAddress+r.Uint64N(1<<31))
	case 4:
		load := byte(wasm.OpFirstMemory + r.IntN(wasm.OpLastMemory-wasm.OpFirstMemory+1))
		return slices.Concat([]byte{load, byte(r.IntN(8))}, number())
	case 5:
		return slices.Concat([]byte{wasm.OpBrTable, 2}, number(), []byte{byte(r.IntN(9)), byte(r.IntN(9))})
	}
	return binary.LittleEndian.AppendUint64([]byte{0x44}, r.Uint64()) // a float64
}

func TestUnpackingRestoresEveryByte(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	bodies := make([][]byte, 500)
	for k := range bodies {
		bodies[k] = []byte{1, 2, 0x7e} // two local variables
		for range r.IntN(2000) {
			bodies[k] = append(bodies[k], randomInstruction(r)...)
		}
	}
	module := moduleOf(bodies...)
	packed, skipped := Module(module)
	if _, _, _, err := wasm.Cut(packed, wasm.CodeSection); skipped != nil || err == nil {
		t.Fatalf("the code was not packed: %v", skipped)
	}
	if !bytes.Equal(unpack(t, packed), module) {
		t.Error("the module came back changed")
	}
}

func TestAnUnknownInstructionLeavesTheModuleAsItIs(t *testing.T) {
	module := moduleOf([]byte{0, 0xfe, wasm.OpEnd})
	packed, skipped := Module(module)
	if skipped == nil || !strings.Contains(skipped.Error(), "unknown instruction") || !bytes.Equal(packed, module) {
		t.Fatalf("the report is %v", skipped)
	}
	if !bytes.Equal(unpack(t, module), module) {
		t.Error("the page changes a module that is not packed")
	}
}
