package formulas

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/text/formula"
)

// savedName is the file in which a formula goes to the command.
const savedName = "formula.txt"

type tab struct {
	*shell.App
	// draft is the last formula seen. It is offered while the problem is given in another way.
	draft    formula.Spec
	showHelp bool
}

// Feature adds the tab, and formulas as a source.
func Feature() shell.Feature {
	return shell.Feature{Sources: []job.Source{{Kind: Kind, Load: load}}, Mount: func(a *shell.App) {
		t := &tab{App: a, draft: patterns()[0].spec}
		a.Add(shell.EditorTabs, shell.Part{ID: Tab, Title: "Formula", View: t.view})
	}}
}

// use makes a formula the problem. Undo brings back one that was given in another way.
func (t *tab) use(spec formula.Spec) {
	if t.Doc.Source.Kind != Kind {
		t.replace(spec)
	}
	t.Doc.Source = Source(spec)
}

// replace is use for an unrelated problem, which the old start does not fit.
func (t *tab) replace(spec formula.Spec) {
	t.Checkpoint()
	t.Doc.Source, t.Doc.Iteration.Start = Source(spec), ""
}

func (t *tab) view() g.Node {
	var fault job.Error
	own := t.Doc.Source.Kind == Kind
	if own {
		t.draft = fields(t.Doc.Source.Text)
		if err := ask.Read(t.App).Err; err != nil && err.Unreadable {
			fault = *err
		}
	}
	spec := t.draft
	field := func(name formula.Field, text *string, placeholder string) g.Node {
		return t.field(name, *text, placeholder, fault, func(typed string) {
			*text = typed
			t.use(spec)
		})
	}
	solve := func() {
		t.use(spec)
		t.Focus(fieldID(formula.Diagonal))
	}
	return g.Group{
		h.Div(h.ID("formula"), h.Class("formula-fields"),
			field(formula.Order, &spec.Order, ""), field(formula.Dim, &spec.Dim, ""),
			field(formula.Diagonal, &spec.Diagonal, "0"), field(formula.Other, &spec.Other, "0"),
			field(formula.B, &spec.B, ""), field(formula.More, &spec.More, "A(i, i, i+1) = -1")),
		g.If(!own, h.Div(h.ID("formula-offer"), h.Class("row"),
			ui.Button("Solve this formula", solve, h.ID("use-formula")),
			h.P(h.Class("note hint"), g.Text("It replaces the present problem, as does any edit here.")))),
		g.If(fault.Field == tooLarge, t.wayOn(fault.Message)),
		ui.Fold("formula-help", "What a formula can say", &t.showHelp, t.help),
	}
}

func (t *tab) field(name formula.Field, text, placeholder string, fault job.Error, set func(string)) g.Node {
	id := fieldID(name)
	more := g.Group{g.If(placeholder != "", h.Placeholder(placeholder)),
		ui.Invalid(fault.Field == id, editor.MessageID)}
	control := ui.Input(id, text, set, more)
	if name == formula.More {
		control = ui.TextArea(id, text, set, more, ui.Rows(text+"\n", 2, 8))
	}
	return h.Div(h.ID(id+"-field"), h.Label(h.For(id), g.Text(label(name))), control,
		g.Iff(fault.Field == id, func() g.Node {
			// A screen reader has the same words from the editor's message.
			return h.Div(h.ID("formula-message"), h.Class("message"),
				h.P(h.Aria("hidden", "true"), g.Text(fault.Message)),
				t.Quote("formula-fault", id, text, fault.Line, fault.Column, nil))
		}))
}

// wayOn hands a formula that the device cannot hold to the command.
func (t *tab) wayOn(reason string) g.Node {
	return h.Div(h.ID(tooLarge), h.Class("message"), h.P(h.Aria("hidden", "true"), g.Text(reason)),
		h.P(g.Text("To solve it outside the browser, save the formula and run")),
		h.Code(h.Class("command"), g.Text("mtensor solve "+savedName)),
		h.Div(ui.Button("Save "+savedName, func() {
			t.Host.Download(savedName, "text/plain", []byte(t.Doc.Source.Text+"\n"))
		}, h.ID("save-formula"))))
}
