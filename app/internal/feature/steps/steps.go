// Package steps plays the iteration a step at a time, and works out the current step with its numbers.
package steps

import (
	"fmt"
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

const (
	tabID       = "steps"
	rowsPerPage = 12
)

type tab struct {
	player
	main, errors figure.State
	showTable    bool
	pager        ui.Pager
}

// Feature adds the tab Steps, and the player of the main chart.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{workJob}, Mount: func(a *shell.App) {
		t := &tab{player: player{App: a}}
		a.Add(shell.ResultTabs, shell.Part{ID: tabID, Title: "Steps", View: t.view, Iterates: true})
		outsideTab := func() bool { return a.Doc.View.Tab != tabID } // which has a player of its own
		a.Add(shell.ChartTools, shell.Part{When: outsideTab, View: func() g.Node {
			r := ask.Iterate(a).Value
			if r == nil || len(r.Steps()) < 2 {
				return nil
			}
			return t.buttons(r, t.at(r.Steps()))
		}})
	}}
}

func (t *tab) view() g.Node {
	return shell.Await(t.App, "steps", ask.Iterate(t.App), func(r *ask.Run) g.Node {
		steps := r.Steps()
		if len(steps) == 0 {
			return sequences.None(r)
		}
		state := workJob.Ask(t.Jobs, t.Doc.Source,
			request{t.Doc.Iteration, ask.Toward(t.Doc), steps[max(t.at(steps), 0)]})
		return g.Group{
			t.scrubber(r),
			t.Slot(shell.Lead),
			shell.Await(t.App, "worked", state, func(w *worked) g.Node { return t.step(w, r) }),
			t.charts(r),
			g.Iff(state.Value != nil && state.Value.Step != nil, func() g.Node { return state.Value.matrices() }),
		}
	})
}

// charts draws the sequences beside the plane or the cobweb diagram, or else beside their errors.
func (t *tab) charts(r *ask.Run) g.Node {
	main := sequences.Main(t.App, r)
	main.Chart.Height = sequences.PanelHeight(r)
	if r.Unknowns <= 2 {
		return h.Div(h.Class("panels"), t.main.View(t.App, main), t.Slot(shell.Panels))
	}
	return h.Div(h.Class("panels"), t.main.View(t.App, main), sequences.Errors(t.App, &t.errors, r))
}

func (w *worked) isNewton() bool { return w.Step.Method == solver.Newton }

func (t *tab) step(w *worked, r *ask.Run) g.Node {
	if w.Dim > solver.MaxExplained {
		return ui.Hint(fmt.Sprintf("A step is worked out with its numbers for up to %d unknowns.", solver.MaxExplained))
	}
	heading := h.Div(h.Class("heading"), h.H2(g.Textf("From step %d to step %d", w.K, w.K+1)),
		g.If(len(r.Min.Steps) > 0 && r.HasStart(), ask.SidePicker(&t.Doc, w.Toward, r.Rises())))
	if w.Step == nil {
		return h.Section(h.ID("worked-step"), h.Class("card stack"), heading, ui.Note(w.Failure))
	}
	table := func() g.Node {
		return h.Div(h.ID("step-vectors"), h.Class("stack"),
			w.table(t.pager.Range(w.Dim, rowsPerPage)), t.pager.View("step-pager", "unknowns", w.Dim, rowsPerPage))
	}
	return h.Section(h.ID("worked-step"), h.Class("card stack"), heading,
		h.P(w.rule()),
		g.Iff(w.Terms == nil, table),
		g.Iff(w.Terms != nil, w.writtenOut),
		g.Map(w.remarks(), ui.Hint),
		g.If(w.Terms != nil, ui.Fold("step-table", "The same as vectors", &t.showTable, table)))
}

// rule states the step in general.
func (w *worked) rule() g.Node {
	formula := g.Group{
		g.Text("P"), w.powers("x" + w.mark()), g.Text(" = Q"), w.powers("x"),
		g.If(w.Order > 2, g.Text(" + 𝒩x"+w.Power())), g.Text(" + b"),
	}
	if w.isNewton() {
		formula = g.Group{g.Text("J"), w.powers("x" + w.mark()), g.Text(" = b")}
	}
	x := notation.Start(w.Step.X[:min(w.Dim, mostRows)], w.Dim, digits)
	return g.Group{
		g.Text(ask.Method(string(w.Step.Method)).Title + " takes "), h.Span(h.Class("serif"), g.Text("x = "+x)),
		g.Text(" to the x" + w.mark() + " with "), h.Span(h.Class("serif unbroken"), formula), g.Text("."),
	}
}

func (w *worked) writtenOut() g.Node {
	equals := func(text string) g.Node { return g.Group{g.Text(" "), h.Span(g.Text("= " + text))} }
	var rows g.Group
	for i := range w.Dim {
		chain, outcome := w.row(i)
		rows = append(rows, h.Li(
			h.Span(h.Class("chain"), h.Span(g.Text(chain[0])), g.Map(chain[1:], equals)),
			h.Span(h.Class("outcome "+ask.ToneClass(w.Toward)), g.Text(outcome))))
	}
	return h.Ol(h.ID("step-rows"), h.Class("serif"), rows)
}

// remarks says what a reader would not expect of a step.
func (w *worked) remarks() (notes []string) {
	switch negative := slices.IndexFunc(w.Step.NextY, func(v float64) bool { return v < 0 }); {
	case negative >= 0 && w.Status == solver.NoSolution:
		notes = append(notes, w.nextPower(negative)+" would be negative. "+
			"The iterates stay above every nonnegative solution, so there is none.")
	case w.Last:
		notes = append(notes,
			fmt.Sprintf("This sequence stopped at step %d; this is the step that would come next.", w.K))
	case w.K < w.Asked:
		notes = append(notes,
			fmt.Sprintf("Step %d of this sequence was not kept; this is the last before it that was.", w.Asked))
	}
	if w.Method == solver.Newton && !w.isNewton() {
		notes = append(notes, "Newton’s step is not known to be safe here, so Jacobi’s is taken.")
	}
	if w.Hidden() {
		notes = append(notes, w.HiddenNote())
	}
	return notes
}

func (w *worked) matrices() g.Node {
	s, none := w.Step, notation.Cell{}
	title := "The splitting M = P − Q"
	matrices := g.Group{notation.Matrix("M", s.M, none), notation.Matrix("P", s.P, none),
		notation.Matrix("Q", s.Q, none)}
	about := "M holds the coefficients of the pure powers, and 𝒩 the mixed terms with their signs changed. " +
		"P is factored once, for all steps."
	switch {
	case w.isNewton():
		title, matrices = "The Jacobian at this step", g.Group{notation.Matrix("J", s.P, none)}
		about = "J is the derivative of 𝒜x" + w.Power() +
			" by the powers of the unknowns, and changes at each step. " +
			"An unknown that must be zero has a row of the identity."
	case w.Order == 2:
		about = "M is the matrix of the equation. P is factored once, for all steps."
	}
	return ui.Card("step-matrices", title, ui.Scroller(title, h.Div(h.Class("matrices"), matrices)), ui.Hint(about))
}
