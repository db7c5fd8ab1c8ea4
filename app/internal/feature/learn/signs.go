package learn

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
)

// invitation greets a reader who has not yet changed the opening problem.
func (b *book) invitation() g.Node {
	return h.P(h.ID("invitation"), h.Class("note hint"),
		h.Span(g.Text("Edit the equations, and the answer follows. ")),
		h.Span(g.Text("New to tensors? "), b.sign("equation", "Begin here"), g.Text(".")))
}

// signpost leads from the words of the Solve page to the lessons that explain them.
func (b *book) signpost() g.Node {
	return h.P(h.ID("signpost"), h.Class("note hint"),
		g.Text("The lessons explain "), b.sign("m-tensors", "Z-tensors and M-tensors"), g.Text(", "),
		b.sign("rising", "Jacobi’s method"),
		g.Text(", "), b.sign("falling", "the start"), g.Text(" and "), b.sign("speed", "the rate"), g.Text("."))
}

func (b *book) sign(id, words string) g.Node {
	return b.link(b.index(id), ui.OnClick(func() { b.invited = true }), ui.Text(words))
}
