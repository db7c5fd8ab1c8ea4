// Package session opens #eq= links, and keeps a tab's document across a reload.
package session

import (
	"net/url"
	"strings"
	"time"

	"example.com/mtensor/app/internal/doc"
	"example.com/mtensor/app/internal/shell"
)

const (
	storageKey = "mtensor.document"
	prefix     = "eq="
	// addressDelay spaces out changes to the address, of which Safari allows 100 in 30 seconds.
	addressDelay = 400 * time.Millisecond
)

type session struct {
	*shell.App
	started bool
	// linked is the document that the address stands for.
	linked  doc.Document
	waiting bool
}

// Feature must come after every other feature that reads links, since it takes whatever they leave.
func Feature() shell.Feature {
	return shell.Feature{Mount: func(a *shell.App) {
		s := &session{App: a}
		a.OnLink(s.open)
		a.OnChange(s.save)
	}}
}

func (s *session) open(fragment string) bool {
	first := !s.started
	s.started = true
	if first {
		s.restore()
	}
	if text, ok := strings.CutPrefix(fragment, prefix); ok {
		s.linked = doc.Document{Source: doc.Source{Kind: doc.Equations, Text: unescape(text)}}
		switch {
		case s.Doc.Source == s.linked.Source: // a reload, which keeps the view
		case s.Doc.Equal(doc.Default()):
			s.Restore(s.linked)
		default:
			s.Load(s.linked, "")
		}
	} else if fragment != "" {
		s.Warn("This link names no problem that the page can open.")
	}
	return true
}

func (s *session) restore() {
	text, ok := s.Host.Session().Get(storageKey)
	if !ok {
		return
	}
	d, err := doc.Decode([]byte(text))
	if err != nil {
		s.Warn("Your earlier work could not be restored: " + err.Error() + ".")
		return
	}
	s.Restore(d)
}

// save keeps the document in the tab's storage, and drops a link that no longer describes it. If storage is blocked,
// the address keeps the equations instead.
func (s *session) save() {
	err := s.Host.Session().Set(storageKey, string(s.Doc.Encode()))
	switch {
	case s.Doc.Source == s.linked.Source && s.Host.Fragment() != "":
	case err == nil && strings.HasPrefix(s.Host.Fragment(), prefix):
		s.Host.SetFragment("", false)
	case err != nil && !s.waiting:
		s.waiting = true
		s.Host.After(addressDelay, s.saveInAddress)
	}
}

func (s *session) saveInAddress() {
	s.waiting = false
	if s.Doc.Source.Kind == doc.Equations {
		s.linked = s.Doc
		s.Host.SetFragment(prefix+url.PathEscape(s.Doc.Source.Text), false)
	}
}

// unescape decodes a link that may have been written by hand: + is a plus, and a stray % is left for the parser to point at.
func unescape(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return strings.ToValidUTF8(decoded, "\uFFFD")
	}
	return text
}
