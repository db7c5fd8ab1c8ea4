// Package sides solves for several right sides in one run: those that came with the problem, and typed ones.
package sides

import (
	"fmt"
	"slices"
	"strconv"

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

const (
	// Key holds the typed right sides in the document, one on each line.
	Key       = "sides"
	messageID = "more-b-message"
	examples  = "2b\n4b\n1"

	rowsPerPage, digits, tableDigits = 10, 5, 10
)

type tab struct {
	*shell.App
	figure figure.State
	pager  ui.Pager
}

// Feature adds the tab Right sides.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{batchJob, csvJob}, Mount: func(a *shell.App) {
		t := &tab{App: a}
		a.Add(shell.ResultTabs, shell.Part{ID: "sides", Title: "Right sides", View: t.view})
	}}
}

func (t *tab) view() g.Node {
	typed := t.Doc.Extra[Key]
	state := batchJob.Ask(t.Jobs, t.Doc.Source, request{typed, t.Doc.Iteration, ask.FirstWanted(t.Doc.View)})
	var fault g.Node
	if state.Err != nil && state.Err.Field == fieldID {
		fault, state.Err = g.Text(state.Err.Message), nil
	}
	return g.Group{
		ui.Card("more-sides", "More right sides",
			ui.Note("One on each line: its entries, one number for them all, or a multiple of b such as 2b."),
			ui.TextArea(fieldID, typed, func(text string) { t.Doc.Set(Key, text) },
				h.Aria("label", "More right sides, one on each line"),
				h.Placeholder(examples), g.Attr("wrap", "off"), ui.Rows(typed, 3, 8),
				ui.Invalid(fault != nil, messageID)),
			ui.Message(messageID, fault),
			g.If(typed == "", h.Div(ui.Button("Try these three", t.useExamples, h.ID("more-b-examples"))))),
		shell.Await(t.App, "batch", state, t.results),
	}
}

func (t *tab) useExamples() {
	t.Doc.Set(Key, examples)
	t.Focus(fieldID)
}

func (t *tab) results(b *batch) g.Node {
	isAnswered := func(r row) bool {
		return r.Min.Status != solver.NotGuaranteed ||
			r.Max.Status != solver.NotGuaranteed
	}
	if b.Class == solver.NotZTensor && !slices.ContainsFunc(b.Rows, isAnswered) {
		return ui.NotApplicable("no-batch",
			"No right side can be solved for: this is not a Z-tensor, nor monotone, nor small.")
	}
	save := func() {
		csvJob.Do(t.Jobs, t.Doc.Source, t.Doc.Extra[Key], func(_ *ask.None, err *job.Error) {
			if err != nil {
				t.Warn(notation.Sentence(err.Message))
			}
		})
	}
	f := b.figure(b.Drawn(t.Doc.View))
	f.Tools = b.Picker(&t.Doc.View)
	drawn := len(b.Rows) > 1 &&
		slices.ContainsFunc(b.Rows, func(r row) bool { return r.Min.X != nil || r.Max.X != nil })
	return g.Group{
		ask.Refusal("batch-refusal", b.Refused),
		h.Section(h.ID("batch-table"), h.Class("card stack"),
			h.Div(h.Class("heading"),
				h.H2(g.Text("Solutions for "+notation.Count(len(b.Rows), "right side", "right sides"))),
				ui.Button("CSV", save, h.ID("batch-csv"), h.Class("quiet push-right"),
					h.Aria("label", "Download every entry as CSV"))),
			b.table(t.pager.Range(len(b.Rows), rowsPerPage)),
			t.pager.View("batch-pager", "right sides", len(b.Rows), rowsPerPage),
			ui.Hint(b.about())),
		g.Iff(drawn, func() g.Node { return t.figure.View(t.App, f) }),
	}
}

// table has whole vectors of up to three entries, and otherwise the first three of those that are held.
func (b *batch) table(first, end int) g.Node {
	const most = 3
	shown := min(most, b.End()-b.First)
	vector := func(entry func(column int) string) string {
		var entries []string
		if b.First > 0 {
			entries = append(entries, "…")
		}
		for column := range shown {
			entries = append(entries, entry(column))
		}
		return notation.Tuple(entries, len(entries)+b.Unknowns-b.First-shown)
	}
	solution := func(s ask.Brief) string {
		if s.X == nil {
			return s.Entry(0, digits)
		}
		return vector(func(column int) string { return s.Entry(column, digits) })
	}
	var rows [][]string
	for k, r := range b.Rows[first:end] {
		side := vector(func(column int) string { return notation.Number(r.B[column], digits) })
		rows = append(rows, []string{strconv.Itoa(first + k + 1), side, solution(r.Min), solution(r.Max), r.Steps})
	}
	head := []string{"No.", "b", "▲ Minimal", "▼ Maximal", "Steps ▲▼"}
	// Where the columns do not fit, the stylesheet stacks a row's cells, each after its label.
	return h.Table(h.Class("data sides"), h.Aria("label", "The extremal solutions for each right side"),
		ui.TableHead(head),
		h.TBody(g.Map(rows, func(row []string) g.Node {
			cells := g.Group{h.Th(h.Scope("row"), h.Data("label", head[0]), g.Text(row[0]))}
			for c := 1; c < len(row); c++ {
				cells = append(cells, h.Td(h.Data("label", head[c]), g.Text(row[c])))
			}
			return h.Tr(cells)
		})))
}

func (b *batch) about() string {
	text := "No. 1 is the problem’s own b. "
	if b.Given > 1 {
		text = fmt.Sprintf("The first %d came with the problem. ", min(b.Given, len(b.Rows)))
	}
	shared := []string{"the proof of the class"}
	if b.Start != nil {
		shared = append(shared, "the start "+notation.Start(b.Start, b.Unknowns, digits))
	}
	if b.Method != solver.Newton {
		shared = append(shared, "the factorization of P")
	}
	method := ask.Method(string(b.Method)).Title
	text += fmt.Sprintf("The steps are those of %s. All share %s.", method, notation.List(shared))
	if b.First > 0 {
		text += " The vectors are shown from " + b.Name(b.First) + " on."
	}
	if b.LeftOut > 0 {
		text += fmt.Sprintf(" One run takes %d right sides of this size; %d more did not fit.", len(b.Rows), b.LeftOut)
	}
	return text
}
