package site

import (
	"context"
	"os"
	"path/filepath"
	"strings"
)

// coldPackages are compiled without inlining, which makes them about a quarter smaller.
// No loop over the entries of a large tensor runs in them.
const coldPackages = `./app/... ./web ./internal/export ./internal/gallery ./internal/text/fault ./internal/rename
	./problem/internal/equations ./problem/internal/matlab ./problem/internal/octave
	maragu.dev/... github.com/... archive/... encoding/csv encoding/json fmt image/... io/fs net/... os path/... reflect syscall time`

// compileWasm builds a program for the browser, as small as it can be without slowing the solver.
func compileWasm(ctx context.Context, t Toolchain, pkg, workDir string) ([]byte, error) {
	var flags []string
	for pattern := range strings.FieldsSeq(coldPackages) {
		flags = append(flags, "-gcflags="+pattern+"=-l")
	}
	output := filepath.Join(workDir, wasmName)
	if err := t.build(ctx, browser(), pkg, output, flags...); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(output)
	if err != nil {
		return nil, err
	}
	return shrinkData(module)
}
