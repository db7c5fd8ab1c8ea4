//go:build js && wasm

// Command web is the WebAssembly program, for both the page and its worker.
package main

import "syscall/js"

func main() {
	js.Global().Get("document").Get("documentElement").Call("setAttribute", "data-ready", "")
	select {}
}
