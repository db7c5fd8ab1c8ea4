// Package sequences draws the two monotone sequences and their errors, and has the controls of the iteration.
package sequences

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/solver"
)

// Tab is the id of the result tab.
const Tab = "sequences"

type sequences struct {
	*shell.App
	main, errors figure.State
	showLimits   bool
	refused      *job.Error // what the Iteration card says is wrong with its fields
}

// Feature adds the first result tab and the Iteration card.
func Feature() shell.Feature {
	return shell.Feature{Mount: func(a *shell.App) {
		s := &sequences{App: a}
		a.Add(shell.ResultTabs, shell.Part{ID: Tab, Title: "Sequences", View: s.tab, Iterates: true})
		a.Add(shell.Iteration, shell.Part{View: s.options})
	}}
}

func (s *sequences) tab() g.Node {
	lead := s.Slot(shell.Lead) // first, so that it does not wait for the iteration
	return g.Group{lead, s.charts(), s.Slot(shell.Folds)}
}

func (s *sequences) charts() g.Node {
	return shell.Await(s.App, "run", ask.Iterate(s.App), func(r *ask.Run) g.Node {
		if len(r.Steps()) == 0 {
			return g.Group{None(r), h.Div(h.Class("panels"), s.Slot(shell.Panels))}
		}
		main := Main(s.App, r)
		if s.Filled(shell.Lead) {
			main.Chart.Height = PanelHeight(r)
			return g.Group{s.slowness(r),
				h.Div(h.Class("panels"), s.main.View(s.App, main), Errors(s.App, &s.errors, r), s.Slot(shell.Panels))}
		}
		main.Tools = g.Group{main.Tools, h.Div(h.Class("push-right"), s.Slot(shell.ChartTools))}
		return g.Group{s.slowness(r), s.main.View(s.App, main),
			h.Div(h.Class("panels"), Errors(s.App, &s.errors, r), s.Slot(shell.Panels))}
	})
}

// slowness explains a chart whose lines end far from their limits, and offers the method that gets there.
func (s *sequences) slowness(r *ask.Run) g.Node {
	const farError = 0.1
	at := slices.IndexFunc(sides(r), func(s side) bool {
		stoppedShort := s.Status == solver.NotConverged && s.Limit != nil && len(s.Errors) > 0
		return stoppedShort && s.Errors[len(s.Errors)-1] > farError
	})
	if at < 0 || r.Method == solver.Newton || r.Monotone {
		return nil
	}
	steps := sides(r)[at].Steps
	return h.Div(h.ID("slow"), h.Class("card row"),
		h.P(g.Textf("After %s, %s is still far from the solution. The answer above does not depend on it.",
			notation.Count(steps[len(steps)-1], "step", "steps"), ask.Method(string(r.Method)).Title)),
		ui.Button("Draw Newton’s method", func() {
			s.Doc.Iteration.Method = string(solver.Newton)
			s.Focus("sequences-plot")
		}, h.ID("draw-faster")))
}

// Main is the figure of the document's run, at its current step and with the choice of unknown.
func Main(a *shell.App, r *ask.Run) figure.Figure {
	f := mainFigure(r, a.Doc.View)
	f.Cursor, f.Tools = StepCursor(a, r.Steps()), r.Picker(&a.Doc.View)
	return f
}

// None says why a run has no steps.
func None(r *ask.Run) g.Node {
	return ui.NotApplicable("no-sequences", "There is no sequence to draw. "+whyNone(r))
}

func whyNone(r *ask.Run) string {
	for _, s := range []ask.Sequence{r.Max, r.Min} {
		if s.Status == solver.NotConverged {
			return r.Say(s.Why)
		}
	}
	if r.Method == solver.Newton {
		return "Newton’s method needs a solution to fall to, and a Z-tensor."
	}
	return "That takes an M-tensor, or a monotone system."
}

// StepCursor ties a figure whose stops are these steps to the document's current step.
func StepCursor(a *shell.App, steps []int) *figure.Cursor {
	cursor := &figure.Cursor{At: -1, Move: func(stop int) {
		a.Doc.View.Step, a.Doc.View.AtStep = 0, stop >= 0
		if stop >= 0 {
			a.Doc.View.Step = steps[stop]
		}
	}}
	if a.Doc.View.AtStep {
		at, _ := slices.BinarySearch(steps, a.Doc.View.Step)
		cursor.At = min(at, len(steps)-1)
	}
	return cursor
}

// side is a sequence with the names, the colour and the marker that it is drawn with.
type side struct {
	ask.Sequence
	// name is "min" or "max".
	name, title string
	look        look
}

func sides(r *ask.Run) (present []side) {
	for _, s := range []side{{r.Max, "max", "▼ Falling", falling}, {r.Min, "min", "▲ Rising", rising}} {
		if s.name == "min" && !r.Rises() {
			s.title = "▲ To the minimal"
		}
		if len(s.Steps) > 0 {
			present = append(present, s)
		}
	}
	return present
}

// remarks says what a reader would not expect of a run.
func remarks(r *ask.Run) (notes g.Group) {
	if !r.Rises() && len(r.Min.Steps) > 0 {
		notes = append(notes,
			ui.Note("Newton’s method reaches the minimal solution from above too, on the unknowns that are not zero."))
	}
	switch {
	case r.FallsToMin:
		notes = append(notes, ui.Note("The system is monotone, and both sequences are x ← φ(x), whatever the method. "+
			"They enclose no other solution."))
	case r.Monotone:
		notes = append(notes,
			ui.Note("The system is monotone, and the rising sequence is x ← φ(x), whatever the method."))
	}
	for _, s := range sides(r) {
		if s.Status == solver.NotConverged {
			notes = append(notes, ui.Note(s.title+": "+r.Say(s.Why)))
		}
	}
	return notes
}
