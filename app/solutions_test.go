package app

import (
	"strings"
	"testing"
)

func TestAllSolutionsOfASystemOutsideTheTheory(t *testing.T) {
	for _, c := range []struct {
		equations string
		shows     []string
		// The diagram's lines, and its marks on the least and the greatest solution.
		lines, least, greatest int
	}{
		{"x^2+y^2=5;xy=2", []string{"2 nonnegative solutions", "1 1 2 2 2 1", "certified"}, 0, 0, 0},
		{"9x^2-9x=-2;y^2=2", []string{"1 1/3 1.41421 2 2/3 1.41421"}, 1, 1, 1},
		{"x^2-3x=-2;y^2-3y=-2", []string{"4 nonnegative solutions"}, 4, 1, 1},
	} {
		p := open(t, "eq="+strings.ReplaceAll(c.equations, "+", "%2B"))
		p.Click("tab-solutions")
		p.Shows("solution-list", c.shows...)
		diagram, _, _ := strings.Cut(p.Markup("order-diagram"), "if-narrow") // it is drawn for two widths
		count := func(text string) int { return strings.Count(diagram, text) }
		got := [3]int{count(`data-series="cover"`), count("▲"), count("▼")}
		if want := [3]int{c.lines, c.least, c.greatest}; got != want {
			t.Errorf("%s: the diagram has the lines and marks %v, want %v", c.equations, got, want)
		}
	}
	p := open(t, "eq=x%2By=1;2x%2B2y=2")
	p.Click("tab-solutions")
	p.Shows("solution-list", "Infinitely many nonnegative solutions")
	p.Shows("headline", "infinitely many")
}

func TestAListedEntryMayBeTooSmallForADouble(t *testing.T) {
	p := open(t, "eq=x=1e-200;y=2.5e-200x")
	p.Click("tab-solutions")
	p.Shows("solution-list", "2.5×10⁻⁴⁰⁰")
}

func TestASweepFollowsAMonotoneSystem(t *testing.T) {
	p := open(t, "eq=x=1/3%2Bx^2/2")
	p.Click("tab-sensitivity")
	p.Choose("vary-entry", "b1")
	if text := p.Text("vary"); strings.Contains(text, "or stay") || !strings.Contains(text, "1/3 in your problem") {
		t.Errorf("the card says %s", text)
	}
	// The least root is 1 − √(1/3).
	if readout := p.Attr("vary-slider", "aria-valuetext"); !strings.Contains(readout, "0.42265") {
		t.Errorf("the slider says %s", readout)
	}
}
