package steps

import (
	"fmt"
	"strings"
	"testing"
	"time"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/internal/host"
)

const example1 = "x1^3 - 2x1^2 x2 = 0; x2^3 = 1"

func open(t *testing.T, equations string, it doc.Iteration) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), sequences.Feature(), Feature())
	p.App.Doc.Source, p.App.Doc.Iteration = doc.Source{Kind: doc.Equations, Text: equations}, it
	p.Click("tab-steps")
	return p
}

func TestAStepIsWorkedOut(t *testing.T) {
	const coupled = "4x^2 - y^2 - x y = 2; 4y^2 - 2x^2 = 1"
	for _, c := range []struct {
		equations string
		it        doc.Iteration
		want      []string
	}{
		{example1, doc.Iteration{}, []string{"(x₁′)³ = 2x₁²x₂ = 2·3²·1 = 18 x₁′ = 2.6207", "(x₂′)³ = 1 x₂′ = 1", "M = 1 0 0 1"}},
		{coupled, doc.Iteration{Start: "2 2"}, []string{"4(x′)² = y² + xy + 2 = 2² + 2·2 + 2 = 10 x′ = 1.5811", "4(y′)² = 2x² + 1 = 2·2² + 1 = 9 y′ = 1.5", "Q = 0 1 2 0"}},
		{coupled, doc.Iteration{Start: "2 2", Method: "gauss-seidel"}, []string{"−2(x′)² + 4(y′)² = 1 y′ = 1.2247", "P = 4 0 −2 4"}},
		{coupled, doc.Iteration{Start: "2 2", Method: "custom", P: "5 0\n0 4"}, []string{"5(x′)² = x² + y² + xy + 2", "= 14", "Q = 1 1 2 0"}},
		{coupled, doc.Iteration{Start: "2 2", Method: "newton"}, []string{"3.5(x′)² − 1.5(y′)² = 2", "J = 3.5 −1.5 −2 4"}},
		{"t^2 - t = 2", doc.Iteration{Start: "3"}, []string{"a hidden unknown t′,", "(t⁺)² = tt′ + 2 = 3·1 + 2 = 5"}},
		{"x^2 - y^2 = -3; y^2 = 1", doc.Iteration{Start: "2 1"}, []string{"(x′)² = −2", "would be negative"}},
		{"x^2 - 2y^2 = 1; y^2 - 2x^2 = 0", doc.Iteration{}, []string{"(x′)² = 2y² + 1 = 2·0² + 1 = 1"}},
		{"x^2 + x y = 1; y^2 = 1", doc.Iteration{}, []string{"There is no sequence"}},
	} {
		open(t, c.equations, c.it).Shows("steps", c.want...)
	}
}

func TestScrubbingAndTheOtherSequence(t *testing.T) {
	p := open(t, example1, doc.Iteration{})
	p.Type("step-slider", "4")
	p.Shows("steps", "k = 4 of", "From step 4 to step 5", "x = (2.1668, 1)", "k = 4: 0 ≤ x₁ ≤ 2.16678")
	p.Click("side-min")
	p.Shows("worked-step", "From step 1 to step 2", "stopped at step 1")
	p.Click("step-table")
	p.Shows("step-vectors", "x₂ 1 1 0 0 1 1 1 1")
}

func TestLargerProblems(t *testing.T) {
	for n, want := range map[int]string{20: "unknowns 1–12 of 20", 51: "for up to 50 unknowns"} {
		var equations strings.Builder
		for i := 1; i <= n; i++ {
			fmt.Fprintf(&equations, "2x%d - x%d = 1\n", i, i%n+1)
		}
		open(t, equations.String(), doc.Iteration{}).Shows("steps", want)
	}
}

func TestPlaying(t *testing.T) {
	start := func() *pagetest.Page {
		p := open(t, example1, doc.Iteration{MaxIter: "20"})
		p.Click("step-play")
		return p
	}
	p := start()
	for _, want := range []string{"k = 0 of", "k = 1 of", "k = 2 of"} {
		p.Shows("scrubber", want, "Pause")
		p.Advance(firstPause)
	}
	p.Advance(time.Minute)
	p.Shows("scrubber", "k = 20 of 20", "Play")
	p.Click("step-play")
	p.Shows("scrubber", "k = 0 of")

	for name, interrupt := range map[string]func(*pagetest.Page){
		"pausing":        func(p *pagetest.Page) { p.Click("step-play") },
		"scrubbing":      func(p *pagetest.Page) { p.Type("step-slider", "7") },
		"a chart's keys": func(p *pagetest.Page) { p.App.Doc.View.Step = 7 },
		"editing":        func(p *pagetest.Page) { p.App.Doc.Source.Text += " " },
		"another layout": func(p *pagetest.Page) { p.App.Layout = func() g.Node { return nil }; p.App.Draw() },
	} {
		p := start()
		interrupt(p)
		before := p.App.Doc.View.Step
		if p.Advance(time.Minute); p.App.Doc.View.Step > before+1 {
			t.Errorf("after %s it plays on, from step %d to %d", name, before, p.App.Doc.View.Step)
		}
	}
}

func TestReducedMotionPlaysSlowly(t *testing.T) {
	p := open(t, example1, doc.Iteration{})
	p.Media = map[string]bool{"(prefers-reduced-motion: reduce)": true}
	p.Click("step-play")
	p.Advance(15 * time.Second)
	p.Shows("scrubber", "k = 10 of")
}

func TestThePlayerSpeaksOnlyAtRest(t *testing.T) {
	p := open(t, example1, doc.Iteration{Start: "3, 1"})
	p.Resize("sequences-plot", 400)
	p.Click("step-forward")
	p.Shows("step-spoken", "k = 1: 0 ≤ x₁ ≤ 2.62075")
	p.Click("step-play")
	p.Advance(firstPause)
	if spoken := p.Text("step-spoken"); spoken != "" || strings.Contains(p.Markup("steps"), "aria-live") {
		t.Errorf("while it plays, the player says %q, or a chart is live", spoken)
	}
	p.Click("step-play")
	p.Shows("step-spoken", "k = 2:")

	p.Send("sequences-plot", "focusin", host.Event{})
	p.Press("sequences-plot", "ArrowRight")
	if p.Attr("sequences-readout", "aria-live") != "polite" || p.Text("step-spoken") != "" {
		t.Error("a chart with the focus should speak in place of the player")
	}
}
