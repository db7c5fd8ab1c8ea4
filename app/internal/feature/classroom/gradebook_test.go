package classroom

import (
	"strings"
	"testing"
	"time"

	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

// term is a teacher who has shared these sheets, each a copy of the last, and has the gradebook open.
func term(t *testing.T, titles ...string) (p *pagetest.Page, sheets []sheet.Sheet) {
	p = open(t, "exercises=build")
	p.Click("add-rate")
	for i, title := range titles {
		if p.Advance(time.Minute); i > 0 {
			p.Click("draft-copy")
		}
		p.Type("draft-title", title)
		p.Click("draft-share")
		s, err := sheet.Open(copied(p, "sheet-link"))
		if err != nil {
			t.Fatal(err)
		}
		sheets = append(sheets, s)
		p.Click("share-sheet-close")
	}
	p.Click("classroom-gradebook")
	return p, sheets
}

// rightAnswers returns a hand-in's link for each student.
func rightAnswers(t *testing.T, s sheet.Sheet, students ...string) (links string) {
	for _, student := range students {
		q, err := s.Tasks(student)[0].Pose(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		link, err := sheet.Submission{Sheet: s.ID(), Student: student, Work: []sheet.Work{{Answer: q.Key()}}}.Link()
		if err != nil {
			t.Fatal(err)
		}
		links += "#" + link + "\n"
	}
	return links
}

func paste(p *pagetest.Page, text string) {
	p.Type("inbox-text", text)
	p.Click("inbox-add")
}

func TestTheGradebookTurnsToTheSheetThatIsAnswered(t *testing.T) {
	p, sheets := term(t, "Week 1", "Week 2")
	paste(p, rightAnswers(t, sheets[0], "s-1"))
	p.Shows("gradebook", "Marking Week 1", "1 student")
	paste(p, rightAnswers(t, sheets[0], "late")+rightAnswers(t, sheets[1], "s-1", "s-2"))
	p.Shows("notice", "Added 2 hand-ins to “Week 2”. 1 answers another sheet.")
	p.Shows("gradebook", "Marking Week 2", "2 students", "s-2 2 2 ", "1 not counted")
	p.Click("other-sheet-1")
	p.Shows("gradebook", "Marking Week 1", "2 students", "late 2 2 ")
}

func TestAStrayHandInIsFoundInAnyPile(t *testing.T) {
	p, sheets := term(t, "Week 1", "Week 2", "Week 3")
	paste(p, rightAnswers(t, sheets[2], "early")+rightAnswers(t, sheets[0], "s-1", "s-2"))
	paste(p, rightAnswers(t, sheets[1], "s-1"))
	p.Send("app", "drop", host.Event{Text: rightAnswers(t, sheets[2], "s-1")})
	p.Shows("gradebook", "Marking Week 3", "2 students", "early 2 2 ")
}

func TestPointsChangedInTheBuilderAreOffered(t *testing.T) {
	p, sheets := term(t, "Week 1")
	paste(p, rightAnswers(t, sheets[0], "s-1"))
	p.Click("classroom-build")
	p.Type("item1-points", "5")
	p.Click("classroom-gradebook")
	p.Shows("marks", "s-1 2 2 ")
	p.Click("newer-points-use")
	if p.Shows("marks", "s-1 5 5 "); p.Has("newer-points") {
		t.Error("the points are still on offer")
	}
}

func TestTheFocusOutlivesWhatIsRemoved(t *testing.T) {
	p, sheets := term(t, "Week 1", "Week 2")
	paste(p, rightAnswers(t, sheets[0], "s-1", "s-2"))
	for _, clicks := range []string{"received-1 received-remove", "gradebook-clear confirm-yes", "graded-choose library-2-forget confirm-yes"} {
		for id := range strings.FieldsSeq(clicks) {
			p.Focused = id
			p.Click(id)
		}
		if !p.Has(p.Focused) {
			t.Errorf("after %s the focus is on #%s, which is gone", clicks, p.Focused)
		}
	}
	if !p.Has("library-1") || p.Has("library-2") {
		t.Errorf("the list is %s", p.Text("library"))
	}
}
