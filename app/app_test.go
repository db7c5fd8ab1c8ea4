package app

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/internal/host"
)

const example1 = "eq=x1^3-2x1^2x2=0;x2^3=1"

func open(t testing.TB, fragment string) *pagetest.Page {
	return pagetest.Open(t, fragment, features()...)
}

func TestIndexIsSolvedAndObeysThePolicy(t *testing.T) {
	index, err := Index()
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"2 nonnegative solutions", "(0, 0.790569415042", "(1, 1, 1)", `data-chart="sequences"`, "<math"} {
		if !strings.Contains(string(index), want) {
			t.Errorf("the index lacks %q", want)
		}
	}
	if found := regexp.MustCompile(`<style| style=| on[a-z]+=|data-kept|data-busy|data-stale|="/`).Find(index); found != nil {
		t.Errorf("the index has %q", found)
	}
}

func TestEveryTabHasUniqueIDsAndFiniteNumbers(t *testing.T) {
	for _, fragment := range []string{
		"", example1, "eq=x=1", "eq=x1^2=0;x2^2=0", "eq=x^2=x+y;y^2=4", "eq=x^2+x y=1;y^2=1", "eq=x-y=1;y-x=1",
		"eq=x^2-3x y=-1;y^2=1", "eq=x=1e308;y=5e-324", "eq=1e-300x=1e300", "eq=a=1;b=2;c=3;d=4;f=5;g=6;h=7;k=8;m=9", "eq=x^", "eq=",
	} {
		p := open(t, fragment)
		for _, list := range []string{"editor", "tab"} {
			for _, tab := range regexp.MustCompile(`id="(`+list+`-[a-z-]+)" role="tab"`).FindAllStringSubmatch(p.App.Markup(), -1) {
				p.Click(tab[1])
				checkMarkup(t, fragment+" "+tab[1], p.App.Markup())
			}
		}
	}
}

func checkMarkup(t *testing.T, name, markup string) {
	t.Helper()
	if found := regexp.MustCompile(`.{0,40}(NaN|Inf\b|%!|fault in mtensor).{0,80}`).FindString(markup); found != "" {
		t.Errorf("%s: the page has %q", name, found)
	}
	ids := regexp.MustCompile(` id="[^"]*"`).FindAllString(markup, -1)
	slices.Sort(ids)
	for i := 1; i < len(ids); i++ {
		if ids[i] == ids[i-1] {
			t.Errorf("%s: two elements have%s", name, ids[i])
		}
	}
}

func TestAnswersInWords(t *testing.T) {
	for _, c := range []struct{ fragment, id, want string }{
		{example1, "cards", "(0, 1) Certified exact."},
		{example1, "why", "x = (3, 1) gives 𝒜x³ = (9, 1) > 0"},
		{"eq=x^2=x+y;y^2=4", "cards", "(2, 2)"},
		{"eq=u1^2-u1 v=0;v^2=2", "cards", "u₁ is exactly zero"},
		{"eq=x1^2+2x1x2=1;x2^2=1", "why", "a(1,1,2) = 2 is positive"},
		{"eq=x-y=1;y-x=1", "headline", "no nonnegative solution"},
		{"eq=x^2=2", "cards", "(1.4142135623"},
		{"eq=x^2-3x y=-1;y^2=1", "cards", "Minimal by monotonicity (0.38196601125010"},
		{"eq=x^2=1;y^2=1?", "editor-message", "Line 1"},
		{"eq=%3Cscript%3E", "equations", "<script>"},
		{"nonsense", "refused", "names no problem"},
	} {
		open(t, c.fragment).Shows(c.id, c.want)
	}
}

func TestAPositiveEntryIsMarkedInEveryView(t *testing.T) {
	p := open(t, "eq=x1^2+2x1x2=1;x2^2=1")
	if !strings.Contains(p.Markup("echo"), `<math class="marked"><mo form="infix">+</mo><mn>2</mn>`) {
		t.Errorf("the echo is %s", p.Markup("echo"))
	}
	for tab, cell := range map[string]string{"editor-entries": "entry-2-value", "editor-slices": "a-1-1-2"} {
		if p.Click(tab); p.Attr(cell, "class") != "marked" {
			t.Errorf("#%s is not marked", cell)
		}
	}
}

func TestASuggestionIsApplied(t *testing.T) {
	p := open(t, "eq=y^2=1;x^2=2x y")
	p.Click("apply-suggestion")
	p.Shows("cards", "(2, 1)")
}

func TestTheFaultIsSelected(t *testing.T) {
	p := open(t, "")
	p.Type("equations", "α = 1\nβ ? 2")
	p.Click("show-fault")
	if p.Focused != "equations" || p.Selection != [2]int{8, 9} {
		t.Errorf("the selection is %v in #%s", p.Selection, p.Focused)
	}
}

func TestABadOptionIsNamedAndGivesWay(t *testing.T) {
	for _, c := range []struct{ field, text, want string }{
		{"start", "1, 1", "not valid"}, {"start", "3", "2, not 1"}, {"start", "3, q", "entry 2"},
		{"tolerance", "2", "between 0 and 1"}, {"step-limit", "0.5", "whole number"},
	} {
		p := open(t, example1)
		p.Click("limits")
		p.Type(c.field, c.text)
		p.Shows("iteration-message", c.want)
		p.Shows("sequences-plot", "falls to 2")
		if p.Attr(c.field, "aria-invalid") != "true" {
			t.Errorf("#%s is not marked for %q", c.field, c.text)
		}
	}
}

func TestAStepLimitLeavesTheCardsAlone(t *testing.T) {
	p := open(t, example1)
	p.Click("limits")
	p.Type("step-limit", "3")
	p.Shows("sequences", "upper bound")
	p.Shows("cards", "(2, 1)")
}

func TestNewtonDrawsNoBand(t *testing.T) {
	p := open(t, "")
	for method, want := range map[string]bool{"gauss-seidel": true, "newton": false} {
		p.Choose("method", method)
		if got := strings.Contains(p.Markup("sequences"), `data-series="band"`); got != want {
			t.Errorf("%s: band drawn = %v", method, got)
		}
	}
}

func TestOwnMatrix(t *testing.T) {
	p := open(t, "eq=2x-y=1;2y-x=1")
	for matrix, want := range map[string]string{"4 0\n0 4": "rate 0.75", "4 0": "P cannot be read", "1 0\n0 1": "P is not allowed"} {
		p.App.Doc.Iteration = doc.Iteration{Method: "custom", P: matrix}
		p.Resize("errors-plot", 600)
		p.Shows("run", want)
	}
}

func TestThePapersExamples(t *testing.T) {
	p := open(t, "")
	load := func(id, field, size string) {
		p.Click("examples")
		p.Click("gallery-" + id)
		if field != "" {
			p.Type(field, size)
		}
	}
	load("example-2", "", "")
	p.Shows("errors", "rate 0.667")
	load("example-3", "example-m", "11")
	p.Shows("errors", "rate 0.9")
	load("remark-2", "", "")
	p.Shows("cards", "(0, 0, 1)", "x₁ has no upper bound")
	load("example-1", "example-k", "100")
	p.Shows("headline", "at least 1.26×10³⁰")
	load("example-1", "example-k", "30")
	p.Shows("headline", "has 1,073,741,824 nonnegative")

	p.Type("unknown", "59")
	p.Shows("sequences-plot", "x₅₉", "falls to 2")
	p.Click("all-entries")
	p.Type("entries-pager-page", "4")
	p.Shows("entries-rows", "x₅₉ 0 2 exact exact")
	p.Click("tab-solutions")
	p.Type("solution-pager-page", "67108864")
	p.Click("unknown-pager-next")
	p.Shows("solution-list", "No. x₉", "1073741824 2 1 2 1 2 1 2 1")

	p.Click("undo")
	p.Shows("headline", "at least")
	p.Click("redo")
	p.Shows("headline", "1,073,741,824")
}

func TestAReloadLosesNothing(t *testing.T) {
	p := open(t, example1)
	p.Click("editor-entries")
	p.Type("entry-2-value", "-1/")
	p.Choose("method", "newton")
	before := p.App.Doc
	p.Reload()
	if !p.App.Doc.Equal(before) || p.Attr("entry-2-value", "value") != "-1/" {
		t.Errorf("the document was %+v and is %+v", before, p.App.Doc)
	}
}

func TestWithoutStorageTheAddressKeepsTheEquations(t *testing.T) {
	p := open(t, example1)
	p.SessionStorage = nil
	p.Type("equations", "x^2 = x + 6")
	p.Advance(time.Second)
	p.Reload()
	p.Shows("cards", "(3)")
}

func TestTabsMoveByArrowKeys(t *testing.T) {
	p := open(t, "")
	p.Press("editor-tabs", "ArrowRight")
	if p.Focused != "editor-entries" || !p.Has("entry-1-index") {
		t.Errorf("the focus is on #%s", p.Focused)
	}
}

func TestAnEarlierAnswerIsNotShownForALink(t *testing.T) {
	p := open(t, "")
	p.SetFragment(example1, true)
	p.App.Navigated()
	if p.Has("cards") {
		t.Errorf("before the link is solved, the cards say %q", p.Text("cards"))
	}
}

func BenchmarkKeystroke(b *testing.B) {
	p := open(b, "")
	p.App.Resized(map[string]float64{"sequences-plot": 760, "errors-plot": 760})
	for i := 0; b.Loop(); i++ {
		p.App.Doc.Source.Text = doc.Default().Source.Text + strings.Repeat(" ", i%2+1)
		p.App.Handle([]host.Event{})
		p.Settle()
	}
}

func TestEarlyTypingOverARestoredProblemCanBeUndone(t *testing.T) {
	p := open(t, example1)
	p.Send("equations", "input", host.Event{Value: "x^2 = 9", Early: true})
	p.Shows("answer", "(3)")
	p.Click("undo")
	p.Shows("answer", "(2, 1)")
}

func TestASlowIterationOffersNewton(t *testing.T) {
	p := open(t, "eq=x-0.999999y=1;y-x=1")
	p.Shows("slow", "After 2,000 steps, Jacobi is still far")
	p.Click("draw-faster")
	if p.Has("slow") || p.App.Doc.Iteration.Method != "newton" {
		t.Errorf("the method is %q", p.App.Doc.Iteration.Method)
	}
	if open(t, example1).Has("slow") {
		t.Error("a sequence that converges is called slow")
	}
}
