// Package library is the dialog in which a teacher chooses a sheet, from those in the browser or by its link.
package library

import (
	"slices"
	"strconv"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/saved"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

type dialog struct {
	*screen.Context
	heading string
	// omit reports whether a sheet is of no use for the purpose.
	omit   func(saved.KeptSheet) bool
	choose func(sheet.Sheet)
	// sheets and earlier are the lists as they were when the dialog opened, so that no row moves under the pointer.
	sheets, earlier []saved.KeptSheet
	showEarlier     bool
	// link is what is typed in the field, and refusal what is wrong with it.
	link, refusal string
}

// ChooseToEdit asks for a sheet to put in the builder.
func ChooseToEdit(c *screen.Context, choose func(sheet.Sheet)) {
	never := func(saved.KeptSheet) bool { return false }
	d := &dialog{Context: c, heading: "Open a sheet", omit: never, choose: choose}
	d.show()
}

// ChooseToMark asks for a sheet that has questions.
func ChooseToMark(c *screen.Context, choose func(sheet.Sheet)) {
	isEmpty := func(kept saved.KeptSheet) bool { return len(kept.Sheet.Items) == 0 }
	d := &dialog{Context: c, heading: "Choose the sheet to mark", omit: isEmpty, choose: choose}
	d.show()
}

func (d *dialog) show() {
	d.sheets = slices.DeleteFunc(d.Sheets.List(), d.omit)
	d.earlier = slices.DeleteFunc(d.Sheets.Earlier(), d.omit)
	d.App.ShowDialog("library", d.heading, d.view, nil)
	if len(d.sheets) > 0 {
		d.App.Focus("library-1")
	} else {
		d.App.Focus("library-link")
	}
}

func (d *dialog) take(s sheet.Sheet) {
	d.App.CloseDialog()
	d.choose(s)
}

func (d *dialog) view() g.Node {
	setLink := func(text string) { d.link, d.refusal = text, "" }
	field := ui.Input("library-link", d.link, setLink, ui.Invalid(d.refusal != "", "library-message"))
	return g.Group{
		d.list(),
		g.If(len(d.earlier) > 0, ui.Fold("library-earlier", "Other versions", &d.showEarlier, d.earlierList)),
		screen.Form("library-form", d.openLink,
			screen.Stacked("library-link", "The link of a sheet", field),
			screen.Refusal("library-message", d.refusal),
			h.Div(screen.SubmitButton("library-open", "Open the link"))),
	}
}

func (d *dialog) openLink() {
	s, err := sheet.Open(d.link)
	if err != nil {
		d.refusal = err.Error()
		return
	}
	d.take(s)
}

func (d *dialog) list() g.Node {
	if len(d.sheets) == 0 {
		return ui.Note("Sheets that you share from this browser will be listed here.")
	}
	var rows g.Group
	for i, kept := range d.sheets {
		id := "library-" + strconv.Itoa(i+1)
		s := kept.Sheet
		rows = append(rows, h.Li(
			d.tile(id, kept, d.HandIns.Count(s.ID())),
			ui.Button("Forget", func() { d.forget(s) }, h.ID(id+"-forget"), h.Class("quiet"),
				h.Aria("label", "Forget "+s.Name()))))
	}
	return h.Ul(h.Class("sheet-list"), rows)
}

func (d *dialog) earlierList() g.Node {
	var rows g.Group
	for i, kept := range d.earlier {
		rows = append(rows, h.Li(d.tile("library-earlier-"+strconv.Itoa(i+1), kept, 0)))
	}
	return h.Div(h.Class("stack"),
		ui.Note("These differ from a sheet above in wording, points or settings. They take the same hand-ins."),
		h.Ul(h.Class("sheet-list"), rows))
}

// tile is a button that chooses a sheet, with a line that tells it from others of its name.
func (d *dialog) tile(id string, kept saved.KeptSheet, handIns int) g.Node {
	when := time.Unix(kept.Time, 0).UTC().Format("2 Jan 2006, 15:04 MST")
	about := screen.Questions(kept.Sheet) + ", " + screen.Points(kept.Sheet.Points()) + " · " + when
	if handIns > 0 {
		about += " · " + notation.Count(handIns, "hand-in", "hand-ins")
	}
	return h.Button(h.ID(id), h.Type("button"), h.Class("tile"), ui.OnClick(func() { d.take(kept.Sheet) }),
		h.Strong(g.Text(kept.Sheet.Name())),
		h.Span(h.Class("note"), g.Text(about)))
}

func (d *dialog) forget(s sheet.Sheet) {
	screen.Confirm(d.App, screen.Confirmation{
		Heading: "Forget this sheet?",
		Text:    "“" + s.Name() + "” and its hand-ins will be removed from this browser. Its link will still work.",
		Action:  "Forget it",
		Do: func() {
			d.HandIns.Forget(s.ID(), func(err error) {
				if err != nil {
					d.App.Warn("The sheet could not be removed: " + err.Error() + ".")
				}
				d.show()
			})
		},
		Cancel: d.show,
	})
}
