package webkit

import (
	"fmt"
	"strings"
	"testing"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/e2e/internal/lms"
	"example.com/mtensor/e2e/internal/webkit"
)

// buildSheet makes a sheet of ready exercises and then Example 1. It leaves the dialog with the link open.
func buildSheet(w *webkit.Window, url string, exercises ...string) string {
	w.Open(url + "#exercises=build")
	w.Type("#draft-title", "Week 3")
	w.Fill("#draft-text", `Due on Friday. Solve $\mathcal{A}x^{m-1} = b$.`)
	for _, id := range append(exercises, "own") {
		w.Click("#add-" + id)
	}
	own := fmt.Sprint("#item", len(exercises)+1)
	w.Fill(own+"-problem", browser.Example1)
	w.Click(own + "-ask option[value=maximal]")
	w.WaitText(own+"-preview", "Answer: (2, 1)")
	w.Review("builder")
	w.Click("#draft-share")
	return w.Value("#sheet-link")
}

func TestFromASheetToTheGradebookAndItsBackup(t *testing.T) {
	url := browser.ServeSite(t)
	teacher := webkit.Start(t)
	link := buildSheet(teacher, url, "majorization", "classify", "zeros")
	teacher.Review("share")
	teacher.Click("#share-sheet-close")
	teacher.Click("#draft-print")
	teacher.WaitText(".paper.key", "Answer key")
	teacher.Review("print")

	student := webkit.Start(t)
	student.Open(url + "#exercises")
	student.Click("#practise-falling-step")
	student.Type("#practice-field-1", "3"+webkit.Tab+"sqrt(16)"+webkit.Enter)
	student.WaitText("#practice-feedback", "Right")
	student.Click("#practice-reveal")
	student.Review("practice")
	student.Open(link)
	student.Type("#student-name", "s-1001"+webkit.Enter)
	student.Click("#q2-field-1")
	student.Click("#q3-field-1 option[value=never]")
	student.Type("#q4-field-1", "2"+webkit.Tab+"7"+webkit.Enter)
	student.Click("#q4-hint")
	student.Reload()
	student.WaitText("#q4-tries", "2 tries left")
	student.WaitFor(`document.querySelector("#q2-field-1").checked && document.querySelector("#q3-field-1").value`)
	student.Review("student")
	student.Click("#hand-in")
	student.Review("hand-in")
	file := student.Download("#hand-in-file")

	teacher.Open(student.Value("#hand-in-link"))
	teacher.WaitText("#notice", "Added 1 hand-in")
	teacher.Upload("#inbox-files", "answers.txt", file)
	teacher.WaitText("#flagged", "Duplicate")
	teacher.Review("gradebook")
	marks := teacher.Download("#gradebook-csv")
	teacher.Click("#received-1")
	teacher.WaitText("#received", "Given: (2, 7)")
	teacher.Review("inspect")
	teacher.Click("#received-close")
	teacher.Click("#classroom-backup")
	teacher.Review("backup")
	backup := teacher.Download("#backup-download")

	student.Open(url + "#exercises=gradebook")
	student.Click("#classroom-backup")
	student.Upload("#backup-restore", "backup.json", backup)
	student.WaitText("#backup-outcome", "Restored")
	student.Reload()
	if got := student.Download("#gradebook-csv"); string(got) != string(marks) {
		t.Errorf("the marks were\n%s\nand are restored as\n%s", marks, got)
	}
}

// These take twice the room that WebKit's local storage has for text outside Latin-1.
func TestThreeThousandHandInsFit(t *testing.T) {
	w := webkit.Start(t)
	url := browser.ServeSite(t)
	w.Open(buildSheet(w, url, "majorization", "majorization"))
	w.Type("#student-name", "s-0"+webkit.Enter)
	for field := range 18 {
		w.Fill(fmt.Sprintf("#q%d-field-%d", field/9+1, field%9+1), "1."+strings.Repeat("0", 90))
	}
	w.Click("#hand-in")
	handIn := w.Value("#hand-in-link")
	var links strings.Builder
	for i := range 3000 {
		links.WriteString(browser.Renamed(t, handIn, "s-0", fmt.Sprint("Łukasz ", i)))
	}
	w.Open(url + "#exercises=gradebook")
	w.Upload("#inbox-files", "class.txt", []byte(links.String()))
	w.WaitText("#notice", "Added 3")
	w.Reload()
	w.WaitText("#marking", "Marking")
	w.Open(url + "#exercises=build")
	w.Click("#draft-open")
	w.WaitFor(`/3\D?000\shand-ins/.test(document.querySelector("#library-1").innerText)`)
}

func TestAPackageInACourse(t *testing.T) {
	lms.Need(t)
	w := webkit.Start(t)
	buildSheet(w, browser.ServeSite(t), "witness")
	system := lms.Upload(t, w.Download("#sheet-scorm"))
	launch := func() {
		w.Open(system.Address("s-1"))
		w.EnterFrame()
		w.EnterFrame()
	}
	launch()
	w.Type("#q2-field-1", "2"+webkit.Tab+"1"+webkit.Enter)
	w.WaitText("#course-status", "50%")
	launch()
	w.WaitText("#q2-feedback", "Right")
	w.Review("course")
	w.Click("#course-finish")
	w.Click("#confirm-yes")
	w.WaitText("#course-status", "Finished")
	if got := system.Summary("s-1"); got != "completed 50" {
		t.Errorf("the course system has %q", got)
	}
}
