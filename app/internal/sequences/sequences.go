// Package sequences draws the two monotone sequences and their errors, and has the controls of the iteration.
package sequences

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/doc"
	"example.com/mtensor/app/internal/figure"
	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/shell"
	"example.com/mtensor/app/internal/solve"
	"example.com/mtensor/app/internal/ui"
	"example.com/mtensor/solver"
)

// Tab is the id of the result tab.
const Tab = "sequences"

type sequences struct {
	*shell.App
	main, errors figure.State
	showLimits   bool
}

// Feature adds the first result tab and the Iteration card.
func Feature() shell.Feature {
	return shell.Feature{Mount: func(a *shell.App) {
		s := &sequences{App: a}
		a.Add(shell.ResultTabs, shell.Part{ID: Tab, Title: "Sequences", View: s.tab})
		a.Add(shell.SidePanels, shell.Part{View: s.options})
	}}
}

func (s *sequences) tab() g.Node {
	state := solve.Iterate(s.App)
	return shell.Await(s.App, "run", state, func(r *solve.Run) g.Node {
		if len(r.Steps()) == 0 {
			return ui.Card("no-sequences", "There is no sequence to draw", ui.Note(whyNone(r)))
		}
		main := Figure(r, s.Doc.View)
		main.Cursor = StepCursor(s.App, r.Steps())
		main.Tools = g.Group{s.unknownPicker(r), h.Div(h.Class("push-right"), s.Slot(shell.ChartTools))}
		errors := ErrorFigure(r)
		errors.Cursor = main.Cursor
		return g.Group{s.main.View(s.App, main), h.Div(h.Class("panels"),
			g.Iff(len(errors.Chart.Marks) > 0, func() g.Node { return s.errors.View(s.App, errors) }), s.Slot(shell.Panels))}
	})
}

func whyNone(r *solve.Run) string {
	for _, s := range []solve.Sequence{r.Max, r.Min} {
		if s.Status == solver.NotConverged {
			return notation.Sentence(s.Reason)
		}
	}
	return "The rising sequence needs a Z-tensor with b ≥ 0, and a method other than Newton’s. The falling one needs a nonsingular M-tensor."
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

// drawn returns the unknowns that a view asks for, as far as the run holds them.
func drawn(r *solve.Run, view doc.View) []int {
	end := min(r.First+solve.Block, r.Unknowns)
	switch i := view.Unknown - 1; {
	case view.Unknown == doc.AllUnknowns && r.Unknowns <= solve.Block:
		all := make([]int, r.Unknowns)
		for i := range all {
			all[i] = i
		}
		return all
	case r.First <= i && i < end:
		return []int{i}
	case r.First <= r.Featured && r.Featured < end:
		return []int{r.Featured}
	}
	return []int{r.First}
}

func (s *sequences) unknownPicker(r *solve.Run) g.Node {
	unknowns := drawn(r, s.Doc.View)
	current := unknowns[0] + 1
	switch {
	case r.Unknowns == 1:
		return nil
	case r.Unknowns > solve.Block:
		if asked := s.Doc.View.Unknown; 1 <= asked && asked <= r.Unknowns {
			current = asked
		}
		return ui.Labelled("unknown", "of unknown", ui.Whole("unknown", current, 1, r.Unknowns, func(i int) { s.Doc.View.Unknown = i }))
	case len(unknowns) > 1:
		current = doc.AllUnknowns
	}
	var choices []ui.Choice
	for i := range r.Unknowns {
		choices = append(choices, ui.Choice{ID: strconv.Itoa(i + 1), Title: r.Name(i)})
	}
	choices = append(choices, ui.Choice{ID: strconv.Itoa(doc.AllUnknowns), Title: "all"})
	return ui.Toggles("unknown", "Unknown to draw", strconv.Itoa(current), choices, func(id string) {
		s.Doc.View.Unknown, _ = strconv.Atoi(id) // the ids are numbers
	})
}

// side is a sequence with its place in the visual language.
type side struct {
	solve.Sequence
	// name is "min" or "max".
	name, title string
	look        look
}

func sides(r *solve.Run) (present []side) {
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
func remarks(r *solve.Run) (notes g.Group) {
	if !r.Rises() && len(r.Min.Steps) > 0 {
		notes = append(notes, ui.Note("Newton’s method reaches the minimal solution from above too, on the unknowns that are not zero."))
	}
	for _, s := range sides(r) {
		if s.Status == solver.NotConverged {
			notes = append(notes, ui.Note(s.title+": "+notation.Sentence(s.Reason)))
		}
	}
	return notes
}
