package e2e

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// openClassroom opens an address in a fresh profile, and waits for the Exercises page.
func openClassroom(t *testing.T, url string) *tab {
	t.Helper()
	p := newProfile(t)
	p.open(url)
	p.waitVisible(".classroom")
	return p
}

// buildSheet makes a sheet of ready exercises and then Example 1, and returns its link.
func (p *tab) buildSheet(exercises ...string) string {
	p.t.Helper()
	p.fill("#draft-title", "Week 3: <b>M-tensors</b>")
	p.fill("#draft-text", "Due on Friday.\nGive your student ID.")
	for _, id := range append(exercises, "own") {
		p.click("#add-" + id)
	}
	own := fmt.Sprint("#item", len(exercises)+1)
	p.fill(own+"-problem", example1)
	p.choose(own+"-ask", "maximal")
	p.waitText(own+"-preview", "Answer: (2, 1)")
	p.click("#draft-share")
	p.waitVisible("#sheet-link")
	link := p.value("#sheet-link")
	p.press(kb.Escape)
	return link
}

func (p *tab) beginSheet(student string) {
	p.t.Helper()
	p.typeInto("#student-name", student+"\n")
	p.waitVisible("#q1-form")
}

// answer types the fields of a question, and checks them with Enter.
func (p *tab) answer(id string, fields ...string) {
	p.t.Helper()
	for i, text := range fields {
		p.typeInto(fmt.Sprintf("#%s-field-%d", id, i+1), text)
	}
	p.press(kb.Enter)
}

func (p *tab) handIn() string {
	p.t.Helper()
	p.click("#hand-in")
	p.waitVisible("#hand-in-link")
	return p.value("#hand-in-link")
}

func TestTeacherToStudentToGradebook(t *testing.T) {
	url := serve(t, http.StripPrefix("/course", bundleHandler(t, siteBundle(t)))) + "course/"
	teacher := openClassroom(t, url+"#exercises=build")
	link := teacher.buildSheet("two-solutions", "classify", "majorization", "zeros")
	teacher.review("sheet-builder")
	teacher.click("#draft-print")
	teacher.fill("#print-names", "S 1001\ns-1002")
	teacher.press(kb.Tab)
	teacher.waitText(".paper.key", "S 1001")
	teacher.review("sheet-print")
	teacher.printout("sheet")
	key := regexp.MustCompile(`\d+`).FindAllString(teacher.text(".paper.key .printed > p"), -1)

	student := openClassroom(t, link)
	student.waitText("h1", "<b>M-tensors</b>")
	student.review("sheet-name")
	student.beginSheet("s-1001")
	student.answer("q1", key...)
	student.waitText("#q1-feedback", "Right")
	student.answer("q5", "two", "1")
	student.waitText("#q5-unread", "cost no try")
	student.answer("q5", "0", "1,0")
	student.click("#q5-hint")
	student.reload()
	student.waitText("#q5-feedback", "other extreme")
	student.waitText("#q5-tries", "2 tries left")
	student.waitText("#sheet-total", "3 of 10")
	student.review("sheet-student")
	first := student.handIn()
	student.review("sheet-hand-in")
	file := student.download("#hand-in-file")

	teacher.open(first)
	teacher.waitText("#marks", "s-1001")
	notes := filepath.Join(t.TempDir(), "notes.txt")
	teacher.must(os.WriteFile(notes, []byte("no link here"), 0o600))
	teacher.upload("#inbox-files", file, notes)
	teacher.waitText("#flagged", "2 not counted")
	teacher.fill("#inbox-text", first[:len(first)-20])
	teacher.click("#inbox-add")
	for _, want := range []string{"Duplicate", "notes.txt", "cut off"} {
		teacher.waitText("#flagged", want)
	}
	teacher.review("gradebook")
	marks, err := os.ReadFile(teacher.download("#gradebook-csv"))
	if err != nil || !strings.Contains(string(marks), "\r\ns-1001,counted,3,2,0,0,0,1,2,1,") {
		t.Errorf("error %v, CSV:\n%s", err, marks)
	}
	teacher.click("#received-1")
	teacher.waitText("#received", "Given: (0, 1)")
	teacher.review("gradebook-student")
}

func TestPracticeByKeyboard(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	p.click("#nav-exercises")
	p.review("exercises")
	p.click("#practise-falling-step")
	p.waitVisible("#practice-form")
	p.press(kb.Tab + "9" + kb.Tab + "sqrt(16)" + kb.Enter)
	p.waitText("#practice-feedback", "root is missing")
	p.press(kb.Tab + kb.Tab + kb.Enter + kb.Tab + kb.Enter)
	p.waitText("#practice-solution", "Answer: (3, 4)")
	p.wantFocus("practice-solution")
	p.review("exercise")
	p.reload()
	p.waitText("#practice-hints", "Hint 1")
	eval[chromedp.Void](p, "history.back()")
	p.waitVisible("#practise-rate")
	p.click("#nav-solve")
	p.waitSolution("max", 2, 1)
}

func TestSheetInAFrameWithStorageBlocked(t *testing.T) {
	url := serveSite(t)
	link := openClassroom(t, url+"#exercises=build").buildSheet()

	p := newProfile(t)
	_, err := chromedp.Call(p.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: `
		for (const name of ["localStorage", "sessionStorage"]) {
			Object.defineProperty(window, name, {get() { throw new DOMException("blocked", "SecurityError") }});
		}`})
	p.must(err)
	p.open(link)
	p.beginSheet("s-1")
	p.answer("q1", "2", "1")
	p.waitText("#q1-feedback", "Right")
	p.waitText("#classroom-unsaved", "storage is blocked")
	handIn := p.handIn()
	p.reload()
	p.waitVisible("#student-name")

	p.open(handIn)
	p.click("#graded-choose")
	p.typeInto("#library-link", link+"\n")
	p.waitText("#marks tbody strong", "2")

	site := bundleHandler(t, siteBundle(t))
	_, fragment, _ := strings.Cut(link, "#")
	p.open(serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/lesson" {
			site.ServeHTTP(w, r)
			return
		}
		fmt.Fprintf(w, `<!doctype html><link rel="icon" href="data:,"><iframe width="700" height="700" src="./#%s"></iframe>`, fragment)
	})) + "lesson")
	p.waitFor(`frames[0].document.querySelector("#student-name")`)
	eval[chromedp.Void](p, `frames[0].document.querySelector("#student-name").focus()`)
	p.press("s-2" + kb.Enter)
	p.waitFor(`frames[0].document.querySelector("#q1-form")`)
}

// renamed returns a hand-in's link under another name, written from the published layout of links.
func renamed(t *testing.T, link, from, to string) string {
	t.Helper()
	_, text, _ := strings.Cut(link, "#handin=1")
	packed, err := base64.RawURLEncoding.DecodeString(strings.TrimSuffix(text, "x"))
	if err != nil {
		t.Fatal(err)
	}
	_, used := binary.Uvarint(packed)
	data, err := io.ReadAll(flate.NewReader(bytes.NewReader(packed[used+crc32.Size:])))
	if err != nil {
		t.Fatal(err)
	}
	data = bytes.Replace(data, []byte(quote(from)), []byte(quote(to)), 1)
	body := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(append([]byte("handin\x00"), data...)))
	body = append(body, 1) // a last block, stored
	body = binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(body, uint16(len(data))), ^uint16(len(data)))
	body = append(body, data...)
	return "#handin=1" + base64.RawURLEncoding.EncodeToString(append(binary.AppendUvarint(nil, uint64(len(body))), body...)) + "x\n"
}

func TestThreeHundredHandInsAreMarkedWhileThePageResponds(t *testing.T) {
	p := openClassroom(t, serveSite(t)+"#exercises=build")
	p.buildSheet("extremes", "start", "zeros", "count", "rate", "splitting", "newton-step")
	p.click("#draft-try")
	p.beginSheet("s-0")
	p.answer("q8", "2", "1")
	link := p.handIn()
	p.press(kb.Escape)
	var heap strings.Builder
	for i := range 300 {
		heap.WriteString(renamed(t, link, "s-0", fmt.Sprintf("s-%03d", i)))
	}
	p.click("#classroom-gradebook")
	p.waitVisible("#inbox")
	// The page must go on drawing frames, and taking input, while the worker marks.
	eval[chromedp.Void](p, `{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([`+quote(heap.String())+`], "class.txt"));
		document.querySelector("#inbox").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
		window.framesWhileMarking = 0;
		(function count() {
			if (document.querySelector("#marking")) window.framesWhileMarking++;
			requestAnimationFrame(count);
		})();
	}`)
	p.typeInto("#inbox-text", "typing")
	p.waitText("#marks", "300 students")
	if frames := eval[int](p, "framesWhileMarking"); frames < 3 || p.value("#inbox-text") != "typing" {
		t.Errorf("%d frames were drawn during the marking, and the field holds %q", frames, p.value("#inbox-text"))
	}
	p.review("gradebook-300")
	marks, err := os.ReadFile(p.download("#gradebook-csv"))
	if n := strings.Count(string(marks), ",counted,2,"); err != nil || n != 300 {
		t.Errorf("%d rows have the 2 points earned; error %v", n, err)
	}
}
