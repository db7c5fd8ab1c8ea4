// Package e2e drives the built site in Chromium, as a person would.
//
// MTENSOR_BROWSER names the browser if it is not on PATH.
// MTENSOR_SCREENSHOTS names a folder for the tests' screenshots; without it none are taken.
package e2e

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"

	"example.com/mtensor/app"
	"example.com/mtensor/internal/hosting/server"
	"example.com/mtensor/internal/hosting/site"
	"example.com/mtensor/static"
)

// One build and one browser serve the whole run. Each is made when a test first needs it.
var (
	builtSite     = sync.OnceValues(buildSite)
	sharedBrowser = sync.OnceValues(startBrowser)
	stopBrowser   = func() {}
)

var errNoBrowser = errors.New("no browser found: install Chromium (on Debian, apt-get install chromium), " +
	"or set MTENSOR_BROWSER to the path of Chrome or Chromium")

func TestMain(m *testing.M) {
	m.Run()
	stopBrowser()
}

func buildSite() (site.Bundle, error) {
	ctx := context.Background()
	toolchain, err := site.FindToolchain(ctx, os.Stderr)
	if err != nil {
		return nil, err
	}
	// go test reuses a result until a file that the test looked at changes, and cannot see what the compiler reads.
	err = filepath.WalkDir(filepath.Join(toolchain.Root, "web"), func(name string, _ fs.DirEntry, _ error) error {
		_, err := os.Stat(name)
		return err
	})
	if err != nil {
		return nil, err
	}
	index, err := app.Index()
	if err != nil {
		return nil, err
	}
	return site.Build(ctx, toolchain, static.Files, index)
}

func findBrowser() (string, error) {
	if name := os.Getenv("MTENSOR_BROWSER"); name != "" {
		return exec.LookPath(name)
	}
	for _, name := range []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
		`C:\Program Files\Google\Chrome\Application\chrome.exe`,
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errNoBrowser
}

func startBrowser() (context.Context, error) {
	path, err := findBrowser()
	if err != nil {
		return nil, err
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // as root, Chromium does not start with its sandbox
	)
	if flag.Lookup("test.bench").Value.String() == "" { // a benchmark gets the browser as people have it
		options = append(options, thrift()...)
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stop := chromedp.NewContext(allocator)
	stopBrowser = func() { stop(); stopAllocator() }
	if err := chromedp.Do(ctx); err != nil {
		return nil, fmt.Errorf("starting %s: %w", path, err)
	}
	return ctx, nil
}

// thrift turns off work that no test looks at, and that would take nearly half the time of a short one.
func thrift() []chromedp.ExecAllocatorOption {
	return []chromedp.ExecAllocatorOption{
		// Each profile would load its address bar as a web page, in a process of its own, and start a spare process.
		chromedp.Flag("disable-features", "Translate,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,"+
			"InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI,SpareRendererForSitePerProcess"),
		// The optimizing compiler still gets the loops of a long solve, but not the views of every page.
		chromedp.Flag("js-flags", "--wasm-tiering-budget=300000000"),
	}
}

// needBrowser skips the test on a machine without a browser, except under CI.
func needBrowser(t testing.TB) context.Context {
	t.Helper()
	ctx, err := sharedBrowser()
	if errors.Is(err, errNoBrowser) && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	return ctx
}

// siteBundle returns the built site. Clone it before changing it.
func siteBundle(t testing.TB) site.Bundle {
	t.Helper()
	needBrowser(t)
	bundle, err := builtSite()
	if err != nil {
		t.Fatal(err)
	}
	return bundle
}

// bundleHandler serves a bundle as mtensor serve does, but uncompressed.
func bundleHandler(t testing.TB, bundle site.Bundle) http.Handler {
	t.Helper()
	handler, err := server.Handler(bundle.FS())
	if err != nil {
		t.Fatal(err)
	}
	return handler
}

// serve serves a handler on loopback until the test ends, and returns its address with a final slash.
func serve(t testing.TB, handler http.Handler) string {
	t.Helper()
	s := httptest.NewServer(handler)
	t.Cleanup(func() { s.CloseClientConnections(); s.Close() })
	return s.URL + "/"
}

// serveSite serves the built site until the test ends.
func serveSite(t testing.TB) string {
	t.Helper()
	return serve(t, bundleHandler(t, siteBundle(t)))
}

// openSite opens the site in a fresh profile, at a fragment such as "#eq=x1=1" or "".
func openSite(t testing.TB, fragment string) *tab {
	t.Helper()
	url := serveSite(t)
	p := newProfile(t)
	p.open(url + fragment)
	return p
}
