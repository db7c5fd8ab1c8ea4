package browser

import (
	"fmt"

	"github.com/chromedp/chromedp"
)

// FillLocalStorage leaves no room in local storage, as other pages of the same host might.
func (p *Tab) FillLocalStorage() {
	p.T.Helper()
	Eval[chromedp.Void](p, `for (let size = 1 << 22, i = 0; size >= 1; i++) {
		try { localStorage.setItem("other" + i, "x".repeat(size)) } catch { size >>= 1 }
	}; undefined`)
}

// WaitInDatabase waits until the database has stored exactly n records whose keys have a prefix.
func (p *Tab) WaitInDatabase(prefix string, n int) {
	p.T.Helper()
	p.WaitFor(fmt.Sprintf("JSON.parse(mtensor.records.keys(%s)).length === %d", Quote(prefix), n))
}
