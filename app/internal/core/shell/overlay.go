package shell

import (
	"strconv"
	"time"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
)

// noticeTime is how long a notice stays. On a phone it covers part of the answer, so a short one soon goes.
func noticeTime(text string) time.Duration {
	const toNotice, toReadALetter = 2 * time.Second, 70 * time.Millisecond
	return toNotice + toReadALetter*time.Duration(utf8.RuneCountInString(text))
}

type notice struct {
	text   string
	cancel func()
}

// Notify shows a line for a few seconds, and has a screen reader say it.
func (a *App) Notify(text string) {
	a.Warn(text)
	a.notice.cancel = a.After(noticeTime(text), func() { a.notice = notice{} })
}

// Warn shows a line until it is dismissed or replaced.
func (a *App) Warn(text string) {
	if a.notice.cancel != nil {
		a.notice.cancel()
	}
	a.notice = notice{text: text}
}

func (a *App) noticeView() g.Node {
	return h.Div(h.ID("notice"), h.Role("status"), g.If(a.notice.text != "",
		h.Div(h.Class("toast"), h.Span(ui.Text(a.notice.text)),
			ui.Button("×", func() { a.Warn("") }, h.Class("quiet"), h.Aria("label", "Dismiss")))))
}

type dialog struct {
	id, title string
	view      func() g.Node
	closed    func()
}

// ShowDialog opens a modal dialog in place of any other. Closed, if not nil, is called however it ends.
func (a *App) ShowDialog(id, title string, view func() g.Node, closed func()) {
	a.CloseDialog()
	a.dialog = &dialog{id, title, view, closed}
}

// HasDialog reports whether a dialog is open.
func (a *App) HasDialog() bool { return a.dialog != nil }

// CloseDialog closes the dialog, if one is open.
func (a *App) CloseDialog() {
	d := a.dialog
	a.dialog = nil
	if d != nil && d.closed != nil {
		d.closed()
	}
}

func (a *App) dialogView() g.Node {
	d := a.dialog
	if d == nil {
		return nil
	}
	a.failures = nil // the dialog hides the page, so it must show a failure even if the page does
	return h.Dialog(h.ID(d.id), h.Aria("labelledby", d.id+"-title"),
		ui.On("close", func(*ui.Event) { a.CloseDialog() }),
		h.Div(h.Class("heading"), h.H2(h.ID(d.id+"-title"), g.Text(d.title)),
			ui.Button("×", a.CloseDialog, h.ID(d.id+"-close"), h.Class("quiet"), h.Aria("label", "Close"))),
		h.Div(h.Class("stack"), d.view()))
}

// Menu is a button that drops down a panel. Escape closes it, as does a click or the focus elsewhere.
func (a *App) Menu(id, title string, content func() g.Node) g.Node {
	open := a.menu == id
	toggle := func() {
		a.menu = id
		if open {
			a.menu = ""
		}
	}
	inside := func(*ui.Event) { a.inMenu = a.menu == id }
	return h.Div(h.ID(id+"-menu"), h.Class("menu"), ui.On("click", inside), ui.On("focusin", inside),
		ui.Button(title, toggle, h.ID(id), h.Aria("expanded", strconv.FormatBool(open))),
		g.Iff(open, func() g.Node { return h.Div(h.Class("menu-panel"), content()) }))
}

// MenuItem is a button in a menu, with a line about it. Choosing it closes the menu.
func (a *App) MenuItem(id, title, about string, choose func()) g.Node {
	click := func() {
		a.closeMenu()
		choose()
	}
	return h.Button(h.ID(id), h.Type("button"), h.Class("menu-item"), ui.OnClick(click),
		h.Span(g.Text(title)), g.If(about != "", h.Span(h.Class("note"), ui.Text(about))))
}

// closeMenu closes the open menu, and returns the focus to its button.
func (a *App) closeMenu() {
	if a.menu != "" {
		a.Host.Focus(a.menu)
		a.menu = ""
	}
}

func (a *App) leaveMenu(*ui.Event) {
	if !a.inMenu {
		a.menu = ""
	}
}
