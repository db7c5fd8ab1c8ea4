//go:build js && wasm

package main

import (
	"encoding/json"
	"strings"
	"syscall/js"
	"time"

	"example.com/mtensor/app"
	"example.com/mtensor/internal/host"
)

// page implements host.Page.
type page struct{ window, scripts js.Value }

func runPage(scripts js.Value) {
	var listener host.Listener
	scripts.Call("listen", map[string]any{
		"start":     callback(func(js.Value) { listener = app.Start(page{js.Global(), scripts}) }),
		"navigated": callback(func(js.Value) { listener.Navigated() }),
		"resized":   callback(func(v js.Value) { listener.Resized(decode[map[string]float64](v)) }),
		"handle": js.FuncOf(func(_ js.Value, args []js.Value) any {
			return listener.Handle(decode[[]host.Event](args[0]))
		}),
	})
}

// decode reads JSON from the site's own scripts, where a mismatch is a bug.
func decode[T any](text js.Value) (value T) {
	if err := json.Unmarshal([]byte(text.String()), &value); err != nil {
		panic(err)
	}
	return value
}

func (p page) Patch(html string) { p.scripts.Call("patch", html) }

func (p page) element(id string) js.Value { return p.window.Get("document").Call("getElementById", id) }

func (p page) Focus(id string) {
	if e := p.element(id); e.Truthy() {
		e.Call("focus")
	}
}

func (p page) Select(id string, start, end int) {
	if e := p.element(id); e.Truthy() {
		e.Call("setSelectionRange", start, end)
		e.Call("focus")
	}
}

func (p page) After(d time.Duration, f func()) func() {
	var fire js.Func
	fire = callback(func(js.Value) { fire.Release(); f() })
	timer := p.window.Call("setTimeout", fire, d.Milliseconds())
	return func() {
		p.window.Call("clearTimeout", timer)
		fire.Release()
	}
}

func (page) Now() time.Time { return time.Now() }

func (p page) Matches(query string) bool {
	return p.window.Call("matchMedia", query).Get("matches").Bool()
}

func (p page) href() (address, fragment string) {
	address, fragment, _ = strings.Cut(p.window.Get("location").Get("href").String(), "#")
	return address, fragment
}

func (p page) Address() string {
	address, _ := p.href()
	address, _, _ = strings.Cut(address, "?") // a course system may have put the user's name or token there
	return address
}

func (p page) Fragment() string {
	_, fragment := p.href()
	return fragment
}

func (p page) SetFragment(fragment string, push bool) {
	method := "replaceState"
	url, _ := p.href()
	if push {
		method = "pushState"
	}
	if fragment != "" {
		url += "#" + fragment
	}
	// Safari throws when the history is changed often. The address then lags, and nothing else is harmed.
	_ = try(func() { p.window.Get("history").Call(method, nil, "", url) })
}

func (p page) OnLeave(f func()) { p.scripts.Call("onLeave", callback(func(js.Value) { f() })) }

func (p page) OnRelease(f func()) { p.scripts.Call("onRelease", callback(func(js.Value) { f() })) }

func (p page) Reload() { p.window.Get("location").Call("reload") }

// Framed also holds in a tab that a sandboxed frame has opened, which has no origin.
func (p page) Framed() bool {
	return !p.window.Equal(p.window.Get("top")) || p.window.Get("origin").String() == "null"
}

func (p page) Download(name, mime string, data []byte) {
	p.scripts.Call("download", name, newBlob(mime, toJS(data)))
}

func (p page) DownloadPNG(name, svg string, done func(error)) {
	await(func() js.Value { return p.scripts.Call("downloadPNG", name, svg) }, done)
}

func (p page) Copy(text string, done func(error)) {
	await(func() js.Value { return p.scripts.Call("copy", text) }, done)
}

// Print waits, so that the page is drawn first.
func (p page) Print() { p.After(0, func() { p.window.Call("print") }) }

func (p page) KeepText(name, text string) host.File {
	file := p.scripts.Call("keepFile", p.window.Get("File").New([]any{text}, name))
	return host.File{Handle: file.Get("Handle").String(), Name: name, Size: int64(file.Get("Size").Float())}
}

func (p page) StartWorker(receive func([]byte), crashed func(string)) host.Worker {
	w := workerHandle{
		receive: callback(func(v js.Value) { receive(fromJS(v)) }),
		crashed: callback(func(v js.Value) { crashed(v.String()) }),
	}
	w.script = p.scripts.Call("startWorker", w.receive, w.crashed)
	return w
}

// workerHandle implements host.Worker.
type workerHandle struct {
	script           js.Value
	receive, crashed js.Func
}

func (w workerHandle) Send(message []byte) { w.script.Call("send", toJS(message)) }

func (w workerHandle) Terminate() {
	w.script.Call("terminate")
	w.receive.Release()
	w.crashed.Release()
}
