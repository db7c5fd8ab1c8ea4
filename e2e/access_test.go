package e2e

import (
	"fmt"
	"os"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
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
	*tab
	axe string
}

func openAuditor(t *testing.T, fragment string) auditor {
	t.Helper()
	axe := needAxe(t)
	return auditor{openWorkspace(t, fragment), axe}
}

// violations runs axe-core with the given options, once the work is done.
func (p auditor) violations(options string) []string {
	p.t.Helper()
	p.settle()
	return p.runAxe(options)
}

// runAxe waits only until nothing is fading.
func (p auditor) runAxe(options string) []string {
	p.t.Helper()
	p.waitFor(`!document.getAnimations().some(a => a.playState === "running" && a.effect.getComputedTiming().endTime < Infinity)`)
	if !eval[bool](p.tab, `"axe" in window`) {
		eval[bool](p.tab, p.axe+";true")
	}
	// axe-core does not judge contrast on a gradient, so the shades at the edges of what scrolls are taken away.
	eval[chromedp.Void](p.tab, `for (const e of document.querySelectorAll(".scroller, .tabs")) e.style.background = "none"`)
	// An open menu covers part of the page, whose buttons would count as too small.
	scope := query(".menu-panel") + ` ? {exclude: "main"} : document`
	return eval[[]string](p.tab, `axe.run(`+scope+`, {preload: false, resultTypes: ["violations"], `+options+`}).then(result =>
		result.violations.flatMap(rule => rule.nodes.map(node => rule.id + " at " + node.target + ": " + node.failureSummary)))`)
}

// audit checks the view by every default rule on a wide, light screen, and by those that depend on size and colour
// on a dark phone.
func (p auditor) audit(view string) {
	p.t.Helper()
	for _, look := range []struct {
		width           int64
		scheme, options string
	}{
		{360, "dark", `runOnly: ["color-contrast", "link-in-text-block", "target-size", "scrollable-region-focusable", "button-name", "link-name"]`},
		{1320, "light", `rules: {"target-size": {enabled: true}}`},
	} {
		p.viewport(look.width, 900)
		p.media("screen", look.scheme)
		p.waitFor("document.documentElement.scrollWidth <= document.documentElement.clientWidth")
		for _, violation := range p.violations(look.options) {
			p.t.Errorf("%s, %s at %d px: %s", view, look.scheme, look.width, violation)
		}
	}
}

// unfold opens every fold and table on show.
func (p auditor) unfold() {
	p.t.Helper()
	p.settle()
	for _, id := range p.ids(`main :is(.fold, .figure-buttons) > [aria-expanded="false"]`) {
		p.click(id)
	}
}

// ids returns a selector for each element that matches.
func (p auditor) ids(selector string) []string {
	p.t.Helper()
	return eval[[]string](p.tab, `[...document.querySelectorAll(`+quote(selector)+`)].map(e => "#" + e.id)`)
}

// auditEach clicks each of the elements in turn, and checks what it shows.
func (p auditor) auditEach(selectors ...string) {
	p.t.Helper()
	for _, selector := range selectors {
		p.click(selector)
		p.audit(selector)
	}
}

func TestAxeNoticesAViolation(t *testing.T) {
	p := openAuditor(t, "")
	// The faults are outside the body, which the app would mend at its next drawing.
	eval[chromedp.Void](p.tab, `document.documentElement.removeAttribute("lang"); document.title = ""; undefined`)
	if found := p.violations(""); len(found) != 2 {
		t.Errorf("a page with no language and no title gives %q", found)
	}
}

func TestAxeOnTheWorkspace(t *testing.T) {
	p := openAuditor(t, equationsLink(example1))
	editors, tabs := p.ids("#editor-tabs button"), p.ids("#tab-tabs button")
	if len(editors) == 0 || len(tabs) < len(editors) {
		t.Fatalf("the tabs are %v and %v", editors, tabs)
	}
	for i, id := range tabs {
		p.click(editors[i%len(editors)])
		p.click(id)
		p.unfold()
		p.audit(id)
	}
	p.click("#tab-sequences")
	p.click("#editor-equations")
	p.fill("#equations", "x1^2 + = 1")
	p.waitVisible("#show-fault")
	p.audit("an unreadable equation")
	p.fill("#equations", " ")
	p.audit("an empty editor")
	for _, id := range []string{"not-z", "hypergraph", "gravity"} {
		p.loadExample(id)
		p.audit(id)
	}
	p.auditEach("#all-entries")
}

func TestAxeOnWorkInProgress(t *testing.T) {
	p := openAuditor(t, equationsLink(slowPair))
	p.startLongRun()
	for _, violation := range p.runAxe("") {
		t.Error(violation)
	}
	p.auditEach("#stop")
}

func TestAxeOnALargeFileAndTheEmbeddedView(t *testing.T) {
	p := openAuditor(t, equationsLink(example1))
	p.click("#share")
	p.click("#share-as-embed")
	embedded := eval[string](p.tab, query("#share-code")+`.value.match(/src="([^"]*)"/)[1]`)
	p.press(kb.Escape)

	p.upload("#open-file", p.tempFile("dense.npy", denseFile(20)))
	p.fill("#import-b", "4")
	p.press(kb.Enter)
	p.waitVisible("#editor-panel-file")
	p.audit("the File tab")
	p.auditEach("#editor-entries", "#editor-file", "#share")
	p.reload()
	p.waitVisible("#reopen-file")
	p.audit("a file to open again")

	p.open(embedded)
	p.waitVisible("#compact")
	p.audit("the embedded view")
}

func TestAxeOnMenusAndDialogs(t *testing.T) {
	p := openAuditor(t, equationsLink(example1))
	for _, menu := range []string{"#examples", "#export", "#recent"} {
		p.auditEach(menu)
		p.press(kb.Escape)
	}
	p.auditEach("#share", "#share-as-embed")
	p.press(kb.Escape)
	for name, text := range map[string]string{"no-b.tns": "1 1 1 2\n2 2 2 1\n", "damaged.tns": "1 1 1 2\n2 2 2 ?\n"} {
		p.upload("#open-file", p.tempFile(name, []byte(text)))
		p.waitText("#import", name)
		p.audit(name)
		p.press(kb.Escape)
	}
	eval[string](p.tab, `location.hash = "p=1AAAA"`)
	p.waitVisible("#refused")
	p.audit("a damaged link")
}

func TestAxeOnTheLessons(t *testing.T) {
	p := openAuditor(t, "")
	p.click("#nav-learn")
	p.waitVisible("#contents a")
	for i := range p.count("#contents a") {
		p.auditEach(fmt.Sprintf("#contents li:nth-child(%d) a", i+1))
	}
}

func TestAxeOnTheExercises(t *testing.T) {
	p := openAuditor(t, "")
	p.auditEach("#nav-exercises", "#practise-falling-step")
	p.answer("practice", "9", "4")
	p.auditEach("#practice-hint")

	eval[string](p.tab, `location.hash = "exercises=build"`)
	link := p.buildSheet("classify", "zeros")
	p.audit("the sheet builder")
	p.auditEach("#draft-share")
	p.press(kb.Escape)
	p.auditEach("#draft-print")

	p.open(link)
	p.waitVisible("#student-name")
	p.audit("the student's name")
	p.beginSheet("s-1")
	p.answer("q3", "2", "1")
	p.audit("a sheet")
	handIn := p.handIn()
	p.audit("the hand-in")

	p.open(handIn)
	p.waitText("#marks", "s-1")
	p.audit("the gradebook")
	p.auditEach("#received-1")
	p.press(kb.Escape)
	p.auditEach("#gradebook-clear")
	p.press(kb.Escape)
	p.auditEach("#graded-choose")
}
