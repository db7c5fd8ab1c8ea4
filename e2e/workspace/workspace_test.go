package workspace

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

func TestEachFormChangesTheAnswer(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.WaitSolution("min", 0, 0.7905694150420949, 0.8660254037844386)
	p.WaitSolution("max", 1, 1, 1)
	p.Review("opening")
	p.Media("print", "dark")
	p.Printout("opening")
	p.Media("screen", "light")

	p.TypeInto("#equations", browser.Example1)
	p.WaitSolution("min", 0, 1)
	p.WaitSolution("max", 2, 1)
	p.WantFocus("equations")
	p.Settle()
	p.WaitText("#headline", "2 nonnegative solutions")
	p.WaitText(`[data-result="min"]`, "(0, 1)")
	p.WaitText(`[data-result="max"]`, "(2, 1)")
	for _, series := range []string{"min", "max", "band"} {
		p.WaitFor(browser.Query(`svg[data-chart="sequences"] [data-series="`+series+`"] path`) + ".getTotalLength() > 100")
	}
	p.Review("example-1")

	p.Click("#editor-entries")
	p.Settle()
	p.TypeInto("#entry-2-value", "-7/2")
	p.WaitSolution("max", 3.5, 1)
	p.WantFocus("entry-2-value")
	p.Review("entries")

	p.Click("#editor-slices")
	p.SelectAllIn("#a-1-1-1-1")
	p.Press(strings.Repeat(kb.ArrowDown, 4))
	p.WantFocus("a-1-1-1-2")
	p.Press("-5")
	p.WaitSolution("max", 5, 1)
	p.TypeInto("#b-2", "8")
	p.WaitSolution("max", 10, 2)
	p.Review("slices")

	p.Click("#editor-equations")
	p.WaitFor(browser.Query("#equations") + `.value === "x1^3 - 5 x1^2 x2 = 0\nx2^3 = 8"`)
	p.Reload()
	p.WaitSolution("max", 10, 2)
}

func TestUnreadableInputKeepsTheAnswerAndTheCaret(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	browser.Eval[chromedp.Void](p, `(e => { e.focus(); e.setSelectionRange(8, 8) })(`+browser.Query("#equations")+")")
	p.Press("?")
	p.WaitText("#editor-message", "Line 1")
	p.WaitVisible("#out-of-date")
	p.WaitText(`#answer[data-stale] [data-result="max"]`, "(2, 1)")
	p.Review("unreadable")
	p.Press(kb.Backspace + "0")
	p.WaitSolution("max", 20, 1)
	if caret := browser.Eval[int](p, browser.Query("#equations")+".selectionStart"); caret != 9 {
		t.Errorf("the caret is at %d, want 9", caret)
	}
}

func TestTypingBeforeTheProgramArrivesIsKept(t *testing.T) {
	site, arrive := browser.BundleHandler(t, browser.SiteBundle(t)), make(chan struct{})
	release := sync.OnceFunc(func() { close(arrive) })
	defer release()
	address := browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".wasm") {
			<-arrive
		}
		site.ServeHTTP(w, r)
	}))
	p := browser.NewProfile(t)
	p.Open(address)
	p.WaitSolution("max", 1, 1, 1)
	p.WaitVisible(`svg[data-chart="sequences"]`)
	p.Review("prerendered")
	p.TypeInto("#equations", "x1^2 = 4")
	p.WaitFor(`!document.querySelector("[data-result][data-x]")`)
	release()
	p.WaitSolution("max", 2)
	p.Press("9")
	p.WaitSolution("max", 7)
}

func TestALongRunCanBeStopped(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.SlowPair))
	p.StartLongRun()
	p.Click("#examples") // the page answers while the worker is busy
	p.WaitVisible("#gallery-example-1")
	p.Press(kb.Escape)
	p.Review("running")
	p.Click("#stop")
	p.WaitText("#run-error", "Stopped")
	p.WantFocus("run-error-retry")
	p.Press(kb.Enter)
	p.WaitText("#progress", "step")
	p.Press(kb.Escape)
	p.WaitText("#run-error", "Stopped")
	if p.Count("#progress") != 0 || p.Value("#equations") != browser.SlowPair {
		t.Error("after Stop, the progress should be gone and the input kept")
	}
	p.Fill("#equations", browser.Example1)
	p.WaitSolution("max", 2, 1)
}

func TestACrashedWorkerIsReplaced(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.SlowPair))
	browser.Eval[chromedp.Void](p, `{
		const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function (...args) { window.solver = this; post.apply(this, args) };
	}`)
	p.StartLongRun()
	browser.Eval[bool](p, `(window.first = solver).dispatchEvent(new ErrorEvent("error", {message: "out of memory"}))`)
	p.WaitText("#run-error", "crashed (out of memory)")
	p.Fill("#equations", browser.Example1)
	p.WaitSolution("max", 2, 1)
	p.WaitFor("solver !== first")
}

func TestLoadingAnExampleCanBeUndone(t *testing.T) {
	p := browser.OpenWorkspace(t, "#eq=x^2=x+y;y^2=4")
	p.WaitSolution("max", 2, 2)
	p.Click("#examples")
	p.Click("#gallery-example-1")
	p.WaitSolution("max", 2, 1, 2, 1, 2, 1)
	p.WantFocus("examples")
	p.Click("#tab-solutions")
	p.WaitFor(`document.querySelectorAll('[data-series="cover"]').length === 12`) // the edges of a cube
	p.Review("all-solutions")
	p.Click("#undo")
	p.WaitSolution("max", 2, 2)

	browser.Eval[string](p, `location.hash = "eq=x1^3=27"`)
	p.WaitSolution("max", 3)
}

func TestChartsAreReadAndDownloaded(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	p.Choose("#method", "majorization") // for this tensor the same as Jacobi
	p.Fill("#start", "3, 1")
	p.Settle()
	browser.Eval[chromedp.Void](p, browser.Query("#sequences-plot")+".focus()")
	p.Press(kb.Home + kb.ArrowRight)
	p.WaitText("#sequences-readout", "k = 1: 0 ≤ x₁ ≤ 2.62075") // ∛18 = 2.620741…, rounded up
	p.WaitText("#errors-readout", "k = 1")
	p.Click("#sequences-plot")
	p.WaitFor(`/k = \d\d?:/.test(` + browser.Query("#sequences-readout") + `.textContent) && !` + browser.Query("#sequences-readout") + `.textContent.includes("k = 1:")`)
	p.Click("#sequences-table")
	p.WaitText("#sequences table", "2.62074139421")
	p.Review("steps")

	svg, err := os.ReadFile(p.Download("#sequences-svg"))
	p.Must(err)
	var root struct{ XMLName xml.Name }
	if err := xml.Unmarshal(svg, &root); err != nil || root.XMLName.Space != "http://www.w3.org/2000/svg" {
		t.Errorf("the SVG has the root %v: %v", root.XMLName, err)
	}
	data, err := os.ReadFile(p.Download("#sequences-png"))
	p.Must(err)
	picture, err := png.Decode(bytes.NewReader(data))
	p.Must(err)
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
	p := browser.OpenWorkspace(t, "")
	for _, c := range []struct{ name, equations, headline string }{
		{"not-z", "x1^2 + 2 x1 x2 = 1; x2^2 = 1", "exactly one"},
		{"none", "x1^2 - 2 x2^2 = 1; x2^2 - x1^2 = 1", "no nonnegative solution"},
		{"negative-b", "x1^2 - 3 x1 x2 = -1; x2^2 = 1", "2 nonnegative solutions"},
		{"unbounded", "-x1^2 x2 = 0; x2^3 = 0; x3^3 - x1^3 = 1", "none is greatest"},
		{"huge", "x1^2 - 1/3 x1 x2 = 1e200; x2^2 - 0.5 x1 x2 = 1e-200", "exactly one"},
		{"chain", chain.String(), "1.09×10²⁰"}, // 100·101⁹: a run of r zeros in b has r + 1 supports
	} {
		// One edit, as a paste is. The browser is very slow to insert thousands of lines as typed text.
		browser.Eval[bool](p, "(e => { e.value = "+browser.Quote(c.equations)+`; return e.dispatchEvent(new Event("input", {bubbles: true})) })(`+browser.Query("#equations")+")")
		p.Settle()
		p.WaitText("#headline", c.headline)
		for _, width := range []int64{360, 1320} {
			p.Viewport(width, 900)
			p.WaitFor(`[...document.querySelectorAll("svg[data-chart]")].every(s => s.viewBox.baseVal.width === s.parentNode.clientWidth)`)
			if texts := browser.Eval[[]string](p, overlappingText); len(texts) > 0 {
				t.Errorf("%s at %d px: these texts overlap or are cut off: %q", c.name, width, texts)
			}
		}
		p.Review(c.name)
	}
}

func TestAPhoneShowsTheAnswerAndTheChosenTab(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Viewport(360, 740)
	p.WaitFor(browser.Query("#answer") + ".getBoundingClientRect().bottom < innerHeight")
	browser.Eval[chromedp.Void](p, browser.Query("#tab-sides")+".click()") // as a link does, with no scrolling
	p.WaitFor(browser.Query("#tab-sides") + ".getBoundingClientRect().right <= innerWidth")
}

func TestAMenuClosesWhenTheFocusLeavesIt(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Click("#examples")
	p.Press(kb.Tab)
	p.WantFocus("gallery-example-1")
	p.Press(strings.Repeat(kb.Tab, p.Count(".menu-item")))
	p.WaitFor("!" + browser.Query(".menu-panel"))
}
