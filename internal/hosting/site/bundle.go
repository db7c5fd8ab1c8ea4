package site

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"testing/fstest"
)

// A Bundle holds the files of the site by name. It has no folders.
type Bundle map[string][]byte

func (b Bundle) add(name string, content []byte) error {
	if _, taken := b[name]; taken {
		return fmt.Errorf("two files of the site are named %s", name)
	}
	b[name] = content
	return nil
}

// Names lists the files in order.
func (b Bundle) Names() []string { return slices.Sorted(maps.Keys(b)) }

// hash changes with any file's name or content.
func (b Bundle) hash() string {
	var listing []byte
	for _, name := range b.Names() {
		listing = fmt.Appendf(listing, "%s %x\n", name, sha256.Sum256(b[name]))
	}
	return shortHash(listing)
}

// shortHash has the 16 hexadecimal digits that the server and the page's scripts expect of a version.
func shortHash(content []byte) string {
	sum := sha256.Sum256(content)
	return fmt.Sprintf("%x", sum[:8])
}

// FS shows the files as a file system in memory.
func (b Bundle) FS() fs.FS {
	files := fstest.MapFS{}
	for name, content := range b {
		files[name] = &fstest.MapFile{Data: content}
	}
	return files
}
