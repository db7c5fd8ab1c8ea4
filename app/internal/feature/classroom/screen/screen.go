// Package screen is what the screens of the Exercises page share: the way between them, the saved work, and controls.
package screen

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/teaching/saved"
	"example.com/mtensor/app/internal/view/ui"
)

// Each place on the page has a fragment, so that Back, Forward and a reload work.
const (
	Practice  = "exercises"
	Builder   = "exercises=build"
	Print     = "exercises=print"
	Gradebook = "exercises=gradebook"
	// ExerciseKind, "=" and an ID name one exercise.
	ExerciseKind = "exercise"
)

// Context is the page around a screen.
type Context struct {
	App *shell.App
	saved.Classroom
	// Place is the fragment of what the page shows.
	Place string
}

// NewContext returns the context of an app's screens.
func NewContext(a *shell.App) *Context {
	return &Context{App: a, Classroom: saved.New(a), Place: Practice}
}

// Visit moves to a place, and gives the focus to the element with an id, if one is named.
func (c *Context) Visit(place, focus string) {
	c.App.CloseDialog()
	if place != c.Place {
		c.Place = place
		c.App.Host.SetFragment(place, true)
	}
	if focus != "" {
		c.App.Focus(focus)
	}
}

// Confirmation is a question about something that cannot be taken back.
type Confirmation struct {
	Heading, Text string
	// Action is the label of the button that calls Do.
	Action string
	Do     func()
	// Cancel is called by the other button. If it is nil, the dialog just closes.
	Cancel func()
}

// Confirm asks the question in a dialog.
func Confirm(a *shell.App, c Confirmation) {
	if c.Cancel == nil {
		c.Cancel = a.CloseDialog
	}
	agree := func() {
		a.CloseDialog()
		c.Do()
	}
	a.ShowDialog("confirm", c.Heading, func() g.Node {
		return g.Group{
			h.P(h.ID("confirm-text"), g.Text(c.Text)),
			h.Div(h.Class("row"),
				ui.Button(c.Action, agree, h.ID("confirm-yes"), h.Class("primary")),
				ui.Button("Cancel", c.Cancel, h.ID("confirm-no"), h.Aria("describedby", "confirm-text"))),
		}
	}, nil)
	a.Focus("confirm-no")
}
