package steps

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// digits is the precision of the numbers in a step that is worked out.
const digits = 5

// row writes one equation of a step as a chain of equal things, and what follows for its unknown:
//
//	2(x₁′)² = x₁x₂ + 1 = 3·2 + 1 = 7, so x₁′ = 1.8708
func (w *worked) row(i int) (chain []string, outcome string) {
	s := w.Step
	terms := w.Terms[i]
	if w.B[i] != 0 {
		terms = append(slices.Clip(terms), notation.Term{Value: w.B[i]})
	}
	next := func(factors []int) string { return w.nextPower(factors[0]) }
	chain = []string{
		notation.Sum(unmixed(s.P[i], w.Order), digits, "", next),
		notation.Sum(terms, digits, "", w.Monomial),
		notation.Sum(terms, digits, "·", w.substituted),
		notation.Number(s.Right[i], digits),
	}
	outcome = w.nextPower(i) + " = " + notation.Number(s.NextY[i], digits)
	if s.NextX != nil {
		outcome = w.next(i) + " = " + notation.Number(s.NextX[i], digits)
	}
	return slices.Compact(chain), outcome
}

// next names an unknown of the next iterate.
func (w *worked) next(i int) string { return w.Name(i) + w.mark() }

// nextPower writes its power m − 1.
func (w *worked) nextPower(i int) string {
	if w.Order == 2 {
		return w.next(i)
	}
	return "(" + w.next(i) + ")" + w.Power()
}

// mark tells the next iterate from the present one. It is a prime, unless the hidden unknown has one in its name.
func (w *worked) mark() string {
	if strings.HasSuffix(w.Name(w.Dim-1), "′") {
		return "⁺"
	}
	return "′"
}

// substituted writes a product of unknowns with their present values.
func (w *worked) substituted(factors []int) string {
	var pieces []string
	for unknown, power := range notation.Powers(factors) {
		piece := notation.Number(w.Step.X[unknown], digits)
		if power > 1 {
			piece = notation.Bracketed(piece) + notation.Superscript(power)
		}
		pieces = append(pieces, piece)
	}
	return strings.Join(pieces, "·")
}

// table has the vectors of a step, for the unknowns from first up to end.
func (w *worked) table(first, end int) g.Node {
	s, paper, raised := w.Step, !w.isNewton(), w.Order > 2
	head, rows := g.Group{h.Th(h.Scope("col"), g.Text("Row"))}, make([]g.Group, end-first)
	for k := range rows {
		rows[k] = g.Group{h.Th(h.Scope("row"), g.Text(w.Name(first+k)))}
	}
	for _, column := range []struct {
		title  g.Node
		values []float64
		shown  bool
	}{
		{g.Text("x"), s.X, true},
		{w.powers("x"), s.Y, raised},
		{w.powers("Qx"), s.QY, paper},
		{g.Text("𝒩x" + w.Power()), s.Mixed, paper && raised},
		{g.Text("b"), w.B, true},
		{g.Text("Sum"), s.Right, paper},
		{w.powers("x" + w.mark()), s.NextY, raised || s.NextX == nil},
		{g.Text("x" + w.mark()), s.NextX, s.NextX != nil},
	} {
		if !column.shown {
			continue
		}
		head = append(head, h.Th(h.Scope("col"), column.title))
		for k, v := range column.values[first:end] {
			rows[k] = append(rows[k], h.Td(g.Text(notation.Number(v, digits))))
		}
	}
	return ui.Scroller("The vectors of this step",
		h.Table(h.Class("data"), h.THead(h.Tr(head)),
			h.TBody(g.Map(rows, func(cells g.Group) g.Node { return h.Tr(cells) }))))
}

// powers writes the entrywise power m − 1 of a vector.
func (w *worked) powers(vector string) g.Node {
	return g.Group{g.Text(vector), g.If(w.Order > 2, h.Sup(g.Textf("[%d]", w.Order-1)))}
}
