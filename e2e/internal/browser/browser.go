// Package browser drives the built site in Chromium, as a person would. The packages of tests in e2e share it.
// Each of them calls [Main] from its TestMain.
//
// MTENSOR_BROWSER names the browser if it is not on PATH.
// MTENSOR_SCREENSHOTS names a folder for the tests' screenshots; without it none are taken.
package browser

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

// One browser serves a package of tests. It starts when a test first needs it.
var (
	sharedBrowser = sync.OnceValues(startBrowser)
	stopBrowser   = func() {}
)

var errNoBrowser = errors.New("no browser found: install Chromium (on Debian, apt-get install chromium), " +
	"or set MTENSOR_BROWSER to the path of Chrome or Chromium")

// Main runs a package's tests, and then closes their browser.
func Main(m *testing.M) {
	m.Run()
	stopBrowser()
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
	if err := waitForTurn(); err != nil {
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

// NeedBrowser skips the test on a machine without a browser, except under CI.
func NeedBrowser(t testing.TB) context.Context {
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
