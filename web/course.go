//go:build js && wasm

package main

import (
	"syscall/js"

	"example.com/mtensor/internal/host"
)

func (p page) Course() host.Course {
	script := p.scripts.Get("course")
	if !script.Get("sheet").Truthy() {
		return nil
	}
	return course{script}
}

// course implements host.Course with course.js.
type course struct{ script js.Value }

func (c course) Sheet() string { return c.script.Get("sheet").String() }

func (c course) Call(function string, args ...string) (result string, err error) {
	values := []any{function}
	for _, arg := range args {
		values = append(values, arg)
	}
	err = try(func() { result = c.script.Call("call", values...).String() })
	return result, err
}

func (c course) OnClose(f func()) { c.script.Call("onClose", callback(func(js.Value) { f() })) }

func (p page) SiteFiles(done func([]host.SiteFile, error)) {
	awaitValue(func() js.Value { return p.scripts.Call("siteFiles") }, func(list js.Value, err error) {
		if err != nil {
			done(nil, err)
			return
		}
		files := make([]host.SiteFile, list.Length())
		for i := range files {
			file := list.Index(i)
			files[i] = host.SiteFile{Name: file.Get("name").String(), Data: fromJS(file.Get("bytes"))}
		}
		done(files, nil)
	})
}
