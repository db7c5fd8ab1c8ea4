package files

import (
	"cmp"
	"slices"
	"strconv"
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
	isQuestion := func(g problem.Guess) bool { return g.Value == "" && len(g.Alternatives) > 0 }
	unanswered := slices.IndexFunc(v.Guesses, isQuestion)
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
	_, slow := m.Jobs.Progress()
	submit := func(e *ui.Event) {
		e.PreventDefault = true
		m.submit()
	}
	var refusal, summary g.Node
	if v.Refusal != nil && !v.Refusal.OfB {
		refusal = v.Refusal.view(d.BFile.given())
	}
	if v.Format != "" {
		summary = h.Div(h.ID("import-summary"), h.Class("stack"), ui.Stale(slow), v.summary())
	}
	return h.Form(h.ID("import-form"), h.Class("stack"),
		g.If(d.cancel != nil, h.Aria("busy", "true")), ui.On("submit", submit),
		ui.Message("import-message", h.TabIndex("-1"), refusal),
		summary,
		h.Div(h.ID("import-guesses"), h.Class("guesses"),
			g.If(d.BFile.given(), fact("Tensor", d.Tensor.String())),
			g.If(d.Second.given(), fact("Together with", d.Second.String())),
			m.tensorGuesses()),
		g.Iff(v.Format != "" || d.replacesB(), m.rightSide),
		m.buttons())
}

// tensorGuesses lists the choices from the broad to the fine: the sheet or file, its format, and then the rest.
func (m *importer) tensorGuesses() g.Node {
	var parts, rest []problem.Guess
	for _, made := range m.draft.review.Guesses {
		if namesPart(made.Topic) {
			parts = append(parts, made)
		} else {
			rest = append(rest, made)
		}
	}
	tensor := func(r *reference) *file { return &r.Tensor }
	return g.Group{m.guesses("import-", parts, tensor), m.formatChoice(), m.guesses("import-", rest, tensor)}
}

// namesPart reports whether a topic picks a sheet of a workbook or a file of an archive.
func namesPart(topic string) bool { return topic == problem.TopicSheet || topic == problem.TopicMember }

func (m *importer) buttons() g.Node {
	d := m.draft
	refused := d.review.Format == ""
	status := ""
	if progress, slow := m.Jobs.Progress(); slow {
		status = progress.Text + "…"
	} else if refused {
		status = "Your problem is as it was."
	}
	asText := func() {
		m.CloseDialog()
		d.pasteAsText()
	}
	solve := h.Button(h.ID(acceptID), h.Type("submit"), h.Class("primary"), ui.Unavailable(!d.review.ready()),
		g.Text("Solve"))
	return h.Div(h.ID("import-buttons"), h.Class("row"),
		h.P(h.Class("note hint"), h.Role("status"), g.Text(status)),
		g.If(d.pasteAsText != nil, ui.Button("Paste as plain text", asText, h.ID("import-as-text"), h.Class("quiet"))),
		g.If(refused && d.Tensor.Name != pastedName, ui.FileButton("import-other", "Open another file", true, m.open)),
		h.Span(h.Class("row"), ui.Button("Cancel", m.CloseDialog, h.ID("import-cancel")), g.If(!refused, solve)))
}

func (r *refusal) view(hasB bool) g.Node {
	advice := "The command solves it outside the browser:"
	if !hasB {
		advice = "The command solves it outside the browser. If the file holds no b, add --b with a list or a file."
	}
	return g.Group{
		h.P(g.Text(r.Message)),
		g.If(r.Line != "", h.Code(h.Class("command"), g.Text(r.Line))),
		g.If(r.Command != "", g.Group{
			h.P(g.Text(advice)),
			h.Code(h.ID("import-command"), h.Class("command"), g.Text(r.Command)),
		}),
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
		{ID: edgesFormat, Title: "The edges of a hypergraph"},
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
	case d.Second.given():
		return nil
	case current == "" && d.review.Refusal.OfEdges:
		current = edgesFormat
	case current == "" && d.review.Refusal.Line == "": // nothing shows that it is text
		return nil
	case current == "":
		choices = append([]ui.Choice{{Title: "As detected"}}, choices...)
	}
	return choice(id, "Format", current, choices, func(format string) {
		m.revise(func(r *reference) { r.Tensor.assume(problem.TopicFormat, format) })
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
		for k, c := range choices {
			if namesPart(made.Topic) && c.ID != "" {
				choices[k].Title = c.ID[strings.LastIndexByte(c.ID, '/')+1:]
			}
		}
		slices.SortFunc(choices, inFixedOrder)
		chosen := cmp.Or(f.Assume[made.Topic], made.Value)
		return choice(prefix+made.Topic, topicTitle(made.Topic), chosen, choices, func(value string) {
			m.revise(func(r *reference) { of(r).assume(made.Topic, value) })
		})
	})
}

// inFixedOrder sorts choices the same way whichever is chosen, with numbers in their order.
func inFixedOrder(a, b ui.Choice) int {
	first, _ := strconv.Atoi(a.ID) // words count as 0
	second, _ := strconv.Atoi(b.ID)
	return cmp.Or(cmp.Compare(first, second), strings.Compare(a.ID, b.ID))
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
