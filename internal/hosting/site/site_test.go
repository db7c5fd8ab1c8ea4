package site

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestFlatten(t *testing.T) {
	static := fstest.MapFS{
		"css/20-chart.css": {Data: []byte("b{}")},
		"css/10-base.css":  {Data: []byte("a{}")},
		"js/boot.js":       {Data: []byte("boot()")},
		"static.go":        {},
	}
	bundle, err := flatten(static)
	if err != nil {
		t.Fatal(err)
	}
	if names := bundle.Names(); !slices.Equal(names, []string{"app.css", "boot.js"}) {
		t.Errorf("files %v", names)
	}
	if css := string(bundle["app.css"]); css != "a{}\nb{}\n" {
		t.Errorf("app.css is %q", css)
	}
	static["boot.js"] = &fstest.MapFile{}
	if _, err := flatten(static); err == nil || !strings.Contains(err.Error(), "boot.js") {
		t.Errorf("a clash of names gave %v", err)
	}
}

func TestColdPackagesExist(t *testing.T) {
	for _, pattern := range coldPackages {
		if dir, ours := strings.CutPrefix(pattern, "./"); ours {
			if _, err := os.Stat(filepath.Join("../../..", strings.TrimSuffix(dir, "/..."))); err != nil {
				t.Error(err)
			}
		}
	}
}

// runUnwind builds the program in testdata/unwind as the page is built, and returns what it prints.
func runUnwind(t *testing.T, debug bool) string {
	t.Helper()
	node, err := exec.LookPath("node")
	if err != nil {
		t.Skip("this test runs wasm in Node.js")
	}
	toolchain, err := FindToolchain(t.Context(), t.Output())
	if err != nil {
		t.Fatal(err)
	}
	var log strings.Builder
	toolchain.log = &log
	opt := Options{Debug: debug, WorkDir: t.TempDir()}
	module, err := compileProgram(t.Context(), toolchain, "./internal/hosting/site/testdata/unwind", programName, opt)
	if err != nil || log.Len() > 0 {
		t.Fatalf("error %v, log %q", err, &log)
	}
	program := filepath.Join(t.TempDir(), programName)
	if err := os.WriteFile(program, module, 0o600); err != nil {
		t.Fatal(err)
	}
	run := exec.Command(node, filepath.Join(toolchain.goroot, "lib", "wasm", "wasm_exec_node.js"), program)
	run.Env = []string{}           // Go's wasm runtime has little room for it
	out, _ := run.CombinedOutput() // the program ends with a panic
	return string(out)
}

func TestRewritingRemovesOnlyTheLineNumbers(t *testing.T) {
	for _, debug := range []bool{false, true} {
		out := runUnwind(t, debug)
		ranRight := strings.HasPrefix(out, "sum 500501\nrecovered true false\npanic: the end")
		if !ranRight || !strings.Contains(out, "main.main") || strings.Contains(out, "main.go") != debug {
			t.Errorf("with Debug = %v it printed:\n%s", debug, out)
		}
	}
}

func TestFallbackToolchainIsAnnounced(t *testing.T) {
	if installed, err := locate(t.Context()); err != nil || !strings.HasPrefix(versionOf(t, installed), "go1.26") {
		t.Skip("the installed release may be the vector one")
	}
	t.Setenv("GOMODCACHE", t.TempDir())
	t.Setenv("GOPROXY", "off")
	var log strings.Builder
	if _, err := FindToolchain(t.Context(), &log); err != nil || !strings.Contains(log.String(), "portable kernels") {
		t.Errorf("error %v, log %q", err, log.String())
	}
}

func versionOf(t *testing.T, toolchain Toolchain) string {
	t.Helper()
	out, err := toolchain.run(t.Context(), nil, "env", "GOVERSION")
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}
