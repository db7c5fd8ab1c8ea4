package sensitivity

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/internal/host"
)

const example1 = "x1^3 - 2x1^2 x2 = 0; x2^3 = 1"

func open(t *testing.T, equations string) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), Feature())
	p.App.Doc.Source = doc.Source{Kind: doc.Equations, Text: equations}
	p.Click("tab-sensitivity")
	return p
}

func current(p *pagetest.Page) *path {
	p.App.Markup() // asks the question
	return sweepJob.Peek(p.App.Jobs).Value
}

// slideTo does not wait for the worker.
func slideTo(p *pagetest.Page, value float64) {
	p.Fire("vary-slider", "input", host.Event{Value: strconv.Itoa(current(p).nearest(value))})
}

// With a(1,2) = −c, both entries are known: x = (2 + 2c)/(4 − c), up to the boundary c = 4.
func TestTheSweepAgreesWithAClosedForm(t *testing.T) {
	p := open(t, "2x - y = 1; 2y - x = 2")
	sweep := current(p)
	if sweep.Boundary == nil || *sweep.Boundary != -4 || len(sweep.Points) < 40 || sweep.Points[0].Value >= -4 {
		t.Fatalf("the boundary is %v, with the points %v", sweep.Boundary, sweep.Points)
	}
	for _, q := range sweep.Points {
		c := -q.Value
		if want := (2 + 2*c) / (4 - c); c >= 4 && q.Min.X != nil || c < 4 && (math.Abs(q.Min.X[0]/want-1) > 1e-12 || math.Abs(q.Max.X[0]/want-1) > 1e-12) {
			t.Errorf("at %v the solutions are %v and %v, want %v", q.Value, q.Min.X, q.Max.X, want)
		}
	}
	slideTo(p, -3)
	if p.App.Jobs.Busy() {
		t.Error("the slider waits for the worker")
	}
	p.Shows("sweep-readout", "a(1,2) = −3: minimal x = 8, maximal x = 8")
	slideTo(p, -4.2)
	p.Shows("sweep-readout", "no nonnegative solution")
}

func TestAdoptingAValue(t *testing.T) {
	for _, c := range []struct {
		equations, entry string
		value            float64
		want             string
	}{
		{example1, "", -0.3, "x1^3 - 0.3 x1^2 x2 = 0\nx2^3 = 1"},
		{example1, "b2", 1.5, "x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1.5"},
		{example1, "a(2,2,1,1)", -0.1, "x1^3 - 2 x1^2 x2 = 0\nx2^3 - 0.1 x1^2 x2 = 1"},
		{"u^2 - u = 2", "", -2.5, "u^2 - 2.5 u = 2"},
		{"x^2 + x y = 1; y^2 = 1", "", -1, "x^2 - x y = 1\ny^2 = 1"},
	} {
		p := open(t, c.equations)
		p.Choose("vary-entry", otherEntry)
		p.Type(fieldEntry, c.entry)
		slideTo(p, c.value)
		if p.Click("vary-adopt"); p.App.Doc.Source.Text != c.want {
			t.Errorf("%s with %s = %v is %q, want %q", c.equations, c.entry, c.value, p.App.Doc.Source.Text, c.want)
		}
		if p.App.Undo(); p.App.Doc.Source.Text != c.equations {
			t.Errorf("Undo gives %q", p.App.Doc.Source.Text)
		}
	}
}

func TestFieldsThatCannotBeUsed(t *testing.T) {
	p := open(t, example1)
	p.Choose("vary-entry", otherEntry)
	for text, want := range map[string]string{"b3": "run from 1 to 2", "a(1,2)": "one of A has 4", "<b>": "names no entry", "a(0,1,1,1)": "run from 1 to 2"} {
		p.Type(fieldEntry, text)
		p.Shows(messageID, want)
	}
	p.Type(fieldEntry, "B[2]")
	p.Click("vary-range")
	p.Type(fieldFrom, "9")
	p.Shows(messageID, "must be greater")
	p.Type(fieldTo, "27")
	p.Type("vary-slider", "1000")
	p.Shows("sweep-readout", "b₂ = 27: minimal x₂ = 3")
	for _, ends := range [][2]string{{"-1e308", "1e308"}, {"0", "5e-324"}, {"1", "1.0000000000000002"}, {"1e305", "1e306"}, {"x", ""}} {
		p.Type(fieldFrom, ends[0])
		p.Type(fieldTo, ends[1])
		if markup := p.App.Markup(); strings.Contains(markup, "NaN") || p.Text("sensitivity-error") != "" {
			t.Errorf("the range %v gives %s", ends, p.Text("sensitivity"))
		}
	}
}

func TestTheMinimalSolutionIsNotJoinedAcrossItsJump(t *testing.T) {
	p := open(t, example1)
	p.Choose("vary-entry", "b1")
	line := extremes()[1].line(current(p).Points, 0)
	for k, q := range line {
		if q.X == 0 && (q.Y != 0 || !math.IsNaN(line[k+1].Y) || line[k+2].Y <= 2) {
			t.Errorf("from b₁ = 0 on, the line is %v", line[k:k+3])
		}
	}
	p.Shows("sweep-readout", "b₁ = 0: minimal x₁ = 0, maximal x₁ = 2")
}

// u² − u = ε has the root (1 + √(1 + 4ε))/2, which falls to 1, while the minimal solution is 0.
func TestTheEpsilonPathLeavesTheHiddenUnknownAlone(t *testing.T) {
	p := open(t, "u^2 - u = 0")
	points := epsilonJob.Ask(p.App.Jobs, p.App.Doc.Source, 0).Value.Points
	for _, q := range points {
		if want := (1 + math.Sqrt(1+4*q.Value)) / 2; math.Abs(q.Max.X[0]-want) > 1e-14 {
			t.Errorf("at ε = %v the solution is %v, want %v", q.Value, q.Max.X, want)
		}
	}
	if len(points) != 38 || points[0].Min.X[0] != 0 {
		t.Errorf("the points are %v", points)
	}
	open(t, "x - 2y = 1; y - x = 0").Shows("perturbation", "no path")
}

func TestBothChartsDrawOneUnknown(t *testing.T) {
	p := open(t, example1)
	p.Choose("vary-entry", "b2")
	for _, id := range []string{"sweep-plot", "epsilon-plot"} {
		p.Shows(id, "x₂", "▲▼ both")
	}
}

func TestNoChartIsDrawnEmpty(t *testing.T) {
	for equations, want := range map[string]string{
		"x^2 + y^2 = 5; x y = -2":   "No value in this range",
		"x = 1e200; y - 1e200x = 0": "only one value",
	} {
		p := open(t, equations)
		if p.Shows("vary", want); p.Has("sweep") {
			t.Errorf("%s: the chart is drawn", equations)
		}
	}
}
