package shell

import (
	"strings"
	"unicode/utf16"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
)

// Quote shows a place in the text of a field, if there is such a place. A click selects it in the field, after
// reveal, which may be nil, has brought the field into view. Line and column count from 1.
func (a *App) Quote(id, field, text string, lineNumber, column int, reveal func()) g.Node {
	const context = 24 // characters on each side of the place
	lines := strings.Split(text, "\n")
	if lineNumber < 1 || lineNumber > len(lines) || column < 1 {
		return nil
	}
	line := []rune(lines[lineNumber-1] + " ")
	at := min(column, len(line)) - 1
	textBefore := strings.Join(append(lines[:lineNumber-1], string(line[:at])), "\n")
	offset := len(utf16.Encode([]rune(textBefore))) // a browser counts in UTF-16 units
	show := func() {
		if reveal != nil {
			reveal()
		}
		a.Select(field, offset, offset+utf16.RuneLen(line[at]))
	}
	return h.Button(h.ID(id), h.Type("button"), h.Class("quote"), ui.OnClick(show),
		h.Span(h.Class("visually-hidden"), g.Textf("Go to column %d in ", column)),
		g.Text(string(line[max(0, at-context):at])),
		h.Mark(g.Text(string(line[at]))),
		g.Text(string(line[at+1:min(len(line), at+context)])))
}
