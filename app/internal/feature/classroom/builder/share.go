package builder

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/linkbox"
)

// publishing is the card with the ways in which the draft goes out.
func (sc *Screen) publishing(s sheet.Sheet, state job.State[[]question.Posed]) g.Node {
	if len(s.Items) == 0 {
		return h.P(h.ID("draft-empty"), h.Class("card note"), g.Text(
			"No questions yet. Add ready ones, which give each student their own numbers, or a problem of your own."))
	}
	button := func(id, label string, then func(link string), more ...g.Node) g.Node {
		return ui.Button(label, func() { sc.publish(s, state, then) }, h.ID(id), g.Group(more))
	}
	share := func(link string) { showShareDialog(sc.App, s, link) }
	try := func(link string) { sc.Visit(link, screen.TitleID) }
	toMoodle := func(string) { showMoodleDialog(sc.App, s, *state.Value) }
	layOut := func(string) { sc.Visit(screen.Print, screen.TitleID) }
	mark := func(string) {
		sc.HandIns.TurnTo(s)
		sc.Visit(screen.Gradebook, screen.TitleID)
	}
	return h.Div(h.ID("draft-publish"), h.Class("card stack"),
		h.P(g.Text(screen.Questions(s)+", "+screen.Points(s.Points())+".")),
		h.Div(h.Class("row"),
			button("draft-share", "Share the sheet", share, h.Class("primary")),
			button("draft-try", "Try it as a student", try),
			button("draft-print", "Print", layOut),
			button("draft-moodle", "Export to Moodle", toMoodle),
			button("draft-grade", "Mark hand-ins", mark)),
		screen.Refusal("draft-refusal", sc.refusal))
}

// publish calls then with the sheet's link, or else says why the sheet cannot go out.
// Whatever goes out is kept, since its hand-ins can be marked only against the same questions.
func (sc *Screen) publish(s sheet.Sheet, state job.State[[]question.Posed], then func(link string)) {
	link, err := s.Link()
	if err != nil {
		sc.refusal = err.Error()
		return
	}
	sc.refusal = obstacle(state)
	if sc.refusal == "" {
		sc.Sheets.Keep(s, nil)
		then(link)
	}
}

// obstacle says why the questions cannot go out yet, or is empty.
func obstacle(state job.State[[]question.Posed]) string {
	if state.Value == nil || state.Stale {
		return "the questions are still being checked"
	}
	for i, posed := range *state.Value {
		if posed.Question == nil {
			return fmt.Sprintf("question %d cannot be set as it is: %s", i+1, posed.Refusal)
		}
	}
	return ""
}

// shareDialog is the dialog "Share the sheet".
type shareDialog struct {
	app   *shell.App
	link  string
	box   linkbox.Box
	scorm scormOffer
}

func showShareDialog(a *shell.App, s sheet.Sheet, link string) {
	d := &shareDialog{app: a, link: link, scorm: scormOffer{app: a, sheet: s}}
	a.ShowDialog("share-sheet", "Share the sheet", d.view, nil)
	a.Focus("sheet-link-copy")
}

func (d *shareDialog) view() g.Node {
	return g.Group{
		h.P(g.Text("Give your students this link. " +
			"It holds the whole sheet, so keep a copy: you need it to mark on another computer.")),
		d.box.View(d.app, "sheet-link", d.link),
		ui.Note("Hand-ins still fit after you change the wording or the points, " +
			"but not after you change the questions or their order."),
		d.scorm.view(),
		ui.Note(caveat),
	}
}
