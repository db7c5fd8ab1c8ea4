package explore

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

func TestStepsArePlayedAndWorkedOut(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	p.Click("#step-forward")
	p.Click("#step-forward")
	for _, chart := range []string{"sequences", "errors", "plane"} {
		p.WaitText("#"+chart+"-readout", "k = 1:")
	}
	p.Click("#step-play")
	p.WaitFor(`parseInt(` + browser.Query("#plane-readout") + `.textContent.slice(4)) >= 3`)
	p.Click("#step-play")
	p.WaitText("#step-play", "Play")

	p.OpenTab("steps")
	p.Click("#step-slider")
	p.Press(kb.Home)
	p.WaitText("#step-rows", "(x₁′)³ = 2x₁²x₂ = 2·3²·1 = 18")
	p.Press(kb.ArrowRight)
	p.WaitText("#worked-step", "From step 1 to step 2")
	p.WaitText("#plane-readout", "▼ (2.621, 1)")
	p.WantFocus("step-slider")
	p.Review("steps")
	p.Reload()
	p.WaitText("#worked-step", "From step 1 to step 2")
}

func TestTheStartIsMovedInThePlane(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	for _, series := range []string{"above", "below", "equation-1", "equation-2", "max"} {
		p.WaitFor(browser.Query(`svg[data-chart="plane"] [data-series="`+series+`"] path`) + ".getTotalLength() > 50")
	}
	p.Drag("#plane-grip circle", 40, -20)
	p.WaitText("#plane-readout", "is a valid start")
	p.WaitText("#plane-readout", "("+p.Value("#start")+")")
	p.WantFocus("plane-plot")

	p.Press(strings.Repeat(kb.ArrowDown, 8))
	p.WaitText("#plane-readout", "is not a valid start")
	p.WaitText("#iteration-message", "row 2")
	p.Review("plane-invalid")
	p.Click("#plane-reset")
	p.WaitText(`svg[data-chart="plane"]`, "drag the start")
}

func TestTheStartIsDraggedByTouch(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	p.Do(chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile, chromedp.EmulateTouch))
	p.WaitFor(browser.Query(`svg[data-chart="plane"]`) + `.getAttribute("width") < 360`)
	place := func() [3]float64 {
		return browser.Eval[[3]float64](p, "(b => [b.x + b.width / 2, b.y + b.height / 2, scrollY])("+browser.Query("#plane-grip circle")+".getBoundingClientRect())")
	}
	touch := func(params input.DispatchTouchEventParams) {
		_, err := chromedp.Call(p.Ctx, input.DispatchTouchEvent, params)
		p.Must(err)
		browser.Eval[float64](p, "new Promise(requestAnimationFrame)")
	}
	browser.Eval[chromedp.Void](p, browser.Query("#plane-plot")+`.scrollIntoView({block: "center"})`)
	browser.Eval[float64](p, "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
	from := place()
	touch(input.DispatchTouchEventParams{Type: "touchStart", TouchPoints: []*input.TouchPoint{{X: from[0], Y: from[1]}}})
	for dy := 10.0; dy <= 60; dy += 10 { // the way that would otherwise scroll the page
		touch(input.DispatchTouchEventParams{Type: "touchMove", TouchPoints: []*input.TouchPoint{{X: from[0], Y: from[1] + dy}}})
	}
	p.Until("the ring under the finger, and the page still", func() bool {
		to := place()
		return math.Abs(to[1]-from[1]-60) < 3 && to[2] == from[2]
	})
	touch(input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
	p.WaitText("#plane-readout", "is not a valid start")
}

func TestMethodsAreComparedWithOnesOwn(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Coupled))
	p.OpenTab("compare")
	if lines := p.Count(`svg[data-chart="comparison"] [data-series]`); lines != 5 {
		t.Errorf("the chart has %d lines, want 5", lines)
	}
	p.TypeInto("#matrix-p", "4 -2 0\n0 4 0\n0 0 3")
	p.WaitText("#own-p-fault", "P(1,2) = −2 is less than M(1,2) = −1")
	p.WaitText("#own-splitting .marked", "−2")
	p.WantFocus("matrix-p")
	p.Review("compare-refused")
	p.Fill("#matrix-p", "5 -1 0\n-1 5 0\n0 0 4")
	p.Click("#draw-custom")
	p.WaitVisible(`svg[data-chart="comparison"] [data-series="custom"]`)
	p.Review("compare")
	p.OpenTab("sequences")
	p.WaitText("#errors-title", "Own P")
	p.Click("#edit-p")
	p.WaitFor(`document.activeElement.id === "matrix-p"`)
}

func TestAnalysisFollowsTheEquation(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	p.OpenTab("analysis")
	p.WaitText("#analysis-rising", "I = {1}")
	p.WaitText("#analysis-falling", "0.667")
	p.Review("analysis")
	p.Fill("#equations", "x^2 - 2 y^2 = 1; y^2 - 2 x^2 = 0")
	p.WaitText("#analysis-equation", "is not a nonsingular M-tensor")
}

func TestASliderChangesAnEntry(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	p.OpenTab("sensitivity")
	p.WaitText("#sweep-readout", "a(1,1,1,2) = −2: minimal x₁ = 0, maximal x₁ = 2")
	p.Click("#vary-slider")
	p.Press(kb.Home + kb.ArrowRight)
	p.WaitText("#sweep-readout", "maximal x₁ = 5.9")
	p.Review("sensitivity")
	p.Click("#vary-adopt")
	p.WaitSolution("max", 5.9, 1)
	p.Click("#undo")
	p.WaitSolution("max", 2, 1)
	p.Choose("#vary-entry", "b2")
	p.WaitText("#sweep-title", "b₂")
	p.WaitVisible(`svg[data-chart="epsilon"] [data-series="path"]`)
}

func TestSeveralRightSides(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	p.OpenTab("sides")
	p.TypeInto("#more-b", "8b\n0 27\n1 2 3")
	p.WaitText("#more-b-message", "Line 3")
	p.Press(kb.Backspace + kb.Backspace)
	p.WaitText("#batch-table", "for 4 right sides")
	p.WaitText("#batch-table", "(6, 3)")
	p.WantFocus("more-b")
	p.Review("right-sides")
	saved, err := os.ReadFile(p.Download("#batch-csv"))
	p.Must(err)
	if want := "\n2,1,0,0,solved,4,solved\n"; !strings.Contains(string(saved), want) {
		t.Errorf("the file lacks %q:\n%s", want, saved)
	}
}
