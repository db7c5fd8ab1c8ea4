package site

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// listName is the file in which a build lists what it wrote to the site's folder. Everything else there is the host's.
const listName = "mtensor-files.txt"

const listHeading = "# The files that mtensor's build wrote. The next build replaces these, and no others.\n"

// The first release wrote no list. Its build made these files, most of them with a .br and a .gz form.
var firstReleaseFiles = []string{
	"app.css", "app.wasm", "boot.js", "early.js", "events.js", "icon-192.png", "icon-512.png", "icon.svg", "index.html",
	"licences.txt", "manifest.webmanifest", "offline.js", "patch.js", "platform.js", "release.txt", "service-worker.js",
	"wasm_exec.js", "worker.js",
}

// Write puts the release in a folder, and removes what an earlier build wrote there. It touches no other file.
//
// A host may be serving the folder meanwhile. So each file appears whole, and before those that refer to it.
func (r Release) Write(dir string) error {
	names := r.Files.Names()
	if err := CheckWritable(dir, names...); err != nil {
		return err
	}
	earlier, err := builtFiles(dir)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	// If the build is cut short, the next one knows the files of both releases.
	if err := writeList(dir, slices.Concat(earlier, names)); err != nil {
		return err
	}
	slices.SortStableFunc(names, func(a, b string) int { return writingOrder(a) - writingOrder(b) })
	for _, name := range names {
		if err := replaceFile(filepath.Join(dir, name), r.Files[name]); err != nil {
			return err
		}
	}
	for _, name := range earlier {
		if _, current := r.Files[name]; current {
			continue
		}
		if err := os.Remove(filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return writeList(dir, names)
}

// writingOrder puts last the files that announce a release.
func writingOrder(name string) int {
	name = strings.TrimSuffix(strings.TrimSuffix(name, ".br"), ".gz")
	return slices.Index([]string{indexName, versionName, serviceWorkerName}, name)
}

// CheckWritable reports an error if the index, or a file of one of these names, would replace one of the host's own.
func CheckWritable(dir string, names ...string) error {
	built, err := builtFiles(dir)
	if err != nil {
		return err
	}
	for _, name := range append([]string{indexName}, names...) {
		file := filepath.Join(dir, name)
		if _, err := os.Lstat(file); err == nil && !slices.Contains(built, name) {
			return fmt.Errorf("%s is not from a build, and would be replaced; move it, or choose another folder", file)
		}
	}
	return nil
}

// builtFiles returns the names of the files in a folder that a build wrote.
func builtFiles(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	listed, err := readList(dir)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, entry := range entries {
		if entry.Type().IsRegular() && slices.Contains(listed, entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names, nil
}

func readList(dir string) (names []string, err error) {
	text, err := os.ReadFile(filepath.Join(dir, listName))
	if err == nil {
		for line := range strings.Lines(string(text)) {
			names = append(names, strings.TrimSpace(line))
		}
		return names, nil
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if holdsFirstRelease(dir) {
		for _, name := range firstReleaseFiles {
			names = append(names, name, name+".br", name+".gz")
		}
	}
	return names, nil
}

// holdsFirstRelease looks for that release's tag in the index. A file that cannot be read is not of a build.
func holdsFirstRelease(dir string) bool {
	version, versionErr := os.ReadFile(filepath.Join(dir, versionName))
	index, indexErr := os.ReadFile(filepath.Join(dir, indexName))
	tag := fmt.Appendf(nil, `<meta name="release" content="%s">`, version)
	return versionErr == nil && indexErr == nil && bytes.Contains(index, tag)
}

func writeList(dir string, names []string) error {
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	return replaceFile(filepath.Join(dir, listName), []byte(listHeading+strings.Join(names, "\n")+"\n"))
}

// replaceFile writes a file under another name, and then renames it.
func replaceFile(name string, content []byte) error {
	partial := name + ".mtensor-partial"
	err := os.WriteFile(partial, content, 0o644)
	if err == nil {
		err = os.Rename(partial, name)
	}
	if err != nil {
		_ = os.Remove(partial) // the first error is the one to report
	}
	return err
}
