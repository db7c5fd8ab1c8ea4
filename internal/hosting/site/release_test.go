package site

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"strings"
	"testing"

	"github.com/andybalholm/brotli"
)

func smallBuild() Bundle {
	const scripts = `<script src="latest.js"></script><script src="boot.js"></script>`
	return Bundle{
		indexName:         []byte(`<head>` + releaseTag + scripts + `</head>`),
		"boot.js":         []byte("import { patch } from \"./patch.js\";\n" + `fetch("app.wasm")`),
		"patch.js":        []byte("export function patch() {}"),
		"app.css":         []byte("a{}"),
		latestName:        []byte("check()"),
		serviceWorkerName: []byte("serve()"),
		programName:       bytes.Repeat([]byte("wasm"), 1000),
		fallbackName:      bytes.Repeat([]byte("portable"), 1000),
	}
}

func mustRelease(t *testing.T, built Bundle, effort Effort) Release {
	t.Helper()
	r, err := NewRelease(built, effort)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestFilesReferToEachOtherByReleasedNames(t *testing.T) {
	r := mustRelease(t, smallBuild(), None)
	boot, patch := "boot."+r.Version+".js", "patch."+r.Version+".js"
	indexHash := fmt.Sprintf(`"index.html":"%x"`, sha256.Sum256(r.Files[indexName]))
	for name, parts := range map[string][]string{
		indexName:         {`content="` + r.Version, `src="latest.js"`, `src="` + boot, `preload" href="` + patch},
		boot:              {`"./` + patch + `"`, `"app.` + shortHash(smallBuild()[programName]) + `.wasm"`},
		versionName:       {r.Version},
		serviceWorkerName: {indexHash, "serve()"},
	} {
		for _, part := range parts {
			if !strings.Contains(string(r.Files[name]), part) {
				t.Errorf("%s lacks %s:\n%s", name, part, r.Files[name])
			}
		}
	}
	if _, err := NewRelease(Bundle{indexName: {}, serviceWorkerName: {}}, None); err == nil {
		t.Error("an index without the tag was released")
	}
}

func TestAChangeRenamesEveryScriptButNoOtherProgram(t *testing.T) {
	first := mustRelease(t, smallBuild(), None)
	if !maps.EqualFunc(first.Files, mustRelease(t, smallBuild(), None).Files, bytes.Equal) {
		t.Error("the same files made another release")
	}
	for name := range smallBuild() {
		changed := smallBuild()
		changed[name] = append(changed[name], ' ')
		second := mustRelease(t, changed, None)
		if second.Version == first.Version || second.Name("boot.js") == first.Name("boot.js") {
			t.Errorf("a change to %s left the version as it was", name)
		}
		if renamed := second.Name(programName) != first.Name(programName); renamed != (name == programName) {
			t.Errorf("after a change to %s the program is %s", name, second.Name(programName))
		}
	}
}

func TestCompressedForms(t *testing.T) {
	for _, effort := range []Effort{Quick, Best} {
		r := mustRelease(t, smallBuild(), effort)
		program := r.Name(programName)
		gz, err := gzip.NewReader(bytes.NewReader(r.Files[program+".gz"]))
		if err != nil {
			t.Fatal(err)
		}
		for _, reader := range []io.Reader{gz, brotli.NewReader(bytes.NewReader(r.Files[program+".br"]))} {
			if got, err := io.ReadAll(reader); err != nil || !bytes.Equal(got, r.Files[program]) {
				t.Errorf("%T gave %d bytes, error %v", reader, len(got), err)
			}
		}
		if _, ok := r.Files[r.Name("app.css")+".gz"]; ok {
			t.Error("a file has a compressed form that is larger")
		}
		size := fmt.Sprintf("%s.gz&#34;:%d", program, len(r.Files[program+".gz"]))
		if !bytes.Contains(r.Files[indexName], []byte(size)) {
			t.Errorf("the index lacks the size %s", size)
		}
	}
}

func TestFirstVisitCountsOneProgram(t *testing.T) {
	sized := func(n int) []byte { return make([]byte, n) }
	r := Release{
		names: map[string]string{programName: "p", fallbackName: "f", "boot.js": "s", "icon.png": "i"},
		Files: Bundle{
			"p": sized(9000), "p.br": sized(1000), "p.gz": sized(2000), "f": sized(9000),
			"s": sized(300), "s.br": sized(100), "s.gz": sized(200), "i": sized(5),
		},
	}
	if got, want := r.FirstVisit(), (FirstVisit{Brotli: 1105, Plain: 2305}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
