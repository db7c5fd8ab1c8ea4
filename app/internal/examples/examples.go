// Package examples has the Examples menu, and in it the examples of Guo's paper.
package examples

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/doc"
	"example.com/mtensor/app/internal/shell"
	"example.com/mtensor/app/internal/ui"
	"example.com/mtensor/tensor"
)

const mostPairs = 500

type menu struct {
	*shell.App
	pairs, order int
}

// Feature adds the menu. Other features add groups to it through the slot shell.Examples.
func Feature() shell.Feature {
	return shell.Feature{Mount: func(a *shell.App) {
		m := &menu{App: a, pairs: 2, order: 10}
		a.Add(shell.Examples, shell.Part{View: m.paper})
		a.Add(shell.Actions, shell.Part{View: func() g.Node {
			return a.Menu("examples", "Examples", func() g.Node { return a.Slot(shell.Examples) })
		}})
	}}
}

func (m *menu) paper() g.Node {
	return g.Group{
		m.item("opening", "The opening problem", "Both sequences move, and their limits differ", doc.Default, nil),
		h.H2(g.Text("From Guo’s paper")),
		m.item("1", "Example 1", "k pairs of unknowns give 2ᵏ solutions", func() doc.Document { return Pairs(m.pairs, 4) },
			ui.Labelled("example-k", "k", ui.Whole("example-k", m.pairs, 1, mostPairs, func(k int) { m.pairs = k }))),
		m.item("2", "Example 2", "One pair: Jacobi falls from (3, 1) at rate 2/3", func() doc.Document { return Pairs(1, 4) }, nil),
		m.item("3", "Example 3", "At order m the rate is (m − 2)/(m − 1)", func() doc.Document { return Pairs(1, m.order) },
			ui.Labelled("example-m", "m", ui.Whole("example-m", m.order, 3, tensor.MaxOrder, func(order int) { m.order = order }))),
		m.item("remark-2", "Remark 2", "Infinitely many solutions, and no maximal one", Unbounded, nil),
	}
}

func (m *menu) item(id, title, about string, example func() doc.Document, size g.Node) g.Node {
	return h.Div(h.Class("example"), m.MenuItem("example-"+id, title, about, func() {
		d := example()
		d.View.Editor, d.View.Tab = m.Doc.View.Editor, m.Doc.View.Tab
		m.Load(d, strings.Replace(title, "The ", "the ", 1))
	}), size)
}

// Pairs is k copies of x^{m-1} − 2 x^{m-2} y = 0, y^{m-1} = 1, with the paper's start. It is Example 1 for m = 4,
// and Example 3 for k = 1.
func Pairs(k, m int) doc.Document {
	var equations, start []string
	for i := 1; i < 2*k; i += 2 {
		equations = append(equations, fmt.Sprintf("%s - 2 %s x%d = 0", power(i, m-1), power(i, m-2), i+1), power(i+1, m-1)+" = 1")
		start = append(start, "3, 1")
	}
	return doc.Document{
		Source:    doc.Source{Kind: doc.Equations, Text: strings.Join(equations, "\n")},
		Iteration: doc.Iteration{Start: strings.Join(start, ", ")},
	}
}

func power(i, p int) string {
	if p == 1 {
		return fmt.Sprintf("x%d", i)
	}
	return fmt.Sprintf("x%d^%d", i, p)
}

// Unbounded is the Z-tensor of Remark 2, whose solutions are (c, 0, ∛(1 + c³)) for every c ≥ 0.
func Unbounded() doc.Document {
	return doc.Document{Source: doc.Source{Kind: doc.Equations, Text: "-x1^2 x2 = 0\nx2^3 = 0\nx3^3 - x1^3 = 1"}}
}
