// Package site builds the static site, and the command with that site inside. It leaves nothing in the source tree.
//
// [Build] gathers the files. [NewRelease] names them for one release and compresses them, and [Release.Write] puts
// them in a folder.
package site

import (
	"context"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

const (
	indexName  = "index.html"
	webPackage = "./web"
)

// Options change how the site is built.
type Options struct {
	// Fallback adds the portable program, for browsers without SIMD.
	Fallback bool
	// Debug leaves the program as the compiler wrote it, with its line numbers and symbols.
	Debug bool
	// WorkDir keeps the compiler's output, which saves linking it again if nothing has changed.
	// If it is empty, a temporary folder is used.
	WorkDir string
}

// Build makes the site's files from the static ones, the prerendered page and the program in web/.
func Build(ctx context.Context, t Toolchain, static fs.FS, index []byte, opt Options) (Bundle, error) {
	if opt.WorkDir == "" {
		scratch, err := os.MkdirTemp("", "mtensor-wasm-")
		if err != nil {
			return nil, err
		}
		defer os.RemoveAll(scratch)
		opt.WorkDir = scratch
	}
	made := Bundle{indexName: index}
	var err error
	if made[programName], err = pageProgram(ctx, t, programName, opt); err != nil {
		return nil, err
	}
	if opt.Fallback && t.vector {
		if made[fallbackName], err = pageProgram(ctx, t.portable(), fallbackName, opt); err != nil {
			return nil, err
		}
	}
	// The runtime's support script changes with each release of Go, so it is the compiler's own.
	if made["wasm_exec.js"], err = os.ReadFile(filepath.Join(t.goroot, "lib", "wasm", "wasm_exec.js")); err != nil {
		return nil, err
	}
	if made["licences.txt"], err = licences(ctx, t); err != nil {
		return nil, err
	}

	bundle, err := flatten(static)
	if err != nil {
		return nil, err
	}
	for name, content := range made {
		if err := bundle.add(name, content); err != nil {
			return nil, err
		}
	}
	return bundle, nil
}

// flatten puts the static files side by side, and joins css/*.css in name order into app.css.
func flatten(static fs.FS) (Bundle, error) {
	bundle := Bundle{}
	var styles []byte
	err := fs.WalkDir(static, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Ext(name) == ".go" {
			return err
		}
		content, err := fs.ReadFile(static, name)
		if err != nil {
			return err
		}
		if path.Dir(name) == "css" && path.Ext(name) == ".css" {
			styles = append(append(styles, content...), '\n')
			return nil
		}
		return bundle.add(path.Base(name), content)
	})
	if err != nil {
		return nil, err
	}
	return bundle, bundle.add("app.css", styles)
}
