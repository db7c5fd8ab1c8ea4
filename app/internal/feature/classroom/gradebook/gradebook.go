// Package gradebook is the screen on which a teacher gathers hand-ins and reads their marks.
package gradebook

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/feature/classroom/library"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/saved"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

// Screen is the Gradebook tab.
type Screen struct {
	*screen.Context
	// pasted is the text in the inbox's field.
	pasted string
	// file holds the hand-ins that are listed, for the worker.
	file             host.File
	listed           []saved.HandIn
	counted, flagged ui.Pager
	class            classList
}

// New returns the screen.
func New(c *screen.Context) *Screen { return &Screen{Context: c} }

// View draws the gradebook.
func (sc *Screen) View() g.Node {
	s, chosen := sc.HandIns.Marking()
	which := h.P(g.Text("No sheet is chosen yet. " +
		"One that was shared from this browser is recognised from its hand-ins."))
	var newerPoints g.Node
	if chosen {
		which = h.P(g.Text("Marking "), h.Strong(g.El("bdi", g.Text(s.Name()))))
		newerPoints = sc.newerPoints(s)
	}
	choose := func() { library.ChooseToMark(sc.Context, sc.HandIns.TurnTo) }
	return h.Div(h.ID("gradebook"), h.Class("stack"),
		screen.Title("Gradebook"),
		h.Div(h.ID("graded"), h.Class("row"),
			which,
			ui.Button("Choose a sheet", choose, h.ID("graded-choose"), h.Class("no-print"))),
		newerPoints,
		sc.inbox(),
		sc.results(s, chosen))
}

// newerPoints offers the builder's points, if they have been changed since the sheet last went out.
func (sc *Screen) newerPoints(s sheet.Sheet) g.Node {
	draft := sc.Sheets.Draft()
	samePoints := func(a, b sheet.Item) bool { return a.Points == b.Points }
	if draft.ID() != s.ID() || slices.EqualFunc(draft.Items, s.Items, samePoints) {
		return nil
	}
	use := func() {
		sc.Sheets.Keep(draft, nil)
		sc.App.Focus(screen.TitleID)
	}
	return h.Div(h.ID("newer-points"), h.Class("card row no-print"),
		h.P(g.Text("The builder has other points for this sheet.")),
		ui.Button("Mark with those", use, h.ID("newer-points-use")))
}

// results draws the hand-ins of the chosen sheet, or else those that wait for one.
func (sc *Screen) results(s sheet.Sheet, chosen bool) g.Node {
	id := gradebookID(s, chosen)
	handIns := sc.HandIns.List(id)
	if len(handIns) == 0 {
		return nil
	}
	removeAll := sc.removeAllButton(id, handIns)
	if !chosen {
		return h.Div(h.ID("waiting"), h.Class("card stack"),
			h.P(g.Text("Hand-ins are waiting, but their sheet is not in this browser. "+
				"Choose it by its link to mark them.")),
			ui.Note("A student who has opened their own link has sent nothing by it: the teacher needs the link."),
			h.Div(removeAll))
	}

	if !slices.EqualFunc(handIns, sc.listed, saved.HandIn.Is) {
		sc.file = sc.App.Host.KeepText("hand-ins", sc.HandIns.Lines(handIns))
	}
	sc.listed = handIns
	state := gradeJob().Ask(sc.App.Jobs, doc.Source{}, grading{Sheet: s, HandIns: sc.file})
	if state.Value == nil || state.Stale {
		return h.Div(h.ID("marking"), h.Class("card stack"),
			sc.App.Failure("marking-error", state.Err),
			g.If(state.Err == nil, ui.Note("Marking…")),
			g.If(state.Err != nil, h.Div(removeAll)))
	}
	return marks{Screen: sc, sheet: s, book: state.Value}.view(removeAll)
}

func gradebookID(s sheet.Sheet, chosen bool) string {
	if !chosen {
		return saved.NoSheet
	}
	return s.ID()
}

// afterRemoval moves the focus off what is about to go, and returns the function to call when a removal has ended.
func (sc *Screen) afterRemoval(notice string) func(error) {
	sc.App.Focus(screen.TitleID)
	return func(err error) {
		if err != nil {
			sc.App.Warn("Nothing was removed: " + err.Error() + ".")
		} else {
			sc.App.Notify(notice)
		}
	}
}

func (sc *Screen) removeAllButton(id string, handIns []saved.HandIn) g.Node {
	confirmation := screen.Confirmation{
		Heading: "Remove all hand-ins?",
		Text:    "They will be removed from this browser. The links and files that you were sent are not touched.",
		Action:  "Remove all",
		Do:      func() { sc.HandIns.Clear(id, handIns, sc.afterRemoval("Removed the hand-ins.")) },
	}
	confirm := func() { screen.Confirm(sc.App, confirmation) }
	return ui.Button("Remove all", confirm, h.ID("gradebook-clear"), h.Class("no-print"))
}
