// Package e2e tests the project as a whole. Each folder below it holds the tests of one subject,
// and internal/browser holds what they share.
package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The layers, from the bottom. A package belongs to the longest name that its path starts with.
// It may import the packages under the same name, and those of lower layers.
var layers = [][]string{
	{"internal/numeric", "internal/host", "internal/manual"},
	{"internal/text"},
	{"tensor"},
	{"internal/text/formula"},
	{"internal/text/sniff", "internal/hypergraph"},
	{"problem", "solver/internal"},
	{"solver"},
	{"internal/export", "internal/present", "internal/gallery", "internal/text/setting"},
	{"app/internal/view"},
	{"app/internal/core"},
	{"app/internal/widget", "app/internal/store"},
	{"app/internal/teaching"},
	{"app/internal/feature"},
	{"app", "internal/hosting", "static", "clients"},
	{"web", "cmd"},
}

// tooLarge are the packages that the page must not link, for the sake of a first visit.
var tooLarge = []string{"net/http", "regexp", "text/template", "gonum.org/v1/gonum/mat"}

const module = "example.com/mtensor/"

// layerOf returns the level of a package of this module, and the name that it has there. The name is empty if none fits.
func layerOf(path string) (level int, name string) {
	path = strings.TrimPrefix(path, module)
	for k, names := range layers {
		for _, n := range names {
			if strings.HasPrefix(path+"/", n+"/") && len(n) > len(name) {
				level, name = k, n
			}
		}
	}
	return level, name
}

// importsOf maps each package that the programs link to the packages that it imports.
func importsOf(t *testing.T, programs string, env ...string) map[string][]string {
	t.Helper()
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f",
		`{{.Dir}}|{{.ImportPath}}|{{join .Imports " "}}`, programs)
	list.Dir, list.Env, list.Stderr = "..", append(os.Environ(), env...), os.Stderr
	listing, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	imports := map[string][]string{}
	for line := range strings.Lines(string(listing)) {
		fields := strings.Split(line, "|")
		imports[fields[1]] = strings.Fields(fields[2])
		// go test reuses a result until a file that the test looked at changes. Reading a folder looks at its files.
		if _, err := os.ReadDir(fields[0]); err != nil {
			t.Fatal(err)
		}
	}
	return imports
}

func TestImportsRunOneWay(t *testing.T) {
	inPage := importsOf(t, "./web", "GOOS=js", "GOARCH=wasm")
	for _, path := range tooLarge {
		if _, linked := inPage[path]; linked {
			t.Errorf("the page holds %s, which is too large for it", path)
		}
	}
	for _, imports := range []map[string][]string{inPage, importsOf(t, "./cmd/...")} {
		for importer, paths := range imports {
			if strings.HasPrefix(importer, module) {
				checkImports(t, importer, paths)
			}
		}
	}
}

func checkImports(t *testing.T, importer string, paths []string) {
	t.Helper()
	level, name := layerOf(importer)
	if name == "" {
		t.Errorf("%s is in no layer: add it to the list in this file", importer)
		return
	}
	if name != "web" && slices.Contains(paths, "syscall/js") {
		t.Errorf("%s imports syscall/js, which only web may", importer)
	}
	for _, path := range paths {
		if !strings.HasPrefix(path, module) {
			continue
		}
		otherLevel, otherName := layerOf(path)
		if otherName != name && otherLevel >= level {
			t.Errorf("%s imports %s, which is not in a lower layer", importer, path)
		}
	}
}

func TestEachLayerExists(t *testing.T) {
	for _, name := range slices.Concat(layers...) {
		if _, err := os.Stat(filepath.Join("..", name)); err != nil {
			t.Error(err)
		}
	}
}
