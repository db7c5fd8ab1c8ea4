package gradebook

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/saved"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

// inbox is the card that takes hand-ins.
func (sc *Screen) inbox() g.Node {
	field := ui.TextArea("inbox-text", sc.pasted, func(text string) { sc.pasted = text }, h.Class("link"), h.Rows("3"))
	isEmpty := strings.TrimSpace(sc.pasted) == ""
	addChosen := func(files []host.File) { sc.addFiles(files, func() {}) }
	return h.Div(h.ID("inbox"), h.Class("card stack no-print"),
		screen.Stacked("inbox-text",
			"Paste hand-in links, or whole mails with the links in them, or drop the files here", field),
		h.Div(h.Class("row"),
			ui.Button("Add", sc.addPasted, h.ID("inbox-add"), h.Class("primary"), ui.Unavailable(isEmpty)),
			ui.FileButton("inbox-files", "Choose files", true, addChosen),
			h.Span(h.Class("note hint"),
				g.Text("They are marked afresh from their answers, and kept in this browser only."))))
}

// DropZone takes a drop anywhere on the page, where the browser would leave the page for the file.
func (sc *Screen) DropZone() g.Node {
	return g.Group{ui.On("dragover", func(e *ui.Event) { e.PreventDefault = true }), ui.On("drop", sc.dropped)}
}

func (sc *Screen) dropped(e *ui.Event) {
	files := e.Files
	if len(files) == 0 {
		if e.InField {
			return
		}
		files = []host.File{sc.App.Host.KeepText("dropped text", e.Text)}
	}
	e.PreventDefault = true
	sc.addFiles(files, func() {})
}

func (sc *Screen) addPasted() {
	text := sc.pasted
	if strings.TrimSpace(text) == "" {
		return
	}
	file := sc.App.Host.KeepText("pasted text", text)
	sc.addFiles([]host.File{file}, func() { sc.pasted = strings.TrimPrefix(sc.pasted, text) })
}

// OpenHandIn adds the hand-in whose link is the page's address. The address keeps it until it is stored.
func (sc *Screen) OpenHandIn(link string) {
	sc.add(sheet.Receive("opened link", link), func() {
		if sc.App.Host.Fragment() == link {
			sc.App.Host.SetFragment(screen.Gradebook, false)
		}
	})
}

// addFiles has the worker find the hand-ins in some files, and adds them.
func (sc *Screen) addFiles(files []host.File, added func()) {
	receiveJob().Do(sc.App.Jobs, doc.Source{}, files, func(received *[]sheet.Received, err *job.Error) {
		if err != nil {
			sc.App.Warn(notation.Sentence(err.Message))
			return
		}
		sc.add(*received, added)
	})
}

// add files what was received under its sheet. Once that is stored, it says so and calls added.
func (sc *Screen) add(received []sheet.Received, added func()) {
	sc.recognise(received)
	s, chosen := sc.HandIns.Marking()
	sc.App.Warn("") // an earlier "Added" must not pass for these
	sc.HandIns.Add(gradebookID(s, chosen), received, func(err error) {
		switch {
		case errors.Is(err, saved.ErrTooMany):
			sc.App.Warn(notation.Sentence(err.Error()))
		case err != nil:
			sc.App.Warn("Not saved: " + err.Error() + ". " +
				"The gradebook holds these only until you reload or leave, so keep the links and files.")
		default:
			sc.App.Notify(receipt(received, s, chosen))
			added()
		}
	})
}

// recognise turns to the sheet in this browser that most of the hand-ins answer. A tie goes to the one being marked.
func (sc *Screen) recognise(received []sheet.Received) {
	counts := map[string]int{}
	for _, r := range received {
		counts[r.Submission.Sheet]++
	}
	current, _ := sc.HandIns.Marking()
	best, most := current, counts[current.ID()]
	for _, id := range slices.Sorted(maps.Keys(counts)) {
		s, kept := sc.Sheets.Find(id)
		if kept && counts[id] > most {
			best, most = s, counts[id]
		}
	}
	if best.ID() != current.ID() {
		sc.HandIns.TurnTo(best)
	}
}

// receipt says what became of the things received.
func receipt(received []sheet.Received, s sheet.Sheet, chosen bool) string {
	var sound, otherSheet, damaged int
	id := s.ID()
	for _, r := range received {
		switch {
		case r.Damage != "":
			damaged++
		case chosen && r.Submission.Sheet != id:
			otherSheet++
		default:
			sound++
		}
	}
	text := "Added " + notation.Count(sound, "hand-in", "hand-ins")
	if chosen {
		text += " to “" + s.Name() + "”"
	}
	text += "."
	if otherSheet > 0 {
		text += " " + notation.Count(otherSheet, "answers", "answer") + " another sheet."
	}
	if damaged > 0 {
		text += " " + strconv.Itoa(damaged) + " could not be read."
	}
	return text
}
