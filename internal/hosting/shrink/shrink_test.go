package shrink

import (
	"strings"
	"testing"

	"example.com/mtensor/internal/hosting/wasm"
)

// Package site tests the rewriting on a real program.

const (
	preamble      = wasm.Preamble
	memorySection = "\x05\x03\x01\x00\x01"
	customSection = "\x00\x02\x01n"
	// "c" at 131 and "ab" at 126. The linker pads the size of a section to five bytes.
	twoSegments = "\x0b\x90\x80\x80\x80\x00" + "\x02" + "\x00\x41\x83\x01\x0b\x01c" + "\x00\x41\xfe\x00\x0b\x02ab"
	oneSegment  = "\x0b\x0d" + "\x01" + "\x00\x41\xfe\x00\x0b\x06ab\x00\x00\x00c"
)

func TestSegmentsAreJoined(t *testing.T) {
	got, skipped := Module([]byte(preamble + memorySection + twoSegments + customSection))
	if string(got) != preamble+memorySection+oneSegment+customSection {
		t.Errorf("got %q", got)
	}
	if skipped == nil || !strings.Contains(skipped.Error(), "keeps its line numbers") {
		t.Errorf("a module with no function table gave the report %v", skipped)
	}
}

// moduleWithData returns a module that has one segment, at the address 0.
func moduleWithData(memory []byte) string {
	section := initialData{memory: memory, head: []byte{activeSegment, wasm.OpI32Const, 0, wasm.OpEnd}}.asOneSegment()
	return preamble + string(wasm.AppendSized([]byte{wasm.DataSection}, section))
}

func TestAnUnknownLayoutIsLeftAloneAndReported(t *testing.T) {
	wildOffsets := []byte(tableMagic + strings.Repeat("\x7f", 100))
	cases := map[string]string{
		"\x00asm\x02\x00\x00\x00" + twoSegments:         "version 1",
		preamble + memorySection:                        "no section",
		preamble + "\x0c\x01\x02" + twoSegments:         "by number",
		preamble + "\x0b\x04\x01\x01\x01c":              "no constant address",
		moduleWithData(wildOffsets):                     "unknown layout",
		moduleWithData([]byte("\xf2" + tableMagic[1:])): "unknown magic number",
	}
	for end := 1; end < len(twoSegments); end++ {
		cases[preamble+twoSegments[:end]] = "cut short"
	}
	for module, want := range cases {
		got, skipped := Module([]byte(module))
		if string(got) != module {
			t.Errorf("%q became %q", module, got)
		}
		if skipped == nil || !strings.Contains(skipped.Error(), want) {
			t.Errorf("%q gave the report %v, want %q", module, skipped, want)
		}
	}
}
