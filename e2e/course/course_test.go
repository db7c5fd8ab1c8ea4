package course

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/e2e/internal/lms"
	"example.com/mtensor/internal/hosting/site"
)

// upload builds a sheet of some exercises and then Example 1, and puts its package in a course system.
func upload(t *testing.T, files site.Bundle, exercises ...string) *lms.System {
	t.Helper()
	teacher := browser.Visit(t, browser.Serve(t, browser.BundleHandler(t, files))+"#exercises=build")
	teacher.BuildSheet(exercises...)
	teacher.Click("#draft-share")
	data, err := os.ReadFile(teacher.Download("#sheet-scorm"))
	teacher.Must(err)
	return lms.Upload(t, data)
}

// visit is a student's view of the package, in the player's frames.
type visit struct {
	*browser.Tab
	system  *lms.System
	student string
}

const sheetFrame = "frames[0].frames[0]"

func inSheet(selector string) string { return sheetFrame + "." + browser.Query(selector) }

// launch opens the package on a device that has never seen it.
func launch(t *testing.T, system *lms.System, student string) visit {
	t.Helper()
	v := visit{browser.NewProfile(t), system, student}
	v.Open(system.Address(student))
	v.WaitFor(inSheet("#q1-form"))
	return v
}

func (v visit) shows(selector, part string) {
	v.T.Helper()
	v.WaitFor(inSheet(selector) + ".innerText.includes(" + browser.Quote(part) + ")")
}

func (v visit) focus(selector string) {
	v.T.Helper()
	v.WaitFor(inSheet(selector))
	browser.Eval[chromedp.Void](v.Tab, inSheet(selector)+".focus(); void "+inSheet(selector)+".select?.()")
}

func (v visit) press(selector string) {
	v.T.Helper()
	v.focus(selector)
	v.Press(kb.Enter)
}

func (v visit) answer(id string, fields ...string) {
	v.T.Helper()
	v.focus("#" + id + "-field-1")
	v.Press(strings.Join(fields, kb.Tab) + kb.Enter)
}

// wantStored waits until the course system has a status, an exit and a score.
func (v visit) wantStored(want string) {
	v.T.Helper()
	v.Until(fmt.Sprintf("the course system to have %q, not %q", want, v.system.Summary(v.student)), func() bool {
		return v.system.Summary(v.student) == want
	})
}

func TestAPackageInACourse(t *testing.T) {
	lms.Need(t)
	system := upload(t, browser.WholeSite(t), "two-solutions")

	t.Run("the mark comes with each answer, and another device resumes", func(t *testing.T) {
		v := launch(t, system, "s-1")
		v.shows("#sheet", "Working as Student, s-1")
		v.wantStored("incomplete suspend")
		v.answer("q2", "sqrt(4)", "7")
		v.wantStored("incomplete suspend 25")
		v.Review("course")
		traces := browser.Eval[string](v.Tab, `(async () => JSON.stringify([
			localStorage.length, sessionStorage.length, await caches.keys(),
			await navigator.serviceWorker.getRegistrations(), `+sheetFrame+`.location.hash]))()`)
		if traces != `[0,0,[],[],""]` {
			t.Errorf("the storage, caches, service workers and fragment are %s", traces)
		}

		v = launch(t, system, "s-1")
		v.shows("#q2", "2 tries left")
		v.WaitFor(inSheet("#q2-field-1") + `.value === "sqrt(4)"`)
		v.answer("q2", "2", "1")
		v.wantStored("incomplete suspend 50")

		v.Open(system.Address("s-2")) // in the same browser
		v.shows("#sheet-total", "0 of 4")
	})

	t.Run("a failed commit is shown, Finish completes, and a review changes nothing", func(t *testing.T) {
		v := launch(t, system, "s-3")
		v.ExpectedErrors = []string{"101"}
		system.SetDown(true)
		v.answer("q2", "2", "1")
		v.shows("#course-failure", "has not saved")
		v.Review("course-failure")
		system.SetDown(false)
		v.press("#course-retry")
		v.wantStored("incomplete suspend 50")

		v.press("#course-finish")
		v.press("#confirm-yes")
		v.shows("#course-status", "Finished")
		v.wantStored("completed 50")
		v.WaitFor("API.isTerminated()")

		system.Set("s-3", "cmi.core.lesson_mode", "review")
		v = launch(t, system, "s-3")
		v.shows("#q2", "Right")
		v.WaitFor(inSheet("#q1-field-1") + ".readOnly")
		v.Review("course-review")
		v.wantStored("completed 50")
	})

	t.Run("a visit that resumes with no state keeps its mark", func(t *testing.T) {
		system.Set("s-4", "cmi.core.exit", "suspend")
		system.Set("s-4", "cmi.core.score.raw", "40")
		v := launch(t, system, "s-4")
		v.shows("#course-about", "40% stands")
		v.answer("q2", "2", "7")
		v.shows("#course-status", "40%")
		v.answer("q2", "2", "1")
		v.wantStored("incomplete suspend 50")
	})

	t.Run("a package in a window of its own finds the player that opened it", func(t *testing.T) {
		v := launch(t, system, "s-5")
		v.ExpectedErrors = []string{"already initialized"} // by the framed page
		browser.Eval[chromedp.Void](v.Tab, "void (window.popup = open("+sheetFrame+".location.href))")
		v.WaitFor(`popup.document.querySelector("#course-about").innerText.includes("s-5")`)
		browser.Eval[chromedp.Void](v.Tab, "popup.close()")
		v.WaitFor("API.isTerminated()")
	})
}

func TestFortyQuestionsOfLongAnswersResume(t *testing.T) {
	lms.Need(t)
	exercises := strings.Fields(strings.Repeat("majorization extremes witness ", 13))
	system := upload(t, browser.SiteBundle(t), exercises...)
	v := launch(t, system, "s-1")
	// Every other question is checked, with a hundred characters in each of its fields.
	browser.Eval[chromedp.Void](v.Tab, `{
		let seed = 1;
		const digit = () => (seed = seed * 48271 % 2147483647) % 10;
		const page = `+sheetFrame+`.document;
		for (let q = 1; q < 40; q += 2) {
			for (const {id} of page.querySelectorAll("#q" + q + " input")) {
				const field = page.getElementById(id);
				field.value = (1 + digit() % 3) + ".000" + Array.from({length: 95}, digit).join("");
				field.dispatchEvent(new Event("input", {bubbles: true}));
			}
			page.getElementById("q" + q + "-check").click();
		}
	}`)
	v.answer("q40", "2", "1")
	v.shows("#q40", "Right")
	v.shows("#course-status", "Saved")
	const marks = `[...` + sheetFrame + `.document.querySelectorAll(".item-heading")].map((e) => e.innerText).join()`
	before := browser.Eval[string](v.Tab, marks)
	if n := len(system.Values("s-1")["cmi.suspend_data"]); n == 0 || n > lms.MaxState {
		t.Errorf("the state has %d characters", n)
	}

	v = launch(t, system, "s-1")
	v.shows("#q1-abridged", "no room")
	if after := browser.Eval[string](v.Tab, marks); after != before || strings.Count(after, " of 2") != 21 {
		t.Errorf("the marks were\n%s\nand are\n%s", before, after)
	}
}
