package site

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/andybalholm/brotli"
)

// Effort is how hard a release is compressed.
type Effort int

// The efforts.
const (
	None  Effort = iota // adds no compressed files
	Quick               // takes about a second
	Best                // takes about a minute, and saves a quarter more
)

const (
	quickBrotliLevel = 2
	brotliWindowBits = 24 // the most that a browser accepts
)

// compressed returns NAME.br and NAME.gz for each file that they shrink.
// Both are needed, since browsers accept Brotli only over HTTPS or from their own machine.
func (b Bundle) compressed(effort Effort) (Bundle, error) {
	forms := Bundle{}
	if effort == None {
		return forms, nil
	}
	type outcome struct {
		br, gz []byte
		err    error
	}
	names := b.Names()
	outcomes := make([]outcome, len(names))
	var group sync.WaitGroup
	for i, name := range names {
		group.Go(func() {
			br, gz, err := compress(b[name], effort)
			outcomes[i] = outcome{br, gz, err}
		})
	}
	group.Wait()

	for i, name := range names {
		if err := outcomes[i].err; err != nil {
			return nil, fmt.Errorf("compressing %s: %w", name, err)
		}
		for suffix, form := range map[string][]byte{".br": outcomes[i].br, ".gz": outcomes[i].gz} {
			if len(form) < len(b[name]) {
				forms[name+suffix] = form
			}
		}
	}
	return forms, nil
}

func compress(content []byte, effort Effort) (br, gz []byte, err error) {
	brotliLevel, gzipLevel := quickBrotliLevel, gzip.BestSpeed
	if effort == Best {
		brotliLevel, gzipLevel = brotli.BestCompression, gzip.BestCompression
	}
	var brotliForm, gzipForm bytes.Buffer
	gzipWriter, err := gzip.NewWriterLevel(&gzipForm, gzipLevel)
	if err != nil {
		return nil, nil, err
	}
	brotliOptions := brotli.WriterOptions{Quality: brotliLevel, LGWin: brotliWindowBits}
	brotliWriter := brotli.NewWriterOptions(&brotliForm, brotliOptions)
	_, err = io.MultiWriter(brotliWriter, gzipWriter).Write(content)
	err = errors.Join(err, brotliWriter.Close(), gzipWriter.Close())
	return brotliForm.Bytes(), gzipForm.Bytes(), err
}
