// Package share has the Share dialog: the document's link with its QR code, and the code that embeds it in a course
// page.
package share

import (
	"errors"
	"fmt"
	"html"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/exports"
	"example.com/mtensor/app/internal/store/link"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/linkbox"
)

// exercisesPage has links of its own, and does not show the document.
const exercisesPage = "exercises"

// dialog shares the document as it was when the dialog opened.
type dialog struct {
	*shell.App
	// page and embedded are the two fragments, unless err says why there are none.
	page, embedded string
	err            error

	tab     string
	box     linkbox.Box
	snippet linkbox.Text
}

// Feature adds the Share button.
func Feature() shell.Feature {
	return shell.Feature{Mount: func(a *shell.App) {
		a.Add(shell.Actions, shell.Part{
			When: func() bool { return !a.OnPage(exercisesPage) },
			View: func() g.Node { return ui.Button("Share", func() { open(a) }, h.ID("share"), h.Class("primary")) },
		})
	}}
}

func open(a *shell.App) {
	if !a.OnPage(shell.SolvePage) {
		openPage(a)
		return
	}
	d := &dialog{App: a, tab: "link"}
	if d.embedded, d.err = link.Encode(link.Embedded, a.Doc); d.err == nil {
		d.page, d.err = link.Encode(link.Page, a.Doc)
	}
	a.ShowDialog("share-dialog", "Share this problem", d.view, nil)
	if d.err == nil {
		a.Focus("share-link-copy")
	} else {
		a.Focus("share-file")
	}
}

// openPage shares a page that keeps its own address, such as a lesson.
func openPage(a *shell.App) {
	var box linkbox.Box
	fragment := a.Host.Fragment()
	a.ShowDialog("share-dialog", "Share this page", func() g.Node { return box.View(a, "share-link", fragment) }, nil)
	a.Focus("share-link-copy")
}

func (d *dialog) view() g.Node {
	if d.err != nil {
		return d.fileView()
	}
	panel := d.linkView
	if d.tab == "embed" {
		panel = d.embedView
	}
	tabs := []ui.Choice{{ID: "link", Title: "Link"}, {ID: "embed", Title: "Embed"}}
	return ui.Tabs("share-as", "Ways to share", d.tab, tabs, func(id string) { d.tab = id }, d.Focus, panel())
}

func (d *dialog) linkView() g.Node {
	return g.Group{
		ui.Note("The link holds the problem as you typed it, the method, the start and the view. Nothing is uploaded."),
		d.box.View(d.App, "share-link", d.page, g.If(len(d.page) > linkbox.MailSafe, d.saveButton("Save as a file"))),
	}
}

func (d *dialog) embedView() g.Node {
	const frame = `<iframe src="%s" title="A tensor equation in mtensor" width="100%%" height="640" ` +
		`loading="lazy" style="border: 1px solid #ccc"></iframe>`
	snippet := fmt.Sprintf(frame, html.EscapeString(d.Host.Address()+"#"+d.embedded))
	return g.Group{
		ui.Note("Paste this into the HTML of a course page. It shows a compact view, " +
			"in which readers can change the problem and take it to the full page."),
		d.snippet.View(d.App, "share-code", "code", snippet,
			h.A(h.ID("share-preview"), h.Href(d.Host.Address()+"#"+d.embedded), h.Target("_blank"), h.Rel("noopener"),
				g.Text("Preview"))),
		linkbox.Reach(d.App),
	}
}

func (d *dialog) fileView() g.Node {
	advice := "Send it as a file, which the reader opens with Open file. The file holds the problem, " +
		"but not the method or the view."
	if errors.Is(d.err, link.ErrFile) {
		advice = "Send that file, or save the problem as the page read it, with b and your corrections. " +
			"The reader opens it with Open file."
	}
	return g.Group{
		h.P(h.ID("share-reason"), g.Text(notation.Sentence(d.err.Error()))), ui.Note(advice),
		h.Div(h.Class("row"),
			d.saveButton("Save the problem as a file", h.Class("primary"), h.Aria("describedby", "share-reason"))),
	}
}

func (d *dialog) saveButton(label string, more ...g.Node) g.Node {
	return ui.Button(label, func() {
		d.CloseDialog()
		switch source := d.Doc.Source; {
		case source.Kind == doc.Equations:
			d.Host.Download("problem.txt", "text/plain", []byte(source.Text)) // as typed, readable or not
		case link.NeedsFile(d.Doc):
			exports.Save(d.App, "npz") // it may have millions of entries
		default:
			exports.Save(d.App, "json")
		}
	}, h.ID("share-file"), g.Group(more))
}
