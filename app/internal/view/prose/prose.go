// Package prose sets the project's own text, with its formulas in MathML.
//
// A blank line parts paragraphs, *stars* emphasize, $…$ is a formula and $$…$$ a displayed one, which may wrap at
// each \quad. Formulas are in a small part of TeX: ^ and _, braces, \frac, \sqrt, \sqrt[3], \text and \sin.
// Every other symbol is written as itself, as in $𝒜x^2 ≥ b$.
package prose

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
)

// Text sets paragraphs and displayed formulas.
func Text(markup string) g.Node {
	var blocks g.Group
	for paragraph := range strings.SplitSeq(markup, "\n\n") {
		for i, part := range strings.Split(paragraph, "$$") {
			part = strings.Join(strings.Fields(part), " ")
			switch {
			case i%2 == 1:
				blocks = append(blocks, display(part))
			case part != "":
				blocks = append(blocks, h.P(Line(part)))
			}
		}
	}
	return h.Div(h.Class("prose"), blocks)
}

func display(tex string) g.Node {
	return h.Div(h.Class("display"), g.Map(strings.Split(tex, `\quad`), func(piece string) g.Node {
		return g.El("math", g.Attr("displaystyle", "true"), formula(piece))
	}))
}

// Line sets text within a paragraph.
func Line(markup string) g.Node {
	var nodes g.Group
	parts := strings.Split(markup, "$")
	for i := 0; i < len(parts); i += 2 {
		for k, words := range strings.Split(parts[i], "*") {
			if k%2 == 1 {
				nodes = append(nodes, h.Em(ui.Text(words)))
			} else {
				nodes = append(nodes, ui.Text(words))
			}
		}
		if i+1 == len(parts) {
			break
		}
		var attached string // a line must not begin with the punctuation after a formula
		if i+2 < len(parts) {
			rest := strings.TrimLeft(parts[i+2], ".,;:?)")
			attached, parts[i+2] = strings.TrimSuffix(parts[i+2], rest), rest
		}
		nodes = append(nodes, h.Span(h.Class("formula"), g.El("math", formula(parts[i+1])), g.Text(attached)))
	}
	return nodes
}
