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

// chunk is the number of bytes that are written to a download at a time.
const chunk = 1 << 20

// port implements host.Port.
type port struct {
	scripts js.Value
	memory  int64
}

func runWorker(scripts js.Value) {
	p := port{scripts, memory(js.Global().Get("navigator"), scripts.Get("touch").Bool())}
	debug.SetMemoryLimit(p.memory) // WebAssembly never gives memory back, so garbage must not pile up
	serve := app.Worker(p)
	scripts.Call("listen", callback(func(v js.Value) { go serve(fromJS(v)) }))
}

// memory is a quarter of the device's, up to half of what WebAssembly can address. Only Chromium tells the former.
func memory(navigator js.Value, touchScreen bool) int64 {
	const most, onPhoneOrTablet = 2 << 30, 512 << 20
	if gibibytes := navigator.Get("deviceMemory"); gibibytes.Truthy() {
		return min(most, int64(gibibytes.Float()*(1<<30)/4))
	}
	agent := navigator.Get("userAgent").String()
	mobile := strings.Contains(agent, "Mobi") || strings.Contains(agent, "Android")
	iPad := touchScreen && strings.Contains(agent, "Macintosh") // it sends a Mac's user agent
	if mobile || iPad {
		return onPhoneOrTablet
	}
	return most
}

func (p port) Memory() int64 { return p.memory }

func (port) Send(message []byte) {
	js.Global().Call("postMessage", map[string]any{"message": toJS(message)})
}

func (port) Lend(handle, text string) {
	js.Global().Call("postMessage", map[string]any{"handle": handle, "text": text})
}

// Yield sleeps, since Go returns to the browser's event loop only when no goroutine can run.
func (port) Yield() { time.Sleep(time.Millisecond) }

func (p port) Open(handle string) (*io.SectionReader, error) {
	file := p.scripts.Call("open", handle)
	if file.IsUndefined() {
		return nil, errors.New("there is no such file; open it again")
	}
	return io.NewSectionReader(&fileReader{file: file}, 0, int64(file.Get("size").Float())), nil
}

// fileReader copies from the piece of a file that worker.js read last, which holds the bytes from start to end.
type fileReader struct {
	file       js.Value
	start, end int64
}

func (f *fileReader) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		at := offset + int64(n)
		if at < f.start || at >= f.end {
			if err := f.fetch(at); err != nil {
				return n, err
			}
		}
		n += js.CopyBytesToGo(p[n:], f.file.Get("piece").Call("subarray", at-f.start))
	}
	return n, nil
}

// fetch waits for the piece that begins at an offset. Offsets are within the size that the file had when it was
// chosen, so an end here is not io.EOF: the part before it would pass for the whole.
func (f *fileReader) fetch(offset int64) error {
	f.start, f.end = offset, offset
	done := make(chan error, 1)
	await(func() js.Value { return f.file.Call("read", offset) }, func(err error) { done <- err })
	if <-done == nil {
		f.end += int64(f.file.Get("piece").Length())
	}
	if f.end == offset {
		return errors.New("it may have been changed or moved since it was chosen; open it again")
	}
	return nil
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
