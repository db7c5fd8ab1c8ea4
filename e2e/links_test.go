package e2e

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

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/internal/hosting/site"
)

// visit opens an address in a fresh profile, and waits for the program.
func visit(t testing.TB, address string) *tab {
	t.Helper()
	p := newProfile(t)
	p.open(address)
	p.settle()
	return p
}

func (p *tab) sharedLink() string {
	p.t.Helper()
	p.click("#share")
	p.waitVisible("#share-link")
	return p.value("#share-link")
}

func (p *tab) waitEquations(text string) {
	p.t.Helper()
	p.waitFor(`document.querySelector("html[data-ready] #equations")?.value === ` + quote(text))
}

// runFirst runs a script in each document that the tab opens, before the document's own.
func (p *tab) runFirst(script string) {
	p.t.Helper()
	_, err := chromedp.Call(p.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	p.must(err)
}

func TestASharedLinkOpensInAFreshProfile(t *testing.T) {
	const typed = "x1^3  - 2 x1^2 x2 = 0\nx2^3 = 2/2"
	p := visit(t, serveSite(t)+"?student=ada")
	p.fill("#equations", typed)
	p.choose("#method", "gauss-seidel")
	p.fill("#start", "5, 3/2")
	p.waitSolution("max", 2, 1)
	p.click("#unknown-2")
	link := p.sharedLink()
	if len(link) >= 300 || strings.Contains(link, "student") {
		t.Errorf("the link is %s", link)
	}
	p.wantFocus("share-link-copy")
	p.review("share")
	if _, err := exec.LookPath("zbarimg"); err == nil {
		out, err := exec.CommandContext(t.Context(), "zbarimg", "--quiet", "--raw", "--nodbus", p.download("#share-link-png")).Output()
		if strings.TrimSpace(string(out)) != link {
			t.Errorf("the QR code reads %q, error %v", out, err)
		}
	}
	p.click("#share-link-enlarge")
	p.waitFor(query("#share-link-qr svg") + ".getBoundingClientRect().height > 800")
	p.review("share-enlarged")
	p.press(kb.Escape)
	p.click("#share-as-embed")
	p.review("share-embed")

	q := visit(t, link)
	q.waitEquations(typed)
	q.waitSolution("max", 2, 1)
	q.waitVisible(`#unknown-2[aria-pressed="true"]`)
	if method, start := q.value("#method"), q.value("#start"); method != "gauss-seidel" || start != "5, 3/2" {
		t.Errorf("the method is %q and the start %q", method, start)
	}

	q.open(link[:len(link)-12])
	q.waitText("#refused", "cut off")
	if q.count("[data-result], #equations") != 0 {
		t.Error("a link that was cut off shows a problem")
	}
	q.review("cut-off")
}

func TestTextFromALinkStaysText(t *testing.T) {
	const text = `</textarea><img id="injected" src="x"> = 1`
	p := openWorkspace(t, equationsLink(text))
	p.waitEquations(text)
	p.click("#recent")
	p.waitText("#recent-1", text)
	if p.count("#injected") != 0 {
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
	p := openWorkspace(t, "")
	p.fill("#equations", text.String())
	p.click("#share")
	p.waitText("#share-reason", "too large for a link")
	p.review("share-too-large")
	if saved, err := os.ReadFile(p.download("#share-file")); err != nil || string(saved) != text.String() {
		t.Errorf("the file has %d bytes of %d, error %v", len(saved), text.Len(), err)
	}
	p.reload()
	p.waitEquations(text.String())
}

func TestBackAndForward(t *testing.T) {
	p := openWorkspace(t, "")
	p.typeInto("#equations", "x^2 = 4")
	p.click("#examples")
	p.click("#gallery-example-2")
	p.waitSolution("max", 2, 1)
	p.click("#nav-exercises")
	for _, step := range []struct {
		way  string
		want []float64
	}{{"back", []float64{2, 1}}, {"back", []float64{2}}, {"forward", []float64{2, 1}}} {
		eval[chromedp.Void](p, "history."+step.way+"()")
		p.waitSolution("max", step.want...)
	}

	// Safari throws like this when the address changes too often.
	p.click("#editor-equations")
	eval[chromedp.Void](p, `void (history.replaceState = () => { window.refused = true; throw new DOMException("too often", "SecurityError") })`)
	p.fill("#equations", "x^2 = 9")
	p.waitFor("window.refused")
	p.fill("#equations", "x^2 = 25")
	p.waitSolution("max", 5)
	p.reload()
	p.waitEquations("x^2 = 25")
}

func TestTwoTabsKeepTheirOwnWork(t *testing.T) {
	address := serveSite(t)
	p := visit(t, address)
	p.fill("#equations", "x^2 = 4")
	p.waitFor(`location.hash.startsWith("#p=")`)

	q := p.sibling()
	q.open(eval[string](p, "location.href"))
	q.waitSolution("max", 2)
	q.fill("#equations", "x^2 = 49")
	q.open(address + equationsLink(example1)) // at once, so that leaving must save
	q.waitSolution("max", 2, 1)

	p.reload()
	p.waitEquations("x^2 = 4")
	r := p.sibling()
	r.open(address)
	r.settle()
	r.waitSolution("max", 1, 1, 1)
	r.click("#recent")
	r.waitVisible("#recent-1")
	if list := r.text("#recent-menu"); !strings.Contains(list, "x^2 = 4\nEdited") || !strings.Contains(list, "x^2 = 49\nEdited") {
		t.Errorf("the list is %q", list)
	}
	r.review("recent")
}

func TestWithStorageBlocked(t *testing.T) {
	p := newProfile(t)
	p.runFirst(`for (const [owner, name] of [[window, "localStorage"], [window, "sessionStorage"], [window, "caches"], [navigator, "serviceWorker"]]) {
		Object.defineProperty(owner, name, {get() { throw new DOMException("Access is denied", "SecurityError") }});
	}`)
	p.open(serveSite(t))
	p.settle()
	p.fill("#equations", "x^2 = 4")
	p.choose("#method", "newton")
	p.waitText("#notice", "does not let the page save work")
	p.review("storage-blocked")
	link := p.sharedLink()
	p.waitFor("location.href === " + quote(link))
	p.reload()
	p.waitSolution("max", 2)
	if method := p.value("#method"); method != "newton" {
		t.Errorf("after a reload the method is %q", method)
	}
}

func TestWithStorageFull(t *testing.T) {
	p := openWorkspace(t, "")
	p.fill("#equations", "y^2 = 9")
	p.waitFor("localStorage.length === 1")
	eval[chromedp.Void](p, `for (let size = 1 << 22, i = 0; size >= 1; i++) {
		try { localStorage.setItem("other" + i, "x".repeat(size)) } catch { size >>= 1 }
	}; undefined`)
	p.fill("#equations", example1)
	p.waitText("#notice", "no room")
	p.reload()
	p.waitEquations(example1)
	p.click("#recent")
	p.waitText("#recent-1", "y^2 = 9")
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
	return changedSite(t, func(b site.Bundle) {
		b["probe.js"] = []byte(probe)
		b["index.html"] = bytes.Replace(b["index.html"], []byte("</head>"), []byte(`<script src="probe.js"></script></head>`), 1)
	})
}

// openCoursePage opens a page of another origin that holds an iframe.
func openCoursePage(t testing.TB, iframe string, expectedErrors ...string) *tab {
	t.Helper()
	p := newProfile(t)
	p.expectedErrors = expectedErrors
	p.open(serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `<!doctype html><meta name="viewport" content="width=device-width"><script>onmessage = e => window.seen = e.data</script>
			<main style="max-width: 50rem; margin: auto"><h1>Week 3</h1>%s</main>`, iframe)
	})))
	return p
}

func TestEmbeddedInACoursePage(t *testing.T) {
	author := visit(t, serve(t, bundleHandler(t, probedSite(t)))+equationsLink(example1))
	author.click("#share")
	author.click("#share-as-embed")
	snippet := author.value("#share-code")

	for name, attribute := range map[string]string{"plain": "", "sandboxed": `sandbox="allow-scripts allow-popups"`} {
		t.Run(name, func(t *testing.T) {
			p := openCoursePage(t, strings.Replace(snippet, "<iframe ", "<iframe "+attribute+" ", 1))
			p.waitFor(`JSON.parse(seen.max).map(Math.round).join() === "2,1"`)
			p.review("embedded-" + name)
			entries := eval[int](p, "history.length")
			eval[chromedp.Void](p, `frames[0].postMessage("x^2 = 49", "*")`)
			p.waitFor(`JSON.parse(seen.max).map(Math.round).join() === "7"`)
			if got := eval[int](p, "history.length"); got != entries {
				t.Errorf("the course page's history grew from %d to %d", entries, got)
			}
			full := visit(t, eval[string](p, "seen.full"))
			full.waitEquations("x^2 = 49")
			full.waitVisible("#share")
		})
	}
}

// A sandboxed frame cannot load modules from a server that sends no Access-Control-Allow-Origin.
func TestAFrameThatCannotRunShowsNoOtherProblem(t *testing.T) {
	address := serve(t, http.FileServerFS(probedSite(t).FS())) + equationsLink(example1)
	p := openCoursePage(t, `<iframe sandbox="allow-scripts" width="600" height="300" src="`+html.EscapeString(address)+`"></iframe>`, "CORS", "ERR_FAILED")
	p.waitFor(`seen.text.includes("tab of its own")`)
	if text := eval[string](p, "seen.text"); strings.Contains(text, "2 nonnegative solutions") || strings.Contains(text, "Certified") {
		t.Errorf("the frame says %q", text)
	}
}
