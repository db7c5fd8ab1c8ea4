package app

import (
	"strings"
	"testing"
)

func TestWhatIsTypedIsSolvedAsWritten(t *testing.T) {
	for equations, want := range map[string][]string{
		"3x-y=1;3y-3x=-1":                 {"(1/3, 0) Certified exact. It is about (0.333333, 0)."},
		"x-0.99999999999999999y=1;y=x":    {"(10¹⁷, 10¹⁷) Certified exact."},
		"pi x-3.1415926535x=1":            {"(1.1136696004299"},
		"x^2-2x=-1.00000000000001":        {"Maximal by Guo’s theorem None"},
		"x=1e-300;1e300y-x=0":             {"(10⁻³⁰⁰, 10⁻⁶⁰⁰)"},
		"x^2=2e-300;1e300y^2-1e-300x^2=0": {"1.41421356237310×10⁻⁴⁵⁰"},
	} {
		p := open(t, "eq="+equations)
		p.Shows("cards", want...)
		if p.Has("proved-for") {
			t.Errorf("%s is said to be proved for its doubles", equations)
		}
	}
}

func TestFurtherRightSidesAreTakenAsWritten(t *testing.T) {
	p := open(t, "eq=x=10;y-0.3x=0")
	p.Click("tab-sides")
	p.Type("more-b", "1, -0.3\n1, -0.30000000000000001")
	p.Shows("batch-table", "2 (1, −0.3) (1, 0) (1, 0)", "3 (1, −0.3) none none")
}

func TestAProofForDoublesSaysSo(t *testing.T) {
	p := open(t, "")
	p.Click("editor-formula")
	p.Type("formula-b", "2 + sin(i)")
	p.Shows("proved-for", "double precision")
}

func TestDigitsAreAskedForAndKept(t *testing.T) {
	const root = "(1.414213562373095048801688724209698078570)"
	p := open(t, "eq=x^2=2")
	p.Type("digits", "40")
	p.Shows("cards", root, "Certified to 40 digits")
	p.Click("share")
	_, fragment, _ := strings.Cut(p.Text("share-link"), "#")
	open(t, fragment).Shows("cards", root)

	p.Click("share-dialog-close")
	p.Type("digits", "1001")
	p.Shows("digits-message", "from 1 to 1,000")
	p.Shows("cards", "Certified to 15 digits")
}

func TestEachAnswerNamesItsArgument(t *testing.T) {
	p := open(t, "eq=x=0.25+0.75x^2")
	p.Shows("cards", "Minimal by monotonicity (1/3)", "Maximal by the full list of solutions (1)")
	p.Shows("why", "a(1,1,2) = 1 is positive", "Guo’s theorems do not apply", "The system is monotone", "exact algebra")
	if p.Has("apply-suggestion") {
		t.Error("a rewriting is offered that would lose the minimal solution")
	}
}

func TestTheBandSaysWhatItEncloses(t *testing.T) {
	for equations, want := range map[string]string{
		"x^2-x y=0;3y^2-x y=1": "Every nonnegative solution lies",
		"x^2-3x+2=0":           "Every nonnegative solution lies",
		"x=0.25+0.75x^2":       "The minimal solution lies",
	} {
		chart := open(t, "eq="+equations).Markup("sequences")
		if !strings.Contains(chart, want) || !strings.Contains(chart, `data-series="band"`) {
			t.Errorf("%s: the chart lacks %q or its band", equations, want)
		}
	}
	// At a critical point no sequence falls to the solution, and the rising one does not arrive.
	p := open(t, "eq=x=0.5+0.5x^2")
	p.Shows("sequences", "rises to 1", "The step limit")
	if strings.Contains(p.Markup("sequences"), `data-series="band"`) {
		t.Error("one sequence has a band")
	}
}

func TestThePlaneShowsWhyNoSolutionIsLeast(t *testing.T) {
	p := open(t, "eq=x^2+y^2=5;x y=2")
	p.Shows("headline", "2 nonnegative solutions, and none is least or greatest")
	p.Shows("plane", "(1, 2) has the least x, and (2, 1) the least y", "(1, 1) is no solution", "(2, 2) is no solution")
	open(t, "eq=x^2+y^2=2.000001;x y=1").Shows("plane", "(0.9995, 1.001) has the least x")
}

func TestOneUnknownHasItsCobweb(t *testing.T) {
	for equations, want := range map[string][]string{
		"x=0.25+0.75x^2": {"φ solves x = 0.75x² + 0.25", "A step goes", "The minimal solution 0.333333",
			"The maximal solution 1"},
		"x^2-3x+2=0":          {"φ solves 3x = x² + 2", "ψ solves x² = 3x − 2"},
		"x=1+x^2":             {"A step goes", "no solution with x ≥ 0"},
		"x-0.000001x^2=1":     {"too far out"},
		"x^4-6x^3+11x^2-6x=0": {"The graph of the equation", "Another solution 2", "The maximal solution 3"},
		"x^200-x^100=1e300":   {"The cobweb diagram"},
		"1e-300x=1e300":       {"not marked"},
	} {
		p := open(t, "eq="+equations)
		p.Click("cobweb-table")
		p.Shows("cobweb", want...)
	}
}

func TestEveryTabAnswersOutsideTheTheory(t *testing.T) {
	for _, equations := range []string{"x^2+y^2=5;x y=2", "x=0.2+0.8y^2;y=0.3+0.7x y", "x^2-3x+2=0", "x+y=1;2x+2y=2"} {
		p := open(t, "eq="+equations)
		for _, tab := range []string{"sequences", "steps", "compare", "analysis", "solutions", "sensitivity", "sides"} {
			p.Click("tab-" + tab)
			if text := p.Text("tab-panel-" + tab); len(text) < 30 || strings.Contains(text, "fault in mtensor") {
				t.Errorf("%s: the tab %s has %q", equations, tab, text)
			}
		}
	}
}
