package site

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// licences gathers the licence of Go and of each module linked into the page or the command.
func licences(ctx context.Context, t Toolchain) ([]byte, error) {
	const format = "{{with .Module}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}"
	dirs := map[string]string{"The Go runtime and standard library": t.goroot}
	for pkg, p := range map[string]Platform{webPackage: browser(), mainPackage: {runtime.GOOS, runtime.GOARCH}} {
		out, err := t.run(ctx, p.env(), "list", "-deps", "-f", format, pkg)
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(out)) {
			if module, dir, ok := strings.Cut(line, "\t"); ok {
				dirs[strings.TrimSpace(module)] = strings.TrimSpace(dir)
			}
		}
	}
	var text bytes.Buffer
	text.WriteString("The licences of mtensor and of the software built into it.\n")
	for _, module := range slices.Sorted(maps.Keys(dirs)) {
		notice, err := readLicence(dirs[module])
		if err != nil {
			return nil, fmt.Errorf("licence of %s: %w", module, err)
		}
		fmt.Fprintf(&text, "\n%s\n%s\n\n%s", module, strings.Repeat("=", len(module)), notice)
	}
	return text.Bytes(), nil
}

// readLicence joins the licence and notice files at the top of a module.
func readLicence(dir string) ([]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var text []byte
	for _, entry := range entries {
		if entry.IsDir() || !isLicence(entry.Name()) {
			continue
		}
		content, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		text = append(append(text, content...), '\n')
	}
	if text == nil {
		return nil, fmt.Errorf("no licence file in %s", dir)
	}
	return text, nil
}

func isLicence(name string) bool {
	stem, _, _ := strings.Cut(strings.ToUpper(name), ".")
	stem, _, _ = strings.Cut(stem, "-")
	return filepath.Ext(name) != ".go" && slices.Contains([]string{"LICENSE", "LICENCE", "COPYING", "NOTICE"}, stem)
}
