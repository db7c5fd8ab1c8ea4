//go:build js && wasm

package main

import (
	"encoding/json"
	"strings"
	"syscall/js"

	"example.com/mtensor/internal/host"
)

func (page) Local() host.Storage       { return storage("localStorage") }
func (page) Session() host.Storage     { return storage("sessionStorage") }
func (p page) Database() host.Database { return database{p.scripts.Get("records")} }

func (p page) OnStorage(f func()) {
	p.scripts.Get("records").Call("onChange", callback(func(js.Value) { f() }))
}

func (p page) Persist(done func(granted bool)) {
	await(func() js.Value { return p.scripts.Get("records").Call("persist") }, func(err error) { done(err == nil) })
}

// database implements host.Database with records.js.
type database struct{ script js.Value }

func (d database) Get(key string) string { return d.script.Call("get", key).String() }

func (d database) Keys(prefix string) []string {
	return decode[[]string](d.script.Call("keys", prefix))
}

func (d database) Write(changes []host.Change, done func(error)) {
	data, _ := json.Marshal(changes) // strings always encode
	await(func() js.Value { return d.script.Call("write", string(data)) }, done)
}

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
