package shell_test

import (
	"strings"
	"testing"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/ui"
)

func TestOnlyTheChosenPageOrTabIsDrawn(t *testing.T) {
	applies := true
	part := func(id string, when func() bool) shell.Part {
		return shell.Part{ID: id, Title: id, When: when, View: func() g.Node { return h.P(h.ID(id + "-content")) }}
	}
	p := pagetest.Open(t, "", shell.Feature{Mount: func(a *shell.App) {
		a.Add(shell.ResultTabs, part("first", nil))
		a.Add(shell.ResultTabs, part("second", func() bool { return applies }))
		a.Add(shell.Pages, part("other", nil))
	}})
	wantOnly := func(want string) {
		t.Helper()
		for _, id := range []string{"first", "second", "other"} {
			if p.Has(id+"-content") != (id == want) {
				t.Errorf("with %s chosen, %s is drawn = %v", want, id, id != want)
			}
		}
	}
	wantOnly("first")
	p.Click("tab-second")
	wantOnly("second")
	applies = false
	wantOnly("first")
	p.Click("nav-other")
	wantOnly("other")
}

func TestDialogsAndNotices(t *testing.T) {
	p := pagetest.Open(t, "", shell.Feature{Mount: func(a *shell.App) {
		show := func() {
			a.ShowDialog("box", "Title", func() g.Node { return ui.Note("Content") }, func() { a.Notify("Closed.") })
		}
		a.Add(shell.Actions, shell.Part{View: func() g.Node { return ui.Button("Show", show, h.ID("show")) }})
	}})
	p.Click("show")
	p.Shows("box", "Title", "Content")
	p.Click("box-close")
	p.Shows("notice", "Closed.")
	p.Advance(time.Minute)
	if p.Has("box") || strings.Contains(p.HTML, "Closed.") {
		t.Errorf("the page is still %s", p.HTML)
	}
}

func TestKeptContentIsDrawnOncePerVersion(t *testing.T) {
	version, drawn := "1", 0
	p := pagetest.Open(t, "", shell.Feature{Mount: func(a *shell.App) {
		a.Add(shell.Root, shell.Part{View: func() g.Node { return ui.Keep("costly", version, func() g.Node { drawn++; return nil }) }})
	}})
	p.App.Draw()
	version = "2"
	p.App.Draw()
	p.App.Draw()
	if drawn != 2 {
		t.Errorf("drawn %d times", drawn)
	}
}

func TestAViewThatPanicsLeavesTheRest(t *testing.T) {
	p := pagetest.Open(t, "")
	p.App.Add(shell.Summary, shell.Part{View: func() g.Node { panic("broken") }})
	p.App.Add(shell.Summary, shell.Part{View: func() g.Node { return ui.Note("Sound") }})
	p.Shows("results", "could not be drawn (broken)", "Sound")
}

func TestANoticeStaysOnItsPage(t *testing.T) {
	p := pagetest.Open(t, "", shell.Feature{Mount: func(a *shell.App) {
		leave := func() {
			a.Warn("Welcome.")
			a.Doc.View.Page = "other"
		}
		a.Add(shell.Actions, shell.Part{View: func() g.Node { return ui.Button("Leave", leave, h.ID("leave")) }})
		a.Add(shell.Pages, shell.Part{ID: "other", View: func() g.Node { return nil }})
	}})
	p.Click("leave")
	p.Click("nav-other")
	p.Shows("notice", "Welcome.")
	p.Click("nav-solve")
	if text := p.Text("notice"); text != "" {
		t.Errorf("the notice %q has followed", text)
	}
}

func TestAMenuMovesByArrowKeys(t *testing.T) {
	p := pagetest.Open(t, "", shell.Feature{Mount: func(a *shell.App) {
		items := func() g.Node {
			return g.Map([]string{"a", "b", "c"}, func(id string) g.Node { return a.MenuItem(id, id, "", func() {}) })
		}
		a.Add(shell.Actions, shell.Part{View: func() g.Node { return a.Menu("letters", "Letters", items) }})
	}})
	for _, move := range [][2]string{
		{"ArrowDown", "a"}, {"ArrowDown", "b"}, {"End", "c"}, {"ArrowDown", "a"}, {"ArrowUp", "c"}, {"Home", "a"},
	} {
		if p.Press("letters-menu", move[0]); p.Focused != move[1] {
			t.Errorf("%s goes to %q, not %q", move[0], p.Focused, move[1])
		}
	}
	p.Press("app", "Escape")
	if p.Press("letters-menu", "ArrowUp"); p.Focused != "c" {
		t.Errorf("↑ opens the menu at %q", p.Focused)
	}
}

func TestInOneColumnTheIterationCardIsInTheTabsThatItChanges(t *testing.T) {
	p := pagetest.Open(t, "", shell.Feature{Mount: func(a *shell.App) {
		empty := func() g.Node { return nil }
		a.Add(shell.ResultTabs, shell.Part{ID: "chart", View: empty, Iterates: true})
		a.Add(shell.ResultTabs, shell.Part{ID: "list", View: empty})
		a.Add(shell.Iteration, shell.Part{View: func() g.Node { return h.P(h.ID("card"), g.Text("Method")) }})
	}})
	p.App.Resized(map[string]float64{"side": 400, "results": 800})
	p.Shows("side", "Method")
	p.App.Resized(map[string]float64{"side": 336, "results": 336})
	p.Shows("results", "Method")
	p.Markup("card") // there is only one
	p.Click("tab-list")
	p.Shows("side", "Method")
}
