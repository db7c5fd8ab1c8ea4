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
	"regexp"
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

// safariBefore16 matches the user agent of a browser that does not know 'wasm-unsafe-eval', and runs WebAssembly only
// under 'unsafe-eval'. Every browser on iOS has the system's Safari inside.
var safariBefore16 = regexp.MustCompile(`Version/15\.[\d.]+ (Mobile/\w+ )?Safari/|(iPhone|CPU) OS 15_`)

func policyFor(userAgent string) string {
	if safariBefore16.MatchString(userAgent) {
		return strings.Replace(Policy, "'wasm-unsafe-eval'", "'unsafe-eval'", 1)
	}
	return Policy
}

const indexName = "index.html"

// hashInName is what the build puts in the name of a file that never changes, as in boot.0123456789abcdef.js.
var hashInName = regexp.MustCompile(`\.[0-9a-f]{16}\.`)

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
	for name, content := range contents {
		switch {
		case strings.HasSuffix(name, ".wasm.gz"):
			// The page asks for this by name when it makes a package for a course system.
			h.files[name] = []form{newForm("", content)}
		case path.Ext(name) != ".br" && path.Ext(name) != ".gz":
			h.files[name] = formsOf(name, contents)
		}
	}
	// A file also answers to its name without the hash, as in /app.wasm.
	for name := range contents {
		plainName := hashInName.ReplaceAllLiteralString(name, ".")
		if h.files[plainName] == nil && h.files[name] != nil {
			h.files[plainName] = h.files[name]
		}
	}
	return h, nil
}

func formsOf(name string, contents map[string][]byte) (forms []form) {
	if body, ok := contents[name+".br"]; ok {
		forms = append(forms, newForm("br", body))
	}
	if body, ok := contents[name+".gz"]; ok {
		forms = append(forms, newForm("gzip", body))
	}
	return append(forms, newForm("", contents[name]))
}

func newForm(coding string, body []byte) form {
	sum := sha256.Sum256(body)
	return form{coding: coding, body: body, etag: fmt.Sprintf(`"%x"`, sum[:12])}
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
	header.Set("Content-Security-Policy", policyFor(r.UserAgent()))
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
	header.Set("Content-Type", contentType(name))
	header.Set("Vary", "Accept-Encoding")
	header.Set("Cache-Control", cacheControl(name))
	header.Set("ETag", f.etag)
	if strings.Contains(r.Header.Get("Range"), ",") { // no browser asks for several parts, and thousands are costly
		r = r.Clone(r.Context())
		r.Header.Del("Range")
	}
	http.ServeContent(codedWriter{w, f.coding}, r, name, time.Time{}, bytes.NewReader(f.body))
}

func cacheControl(name string) string {
	if hashInName.MatchString(name) {
		return "max-age=31536000, immutable" // a year
	}
	return "no-cache" // the browser asks each time, and an unchanged file costs it a 304
}

// A codedWriter names the content coding of a response that carries the file, and of no other.
// ServeContent must not see that header: it would then leave out the length, by which the page chooses its download.
type codedWriter struct {
	http.ResponseWriter
	coding string
}

func (w codedWriter) WriteHeader(status int) {
	carriesFile := status == http.StatusOK || status == http.StatusPartialContent
	if carriesFile && w.coding != "" {
		w.Header().Set("Content-Encoding", w.coding)
	}
	if status >= http.StatusBadRequest {
		w.Header().Set("Cache-Control", "no-store")
	}
	w.ResponseWriter.WriteHeader(status)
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
