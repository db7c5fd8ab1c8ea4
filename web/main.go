//go:build js && wasm

// Command web is the WebAssembly program, for both the page and its worker. It implements package host on the
// browser, with the scripts in static/, and decides nothing itself.
package main

import (
	"errors"
	"runtime"
	"syscall/js"
)

// ballast is memory that is never touched. With it the collector runs once in many keystrokes, not several times in each.
const ballast = 24 << 20

func main() {
	defer runtime.KeepAlive(make([]byte, ballast))
	scripts := js.Global().Get("mtensor")
	if js.Global().Get("document").IsUndefined() {
		runWorker(scripts)
	} else {
		runPage(scripts)
	}
	select {}
}

// try turns a JavaScript exception into an error.
func try(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case js.Error:
			err = errors.New(r.Call("toString").String())
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

// callback wraps a function of one argument, which is undefined if the caller gives none.
func callback(f func(js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		f(append(args, js.Undefined())[0])
		return nil
	})
}

// await calls done when the promise that start returns has settled.
func await(start func() js.Value, done func(error)) {
	var promise js.Value
	if err := try(func() { promise = start() }); err != nil {
		promise = js.Global().Get("Promise").Call("reject", err.Error())
	}
	var kept, broken js.Func
	finish := func(err error) {
		kept.Release()
		broken.Release()
		done(err)
	}
	kept = callback(func(js.Value) { finish(nil) })
	broken = callback(func(reason js.Value) { finish(errors.New(js.Global().Call("String", reason).String())) })
	promise.Call("then", kept, broken)
}

func toJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func fromJS(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func newBlob(mime string, parts ...any) js.Value {
	return js.Global().Get("Blob").New(parts, map[string]any{"type": mime})
}
