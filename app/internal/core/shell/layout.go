package shell

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
)

func (a *App) view() g.Node {
	a.failures = nil
	layout := a.Layout
	if layout == nil {
		layout = a.standardLayout
	}
	body, extras, dialog := layout(), a.Slot(Root), a.dialogView()
	// The views above have now asked their questions, so it is known whether the worker is busy.
	return h.Div(h.ID("app"),
		g.If(a.Jobs.Busy(), h.Data("busy", "true")),
		g.If(a.Jobs.Following(), h.Data("following", "true")),
		ui.On("keydown", a.shortcut),
		g.If(a.menu != "", g.Group{ui.On("click", a.leaveMenu), ui.On("focusin", a.leaveMenu)}),
		body, extras, dialog,
		a.toasts())
}

// toasts are urgent if the user must see them wherever the page has been scrolled to.
func (a *App) toasts() g.Node {
	progress := a.progressView()
	return h.Aside(h.ID("toasts"), h.Aria("label", "Notices"),
		g.If(progress != nil || a.notice.isWarning(), h.Data("urgent", "")),
		a.Slot(Toasts), progress, a.noticeView())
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
		h.Footer(h.ID("colophon"), h.Class("note hint"),
			ui.Text("The method is from Chun-Hua Guo’s paper on the extremal nonnegative solutions of the M-tensor "+
				"equation. Everything runs in your browser. "),
			h.A(h.Href("licences.txt"), h.Target("_blank"), g.Text("Licences"))),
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
		h.Section(h.ID("results"), h.Class("stack"), h.Aria("label", "Result"), h.Data("measure", ""),
			a.Slot(Summary), a.ResultTabs()),
		h.Div(h.ID("side"), h.Class("stack"), h.Data("measure", ""), a.sideIteration(), a.Slot(SidePanels)))
}

// holdsIteration reports whether a tab has the Iteration card. In one column the side comes last, far from the charts.
func (a *App) holdsIteration(tab Part) bool {
	oneColumn := a.Width("side") > 0 && a.Width("side") == a.Width("results")
	return tab.Iterates && oneColumn
}

func (a *App) sideIteration() g.Node {
	if tabs := a.present(ResultTabs); len(tabs) > 0 && a.holdsIteration(chosen(tabs, a.Doc.View.Tab)) {
		return nil
	}
	return a.Slot(Iteration)
}

// ResultTabs draws the result tabs, for a Layout that wants them.
func (a *App) ResultTabs() g.Node {
	return a.tabs(ResultTabs, "tab", "Views of the result", &a.Doc.View.Tab)
}

func (a *App) shortcut(e *ui.Event) {
	_, working := a.Jobs.Progress()
	isUndoKey := e.Ctrl && (e.Key == "z" || e.Key == "Z")
	switch {
	case e.Key == "Escape" && a.menu != "":
		a.closeMenu()
	case e.Key == "Escape" && working && a.dialog == nil:
		a.Jobs.Stop()
	case isUndoKey && !e.InField && a.dialog == nil:
		e.PreventDefault = true
		if e.Shift {
			a.Redo()
		} else {
			a.Undo()
		}
	}
}
