// Package builder is the screen on which a teacher makes a sheet and shares it, and the one that prints it.
package builder

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/library"
	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/saved"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
)

const caveat = "This is for practice and homework, not for exams: " +
	"the solver runs in the student’s browser, and nothing proves who answered."

// Screen is the tab "Build a sheet". The sheet that it edits is the draft.
type Screen struct {
	*screen.Context
	// removed is the question last taken out, which can be put back at index removedAt.
	removed   *sheet.Item
	removedAt int
	// refusal says why the draft could not go out.
	refusal string
}

// New returns the screen.
func New(c *screen.Context) *Screen { return &Screen{Context: c} }

// View draws the builder.
func (sc *Screen) View() g.Node {
	s := sc.Sheets.Draft()
	state := question.Ask(sc.App, "builder", s.Tasks(""))
	open := func() { library.ChooseToEdit(sc.Context, sc.replaceDraft) }
	startAfresh := func() { sc.replaceDraft(sc.Sheets.Blank()) }
	return g.Group{
		h.Div(h.Class("heading"),
			screen.Title("Build a sheet"),
			h.Div(h.Class("row push-right"),
				ui.Button("New", startAfresh, h.ID("draft-new")),
				ui.Button("Copy", sc.copyDraft, h.ID("draft-copy"),
					h.Aria("label", "Copy the sheet, with new numbers"), ui.Unavailable(len(s.Items) == 0)),
				ui.Button("Open", open, h.ID("draft-open")))),
		h.P(h.ID("caveat"), h.Class("note"), g.Text(caveat)),
		h.Div(h.Class("builder"),
			h.Div(h.Class("stack"), sc.settings(s), sc.catalogue(s)),
			h.Div(h.Class("stack"),
				sc.App.Failure("draft-error", state.Err),
				sc.publishing(s, state),
				sc.itemCards(s, state))),
	}
}

// edit changes the draft as it is saved now, which another tab may have moved on.
func (sc *Screen) edit(change func(*sheet.Sheet)) {
	sc.Sheets.EditDraft(change)
	sc.refusal = ""
}

// replaceDraft keeps the draft among the browser's sheets, and edits another.
func (sc *Screen) replaceDraft(next sheet.Sheet) { sc.switchDraft(next, "") }

// copyDraft goes on with the same questions as another sheet, which has its own variants and hand-ins.
func (sc *Screen) copyDraft() {
	s := sc.Sheets.Draft()
	if len(s.Items) == 0 {
		return
	}
	// The copy has no hand-ins yet, so problems from an earlier release can now keep their names too.
	s.Items = slices.Clone(s.Items)
	for i, it := range s.Items {
		s.Items[i].Own.AsTyped = it.Exercise == ""
	}
	sc.switchDraft(sc.Sheets.Reseeded(s), "This is a copy with new numbers. ")
	sc.App.Focus("draft-title")
}

// switchDraft is replaceDraft, with a sentence to begin its notice.
func (sc *Screen) switchDraft(next sheet.Sheet, opening string) {
	former := sc.Sheets.Draft()
	name := "“" + former.Name() + "”"
	sc.Sheets.ReplaceDraft(next, func(replaced bool, err error) {
		if !replaced {
			sc.App.Warn(name + " stays in the builder, since it cannot be kept: " + err.Error() + ".")
			return
		}
		*sc = Screen{Context: sc.Context}
		switch {
		case err != nil:
			sc.App.Warn(opening + name + " is under Open only until you reload or leave.")
		case saved.HasContent(former):
			sc.App.Notify(opening + name + " is kept under Open.")
		}
	})
}

func (sc *Screen) settings(s sheet.Sheet) g.Node {
	setTitle := func(text string) { sc.edit(func(s *sheet.Sheet) { s.Title = text }) }
	setText := func(text string) { sc.edit(func(s *sheet.Sheet) { s.Text = text }) }
	setTries := func(id string) { sc.edit(func(s *sheet.Sheet) { s.Tries, _ = strconv.Atoi(id) }) }
	setHints := func(on bool) { sc.edit(func(s *sheet.Sheet) { s.NoHints = !on }) }
	setSolutions := func(on bool) { sc.edit(func(s *sheet.Sheet) { s.NoSolutions = !on }) }

	tries := []ui.Choice{{ID: "0", Title: "any number"}}
	for n := 1; n <= sheet.MaxTries; n++ {
		tries = append(tries, ui.Choice{ID: strconv.Itoa(n), Title: strconv.Itoa(n)})
	}
	return ui.Card("draft-settings", "The sheet",
		screen.Stacked("draft-title", "Title",
			ui.Input("draft-title", s.Title, setTitle, screen.MaxLength(sheet.MaxTitle))),
		screen.Stacked("draft-text", "Instructions",
			ui.TextArea("draft-text", s.Text, setText, h.Class("plain"), h.Rows("3"), screen.MaxLength(sheet.MaxText),
				h.Placeholder("When it is due, and whether to give a name or an ID"))),
		textPreview("draft-text-preview", s.Text),
		ui.Labelled("draft-tries", "Tries at each question",
			ui.Select("draft-tries", strconv.Itoa(s.Tries), tries, setTries)),
		h.Div(
			screen.Checkbox("draft-hints", "Offer hints", !s.NoHints, setHints),
			screen.Checkbox("draft-solutions", "Offer the solution after a try", !s.NoSolutions, setSolutions)))
}

// textPreview shows a teacher how the formulas in a text will look.
func textPreview(id, text string) g.Node {
	if strings.Count(text, "$") < 2 {
		return nil
	}
	return h.Div(h.ID(id), h.Class("preview"), question.TeacherText(text))
}
