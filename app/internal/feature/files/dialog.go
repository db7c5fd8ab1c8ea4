package files

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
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
	m.Focus(d.review.firstStop())
}

// firstStop is the id of what the user must answer or read first.
func (v *review) firstStop() string {
	unanswered := slices.IndexFunc(v.Guesses, func(g problem.Guess) bool { return g.Value == "" && len(g.Alternatives) > 0 })
	switch {
	case v.ready():
		return acceptID
	case unanswered >= 0:
		return "import-" + v.Guesses[unanswered].Topic
	case v.Format != "":
		return bID
	}
	return "import-message"
}

func (m *importer) dialog() g.Node {
	d := m.draft
	v := d.review
	progress, slow := m.Jobs.Progress()
	return h.Form(h.ID("import-form"), h.Class("stack"), g.If(d.cancel != nil, h.Aria("busy", "true")),
		ui.On("submit", func(e *ui.Event) { e.PreventDefault = true; m.submit() }),
		ui.Message("import-message", h.TabIndex("-1"), g.Iff(v.Refusal != nil && !v.Refusal.OfB, func() g.Node { return v.Refusal.view(d.BFile.given()) })),
		g.Iff(v.Format != "", func() g.Node { return h.Div(h.ID("import-summary"), h.Class("stack"), ui.Stale(slow), v.summary()) }),
		h.Div(h.ID("import-guesses"), h.Class("guesses"), g.If(d.BFile.given(), fact("Tensor", d.Tensor.String())),
			m.formatChoice(), m.guesses("import-", v.Guesses, func(r *reference) *file { return &r.Tensor })),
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
	return g.Map(guesses, func(made problem.Guess) g.Node {
		switch {
		case made.Topic == problem.TopicFormat, made.Topic == problem.TopicEncoding && f.Name == pastedName:
			return nil
		case len(made.Alternatives) == 0:
			return fact(topicTitle(made.Topic), made.Text)
		}
		choices := []ui.Choice{{ID: made.Value, Title: cmp.Or(made.Text, "Choose…")}}
		for _, other := range made.Alternatives {
			choices = append(choices, ui.Choice{ID: other.Value, Title: other.Text})
		}
		slices.SortFunc(choices, func(a, b ui.Choice) int { return strings.Compare(a.ID, b.ID) }) // the same order, whichever is chosen
		return choice(prefix+made.Topic, topicTitle(made.Topic), cmp.Or(f.Assume[made.Topic], made.Value), choices, func(value string) {
			m.revise(func(r *reference) { of(r).assume(made.Topic, value) })
		})
	})
}

func topicTitle(topic string) string {
	return cmp.Or(map[string]string{
		problem.TopicEncoding:     "Encoding",
		problem.TopicDecimal:      "Decimal mark",
		problem.TopicIndexBase:    "Index base",
		problem.TopicElementOrder: "Element order",
		problem.TopicTable:        "Rows",
		problem.TopicFirstRow:     "First row",
		problem.TopicFirstColumn:  "First column",
		problem.TopicTensorName:   "Variable for A",
		problem.TopicBName:        "Variable for b",
		problem.TopicSheet:        "Sheet",
		problem.TopicMember:       "File",
		problem.TopicEdgeSize:     "Edge size",
		problem.TopicWeights:      "Weights",
	}[topic], topic)
}

func choice(id, label, value string, choices []ui.Choice, set func(string)) g.Node {
	return h.Div(h.ID(id+"-row"), h.Label(h.For(id), g.Text(label)), ui.Select(id, value, choices, set))
}

func fact(label, text string) g.Node { return h.Div(h.Span(g.Text(label)), h.Span(g.Text(text))) }
