package files

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

func (m *importer) rightSide() g.Node {
	d := m.draft
	v := d.review
	refused := v.Refusal != nil && v.Refusal.OfB
	status := "The file holds no b. Type a list, one number for every row, or a formula in i such as 1/i; " +
		"or choose or drop a file."
	switch {
	case v.B != "":
		status = "b = " + v.B
	case d.replacesB():
		status = ""
	}
	return h.FieldSet(h.ID("import-side"), h.Class("stack"), h.Legend(g.Text("Right side b")),
		g.Iff(d.BFile.given(), m.sideFile), g.Iff(!d.BFile.given(), func() g.Node { return m.sideField(refused) }),
		h.Div(h.ID("import-b-guesses"), h.Class("guesses"),
			m.guesses("import-b-", v.BGuesses, func(r *reference) *file { return &r.BFile }),
			m.sideChoice()),
		ui.Message("import-b-message", g.Iff(refused, func() g.Node { return v.Refusal.view(true) })),
		g.If(status != "", h.P(h.ID("import-b-read"), h.Class("note"), h.Role("status"), g.Text(status))))
}

func (m *importer) sideField(refused bool) g.Node {
	set := func(text string) { m.revise(func(r *reference) { r.B, r.Side = text, 0 }) }
	placeholder := "such as 0, 1, 2"
	if m.draft.review.OwnB {
		placeholder = "as in the file"
	}
	if m.draft.review.Format == edgesFormat {
		placeholder = "1 at the sources"
	}
	return g.Group{
		ui.Input(bID, m.draft.B, set, h.Aria("label", "Right side b"), h.Placeholder(placeholder),
			ui.Invalid(refused, "import-b-message")),
		h.Div(h.Class("row"),
			ui.Button("All ones", func() { set("1") }, h.ID("import-b-ones")),
			ui.Button("First unit vector", func() { set("1 if i == 1 else 0") }, h.ID("import-b-first")),
			ui.FileButton("import-b-file", "From a file", false, m.chooseB)),
	}
}

func (m *importer) sideFile() g.Node {
	remove := func() {
		m.revise(func(r *reference) { r.BFile, r.Side = file{}, 0 })
		m.Focus(bID)
	}
	swap := func() { m.revise((*reference).swap) }
	return h.Div(h.ID("import-b-source"), h.Class("row"), h.Span(g.Text("From "+m.draft.BFile.String())),
		ui.FileButton("import-b-file", "Another file", false, m.chooseB),
		g.If(!m.draft.review.ready(), ui.Button("Swap the files", swap, h.ID("import-swap"), h.Class("quiet"))),
		ui.Button("Type it instead", remove, h.ID("import-b-remove"), h.Class("quiet")))
}

func (m *importer) chooseB(files []host.File) {
	m.given[files[0].Handle] = true
	m.revise(func(r *reference) { r.BFile, r.B, r.Side = fileOf(files[0]), "", 0 })
	m.Focus(acceptID)
}

func (m *importer) sideChoice() g.Node {
	const id = "import-side-number"
	sides := m.draft.review.Sides
	choose := func(k int) { m.revise(func(r *reference) { r.Side = k - 1 }) }
	return g.If(sides > 1, h.Div(h.ID(id+"-row"), h.Label(h.For(id), g.Text("Solve for side")),
		h.Span(ui.Whole(id, min(m.draft.Side+1, sides), 1, sides, choose),
			g.Text(" of "+notation.Whole(sides)+". The tab Right sides lists it first, and then the others."))))
}
