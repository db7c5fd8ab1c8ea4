package e2e

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// coupled has pure powers off the diagonal, so that the splittings differ.
const coupled = "4x1^2 - x2^2 - x1 x3 = 5\n4x2^2 - 2x1^2 - x3^2 = 1\n3x3^2 - x2^2 - x1 x2 = 1"

func (p *tab) openTab(id string) {
	p.t.Helper()
	p.click("#tab-" + id)
	p.waitVisible("#tab-panel-" + id)
	p.settle()
}

// middle scrolls an element into view, and returns the place of its middle.
func (p *tab) middle(selector string) (x, y float64) {
	p.t.Helper()
	at := eval[[2]float64](p, `(e => {
		e.scrollIntoView({block: "center", behavior: "instant"});
		const box = e.getBoundingClientRect();
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(`+query(selector)+")")
	return at[0], at[1]
}

// drag moves an element with the mouse, in a few steps.
func (p *tab) drag(selector string, right, down float64) {
	p.t.Helper()
	x, y := p.middle(selector)
	for k, kind := range []input.DispatchMouseEventType{"mousePressed", "mouseMoved", "mouseMoved", "mouseMoved", "mouseReleased"} {
		share := float64(min(k, 3)) / 3
		_, err := chromedp.Call(p.ctx, input.DispatchMouseEvent, input.DispatchMouseEventParams{
			Type: kind, X: x + share*right, Y: y + share*down, Button: "left", ClickCount: 1,
		})
		p.must(err)
	}
}

func TestStepsArePlayedAndWorkedOut(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	p.click("#step-forward")
	p.click("#step-forward")
	for _, chart := range []string{"sequences", "errors", "plane"} {
		p.waitText("#"+chart+"-readout", "k = 1:")
	}
	p.click("#step-play")
	p.waitFor(`parseInt(` + query("#plane-readout") + `.textContent.slice(4)) >= 3`)
	p.click("#step-play")
	p.waitText("#step-play", "Play")

	p.openTab("steps")
	p.click("#step-slider")
	p.press(kb.Home)
	p.waitText("#step-rows", "(x₁′)³ = 2x₁²x₂ = 2·3²·1 = 18")
	p.press(kb.ArrowRight)
	p.waitText("#worked-step", "From step 1 to step 2")
	p.waitText("#plane-readout", "▼ (2.621, 1)")
	p.wantFocus("step-slider")
	p.review("steps")
	p.reload()
	p.waitText("#worked-step", "From step 1 to step 2")
}

func TestTheStartIsMovedInThePlane(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	for _, series := range []string{"above", "below", "equation-1", "equation-2", "max"} {
		p.waitFor(query(`svg[data-chart="plane"] [data-series="`+series+`"] path`) + ".getTotalLength() > 50")
	}
	p.drag("#plane-grip circle", 40, -20)
	p.waitText("#plane-readout", "is a valid start")
	p.waitText("#plane-readout", "("+p.value("#start")+")")
	p.wantFocus("plane-plot")

	p.press(strings.Repeat(kb.ArrowDown, 8))
	p.waitText("#plane-readout", "is not a valid start")
	p.waitText("#iteration-message", "row 2")
	p.review("plane-invalid")
	p.click("#plane-reset")
	p.waitText(`svg[data-chart="plane"]`, "drag the start")
}

func TestTheStartIsDraggedByTouch(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	p.do(chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile, chromedp.EmulateTouch))
	p.waitFor(query(`svg[data-chart="plane"]`) + `.getAttribute("width") < 360`)
	place := func() [3]float64 {
		return eval[[3]float64](p, "(b => [b.x + b.width / 2, b.y + b.height / 2, scrollY])("+query("#plane-grip circle")+".getBoundingClientRect())")
	}
	touch := func(params input.DispatchTouchEventParams) {
		_, err := chromedp.Call(p.ctx, input.DispatchTouchEvent, params)
		p.must(err)
		eval[float64](p, "new Promise(requestAnimationFrame)")
	}
	eval[chromedp.Void](p, query("#plane-plot")+`.scrollIntoView({block: "center"})`)
	eval[float64](p, "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
	from := place()
	touch(input.DispatchTouchEventParams{Type: "touchStart", TouchPoints: []*input.TouchPoint{{X: from[0], Y: from[1]}}})
	for dy := 10.0; dy <= 60; dy += 10 { // the way that would otherwise scroll the page
		touch(input.DispatchTouchEventParams{Type: "touchMove", TouchPoints: []*input.TouchPoint{{X: from[0], Y: from[1] + dy}}})
	}
	p.until("the ring under the finger, and the page still", func() bool {
		to := place()
		return math.Abs(to[1]-from[1]-60) < 3 && to[2] == from[2]
	})
	touch(input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
	p.waitText("#plane-readout", "is not a valid start")
}

func TestMethodsAreComparedWithOnesOwn(t *testing.T) {
	p := openWorkspace(t, equationsLink(coupled))
	p.openTab("compare")
	if lines := p.count(`svg[data-chart="comparison"] [data-series]`); lines != 5 {
		t.Errorf("the chart has %d lines, want 5", lines)
	}
	p.typeInto("#matrix-p", "4 -2 0\n0 4 0\n0 0 3")
	p.waitText("#own-p-fault", "P(1,2) = −2 is less than M(1,2) = −1")
	p.waitText("#own-splitting .marked", "−2")
	p.wantFocus("matrix-p")
	p.review("compare-refused")
	p.fill("#matrix-p", "5 -1 0\n-1 5 0\n0 0 4")
	p.click("#draw-custom")
	p.waitVisible(`svg[data-chart="comparison"] [data-series="custom"]`)
	p.review("compare")
	p.openTab("sequences")
	p.waitText("#errors-title", "Own P")
	p.click("#edit-p")
	p.waitFor(`document.activeElement.id === "matrix-p"`)
}

func TestAnalysisFollowsTheEquation(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	p.openTab("analysis")
	p.waitText("#analysis-rising", "I = {1}")
	p.waitText("#analysis-falling", "0.667")
	p.review("analysis")
	p.fill("#equations", "x^2 - 2 y^2 = 1; y^2 - 2 x^2 = 0")
	p.waitText("#analysis-equation", "is not a nonsingular M-tensor")
}

func TestASliderChangesAnEntry(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	p.openTab("sensitivity")
	p.waitText("#sweep-readout", "a(1,1,1,2) = −2: minimal x₁ = 0, maximal x₁ = 2")
	p.click("#vary-slider")
	p.press(kb.Home + kb.ArrowRight)
	p.waitText("#sweep-readout", "maximal x₁ = 5.9")
	p.review("sensitivity")
	p.click("#vary-adopt")
	p.waitSolution("max", 5.9, 1)
	p.click("#undo")
	p.waitSolution("max", 2, 1)
	p.choose("#vary-entry", "b2")
	p.waitText("#sweep-title", "b₂")
	p.waitVisible(`svg[data-chart="epsilon"] [data-series="path"]`)
}

func TestSeveralRightSides(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	p.openTab("sides")
	p.typeInto("#more-b", "8b\n0 27\n1 2 3")
	p.waitText("#more-b-message", "Line 3")
	p.press(kb.Backspace + kb.Backspace)
	p.waitText("#batch-table", "for 4 right sides")
	p.waitText("#batch-table", "(6, 3)")
	p.wantFocus("more-b")
	p.review("right-sides")
	saved, err := os.ReadFile(p.download("#batch-csv"))
	p.must(err)
	if want := "\n2,1,0,0,solved,4,solved\n"; !strings.Contains(string(saved), want) {
		t.Errorf("the file lacks %q:\n%s", want, saved)
	}
}
