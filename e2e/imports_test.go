package e2e

import (
	"slices"
	"strings"
	"testing"
)

// The layers, from the bottom. A package belongs to the longest name that its path starts with.
// It may import the packages under the same name, and those of lower layers.
var layers = [][]string{
	{"internal/numeric", "internal/host", "internal/manual", "internal/rename"},
	{"internal/text"},
	{"tensor"},
	{"internal/text/formula"},
	{"internal/text/sniff"},
	{"problem", "solver/internal"},
	{"solver"},
	{"internal/export", "internal/gallery", "internal/text/setting"},
	{"app/internal/view"},
	{"app/internal/core"},
	{"app/internal/widget", "app/internal/store"},
	{"app/internal/teaching"},
	{"app/internal/feature"},
	{"app", "internal/hosting", "static"},
	{"web", "cmd"},
}

func layerOf(path string) (level int, name string) {
	for k, names := range layers {
		for _, n := range names {
			if strings.HasPrefix(path+"/", n+"/") && len(n) > len(name) {
				level, name = k, n
			}
		}
	}
	return level, name
}

func TestImportsRunOneWay(t *testing.T) {
	const module = "example.com/mtensor/"
	for system, packages := range map[string]string{"linux amd64": "./cmd/...", "js wasm": "./web"} {
		target := strings.Fields(system)
		listing := goCommand(t, "..", []string{"GOOS=" + target[0], "GOARCH=" + target[1]}, "list", "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`, packages)
		for line := range strings.Lines(listing) {
			paths := strings.Fields(line)
			if packages == "./web" && slices.Contains([]string{"net/http", "regexp", "text/template", "gonum.org/v1/gonum/mat"}, paths[0]) {
				t.Errorf("the page holds %s, which is too large for it", paths[0])
			}
			importer, ours := strings.CutPrefix(paths[0], module)
			if !ours {
				continue
			}
			level, name := layerOf(importer)
			for _, path := range paths[1:] {
				other, otherName := layerOf(strings.TrimPrefix(path, module))
				if strings.HasPrefix(path, module) && otherName != name && other >= level || path == "syscall/js" && name != "web" {
					t.Errorf("%s imports %s", importer, path)
				}
			}
		}
	}
}
