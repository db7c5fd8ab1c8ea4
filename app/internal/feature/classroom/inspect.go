package classroom

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// inspect shows one hand-in beside the right answers.
func (r *room) inspect(s sheet.Sheet, pileKey string, row sheet.Row) {
	text, pile := r.local.text(pileKey), r.pile(pileKey)
	if text != r.gradebook.fileText {
		return // another tab has changed the pile, and the table is about to follow
	}
	submission := pile[row.Index].Submission
	remove := func() {
		r.app.CloseDialog()
		if r.local.text(pileKey) == text {
			r.savePile(pileKey, slices.Delete(pile, row.Index, row.Index+1))
			r.app.Notify("Removed the hand-in.")
			r.app.Focus(titleID)
		}
	}
	r.app.ShowDialog("received", cmp.Or(row.Student, row.Source), func() g.Node {
		return g.Group{
			ui.Note("Source: " + row.Source + ". " + notation.Sentence(row.Note)),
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
			itemHeading(h.H3(g.Text(itemTitle(i, it))), sheet.FormatPoints(row.Points[i])+" of "+points(it.Points)),
			statement(q),
			h.Div(h.P(h.Strong(g.Text("Given: ")), g.Text(answerText(q, work.Answer)), h.Span(h.Class("note"), g.Text(" ("+help+")"))),
				h.P(h.Strong(g.Text(keyLabel(q))), g.Text(answerText(q, q.Key()))),
				g.If(strings.Join(work.Answer, "") != "", g.Map(q.Mark(work.Answer).Unread, ui.Note)))))
	}
	return items
}
