package shell

import (
	"time"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
)

// noticeTime is how long a notice stays. On a phone it covers the header, so a short one soon goes.
func noticeTime(text string) time.Duration {
	const toNotice, toReadALetter = 2 * time.Second, 70 * time.Millisecond
	return toNotice + toReadALetter*time.Duration(utf8.RuneCountInString(text))
}

type notice struct {
	text string
	// cancel is set for a notice that goes by itself.
	cancel func()
	// page is the one on which it was first drawn.
	page string
}

func (n notice) isWarning() bool { return n.text != "" && n.cancel == nil }

// leaveNotice removes a notice once the user has gone to another page.
func (a *App) leaveNotice() {
	page := chosen(a.present(Pages), a.Doc.View.Page).ID
	if a.notice.page != "" && a.notice.page != page {
		a.Warn("")
	}
	a.notice.page = page
}

// Notify shows a line for a few seconds, and has a screen reader say it.
func (a *App) Notify(text string) {
	a.Warn(text)
	a.notice.cancel = a.After(noticeTime(text), func() { a.notice = notice{} })
}

// Warn shows a line until it is dismissed or replaced, or the user goes to another page.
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
