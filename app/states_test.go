package app

import (
	"strings"
	"testing"

	"example.com/mtensor/internal/host"
)

func TestAnEmptyEditorInvitesAndDoesNotScold(t *testing.T) {
	p := open(t, "")
	p.Type("equations", " \n")
	if p.Shows("editor", "nothing to solve yet"); p.Text("editor-message") != "" || p.Attr("equations", "aria-invalid") != "" {
		t.Errorf("the editor is %s", p.Markup("editor"))
	}
	open(t, "eq=x^").Shows("results", "No answer yet", "appear here once")
}

func TestAnAnswerIsSpokenOnce(t *testing.T) {
	p := open(t, example1)
	before := p.Text("spoken")
	p.Fire("equations", "input", host.Event{Value: "x^2 = 9"})
	if !p.Has("out-of-date") || p.Text("spoken") != before {
		t.Errorf("while it solves, it says %q", p.Text("spoken"))
	}
	p.Settle()
	p.Shows("spoken", "exactly one nonnegative solution. Minimal: (3). Maximal: (3)")
}

func TestStoppedWorkIsReportedOnce(t *testing.T) {
	p := open(t, example1)
	p.Fire("equations", "input", host.Event{Value: "x^2 = 9; y^2 = 4"})
	p.App.Jobs.Stop()
	p.Settle()
	if n := strings.Count(p.Text("app"), "Stopped"); n != 1 {
		t.Errorf("it says so %d times", n)
	}
	p.Click("answer-error-retry")
	p.Shows("sequences", "rises to 3")
}

func TestAnExampleTakesItsStartAway(t *testing.T) {
	for typed, want := range map[string]string{"3, 1": "", "4, 1": "4, 1"} {
		p := open(t, "")
		p.Click("examples")
		p.Click("gallery-example-2")
		p.Type("start", typed)
		p.Click("editor-equations")
		if p.Type("equations", "x = 1"); p.App.Doc.Iteration.Start != want {
			t.Errorf("the start %s became %q", typed, p.App.Doc.Iteration.Start)
		}
		if p.Click("undo"); p.App.Doc.Iteration.Start != typed {
			t.Errorf("Undo gives the start %q", p.App.Doc.Iteration.Start)
		}
	}
}

func TestTheErrorChartNeedsALimitAndShowsAnArrival(t *testing.T) {
	if open(t, "eq=x=1e200;y-1e200x=0").Has("errors") {
		t.Error("errors are drawn for a solution beyond double precision")
	}
	open(t, "eq=x^2=4").Shows("errors", "arrives at step 1", "An error of 0 is drawn at")
}

func TestEachStepOfTheArgumentIsMadeOnce(t *testing.T) {
	for fragment, want := range map[string]string{
		"eq=x^6-2x y^5=1;2y^6-x^5 y=1": `data-holds="false">Exact algebra shows`,
		"eq=x^2+y^2=5;x y=2":           "It is the coefficient of y² in equation 1.",
	} {
		if why := open(t, fragment).Markup("why"); !strings.Contains(why, want) || strings.Count(why, "No off-diagonal") > 1 {
			t.Errorf("%s: %s", fragment, why)
		}
	}
}

func TestAllSolutionsSaysWhyItListsNone(t *testing.T) {
	for fragment, want := range map[string]string{"eq=x-y=1;y-x=1": "x and y positive", "eq=1e-300u=1e300": "u is about 10⁶⁰⁰"} {
		p := open(t, fragment)
		p.Click("tab-solutions")
		p.Shows("solution-list", want)
	}
}

func TestScrollingOverAChartChoosesNoStep(t *testing.T) {
	p := open(t, "")
	p.Resize("sequences-plot", 320)
	p.Send("sequences-plot", "pointerdown", host.Event{X: 100, Pressed: true})
	pressed := p.App.Doc.View.AtStep
	if p.Send("sequences-plot", "pointercancel", host.Event{}); !pressed || p.App.Doc.View.AtStep {
		t.Errorf("a step is chosen: %v when pressed, %v after", pressed, p.App.Doc.View.AtStep)
	}
}

func TestTheOpeningProblemLeadsToTheLessons(t *testing.T) {
	p := open(t, "")
	if !strings.Contains(p.Markup("invitation"), `href="#learn=equation"`) {
		t.Errorf("the invitation is %s", p.Markup("invitation"))
	}
	if p.Type("equations", "x = 1"); p.Has("invitation") || !p.Has("signpost") {
		t.Error("after typing, only the signpost should stay")
	}
}
