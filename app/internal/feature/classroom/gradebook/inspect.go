package gradebook

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/saved"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// inspect shows one hand-in beside the right answers.
func (m marks) inspect(row sheet.Row) {
	handIn := m.listed[row.Index]
	submission := m.HandIns.Read(handIn).Submission
	if row.Points != nil && len(submission.Work) != len(row.Points) {
		return // another tab has removed it, and the table is about to follow
	}
	remove := func() {
		m.App.CloseDialog()
		m.HandIns.Remove([]saved.HandIn{handIn}, m.afterRemoval("Removed the hand-in."))
	}
	answers := func() g.Node {
		tasks := m.sheet.Tasks(submission.Student)
		return question.Await(m.App, "received", tasks, func(posed []question.Posed) g.Node {
			return m.answers(submission, row, posed)
		})
	}
	m.App.ShowDialog("received", cmp.Or(row.Student, row.Source), func() g.Node {
		return g.Group{
			ui.Note("Source: " + row.Source + ". " + notation.Sentence(row.Note)),
			g.Iff(row.Points != nil, answers),
			h.Div(ui.Button("Remove this hand-in", remove, h.ID("received-remove"))),
		}
	}, nil)
}

func (m marks) answers(submission sheet.Submission, row sheet.Row, posed []question.Posed) g.Node {
	var items g.Group
	for i, it := range m.sheet.Items {
		q := posed[i].Question
		if q == nil {
			continue
		}
		earned := sheet.FormatPoints(row.Points[i]) + " of " + screen.Points(it.Points)
		items = append(items, h.Section(h.Class("printed stack"),
			screen.ItemHeading(h.H3(g.Text(screen.ItemTitle(i, it))), earned),
			question.Statement(q),
			givenAndRight(q, submission.Work[i])))
	}
	return items
}

func givenAndRight(q *exercise.Question, work sheet.Work) g.Node {
	help := notation.Count(work.Tries, "try", "tries") + ", " + notation.Count(work.Hints, "hint", "hints")
	if work.Revealed {
		help += ", then saw the solution"
	}
	return h.Div(
		h.P(h.Strong(g.Text("Given: ")),
			g.Text(question.AnswerText(q, work.Answer)),
			h.Span(h.Class("note"), g.Text(" ("+help+")"))),
		question.Key(q),
		g.If(!work.IsBlank(), g.Map(q.Mark(work.Answer).Unread, ui.Note)))
}
