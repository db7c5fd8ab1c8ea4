package access

import (
	"fmt"
	"os"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

// needAxe returns the script of axe-core. Without it the test is skipped, except under CI.
func needAxe(t *testing.T) string {
	t.Helper()
	const help = "axe-core not found: run `npm install --prefix DIR axe-core`, and set MTENSOR_AXE to DIR/node_modules/axe-core/axe.min.js"
	path := os.Getenv("MTENSOR_AXE")
	if path == "" && os.Getenv("CI") != "true" {
		t.Skip(help)
	}
	script, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%s (%v)", help, err)
	}
	return string(script)
}

// An auditor is a tab that can check its view with axe-core.
type auditor struct {
	*browser.Tab
	axe string
}

func openAuditor(t *testing.T, fragment string) auditor {
	t.Helper()
	axe := needAxe(t)
	return auditor{browser.OpenWorkspace(t, fragment), axe}
}

// violations runs axe-core with the given options, once the work is done.
func (p auditor) violations(options string) []string {
	p.T.Helper()
	p.Settle()
	return p.runAxe(options)
}

// runAxe waits only until nothing is fading.
func (p auditor) runAxe(options string) []string {
	p.T.Helper()
	p.WaitFor(`!document.getAnimations().some(a => a.playState === "running" && a.effect.getComputedTiming().endTime < Infinity)`)
	if !browser.Eval[bool](p.Tab, `"axe" in window`) {
		browser.Eval[bool](p.Tab, p.axe+";true")
	}
	// axe-core does not judge contrast on a gradient, so the shades at the edges of what scrolls are taken away.
	browser.Eval[chromedp.Void](p.Tab, `for (const e of document.querySelectorAll(".scroller, .tabs")) e.style.background = "none"`)
	// An open menu covers part of the page, whose buttons would count as too small.
	scope := browser.Query(".menu-panel") + ` ? {exclude: "main"} : document`
	return browser.Eval[[]string](p.Tab, `axe.run(`+scope+`, {preload: false, resultTypes: ["violations"], `+options+`}).then(result =>
		result.violations.flatMap(rule => rule.nodes.map(node => rule.id + " at " + node.target + ": " + node.failureSummary)))`)
}

// audit checks the view by every default rule on a wide, light screen, and by those that depend on size and colour
// on a dark phone.
func (p auditor) audit(view string) {
	p.T.Helper()
	for _, look := range []struct {
		width           int64
		scheme, options string
	}{
		{360, "dark", `runOnly: ["color-contrast", "link-in-text-block", "target-size", "scrollable-region-focusable", "button-name", "link-name"]`},
		{1320, "light", `rules: {"target-size": {enabled: true}}`},
	} {
		p.Viewport(look.width, 900)
		p.Media("screen", look.scheme)
		p.WaitFor("document.documentElement.scrollWidth <= document.documentElement.clientWidth")
		for _, violation := range p.violations(look.options) {
			p.T.Errorf("%s, %s at %d px: %s", view, look.scheme, look.width, violation)
		}
	}
}

// unfold opens every fold and table on show.
func (p auditor) unfold() {
	p.T.Helper()
	p.Settle()
	for _, id := range p.ids(`main :is(.fold, .figure-buttons) > [aria-expanded="false"]`) {
		p.Click(id)
	}
}

// ids returns a selector for each element that matches.
func (p auditor) ids(selector string) []string {
	p.T.Helper()
	return browser.Eval[[]string](p.Tab, `[...document.querySelectorAll(`+browser.Quote(selector)+`)].map(e => "#" + e.id)`)
}

// auditEach clicks each of the elements in turn, and checks what it shows.
func (p auditor) auditEach(selectors ...string) {
	p.T.Helper()
	for _, selector := range selectors {
		p.Click(selector)
		p.audit(selector)
	}
}

func TestAxeNoticesAViolation(t *testing.T) {
	p := openAuditor(t, "")
	// The faults are outside the body, which the app would mend at its next drawing.
	browser.Eval[chromedp.Void](p.Tab, `document.documentElement.removeAttribute("lang"); document.title = ""; undefined`)
	if found := p.violations(""); len(found) != 2 {
		t.Errorf("a page with no language and no title gives %q", found)
	}
}

func TestAxeOnTheWorkspace(t *testing.T) {
	p := openAuditor(t, browser.EquationsLink(browser.Example1))
	editors, tabs := p.ids("#editor-tabs button"), p.ids("#tab-tabs button")
	if len(editors) == 0 || len(tabs) < len(editors) {
		t.Fatalf("the tabs are %v and %v", editors, tabs)
	}
	for i, id := range tabs {
		p.Click(editors[i%len(editors)])
		p.Click(id)
		p.unfold()
		p.audit(id)
	}
	p.Click("#tab-sequences")
	p.Click("#editor-equations")
	p.Fill("#equations", "x1^2 + = 1")
	p.WaitVisible("#show-fault")
	p.audit("an unreadable equation")
	p.Fill("#equations", " ")
	p.audit("an empty editor")
	for _, id := range []string{"not-z", "hypergraph", "gravity"} {
		p.LoadExample(id)
		p.audit(id)
	}
	p.auditEach("#all-entries")
}

func TestAxeOnThePictures(t *testing.T) {
	p := openAuditor(t, "")
	p.auditEach("#picture-table")
	p.LoadExample("poisson")
	p.audit("a heat map")
	p.auditEach("#step-forward", "#picture-as-network")
}

func TestAxeOnWorkInProgress(t *testing.T) {
	p := openAuditor(t, browser.EquationsLink(browser.SlowPair))
	p.StartLongRun()
	for _, violation := range p.runAxe("") {
		t.Error(violation)
	}
	p.auditEach("#stop")
}

func TestAxeOnALargeFileAndTheEmbeddedView(t *testing.T) {
	p := openAuditor(t, browser.EquationsLink(browser.Example1))
	p.Click("#share")
	p.Click("#share-as-embed")
	embedded := browser.Eval[string](p.Tab, browser.Query("#share-code")+`.value.match(/src="([^"]*)"/)[1]`)
	p.Press(kb.Escape)

	p.Upload("#open-file", p.TempFile("dense.npy", browser.DenseFile(20)))
	p.Fill("#import-b", "4")
	p.Press(kb.Enter)
	p.WaitVisible("#editor-panel-file")
	p.audit("the File tab")
	p.auditEach("#editor-entries", "#editor-file", "#share")
	p.Reload()
	p.WaitVisible("#reopen-file")
	p.audit("a file to open again")

	p.Open(embedded)
	p.WaitVisible("#compact")
	p.audit("the embedded view")
}

func TestAxeOnMenusAndDialogs(t *testing.T) {
	p := openAuditor(t, browser.EquationsLink(browser.Example1))
	for _, menu := range []string{"#examples", "#export", "#recent"} {
		p.auditEach(menu)
		p.Press(kb.Escape)
	}
	p.auditEach("#share", "#share-as-embed")
	p.Press(kb.Escape)
	for name, text := range map[string]string{"no-b.tns": "1 1 1 2\n2 2 2 1\n", "damaged.tns": "1 1 1 2\n2 2 2 ?\n"} {
		p.Upload("#open-file", p.TempFile(name, []byte(text)))
		p.WaitText("#import", name)
		p.audit(name)
		p.Press(kb.Escape)
	}
	browser.Eval[string](p.Tab, `location.hash = "p=1AAAA"`)
	p.WaitVisible("#refused")
	p.audit("a damaged link")
}

func TestAxeOnTheLessons(t *testing.T) {
	p := openAuditor(t, "")
	p.Click("#nav-learn")
	p.WaitVisible("#contents a")
	for i := range p.Count("#contents a") {
		p.auditEach(fmt.Sprintf("#contents li:nth-child(%d) a", i+1))
	}
}

func TestAxeOnTheExercises(t *testing.T) {
	p := openAuditor(t, "")
	p.auditEach("#nav-exercises", "#practise-falling-step")
	p.Answer("practice", "9", "4")
	p.auditEach("#practice-hint")

	browser.Eval[string](p.Tab, `location.hash = "exercises=build"`)
	link := p.BuildSheet("classify", "zeros")
	p.audit("the sheet builder")
	p.auditEach("#draft-share")
	p.Press(kb.Escape)
	p.auditEach("#draft-print")

	p.Open(link)
	p.WaitVisible("#student-name")
	p.audit("the student's name")
	p.BeginSheet("s-1")
	p.Answer("q3", "2", "1")
	p.audit("a sheet")
	handIn := p.HandIn()
	p.audit("the hand-in")

	p.Open(handIn)
	p.WaitText("#marks", "s-1")
	p.audit("the gradebook")
	p.auditEach("#received-1")
	p.Press(kb.Escape)
	p.auditEach("#gradebook-clear")
	p.Press(kb.Escape)
	p.auditEach("#graded-choose")
	p.Press(kb.Escape)
	p.auditEach("#classroom-backup")
}
