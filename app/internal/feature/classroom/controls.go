package classroom

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// titleID is the id of a panel's heading, which takes the focus when a button leads to the panel.
const titleID = "classroom-title"

func title(text string) g.Node { return ui.Title(titleID, text) }

// stacked puts a label above its control.
func stacked(id, label string, control g.Node) g.Node {
	return h.Div(h.Class("stacked"), h.Label(h.For(id), g.Text(label)), control)
}

func checkbox(id, label string, on bool, set func(bool)) g.Node {
	return h.Label(h.Class("option"),
		h.Input(h.ID(id), h.Type("checkbox"), g.If(on, h.Checked()), ui.On("change", func(e *ui.Event) { set(e.Checked) })), g.Text(label))
}

// form runs an action when its submit button, or Enter in one of its fields, is pressed.
func form(id string, submit func(), content ...g.Node) g.Node {
	return h.Form(h.ID(id), h.Class("stack"), h.Role("none"),
		ui.On("submit", func(e *ui.Event) { e.PreventDefault = true; submit() }), g.Group(content))
}

func submitButton(id, label string, more ...g.Node) g.Node {
	return h.Button(h.ID(id), h.Type("submit"), h.Class("primary"), g.Group(more), g.Text(label))
}

func problemMessage(id, text string) g.Node {
	return ui.Message(id, g.If(text != "", g.Text(notation.Sentence(text))))
}

// confirm asks before something that cannot be taken back.
func (r *room) confirm(heading, text, action string, do, cancel func()) {
	r.app.ShowDialog("confirm", heading, func() g.Node {
		return g.Group{h.P(h.ID("confirm-text"), g.Text(text)), h.Div(h.Class("row"),
			ui.Button(action, func() { r.app.CloseDialog(); do() }, h.ID("confirm-yes"), h.Class("primary")),
			ui.Button("Cancel", cancel, h.ID("confirm-no"), h.Aria("describedby", "confirm-text")))}
	}, nil)
	r.app.Focus("confirm-no")
}

// fileName makes a file's name from a title, with nothing in it that a file system refuses.
func fileName(title, suffix string) string {
	const most = 60
	stem := []rune(strings.ReplaceAll(sheet.StudentKey(title), " ", "-"))
	return string(stem[:min(len(stem), most)]) + suffix
}

func limit(characters int) g.Node { return h.MaxLength(strconv.Itoa(characters)) }

func points(n int) string { return notation.Count(n, "point", "points") }

func itemTitle(i int, it sheet.Item) string { return strconv.Itoa(i+1) + ". " + it.Title() }

// itemHeading is a question's title, with what it is worth at the end of the line.
func itemHeading(title g.Node, worth string) g.Node {
	return h.Div(h.Class("heading item-heading"), title, h.Span(h.Class("note push-right"), g.Text(worth)))
}
