package hosting

import (
	"bytes"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/hosting/site"
)

// markedSite returns a release whose page, styles, script and worker each carry its name.
func markedSite(t testing.TB, name string) site.Bundle {
	return browser.ChangedSite(t, func(b site.Bundle) {
		b["index.html"] = bytes.Replace(b["index.html"], []byte("<title>"), []byte("<title>"+name+" "), 1)
		b["app.css"] = fmt.Appendf(slices.Clip(b["app.css"]), ":root { --mark: %s; }", name)
		b["patch.js"] = fmt.Appendf(slices.Clip(b["patch.js"]), "globalThis.mark = %q;", name)
		b["worker.js"] = fmt.Appendf(slices.Clip(b["worker.js"]), `new BroadcastChannel("mark").postMessage(%q);`, name)
	})
}

// wantRelease checks that the page runs, and that all of it is of the marked release.
func wantRelease(p *browser.Tab, name string) {
	p.T.Helper()
	p.Settle()
	got := browser.Eval[[]string](p,
		`[document.title.split(" ")[0], getComputedStyle(document.body).getPropertyValue("--mark"), mark]`)
	if !slices.Equal(got, []string{name, name, name}) {
		p.T.Errorf("the page, its styles and its script are of the releases %q, want %q", got, name)
	}
}

// nameOf returns the one file that matches a pattern such as "app.*.css".
func nameOf(t testing.TB, files site.Bundle, pattern string) string {
	t.Helper()
	names, err := fs.Glob(files.FS(), pattern)
	if err != nil || len(names) != 1 {
		t.Fatalf("%s matches %v (error %v)", pattern, names, err)
	}
	return names[0]
}

// webHost is a plain file server whose folders can be replaced, and which can be cut off.
type webHost struct {
	mu      sync.Mutex
	folders map[string]site.Bundle
	offline bool
	// caching is the header Cache-Control. It begins as no-store, so that the browser's own cache cannot pass a test.
	caching string
	// programs are the names of the programs that were fetched, in whatever form.
	programs []string
}

func newWebHost(t testing.TB, folders map[string]site.Bundle) (h *webHost, address string) {
	h = &webHost{folders: folders, caching: "no-store"}
	return h, strings.TrimSuffix(browser.Serve(t, h), "/")
}

func (h *webHost) locked(f func()) {
	h.mu.Lock()
	defer h.mu.Unlock()
	f()
}

// publish replaces the site at the root.
func (h *webHost) publish(files site.Bundle) { h.locked(func() { h.folders["/"] = files }) }

func (h *webHost) programsSent() (names []string) {
	h.locked(func() { names = slices.Clone(h.programs) })
	return names
}

func (h *webHost) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	folder, name := path.Split(r.URL.Path)
	var bundle site.Bundle
	var offline bool
	h.locked(func() {
		bundle, offline = h.folders[folder], h.offline
		w.Header().Set("Cache-Control", h.caching)
		if r.Method == http.MethodGet && strings.Contains(name, ".wasm") {
			h.programs = append(h.programs, name)
		}
	})
	switch {
	case offline:
		panic(http.ErrAbortHandler)
	case bundle == nil:
		http.NotFound(w, r)
	default:
		http.StripPrefix(folder[:len(folder)-1], http.FileServerFS(bundle.FS())).ServeHTTP(w, r)
	}
}

// withoutServiceWorker makes a tab behave as it does over plain HTTP.
func withoutServiceWorker(p *browser.Tab) {
	p.RunFirst(`delete Navigator.prototype.serviceWorker; delete Navigator.prototype.clipboard; delete window.caches`)
}
