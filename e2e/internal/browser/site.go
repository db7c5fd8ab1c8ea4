package browser

import (
	"context"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/gofrs/flock"

	"example.com/mtensor/app"
	"example.com/mtensor/internal/hosting/server"
	"example.com/mtensor/internal/hosting/site"
	"example.com/mtensor/static"
)

// The site's files are built when a test first needs them. Few tests need the program for browsers without SIMD.
var (
	builtSite         = sync.OnceValues(func() (site.Bundle, error) { return buildSite(false) })
	builtWithFallback = sync.OnceValues(func() (site.Bundle, error) { return buildSite(true) })
)

// buildSite keeps the compiled program between runs, so only the first package of tests after a change links it.
func buildSite(fallback bool) (site.Bundle, error) {
	ctx := context.Background()
	toolchain, err := site.FindToolchain(ctx, os.Stderr)
	if err != nil {
		return nil, err
	}
	if err := watchSources(filepath.Join(toolchain.Root, "web")); err != nil {
		return nil, err
	}
	index, err := app.Index()
	if err != nil {
		return nil, err
	}
	kept, err := keptDir()
	if err != nil {
		return nil, err
	}
	building := flock.New(filepath.Join(kept, "build.lock"))
	if err := building.Lock(); err != nil {
		return nil, err
	}
	defer building.Close()
	return site.Build(ctx, toolchain, static.Files, index, site.Options{WorkDir: kept, Fallback: fallback})
}

// watchSources looks at each file in a folder that the tests do not import.
// go test reuses a result until a file that the test looked at changes, and cannot see what the compiler reads.
func watchSources(dir string) error {
	return filepath.WalkDir(dir, func(name string, _ fs.DirEntry, _ error) error {
		_, err := os.Stat(name)
		return err
	})
}

// SiteBundle returns the files of a release that is quick to make: it is not compressed, and has only one program.
func SiteBundle(t testing.TB) site.Bundle {
	t.Helper()
	return ChangedSite(t, func(site.Bundle) {})
}

// ChangedSite returns another such release. The function changes the files, which have no hash in their names yet.
func ChangedSite(t testing.TB, change func(site.Bundle)) site.Bundle {
	t.Helper()
	return release(t, builtSite, change, site.None)
}

// WholeSite returns the files of a release with both programs, and with the .br and .gz forms.
func WholeSite(t testing.TB) site.Bundle {
	t.Helper()
	return release(t, builtWithFallback, func(site.Bundle) {}, site.Quick)
}

type builder = func() (site.Bundle, error)

func release(t testing.TB, build builder, change func(site.Bundle), effort site.Effort) site.Bundle {
	t.Helper()
	NeedBrowser(t)
	files, err := build()
	if err != nil {
		t.Fatal(err)
	}
	files = maps.Clone(files)
	change(files)
	r, err := site.NewRelease(files, effort)
	if err != nil {
		t.Fatal(err)
	}
	return r.Files
}

// BundleHandler serves a bundle as mtensor serve does.
func BundleHandler(t testing.TB, bundle site.Bundle) http.Handler {
	t.Helper()
	handler, err := server.Handler(bundle.FS())
	if err != nil {
		t.Fatal(err)
	}
	return handler
}

// Serve serves a handler on loopback until the test ends, and returns its address with a final slash.
func Serve(t testing.TB, handler http.Handler) string {
	t.Helper()
	s := httptest.NewServer(handler)
	t.Cleanup(func() { s.CloseClientConnections(); s.Close() })
	return s.URL + "/"
}

// ServeSite serves the built site until the test ends.
func ServeSite(t testing.TB) string {
	t.Helper()
	return Serve(t, BundleHandler(t, SiteBundle(t)))
}

// OpenSite opens the site in a fresh profile, at a fragment such as "#eq=x1=1" or "".
func OpenSite(t testing.TB, fragment string) *Tab {
	t.Helper()
	url := ServeSite(t)
	p := NewProfile(t)
	p.Open(url + fragment)
	return p
}

// Visit opens an address in a fresh profile, and waits for the program.
func Visit(t testing.TB, address string) *Tab {
	t.Helper()
	p := NewProfile(t)
	p.Open(address)
	p.Settle()
	return p
}

// RunFirst runs a script in each document that the tab opens, before the document's own.
func (p *Tab) RunFirst(script string) {
	p.T.Helper()
	params := page.AddScriptToEvaluateOnNewDocumentParams{Source: script}
	_, err := chromedp.Call(p.Ctx, page.AddScriptToEvaluateOnNewDocument, params)
	p.Must(err)
}

// WaitStored waits until the service worker of the tab's own folder serves it.
func (p *Tab) WaitStored() {
	p.T.Helper()
	p.WaitFor(`(w => w.scriptURL === new URL("service-worker.js", location).href && w.state === "activated")(
		navigator.serviceWorker.controller)`)
}
