package site

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestJoinSegments(t *testing.T) {
	const (
		header = "\x00asm\x01\x00\x00\x00"
		memory = "\x05\x03\x01\x00\x01"
		// "c" at 131 and "ab" at 126; the linker pads the size of a section to five bytes.
		cut    = "\x0b\x90\x80\x80\x80\x00" + "\x02" + "\x00\x41\x83\x01\x0b\x01c" + "\x00\x41\xfe\x00\x0b\x02ab"
		whole  = "\x0b\x0d" + "\x01" + "\x00\x41\xfe\x00\x0b\x06ab\x00\x00\x00c"
		custom = "\x00\x02\x01n"
	)
	if got, err := shrinkData([]byte(header + memory + cut + custom)); err != nil || string(got) != header+memory+whole+custom {
		t.Errorf("got %q, error %v", got, err)
	}
	for end := 1; end < len(cut); end++ {
		if _, err := shrinkData([]byte(header + cut[:end])); err == nil {
			t.Errorf("a data section cut at %d was accepted", end)
		}
	}
}

func TestShrunkProgramRuns(t *testing.T) {
	node, err := exec.LookPath("node")
	if err != nil {
		t.Skip("this test runs wasm in Node.js")
	}
	toolchain, err := FindToolchain(t.Context(), t.Output())
	if err != nil {
		t.Fatal(err)
	}
	module, err := compileWasm(t.Context(), toolchain, "./internal/hosting/site/testdata/unwind", t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	program := filepath.Join(t.TempDir(), wasmName)
	if err := os.WriteFile(program, module, 0o600); err != nil {
		t.Fatal(err)
	}
	out, _ := exec.Command(node, filepath.Join(toolchain.goroot, "lib", "wasm", "wasm_exec_node.js"), program).CombinedOutput()
	if text := string(out); !strings.HasPrefix(text, "sum 500501\npanic: the end") || !strings.Contains(text, "main.main()") || strings.Contains(text, "main.go") {
		t.Errorf("it printed:\n%s", out)
	}
}
