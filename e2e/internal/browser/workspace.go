package browser

import (
	"encoding/json"
	"fmt"
	"math"
	"net/url"
	"testing"
)

// Coupled has pure powers off the diagonal, so that the splittings differ.
const Coupled = "4x1^2 - x2^2 - x1 x3 = 5\n4x2^2 - 2x1^2 - x3^2 = 1\n3x3^2 - x2^2 - x1 x2 = 1"

// OpenTab chooses a tab of the results, and waits for its answer.
func (p *Tab) OpenTab(id string) {
	p.T.Helper()
	p.Click("#tab-" + id)
	p.WaitVisible("#tab-panel-" + id)
	p.Settle()
}

// LoadExample opens an entry of the gallery.
func (p *Tab) LoadExample(id string) {
	p.T.Helper()
	p.Click("#examples")
	p.Click("#gallery-" + id)
	p.WaitVisible("#example")
	p.Settle()
}

// WaitEquations waits until the editor holds exactly this text.
func (p *Tab) WaitEquations(text string) {
	p.T.Helper()
	p.WaitFor(`document.querySelector("html[data-ready] #equations")?.value === ` + Quote(text))
}

// Example1 is the paper's first example. Its solutions are (0, 1) and (2, 1).
const Example1 = "x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1"

// EquationsLink is the fragment that opens typed equations.
func EquationsLink(text string) string { return "#eq=" + url.PathEscape(text) }

// OpenWorkspace opens the site and waits for its first answer.
func OpenWorkspace(t testing.TB, fragment string) *Tab {
	t.Helper()
	p := OpenSite(t, fragment)
	p.Settle()
	return p
}

// Settle waits until the program runs, the worker is idle, and the charts have their widths.
func (p *Tab) Settle() {
	p.T.Helper()
	p.WaitFor(`document.querySelector("html[data-ready] #app:not([data-busy])") && !document.querySelector(".if-wide")`)
}

// WaitSolution waits until the card "min" or "max" holds a fresh solution, with exact zeros and 12 digits.
func (p *Tab) WaitSolution(which string, want ...float64) {
	p.T.Helper()
	card := Query(`#answer:not([data-stale]) [data-result="` + which + `"][data-status="solved"]`)
	p.Until(fmt.Sprint(which, " = ", want), func() bool {
		var got []float64
		if json.Unmarshal([]byte(Eval[string](p, card+`?.dataset.x ?? ""`)), &got) != nil || len(got) != len(want) {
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

// SlowPair takes Jacobi's method many thousand million steps.
const SlowPair = "x1 - 0.9999999999 x2 = 1\nx2 - x1 = 1"

// StartLongRun raises the step limit, and waits until the iteration reports progress. Use it on SlowPair.
func (p *Tab) StartLongRun() {
	p.T.Helper()
	p.Click("#limits")
	p.Fill("#step-limit", "1e9")
	p.WaitText("#progress", "step")
}
