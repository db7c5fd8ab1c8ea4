package examples

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/view/prose"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/numeric/round"
	"example.com/mtensor/internal/text/number"
)

// form is the tab in which an example is adjusted.
type form struct {
	*shell.App
	// spec and err are the reading of parsed, kept since an edge list may be long.
	parsed doc.Source
	spec   gallery.Spec
	err    error
}

// applies reports whether the document's problem is from the gallery, and brings spec up to date.
func (f *form) applies() bool {
	if source := f.Doc.Source; source.Kind == kind && source != f.parsed {
		f.parsed = source
		f.spec, f.err = gallery.Parse(source.Text)
	}
	return f.Doc.Source.Kind == kind && f.err == nil
}

// set changes a parameter. The example's own start follows it; a start that the user chose stays.
func (f *form) set(name, text string) {
	changed := f.spec.With(name, text)
	if f.Doc.Iteration.Start == start(f.spec) {
		f.Doc.Iteration.Start = start(changed)
	}
	f.Doc.Source.Text = changed.String()
}

// dropStart takes the example's own start away with the example, since it may not suit what is typed in its place.
func (f *form) dropStart() {
	if f.applies() && f.Doc.Iteration.Start == start(f.spec) {
		f.Doc.Iteration.Start = ""
	}
}

func fieldID(parameter string) string { return "example-" + parameter }

func (f *form) view() g.Node {
	var faulty string
	if err := ask.Read(f.App).Err; err != nil {
		faulty = err.Field
	}
	return h.Div(h.ID("example"), h.Class("stack"),
		h.H2(g.Text(f.spec.Title)), prose.Text(f.spec.About),
		g.If(len(f.spec.Parameters) > 0, h.Div(h.Class("parameters"),
			g.Map(f.spec.Parameters, func(p gallery.Parameter) g.Node { return f.field(p, faulty) }))))
}

func (f *form) field(p gallery.Parameter, faulty string) g.Node {
	id, text := fieldID(p.Name), f.spec.Value(p.Name)
	set := func(text string) { f.set(p.Name, text) }
	label, invalid := h.Label(h.For(id), g.Text(p.Label)), ui.Invalid(faulty == id, editor.MessageID)
	var helper g.Node
	switch p.Kind {
	case gallery.Lines:
		return h.Div(h.Class("whole-width"), label, ui.TextArea(id, text, set, ui.Rows(text+"\n", 4, 10), invalid),
			g.If(f.isPower(), ui.FileButton(id+"-file", "Open a table…", false, f.openTable)))
	case gallery.Line:
		return g.Group{label, ui.Input(id, text, set, h.Class("long"), h.Placeholder(p.IfEmpty), invalid)}
	case gallery.Seed:
		helper = ui.Button("Next seed", func() {
			seed, _ := p.Number(text) // a seed that cannot be read counts as 0
			set(strconv.Itoa((int(seed) + 1) % int(p.Most+1)))
		}, h.ID(id+"-next"))
	case gallery.Whole, gallery.Real:
		values := stops(p)
		value, err := p.Number(text)
		if err != nil {
			value, _ = p.Number(p.Default) // a default is in range
		}
		helper = ui.Slider(id+"-slider", round.Nearest(values, value), len(values)-1, text,
			func(stop int) { set(number.Format(values[stop])) }, h.Aria("label", p.Label))
	}
	return g.Group{label, helper,
		ui.Input(id, text, set, invalid, g.If(p.Kind != gallery.Real, g.Attr("inputmode", "numeric")))}
}
