package shell

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/job"
	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/ui"
)

func (a *App) view() g.Node {
	layout := a.Layout
	if layout == nil {
		layout = a.standardLayout
	}
	body, extras, dialog := layout(), a.Slot(Root), a.dialogView()
	// The views above have now asked their questions, so it is known whether the worker is busy.
	return h.Div(h.ID("app"), g.If(a.Jobs.Busy(), h.Data("busy", "true")),
		ui.On("keydown", a.shortcut), g.If(a.menu != "", g.Group{ui.On("click", a.leaveMenu), ui.On("focusin", a.leaveMenu)}),
		body, extras, dialog,
		h.Aside(h.ID("toasts"), h.Aria("label", "Notices"), a.Slot(Toasts), a.progressView(), a.noticeView()))
}

func (a *App) standardLayout() g.Node {
	pages := a.present(Pages)
	page := chosen(pages, a.Doc.View.Page)
	return g.Group{
		h.Header(h.ID("masthead"),
			h.Span(h.Class("brand"), g.Text("mtensor")),
			h.Nav(h.Aria("label", "Pages"), g.Map(pages, func(p Part) g.Node {
				return ui.Button(p.Title, func() { a.Doc.View.Page = p.ID },
					h.ID("nav-"+p.ID), h.Class("quiet"), g.If(p.ID == page.ID, h.Aria("current", "page")))
			})),
			h.Div(h.Class("actions row"), a.Slot(Actions))),
		a.Main(),
	}
}

// Main draws the current page without the header.
func (a *App) Main() g.Node {
	page := chosen(a.present(Pages), a.Doc.View.Page)
	return h.Main(h.ID("page-"+page.ID), page.View())
}

func (a *App) workspace() g.Node {
	return h.Div(h.Class("workspace"),
		h.Section(h.ID("editor"), h.Class("card stack"), h.Aria("label", "Problem"),
			a.tabs(EditorTabs, "editor", "Ways to enter the problem", &a.Doc.View.Editor), a.Slot(EditorFoot)),
		h.Section(h.ID("results"), h.Class("stack"), h.Aria("label", "Result"), a.Slot(Summary), a.ResultTabs()),
		h.Div(h.ID("side"), h.Class("stack"), a.Slot(SidePanels)))
}

// ResultTabs draws the result tabs, for a Layout that wants them.
func (a *App) ResultTabs() g.Node {
	return a.tabs(ResultTabs, "tab", "Views of the result", &a.Doc.View.Tab)
}

func (a *App) shortcut(e *ui.Event) {
	switch {
	case e.Key == "Escape" && a.menu != "":
		a.CloseMenu()
	case e.Ctrl && !e.InField && a.dialog == nil && (e.Key == "z" || e.Key == "Z"):
		e.PreventDefault = true
		if e.Shift {
			a.Redo()
		} else {
			a.Undo()
		}
	}
}

func (a *App) progressView() g.Node {
	p, show := a.Jobs.Progress()
	if !show {
		return nil
	}
	return h.Div(h.ID("progress"), h.Class("toast"),
		h.Progress(h.Aria("labelledby", "progress-text"), g.If(p.Fraction > 0, h.Value(strconv.FormatFloat(p.Fraction, 'f', 3, 64)))),
		h.Span(h.ID("progress-text"), g.Text(p.Text)),
		ui.Button("Stop", a.Jobs.Stop, h.ID("stop")))
}

// Await draws the answer to a question, faded while it is out of date, under the reason if there is no new one.
func Await[Out any](a *App, id string, s job.State[Out], view func(*Out) g.Node) g.Node {
	var content g.Node
	switch {
	case s.Value != nil:
		content = view(s.Value)
	case s.Running:
		content = h.P(h.Class("card note"), g.Text("Working…"))
	}
	return h.Div(h.ID(id), h.Class("stack"), a.Failure(id+"-error", s.Err),
		h.Div(h.ID(id+"-value"), h.Class("stack"), ui.Stale(s.Stale), content))
}

// Failure says why a question got no answer. An unreadable problem is left for the editor to report.
func (a *App) Failure(id string, err *job.Error) g.Node {
	if err == nil || err.Unreadable {
		return ui.Message(id)
	}
	return ui.Message(id, h.P(ui.Text(notation.Sentence(notation.Typeset(err.Message)))), g.If(err.Interrupted, ui.Button("Run again", a.Jobs.Retry, h.ID(id+"-retry"))))
}
