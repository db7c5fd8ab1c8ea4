// Package compare runs every splitting and Newton's method from one start, and has the editor for one's own P.
package compare

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/solver"
)

const tabID = "compare"

type tab struct {
	*shell.App
	figure figure.State
	// focusEditor is set until the editor of P has been drawn, after a request to go to it.
	focusEditor bool
}

// Feature adds the tab Compare methods, and a way to it from the Iteration card while one's own P is drawn.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{raceJob}, Mount: func(a *shell.App) {
		t := &tab{App: a}
		a.Add(shell.ResultTabs, shell.Part{ID: tabID, Title: "Compare methods", View: t.view, Iterates: true})
		a.Add(shell.Options, shell.Part{
			When: func() bool { return t.drawsOwn() && a.Doc.View.Tab != tabID },
			View: func() g.Node { return h.Div(ui.Button("Edit P", t.openEditor, h.ID("edit-p"))) },
		})
	}}
}

func (t *tab) openEditor() { t.Doc.View.Tab, t.focusEditor = tabID, true }

func (t *tab) drawsOwn() bool { return t.Doc.Iteration.Method == string(solver.Custom) }

func (t *tab) view() g.Node {
	it := t.Doc.Iteration
	it.Method = ""
	return shell.Await(t.App, "compare", raceJob.Ask(t.Jobs, t.Doc.Source, it), func(r *race) g.Node {
		if len(r.Runs) == 0 {
			return ui.NotApplicable("no-comparison", "There is nothing to compare: the methods need a Z-tensor.")
		}
		return g.Group{ask.Refusal("compare-refusal", r.Refused), t.results(r), t.editor(r)}
	})
}

func (t *tab) results(r *race) g.Node {
	sides := slices.DeleteFunc(slices.Clone(r.Solved), func(s solver.Stage) bool { return !r.measures(s) })
	if len(sides) == 0 {
		return ui.NotApplicable("no-comparison", "The methods have no known limit to reach. "+r.Unsolved)
	}
	side := sides[0]
	if len(sides) == 2 {
		side = ask.Toward(t.Doc)
	}
	curves := r.curves(side)
	f, steps := errorFigure(curves, side)
	f.Cursor = sequences.StepCursor(t.App, steps)
	f.Tools = g.If(len(sides) == 2, ask.SidePicker(&t.Doc, side, false))
	f.Caption = g.Map(remarks(curves), ui.Note)
	return g.Group{t.figure.View(t.App, f), ui.Card("scores", "Steps, rate and work", t.scores(r, side),
		ui.Hint("The rate is the factor by which a step shrinks the error in the end. "+
			"Work counts multiply-adds, roughly. "+
			"A splitting with a smaller Q is at least as near at every step. "+
			"The chosen method is drawn in the other tabs."))}
}

func remarks(curves []curve) (notes []string) {
	for _, c := range curves {
		if len(c.methods) > 1 {
			notes = append(notes, c.names()+" take the same steps here.")
		}
	}
	return notes
}

func (t *tab) scores(r *race, side solver.Stage) g.Node {
	cell := func(text string) g.Node { return h.Td(g.Text(text)) }
	chosen := ask.Method(t.Doc.Iteration.Method).ID
	return ui.Scroller("Steps, rate and work of each method", h.Table(h.Class("data"),
		ui.TableHead([]string{"Method", "Steps", "Rate", "Observed", "Work"}),
		h.TBody(g.Map(r.Runs, func(run solver.Run) g.Node {
			id := string(run.Method)
			choice := h.Input(h.ID("draw-"+id), h.Type("radio"), h.Name("drawn-method"),
				g.If(id == chosen, h.Checked()),
				ui.On("change", func(*ui.Event) { t.Doc.Iteration.Method = id }))
			return h.Tr(h.ID("score-"+id), h.Th(h.Scope("row"), h.Label(choice, g.Text(title(run.Method)))),
				g.Map(score(toward(run, side)), cell))
		}))))
}

// score writes the steps, the predicted and the observed rate, and the work of a sequence.
func score(e solver.Extreme) []string {
	const none = "–"
	if len(e.TraceSteps) == 0 {
		return []string{none, none, none, none}
	}
	steps, work := notation.Whole(e.Iterations), notation.Whole(e.Work)
	if e.Work >= 1e6 { // it is an estimate, and its column is narrow
		work = notation.Below(float64(e.Work), 2)
	}
	if e.Status != solver.Solved {
		steps, work = "> "+steps, "> "+work
	}
	return []string{steps, notation.KnownRate(e.Rate), notation.KnownRate(e.ObservedRate), work}
}
