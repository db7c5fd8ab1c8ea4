// Package student is the screen on which a student answers a sheet and hands it in.
package student

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// Screen is the tab "Your sheet".
type Screen struct {
	*screen.Context
	// link is the fragment that sheet and refusal were read from.
	link    string
	sheet   sheet.Sheet
	refusal error
	// name is what is typed in the first form, and badName what is wrong with it.
	name, badName string
	forms         question.Memory
}

// New returns the screen.
func New(c *screen.Context) *Screen { return &Screen{Context: c} }

// View shows the sheet in a link.
func (sc *Screen) View(link string) g.Node {
	if sc.link != link {
		sc.open(link)
	}
	if sc.refusal != nil {
		return h.Div(h.Class("column stack"),
			screen.Title("This sheet cannot be opened"),
			screen.Refusal("sheet-refusal", sc.refusal.Error()))
	}
	body := sc.nameForm()
	if name := sc.Answers.Student(sc.sheet); name != "" {
		body = question.Await(sc.App, "sheet", sc.sheet.Tasks(name), func(posed []question.Posed) g.Node {
			return sc.workView(name, posed)
		})
	}
	return h.Div(h.ID("sheet"), h.Class("column stack"),
		screen.Title(sc.sheet.Name()),
		question.TeacherText(sc.sheet.Text),
		body)
}

func (sc *Screen) open(link string) {
	*sc = Screen{Context: sc.Context, link: link}
	sc.sheet, sc.refusal = sheet.Open(link)
	sc.name = sc.Answers.LastStudent(sc.sheet)
	sc.Answers.SetOpenSheet(link)
}

func (sc *Screen) nameForm() g.Node {
	setName := func(text string) { sc.name, sc.badName = text, "" }
	field := ui.Input("student-name", sc.name, setName,
		screen.MaxLength(sheet.MaxName), ui.Invalid(sc.badName != "", "student-name-message"))
	return h.Div(h.ID("student"), h.Class("card"), screen.Form("student-form", sc.begin,
		h.P(g.Text(Summary(sc.sheet))),
		screen.Stacked("student-name", "Your name or student ID, as your teacher asked", field),
		screen.Refusal("student-name-message", sc.badName),
		ui.Note("It picks your numbers, so give the same one each time. "+
			"Your work is kept in this browser only, and reaches your teacher when you hand it in."),
		h.Div(screen.SubmitButton("student-begin", "Begin"))))
}

func (sc *Screen) begin() {
	name := strings.TrimSpace(sc.name)
	if err := sheet.CheckName(name); err != nil {
		sc.badName = err.Error()
		sc.App.Focus("student-name")
		return
	}
	sc.Answers.SetStudent(sc.sheet, name)
	sc.App.Focus(screen.TitleID)
}

// Summary tells a student the size of a sheet, and how often an answer may be checked.
func Summary(s sheet.Sheet) string {
	tries := "You may check each answer as often as you like."
	if s.Tries > 0 {
		tries = "You have up to " + notation.Count(s.Tries, "try", "tries") + " at each."
	}
	return screen.Questions(s) + ", " + screen.Points(s.Points()) + ". " + tries
}

func (sc *Screen) workView(name string, posed []question.Posed) g.Node {
	work := Work{App: sc.App, Sheet: sc.sheet, Student: name, Posed: posed, Memory: &sc.forms}
	for _, record := range sc.Answers.Attempts(sc.sheet, name) {
		work.Records = append(work.Records, record)
	}
	cards, total := work.View()
	leave := func() {
		sc.Answers.ClearStudent(sc.sheet)
		sc.App.Focus("student-name")
	}
	return g.Group{
		h.Div(h.Class("row"),
			WorkingAs(name),
			ui.Button("Not you?", leave, h.ID("student-change"), h.Class("quiet no-print"))),
		cards,
		h.Div(h.Class("card row no-print"),
			total,
			ui.Button("Hand in", work.HandIn, h.ID("hand-in"), h.Class("primary push-right"))),
	}
}

// WorkingAs names the student.
func WorkingAs(name string) g.Node {
	return h.P(g.Text("Working as "), h.Strong(g.El("bdi", g.Text(name))))
}
