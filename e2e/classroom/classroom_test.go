package classroom

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

// openClassroom opens an address in a fresh profile, and waits for the Exercises page.
func openClassroom(t *testing.T, url string) *browser.Tab {
	t.Helper()
	p := browser.NewProfile(t)
	p.Open(url)
	p.WaitVisible(".classroom")
	return p
}

func TestTeacherToStudentToGradebook(t *testing.T) {
	url := browser.Serve(t, http.StripPrefix("/course", browser.BundleHandler(t, browser.SiteBundle(t)))) + "course/"
	teacher := openClassroom(t, url+"#exercises=build")
	link := teacher.BuildSheet("two-solutions", "classify", "majorization", "zeros")
	teacher.Review("sheet-builder")
	teacher.Click("#draft-share")
	teacher.Review("sheet-share")
	teacher.Press(kb.Escape)
	teacher.Click("#draft-print")
	teacher.Fill("#print-names", "S 1001\ns-1002")
	teacher.Press(kb.Tab)
	teacher.WaitText(".paper.key", "S 1001")
	teacher.Review("sheet-print")
	teacher.Printout("sheet")
	key := regexp.MustCompile(`\d+`).FindAllString(teacher.Text(".paper.key .printed > p"), -1)

	student := openClassroom(t, link)
	student.WaitText("h1", "<b>M-tensors</b>")
	student.Review("sheet-name")
	student.BeginSheet("s-1001")
	student.Answer("q1", key...)
	student.WaitText("#q1-feedback", "Right")
	student.Answer("q5", "two", "1")
	student.WaitText("#q5-unread", "cost no try")
	student.Answer("q5", "0", "1,0")
	student.Click("#q5-hint")
	student.Reload()
	student.WaitText("#q5-feedback", "other extreme")
	student.WaitText("#q5-tries", "2 tries left")
	student.WaitText("#sheet-total", "3 of 10")
	student.Review("sheet-student")
	first := student.HandIn()
	student.Review("sheet-hand-in")
	file := student.Download("#hand-in-file")

	teacher.Open(first)
	teacher.WaitText("#marks", "s-1001")
	notes := filepath.Join(t.TempDir(), "notes.txt")
	teacher.Must(os.WriteFile(notes, []byte("no link here"), 0o600))
	teacher.Upload("#inbox-files", file, notes)
	teacher.WaitText("#flagged", "2 not counted")
	teacher.Fill("#inbox-text", first[:len(first)-20])
	teacher.Click("#inbox-add")
	for _, want := range []string{"Duplicate", "notes.txt", "cut off"} {
		teacher.WaitText("#flagged", want)
	}
	teacher.Review("gradebook")
	marks, err := os.ReadFile(teacher.Download("#gradebook-csv"))
	if err != nil || !strings.Contains(string(marks), "\r\ns-1001,counted,3,2,0,0,0,1,2,1,") {
		t.Errorf("error %v, CSV:\n%s", err, marks)
	}
	teacher.Click("#received-1")
	teacher.WaitText("#received", "Given: (0, 1)")
	teacher.Review("gradebook-student")
}

func TestPracticeByKeyboard(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	p.Click("#nav-exercises")
	p.Review("exercises")
	p.Click("#practise-falling-step")
	p.WaitVisible("#practice-form")
	p.Press(kb.Tab + "9" + kb.Tab + "sqrt(16)" + kb.Enter)
	p.WaitText("#practice-feedback", "root is missing")
	p.Press(kb.Tab + kb.Tab + kb.Enter + kb.Tab + kb.Enter)
	p.WaitText("#practice-solution", "Answer: (3, 4)")
	p.WantFocus("practice-solution")
	p.Review("exercise")
	p.Reload()
	p.WaitText("#practice-hints", "Hint 1")
	browser.Eval[chromedp.Void](p, "history.back()")
	p.WaitVisible("#practise-rate")
	p.Click("#nav-solve")
	p.WaitSolution("max", 2, 1)
}

func TestSheetInAFrameWithStorageBlocked(t *testing.T) {
	url := browser.ServeSite(t)
	link := openClassroom(t, url+"#exercises=build").BuildSheet()

	p := browser.NewProfile(t)
	_, err := chromedp.Call(p.Ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: `
		for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
			Object.defineProperty(window, name, {get() { throw new DOMException("blocked", "SecurityError") }});
		}`})
	p.Must(err)
	p.Open(link)
	p.BeginSheet("s-1")
	p.Answer("q1", "2", "1")
	p.WaitText("#q1-feedback", "Right")
	p.WaitText("#classroom-unsaved", "storage is blocked")
	handIn := p.HandIn()
	p.Reload()
	p.WaitVisible("#student-name")

	p.Open(handIn)
	p.Click("#graded-choose")
	p.TypeInto("#library-link", link+"\n")
	p.WaitText("#marks tbody strong", "2")

	site := browser.BundleHandler(t, browser.SiteBundle(t))
	_, fragment, _ := strings.Cut(link, "#")
	p.Open(browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/lesson" {
			site.ServeHTTP(w, r)
			return
		}
		fmt.Fprintf(w, `<!doctype html><link rel="icon" href="data:,"><iframe width="700" height="700" src="./#%s"></iframe>`, fragment)
	})) + "lesson")
	p.WaitFor(`frames[0].document.querySelector("#student-name")`)
	browser.Eval[chromedp.Void](p, `frames[0].document.querySelector("#student-name").focus()`)
	p.Press("s-2" + kb.Enter)
	p.WaitFor(`frames[0].document.querySelector("#q1-form")`)
}

func TestThreeHundredHandInsAreMarkedWhileThePageResponds(t *testing.T) {
	p := openClassroom(t, browser.ServeSite(t)+"#exercises=build")
	p.BuildSheet("extremes", "start", "zeros", "count", "rate", "splitting", "newton-step")
	p.Click("#draft-try")
	p.BeginSheet("s-0")
	p.Answer("q8", "2", "1")
	link := p.HandIn()
	p.Press(kb.Escape)
	var heap strings.Builder
	for i := range 300 {
		heap.WriteString(browser.Renamed(t, link, "s-0", fmt.Sprintf("s-%03d", i)))
	}
	p.Click("#classroom-gradebook")
	p.WaitVisible("#inbox")
	// The page must go on drawing frames, and taking input, while the worker marks.
	browser.Eval[chromedp.Void](p, `{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([`+browser.Quote(heap.String())+`], "class.txt"));
		document.querySelector("#inbox").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
		window.framesWhileMarking = 0;
		(function count() {
			if (document.querySelector("#marking")) window.framesWhileMarking++;
			requestAnimationFrame(count);
		})();
	}`)
	p.TypeInto("#inbox-text", "typing")
	p.WaitText("#marks", "300 students")
	if frames := browser.Eval[int](p, "framesWhileMarking"); frames < 3 || p.Value("#inbox-text") != "typing" {
		t.Errorf("%d frames were drawn during the marking, and the field holds %q", frames, p.Value("#inbox-text"))
	}
	p.Review("gradebook-300")
	marks, err := os.ReadFile(p.Download("#gradebook-csv"))
	if n := strings.Count(string(marks), ",counted,2,"); err != nil || n != 300 {
		t.Errorf("%d rows have the 2 points earned; error %v", n, err)
	}
}
