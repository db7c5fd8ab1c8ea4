// Package plane draws a problem in two unknowns: the curve of each equation, the regions above and below them, the
// solutions, and the paths of the two sequences from a start that can be moved. For one unknown it draws the cobweb
// diagram of the iteration.
package plane

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
)

type panel struct {
	*shell.App
	figure figure.State
	drag   drag
	// verdict says whether the typed start is valid. While the next is being checked, it still speaks of the last.
	verdict string
}

// Feature adds the plane, or the cobweb diagram, under the main chart.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{MapJob, graphJob}, Mount: func(a *shell.App) {
		has := func(unknowns int) func() bool {
			return func() bool {
				reading := ask.Read(a).Value
				return reading != nil && reading.Unknowns == unknowns
			}
		}
		a.Add(shell.Panels, shell.Part{View: (&panel{App: a}).view, When: has(2)})
		a.Add(shell.Panels, shell.Part{View: (&cobwebPanel{App: a}).view, When: has(1)})
	}}
}

func (p *panel) view() g.Node {
	typed, _ := typedStart(p.Doc.Iteration.Start)
	request := Request{Reach: typed}
	if p.drag.active {
		request = p.drag.request
	}
	state := ask.Iterate(p.App)
	run := state.Value
	if !state.Stale {
		p.verdict = verdict(run, p.Doc.Iteration.Start)
	}
	return shell.Await(p.App, "plane-panel", MapJob.Ask(p.Jobs, p.Doc.Source, request), func(m *Map) g.Node {
		step := currentStep(p.App)
		f := figure.Figure{
			ID: "plane", Title: fmt.Sprintf("The plane (%s, %s)", m.Name(0), m.Name(1)),
			Chart: m.Chart(run, step), Table: m.Table(run), Status: m.status(run, step),
			Caption: g.Map(m.cornerNotes(), ui.Note),
		}
		if fits(run) && run.HasStart() {
			p.addStart(&f, m, run, request)
		}
		return p.figure.View(p.App, f)
	})
}

// currentStep returns the step that the charts follow, or −1.
func currentStep(a *shell.App) int {
	if !a.Doc.View.AtStep {
		return -1
	}
	return a.Doc.View.Step
}

// status says what the picture leaves out, or else where the sequences are.
func (m *Map) status(r *ask.Run, step int) string {
	switch {
	case step >= 0 && fits(r) && len(r.Steps()) > 0:
		text := fmt.Sprintf("k = %d:", step)
		for k, s := range []ask.Sequence{r.Min, r.Max} {
			if at := s.At(step); at >= 0 {
				text += []string{" ▲ ", " ▼ "}[k] + write(point(s.X[at]), 4)
			}
		}
		return text
	case !m.Complete:
		return "Any point on both curves is a solution, marked or not."
	case len(m.Solutions) == 0:
		return "The curves have no common point with x ≥ 0."
	}
	return ""
}

func refusesStart(r *ask.Run) bool { return r.Refused != nil && r.Refused.Field == ask.FieldStart }

// verdict judges the start that a run was given.
func verdict(r *ask.Run, start string) string {
	at, own := typedStart(start)
	switch {
	case !own:
		return ""
	case refusesStart(r):
		return fmt.Sprintf("%s is not a valid start. It needs x > 0, 𝒜x%[2]s > 0 and 𝒜x%[2]s ≥ b.", write(at, digits),
			r.Power())
	}
	return write(at, digits) + " is a valid start."
}

// addStart puts the start of the falling sequence in the figure, with the means to move it.
func (p *panel) addStart(f *figure.Figure, m *Map, r *ask.Run, request Request) {
	at, own := typedStart(p.Doc.Iteration.Start)
	ring := chart.Dots{Tone: chart.Falling, Shape: chart.Ring, Radius: 7, Series: "start"}
	switch {
	case !own:
		at, ring.Label = point(r.Max.X[0]), "drag the start"
	case refusesStart(r):
		ring.Tone, ring.Label, f.Status = chart.Ink, "not a valid start", p.verdict
	case f.Status == "" || p.drag.active:
		f.Status = p.verdict
	}
	ring.Points = []chart.Point{at}
	f.Chart.Marks = append(slices.Clip(f.Chart.Marks), ring)
	f.Interact = func(plot chart.Plot) g.Node { return p.handle(plot, at, m.Window, request) }
	f.Tools = g.If(own, ui.Button("Reset the start", func() {
		p.Doc.Iteration.Start = ""
		p.Focus("plane-plot")
	}, h.ID("plane-reset"), h.Class("quiet push-right")))
}
