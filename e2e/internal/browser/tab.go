package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// patience bounds every wait. Only a failing test uses it up, so it allows for a very busy machine.
const patience = 90 * time.Second

// A Tab is one browser tab. Its methods fail the test instead of returning errors, and take CSS selectors.
// An error in its console, which includes a violation of the Content-Security-Policy, fails the test too.
type Tab struct {
	T   testing.TB
	Ctx context.Context
	// ExpectedErrors are parts of the console errors that the test provokes on purpose.
	ExpectedErrors []string
}

// NewProfile opens a blank tab that shares no storage or cache with any other.
func NewProfile(t testing.TB) *Tab {
	t.Helper()
	return newTab(NeedBrowser(t), t, chromedp.WithNewBrowserContext())
}

// Sibling opens another tab in the same profile.
func (p *Tab) Sibling() *Tab {
	p.T.Helper()
	return newTab(p.Ctx, p.T)
}

func newTab(parent context.Context, t testing.TB, options ...chromedp.ContextOption) *Tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(parent, options...)
	if err := chromedp.Do(ctx); err != nil {
		closeTab()
		t.Fatal(err)
	}
	p := &Tab{T: t, Ctx: ctx}
	var reader sync.WaitGroup
	var errs []string
	messages := chromedp.Console(ctx)
	reader.Go(func() {
		for m, err := range messages {
			if err != nil {
				return
			}
			if m.Type == "error" || m.IsException() || strings.HasPrefix(m.Text, "panic: ") {
				errs = append(errs, m.Text+" "+m.URL)
			}
		}
	})
	t.Cleanup(func() {
		closeTab()
		reader.Wait()
		for _, text := range errs {
			if !slices.ContainsFunc(p.ExpectedErrors, func(part string) bool { return strings.Contains(text, part) }) {
				t.Errorf("console: %s", text)
			}
		}
	})
	p.Viewport(1320, 900)
	return p
}

// result runs an action and returns its value.
func result[T any](p *Tab, action chromedp.Action[T]) T {
	p.T.Helper()
	ctx, cancel := context.WithTimeout(p.Ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		p.T.Fatal(err)
	}
	return value
}

// Eval returns the value of a JavaScript expression, awaited if it is a promise.
func Eval[T any](p *Tab, expression string) T {
	p.T.Helper()
	return result(p, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Do runs actions of chromedp.
func (p *Tab) Do(actions ...chromedp.Action[chromedp.Void]) {
	p.T.Helper()
	result(p, chromedp.Steps(actions...))
}

// Quote writes a string as a JavaScript literal.
func Quote(s string) string {
	literal, _ := json.Marshal(s) // a string always encodes
	return string(literal)
}

// Query is the JavaScript for the first element that matches.
func Query(selector string) string { return "document.querySelector(" + Quote(selector) + ")" }

// Open loads an address afresh, even if it differs from the present one only in its fragment.
func (p *Tab) Open(url string) {
	p.T.Helper()
	p.Do(chromedp.Navigate("about:blank"), chromedp.Navigate(url))
}

// Reload loads the page again.
func (p *Tab) Reload() {
	p.T.Helper()
	p.Do(chromedp.Reload())
}

// Until polls a condition, and on giving up reports what was awaited and what the page says.
func (p *Tab) Until(what string, holds func() bool) {
	p.T.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Screenshot("failed-" + strings.ReplaceAll(p.T.Name(), "/", "-"))
			p.T.Fatalf("gave up waiting for %s; the page says:\n%.2000s", what, p.Text("body"))
		}
	}
}

// WaitFor waits until a JavaScript expression is truthy. One that throws is not yet true.
// The page does the polling, a second at a time, which costs far less than asking it.
func (p *Tab) WaitFor(condition string) {
	p.T.Helper()
	poll := `(async () => {
		for (const end = performance.now() + 1000; performance.now() < end;) {
			try { if (` + condition + `) return true } catch {}
			await new Promise(next => setTimeout(next, 10));
		}
		return false
	})()`
	p.Until(condition, func() bool {
		ctx, cancel := context.WithTimeout(p.Ctx, patience)
		defer cancel()
		holds, err := chromedp.Run(ctx, chromedp.Evaluate[bool](poll, chromedp.EvalAwaitPromise))
		return err == nil && holds
	})
}

// WaitVisible waits until an element is shown.
func (p *Tab) WaitVisible(selector string) {
	p.T.Helper()
	p.WaitFor(Query(selector) + "?.checkVisibility()")
}

// WaitText waits until an element's text contains part.
func (p *Tab) WaitText(selector, part string) {
	p.T.Helper()
	p.WaitFor(Query(selector) + "?.textContent.includes(" + Quote(part) + ")")
}

// Text returns an element's text as it is shown.
func (p *Tab) Text(selector string) string {
	p.T.Helper()
	return Eval[string](p, "(e => e.innerText ?? e.textContent)("+Query(selector)+")")
}

// Value returns the value of a field.
func (p *Tab) Value(selector string) string {
	p.T.Helper()
	return Eval[string](p, Query(selector)+".value")
}

// Count returns how many elements match.
func (p *Tab) Count(selector string) int {
	p.T.Helper()
	return Eval[int](p, "document.querySelectorAll("+Quote(selector)+").length")
}

// Click presses the mouse on the middle of an element, once it is visible and enabled.
func (p *Tab) Click(selector string) {
	p.T.Helper()
	p.WaitFor("(e => e?.checkVisibility() && !e.disabled)(" + Query(selector) + ")")
	at := Eval[[2]float64](p, `(e => {
		e.scrollIntoView({block: "center", inline: "center", behavior: "instant"});
		const box = e.getClientRects()[0];
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(`+Query(selector)+")")
	p.Do(chromedp.MouseClickXY(at[0], at[1]))
}

// Press sends keys to the focused element. Package kb names the special ones.
func (p *Tab) Press(keys string) {
	p.T.Helper()
	p.Do(chromedp.KeyEvent(keys))
}

// SelectAllIn focuses a field and selects its text.
func (p *Tab) SelectAllIn(selector string) {
	p.T.Helper()
	p.WaitFor(`(e => e && !e.closest("[inert]"))(` + Query(selector) + ")") // a form is inert while it is out of date
	p.WaitVisible(selector)
	Eval[chromedp.Void](p, "(e => { e.focus(); e.select() })("+Query(selector)+")")
}

// TypeInto replaces the text of a field, key by key.
func (p *Tab) TypeInto(selector, text string) {
	p.T.Helper()
	p.SelectAllIn(selector)
	p.Press(strings.ReplaceAll(text, "\n", "\r"))
}

// Fill replaces the text of a field in one edit.
func (p *Tab) Fill(selector, text string) {
	p.T.Helper()
	p.SelectAllIn(selector)
	_, err := chromedp.Call(p.Ctx, input.InsertText, input.InsertTextParams{Text: text})
	p.Must(err)
}

// Choose picks the option of a menu that has the given value.
func (p *Tab) Choose(selector, value string) {
	p.T.Helper()
	p.WaitFor(fmt.Sprintf("[...%s.options].some(o => o.value === %s)", Query(selector), Quote(value)))
	Eval[chromedp.Void](p, fmt.Sprintf(`(e => {
		e.value = %s;
		for (const type of ["input", "change"]) e.dispatchEvent(new Event(type, {bubbles: true}));
	})(%s)`, Quote(value), Query(selector)))
}

// Upload gives files to a file input.
func (p *Tab) Upload(selector string, paths ...string) {
	p.T.Helper()
	p.Do(chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

// Download clicks an element and returns the path of the file that the browser saves.
func (p *Tab) Download(selector string) string {
	p.T.Helper()
	dir := p.T.TempDir()
	_, err := chromedp.CallBrowser(p.Ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior:         browser.SetDownloadBehaviorBehaviorAllow,
		BrowserContextID: chromedp.FromContext(p.Ctx).BrowserContextID,
		DownloadPath:     dir,
	})
	p.Must(err)
	p.Click(selector)
	var entries []os.DirEntry
	p.Until("a download from "+selector, func() bool {
		entries, err = os.ReadDir(dir)
		p.Must(err)
		return len(entries) == 1 && filepath.Ext(entries[0].Name()) != ".crdownload" && entries[0].Name()[0] != '.'
	})
	return filepath.Join(dir, entries[0].Name())
}

// Viewport sets the size of the window.
func (p *Tab) Viewport(width, height int64) {
	p.T.Helper()
	p.Do(chromedp.EmulateViewport(width, height))
}

// Media sets the medium, "screen" or "print", and the colour scheme, "light" or "dark".
func (p *Tab) Media(medium, scheme string) {
	p.T.Helper()
	_, err := chromedp.Call(p.Ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Media:    medium,
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	p.Must(err)
}

// Screenshot saves the whole page as NAME.png, if screenshots were asked for.
func (p *Tab) Screenshot(name string) {
	p.T.Helper()
	p.keep(name+".png", chromedp.FullScreenshot(100))
}

// Printout saves the page as it prints, as NAME.pdf beside the screenshots.
func (p *Tab) Printout(name string) {
	p.T.Helper()
	p.Media("print", "light")
	p.keep(name+".pdf", chromedp.PrintToPDF())
	p.Media("screen", "light")
}

func (p *Tab) keep(name string, capture chromedp.Action[[]byte]) {
	p.T.Helper()
	if dir := os.Getenv("MTENSOR_SCREENSHOTS"); dir != "" {
		p.Must(os.MkdirAll(dir, 0o750))
		p.Must(os.WriteFile(filepath.Join(dir, name), result(p, capture), 0o600))
	}
}

// Review checks that the view fits a wide screen and a phone, and saves screenshots of both, the phone's also dark.
func (p *Tab) Review(name string) {
	p.T.Helper()
	for _, look := range []struct {
		suffix, scheme string
		width          int64
	}{{"360-dark", "dark", 360}, {"360", "light", 360}, {"wide", "light", 1320}} {
		p.Viewport(look.width, 900)
		p.Media("screen", look.scheme)
		p.WaitFor("document.documentElement.scrollWidth <= document.documentElement.clientWidth")
		// The charts follow a frame later, and move what is under them.
		p.WaitFor(`[...document.querySelectorAll(".plot svg[data-chart]:not(.if-wide *)")].every(svg =>
			Math.abs(svg.getAttribute("width") - svg.closest(".plot").clientWidth) <= 1)`)
		p.Screenshot(name + "-" + look.suffix)
	}
}

// Must ends the test on an error.
func (p *Tab) Must(err error) {
	p.T.Helper()
	if err != nil {
		p.T.Fatal(err)
	}
}
