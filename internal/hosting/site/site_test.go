package site

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/andybalholm/brotli"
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

func TestVersionFollowsNamesAndContents(t *testing.T) {
	seen := map[string]bool{}
	for _, b := range []Bundle{{"a": {1}}, {"a": {2}}, {"b": {1}}, {"a": {1}, "b": {}}} {
		if seen[b.Version()] {
			t.Errorf("%v has the version of another bundle", b)
		}
		seen[b.Version()] = true
	}
}

func TestCompress(t *testing.T) {
	wasm := bytes.Repeat([]byte("wasm"), 1000)
	for _, effort := range []Effort{Quick, Best} {
		c, err := Bundle{wasmName: wasm, "tiny.txt": {'x'}}.Compress(effort)
		if err != nil {
			t.Fatal(err)
		}
		if names := c.files.Names(); !slices.Equal(names, []string{"app.wasm", "app.wasm.br", "app.wasm.gz", "tiny.txt"}) {
			t.Fatalf("files %v", names)
		}
		if want := len(c.files["app.wasm.br"]) + 1; c.FirstVisit != want {
			t.Errorf("first visit %d, want %d", c.FirstVisit, want)
		}
		gz, err := gzip.NewReader(bytes.NewReader(c.files["app.wasm.gz"]))
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range []io.Reader{gz, brotli.NewReader(bytes.NewReader(c.files["app.wasm.br"]))} {
			if got, err := io.ReadAll(r); err != nil || !bytes.Equal(got, wasm) {
				t.Errorf("%T gave %d bytes, error %v", r, len(got), err)
			}
		}
	}
}

func TestWriteReplacesOnlyABuild(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "site")
	for _, files := range []Bundle{{wasmName: {}, "old.js": {}}, {wasmName: {}}} {
		if err := (Compressed{files: files}).Write(dir); err != nil {
			t.Fatal(err)
		}
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the second build left %v", entries)
	}
	thesis := filepath.Join(dir, "thesis.tex")
	if err := os.Rename(filepath.Join(dir, wasmName), thesis); err != nil {
		t.Fatal(err)
	}
	if err := (Compressed{files: Bundle{wasmName: {}}}).Write(dir); err == nil {
		t.Error("another folder was overwritten")
	}
	if _, err := os.Stat(thesis); err != nil {
		t.Error(err)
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
