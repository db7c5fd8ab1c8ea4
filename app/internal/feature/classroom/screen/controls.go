package screen

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// TitleID is the id of a screen's heading, which takes the focus when a button leads to the screen.
const TitleID = "classroom-title"

// Title is a screen's heading.
func Title(text string) g.Node { return ui.Title(TitleID, text) }

// Stacked puts a label above its control.
func Stacked(id, label string, control g.Node) g.Node {
	return h.Div(h.Class("stacked"), h.Label(h.For(id), g.Text(label)), control)
}

// Checkbox is a box with its label.
func Checkbox(id, label string, on bool, set func(bool)) g.Node {
	changed := ui.On("change", func(e *ui.Event) { set(e.Checked) })
	return h.Label(h.Class("option"),
		h.Input(h.ID(id), h.Type("checkbox"), g.If(on, h.Checked()), changed),
		g.Text(label))
}

// Form runs an action when its submit button, or Enter in one of its fields, is pressed.
func Form(id string, submit func(), content ...g.Node) g.Node {
	submitted := ui.On("submit", func(e *ui.Event) {
		e.PreventDefault = true
		submit()
	})
	return h.Form(h.ID(id), h.Class("stack"), h.Role("none"), submitted, g.Group(content))
}

// SubmitButton is the main button of a Form.
func SubmitButton(id, label string, more ...g.Node) g.Node {
	return h.Button(h.ID(id), h.Type("submit"), h.Class("primary"), g.Group(more), g.Text(label))
}

// Refusal shows the text of an error as a sentence, or nothing if it is empty.
func Refusal(id, text string) g.Node {
	return ui.Message(id, g.If(text != "", g.Text(notation.Sentence(text))))
}

// MaxLength limits a field to so many characters.
func MaxLength(characters int) g.Node { return h.MaxLength(strconv.Itoa(characters)) }

// FileName makes a file's name from a title, with nothing in it that a file system refuses.
func FileName(title, suffix string) string {
	const longest = 60
	stem := []rune(strings.ReplaceAll(sheet.StudentKey(title), " ", "-"))
	return string(stem[:min(len(stem), longest)]) + suffix
}

// Points writes "1 point" or "3 points".
func Points(n int) string { return notation.Count(n, "point", "points") }

// Questions writes the number of a sheet's questions.
func Questions(s sheet.Sheet) string { return notation.Count(len(s.Items), "question", "questions") }

// ItemTitle numbers the title of the question with index i.
func ItemTitle(i int, it sheet.Item) string { return strconv.Itoa(i+1) + ". " + it.Title() }

// ItemHeading is a question's title, with what it is worth at the end of the line.
func ItemHeading(title g.Node, worth string) g.Node {
	return h.Div(h.Class("heading item-heading"), title, h.Span(h.Class("note push-right"), g.Text(worth)))
}
