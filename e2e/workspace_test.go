package e2e

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"net/http"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const example1 = "x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1"

func equationsLink(text string) string { return "#eq=" + url.PathEscape(text) }

// openWorkspace opens the site and waits for its first answer.
func openWorkspace(t testing.TB, fragment string) *tab {
	t.Helper()
	p := openSite(t, fragment)
	p.settle()
	return p
}

// settle waits until the program runs, the worker is idle, and the charts have their widths.
func (p *tab) settle() {
	p.t.Helper()
	p.waitFor(`document.querySelector("html[data-ready] #app:not([data-busy])") && !document.querySelector(".if-wide")`)
}

// waitSolution waits until the card "min" or "max" holds a fresh solution, with exact zeros and 12 digits.
func (p *tab) waitSolution(which string, want ...float64) {
	p.t.Helper()
	card := query(`#answer:not([data-stale]) [data-result="` + which + `"][data-status="solved"]`)
	p.until(fmt.Sprint(which, " = ", want), func() bool {
		var got []float64
		if json.Unmarshal([]byte(eval[string](p, card+`?.dataset.x ?? ""`)), &got) != nil || len(got) != len(want) {
			return false
		}
		for i := range want {
			if math.Abs(got[i]-want[i]) > 1e-12*want[i] {
				return false
			}
		}
		return true
	})
}

func (p *tab) wantFocus(id string) {
	p.t.Helper()
	if got := eval[string](p, "document.activeElement.id"); got != id {
		p.t.Errorf("the focus is on #%s, want #%s", got, id)
	}
}

func TestEachFormChangesTheAnswer(t *testing.T) {
	p := openWorkspace(t, "")
	p.waitSolution("min", 0, 0.7413430946968613, 0.8751261822023757)
	p.waitSolution("max", 1, 1, 1)
	p.review("opening")
	p.media("print", "dark")
	p.printout("opening")
	p.media("screen", "light")

	p.typeInto("#equations", example1)
	p.waitSolution("min", 0, 1)
	p.waitSolution("max", 2, 1)
	p.wantFocus("equations")
	p.settle()
	p.waitText("#headline", "2 nonnegative solutions")
	p.waitText(`[data-result="min"]`, "(0, 1)")
	p.waitText(`[data-result="max"]`, "(2, 1)")
	for _, series := range []string{"min", "max", "band"} {
		p.waitFor(query(`svg[data-chart="sequences"] [data-series="`+series+`"] path`) + ".getTotalLength() > 100")
	}
	p.review("example-1")

	p.click("#editor-entries")
	p.settle()
	p.typeInto("#entry-2-value", "-7/2")
	p.waitSolution("max", 3.5, 1)
	p.wantFocus("entry-2-value")
	p.review("entries")

	p.click("#editor-slices")
	p.selectAllIn("#a-1-1-1-1")
	p.press(strings.Repeat(kb.ArrowDown, 4))
	p.wantFocus("a-1-1-1-2")
	p.press("-5")
	p.waitSolution("max", 5, 1)
	p.typeInto("#b-2", "8")
	p.waitSolution("max", 10, 2)
	p.review("slices")

	p.click("#editor-equations")
	p.waitFor(query("#equations") + `.value === "x1^3 - 5 x1^2 x2 = 0\nx2^3 = 8"`)
	p.reload()
	p.waitSolution("max", 10, 2)
}

func TestUnreadableInputKeepsTheAnswerAndTheCaret(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	eval[chromedp.Void](p, `(e => { e.focus(); e.setSelectionRange(8, 8) })(`+query("#equations")+")")
	p.press("?")
	p.waitText("#editor-message", "Line 1")
	p.waitVisible("#out-of-date")
	p.waitText(`#answer[data-stale] [data-result="max"]`, "(2, 1)")
	p.review("unreadable")
	p.press(kb.Backspace + "0")
	p.waitSolution("max", 20, 1)
	if caret := eval[int](p, query("#equations")+".selectionStart"); caret != 9 {
		t.Errorf("the caret is at %d, want 9", caret)
	}
}

func TestTypingBeforeTheProgramArrivesIsKept(t *testing.T) {
	site, arrive := bundleHandler(t, siteBundle(t)), make(chan struct{})
	release := sync.OnceFunc(func() { close(arrive) })
	defer release()
	address := serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".wasm") {
			<-arrive
		}
		site.ServeHTTP(w, r)
	}))
	p := newProfile(t)
	p.open(address)
	p.waitSolution("max", 1, 1, 1)
	p.waitVisible(`svg[data-chart="sequences"]`)
	p.review("prerendered")
	p.typeInto("#equations", "x1^2 = 4")
	p.waitFor(`!document.querySelector("[data-result][data-x]")`)
	release()
	p.waitSolution("max", 2)
	p.press("9")
	p.waitSolution("max", 7)
}

// slowPair takes Jacobi's method many thousand million steps.
const slowPair = "x1 - 0.9999999999 x2 = 1\nx2 - x1 = 1"

func (p *tab) startLongRun() {
	p.t.Helper()
	p.click("#limits")
	p.fill("#step-limit", "1e9")
	p.waitText("#progress", "step")
}

func TestALongRunCanBeStopped(t *testing.T) {
	p := openWorkspace(t, equationsLink(slowPair))
	p.startLongRun()
	p.click("#examples") // the page answers while the worker is busy
	p.waitVisible("#gallery-example-1")
	p.press(kb.Escape)
	p.review("running")
	p.click("#stop")
	p.waitText("#run-error", "Stopped")
	p.wantFocus("run-error-retry")
	p.press(kb.Enter)
	p.waitText("#progress", "step")
	p.press(kb.Escape)
	p.waitText("#run-error", "Stopped")
	if p.count("#progress") != 0 || p.value("#equations") != slowPair {
		t.Error("after Stop, the progress should be gone and the input kept")
	}
	p.fill("#equations", example1)
	p.waitSolution("max", 2, 1)
}

func TestACrashedWorkerIsReplaced(t *testing.T) {
	p := openWorkspace(t, equationsLink(slowPair))
	eval[chromedp.Void](p, `{
		const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function (...args) { window.solver = this; post.apply(this, args) };
	}`)
	p.startLongRun()
	eval[bool](p, `(window.first = solver).dispatchEvent(new ErrorEvent("error", {message: "out of memory"}))`)
	p.waitText("#run-error", "crashed (out of memory)")
	p.fill("#equations", example1)
	p.waitSolution("max", 2, 1)
	p.waitFor("solver !== first")
}

func TestLoadingAnExampleCanBeUndone(t *testing.T) {
	p := openWorkspace(t, "#eq=x^2=x+y;y^2=4")
	p.waitSolution("max", 2, 2)
	p.click("#examples")
	p.click("#gallery-example-1")
	p.waitSolution("max", 2, 1, 2, 1, 2, 1)
	p.wantFocus("examples")
	p.click("#tab-solutions")
	p.waitFor(`document.querySelectorAll('[data-series="cover"]').length === 12`) // the edges of a cube
	p.review("all-solutions")
	p.click("#undo")
	p.waitSolution("max", 2, 2)

	eval[string](p, `location.hash = "eq=x1^3=27"`)
	p.waitSolution("max", 3)
}

func TestChartsAreReadAndDownloaded(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	p.choose("#method", "majorization") // for this tensor the same as Jacobi
	p.fill("#start", "3, 1")
	p.settle()
	eval[chromedp.Void](p, query("#sequences-plot")+".focus()")
	p.press(kb.Home + kb.ArrowRight)
	p.waitText("#sequences-readout", "k = 1: 0 ≤ x₁ ≤ 2.62075") // ∛18 = 2.620741…, rounded up
	p.waitText("#errors-readout", "k = 1")
	p.click("#sequences-plot")
	p.waitFor(`/k = \d\d?:/.test(` + query("#sequences-readout") + `.textContent) && !` + query("#sequences-readout") + `.textContent.includes("k = 1:")`)
	p.click("#sequences-table")
	p.waitText("#sequences table", "2.62074139421")
	p.review("steps")

	svg, err := os.ReadFile(p.download("#sequences-svg"))
	p.must(err)
	var root struct{ XMLName xml.Name }
	if err := xml.Unmarshal(svg, &root); err != nil || root.XMLName.Space != "http://www.w3.org/2000/svg" {
		t.Errorf("the SVG has the root %v: %v", root.XMLName, err)
	}
	data, err := os.ReadFile(p.download("#sequences-png"))
	p.must(err)
	picture, err := png.Decode(bytes.NewReader(data))
	p.must(err)
	orange, bounds := 0, picture.Bounds()
	for y := range bounds.Dy() {
		if r, _, b, _ := picture.At(bounds.Dx()/2, y).RGBA(); r > 0xb000 && b < 0x2000 {
			orange++
		}
	}
	if orange == 0 {
		t.Error("the PNG lacks the falling sequence")
	}
}

// overlappingText lists the texts in a chart that meet another or leave the chart.
const overlappingText = `[...document.querySelectorAll("svg[data-chart]")].flatMap(svg => {
	const frame = svg.getBoundingClientRect();
	const boxes = [...svg.querySelectorAll("text")].map(t => [t.textContent, t.getBoundingClientRect()]);
	const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
	return boxes.filter(([, a], i) => a.left < frame.left - 1 || a.right > frame.right + 1 || boxes.slice(0, i).some(([, b]) => meet(a, b)));
}).map(([text]) => text)`

func TestEveryKindOfAnswerIsLegible(t *testing.T) {
	var chain strings.Builder
	for i := 1; i < 2000; i++ {
		fmt.Fprintf(&chain, "2 x%d^2 - x%d x%d = %d\n", i, i, i+1, i/100%2)
	}
	chain.WriteString("x2000^2 = 1")
	p := openWorkspace(t, "")
	for _, c := range []struct{ name, equations, headline string }{
		{"not-z", "x1^2 + 2 x1 x2 = 1; x2^2 = 1", "not a Z-tensor"},
		{"none", "x1^2 - 2 x2^2 = 1; x2^2 - x1^2 = 1", "no nonnegative solution"},
		{"negative-b", "x1^2 - 3 x1 x2 = -1; x2^2 = 1", "a maximal"},
		{"unbounded", "-x1^2 x2 = 0; x2^3 = 0; x3^3 - x1^3 = 1", "a minimal"},
		{"huge", "x1^2 - 1/3 x1 x2 = 1e200; x2^2 - 0.5 x1 x2 = 1e-200", "exactly one"},
		{"chain", chain.String(), "1.09×10²⁰"}, // 100·101⁹: a run of r zeros in b has r + 1 supports
	} {
		// One edit, as a paste is. The browser is very slow to insert thousands of lines as typed text.
		eval[bool](p, "(e => { e.value = "+quote(c.equations)+`; return e.dispatchEvent(new Event("input", {bubbles: true})) })(`+query("#equations")+")")
		p.settle()
		p.waitText("#headline", c.headline)
		for _, width := range []int64{360, 1320} {
			p.viewport(width, 900)
			p.waitFor(`[...document.querySelectorAll("svg[data-chart]")].every(s => s.viewBox.baseVal.width === s.parentNode.clientWidth)`)
			if texts := eval[[]string](p, overlappingText); len(texts) > 0 {
				t.Errorf("%s at %d px: these texts overlap or are cut off: %q", c.name, width, texts)
			}
		}
		p.review(c.name)
	}
}

func TestAPhoneShowsTheAnswerAndTheChosenTab(t *testing.T) {
	p := openWorkspace(t, "")
	p.viewport(360, 740)
	p.waitFor(query("#answer") + ".getBoundingClientRect().bottom < innerHeight")
	eval[chromedp.Void](p, query("#tab-sides")+".click()") // as a link does, with no scrolling
	p.waitFor(query("#tab-sides") + ".getBoundingClientRect().right <= innerWidth")
}

func TestAMenuClosesWhenTheFocusLeavesIt(t *testing.T) {
	p := openWorkspace(t, "")
	p.click("#examples")
	p.press(kb.Tab)
	p.wantFocus("gallery-example-1")
	p.press(strings.Repeat(kb.Tab, p.count(".menu-item")))
	p.waitFor("!" + query(".menu-panel"))
}
