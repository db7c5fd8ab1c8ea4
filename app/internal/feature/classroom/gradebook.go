package classroom

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

type gradebookState struct {
	pasted string
	// file holds the pile for the worker, and was made from this saved text.
	file             host.File
	fileText         string
	counted, flagged ui.Pager
}

func (r *room) gradebookView() g.Node {
	s, chosen, pileKey := r.graded()
	choose := func() { r.chooseSheet("Choose the sheet to mark", r.gradeAgainst) }
	which := h.P(g.Text("No sheet is chosen yet. One that was shared from this browser is recognised from its hand-ins."))
	if chosen {
		which = h.P(g.Text("Marking "), h.Strong(g.El("bdi", g.Text(s.Name()))))
	}
	return h.Div(h.ID("gradebook"), h.Class("stack"),
		title("Gradebook"),
		h.Div(h.ID("graded"), h.Class("row"), which, ui.Button("Choose a sheet", choose, h.ID("graded-choose"), h.Class("no-print"))),
		g.Iff(chosen, func() g.Node { return r.newerPoints(s) }),
		r.inbox(), r.results(s, chosen, pileKey))
}

// newerPoints offers the builder's points, if they have been changed since the sheet last went out.
func (r *room) newerPoints(s sheet.Sheet) g.Node {
	draft := r.draft()
	if draft.ID() != s.ID() || slices.EqualFunc(draft.Items, s.Items, func(a, b sheet.Item) bool { return a.Points == b.Points }) {
		return nil
	}
	return h.Div(h.ID("newer-points"), h.Class("card row no-print"), h.P(g.Text("The builder has other points for this sheet.")),
		ui.Button("Mark with those", func() { r.shelve(draft); r.app.Focus(titleID) }, h.ID("newer-points-use")))
}

// dropZone takes a drop anywhere on the page, where the browser would leave the page for the file.
func (r *room) dropZone() g.Node {
	return g.Group{ui.On("dragover", func(e *ui.Event) { e.PreventDefault = true }), ui.On("drop", r.dropped)}
}

func (r *room) dropped(e *ui.Event) {
	if len(e.Files) == 0 && e.InField {
		return
	}
	e.PreventDefault = true
	if len(e.Files) == 0 {
		e.Files = []host.File{r.app.Host.KeepText("dropped text", e.Text)}
	}
	r.addFiles(e.Files, func() {})
}

func (r *room) inbox() g.Node {
	b := &r.gradebook
	addPasted := func() {
		if text := b.pasted; strings.TrimSpace(text) != "" {
			r.addFiles([]host.File{r.app.Host.KeepText("pasted text", text)}, func() { b.pasted = strings.TrimPrefix(b.pasted, text) })
		}
	}
	return h.Div(h.ID("inbox"), h.Class("card stack no-print"),
		stacked("inbox-text", "Paste hand-in links, or whole mails with the links in them, or drop the files here",
			ui.TextArea("inbox-text", b.pasted, func(text string) { b.pasted = text }, h.Class("link"), h.Rows("3"))),
		h.Div(h.Class("row"),
			ui.Button("Add", addPasted, h.ID("inbox-add"), h.Class("primary"), ui.Unavailable(strings.TrimSpace(b.pasted) == "")),
			ui.FileButton("inbox-files", "Choose files", true, func(files []host.File) { r.addFiles(files, func() {}) }),
			h.Span(h.Class("note hint"), g.Text("They are marked afresh from their answers, and kept in this browser only."))))
}

func (r *room) results(s sheet.Sheet, chosen bool, pileKey string) g.Node {
	b, text := &r.gradebook, r.local.text(pileKey)
	if text == "" {
		return nil
	}
	empty := ui.Button("Remove all", func() {
		r.confirm("Remove all hand-ins?", "They will be removed from this browser. The links and files that you were sent are not touched.",
			"Remove all", func() { r.local.remove(pileKey); r.app.Focus(titleID) }, r.app.CloseDialog)
	}, h.ID("gradebook-clear"), h.Class("no-print"))
	if !chosen {
		return h.Div(h.ID("waiting"), h.Class("card stack"),
			h.P(g.Text("Hand-ins are waiting, but their sheet is not in this browser. Choose it by its link to mark them.")),
			ui.Note("A student who has opened their own link has sent nothing by it: the teacher needs the link."), h.Div(empty))
	}
	if text != b.fileText {
		b.file, b.fileText = r.app.Host.KeepText("hand-ins", text), text
	}
	state := gradeJob().Ask(r.app.Jobs, doc.Source{}, grading{s, b.file})
	if state.Value == nil || state.Stale {
		return h.Div(h.ID("marking"), h.Class("card stack"), r.app.Failure("marking-error", state.Err),
			g.If(state.Err == nil, ui.Note("Marking…")), g.If(state.Err != nil, h.Div(empty)))
	}
	book := state.Value
	inspect := func(row sheet.Row) { r.inspect(s, pileKey, row) }
	return g.Group{
		h.Section(h.ID("marks"), h.Class("card stack"),
			h.Div(h.Class("heading"), h.H2(g.Text(notation.Count(book.Counted, "student", "students"))),
				ui.Button("Download CSV", func() { r.downloadCSV(s, book) }, h.ID("gradebook-csv"), h.Class("push-right no-print")), empty),
			g.If(book.Counted > 0, b.marksTable(s, book, inspect))),
		g.If(book.Counted < len(book.Rows), b.flaggedTable(book.Rows[book.Counted:], inspect, r.otherSheets(book.Others))),
	}
}

// otherSheets has a button for each of these sheets that is in this browser.
func (r *room) otherSheets(ids []string) g.Node {
	var buttons g.Group
	for _, id := range ids {
		if s, ok := r.fromShelf(id); ok {
			buttons = append(buttons, ui.Button("Turn to “"+s.Name()+"”", func() { r.gradeAgainst(s); r.app.Focus(titleID) },
				h.ID("other-sheet-"+strconv.Itoa(len(buttons)+1))))
		}
	}
	return g.If(buttons != nil, h.Div(h.Class("row no-print"), buttons))
}

func (r *room) downloadCSV(s sheet.Sheet, book *sheet.Gradebook) {
	data, err := book.CSV(s)
	if err != nil {
		r.app.Warn(notation.Sentence(err.Error()))
		return
	}
	r.app.Host.Download(fileName("marks "+s.Name(), ".csv"), "text/csv", data)
}
