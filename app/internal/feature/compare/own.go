package compare

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/solver"
)

const faultID = "own-p-fault"

// editor takes a P, and shows the splitting that it makes.
func (t *tab) editor(r *race) g.Node {
	const title = "Your own P"
	text := t.Doc.Iteration.P
	if r.M == nil && text == "" {
		return ui.Hint("A splitting of your own can be typed for up to " + strconv.Itoa(solver.MaxExplained) +
			" unknowns.")
	}
	if t.focusEditor {
		t.focusEditor = false
		t.Focus(ask.FieldP)
	}
	return ui.Card("own-p", title,
		ui.Note("Split M = P − Q. P must be a nonsingular M-matrix, and Q may have no negative entry. "+r.HiddenNote()),
		t.presets(r),
		ui.TextArea(ask.FieldP, text, t.setP, h.Aria("label", "The matrix P, a row on each line"),
			h.Placeholder("A row on each line"),
			g.Attr("wrap", "off"), ui.Rows(text, 2, 10), ui.Invalid(r.Fault != "", faultID)),
		ui.Message(faultID, g.If(r.Fault != "", ui.Text(r.Fault))),
		g.Iff(r.M != nil, r.splitting))
}

// setP stores the text. With none, there is no own P to draw.
func (t *tab) setP(text string) {
	t.Doc.Iteration.P = text
	if text == "" && t.drawsOwn() {
		t.Doc.Iteration.Method = ""
	}
}

// replaceP is setP in a way that Undo takes back.
func (t *tab) replaceP(text string) {
	t.Checkpoint()
	t.setP(text)
}

func (t *tab) presets(r *race) g.Node {
	preset := func(id, label string, keeps func(i, j int) bool) g.Node {
		return g.If(r.M != nil, ui.Button(label, func() { t.replaceP(part(r.M, keeps)) }, h.ID("p-"+id)))
	}
	return h.Div(h.Class("row"), g.If(r.M != nil, h.Span(g.Text("Begin with"))),
		preset("diagonal", "Diagonal", func(i, j int) bool { return i == j }),
		preset("lower", "Lower", func(i, j int) bool { return j <= i }),
		preset("upper", "Upper", func(i, j int) bool { return j >= i }),
		preset("whole", "All of M", func(int, int) bool { return true }),
		ui.Button("Clear", func() { t.replaceP("") }, h.ID("p-clear"), h.Class("quiet"),
			ui.Unavailable(t.Doc.Iteration.P == "")))
}

// part writes some entries of M as a matrix with aligned columns.
func part(M [][]float64, keeps func(i, j int) bool) string {
	entry := func(i, j int) string {
		if !keeps(i, j) {
			return "0"
		}
		return number.Format(M[i][j])
	}
	lines := make([]string, len(M))
	for j := range M {
		width := 0
		for i := range M {
			width = max(width, len(entry(i, j)))
		}
		if j > 0 {
			width += len("  ")
		}
		for i := range M {
			lines[i] += fmt.Sprintf("%*s", width, entry(i, j))
		}
	}
	return strings.Join(lines, "\n")
}

// splitting shows M and, once a P has been read, P and Q.
func (r *race) splitting() g.Node {
	matrices := g.Group{notation.Matrix("M", r.M, notation.Cell{})}
	if r.Own != nil {
		Q := make([][]float64, len(r.M))
		for i, row := range r.M {
			for j, v := range row {
				Q[i] = append(Q[i], r.Own[i][j]-v)
			}
		}
		inQ := r.Cell
		if inQ.Row > 0 && Q[inQ.Row-1][inQ.Column-1] >= 0 {
			inQ = notation.Cell{}
		}
		matrices = append(matrices, notation.Matrix("P", r.Own, r.Cell), notation.Matrix("Q", Q, inQ))
	}
	return ui.Scroller("The splitting", h.Div(h.ID("own-splitting"), h.Class("matrices"), matrices))
}
