package formulas

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/text/formula"
)

// pattern is a formula to begin from.
type pattern struct {
	id, title string
	spec      formula.Spec
}

func patterns() []pattern {
	return []pattern{
		{"dense", "Dense", formula.Spec{Order: "3", Dim: "10", Diagonal: "n^(m-1)", Other: "-abs(sin(isum))", B: "1"}},
		{"random", "Random",
			formula.Spec{Order: "3", Dim: "20", Diagonal: "1.1*rowsum", Other: "-rand(1)", B: "rand(2)"}},
		{"triangular", "Triangular", formula.Spec{Order: "3", Dim: "6", Diagonal: "rowsum + 1",
			Other: "-1 if imin == i else 0", B: "1 if i == 3 else 0"}},
		{"sparse", "Sparse", formula.Spec{Order: "3", Dim: "10000", Diagonal: "3", B: "i/n",
			More: "A(i, ..., i-1) = -1\nA(i, ..., i+1) = -1"}},
	}
}

func (t *tab) help() g.Node {
	term := func(code, meaning string) g.Node {
		return g.Group{h.Dt(h.Code(g.Text(code))), h.Dd(g.Text(meaning))}
	}
	return h.Div(h.Class("stack hint"),
		h.Dl(h.Class("glossary"),
			term("i j k l, i1 i2 …", "the indices, from 1; i is the row"),
			term("isum imin imax", "their sum, least and greatest"),
			term("-1 if j > i else 0", "a condition; also ==, <=, and, or, not"),
			term("abs sqrt exp log sin cos floor mod min max", "and other functions"),
			term("rand(7)", "in [0, 1), fixed by the seed and the entry"),
			term("rowsum", "in the diagonal: the sum of |a| over the rest of the row"),
			term("s = n^2", "a constant"),
			term("A(i, ..., i+1) = -1", "a rule: one entry in each row. "+
				"With Other entries blank the tensor is sparse, and n can be a million"),
			term("A(i, i, i+d) = -1 for d = 1:3", "a rule for several")),
		h.P(g.Text("Begin from a pattern:")),
		h.Div(h.Class("row"), g.Map(patterns(), func(p pattern) g.Node {
			return ui.Button(p.title, func() { t.replace(p.spec) }, h.ID("formula-pattern-"+p.id))
		})))
}
