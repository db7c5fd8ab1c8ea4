package classroom

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/linkbox"
)

// openSheetKey holds the link of the sheet that this tab last opened.
const openSheetKey = "open"

// nameKey holds who is working on a sheet: in the tab's storage while they are, and in the lasting one as a suggestion.
func nameKey(s *sheet.Sheet) string { return "name." + s.ID() }

// workKeys returns the key of a student's attempt at each question.
func workKeys(s *sheet.Sheet, student string) []string {
	prefix, keys := "work."+s.ID()+"."+sheet.StudentKey(student)+".", make([]string, len(s.Items))
	for i := range keys {
		keys[i] = prefix + strconv.Itoa(i+1)
	}
	return keys
}

type studentState struct {
	// link is the fragment that sheet and refusal were read from.
	link    string
	sheet   sheet.Sheet
	refusal error
	// name is what is typed in the first form, and badName what is wrong with it.
	name, badName string
}

func (r *room) studentView(link string) g.Node {
	st := &r.student
	if st.link != link {
		*st = studentState{link: link}
		st.sheet, st.refusal = sheet.Open(link)
		st.name = load[string](r.local, nameKey(&st.sheet))
		save(r.session, openSheetKey, link)
	}
	if st.refusal != nil {
		return h.Div(h.Class("column stack"), title("This sheet cannot be opened"), problemMessage("sheet-refusal", st.refusal.Error()))
	}
	s := &st.sheet
	body := r.nameForm(s)
	if student := load[string](r.session, nameKey(s)); student != "" {
		body = r.withQuestions("sheet", s.Tasks(student), func(questions []posed) g.Node { return r.workView(s, student, questions) })
	}
	return h.Div(h.ID("sheet"), h.Class("column stack"), title(s.Name()), teacherText(s.Text), body)
}

func (r *room) nameForm(s *sheet.Sheet) g.Node {
	st := &r.student
	begin := func() {
		name := strings.TrimSpace(st.name)
		if err := sheet.CheckName(name); err != nil {
			st.badName = err.Error()
			r.app.Focus("student-name")
			return
		}
		save(r.session, nameKey(s), name)
		save(r.local, nameKey(s), name)
		r.app.Focus(titleID)
	}
	return h.Div(h.ID("student"), h.Class("card"), form("student-form", begin,
		h.P(g.Text(summary(s))),
		stacked("student-name", "Your name or student ID, as your teacher asked",
			ui.Input("student-name", st.name, func(text string) { st.name, st.badName = text, "" },
				h.MaxLength(strconv.Itoa(sheet.MaxName)), ui.Invalid(st.badName != "", "student-name-message"))),
		problemMessage("student-name-message", st.badName),
		ui.Note("It picks your numbers, so give the same one each time. Your work stays in this browser until you hand it in."),
		h.Div(submitButton("student-begin", "Begin"))))
}

func summary(s *sheet.Sheet) string {
	tries := "You may check each answer as often as you like."
	if s.Tries > 0 {
		tries = "You have up to " + notation.Count(s.Tries, "try", "tries") + " at each."
	}
	return notation.Count(len(s.Items), "question", "questions") + ", " + points(s.Points()) + ". " + tries
}

func (r *room) workView(s *sheet.Sheet, student string, questions []posed) g.Node {
	var cards g.Group
	var earned float64
	keys := workKeys(s, student)
	for i, it := range s.Items {
		id, worth := "q"+strconv.Itoa(i+1), points(it.Points)
		body := problemMessage(id+"-refusal", questions[i].Refusal)
		if questions[i].Question != nil {
			d := r.newDesk(id, keys[i], questions[i], s)
			body, earned = d.view(), earned+it.Earned(d.marking.Score)
			if d.Checked != nil {
				worth = sheet.FormatPoints(it.Earned(d.marking.Score)) + " of " + worth
			}
		}
		cards = append(cards, h.Section(h.ID(id), h.Class("card stack"),
			itemHeading(h.H2(g.Text(itemTitle(i, it))), worth), teacherText(it.Text), body))
	}
	return g.Group{
		h.Div(h.Class("row"), h.P(g.Text("Working as "), h.Strong(g.El("bdi", g.Text(student)))),
			ui.Button("Not you?", func() { r.session.remove(nameKey(s)); r.app.Focus("student-name") }, h.ID("student-change"), h.Class("quiet no-print"))),
		cards,
		h.Div(h.Class("card row no-print"),
			h.P(h.ID("sheet-total"), g.Text(fmt.Sprintf("Checked so far: %s of %s.", sheet.FormatPoints(earned), points(s.Points())))),
			ui.Button("Hand in", func() { r.handIn(s, student, questions) }, h.ID("hand-in"), h.Class("primary push-right"))),
	}
}

// handIn offers the answers, as they stand in the fields, as a link and as a file.
func (r *room) handIn(s *sheet.Sheet, student string, questions []posed) {
	submission := sheet.Submission{Sheet: s.ID(), Student: student, Time: r.app.Host.Now().Unix()}
	var incomplete, changed []string
	keys := workKeys(s, student)
	for i, p := range questions {
		a := load[attempt](r.local, keys[i])
		submission.Work = append(submission.Work, a.Work)
		switch {
		case p.Question != nil && p.Question.Mark(a.Answer).Unread != nil:
			incomplete = append(incomplete, strconv.Itoa(i+1))
		case a.Checked != nil && !slices.Equal(a.Checked, a.Answer):
			changed = append(changed, strconv.Itoa(i+1))
		}
	}
	link, errLink := submission.Link()
	file, errFile := submission.File(s.Name(), r.app.Host.Address())
	if err := cmp.Or(errLink, errFile); err != nil {
		r.app.Warn("The hand-in cannot be made: " + err.Error() + ".")
		return
	}
	var text linkbox.Text
	warnings := slices.Concat(
		warnOf(incomplete, "Some fields are empty or unreadable, and will earn nothing"),
		warnOf(changed, "Some answers have changed since they were checked, and may earn other points"))
	download := func() { r.app.Host.Download(fileName(student+" "+s.Name(), ".txt"), "text/plain", file) }
	r.app.ShowDialog("hand-in-dialog", "Hand in", func() g.Node {
		return g.Group{
			ui.Message("hand-in-warning", g.If(warnings != nil, h.TabIndex("-1")), warnings),
			h.P(h.Strong(g.Text("Nothing has been sent yet. ")), g.Text("Give your teacher this link or the file. Either holds your name and your answers as they are now, checked or not.")),
			text.View(r.app, "hand-in-link", "link", r.app.Host.Address()+"#"+link,
				ui.Button("Download file", download, h.ID("hand-in-file"))),
			ui.Note("If you change an answer later, hand in again: the latest counts."),
		}
	}, nil)
	if warnings != nil {
		r.app.Focus("hand-in-warning")
	} else {
		r.app.Focus("hand-in-link-copy")
	}
}

// warnOf writes a paragraph about the questions with these numbers, if there are any.
func warnOf(numbers []string, text string) g.Group {
	if numbers == nil {
		return nil
	}
	noun := "question"
	if len(numbers) > 1 {
		noun = "questions"
	}
	return g.Group{h.P(g.Textf("%s: see %s %s.", text, noun, strings.Join(numbers, ", ")))}
}
