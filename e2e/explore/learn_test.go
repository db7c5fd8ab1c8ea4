package explore

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

func TestGalleryEntriesOpenWithTheirAnswers(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Click("#examples")
	p.Review("gallery")
	p.Press(kb.Escape)
	for _, c := range [][2]string{
		{"example-1", "8 nonnegative solutions"}, {"example-2", "2 nonnegative solutions"}, {"example-3", "2 nonnegative solutions"},
		{"gravity", "exactly one"}, {"poisson", "exactly one"}, {"hypergraph", "2 nonnegative solutions"},
		{"sine", "exactly one"}, {"dense", "exactly one"}, {"sparse", "nonnegative solutions"}, {"triangular", "exactly one"},
		{"not-z", "none is least or greatest"}, {"ring", "no nonnegative solution"}, {"negative-b", "no nonnegative solution"},
		{"remark-2", "none is greatest"}, {"undecided", "no nonnegative solution"}, {"out-of-range", "exactly one"},
	} {
		p.LoadExample(c[0])
		if got := p.Text("#headline"); !strings.Contains(got, c[1]) {
			t.Errorf("%s: %q, want %q", c[0], got, c[1])
		}
		p.Review("gallery-" + c[0])
	}
}

func TestGalleryParametersAreAdjustedBesideTheResult(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.LoadExample("negative-b")
	p.Slide("#example-b1-slider", strings.Repeat(kb.ArrowRight, 10))
	p.WaitSolution("max", 1.5, 1)
	p.WantFocus("example-b1-slider")

	p.LoadExample("hypergraph")
	p.TypeInto("#example-edges", "1 2 3\n3 4")
	p.WaitText("#editor-message", "Line 2: this edge has 2 vertices")
	p.Review("gallery-fault")
	p.Fill("#example-edges", "[(1, 2), (2, 3)]")
	p.Fill("#example-sources", "1 2 3")
	p.WaitSolution("max", 2, 2, 2)

	p.LoadExample("triangular")
	for _, n := range []string{"1", "2", "10", "1,000", "100,000"} {
		p.Fill("#example-n", n)
		p.WaitText("#reading", ", "+n+" unknown")
		p.Settle()
		p.WaitVisible(`#answer:not([data-stale]) [data-result="max"][data-status="solved"]`)
		p.Review("gallery-size-" + n)
	}
	p.Fill("#example-n", "50")
	p.Click("#example-seed-next")
	p.WaitText("#reading", "50 unknowns")
	p.Settle()
	answer := p.Text("#cards")
	p.Click("#share")
	p.WaitVisible("#share-link")
	p.Open(p.Value("#share-link"))
	p.WaitVisible("#example")
	p.Settle()
	if got := p.Text("#cards"); got != answer || p.Value("#example-seed") != "2" {
		t.Errorf("by its link the answer is %q, want %q", got, answer)
	}
}

func TestLessonsRespondAndOpenInTheWorkspace(t *testing.T) {
	p := browser.OpenWorkspace(t, "#learn=equation")
	p.Click("#lesson-figure-plot")
	p.WaitFor(browser.Query("#lesson-x1") + `.value !== "35"`)
	for i, c := range []struct{ id, slider, keys, words string }{
		{"equation", "x2", kb.Home, ", and we want"},
		{"m-tensors", "c", kb.End, "no vector is a witness"},
		{"rising", "c", kb.End, "grows without bound"},
		{"falling", "x1", kb.End, "not valid"},
		{"speed", "m", kb.End, "At order 40"},
		{"newton", "y", kb.End, "16, 5.33333333,"},
	} {
		if i > 0 {
			p.Click("#lesson-next")
			p.WaitFor(`document.activeElement.id === "lesson-title" && scrollY === 0`)
		}
		p.WaitFor(`location.hash === "#learn=` + c.id + `"`)
		p.WaitVisible("#lesson-" + c.id + " #lesson-words")
		p.Settle()
		p.Review("lesson-" + c.id)
		before := p.Text("#lesson-words")
		p.Slide("#lesson-"+c.slider, c.keys)
		p.Until("other words than "+before, func() bool { return p.Text("#lesson-words") != before })
		p.WaitText("#lesson-words", c.words)
		p.WantFocus("lesson-" + c.slider)
		p.Media("screen", "dark")
		p.Screenshot("lesson-" + c.id + "-moved")
	}
	p.Printout("lesson")

	p.Click("#lesson-open")
	p.WaitSolution("max", 2, 1)
	if got := p.Value("#method"); got != "newton" {
		t.Errorf("the method is %q", got)
	}
	browser.Eval[chromedp.Void](p, "history.back()")
	p.WaitText("#lesson-title", "Why Newton")
	browser.Eval[chromedp.Void](p, "history.back()")
	p.WaitText("#lesson-title", "How fast")
}

func TestTheTitleFollowsThePage(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	opening := browser.Eval[string](p, "document.title")
	p.Click("#nav-learn")
	p.WaitFor(`document.title === "What is a tensor equation? · mtensor"`)
	p.Click("#nav-solve")
	p.WaitFor("document.title === " + browser.Quote(opening))
}
