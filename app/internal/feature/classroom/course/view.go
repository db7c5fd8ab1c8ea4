package course

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/feature/classroom/student"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/scorm"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
)

func (p *page) view() g.Node {
	content := g.Group{screen.Title("This sheet cannot be opened")}
	if p.refusal != nil {
		content = append(content, screen.Refusal("sheet-refusal", p.refusal.Error()))
	} else {
		content = g.Group{
			screen.Title(p.sheet.Name()),
			question.TeacherText(p.sheet.Text),
			question.Await(p.app, "sheet", p.sheet.Tasks(p.student()), p.workView),
		}
	}
	return h.Main(h.ID("page-exercises"),
		h.Div(h.Class("classroom course"), h.Div(h.ID("sheet"), h.Class("column stack"), content)))
}

func (p *page) workView(posed []question.Posed) g.Node {
	if p.work == nil {
		questions := make([]*exercise.Question, len(posed))
		for i, q := range posed {
			if q.Question == nil {
				return screen.Refusal("sheet-refusal", fmt.Sprintf("question %d cannot be set: %s", i+1, q.Refusal))
			}
			questions[i] = q.Question
		}
		p.resume(questions)
	}
	work := student.Work{App: p.app, Sheet: p.sheet, Student: p.student(), Posed: posed, Memory: &p.forms}
	work.Frozen = p.work.Finished || p.mode() == scorm.Review
	for i := range posed {
		work.Records = append(work.Records, record{p, i})
	}
	p.shown = work
	cards, total := work.View()
	canFinish := p.mode() == scorm.Normal && !p.work.Finished
	status := h.P(h.ID("course-status"), h.Class("note"), h.Role("status"), h.TabIndex("-1"), g.Text(p.status()))
	finish := ui.Button("Finish", p.confirmFinish, h.ID("course-finish"), h.Class("primary push-right"))
	return g.Group{
		p.introduction(),
		cards,
		h.Div(h.Class("card row no-print"), h.Div(total, status), g.If(canFinish, finish)),
	}
}

// introduction says who is working, and whether the work counts.
func (p *page) introduction() g.Node {
	if p.session == nil {
		return ui.Message("course-absent",
			h.P(g.Textf("Nothing that you do here is recorded: the course system cannot be reached (%v). "+
				"Open the sheet again from your course.", p.absence)),
			ui.Button("Try again", p.connect, h.ID("course-connect")))
	}
	about := student.Summary(p.sheet) + " Each answer that you check goes to the course, and you can go on later."
	switch {
	case p.mode() == scorm.Preview:
		about = "This is a preview. Nothing that you do here is recorded, and the numbers that count may differ."
	case p.work.Finished:
		about = "This attempt is finished."
	case p.mode() == scorm.Review:
		about = "This is a review of your attempt, which cannot be changed here."
	}
	name := cmp.Or(p.session.StudentName, p.session.StudentID)
	return h.Div(h.ID("course-about"), h.Class("stack"),
		g.If(name != "", student.WorkingAs(name)),
		ui.Note(about),
		ui.Message("course-lost", g.If(p.lost, g.Text("The course system did not give back your earlier answers."))),
		g.If(p.work.EarlierScore > 0,
			ui.Note("Your earlier mark of "+percent(p.work.EarlierScore)+" stands unless you do better.")))
}

func percent(score float64) string { return sheet.FormatPoints(score) + "%" }

// status says what the course system has stored.
func (p *page) status() string {
	switch {
	case p.mode() != scorm.Normal:
		return "Nothing is being recorded."
	case p.failure != nil:
		return "Your latest work is not saved."
	case p.unsent:
		return "Saving…"
	case p.sent.State == "":
		return ""
	case p.sent.Finished:
		return "Finished. The course has your mark of " + percent(p.sent.Score) + ". You can close this page."
	}
	text := "Saved in the course."
	if p.sent.Scored {
		text = "Saved in the course, with a mark of " + percent(p.sent.Score) + "."
	}
	if p.dropped != nil {
		var numbers []string
		for _, i := range p.dropped {
			numbers = append(numbers, strconv.Itoa(i+1))
		}
		text += " It has no room for all that you typed, " +
			"and keeps only what checked answers earned in these questions: " +
			strings.Join(numbers, ", ") + "."
	}
	return text
}

func (p *page) confirmFinish() {
	sentences := append(p.shown.Warnings(),
		"Your answers then count as they stand, checked or not, and cannot be changed.")
	screen.Confirm(p.app, screen.Confirmation{
		Heading: "Finish the sheet?",
		Text:    strings.Join(sentences, " "),
		Action:  "Finish",
		Do:      p.finish,
	})
}

// failureView stays in sight, wherever the student is on the sheet, while work is not saved.
func (p *page) failureView() g.Node {
	if p.failure == nil || p.work == nil {
		return h.Div(h.ID("course-failure"), h.Role("alert"))
	}
	return h.Div(h.ID("course-failure"), h.Role("alert"), h.Div(h.Class("toast"),
		h.Span(g.Textf("The course system has not saved your latest work (%v). Keep this page open.", p.failure)),
		h.Div(h.Class("row"),
			ui.Button("Try again", p.sendChanges, h.ID("course-retry")),
			ui.Button("Hand in by link", p.shown.HandIn, h.ID("hand-in")))))
}
