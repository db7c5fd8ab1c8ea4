package site

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"example.com/mtensor/internal/hosting/jumps"
	"example.com/mtensor/internal/hosting/pack"
	"example.com/mtensor/internal/hosting/shrink"
)

// The page's program comes in two builds. A browser fetches only one of them.
const (
	programName  = "app.wasm"      // with the vector kernels, if the toolchain has them
	fallbackName = "portable.wasm" // for a browser without SIMD
)

// coldPackages are compiled without inlining, which makes them about a quarter smaller.
// No loop over the entries of a large tensor runs in them.
var coldPackages = []string{
	"./app/...", "./web",
	"./internal/export", "./internal/gallery", "./internal/present", "./internal/text/fault", "./internal/text/finding",
	"./problem/internal/equations", "./problem/internal/matlab", "./problem/internal/octave",
	"./problem/internal/archive", "./problem/internal/workbook", "./internal/hypergraph",
	"./internal/text/guess", "./internal/text/sniff",
	"maragu.dev/...", "github.com/...",
	"archive/...", "encoding/csv", "encoding/json", "fmt", "image/...", "io/fs", "net/...", "os", "path/...",
	"reflect", "syscall", "time",
}

// pageProgram builds the page's program in the form in which it travels.
func pageProgram(ctx context.Context, t Toolchain, name string, opt Options) ([]byte, error) {
	module, err := compileProgram(ctx, t, webPackage, name, opt)
	if err != nil || opt.Debug {
		return module, err
	}
	packed, skipped := pack.Module(module)
	if skipped != nil {
		fmt.Fprintf(t.log, "%s is not packed, and so is larger, but works: %v.\n", name, skipped)
	}
	return packed, nil
}

// compileProgram builds a package for the browser, as small as it can be without slowing the solver.
// The compiler's output is the file of that name in the folder opt.WorkDir.
func compileProgram(ctx context.Context, t Toolchain, pkg, name string, opt Options) ([]byte, error) {
	output := filepath.Join(opt.WorkDir, name)
	var flags []string
	if opt.Debug {
		flags = append(flags, "-ldflags=") // keeps the names that a browser's debugger and profiler show
	}
	for _, pattern := range coldPackages {
		flags = append(flags, "-gcflags="+pattern+"=-l")
	}
	if err := t.build(ctx, browser(), pkg, output, flags...); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(output)
	if err != nil || opt.Debug {
		return module, err
	}
	module, skipped := jumps.Straighten(module)
	if skipped != nil {
		fmt.Fprintf(t.log, "%s is slower than it could be, but works: %v.\n", name, skipped)
	}
	module, skipped = shrink.Module(module)
	if skipped != nil {
		fmt.Fprintf(t.log, "%s is larger than it could be, but works: %v.\n", name, skipped)
	}
	return module, nil
}
