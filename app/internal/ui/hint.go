package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Hint is a Note in small type.
func Hint(text string) g.Node { return h.P(h.Class("note hint"), g.Text(text)) }
