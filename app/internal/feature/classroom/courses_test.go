package classroom

import (
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/internal/host"
)

func chooseClassList(p *pagetest.Page, name, text string) {
	p.Send("class-list-file", "change", host.Event{Files: []host.File{p.KeepText(name, text)}})
}

func TestAClassListGetsItsMarks(t *testing.T) {
	p, sheets := term(t, "Week 1")
	paste(p, rightAnswers(t, sheets[0], "emmy noether", "kurt"))
	chooseClassList(p, "grades.csv", "Student,ID,SIS Login ID,Section,Week 1 (78)\nPoints Possible,,,,10\n"+
		"\"Noether, Emmy\",1,en1,A,\n\"Gödel, Kurt\",2,kg2,A,\n\"Cantor, Georg\",3,gc3,A,4\n")
	p.Shows("class-list", "marks for 1 of 3 students", "“kurt” is not on the list", "2 students have no hand-in",
		"scaled from 2 to the column’s 10")
	p.Choose("unmatched-2", "1")
	p.Shows("class-list", "marks for 2 of 3 students", "“kurt” is Gödel, Kurt (kg2)")
	p.Shows("class-list-missing", "1 student has no hand-in", "Cantor, Georg (gc3)")

	chooseClassList(p, "grades.ods", "PK\x03\x04")
	p.Shows("class-list", "“grades.ods” cannot be used", "marks for 2 of 3 students")
	p.Click("class-list-download")
	want := "\"Noether, Emmy\",1,en1,A,10\r\n\"Gödel, Kurt\",2,kg2,A,10\r\n\"Cantor, Georg\",3,gc3,A,4\r\n"
	if got := string(p.Downloads["import-week-1.csv"]); !strings.HasSuffix(got, want) {
		t.Errorf("the file is %q, want it to end in %q", got, want)
	}
	p.Click("chosen-1")
	p.Shows("class-list", "marks for 1 of 3 students")
}

func TestTheExportToMoodleSaysWhatCannotGo(t *testing.T) {
	p := open(t, "exercises=build")
	for _, id := range []string{"add-rate", "add-witness", "add-own"} {
		p.Click(id)
	}
	p.Type("item3-problem", "u^2 - u v = 0; v^2 - v = 2")
	p.Shows("item3-preview", "minimal solution (0, 2); maximal solution (2, 2)")
	p.Click("draft-moodle")
	p.Shows("moodle-omitted", "1 question cannot go", "Q2 Give a witness: it has many right answers")
	p.Type("moodle-variants", "5")
	p.Click("moodle-download")
	p.Shows("moodle-exported", "Q1 The rate of convergence: 5 variants.", "Q3 Find both extremal solutions: 1 variant.")
	if n := strings.Count(string(p.Downloads["moodle-untitled-sheet.xml"]), `type="cloze"`); n != 6 {
		t.Errorf("the file has %d questions, want 6", n)
	}
}
