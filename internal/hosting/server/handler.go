// Package server serves a built site from memory, and nothing else.
package server

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strconv"
	"strings"
	"time"
)

// Policy is the Content-Security-Policy of every response. It has no frame-ancestors, so that
// a course page can embed the site. A chart passes through a blob: or data: image on its way to PNG,
// and the page keeps its worker's script in a blob.
const Policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:; " +
	"style-src 'self'; img-src 'self' blob: data:; font-src 'self'; connect-src 'self'; " +
	"manifest-src 'self'; base-uri 'none'; form-action 'none'"

const indexName = "index.html"

// ErrNoSite means that the files given are not a built site.
var ErrNoSite = errors.New("it has no " + indexName)

// A form is a file's content under one content coding; "" is the file itself.
type form struct {
	coding string
	body   []byte
	etag   string
}

type handler struct {
	files map[string][]form // the preferred form first, the file itself last
}

// Handler reads the site into memory and serves it. NAME.br and NAME.gz are taken as compressed
// forms of NAME. Hidden files and symbolic links are left out, and no request touches the disk.
func Handler(site fs.FS) (http.Handler, error) {
	if _, err := fs.Stat(site, indexName); err != nil {
		return nil, ErrNoSite
	}
	contents, err := readAll(site)
	if err != nil {
		return nil, err
	}
	h := handler{files: map[string][]form{}}
	for name := range contents {
		if ext := path.Ext(name); ext == ".br" || ext == ".gz" {
			continue
		}
		for _, f := range []struct{ coding, suffix string }{{"br", ".br"}, {"gzip", ".gz"}, {"", ""}} {
			if body, ok := contents[name+f.suffix]; ok {
				sum := sha256.Sum256(body)
				h.files[name] = append(h.files[name], form{f.coding, body, fmt.Sprintf(`"%x"`, sum[:12])})
			}
		}
	}
	return h, nil
}

func readAll(site fs.FS) (map[string][]byte, error) {
	contents := map[string][]byte{}
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := name != "." && strings.HasPrefix(entry.Name(), ".")
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && entry.Type().IsRegular():
			contents[name], err = fs.ReadFile(site, name)
		}
		return err
	})
	return contents, err
}

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", Policy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "no-referrer")
	// A sandboxed iframe has no origin, so even its own files are foreign to it. They are public.
	header.Set("Access-Control-Allow-Origin", "*")
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		header.Set("Allow", "GET, HEAD")
		http.Error(w, "this server only gives out the page's files", http.StatusMethodNotAllowed)
		return
	}
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" {
		name = indexName
	}
	forms, ok := h.files[name]
	if !ok {
		http.NotFound(w, r)
		return
	}
	f := choose(forms, r.Header.Get("Accept-Encoding"))
	if f.coding != "" {
		header.Set("Content-Encoding", f.coding)
		header.Set("Content-Length", strconv.Itoa(len(f.body))) // ServeContent omits it for encoded bodies
	}
	header.Set("Content-Type", contentType(name))
	header.Set("Vary", "Accept-Encoding")
	// File names carry no version, so a browser must ask each time; an unchanged file costs it a 304.
	header.Set("Cache-Control", "no-cache")
	header.Set("ETag", f.etag)
	if strings.Contains(r.Header.Get("Range"), ",") { // no browser asks for several parts, and thousands are costly
		r = r.Clone(r.Context())
		r.Header.Del("Range")
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(f.body))
}

func choose(forms []form, acceptEncoding string) form {
	for _, f := range forms {
		if accepts(acceptEncoding, f.coding) {
			return f
		}
	}
	return forms[len(forms)-1]
}

// accepts reports whether an Accept-Encoding header names the coding with a weight above zero.
func accepts(acceptEncoding, coding string) bool {
	for item := range strings.SplitSeq(strings.ToLower(acceptEncoding), ",") {
		name, parameter, _ := strings.Cut(item, ";")
		if strings.TrimSpace(name) != coding {
			continue
		}
		weight, weighted := strings.CutPrefix(strings.TrimSpace(parameter), "q=")
		q, err := strconv.ParseFloat(weight, 64)
		return !weighted || err == nil && q > 0
	}
	return false
}

// contentType does not ask package mime, whose answers depend on the machine:
// some Windows registries call JavaScript text/plain, and browsers then refuse to run it.
func contentType(name string) string {
	switch path.Ext(name) {
	case ".html":
		return "text/html; charset=utf-8"
	case ".css":
		return "text/css; charset=utf-8"
	case ".js", ".mjs":
		return "text/javascript; charset=utf-8"
	case ".txt":
		return "text/plain; charset=utf-8"
	case ".wasm":
		return "application/wasm"
	case ".json":
		return "application/json"
	case ".webmanifest":
		return "application/manifest+json"
	case ".svg":
		return "image/svg+xml"
	case ".png":
		return "image/png"
	case ".ico":
		return "image/x-icon"
	case ".woff2":
		return "font/woff2"
	}
	return "application/octet-stream"
}
