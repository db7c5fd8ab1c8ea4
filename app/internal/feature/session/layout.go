package session

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/store/link"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// embedding is the link in a course page's iframe.
// The address stays at it, so that the course page's history is its own.
type embedding struct {
	fragment string
	original doc.Document
}

func isEmbed(fragment string) bool { return strings.HasPrefix(fragment, link.Embedded) }

func (s *session) chooseLayout() {
	switch {
	case s.refused != nil:
		s.Layout = s.refusalView
	case s.embedded != nil:
		s.Layout = s.compactLayout()
	default:
		s.Layout = nil
	}
}

func masthead(actions ...g.Node) g.Node {
	return h.Header(h.ID("masthead"),
		h.Span(h.Class("brand"), g.Text("mtensor")),
		h.Div(h.Class("actions row"), g.Group(actions)))
}

// compactLayout returns the embedded view. It encodes the document again only when that has changed.
func (s *session) compactLayout() func() g.Node {
	var encoded doc.Document
	var fragment string
	return func() g.Node {
		if !encoded.Equal(s.Doc) {
			encoded, fragment = s.Doc, s.fragmentOf(s.Doc)
		}
		original := s.embedded.original
		reset := func() {
			if !s.Doc.Equal(original) {
				s.Load(original, "")
			}
		}
		return h.Div(h.ID("compact"),
			masthead(
				ui.Button("Reset", reset, h.ID("reset"), h.Class("quiet"), ui.Unavailable(s.Doc.Equal(original))),
				h.A(h.ID("open-full"), h.Href(s.Host.Address()+"#"+fragment), h.Target("_blank"), h.Rel("noopener"),
					g.Text("Open full page"))),
			s.Main())
	}
}

// refusalView shows no problem at all, since any would pass for the one that was sent.
func (s *session) refusalView() g.Node {
	way := "Go to the opening example"
	if !sameProblem(s.Doc, doc.Default()) {
		way = "Go back to your own problem"
	}
	return g.Group{masthead(), h.Main(h.ID("page-refused"),
		h.Section(h.ID("refused"), h.Class("card stack"), h.Role("alert"),
			h.H1(g.Text("This link cannot be opened")),
			h.P(g.Text(notation.Sentence(s.refused.Error()))),
			ui.Note("Nothing that you had saved has changed."),
			h.Div(h.Class("row"), ui.Button(way, s.dismissRefusal, h.ID("refused-continue")))))}
}

func (s *session) dismissRefusal() {
	s.refused, s.embedded = nil, nil
	s.Doc.View.Page, s.current.View.Page = "", ""
	s.chooseLayout()
	s.writeAddress(s.Doc, true)
	s.keep()
	s.Focus("nav-" + shell.SolvePage)
}

// releaseView offers a new release. The running page needs no more files, so it can wait as long as it likes.
func (s *session) releaseView() g.Node {
	if !s.released || s.embedded != nil {
		return h.Div(h.ID("release"), h.Role("status"))
	}
	text := "A new release of mtensor is ready. Reloading keeps your work."
	if link.NeedsFile(s.Doc) {
		text = "A new release of mtensor is ready. After reloading, open your file again."
	}
	reload := func() {
		s.flush()
		s.Host.Reload()
	}
	dismiss := func() { s.released = false }
	return h.Div(h.ID("release"), h.Role("status"), h.Div(h.Class("toast"), h.Span(g.Text(text)),
		ui.Button("Reload", reload, h.ID("release-reload")),
		ui.Button("×", dismiss, h.ID("release-later"), h.Class("quiet"), h.Aria("label", "Later"))))
}
