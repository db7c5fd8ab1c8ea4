// Package sides solves for several right sides in one run: those that came with the problem, and typed ones.
package sides

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/chart"
	"example.com/mtensor/app/internal/figure"
	"example.com/mtensor/app/internal/job"
	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/shell"
	"example.com/mtensor/app/internal/solve"
	"example.com/mtensor/app/internal/ui"
	"example.com/mtensor/solver"
)

const (
	// key holds the typed right sides in the document.
	key       = "sides"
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
	typed := t.Doc.Extra[key]
	state := batchJob.Ask(t.Jobs, t.Doc.Source, request{typed, t.Doc.Iteration, solve.FirstWanted(t.Doc.View)})
	var fault g.Node
	if state.Err != nil && state.Err.Field == fieldID {
		fault, state.Err = g.Text(state.Err.Message), nil
	}
	return g.Group{
		ui.Card("more-sides", "More right sides",
			ui.Note("One on each line: its entries, one number for them all, or a multiple of b such as 2b."),
			ui.TextArea(fieldID, typed, func(text string) { t.Doc.Set(key, text) }, h.Aria("label", "More right sides, one on each line"),
				h.Placeholder(examples), h.Rows(strconv.Itoa(max(3, min(strings.Count(typed, "\n")+1, 8)))), ui.Invalid(fault != nil, messageID)),
			ui.Message(messageID, fault),
			g.If(typed == "", h.Div(ui.Button("Try these three", func() { t.Doc.Set(key, examples); t.Focus(fieldID) }, h.ID("more-b-examples"))))),
		shell.Await(t.App, "batch", state, t.results),
	}
}

func (t *tab) results(b *batch) g.Node {
	if b.Class == solver.NotZTensor {
		return ui.Card("no-batch", "No right side can be solved for", ui.Note("The solver needs a Z-tensor, which has no positive entry off the diagonal."))
	}
	save := func() {
		csvJob.Do(t.Jobs, t.Doc.Source, t.Doc.Extra[key], func(_ *solve.None, err *job.Error) {
			if err != nil {
				t.Warn(notation.Sentence(err.Message))
			}
		})
	}
	f := b.figure(b.Drawn(t.Doc.View))
	f.Tools = b.Picker(&t.Doc.View)
	drawn := len(b.Rows) > 1 && slices.ContainsFunc(b.Rows, func(r row) bool { return r.Min.X != nil || r.Max.X != nil })
	return g.Group{
		solve.Refusal("batch-refusal", b.Refused),
		h.Section(h.ID("batch-table"), h.Class("card stack"),
			h.Div(h.Class("heading"), h.H2(g.Text("Solutions for "+notation.Count(len(b.Rows), "right side", "right sides"))),
				ui.Button("CSV", save, h.ID("batch-csv"), h.Class("quiet push-right"), h.Aria("label", "Download every entry as CSV"))),
			b.table(t.pager.Range(len(b.Rows), rowsPerPage)), t.pager.View("batch-pager", "right sides", len(b.Rows), rowsPerPage),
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
	solution := func(s solve.Brief) string {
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
	return ui.Table("The extremal solutions for each right side", []string{"No.", "b", "▲ Minimal", "▼ Maximal", "Steps ▲ / ▼"}, rows)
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
	if last := len(shared) - 1; last > 0 {
		shared = []string{strings.Join(shared[:last], ", "), shared[last]}
	}
	text += fmt.Sprintf("The steps are those of %s. All share %s.", solve.Method(string(b.Method)).Title, strings.Join(shared, " and "))
	if b.First > 0 {
		text += " The vectors are shown from " + b.Name(b.First) + " on."
	}
	if b.LeftOut > 0 {
		text += fmt.Sprintf(" One run takes %d right sides of this size; %d more did not fit.", len(b.Rows), b.LeftOut)
	}
	return text
}

func (b *batch) figure(unknowns []int) figure.Figure {
	f := figure.Figure{ID: "sides", Title: "The solutions, side by side", Chart: chart.Chart{
		X: chart.Axis{Title: "right side no.", Whole: true, Min: 0.7, Max: float64(len(b.Rows)) + 0.3}, Y: chart.Axis{Zero: true}, Height: 240,
	}}
	for k := range b.Rows {
		f.Stops = append(f.Stops, float64(k+1))
	}
	for _, i := range unknowns {
		minimal := chart.Dots{Tone: chart.Rising, Shape: chart.Up, Radius: 6, Series: "min"}
		maximal := chart.Dots{Tone: chart.Falling, Shape: chart.Down, Radius: 6, Series: "max"}
		for k, r := range b.Rows {
			minimal.Points = append(minimal.Points, chart.Point{X: f.Stops[k], Y: entry(r.Min, i-b.First)})
			maximal.Points = append(maximal.Points, chart.Point{X: f.Stops[k], Y: entry(r.Max, i-b.First)})
		}
		if len(unknowns) == 1 {
			f.Chart.Y.Title = b.Name(i)
		} else { // the lines only tell the unknowns apart
			f.Chart.Marks = append(f.Chart.Marks, chart.Line{Points: maximal.Points, Tone: chart.Muted, Thin: true, Dashed: true, Label: b.Name(i)})
		}
		f.Chart.Marks = append(f.Chart.Marks, maximal, minimal)
	}
	f.Read = func(k int) string {
		r, i := b.Rows[k], unknowns[0]
		if len(unknowns) > 1 {
			return fmt.Sprintf("No. %d: minimal %s, maximal %s", k+1, r.Min.Tuple(b.Unknowns, digits), r.Max.Tuple(b.Unknowns, digits))
		}
		return fmt.Sprintf("No. %d, %s: minimal %s, maximal %s", k+1, b.Name(i), r.Min.Entry(i-b.First, digits), r.Max.Entry(i-b.First, digits))
	}
	f.Chart.Summary = fmt.Sprintf("The extremal solutions for each right side. %s. %s.", f.Read(0), f.Read(len(b.Rows)-1))
	f.Table = b.entries()
	return f
}

// entry returns an entry of a solution, or NaN, which a chart leaves out.
func entry(s solve.Brief, column int) float64 {
	if s.X == nil {
		return math.NaN()
	}
	return s.X[column]
}

// entries has a row for each right side and each unknown that is held.
func (b *batch) entries() figure.Table {
	held := b.End() - b.First
	return figure.Table{Head: []string{"No.", "Unknown", "b", "▲ Minimal", "▼ Maximal"}, Len: held * len(b.Rows), Row: func(k int) []string {
		r, column := b.Rows[k/held], k%held
		return []string{
			strconv.Itoa(k/held + 1), b.Name(b.First + column), notation.Number(r.B[column], tableDigits), r.Min.Entry(column, tableDigits), r.Max.Entry(column, tableDigits),
		}
	}}
}
