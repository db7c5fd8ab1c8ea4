//go:build js && wasm

package main

import "syscall/js"

// storage implements host.Storage on the property of window that it names.
type storage string

func (s storage) use(f func(area js.Value)) error {
	return try(func() {
		// Where storage is blocked, even reading the property throws, and only a call can be caught.
		area := js.Global().Get("Reflect").Call("get", js.Global(), string(s))
		if !area.Truthy() {
			panic(js.Error{Value: js.Global().Get("Error").New("storage is turned off")})
		}
		f(area)
	})
}

func (s storage) Get(key string) (value string, ok bool) {
	_ = s.use(func(area js.Value) {
		if item := area.Call("getItem", key); !item.IsNull() {
			value, ok = item.String(), true
		}
	})
	return value, ok
}

func (s storage) Set(key, value string) error {
	return s.use(func(area js.Value) { area.Call("setItem", key, value) })
}

func (s storage) Remove(key string) {
	_ = s.use(func(area js.Value) { area.Call("removeItem", key) })
}

func (s storage) Keys() (keys []string) {
	_ = s.use(func(area js.Value) {
		for i := range area.Length() {
			keys = append(keys, area.Call("key", i).String())
		}
	})
	return keys
}
