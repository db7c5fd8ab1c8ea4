package e2e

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

// A tab is one browser tab. Its methods fail the test instead of returning errors, and take CSS selectors.
// An error in its console, which includes a violation of the Content-Security-Policy, fails the test too.
type tab struct {
	t   testing.TB
	ctx context.Context
	// expectedErrors are parts of the console errors that the test provokes on purpose.
	expectedErrors []string
}

// newProfile opens a blank tab that shares no storage or cache with any other.
func newProfile(t testing.TB) *tab {
	t.Helper()
	return newTab(needBrowser(t), t, chromedp.WithNewBrowserContext())
}

// sibling opens another tab in the same profile.
func (p *tab) sibling() *tab {
	p.t.Helper()
	return newTab(p.ctx, p.t)
}

func newTab(parent context.Context, t testing.TB, options ...chromedp.ContextOption) *tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(parent, options...)
	if err := chromedp.Do(ctx); err != nil {
		closeTab()
		t.Fatal(err)
	}
	p := &tab{t: t, ctx: ctx}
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
			if !slices.ContainsFunc(p.expectedErrors, func(part string) bool { return strings.Contains(text, part) }) {
				t.Errorf("console: %s", text)
			}
		}
	})
	p.viewport(1320, 900)
	return p
}

// result runs an action and returns its value.
func result[T any](p *tab, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}

// eval returns the value of a JavaScript expression, awaited if it is a promise.
func eval[T any](p *tab, expression string) T {
	p.t.Helper()
	return result(p, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

func (p *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	result(p, chromedp.Steps(actions...))
}

// quote writes a string as a JavaScript literal.
func quote(s string) string {
	literal, _ := json.Marshal(s) // a string always encodes
	return string(literal)
}

// query is the JavaScript for the first element that matches.
func query(selector string) string { return "document.querySelector(" + quote(selector) + ")" }

// open loads an address afresh, even if it differs from the present one only in its fragment.
func (p *tab) open(url string) {
	p.t.Helper()
	p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(url))
}

func (p *tab) reload() {
	p.t.Helper()
	p.do(chromedp.Reload())
}

// until polls a condition, and on giving up reports what was awaited and what the page says.
func (p *tab) until(what string, holds func() bool) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.screenshot("failed-" + strings.ReplaceAll(p.t.Name(), "/", "-"))
			p.t.Fatalf("gave up waiting for %s; the page says:\n%.2000s", what, p.text("body"))
		}
	}
}

// waitFor waits until a JavaScript expression is truthy. One that throws is not yet true.
// The page does the polling, a second at a time, which costs far less than asking it.
func (p *tab) waitFor(condition string) {
	p.t.Helper()
	poll := `(async () => {
		for (const end = performance.now() + 1000; performance.now() < end; await new Promise(next => setTimeout(next, 10))) {
			try { if (` + condition + `) return true } catch {}
		}
		return false
	})()`
	p.until(condition, func() bool {
		ctx, cancel := context.WithTimeout(p.ctx, patience)
		defer cancel()
		holds, err := chromedp.Run(ctx, chromedp.Evaluate[bool](poll, chromedp.EvalAwaitPromise))
		return err == nil && holds
	})
}

func (p *tab) waitVisible(selector string) {
	p.t.Helper()
	p.waitFor(query(selector) + "?.checkVisibility()")
}

func (p *tab) waitText(selector, part string) {
	p.t.Helper()
	p.waitFor(query(selector) + "?.textContent.includes(" + quote(part) + ")")
}

func (p *tab) text(selector string) string {
	p.t.Helper()
	return eval[string](p, "(e => e.innerText ?? e.textContent)("+query(selector)+")")
}

func (p *tab) value(selector string) string {
	p.t.Helper()
	return eval[string](p, query(selector)+".value")
}

func (p *tab) count(selector string) int {
	p.t.Helper()
	return eval[int](p, "document.querySelectorAll("+quote(selector)+").length")
}

// click presses the mouse on the middle of an element, once it is visible and enabled.
func (p *tab) click(selector string) {
	p.t.Helper()
	p.waitFor("(e => e?.checkVisibility() && !e.disabled)(" + query(selector) + ")")
	at := eval[[2]float64](p, `(e => {
		e.scrollIntoView({block: "center", inline: "center", behavior: "instant"});
		const box = e.getClientRects()[0];
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(`+query(selector)+")")
	p.do(chromedp.MouseClickXY(at[0], at[1]))
}

// press sends keys to the focused element. Package kb names the special ones.
func (p *tab) press(keys string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys))
}

func (p *tab) selectAllIn(selector string) {
	p.t.Helper()
	p.waitVisible(selector)
	eval[chromedp.Void](p, "(e => { e.focus(); e.select() })("+query(selector)+")")
}

// typeInto replaces the text of a field, key by key.
func (p *tab) typeInto(selector, text string) {
	p.t.Helper()
	p.selectAllIn(selector)
	p.press(strings.ReplaceAll(text, "\n", "\r"))
}

// fill replaces the text of a field in one edit.
func (p *tab) fill(selector, text string) {
	p.t.Helper()
	p.selectAllIn(selector)
	_, err := chromedp.Call(p.ctx, input.InsertText, input.InsertTextParams{Text: text})
	p.must(err)
}

// choose picks the option of a menu that has the given value.
func (p *tab) choose(selector, value string) {
	p.t.Helper()
	p.waitFor(fmt.Sprintf("[...%s.options].some(o => o.value === %s)", query(selector), quote(value)))
	eval[chromedp.Void](p, fmt.Sprintf(`(e => {
		e.value = %s;
		for (const type of ["input", "change"]) e.dispatchEvent(new Event(type, {bubbles: true}));
	})(%s)`, quote(value), query(selector)))
}

// upload gives files to a file input.
func (p *tab) upload(selector string, paths ...string) {
	p.t.Helper()
	p.do(chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

// download clicks an element and returns the path of the file that the browser saves.
func (p *tab) download(selector string) string {
	p.t.Helper()
	dir := p.t.TempDir()
	_, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior:         browser.SetDownloadBehaviorBehaviorAllow,
		BrowserContextID: chromedp.FromContext(p.ctx).BrowserContextID,
		DownloadPath:     dir,
	})
	p.must(err)
	p.click(selector)
	var entries []os.DirEntry
	p.until("a download from "+selector, func() bool {
		entries, err = os.ReadDir(dir)
		p.must(err)
		return len(entries) == 1 && filepath.Ext(entries[0].Name()) != ".crdownload" && entries[0].Name()[0] != '.'
	})
	return filepath.Join(dir, entries[0].Name())
}

func (p *tab) viewport(width, height int64) {
	p.t.Helper()
	p.do(chromedp.EmulateViewport(width, height))
}

// media sets the medium, "screen" or "print", and the colour scheme, "light" or "dark".
func (p *tab) media(medium, scheme string) {
	p.t.Helper()
	_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Media:    medium,
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	p.must(err)
}

// screenshot saves the whole page as NAME.png, if screenshots were asked for.
func (p *tab) screenshot(name string) {
	p.t.Helper()
	p.keep(name+".png", chromedp.FullScreenshot(100))
}

// printout saves the page as it prints, as NAME.pdf beside the screenshots.
func (p *tab) printout(name string) {
	p.t.Helper()
	p.media("print", "light")
	p.keep(name+".pdf", chromedp.PrintToPDF())
	p.media("screen", "light")
}

func (p *tab) keep(name string, capture chromedp.Action[[]byte]) {
	p.t.Helper()
	if dir := os.Getenv("MTENSOR_SCREENSHOTS"); dir != "" {
		p.must(os.MkdirAll(dir, 0o750))
		p.must(os.WriteFile(filepath.Join(dir, name), result(p, capture), 0o600))
	}
}

// review checks that the view fits a wide screen and a phone, and saves screenshots of both, the phone's also dark.
func (p *tab) review(name string) {
	p.t.Helper()
	for _, look := range []struct {
		suffix, scheme string
		width          int64
	}{{"360-dark", "dark", 360}, {"360", "light", 360}, {"wide", "light", 1320}} {
		p.viewport(look.width, 900)
		p.media("screen", look.scheme)
		p.waitFor("document.documentElement.scrollWidth <= document.documentElement.clientWidth")
		// The charts follow a frame later, and move what is under them.
		p.waitFor(`[...document.querySelectorAll(".plot svg[data-chart]:not(.if-wide *)")].every(svg =>
			Math.abs(svg.getAttribute("width") - svg.closest(".plot").clientWidth) <= 1)`)
		p.screenshot(name + "-" + look.suffix)
	}
}

func (p *tab) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}
