package explore

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

func TestAPowerNetworkIsLoadedUntilItCollapses(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Click("#examples")
	p.Review("application-menu")
	p.Press(kb.Escape)
	p.LoadExample("power")
	p.WaitText("#collapse", "The voltage collapses between")
	p.Review("application-power")
	p.Slide("#example-load-slider", kb.End)
	p.WaitText("#headline", "no nonnegative solution")
	p.Review("application-collapse")

	p.Upload("#example-lines-file", p.TempFile("lines.csv", []byte("From;To;R;Load (kW)\r\nWerk;M\xfchle;0,5;0,384\r\n")))
	p.WaitText("#collapse", "between 3 and 3.00001 times")
	p.Fill("#example-load", "3")
	p.WaitSolution("max", 48, 24)
}

func TestApplicationsPassTheirCriticalPoints(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.LoadExample("branching")
	p.WaitSolution("min", 1.0/3)
	p.Review("application-branching")
	p.Slide("#example-mean-slider", strings.Repeat(kb.ArrowLeft, 10))
	p.WaitSolution("min", 1)
	p.Review("application-critical")

	for _, id := range []string{"pagerank", "porous"} {
		p.LoadExample(id)
		p.WaitText("#headline", "2 nonnegative solutions")
		p.Review("application-" + id)
	}
}

func TestTheLastLessonsLeadToTheirExercises(t *testing.T) {
	for _, c := range []struct{ id, slider, exercise string }{
		{"origins", "p", "The operating point"},
		{"beyond", "c", "The chance of dying out"},
	} {
		p := browser.OpenWorkspace(t, "#learn="+c.id)
		p.WaitVisible("#lesson-words")
		p.Review("application-lesson-" + c.id)
		p.Slide("#lesson-"+c.slider, kb.End)
		p.WaitText("#lesson-words", "no solution")
		p.Click("#lesson-exercise")
		p.WaitText("#page-exercises", c.exercise)
		p.Review("application-exercise-" + c.id)
	}
}
