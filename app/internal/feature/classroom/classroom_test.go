package classroom

import (
	"fmt"
	"html"
	"strings"
	"testing"
	"time"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/backup"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

const example1 = "x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1"

func open(t *testing.T, fragment string) *pagetest.Page {
	return pagetest.Open(t, fragment, ask.Feature(), Feature(), backup.Feature())
}

func submit(p *pagetest.Page, form string) { p.Send(form, "submit", host.Event{}) }

// answer types the fields of the first question and checks them.
func answer(p *pagetest.Page, fields ...string) {
	for i, text := range fields {
		p.Type(fmt.Sprint("q1-field-", i+1), text)
	}
	submit(p, "q1-form")
}

func homework() sheet.Sheet {
	own := sheet.Item{Own: exercise.Task{Ask: "maximal", Problem: example1}, Points: 2}
	return sheet.Sheet{Title: "Week 1", Tries: 2, Items: []sheet.Item{own, own}}
}

func begin(t *testing.T, s sheet.Sheet, student string) *pagetest.Page {
	t.Helper()
	link, err := s.Link()
	if err != nil {
		t.Fatal(err)
	}
	p := open(t, link)
	p.Type("student-name", student)
	submit(p, "student-form")
	return p
}

// copied presses a Copy button, and returns the fragment of the link.
func copied(p *pagetest.Page, id string) string {
	p.Click(id + "-copy")
	_, fragment, _ := strings.Cut(p.Clipboard, "#")
	return fragment
}

func TestEveryExerciseCanBeSolvedOnThePage(t *testing.T) {
	for _, e := range exercise.All() {
		p := open(t, "exercises")
		p.Click("practise-" + e.ID)
		p.Click("practice-renew")
		q, err := e.Variant(1).Pose(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for i, key := range q.Key() {
			id := fmt.Sprint("practice-field-", i+1)
			switch {
			case q.Parts[0].Rule != exercise.Pick:
				p.Type(id, key)
			case p.Has(id + "-" + key):
				p.Choose(id+"-"+key, key)
			default:
				p.Choose(id, key)
			}
		}
		p.Click("practice-hint")
		submit(p, "practice-form")
		p.Reload()
		p.Shows("practice", "✓ Right.", q.Hints[0])
		p.Click("practice-reveal")
		p.Shows("practice-solution", q.Solution[0])
		p.Click("practice-back")
		p.Shows("practise-"+e.ID, "✓")
	}
}

func TestTries(t *testing.T) {
	p := begin(t, homework(), "s-1")
	answer(p, "two", "1")
	p.Shows("q1", "x₁", "cost no try", "2 tries left")
	if p.Has("q1-reveal") || p.Focused != "q1-field-1" {
		t.Errorf("after an unreadable answer, the focus is on %s and the page is %s", p.Focused, p.Text("q1"))
	}
	answer(p, "0", "1,0")
	submit(p, "q1-form")
	p.Shows("q1", "50%", "other extreme", "1 try left", "read as 1", "1 of 2 points")
	answer(p, "8")
	answer(p, "2")
	p.Reload()
	p.Shows("q1", "root is missing", "0 tries left")
	if got := p.Attr("q1-field-1", "value"); got != "8" {
		t.Errorf("the answer became %q after the last try", got)
	}
}

func TestALimitNeverAllowsEveryChoice(t *testing.T) {
	p := begin(t, sheet.Sheet{Tries: 3, Items: []sheet.Item{{Exercise: "existence", Points: 1}, {Exercise: "classify", Points: 1}}}, "s-1")
	p.Shows("q1-tries", "1 try left")
	p.Shows("q2-tries", "2 tries left")
}

func TestSeeingTheSolutionFreezesTheAnswer(t *testing.T) {
	p := begin(t, homework(), "s-1")
	answer(p, "5", "5")
	p.Click("q1-reveal")
	p.Click("confirm-yes")
	p.Shows("q1-solution", "(2, 1)")
	answer(p, "2", "1")
	p.Shows("sheet-total", "0 of 4")
	p.Click("q1-explore")
	if p.App.Doc.Source != (doc.Source{Kind: doc.Equations, Text: example1}) || p.Fragment() != "" {
		t.Errorf("exploring gave %+v at #%s", p.App.Doc, p.Fragment())
	}

	strict := homework()
	strict.NoHints, strict.NoSolutions = true, true
	p = begin(t, strict, "s-1")
	answer(p, "5", "5")
	if p.Has("q1-hint") || p.Has("q1-reveal") {
		t.Error("a strict sheet offers help")
	}
}

func TestStudentsShareAComputer(t *testing.T) {
	p := begin(t, homework(), " - ")
	p.Shows("student", "at least one letter or digit")
	for _, turn := range []struct{ student, earned string }{{"s-1", "0 of 4"}, {"s-2", "0 of 4"}, {"S 1", "2 of 4"}} {
		p.Type("student-name", turn.student)
		submit(p, "student-form")
		p.Shows("sheet-total", turn.earned)
		answer(p, "2", "1")
		p.Click("student-change")
	}
}

// This is what the first release saved. It must be taken up by every later one.
func TestGoldenSavedWork(t *testing.T) {
	p := begin(t, homework(), "s-1")
	p.LocalStorage["mtensor.exercises.1.work.3l24mrcbkv0do.s 1.2"] = `{"answer":["2","7"],"tries":1,"hints":1,"checked":["2","7"]}`
	p.LocalStorage["mtensor.exercises.1.work.3l24mrcbkv0do.s 1.1"] = `{"answer":`
	p.Reload()
	p.Shows("q2", "50%", "1 try left", "Hint 1.")
	p.Shows("q1", "2 tries left")
}

func TestBuilder(t *testing.T) {
	p := open(t, "exercises=build")
	p.Shows("caveat", "practice and homework", "nothing proves who answered")
	p.Type("draft-title", "Week 1")
	p.Click("add-rate")
	p.Click("add-own")
	p.Type("item2-problem", "x1 - x2 = 1; x2 - x1 = 1")
	p.Click("draft-share")
	p.Shows("draft-refusal", "Question 2 cannot be set", "no minimal solution")
	p.Choose("item2-ask", "exists")
	p.Shows("item2-preview", "does not exist")
	p.Click("add-workspace")
	p.Shows("item3-preview", "(0, 0.79057, 0.86603)")
	p.Click("item3-up")
	p.Click("item1-remove")
	p.Click("draft-restore")
	p.Click("draft-new")
	p.Reload()
	p.Click("draft-open")
	p.Click("library-1")
	p.Click("draft-share")
	s, err := sheet.Open(copied(p, "sheet-link"))
	if err != nil || len(s.Items) != 3 || s.Title != "Week 1" || s.Items[0].Exercise != "rate" || s.Items[2].Own.Ask != "exists" {
		t.Fatalf("shared %+v, error %v", s, err)
	}
	p.Click("draft-print")
	p.Type("print-names", "s-1\n\ns-2\n")
	p.Click("print")
	p.Advance(time.Second)
	if papers := p.Text("papers"); !p.Printed || strings.Count(papers, "Name: s-2") != 2 || strings.Count(papers, "Answer key") != 2 {
		t.Errorf("printed %v: %s", p.Printed, papers)
	}
	p.Choose("print-only", "keys")
	if papers := p.Text("papers"); strings.Count(papers, "Name: s-2") != 1 || strings.Count(papers, "Find its rate") != 2 {
		t.Errorf("the keys alone: %s", papers)
	}
	p.Choose("print-only", "questions")
	if papers := p.Text("papers"); strings.Contains(papers, "Answer") {
		t.Errorf("without the key: %s", papers)
	}
}

func TestHandInOpenedWhereTheSheetIsUnknown(t *testing.T) {
	const name = `<img src=x onerror="alert(1)">`
	s := homework()
	s.Title, s.Text, s.Items[0].Text = name, name, name
	student := begin(t, s, name)
	answer(student, "2", "1")
	student.Type("q2-field-1", name)
	student.Type("q2-field-2", "1")
	student.Click("hand-in")
	student.Shows("hand-in-warning", "question 2")

	teacher := open(t, copied(student, "hand-in-link"))
	teacher.Reload()
	teacher.Shows("waiting", "Choose it by its link")
	teacher.Click("graded-choose")
	teacher.Type("library-link", student.Fragment()[:40])
	submit(teacher, "library-form")
	teacher.Shows("library-message", "cut off")
	teacher.Type("library-link", teacher.Address()+"#"+student.Fragment())
	submit(teacher, "library-form")
	teacher.Shows("marks", "1 student", name+" 3 2 1 ")
	teacher.Click("received-1")
	teacher.Shows("received", "Given: (?, 1)", "Answer: (2, 1)")
	for _, p := range []*pagetest.Page{student, teacher} {
		if markup := p.App.Markup(); strings.Contains(markup, "<img") || !strings.Contains(markup, html.EscapeString(name)) {
			t.Error("text from a link did not stay text")
		}
	}
	teacher.Click("received-remove")
	if teacher.Has("marks") {
		t.Error("the hand-in is still there")
	}
}

func TestAddressFollowsThePlace(t *testing.T) {
	p := open(t, "")
	p.Click("nav-exercises")
	p.Click("practise-rate")
	p.Click("classroom-gradebook")
	p.Click("nav-solve")
	if got := strings.Join(p.History, " #"); got != " #exercises #exercise=rate #exercises=gradebook #" {
		t.Errorf("the history is %q", got)
	}
	for _, id := range []string{"gradebook", "practice", "practise-rate", "page-solve"} {
		p.History = p.History[:len(p.History)-1]
		p.App.Navigated()
		p.Settle()
		if !p.Has(id) {
			t.Errorf("going back to #%s does not show #%s", p.Fragment(), id)
		}
	}
	open(t, "exercise=future").Shows("exercise-unknown", "names no exercise")
	open(t, "sheet=1abc").Shows("sheet-refusal", "cut off")
}

func TestHandingInWarnsOfAnAnswerChangedSinceItsCheck(t *testing.T) {
	p := begin(t, homework(), "s-1")
	answer(p, "2", "7")
	p.Type("q1-field-1", "3")
	p.Click("hand-in")
	p.Shows("hand-in-warning", "earn nothing: see question 2.", "other points: see question 1.")
	if p.Focused != "hand-in-warning" {
		t.Errorf("the focus is on %s", p.Focused)
	}
}
