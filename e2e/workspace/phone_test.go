package workspace

import (
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

// coversAChart is JavaScript that says whether the notice lies over a chart.
const coversAChart = `[...document.querySelectorAll(".plot")].some(plot => {
	const a = plot.getBoundingClientRect(), b = document.querySelector("#notice .toast").getBoundingClientRect();
	return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
})`

func TestOnAPhoneTheMethodIsByTheChart(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Viewport(360, 700)
	p.WaitVisible("#results #method")
	gap := browser.Eval[float64](p, browser.Query("#sequences")+`.getBoundingClientRect().top - `+
		browser.Query("#start")+`.getBoundingClientRect().bottom`)
	if gap < 0 || gap > 100 {
		t.Errorf("the chart is %g px under Start", gap)
	}
	p.TypeInto("#start", "3, 2, 2")
	p.Settle()
	p.WantFocus("start")
	p.Review("start-typed")
	p.WaitVisible("#side #method")
}

func TestAMenuIsUsedByArrowKeysAndItsNoticeCoversNoChart(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	for name, width := range map[string]int64{"notice-360": 360, "notice-wide": 1320} {
		p.Viewport(width, 700)
		p.Click("#examples")
		p.Press(kb.Escape + kb.ArrowDown + kb.ArrowDown)
		p.WantFocus("gallery-example-2")
		// A timer would remove the notice while a slow machine is still solving.
		browser.Eval[bool](p, `window.setTimeout = (set => (f, ms) => set(f, ms > 2000 ? 1e6 : ms))(window.setTimeout); true`)
		p.Press(kb.Enter)
		p.WaitText("#notice", "Example 2")
		p.Settle()
		p.Screenshot(name)
		for _, edge := range []string{"start", "end"} {
			scroll := browser.Query("#sequences-plot") + `.scrollIntoView({block: "` + edge + `"}); `
			if browser.Eval[bool](p, scroll+coversAChart) {
				t.Errorf("at %d px the notice covers a chart", width)
			}
		}
	}
}
