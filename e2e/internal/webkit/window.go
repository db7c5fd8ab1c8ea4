package webkit

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/mtensor/e2e/internal/browser"
)

// Keys, as WebDriver writes them.
const (
	Enter  = "\ue007"
	Escape = "\ue00c"
	Tab    = "\ue004"
)

// The widths of the window.
const wide, narrow = 1320, 360

// A Window is a running browser. Its methods fail the test instead of returning errors, and take CSS selectors.
type Window struct {
	t       testing.TB
	session string
}

// Open loads an address afresh, even if it differs from the present one only in its fragment.
func (w *Window) Open(url string) {
	w.t.Helper()
	w.post("/url", object{"url": "about:blank"}, nil)
	w.post("/url", object{"url": url}, nil)
}

// Reload loads the page again.
func (w *Window) Reload() {
	w.t.Helper()
	w.post("/refresh", object{}, nil)
}

// EnterFrame directs later commands to the first frame of the present page, until the next Open.
func (w *Window) EnterFrame() {
	w.t.Helper()
	w.WaitFor("frames.length > 0")
	w.post("/frame", object{"id": 0}, nil)
}

// Resize sets the width of the window.
func (w *Window) Resize(width int) {
	w.t.Helper()
	w.post("/window/rect", object{"width": width, "height": 950}, nil)
}

// Eval returns the value of a JavaScript expression, awaited if it is a promise.
func Eval[T any](w *Window, expression string) (value T) {
	w.t.Helper()
	w.must(w.eval(expression, &value))
	return value
}

func (w *Window) eval(expression string, result any) error {
	return w.try(http.MethodPost, "/execute/sync", object{"script": "return " + expression, "args": []any{}}, result)
}

// Until polls a condition.
func (w *Window) Until(what string, holds func() bool) {
	w.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			w.t.Fatalf("gave up waiting for %s; the page says:\n%.2000s", what, Eval[string](w, "document.body.innerText"))
		}
	}
}

// WaitFor waits until a JavaScript expression is truthy. One that throws is not yet true.
func (w *Window) WaitFor(condition string) {
	w.t.Helper()
	w.Until(condition, func() bool {
		var holds bool
		err := w.eval("Boolean("+condition+")", &holds)
		return err == nil && holds
	})
}

// WaitText waits until an element's text contains part.
func (w *Window) WaitText(selector, part string) {
	w.t.Helper()
	w.WaitFor(browser.Query(selector) + `.innerText.replaceAll("\u00a0", " ").includes(` + browser.Quote(part) + ")")
}

// element waits until the program runs and is idle, scrolls to an element, and returns its path in the session.
func (w *Window) element(selector string) string {
	w.t.Helper()
	w.WaitFor(browser.Query("html[data-ready] #app:not([data-busy])") + " && " + browser.Query(selector))
	var found map[string]string
	w.must(w.eval("(e => (e.scrollIntoView({block: 'center'}), e))("+browser.Query(selector)+")", &found))
	const elementKey = "element-6066-11e4-a52e-4f735466cecf" // fixed by the standard
	return "/element/" + found[elementKey]
}

// Click presses the mouse on an element.
func (w *Window) Click(selector string) {
	w.t.Helper()
	w.post(w.element(selector)+"/click", object{}, nil)
}

// Type sends keys to a field, or the path of a file to a file input.
func (w *Window) Type(selector, keys string) {
	w.t.Helper()
	w.post(w.element(selector)+"/value", object{"text": keys}, nil)
}

// Fill replaces the text of a field in one edit.
func (w *Window) Fill(selector, text string) {
	w.t.Helper()
	w.element(selector)
	w.must(w.eval("(e => (e.focus(), e.select(), document.execCommand('insertText', false, "+browser.Quote(text)+")))("+
		browser.Query(selector)+")", nil))
}

// Value returns the value of a field.
func (w *Window) Value(selector string) string {
	w.t.Helper()
	w.element(selector)
	return Eval[string](w, browser.Query(selector)+".value")
}

// Upload gives a file to a file input.
func (w *Window) Upload(selector, name string, data []byte) {
	w.t.Helper()
	path := filepath.Join(w.t.TempDir(), name)
	w.must(os.WriteFile(path, data, 0o600))
	w.Type(selector, path)
}

// Download clicks an element, and returns the file that the page offers. WebDriver cannot answer the browser's own
// dialog, so the file is taken just before that.
func (w *Window) Download(selector string) []byte {
	w.t.Helper()
	w.element(selector)
	w.must(w.eval(`void (window.offered = null, HTMLAnchorElement.prototype.click = () => {}, URL.createObjectURL = (blob) => {
		const reader = new FileReader();
		reader.onload = () => window.offered = reader.result.split("base64,")[1];
		reader.readAsDataURL(blob);
		return "";
	})`, nil))
	w.Click(selector)
	w.WaitFor("window.offered")
	return Eval[[]byte](w, "window.offered")
}

// Review checks that the view fits a wide screen and a phone. If MTENSOR_SCREENSHOTS names a folder, it saves both.
func (w *Window) Review(name string) {
	w.t.Helper()
	for _, look := range []struct {
		suffix, condition string
		width             int
	}{{"narrow", "innerWidth < 500", narrow}, {"wide", "innerWidth > 1000", wide}} {
		w.Resize(look.width)
		w.WaitFor(look.condition + " && document.documentElement.scrollWidth <= document.documentElement.clientWidth")
		if dir := os.Getenv("MTENSOR_SCREENSHOTS"); dir != "" {
			var picture []byte
			w.must(w.try(http.MethodGet, "/screenshot", nil, &picture))
			w.must(os.MkdirAll(dir, 0o750))
			file := strings.Join([]string{"webkit", name, look.suffix}, "-") + ".png"
			w.must(os.WriteFile(filepath.Join(dir, file), picture, 0o600))
		}
	}
}
