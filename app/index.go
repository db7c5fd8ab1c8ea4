// Package app is the page.
package app

// Index returns index.html.
func Index() ([]byte, error) {
	return []byte(`<!doctype html><html lang="en"><head><meta charset="utf-8"><title>mtensor</title><link rel="icon" href="icon.svg"><link rel="stylesheet" href="app.css"><script defer src="wasm_exec.js"></script><script type="module" src="boot.js"></script></head><body><h1>mtensor</h1></body></html>`), nil
}
