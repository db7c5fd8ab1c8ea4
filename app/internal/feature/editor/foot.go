package editor

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// foot is under every tab: what is wrong with the problem, and how it was read.
func (e *editor) foot() g.Node {
	r := ask.Read(e.App)
	return g.Group{
		ui.Message(MessageID, e.complaint(r)),
		g.If(e.isEmpty(), ui.Note("There is nothing to solve yet. Type one equation on each line: ^ gives a power, "+
			"and a space multiplies.")),
		h.Div(h.Class("heading"), h.P(h.ID("reading"), h.Class("note"), describe(r)), e.undoButtons()),
		g.Iff(r.Value != nil, func() g.Node { return e.echo(r) }),
	}
}

func describe(r job.State[ask.Reading]) g.Node {
	if r.Value == nil {
		return nil
	}
	verb := "Read"
	if r.Err != nil {
		verb = "Last read"
	}
	return g.Group{g.Textf("%s as order %d, ", verb, r.Value.Order),
		ui.Unbroken(g.Text(notation.Count(r.Value.Unknowns, "unknown", "unknowns") + ",")), g.Text(" "),
		ui.Unbroken(g.Text(notation.Count(r.Value.Entries, "entry", "entries")))}
}

func (e *editor) undoButtons() g.Node {
	return g.If(e.CanUndo() || e.CanRedo(), h.Span(h.Class("push-right undo"),
		ui.Button("Undo", e.Undo, h.ID("undo"), h.Class("quiet"), ui.Unavailable(!e.CanUndo())),
		ui.Button("Redo", e.Redo, h.ID("redo"), h.Class("quiet"), ui.Unavailable(!e.CanRedo()))))
}

// complaint is the reason that the source cannot be read, or a correction to offer.
func (e *editor) complaint(r job.State[ask.Reading]) g.Node {
	if err := e.fault(); err != nil {
		return e.located(err)
	}
	if r.Value == nil || r.Err != nil || r.Value.Suggestion == nil {
		return nil
	}
	s := r.Value.Suggestion
	return g.Group{h.P(ui.Text(notation.Sentence(s.Reason))), ui.Button("Rewrite the equations", func() {
		e.Checkpoint()
		e.Doc.Source, e.Doc.View.Editor = doc.Source{Kind: doc.Equations, Text: s.Equations}, ""
		e.Focus(EquationsID)
	}, h.ID("apply-suggestion"))}
}

// located shows a fault, and quotes its line with the place marked.
func (e *editor) located(err *job.Error) g.Node {
	if err.Line < 1 || e.Doc.Source.Kind != doc.Equations {
		return h.P(g.Text(notation.Sentence(err.Message)))
	}
	return g.Group{h.P(g.Textf("Line %d: %s", err.Line, err.Message)),
		e.Quote("show-fault", EquationsID, e.Doc.Source.Text, err.Line, err.Column, func() { e.Doc.View.Editor = "" })}
}

// positiveEntry returns the 0-based index of the entry that keeps the problem from being a Z-tensor, or nil.
func (e *editor) positiveEntry() []int {
	answer := ask.Solve(e.App)
	if answer.Stale || answer.Value == nil {
		return nil
	}
	var index []int
	for _, i := range answer.Value.Evidence.Entry {
		index = append(index, i-1)
	}
	return index
}

func (e *editor) echo(r job.State[ask.Reading]) g.Node {
	reading, positive := r.Value, e.positiveEntry()
	var rows g.Group
	for i, row := range reading.Rows {
		marked := -1
		if positive != nil && positive[0] == i {
			factors := slices.DeleteFunc(slices.Clone(positive[1:]), func(j int) bool { return j >= reading.Unknowns })
			marked = slices.IndexFunc(row.Terms, func(t notation.Term) bool { return slices.Equal(t.Factors, factors) })
		}
		rows = append(rows, h.Div(h.Class("equation"), row.MathML(reading.Names, marked)))
	}
	if more := reading.Unknowns - len(rows); more > 0 {
		rows = append(rows, ui.Note("and "+notation.Count(more, "more equation", "more equations")))
	}

	return g.Group{h.Div(h.ID("echo"), ui.Stale(r.Stale), rows), g.Map(reading.Notes, ui.Note)}
}
