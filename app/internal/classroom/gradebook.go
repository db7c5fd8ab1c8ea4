package classroom

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/doc"
	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/sheet"
	"example.com/mtensor/app/internal/ui"
	"example.com/mtensor/internal/host"
)

const rowsPerPage = 50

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
		ui.On("dragover", func(e *ui.Event) { e.PreventDefault = true }), ui.On("drop", r.dropped),
		title("Gradebook"),
		h.Div(h.ID("graded"), h.Class("row"), which, ui.Button("Choose a sheet", choose, h.ID("graded-choose"), h.Class("no-print"))),
		r.inbox(), r.results(s, chosen, pileKey))
}

func (r *room) dropped(e *ui.Event) {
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
			h.Span(h.Class("note small"), g.Text("They are marked afresh from their answers, and kept in this browser only."))))
}

func (r *room) results(s sheet.Sheet, chosen bool, pileKey string) g.Node {
	b, text := &r.gradebook, r.local.text(pileKey)
	if text == "" {
		return nil
	}
	empty := ui.Button("Remove all", func() {
		r.confirm("Remove all hand-ins?", "They will be removed from this browser. The links and files that you were sent are not touched.",
			"Remove all", func() { r.local.remove(pileKey) })
	}, h.ID("gradebook-clear"), h.Class("no-print"))
	if !chosen {
		return h.Div(h.ID("waiting"), h.Class("card row"),
			h.P(g.Text("Hand-ins are waiting, but their sheet is not in this browser. Choose it by its link to mark them.")), empty)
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
		g.If(book.Counted < len(book.Rows), b.flaggedTable(book.Rows[book.Counted:], inspect)),
	}
}

func (r *room) downloadCSV(s sheet.Sheet, book *sheet.Gradebook) {
	data, err := book.CSV(s)
	if err != nil {
		r.app.Warn(sentence(err.Error()))
		return
	}
	r.app.Host.Download(fileName("marks "+s.Name(), ".csv"), "text/csv", data)
}

func column(text string) g.Node { return h.Th(h.Scope("col"), g.Text(text)) }

func cell(text string) g.Node { return h.Td(g.Text(text)) }

// rowHead is a button that opens a row.
func rowHead(row sheet.Row, inspect func(sheet.Row)) g.Node {
	return h.Th(h.Scope("row"), ui.Button(cmp.Or(row.Student, row.Source), func() { inspect(row) },
		h.ID("received-"+strconv.Itoa(row.Index+1)), h.Class("quiet name")))
}

func (b *gradebookState) marksTable(s sheet.Sheet, book *sheet.Gradebook, inspect func(sheet.Row)) g.Node {
	figures := func(total float64, each []float64) g.Node {
		cells := g.Group{h.Td(h.Strong(g.Text(sheet.FormatPoints(total))))}
		for i, v := range each {
			cells = append(cells, h.Td(g.If(v < float64(s.Items[i].Points)/2, h.Class("wrong")), g.Text(sheet.FormatPoints(v))))
		}
		return cells
	}
	head, legend, meanTotal := g.Group{column("Student"), column(fmt.Sprint("Total /", s.Points()))}, []string(nil), 0.0
	for i, it := range s.Items {
		head = append(head, column(fmt.Sprintf("Q%d /%d", i+1, it.Points)))
		legend, meanTotal = append(legend, fmt.Sprintf("Q%d\u00a0%s", i+1, it.Title())), meanTotal+book.Means[i]
	}
	first, end := b.counted.Range(book.Counted, rowsPerPage)
	return g.Group{
		ui.Scroller("Marks", h.Table(h.Class("data marks"),
			h.THead(h.Tr(head, column("Tries"), column("Hints"), column("Handed in (UTC)"), column("Note"))),
			h.TBody(g.Map(book.Rows[first:end], func(row sheet.Row) g.Node {
				return h.Tr(rowHead(row, inspect), figures(row.Total, row.Points),
					cell(strconv.Itoa(row.Tries)), cell(strconv.Itoa(row.Hints)), cell(row.When()), cell(sentence(row.Note)))
			})),
			h.TFoot(h.Tr(h.Th(h.Scope("row"), g.Text("Mean")), figures(meanTotal, book.Means), h.Td(h.ColSpan("4")))))),
		b.counted.View("marks-pager", "students", book.Counted, rowsPerPage),
		ui.Hint(strings.Join(legend, " · ") + ". Tries, hints and times are as the student’s browser reported them."),
	}
}

func (b *gradebookState) flaggedTable(rows []sheet.Row, inspect func(sheet.Row)) g.Node {
	first, end := b.flagged.Range(len(rows), rowsPerPage)
	return ui.Card("flagged", strconv.Itoa(len(rows))+" not counted",
		h.Table(h.Class("data flagged"),
			h.THead(h.Tr(column("From"), column("Why"))),
			h.TBody(g.Map(rows[first:end], func(row sheet.Row) g.Node {
				return h.Tr(rowHead(row, inspect), h.Td(h.Strong(g.Text(sentence(string(row.Status))+" ")), g.Text(sentence(row.Note))))
			}))),
		b.flagged.View("flagged-pager", "hand-ins", len(rows), rowsPerPage))
}

// inspect shows one hand-in beside the right answers.
func (r *room) inspect(s sheet.Sheet, pileKey string, row sheet.Row) {
	text, pile := r.local.text(pileKey), load[[]sheet.Received](r.local, pileKey)
	if text != r.gradebook.fileText {
		return // another tab has changed the pile, and the table is about to follow
	}
	submission := pile[row.Index].Submission
	remove := func() {
		r.app.CloseDialog()
		if r.local.text(pileKey) == text {
			r.savePile(pileKey, slices.Delete(pile, row.Index, row.Index+1))
		}
	}
	r.app.ShowDialog("received", cmp.Or(row.Student, row.Source), func() g.Node {
		return g.Group{
			ui.Note("Source: " + row.Source + ". " + sentence(row.Note)),
			g.Iff(row.Points != nil, func() g.Node {
				return r.withQuestions("received", s.Tasks(submission.Student), func(questions []posed) g.Node {
					return answersView(s, submission, row, questions)
				})
			}),
			h.Div(ui.Button("Remove this hand-in", remove, h.ID("received-remove"))),
		}
	}, nil)
}

func answersView(s sheet.Sheet, submission sheet.Submission, row sheet.Row, questions []posed) g.Node {
	var items g.Group
	for i, it := range s.Items {
		q, work := questions[i].Question, submission.Work[i]
		if q == nil {
			continue
		}
		help := notation.Count(work.Tries, "try", "tries") + ", " + notation.Count(work.Hints, "hint", "hints")
		if work.Revealed {
			help += ", then saw the solution"
		}
		items = append(items, h.Section(h.Class("printed stack"),
			h.Div(h.Class("heading"), h.H3(g.Text(itemTitle(i, it))),
				h.Span(h.Class("note push-right"), g.Text(sheet.FormatPoints(row.Points[i])+" of "+points(it.Points)))),
			statement(q),
			h.Div(h.P(h.Strong(g.Text("Given: ")), g.Text(answerText(q, work.Answer)), h.Span(h.Class("note"), g.Text(" ("+help+")"))),
				h.P(h.Strong(g.Text(keyLabel(q))), g.Text(answerText(q, q.Key()))),
				g.If(strings.Join(work.Answer, "") != "", g.Map(q.Mark(work.Answer).Unread, ui.Note)))))
	}
	return items
}
