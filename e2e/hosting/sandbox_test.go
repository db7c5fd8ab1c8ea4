package hosting

import (
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/manual"
)

// openInSandbox opens the site under the restrictions of a frame's sandbox attribute.
// A header imposes the same ones on a whole tab, which a test can drive.
func openInSandbox(t *testing.T, allowed, fragment string) *browser.Tab {
	t.Helper()
	handler := browser.BundleHandler(t, browser.SiteBundle(t))
	address := browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		handler.ServeHTTP(sandboxingWriter{w, allowed}, r)
	}))
	p := browser.Visit(t, address+fragment)
	if origin := browser.Eval[string](p, "origin"); origin != "null" {
		t.Fatalf("the page is not in a sandbox: its origin is %s", origin)
	}
	return p
}

type sandboxingWriter struct {
	http.ResponseWriter
	allowed string
}

func (w sandboxingWriter) WriteHeader(status int) {
	w.Header().Add("Content-Security-Policy", "sandbox "+w.allowed)
	w.ResponseWriter.WriteHeader(status)
}

func checkAnAnswer(p *browser.Tab) {
	p.T.Helper()
	p.Click("#nav-exercises")
	p.Click("#practise-falling-step")
	p.TypeInto("#practice-field-1", "9"+kb.Tab+"4"+kb.Enter)
	p.WaitText("#practice-feedback", "root is missing")
	p.Fill("#practice-field-1", "3")
	p.Click("#practice-form [type=submit]")
	p.WaitText("#practice-feedback", "Right")
}

func TestTheSandboxOfTheManual(t *testing.T) {
	attribute := manual.Page(t, "docs/hosting.md").Code("sandbox=")[0]
	p := openInSandbox(t, strings.Split(attribute, `"`)[1], browser.EquationsLink(browser.Example1))
	p.Click("#export")
	saved, err := os.ReadFile(p.Download("#export-json"))
	if err != nil || !strings.Contains(string(saved), `"entries"`) {
		t.Errorf("the export is %q (error %v)", saved, err)
	}
	checkAnAnswer(p)
}

// The first release's manual gave this sandbox, so course pages have it.
func TestASandboxWithoutFormsOrDownloads(t *testing.T) {
	p := openInSandbox(t, "allow-scripts allow-popups", browser.EquationsLink(browser.Example1))
	p.ExpectedErrors = []string{"allow-downloads"}
	p.Click("#export")
	p.Click("#export-json")
	p.WaitText("#notice", "blocks downloads")
	checkAnAnswer(p)
}
