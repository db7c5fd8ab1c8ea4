package classroom

import (
	"encoding/base64"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

func downloadedText(t *testing.T, p *browser.Tab, button string) string {
	t.Helper()
	data, err := os.ReadFile(p.Download(button))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestFromASheetToTheCourseSystemsFiles(t *testing.T) {
	url := browser.Serve(t, browser.BundleHandler(t, browser.SiteBundle(t)))
	teacher := openClassroom(t, url+"#exercises=build")
	for _, id := range []string{"own", "witness", "rate"} {
		teacher.Click("#add-" + id)
	}
	teacher.Fill("#item1-problem", "u^2 - u v = 0\nv^2 - v = 2")
	teacher.WaitText("#item1-preview", "maximal solution (2, 2)")
	teacher.Click("#draft-share")
	teacher.WaitVisible("#sheet-link")
	link := teacher.Value("#sheet-link")
	teacher.Press(kb.Escape)
	teacher.Click("#draft-moodle")
	if bank := downloadedText(t, teacher, "#moodle-download"); strings.Count(bank, `type="cloze"`) != 31 {
		t.Errorf("the question bank is %s", bank)
	}
	teacher.WaitText("#moodle-omitted", "Give a witness")
	teacher.Review("sheet-moodle")
	teacher.Press(kb.Escape)

	student := openClassroom(t, link)
	student.BeginSheet("kurt")
	student.Answer("q1", "0", "2", "2", "2")
	student.WaitText("#q1-feedback", "Right")
	student.Review("sheet-own-names")
	student.Answer("q2", "1", "1")
	student.Answer("q3", "7")
	mail := "Content-Transfer-Encoding: base64\r\n\r\n" + base64.StdEncoding.EncodeToString([]byte(student.HandIn()))

	teacher.Click("#draft-grade")
	teacher.Upload("#inbox-files", teacher.TempFile("homework.eml", []byte(mail)))
	teacher.WaitText("#marks", "kurt")
	list := "First name,Last name,Email address\nEmmy,Noether,emmy.noether@example.edu\nKurt,Gödel,kurt.goedel@example.edu\n"
	teacher.Upload("#class-list-file", teacher.TempFile("Analysis Grades.csv", []byte(list)))
	teacher.WaitText("#class-list", "is not on the list")
	teacher.Review("class-list")
	teacher.Choose("#unmatched-1", "1")
	teacher.WaitText("#class-list-summary", "1 of 2 students")
	filled := downloadedText(t, teacher, "#class-list-download")
	if !strings.Contains(filled, "noether@example.edu,\r\n") || strings.Contains(filled, "goedel@example.edu,\r\n") {
		t.Errorf("the filled list is %q", filled)
	}
}
