package site

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing/fstest"

	"github.com/andybalholm/brotli"
)

// MaxFirstVisit is the most that a first visit may transfer, in bytes.
const MaxFirstVisit = 2_000_000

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

// Version is a hash that changes with any file's name or content.
func (b Bundle) Version() string {
	hash := sha256.New()
	for _, name := range b.Names() {
		fmt.Fprintf(hash, "%s %x\n", name, sha256.Sum256(b[name]))
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}

// FS shows the files as a file system in memory.
func (b Bundle) FS() fs.FS {
	files := fstest.MapFS{}
	for name, content := range b {
		files[name] = &fstest.MapFile{Data: content}
	}
	return files
}

// Effort is how hard Compress works.
type Effort int

// Quick takes about a second. Best takes about a minute, and saves a quarter more.
const (
	Quick Effort = iota
	Best
)

// Compressed is a bundle with NAME.br and NAME.gz beside each file that they shrink.
type Compressed struct {
	files Bundle
	// FirstVisit is the size of all the files under Brotli: the most that a browser fetches.
	FirstVisit int
}

// Compress adds the Brotli and gzip forms. Browsers accept Brotli only over HTTPS or from their own machine.
func (b Bundle) Compress(effort Effort) (Compressed, error) {
	brotliLevel, gzipLevel := 2, gzip.BestSpeed
	if effort == Best {
		brotliLevel, gzipLevel = brotli.BestCompression, gzip.BestCompression
	}
	c := Compressed{files: maps.Clone(b)}
	for name, content := range b {
		var br, gz bytes.Buffer
		gzWriter, err := gzip.NewWriterLevel(&gz, gzipLevel)
		if err != nil {
			return c, err
		}
		brWriter := brotli.NewWriterOptions(&br, brotli.WriterOptions{Quality: brotliLevel, LGWin: 24})
		_, err = io.MultiWriter(brWriter, gzWriter).Write(content)
		if err := errors.Join(err, brWriter.Close(), gzWriter.Close()); err != nil {
			return c, fmt.Errorf("compressing %s: %w", name, err)
		}
		for suffix, form := range map[string][]byte{".br": br.Bytes(), ".gz": gz.Bytes()} {
			if len(form) < len(content) {
				c.files[name+suffix] = form
			}
		}
		c.FirstVisit += min(br.Len(), len(content))
	}
	return c, nil
}

// FS shows the files and their compressed forms as a file system in memory.
func (c Compressed) FS() fs.FS { return c.files.FS() }

// Write makes dir hold exactly these files. It replaces an earlier build, but no other folder.
func (c Compressed) Write(dir string) error {
	if err := CheckReplaceable(dir); err != nil {
		return err
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	return os.CopyFS(dir, c.FS())
}

// CheckReplaceable reports an error unless dir is absent, empty or an earlier build.
func CheckReplaceable(dir string) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	_, err = os.Stat(filepath.Join(dir, wasmName))
	if len(entries) > 0 && (err != nil || slices.ContainsFunc(entries, fs.DirEntry.IsDir)) {
		return fmt.Errorf("%s holds something other than an earlier build; move it, or choose another folder", dir)
	}
	return nil
}
