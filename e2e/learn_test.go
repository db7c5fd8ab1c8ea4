package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (p *tab) loadExample(id string) {
	p.t.Helper()
	p.click("#examples")
	p.click("#gallery-" + id)
	p.waitVisible("#example")
	p.settle()
}

// slide presses keys on a slider.
func (p *tab) slide(selector, keys string) {
	p.t.Helper()
	p.waitVisible(selector)
	eval[chromedp.Void](p, query(selector)+".focus()")
	p.press(keys)
}

func TestGalleryEntriesOpenWithTheirAnswers(t *testing.T) {
	p := openWorkspace(t, "")
	p.click("#examples")
	p.review("gallery")
	p.press(kb.Escape)
	for _, c := range [][2]string{
		{"example-1", "8 nonnegative solutions"}, {"example-2", "2 nonnegative solutions"}, {"example-3", "2 nonnegative solutions"},
		{"gravity", "exactly one"}, {"poisson", "exactly one"}, {"hypergraph", "2 nonnegative solutions"},
		{"sine", "exactly one"}, {"dense", "exactly one"}, {"sparse", "nonnegative solutions"}, {"triangular", "exactly one"},
		{"not-z", "not a Z-tensor"}, {"ring", "no nonnegative solution"}, {"negative-b", "no nonnegative solution"},
		{"remark-2", "minimal"}, {"undecided", "too near to singular"}, {"out-of-range", "exactly one"},
	} {
		p.loadExample(c[0])
		if got := p.text("#headline"); !strings.Contains(got, c[1]) {
			t.Errorf("%s: %q, want %q", c[0], got, c[1])
		}
		p.review("gallery-" + c[0])
	}
}

func TestGalleryParametersAreAdjustedBesideTheResult(t *testing.T) {
	p := openWorkspace(t, "")
	p.loadExample("negative-b")
	p.slide("#example-b1-slider", strings.Repeat(kb.ArrowRight, 10))
	p.waitSolution("max", 1.5, 1)
	p.wantFocus("example-b1-slider")

	p.loadExample("hypergraph")
	p.typeInto("#example-edges", "1 2 3\n3 4")
	p.waitText("#editor-message", "Line 2: this edge has 2 vertices")
	p.review("gallery-fault")
	p.fill("#example-edges", "[(1, 2), (2, 3)]")
	p.fill("#example-sources", "1 2 3")
	p.waitSolution("max", 2, 2, 2)

	p.loadExample("triangular")
	for _, n := range []string{"1", "2", "10", "1,000", "100,000"} {
		p.fill("#example-n", n)
		p.waitText("#reading", ", "+n+" unknown")
		p.settle()
		p.waitVisible(`#answer:not([data-stale]) [data-result="max"][data-status="solved"]`)
		p.review("gallery-size-" + n)
	}
	p.fill("#example-n", "50")
	p.click("#example-seed-next")
	p.waitText("#reading", "50 unknowns")
	p.settle()
	answer := p.text("#cards")
	p.click("#share")
	p.waitVisible("#share-link")
	p.open(p.value("#share-link"))
	p.waitVisible("#example")
	p.settle()
	if got := p.text("#cards"); got != answer || p.value("#example-seed") != "2" {
		t.Errorf("by its link the answer is %q, want %q", got, answer)
	}
}

func TestLessonsRespondAndOpenInTheWorkspace(t *testing.T) {
	p := openWorkspace(t, "#learn=equation")
	p.click("#lesson-figure-plot")
	p.waitFor(query("#lesson-x1") + `.value !== "35"`)
	for i, c := range []struct{ id, slider, keys, words string }{
		{"equation", "x2", kb.Home, ", and we want"},
		{"m-tensors", "c", kb.End, "no vector is a witness"},
		{"rising", "c", kb.End, "grows without bound"},
		{"falling", "x1", kb.End, "not valid"},
		{"speed", "m", kb.End, "At order 40"},
		{"newton", "y", kb.End, "16, 5.33333333,"},
	} {
		if i > 0 {
			p.click("#lesson-next")
			p.waitFor(`document.activeElement.id === "lesson-title" && scrollY === 0`)
		}
		p.waitFor(`location.hash === "#learn=` + c.id + `"`)
		p.waitVisible("#lesson-" + c.id + " #lesson-words")
		p.settle()
		p.review("lesson-" + c.id)
		before := p.text("#lesson-words")
		p.slide("#lesson-"+c.slider, c.keys)
		p.until("other words than "+before, func() bool { return p.text("#lesson-words") != before })
		p.waitText("#lesson-words", c.words)
		p.wantFocus("lesson-" + c.slider)
		p.media("screen", "dark")
		p.screenshot("lesson-" + c.id + "-moved")
	}
	p.printout("lesson")

	p.click("#lesson-open")
	p.waitSolution("max", 2, 1)
	if got := p.value("#method"); got != "newton" {
		t.Errorf("the method is %q", got)
	}
	eval[chromedp.Void](p, "history.back()")
	p.waitText("#lesson-title", "Why Newton")
	eval[chromedp.Void](p, "history.back()")
	p.waitText("#lesson-title", "How fast")
}

func TestTheTitleFollowsThePage(t *testing.T) {
	p := openWorkspace(t, "")
	opening := eval[string](p, "document.title")
	p.click("#nav-learn")
	p.waitFor(`document.title === "What is a tensor equation? · mtensor"`)
	p.click("#nav-solve")
	p.waitFor("document.title === " + quote(opening))
}
