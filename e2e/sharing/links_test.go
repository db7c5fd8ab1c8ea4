package sharing

import (
	"bytes"
	"fmt"
	"html"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/hosting/site"
)

func sharedLink(p *browser.Tab) string {
	p.T.Helper()
	p.Click("#share")
	p.WaitVisible("#share-link")
	return p.Value("#share-link")
}

func TestASharedLinkOpensInAFreshProfile(t *testing.T) {
	const typed = "x1^3  - 2 x1^2 x2 = 0\nx2^3 = 2/2"
	p := browser.Visit(t, browser.ServeSite(t)+"?student=ada")
	p.Fill("#equations", typed)
	p.Choose("#method", "gauss-seidel")
	p.Fill("#start", "5, 3/2")
	p.WaitSolution("max", 2, 1)
	p.Click("#unknown-2")
	link := sharedLink(p)
	if len(link) >= 300 || strings.Contains(link, "student") {
		t.Errorf("the link is %s", link)
	}
	p.WantFocus("share-link-copy")
	p.Review("share")
	if _, err := exec.LookPath("zbarimg"); err == nil {
		out, err := exec.CommandContext(t.Context(), "zbarimg", "--quiet", "--raw", "--nodbus", p.Download("#share-link-png")).Output()
		if strings.TrimSpace(string(out)) != link {
			t.Errorf("the QR code reads %q, error %v", out, err)
		}
	}
	p.Click("#share-link-enlarge")
	p.WaitFor(browser.Query("#share-link-qr svg") + ".getBoundingClientRect().height > 800")
	p.Review("share-enlarged")
	p.Press(kb.Escape)
	p.Click("#share-as-embed")
	p.Review("share-embed")

	q := browser.Visit(t, link)
	q.WaitEquations(typed)
	q.WaitSolution("max", 2, 1)
	q.WaitVisible(`#unknown-2[aria-pressed="true"]`)
	if method, start := q.Value("#method"), q.Value("#start"); method != "gauss-seidel" || start != "5, 3/2" {
		t.Errorf("the method is %q and the start %q", method, start)
	}

	q.Open(link[:len(link)-12])
	q.WaitText("#refused", "cut off")
	if q.Count("[data-result], #equations") != 0 {
		t.Error("a link that was cut off shows a problem")
	}
	q.Review("cut-off")
}

func TestTextFromALinkStaysText(t *testing.T) {
	const text = `</textarea><img id="injected" src="x"> = 1`
	p := browser.OpenWorkspace(t, browser.EquationsLink(text))
	p.WaitEquations(text)
	p.Click("#recent")
	p.WaitText("#recent-1", text)
	if p.Count("#injected") != 0 {
		t.Error("the link's text became markup")
	}
}

func TestAProblemTooLargeForALinkOffersAFile(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for i := range 100 {
		fmt.Fprintf(&text, "x%d = 1", i+1)
		for range 80 {
			fmt.Fprintf(&text, " + %.16f", random.Float64())
		}
		text.WriteString("\n")
	}
	p := browser.OpenWorkspace(t, "")
	p.Fill("#equations", text.String())
	p.Click("#share")
	p.WaitText("#share-reason", "too large for a link")
	p.Review("share-too-large")
	if saved, err := os.ReadFile(p.Download("#share-file")); err != nil || string(saved) != text.String() {
		t.Errorf("the file has %d bytes of %d, error %v", len(saved), text.Len(), err)
	}
	p.Reload()
	p.WaitEquations(text.String())
}

func TestBackAndForward(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.TypeInto("#equations", "x^2 = 4")
	p.Click("#examples")
	p.Click("#gallery-example-2")
	p.WaitSolution("max", 2, 1)
	p.Click("#nav-exercises")
	for _, step := range []struct {
		way  string
		want []float64
	}{{"back", []float64{2, 1}}, {"back", []float64{2}}, {"forward", []float64{2, 1}}} {
		browser.Eval[chromedp.Void](p, "history."+step.way+"()")
		p.WaitSolution("max", step.want...)
	}

	// Safari throws like this when the address changes too often.
	p.Click("#editor-equations")
	browser.Eval[chromedp.Void](p, `void (history.replaceState = () => { window.refused = true; throw new DOMException("too often", "SecurityError") })`)
	p.Fill("#equations", "x^2 = 9")
	p.WaitFor("window.refused")
	p.Fill("#equations", "x^2 = 25")
	p.WaitSolution("max", 5)
	p.Reload()
	p.WaitEquations("x^2 = 25")
}

func TestTwoTabsKeepTheirOwnWork(t *testing.T) {
	address := browser.ServeSite(t)
	p := browser.Visit(t, address)
	p.Fill("#equations", "x^2 = 4")
	p.WaitFor(`location.hash.startsWith("#p=")`)

	q := p.Sibling()
	q.Open(browser.Eval[string](p, "location.href"))
	q.WaitSolution("max", 2)
	q.Fill("#equations", "x^2 = 49")
	q.Open(address + browser.EquationsLink(browser.Example1)) // at once, so that leaving must save
	q.WaitSolution("max", 2, 1)

	p.Reload()
	p.WaitEquations("x^2 = 4")
	r := p.Sibling()
	r.Open(address)
	r.Settle()
	r.WaitSolution("max", 1, 1, 1)
	r.Click("#recent")
	r.WaitVisible("#recent-1")
	if list := r.Text("#recent-menu"); !strings.Contains(list, "x^2 = 4\nEdited") || !strings.Contains(list, "x^2 = 49\nEdited") {
		t.Errorf("the list is %q", list)
	}
	r.Review("recent")
}

func TestWithStorageBlocked(t *testing.T) {
	p := browser.NewProfile(t)
	p.RunFirst(`for (const [owner, name] of [[window, "localStorage"], [window, "sessionStorage"], [window, "indexedDB"], [window, "caches"], [navigator, "serviceWorker"]]) {
		Object.defineProperty(owner, name, {get() { throw new DOMException("Access is denied", "SecurityError") }});
	}`)
	p.Open(browser.ServeSite(t))
	p.Settle()
	p.Fill("#equations", "x^2 = 4")
	p.Choose("#method", "newton")
	p.WaitText("#notice", "does not let the page save work")
	p.Review("storage-blocked")
	link := sharedLink(p)
	p.WaitFor("location.href === " + browser.Quote(link))
	p.Reload()
	p.WaitSolution("max", 2)
	if method := p.Value("#method"); method != "newton" {
		t.Errorf("after a reload the method is %q", method)
	}
}

func TestWithLocalStorageFull(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Fill("#equations", "y^2 = 9")
	p.WaitFor("localStorage.length === 1")
	p.FillLocalStorage()
	p.Fill("#equations", browser.Example1)
	p.WaitInDatabase("mtensor.work.", 1)
	other := p.Sibling()
	other.Open(browser.Eval[string](p, "location.origin"))
	other.Settle()
	other.Click("#recent")
	other.WaitText("#recent-1", "x1^3")
	other.WaitText("#recent-2", "y^2 = 9")
}

// probe lets a course page see into its frame, and type there.
const probe = `
setInterval(() => parent.postMessage({
	max: document.querySelector("html[data-ready] #answer:not([data-stale]) [data-result=max]")?.dataset.x,
	full: document.querySelector("#open-full")?.href,
	text: document.body?.innerText,
}, "*"), 50);
addEventListener("message", ({data}) => {
	if (window === top) return;
	const field = document.querySelector("#equations");
	field.value = data;
	field.dispatchEvent(new Event("input", {bubbles: true}));
});`

func probedSite(t testing.TB) site.Bundle {
	return browser.ChangedSite(t, func(b site.Bundle) {
		b["probe.js"] = []byte(probe)
		b["index.html"] = bytes.Replace(b["index.html"], []byte("</head>"), []byte(`<script src="probe.js"></script></head>`), 1)
	})
}

// openCoursePage opens a page of another origin that holds an iframe.
func openCoursePage(t testing.TB, iframe string, expectedErrors ...string) *browser.Tab {
	t.Helper()
	p := browser.NewProfile(t)
	p.ExpectedErrors = expectedErrors
	p.Open(browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `<!doctype html><meta name="viewport" content="width=device-width"><script>onmessage = e => window.seen = e.data</script>
			<main style="max-width: 50rem; margin: auto"><h1>Week 3</h1>%s</main>`, iframe)
	})))
	return p
}

func TestEmbeddedInACoursePage(t *testing.T) {
	author := browser.Visit(t, browser.Serve(t, browser.BundleHandler(t, probedSite(t)))+browser.EquationsLink(browser.Example1))
	author.Click("#share")
	author.Click("#share-as-embed")
	snippet := author.Value("#share-code")

	for name, attribute := range map[string]string{"plain": "", "sandboxed": `sandbox="allow-scripts allow-popups"`} {
		t.Run(name, func(t *testing.T) {
			p := openCoursePage(t, strings.Replace(snippet, "<iframe ", "<iframe "+attribute+" ", 1))
			p.WaitFor(`JSON.parse(seen.max).map(Math.round).join() === "2,1"`)
			p.Review("embedded-" + name)
			entries := browser.Eval[int](p, "history.length")
			browser.Eval[chromedp.Void](p, `frames[0].postMessage("x^2 = 49", "*")`)
			p.WaitFor(`JSON.parse(seen.max).map(Math.round).join() === "7"`)
			if got := browser.Eval[int](p, "history.length"); got != entries {
				t.Errorf("the course page's history grew from %d to %d", entries, got)
			}
			full := browser.Visit(t, browser.Eval[string](p, "seen.full"))
			full.WaitEquations("x^2 = 49")
			full.WaitVisible("#share")
		})
	}
}

// A sandboxed frame cannot load modules from a server that sends no Access-Control-Allow-Origin.
func TestAFrameThatCannotRunShowsNoOtherProblem(t *testing.T) {
	address := browser.Serve(t, http.FileServerFS(probedSite(t).FS())) + browser.EquationsLink(browser.Example1)
	p := openCoursePage(t, `<iframe sandbox="allow-scripts" width="600" height="300" src="`+html.EscapeString(address)+`"></iframe>`, "CORS", "ERR_FAILED")
	p.WaitFor(`seen.text.includes("tab of its own")`)
	if text := browser.Eval[string](p, "seen.text"); strings.Contains(text, "2 nonnegative solutions") || strings.Contains(text, "Certified") {
		t.Errorf("the frame says %q", text)
	}
}
