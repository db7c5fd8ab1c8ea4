//go:build js && wasm

package main

import (
	"bufio"
	"errors"
	"io"
	"runtime/debug"
	"strings"
	"syscall/js"
	"time"

	"example.com/mtensor/app"
)

// So many bytes are written to a download, and read from a file, at a time.
const chunk, readAhead = 1 << 20, 4 << 20

// port implements host.Port.
type port struct {
	files  js.Value
	memory int64
}

func runWorker(scripts js.Value) {
	p := port{scripts.Get("files"), memory(js.Global().Get("navigator"))}
	debug.SetMemoryLimit(p.memory) // WebAssembly never gives memory back, so garbage must not pile up
	serve := app.Worker(p)
	scripts.Call("listen", callback(func(v js.Value) { go serve(fromJS(v)) }))
}

// memory is a quarter of the device's, up to half of what WebAssembly can address. Only Chromium tells the former.
func memory(navigator js.Value) int64 {
	const most, onPhone = 2 << 30, 512 << 20
	if gibibytes := navigator.Get("deviceMemory"); gibibytes.Truthy() {
		return min(most, int64(gibibytes.Float()*(1<<30)/4))
	}
	if agent := navigator.Get("userAgent").String(); strings.Contains(agent, "Mobi") || strings.Contains(agent, "Android") {
		return onPhone
	}
	return most
}

func (p port) Memory() int64 { return p.memory }

func (port) Send(message []byte) {
	js.Global().Call("postMessage", map[string]any{"message": toJS(message)})
}

// Yield sleeps, since Go returns to the browser's event loop only when no goroutine can run.
func (port) Yield() { time.Sleep(time.Millisecond) }

func (p port) Open(handle string) (*io.SectionReader, error) {
	file := p.files.Call("get", handle)
	if file.IsUndefined() {
		return nil, errors.New("there is no such file; open it again")
	}
	reader := &fileReader{file: file, reader: js.Global().Get("FileReaderSync").New()}
	return io.NewSectionReader(reader, 0, int64(file.Get("size").Float())), nil
}

// fileReader reads ahead, since each read of a file is a round trip to another process. The window stays outside
// Go's memory.
type fileReader struct {
	file, reader, window js.Value
	start, end           int64
}

func (f *fileReader) ReadAt(p []byte, offset int64) (n int, err error) {
	if len(p) == 0 {
		return 0, nil
	}
	err = try(func() {
		if end := offset + int64(len(p)); offset < f.start || end > f.end {
			f.fill(offset, max(end, offset+readAhead))
		}
		n = js.CopyBytesToGo(p, f.window.Call("subarray", offset-f.start))
	})
	switch {
	case err != nil:
		return 0, errors.New("it may have been changed or moved since it was chosen; open it again")
	case n < len(p):
		return n, io.EOF
	}
	return n, nil
}

func (f *fileReader) fill(start, end int64) {
	f.window = js.Global().Get("Uint8Array").New(f.reader.Call("readAsArrayBuffer", f.file.Call("slice", start, end)))
	f.start, f.end = start, start+int64(f.window.Length())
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
