package files

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/text/fault"
)

// tab is the id of the editor tab that stands for a large file.
const tab = "file"

const reviewID = "review-file"

func (m *importer) fileTab() g.Node {
	ref, ok := referenceIn(m.Doc.Source)
	if !ok {
		return nil
	}
	side := "in the same file"
	switch {
	case ref.BFile.given():
		side = ref.BFile.String()
	case ref.replacesB():
		side = "typed as " + fault.Quote(ref.B)
	}
	return g.Group{
		h.Div(h.ID("file-facts"), h.Class("guesses"), fact("Tensor", ref.Tensor.String()), fact("Right side", side)),
		m.fileActions(ref),
	}
}

func (m *importer) fileActions(ref reference) g.Node {
	lost := m.lost(&ref)
	if len(lost) == 0 {
		return h.Div(h.ID("file-present"), h.Class("stack"),
			h.P(h.Class("note hint"),
				g.Text("Too large to edit, or for a link. It is read where it lies, and does not leave this device.")),
			h.Div(m.reviewButton("Change b or a guess", ref)))
	}
	if ref.Tensor.Name == pastedName {
		return h.P(h.ID("file-lost"), g.Text("The text was too long to keep across a reload. Paste it again."))
	}
	var names []string
	for _, f := range lost {
		names = append(names, f.Name)
	}
	return h.Div(h.ID("file-lost"), h.Class("stack"),
		h.P(h.Class("note hint"), g.Text("Your settings and corrections are kept.")),
		h.Div(ui.FileButton("reopen-file", "Open "+strings.Join(names, " and ")+" again", true, m.open)))
}

// provenance names the file that a small problem was copied from, until the problem is edited.
func (m *importer) provenance() g.Node {
	if m.Doc.Source != m.loaded || m.loaded.Kind == doc.File {
		return nil
	}
	return h.Div(h.ID("provenance"), h.Class("heading"),
		h.Span(h.Class("note"), g.Text("From "+m.origin.Tensor.Name)),
		m.reviewButton("How it was read", m.origin, h.Class("quiet push-right")))
}

func (m *importer) reviewButton(label string, ref reference, more ...g.Node) g.Node {
	return ui.Button(label, func() { m.begin(&draft{reference: ref}, false) }, h.ID(reviewID), g.Group(more))
}
