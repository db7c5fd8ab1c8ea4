package hosting

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/hosting/site"
)

func TestCopyWorksOverPlainHTTP(t *testing.T) {
	p := browser.NewProfile(t)
	withoutServiceWorker(p)
	p.Open(browser.ServeSite(t) + browser.EquationsLink(browser.Example1))
	p.Settle()
	p.Click("#share")
	p.Click("#share-link-copy")
	p.WaitText("#share-link-status", "Copied")
	p.WantFocus("share-link-copy")
	link := p.Value("#share-link")

	p.Open("data:text/html,<textarea id=pasted></textarea>")
	p.SelectAllIn("#pasted")
	paste := input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"paste"}}
	_, err := chromedp.Call(p.Ctx, input.DispatchKeyEvent, paste)
	p.Must(err)
	if got := p.Value("#pasted"); got != link || !strings.HasPrefix(got, "http") {
		t.Errorf("the clipboard holds %q, want %q", got, link)
	}
}

// The worker is shown what Safari shows it, on a Mac and on an iPad alike.
func TestAnIPadGetsLessMemoryThanAMac(t *testing.T) {
	address := browser.Serve(t, browser.BundleHandler(t, browser.ChangedSite(t, func(b site.Bundle) {
		b["worker.js"] = append([]byte(`Object.defineProperties(navigator, {
			deviceMemory: {value: undefined},
			userAgent: {value: "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) Version/17.4 Safari/605.1.15"},
		});`), b["worker.js"]...)
	})))
	for touchPoints, want := range map[string]string{"0": "67108864", "5": "16777216"} {
		p := browser.NewProfile(t)
		p.RunFirst(`Object.defineProperty(navigator, "maxTouchPoints", {value: ` + touchPoints + `})`)
		p.Open(address)
		p.Settle()
		p.Click("#editor-formula")
		p.Fill("#formula-dim", "2000")
		p.WaitVisible("#formula-too-large")
		if text := p.Text("#editor"); !strings.Contains(strings.ReplaceAll(text, ",", ""), want) {
			t.Errorf("with %s touch points the limit is not %s entries:\n%s", touchPoints, want, text)
		}
	}
}
