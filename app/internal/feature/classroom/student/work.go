package student

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/linkbox"
)

// Work is one student's variant of a sheet, with the attempt at each question.
type Work struct {
	App     *shell.App
	Sheet   sheet.Sheet
	Student string
	// Posed and Records have an entry for each question.
	Posed   []question.Posed
	Records []question.Record
	Memory  *question.Memory
	// Frozen is as in sheet.Rules.
	Frozen bool
}

// View draws a card for each question, and a line with the points that the checked answers have earned.
func (w Work) View() (cards, total g.Node) {
	var all g.Group
	var sum float64
	for i := range w.Sheet.Items {
		card, earned := w.card(i)
		all = append(all, card)
		sum += earned
	}
	label := "Checked so far: "
	if w.Frozen {
		label = "In all: "
	}
	text := label + sheet.FormatPoints(sum) + " of " + screen.Points(w.Sheet.Points()) + "."
	return all, h.P(h.ID("sheet-total"), g.Text(text))
}

func (w Work) card(i int) (card g.Node, earned float64) {
	id := "q" + strconv.Itoa(i+1)
	item, posed := w.Sheet.Items[i], w.Posed[i]
	worth := screen.Points(item.Points)
	body := screen.Refusal(id+"-refusal", posed.Refusal)
	if posed.Question != nil {
		form := question.Form{
			App:    w.App,
			ID:     id,
			Posed:  posed,
			Rules:  w.Sheet.Rules(posed.Question),
			Record: w.Records[i],
			Memory: w.Memory,
		}
		form.Rules.Frozen = w.Frozen
		body = form.View()
		if share, tried := form.Score(); tried {
			earned = item.Earned(share)
			worth = sheet.FormatPoints(earned) + " of " + worth
		}
	}
	return h.Section(h.ID(id), h.Class("card stack"),
		screen.ItemHeading(h.H2(g.Text(screen.ItemTitle(i, item))), worth),
		question.TeacherText(item.Text),
		body), earned
}

// Warnings lists what a student should know before the answers count as they stand.
func (w Work) Warnings() []string {
	var incomplete, changed, twofold []string
	for i, posed := range w.Posed {
		attempt := w.Records[i].Load()
		switch {
		case attempt.Abridged && attempt.Checked != nil && !attempt.Changed(): // it keeps what it earned
		case posed.Question != nil && posed.Question.Mark(attempt.Answer).Unread != nil:
			incomplete = append(incomplete, strconv.Itoa(i+1))
		case attempt.Changed():
			changed = append(changed, strconv.Itoa(i+1))
		}
		if len(attempt.Others) > 0 {
			twofold = append(twofold, strconv.Itoa(i+1))
		}
	}
	return slices.Concat(
		warnOf(incomplete, "Some fields are empty or unreadable, and will earn nothing"),
		warnOf(changed, "Some answers have changed since they were checked, and may earn other points"),
		warnOf(twofold, "A backup held other answers, which do not count unless you use them"))
}

// warnOf writes a sentence about the questions with these numbers, if there are any.
func warnOf(numbers []string, text string) []string {
	if numbers == nil {
		return nil
	}
	noun := "question"
	if len(numbers) > 1 {
		noun = "questions"
	}
	return []string{fmt.Sprintf("%s: see %s %s.", text, noun, strings.Join(numbers, ", "))}
}

// HandIn offers the answers, as they stand in the fields, as a link and as a file.
func (w Work) HandIn() {
	a := w.App
	submission := sheet.Submission{Sheet: w.Sheet.ID(), Student: w.Student, Time: a.Host.Now().Unix()}
	for _, record := range w.Records {
		submission.Work = append(submission.Work, record.Load().Work)
	}
	link, errLink := submission.Link()
	file, errFile := submission.File(w.Sheet.Name(), a.Host.Address())
	if err := cmp.Or(errLink, errFile); err != nil {
		a.Warn("The hand-in cannot be made: " + err.Error() + ".")
		return
	}

	var box linkbox.Text
	warnings := w.Warnings()
	paragraph := func(text string) g.Node { return h.P(g.Text(text)) }
	download := func() { a.Host.Download(screen.FileName(w.Student+" "+w.Sheet.Name(), ".txt"), "text/plain", file) }
	a.ShowDialog("hand-in-dialog", "Hand in", func() g.Node {
		return g.Group{
			ui.Message("hand-in-warning", g.If(warnings != nil, h.TabIndex("-1")), g.Map(warnings, paragraph)),
			h.P(h.Strong(g.Text("Nothing has been sent yet. ")),
				g.Text("Give your teacher this link or the file. "+
					"Either holds your name and your answers as they are now, checked or not.")),
			box.View(a, "hand-in-link", "link", a.Host.Address()+"#"+link,
				ui.Button("Download file", download, h.ID("hand-in-file"))),
			ui.Note("If you change an answer later, hand in again: the latest counts."),
		}
	}, nil)
	if warnings != nil {
		a.Focus("hand-in-warning")
	} else {
		a.Focus("hand-in-link-copy")
	}
}
