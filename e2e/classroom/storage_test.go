package classroom

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

const handInKeys = "mtensor.exercises.1.handin."

// sheetAndHandIn shares a sheet, and hands in the right answer under the name s-0. It ends on the gradebook.
func sheetAndHandIn(t *testing.T, url string) (teacher *browser.Tab, sheet, handIn string) {
	teacher = openClassroom(t, url+"#exercises=build")
	sheet = teacher.BuildSheet()
	teacher.Click("#draft-try")
	teacher.BeginSheet("s-0")
	teacher.Answer("q1", "2", "1")
	handIn = teacher.HandIn()
	teacher.Press(kb.Escape)
	teacher.Click("#classroom-gradebook")
	return teacher, sheet, handIn
}

func addClass(t *testing.T, p *browser.Tab, handIn string, size int) {
	var links strings.Builder
	for i := range size {
		links.WriteString(browser.Renamed(t, handIn, "s-0", fmt.Sprintf("s-%03d", i)))
	}
	p.Upload("#inbox-files", p.TempFile("class.txt", []byte(links.String())))
}

func TestSixHandInsOpenedSideBySide(t *testing.T) {
	url := browser.ServeSite(t)
	teacher, _, handIn := sheetAndHandIn(t, url)
	addClass(t, teacher, handIn, 300)
	teacher.WaitText("#marks", "300 students")

	var tabs []*browser.Tab
	for range 6 {
		tab := teacher.Sibling()
		tab.Open(url + "#exercises")
		tab.WaitVisible(".classroom")
		tabs = append(tabs, tab)
	}
	// One message has all the tabs open their links at once.
	for i, tab := range tabs {
		link := strings.TrimSpace(browser.Renamed(t, handIn, "s-0", fmt.Sprint("late-", i)))
		browser.Eval[chromedp.Void](tab, `window.start = new BroadcastChannel("start");
			start.onmessage = () => location.hash = `+browser.Quote(link)+`;
			document.addEventListener("patched", () => window.added ||= /Added 1/.test(notice.textContent))`)
	}
	browser.Eval[chromedp.Void](teacher, `new BroadcastChannel("start").postMessage("")`)
	for _, tab := range tabs {
		tab.WaitFor("window.added")
	}
	teacher.WaitText("#marks", "306 students")
	teacher.Reload()
	teacher.WaitText("#marks", "306 students")
}

func TestChoosingASheetWithLocalStorageFull(t *testing.T) {
	_, sheet, handIn := sheetAndHandIn(t, browser.ServeSite(t))
	p := openClassroom(t, handIn)
	addClass(t, p, handIn, 20)
	p.WaitText("#notice", "Added 20")
	p.FillLocalStorage()
	p.Click("#graded-choose")
	p.TypeInto("#library-link", sheet+"\n")
	p.WaitInDatabase("mtensor.exercises.1.sheet.", 1)
	p.Reload()
	p.WaitText("#marks", "21 students")
}

func TestADatabaseThatRefusesAWrite(t *testing.T) {
	teacher, _, handIn := sheetAndHandIn(t, browser.ServeSite(t))
	addClass(t, teacher, handIn, 2)
	teacher.WaitText("#notice", "Added 2")
	browser.Eval[chromedp.Void](teacher, `{
		const put = IDBObjectStore.prototype.put;
		IDBObjectStore.prototype.put = function (value, key) {
			if (String(value).includes("s-003")) throw new DOMException("no room", "QuotaExceededError");
			return put.call(this, value, key);
		};
	}`)
	teacher.FillLocalStorage()
	addClass(t, teacher, handIn, 5)
	teacher.WaitText("#notice", "Not saved")
	teacher.WaitText("#marks", "5 students")
	teacher.Review("gradebook-unsaved")
	teacher.Reload()
	teacher.WaitText("#marks", "2 students")
}

func TestTwoTabsAnswerOneSheet(t *testing.T) {
	first, sheet, _ := sheetAndHandIn(t, browser.ServeSite(t))
	first.Open(sheet)
	first.Click("#student-change")
	first.BeginSheet("s-1")
	first.TypeInto("#q1-field-1", "1")

	second := first.Sibling()
	second.Open(sheet)
	second.BeginSheet("s-1")
	second.TypeInto("#q1-field-1", "4/")
	first.WaitFor(`document.querySelector("#q1-field-1").value === "4/"`) // or its next keystroke would undo that
	first.TypeInto("#q1-field-2", "1")
	second.WaitFor(`document.querySelector("#q1-field-2").value === "1"`)
}

func TestTheFirstReleasesStorageMovesToAnotherBrowser(t *testing.T) {
	var sample struct {
		Local      json.RawMessage
		Sheet, CSV string
	}
	data, err := os.ReadFile("../../app/testdata/first-release-storage.json")
	if err == nil {
		err = json.Unmarshal(data, &sample)
	}
	if err != nil {
		t.Fatal(err)
	}
	url := browser.ServeSite(t)
	p := openClassroom(t, url+"#exercises=gradebook")

	// A tab of that release writes while this one is open.
	old := p.Sibling()
	old.ExpectedErrors = []string{"favicon.ico"}
	old.Open(url + "licences.txt")
	browser.Eval[chromedp.Void](old, "void Object.assign(localStorage, "+string(sample.Local)+")")
	p.WaitInDatabase(handInKeys, 6)
	p.Click("#classroom-backup")
	p.WaitText("#backup-contents", "2 sheets, 6 hand-ins, 3 answers, 2 problems")
	p.Review("backup")
	file := p.Download("#backup-download")

	q := browser.Visit(t, url)
	q.Click("#recent")
	q.Click("#recent-backup")
	q.Upload("#backup-restore", file)
	q.WaitText("#backup-outcome", "Restored")
	q.Open(url + "#exercises=gradebook")
	marks, err := os.ReadFile(q.Download("#gradebook-csv"))
	if err != nil || string(marks) != sample.CSV {
		t.Errorf("error %v, CSV:\n%s", err, marks)
	}
	q.Open(url + "#" + sample.Sheet)
	q.Click("#student-begin")
	q.WaitText("#sheet-total", "1 of 6")
	q.Click("#recent")
	q.WaitText("#recent-menu", "y^2 = 9")
	q.Review("recent")
}
