//go:build js && wasm

package main

import (
	"bufio"
	"errors"
	"io"
	"syscall/js"
	"time"

	"example.com/mtensor/app"
)

// chunk is the number of bytes that cross between Go and the browser at a time.
const chunk = 1 << 20

// port implements host.Port.
type port struct{ files js.Value }

func runWorker(scripts js.Value) {
	serve := app.Worker(port{scripts.Get("files")})
	scripts.Call("listen", callback(func(v js.Value) { go serve(fromJS(v)) }))
}

func (port) Send(message []byte) {
	js.Global().Call("postMessage", map[string]any{"message": toJS(message)})
}

// Yield sleeps, since Go returns to the browser's event loop only when no goroutine can run.
func (port) Yield() { time.Sleep(time.Millisecond) }

func (p port) Open(handle string) (*io.SectionReader, error) {
	file := p.files.Call("get", handle)
	if file.IsUndefined() {
		return nil, errors.New("a browser does not keep a file across a reload or in a link; open the file again")
	}
	reader := fileReader{file, js.Global().Get("FileReaderSync").New()}
	return io.NewSectionReader(reader, 0, int64(file.Get("size").Float())), nil
}

type fileReader struct{ file, reader js.Value }

func (f fileReader) ReadAt(p []byte, offset int64) (n int, err error) {
	err = try(func() {
		buffer := f.reader.Call("readAsArrayBuffer", f.file.Call("slice", offset, offset+int64(len(p))))
		n = js.CopyBytesToGo(p, js.Global().Get("Uint8Array").New(buffer))
	})
	if err == nil && n < len(p) {
		err = io.EOF
	}
	return n, err
}

func (port) Download(name, mime string, write func(io.Writer) error) error {
	var parts blobParts
	buffered := bufio.NewWriterSize(&parts, chunk)
	if err := write(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return try(func() {
		js.Global().Call("postMessage", map[string]any{"name": name, "blob": newBlob(mime, parts...)})
	})
}

// blobParts collects bytes outside Go's memory.
type blobParts []any

func (b *blobParts) Write(p []byte) (int, error) {
	if err := try(func() { *b = append(*b, newBlob("", toJS(p))) }); err != nil {
		return 0, err
	}
	return len(p), nil
}
