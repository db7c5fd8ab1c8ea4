package files

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/ui"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/problem"
)

const bID, acceptID = "import-b", "import-accept"

func (m *importer) showDialog() {
	d := m.draft
	d.shown = true
	title := "Open " + d.Tensor.Name
	if d.BFile.given() {
		title = "Open a tensor and its b"
	}
	m.ShowDialog("import", title, m.dialog, m.end)
	switch {
	case d.review.ready():
		m.Focus(acceptID)
	case d.review.Format != "":
		m.Focus(bID)
	}
}

func (m *importer) dialog() g.Node {
	d := m.draft
	v := d.review
	progress, slow := m.Jobs.Progress()
	return h.Form(h.ID("import-form"), h.Class("stack"), g.If(d.cancel != nil, h.Aria("busy", "true")),
		ui.On("submit", func(e *ui.Event) { e.PreventDefault = true; m.submit() }),
		ui.Message("import-message", g.Iff(v.Refusal != nil && !v.Refusal.OfB, func() g.Node { return v.Refusal.view(d.BFile.given()) })),
		g.Iff(v.Format != "", func() g.Node { return h.Div(h.ID("import-summary"), h.Class("stack"), ui.Stale(slow), v.summary()) }),
		h.Div(h.ID("import-guesses"), h.Class("guesses"), g.If(d.BFile.given(), fact("Tensor", d.Tensor.String())), m.formatChoice(), m.guesses("import-", v.Guesses, func(r *reference) *file { return &r.Tensor })),
		g.Iff(v.Format != "" || d.replacesB(), m.rightSide),
		h.Div(h.ID("import-buttons"), h.Class("row"),
			h.P(h.Class("note hint"), h.Role("status"), g.If(slow, g.Text(progress.Text+"…")),
				g.If(!slow && v.Format == "", g.Text("Your problem is as it was."))),
			g.If(d.pasteAsText != nil, ui.Button("Paste as plain text", func() { m.CloseDialog(); d.pasteAsText() }, h.ID("import-as-text"), h.Class("quiet"))),
			g.If(v.Format == "" && d.Tensor.Name != pastedName, ui.FileButton("import-other", "Open another file", true, m.open)),
			h.Span(h.Class("row"), ui.Button("Cancel", m.CloseDialog, h.ID("import-cancel")),
				g.If(v.Format != "", h.Button(h.ID(acceptID), h.Type("submit"), h.Class("primary"), ui.Unavailable(!v.ready()), g.Text("Solve"))))))
}

func (r *refusal) view(hasB bool) g.Node {
	advice := "The command solves it outside the browser:"
	if !hasB {
		advice = "The command solves it outside the browser. If the file holds no b, add --b with a list or a file."
	}
	return g.Group{
		h.P(g.Text(r.Message)),
		g.If(r.Line != "", h.Code(h.Class("command"), g.Text(r.Line))),
		g.If(r.Command != "", g.Group{h.P(g.Text(advice)), h.Code(h.ID("import-command"), h.Class("command"), g.Text(r.Command))}),
	}
}

func (v *review) summary() g.Node {
	caption := "The first entries, with indices from 1"
	if v.Merged {
		caption = "The first entries, with indices from 1, each summed over the orders of its later indices"
	}
	return g.Group{
		h.P(h.Strong(g.Text(v.size()))),
		g.If(len(v.Entries) > 0, h.Div(h.Class("sample"), h.P(h.Class("note hint"), g.Text(caption)),
			h.Ul(g.Map(v.Entries, func(e [2]string) g.Node { return h.Li(g.Text(e[0] + " = " + e[1])) })))),
		g.Map(v.Notes, ui.Note),
	}
}

// formats are the values of problem.TopicFormat. The first three are told by their first bytes, beyond doubt.
func formats() []ui.Choice {
	return []ui.Choice{
		{ID: "npy", Title: "NumPy .npy"},
		{ID: "npz", Title: "NumPy .npz"},
		{ID: "mat", Title: "MATLAB .mat"},
		{ID: "equations", Title: "Equations"},
		{ID: "formula", Title: "A formula"},
		{ID: "table", Title: "A table: CSV, cells or FROSTT .tns"},
		{ID: "matlab-text", Title: "MATLAB or Octave text"},
		{ID: "numpy-text", Title: "NumPy text"},
		{ID: "json", Title: "JSON"},
		{ID: "toolbox", Title: "Tensor Toolbox text"},
		{ID: "matrix-market", Title: "Matrix Market"},
		{ID: "octave-text", Title: "Octave’s saved text"},
	}
}

func (m *importer) formatChoice() g.Node {
	const id, binary = "import-format", 3
	d, all := m.draft, formats()
	current := cmp.Or(d.Tensor.Assume[problem.TopicFormat], d.review.Format)
	choices := all[binary:]
	switch at := slices.IndexFunc(all, func(c ui.Choice) bool { return c.ID == current }); {
	case 0 <= at && at < binary:
		return fact("Format", all[at].Title+", which states its shape and the order of its elements")
	case current == "" && d.review.Refusal.Line == "": // nothing shows that it is text
		return nil
	case current == "":
		choices = append([]ui.Choice{{Title: "As detected"}}, choices...)
	}
	return choice(id, "Format", current, choices, func(format string) {
		m.revise(func(r *reference) {
			r.Tensor.Assume = map[string]string{problem.TopicFormat: format, problem.TopicEncoding: r.Tensor.Assume[problem.TopicEncoding]}
		})
	})
}

// guesses has a list for each guess about the file that of picks.
func (m *importer) guesses(prefix string, guesses []problem.Guess, of func(*reference) *file) g.Node {
	f := of(&m.draft.reference)
	return g.Map(guesses, func(guess problem.Guess) g.Node {
		switch {
		case guess.Topic == problem.TopicFormat, guess.Topic == problem.TopicEncoding && f.Name == pastedName:
			return nil
		case len(guess.Alternatives) == 0:
			return fact(topicTitle(guess.Topic), guess.Text)
		}
		choices := []ui.Choice{{ID: guess.Value, Title: cmp.Or(guess.Text, "Choose…")}}
		for _, other := range guess.Alternatives {
			choices = append(choices, ui.Choice{ID: other.Value, Title: other.Text})
		}
		slices.SortFunc(choices, func(a, b ui.Choice) int { return strings.Compare(a.ID, b.ID) }) // the same order, whichever is chosen
		return choice(prefix+guess.Topic, topicTitle(guess.Topic), cmp.Or(f.Assume[guess.Topic], guess.Value), choices, func(value string) {
			m.revise(func(r *reference) { of(r).assume(guess.Topic, value) })
		})
	})
}

func topicTitle(topic string) string {
	return cmp.Or(map[string]string{
		problem.TopicEncoding: "Encoding", problem.TopicDecimal: "Decimal mark", problem.TopicIndexBase: "Index base",
		problem.TopicElementOrder: "Element order", problem.TopicTable: "Rows", problem.TopicTensorName: "Variable for A", problem.TopicBName: "Variable for b",
	}[topic], topic)
}

func choice(id, label, value string, choices []ui.Choice, set func(string)) g.Node {
	return h.Div(h.ID(id+"-row"), h.Label(h.For(id), g.Text(label)), ui.Select(id, value, choices, set))
}

func fact(label, text string) g.Node { return h.Div(h.Span(g.Text(label)), h.Span(g.Text(text))) }

func (m *importer) rightSide() g.Node {
	d := m.draft
	v := d.review
	refused := v.Refusal != nil && v.Refusal.OfB
	status := "The file holds no b. Type a list, one number for every row, or a formula in i such as 1/i; or choose or drop a file."
	switch {
	case v.B != "":
		status = "b = " + v.B
	case d.replacesB():
		status = ""
	}
	return h.FieldSet(h.ID("import-side"), h.Class("stack"), h.Legend(g.Text("Right side b")),
		g.Iff(d.BFile.given(), m.sideFile), g.Iff(!d.BFile.given(), func() g.Node { return m.sideField(refused) }),
		h.Div(h.ID("import-b-guesses"), h.Class("guesses"), m.guesses("import-b-", v.BGuesses, func(r *reference) *file { return &r.BFile }), m.sideChoice()),
		ui.Message("import-b-message", g.Iff(refused, func() g.Node { return v.Refusal.view(true) })),
		g.If(status != "", h.P(h.ID("import-b-read"), h.Class("note"), h.Role("status"), g.Text(status))))
}

func (m *importer) sideField(refused bool) g.Node {
	set := func(text string) { m.revise(func(r *reference) { r.B, r.Side = text, 0 }) }
	placeholder := "such as 0, 1, 2"
	if m.draft.review.OwnB {
		placeholder = "as in the file"
	}
	return g.Group{
		ui.Input(bID, m.draft.B, set, h.Aria("label", "Right side b"), h.Placeholder(placeholder), ui.Invalid(refused, "import-b-message")),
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
	return h.Div(h.ID("import-b-source"), h.Class("row"), h.Span(g.Text("From "+m.draft.BFile.String())),
		ui.FileButton("import-b-file", "Another file", false, m.chooseB),
		g.If(!m.draft.review.ready(), ui.Button("Swap the files", func() { m.revise((*reference).swap) }, h.ID("import-swap"), h.Class("quiet"))),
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
	return g.If(sides > 1, h.Div(h.ID(id+"-row"), h.Label(h.For(id), g.Text("Solve for side")),
		h.Span(ui.Whole(id, min(m.draft.Side+1, sides), 1, sides, func(k int) { m.revise(func(r *reference) { r.Side = k - 1 }) }),
			g.Text(" of "+notation.Grouped(strconv.Itoa(sides))))))
}
