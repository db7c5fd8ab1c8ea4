//go:build js && wasm

// Command web is the WebAssembly program, for both the page and its worker. It implements package host on the
// browser, with the scripts in static/, and decides nothing itself.
package main

import (
	"errors"
	"runtime"
	"syscall/js"
)

// ballast is memory that is never touched.
// With it the collector runs once in many keystrokes, not several times in each.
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
	awaitValue(start, func(_ js.Value, err error) { done(err) })
}

// awaitValue is await for a promise with a value.
func awaitValue(start func() js.Value, done func(js.Value, error)) {
	var promise js.Value
	if err := try(func() { promise = start() }); err != nil {
		promise = js.Global().Get("Promise").Call("reject", err.Error())
	}
	var fulfilled, rejected js.Func
	finish := func(value js.Value, err error) {
		fulfilled.Release()
		rejected.Release()
		done(value, err)
	}
	fulfilled = callback(func(value js.Value) { finish(value, nil) })
	rejected = callback(func(reason js.Value) { finish(js.Undefined(), asError(reason)) })
	promise.Call("then", fulfilled, rejected)
}

// asError returns the message of what a promise was rejected with.
func asError(reason js.Value) error {
	if reason.Type() == js.TypeObject && reason.Get("message").Truthy() {
		reason = reason.Get("message")
	}
	return errors.New(js.Global().Call("String", reason).String())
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
