// Package site builds the static site, and the command with that site inside. It leaves nothing in the source tree.
package site

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
)

const (
	wasmName    = "app.wasm"
	webPackage  = "./web"
	mainPackage = "./cmd/mtensor"
)

// Options change how the site is built.
type Options struct {
	// WorkDir keeps the compiler's output, which saves linking it again if nothing has changed.
	// If it is empty, a temporary folder is used.
	WorkDir string
}

// Build makes the site from the static files, the prerendered page and the program in web/.
func Build(ctx context.Context, t Toolchain, static fs.FS, index []byte, opt Options) (Bundle, error) {
	if opt.WorkDir == "" {
		scratch, err := os.MkdirTemp("", "mtensor-wasm-")
		if err != nil {
			return nil, err
		}
		defer os.RemoveAll(scratch)
		opt.WorkDir = scratch
	}
	bundle, err := flatten(static)
	if err != nil {
		return nil, err
	}
	wasm, err := compileWasm(ctx, t, webPackage, opt.WorkDir)
	if err != nil {
		return nil, err
	}
	// The runtime's support script changes with each release of Go, so it is the compiler's own.
	support, err := os.ReadFile(filepath.Join(t.goroot, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return nil, err
	}
	notices, err := licences(ctx, t)
	if err != nil {
		return nil, err
	}
	generated, err := icons()
	if err != nil {
		return nil, err
	}
	maps.Copy(generated, Bundle{indexName: index, wasmName: wasm, "wasm_exec.js": support, "licences.txt": notices})
	for name, content := range generated {
		if err := bundle.add(name, content); err != nil {
			return nil, err
		}
	}
	return bundle.Stamped()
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

// BuildCommand compiles mtensor for a platform, embedding the site that was written to siteDir.
// An overlay shows the compiler those files in place of cmd/mtensor/site.
func BuildCommand(ctx context.Context, t Toolchain, p Platform, siteDir, output string) error {
	entries, err := os.ReadDir(siteDir)
	if err != nil {
		return err
	}
	embedDir := filepath.Join(t.Root, mainPackage, "site")
	replace := map[string]string{filepath.Join(embedDir, "absent.txt"): ""}
	for _, entry := range entries {
		replace[filepath.Join(embedDir, entry.Name())] = filepath.Join(siteDir, entry.Name())
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "mtensor-overlay-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	overlayFile := filepath.Join(scratch, "overlay.json")
	if err := os.WriteFile(overlayFile, overlay, 0o600); err != nil {
		return err
	}
	if err := t.build(ctx, p, mainPackage, output, "-overlay", overlayFile); err != nil {
		return fmt.Errorf("building for %s/%s: %w", p.OS, p.Arch, err)
	}
	return nil
}
