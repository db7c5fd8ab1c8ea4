package classroom

import (
	"encoding/json"
	"maps"
	"os"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/headless"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/internal/host"
)

// firstRelease is what the first release left in Chromium's storage, after a teacher and a student had used it.
type firstRelease struct {
	// Waiting is local storage as it was while one hand-in waited for OtherSheet.
	Local, Session, Waiting headless.Storage
	Sheet                   string
	OtherSheet              string `json:"other_sheet"`
	// CSV is that release's own gradebook.
	CSV string
}

func readFirstRelease(t *testing.T) firstRelease {
	t.Helper()
	data, err := os.ReadFile("../../../testdata/first-release-storage.json")
	if err != nil {
		t.Fatal(err)
	}
	// The browser's keys begin with the site's folder.
	return records.Decode[firstRelease](strings.ReplaceAll(string(data), `"/ mtensor.`, `"mtensor.`))
}

func openWith(t *testing.T, fragment string, local headless.Storage) *pagetest.Page {
	p := open(t, fragment)
	p.LocalStorage = maps.Clone(local)
	p.Reload()
	return p
}

func download(p *pagetest.Page, button string) string {
	clear(p.Downloads)
	p.Click(button)
	for _, data := range p.Downloads {
		return string(data)
	}
	return ""
}

func chooseByLink(p *pagetest.Page, link string) {
	p.Click("graded-choose")
	p.Type("library-link", "#"+link)
	submit(p, "library-form")
}

func backUp(p *pagetest.Page) string {
	p.Click("classroom-backup")
	defer p.Click("backup-close")
	return download(p, "backup-download")
}

// restore leaves the dialog open.
func restore(p *pagetest.Page, text string) {
	p.Click("classroom-backup")
	p.Send("backup-restore", "change", host.Event{Files: []host.File{p.KeepText("backup.json", text)}})
}

// wantFirstRelease checks that a browser has all the work of the sample.
func wantFirstRelease(t *testing.T, p *pagetest.Page, sample firstRelease) {
	t.Helper()
	if got := download(p.Sibling("exercises=gradebook"), "gradebook-csv"); got != sample.CSV {
		t.Errorf("the gradebook is\n%s\nwant\n%s", got, sample.CSV)
	}
	teacher := p.Sibling("exercises=build")
	teacher.Click("draft-open")
	teacher.Shows("library-1", "Week 3: <b>M-tensors</b>", "5 hand-ins")
	if title := teacher.Attr("draft-title", "value"); title != "Resit" {
		t.Errorf("the draft is %q", title)
	}
	p.Sibling("exercise=falling-step").Shows("page-exercises", "variant 2", "Not right", "Hint 1.")
	p.Sibling("exercises").Shows("practise-falling-step", "✓")
	learner := p.Sibling(sample.Sheet)
	submit(learner, "student-form")
	learner.Shows("sheet", "Working as s-1001", "50%", "Hint 1.", "1 of 6")
	if text := learner.Attr("q1-field-1", "value"); text != "sqrt(" {
		t.Errorf("the unchecked answer is %q", text)
	}
}

func TestWhatTheFirstReleaseStoredOpens(t *testing.T) {
	sample := readFirstRelease(t)
	p := openWith(t, "exercises=gradebook", sample.Local)
	wantFirstRelease(t, p, sample)
	for key, value := range sample.Local {
		if p.LocalStorage[key] != value {
			t.Errorf("a tab of that release would find %s changed to %q", key, p.LocalStorage[key])
		}
	}

	resumed := open(t, sample.Sheet)
	resumed.LocalStorage, resumed.SessionStorage = p.LocalStorage, sample.Session
	resumed.Reload()
	resumed.Shows("sheet", "Working as s-1001")

	cramped := open(t, "exercises=gradebook")
	cramped.LocalStorage, cramped.DatabaseStorage, cramped.Full = maps.Clone(sample.Local), nil, true
	wantFirstRelease(t, cramped, sample)
}

func TestATabOfTheFirstReleaseMayStayOpen(t *testing.T) {
	const list = "mtensor.exercises.1.pile.13mo8gh1x78bm"
	sample := readFirstRelease(t)
	p := openWith(t, "exercises=gradebook", sample.Local)
	addInOldTab := func(name string) {
		entry := `{"source":"opened link","submission":{"sheet":"13mo8gh1x78bm","student":"` + name + `","work":[{},{},{}]}}`
		entries := append(records.Decode[[]json.RawMessage](p.LocalStorage[list]), json.RawMessage(entry))
		p.LocalStorage[list] = records.Encode(entries)
		p.HearOtherTabs()
	}
	addInOldTab("late")
	p.Shows("gradebook", "4 students", "3 not counted")

	p.Click("received-3") // one of two equal hand-ins
	p.Click("received-remove")
	addInOldTab("later")
	p.Reload()
	p.Shows("gradebook", "5 students", "2 not counted")

	delete(p.LocalStorage, list) // as that release does after a write has failed
	p.Reload()
	p.Shows("gradebook", "5 students", "2 not counted")
	p.Click("gradebook-clear")
	p.Click("confirm-yes")
	p.Reload()
	if p.Has("marks") || len(p.DatabaseStorage) > 0 {
		t.Errorf("after Remove all the database holds %q", p.DatabaseStorage.Keys())
	}
}

func TestChoosingASheetNeverDropsTheWaitingHandIns(t *testing.T) {
	sample := readFirstRelease(t)
	p := openWith(t, "exercises=gradebook", sample.Waiting)
	p.Full = true
	chooseByLink(p, sample.OtherSheet)
	p.Reload()
	p.Shows("marks", "stray 2 2 ")

	p = open(t, "exercises=gradebook")
	p.LocalStorage, p.DatabaseStorage, p.Full = maps.Clone(sample.Waiting), nil, true
	p.Reload()
	chooseByLink(p, sample.OtherSheet)
	p.Shows("gradebook", "stray 2 2 ")
	p.Shows("classroom-unsaved", "blocked or full")
	p.Reload()
	p.Shows("waiting", "Hand-ins are waiting")
}

func TestAHandInIsAddedOnlyOnceItIsStored(t *testing.T) {
	p, sheets := term(t, "Week 1")
	link := strings.Trim(rightAnswers(t, sheets[0], "s-1"), "#\n")
	p.SetFragment(link, true)
	p.App.Navigated()
	if notice := p.Text("notice"); notice != "" || p.Fragment() != link {
		t.Errorf("before the database has written, the page says %q at #%s", notice, p.Fragment())
	}
	p.Reload() // which abandons the write
	p.Shows("notice", "Added 1 hand-in")
	p.Reload()
	p.Shows("marks", "1 student")
	if p.Has("flagged") {
		t.Error(p.Text("flagged"))
	}
}

func TestHandInsThatFindNoRoomAreNotCalledAdded(t *testing.T) {
	p, sheets := term(t, "Week 1")
	p.Full, p.DatabaseStorage = true, nil
	links := rightAnswers(t, sheets[0], "s-1")
	paste(p, links)
	p.Shows("notice", "Not saved", "no room")
	p.Shows("inbox-text", strings.TrimSpace(links))
	p.Shows("marks", "1 student")

	elsewhere := open(t, "exercises=gradebook")
	restore(elsewhere, backUp(p))
	elsewhere.Shows("marks", "1 student")

	p.Full = false
	p.Leaving[0]()
	p.Settle()
	p.Reload()
	p.Shows("marks", "1 student")
}

func TestTabsThatHaveNotHeardOfEachOtherLoseNothing(t *testing.T) {
	p, sheets := term(t, "Week 1", "Week 2")
	paste(p, rightAnswers(t, sheets[0], "s-1"))
	p.Click("gradebook-clear")

	other := p.Sibling("exercises=gradebook")
	paste(other, rightAnswers(t, sheets[1], "s-1", "s-2")+rightAnswers(t, sheets[0], "late"))
	paste(other, rightAnswers(t, sheets[1], "s-3"))
	p.Click("confirm-yes")
	p.HearOtherTabs()
	p.Shows("gradebook", "Marking Week 1", "1 student", "late")
	other.HearOtherTabs()
	other.Shows("gradebook", "Marking Week 2", "3 students")
}

func TestRemovingOneSheetsHandInsSparesAnothers(t *testing.T) {
	for _, clicks := range []string{"gradebook-clear confirm-yes", "graded-choose library-1-forget confirm-yes"} {
		p, sheets := term(t, "Week 1", "Week 2")
		paste(p, rightAnswers(t, sheets[1], "s-1", "s-2")+rightAnswers(t, sheets[0], "late"))
		for id := range strings.FieldsSeq(clicks) {
			p.Click(id)
		}
		paste(p, rightAnswers(t, sheets[0], "s-1"))
		p.Shows("gradebook", "Marking Week 1", "2 students", "late")
		if len(p.DatabaseStorage) != 2 {
			t.Errorf("after %s the database holds %q", clicks, p.DatabaseStorage.Keys())
		}
	}
}

func TestADraftThatCannotBeKeptIsNotReplaced(t *testing.T) {
	p := open(t, "exercises=build")
	p.Click("add-rate")
	p.Full, p.DatabaseStorage = true, nil
	p.Click("draft-new")
	p.Shows("notice", "stays in the builder", "no room")
	p.Reload()
	p.Shows("item1", "rate of convergence")
}

func TestAnOlderLinkDoesNotDestroyALaterVersion(t *testing.T) {
	p, sheets := term(t, "Week 1")
	older, _ := sheets[0].Link()
	p.Click("classroom-build")
	p.Type("item1-points", "5")
	p.Click("draft-new")
	p.Click("classroom-gradebook")
	chooseByLink(p, older)
	p.Click("graded-choose")
	p.Shows("library-1", "2 points")
	p.Click("library-earlier")
	p.Click("library-earlier-1")
	paste(p, rightAnswers(t, sheets[0], "s-1"))
	p.Shows("marks", "s-1 5 5 ")
}

func TestAnswersAreKeptWithLocalStorageFull(t *testing.T) {
	p := begin(t, homework(), "s-1")
	if !p.Persisted {
		t.Error("the browser was not asked to keep the work")
	}
	p.Type("q1-field-1", "2")
	p.Full = true
	answer(p, "2.0000", "1")
	p.Reload()
	p.Shows("q1", "Right")
	if warning := p.Text("classroom-unsaved"); warning != "" {
		t.Error(warning)
	}
}

func TestABackupRestoresEverythingOnce(t *testing.T) {
	sample := readFirstRelease(t)
	unconverted := backUp(openWith(t, "exercises", sample.Local))
	converted := backUp(openWith(t, "exercises=gradebook", sample.Local))
	for _, files := range [][]string{{unconverted, converted}, {converted, unconverted}} {
		p := open(t, "exercises")
		restore(p, files[0])
		p.Shows("backup", "Restored.", "2 sheets, 6 hand-ins, 3 answers")
		restore(p, files[1])
		p.Shows("backup", "here already", "2 sheets, 6 hand-ins, 3 answers")
		wantFirstRelease(t, p, sample)
	}
}

// This is the first version of the file. Every release must restore it.
const backupV1 = `{"format":"mtensor backup","version":1,"time":1700000000,"records":{
"mtensor.exercises.1.handin..3l24mrcbkv0do.1700000000000000.1x2y":
"{\"source\":\"mail\",\"submission\":{\"sheet\":\"3l24mrcbkv0do\",\"student\":\"s-9\",\"time\":1,\"work\":[{\"answer\":[\"2\",\"1\"]},{}]}}",
"mtensor.exercises.1.handin..3l24mrcbkv0do.1700000000000001.3z":"{\"source\":",
"other.site":"x"}}`

func TestGoldenBackup(t *testing.T) {
	p := open(t, "exercises=gradebook")
	restore(p, backupV1)
	link, _ := homework().Link()
	chooseByLink(p, link)
	p.Shows("gradebook", "s-9 2 2 0 ", "saved copy cannot be read")
	if _, found := p.DatabaseStorage["other.site"]; found {
		t.Error("a key that is not the page's was restored")
	}
}

func TestRestoringKeepsBothSidesOfAConflict(t *testing.T) {
	laptop := begin(t, homework(), "s-1")
	answer(laptop, "2", "1")
	laptop.Type("q2-field-1", "7")
	laptop.Click("classroom-build")
	laptop.Type("draft-title", "On the laptop")

	phone := begin(t, homework(), "s-1")
	answer(phone, "5", "5")
	teacher := phone.Sibling("exercises=build")
	teacher.Type("draft-title", "On the phone")
	restore(phone, backUp(laptop))
	phone.Click("backup-close")
	phone.Shows("q1", "Not right", "Another copy of your work has (2, 1), after 1 try")
	phone.Click("hand-in")
	phone.Shows("hand-in-warning", "A backup held other answers")
	phone.Click("q1-other-1-use")
	phone.Shows("q1", "✓ Right", "Another copy of your work has (5, 5)")
	if text := phone.Attr("q2-field-1", "value"); text != "7" {
		t.Errorf("the answer that only the backup had is %q", text)
	}
	teacher.Click("draft-open")
	teacher.Shows("library-1", "On the laptop")
	if title := teacher.Attr("draft-title", "value"); title != "On the phone" {
		t.Errorf("the draft is %q", title)
	}
}

func TestAFileThatIsNoBackupChangesNothing(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "not a backup",
		`{"version":1,"order":3}`:  "not a backup",
		backupV1[:len(backupV1)/2]: "cut off",
		`{"format":"mtensor backup","version":1,"records":{"mtensor.a":"1","mtensor.b":2}}`: "damaged",
		`{"format":"mtensor backup","version":2,"records":[]}`:                              "newer",
	} {
		p := open(t, "exercises")
		restore(p, text)
		p.Shows("backup-refusal", want, "Nothing has changed")
		if len(p.LocalStorage)+len(p.DatabaseStorage) > 0 {
			t.Errorf("%q was stored", text)
		}
	}
}
