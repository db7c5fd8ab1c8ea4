//go:build js && wasm

package main

import (
	"strings"
	"syscall/js"
)

// storage implements host.Storage on the property of window that it names.
type storage string

// folder begins every key, since storage belongs to the host, which may have several copies of the site.
func folder() string {
	path := js.Global().Get("location").Get("pathname").String()
	return path[:strings.LastIndex(path, "/")+1] + " "
}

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
		if item := area.Call("getItem", folder()+key); !item.IsNull() {
			value, ok = item.String(), true
		}
	})
	return value, ok
}

func (s storage) Set(key, value string) error {
	return s.use(func(area js.Value) { area.Call("setItem", folder()+key, value) })
}

func (s storage) Remove(key string) {
	_ = s.use(func(area js.Value) { area.Call("removeItem", folder()+key) })
}

func (s storage) Keys() (keys []string) {
	_ = s.use(func(area js.Value) {
		prefix := folder()
		for i := range area.Length() {
			if key, ours := strings.CutPrefix(area.Call("key", i).String(), prefix); ours {
				keys = append(keys, key)
			}
		}
	})
	return keys
}
