package site

import "testing"

func TestJoinSegments(t *testing.T) {
	const (
		header = "\x00asm\x01\x00\x00\x00"
		memory = "\x05\x03\x01\x00\x01"
		// "c" at 131 and "ab" at 126; the linker pads the size of a section to five bytes.
		cut    = "\x0b\x90\x80\x80\x80\x00" + "\x02" + "\x00\x41\x83\x01\x0b\x01c" + "\x00\x41\xfe\x00\x0b\x02ab"
		whole  = "\x0b\x0d" + "\x01" + "\x00\x41\xfe\x00\x0b\x06ab\x00\x00\x00c"
		custom = "\x00\x02\x01n"
	)
	if got, err := joinSegments([]byte(header + memory + cut + custom)); err != nil || string(got) != header+memory+whole+custom {
		t.Errorf("got %q, error %v", got, err)
	}
	for end := 1; end < len(cut); end++ {
		if _, err := joinSegments([]byte(header + cut[:end])); err == nil {
			t.Errorf("a data section cut at %d was accepted", end)
		}
	}
}
