package session

import (
	"errors"
	"strings"
	"time"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/store/fragment"
	"example.com/mtensor/app/internal/store/link"
)

const (
	// savedPrefix begins the address of a document that no link holds. The id of its saved work follows.
	savedPrefix = "saved="
	// retryDelay is the wait after the browser has refused a change to the address.
	retryDelay = 10 * time.Second
)

var (
	errStray = errors.New("the link names no problem that this page knows; " +
		"it may be cut off, or made by a newer mtensor")
	errElsewhere = errors.New("this address stands for a problem that was too large for a link, " +
		"and stayed in the browser where it was opened; ask for its file")
)

// address is the present entry in the browser's history.
type address struct {
	fragment string
	// holds is the document that the fragment stands for. If another feature reads the fragment, it is foreign.
	holds   doc.Document
	foreign bool
	// former is the fragment that the entry had before replacedAt.
	former     string
	replacedAt time.Time
	// unwritten has the documents of entries that were left before their fragments said all.
	unwritten map[string]doc.Document
}

// navigate opens the address, at the start and after Back, Forward or a link.
func (s *session) navigate(text string) {
	if s.started {
		s.saveWork(s.current)
		s.leaveAddress(s.current)
		s.CloseDialog()
	} else {
		s.start(text)
	}
	before := s.Doc
	s.refused = nil
	if s.ReadLink(text) {
		s.arrive(s.Host.Fragment(), s.Doc, true)
		delete(s.address.unwritten, text)
	} else {
		s.refused = s.open(text)
	}
	if !sameProblem(before, s.Doc) {
		s.begin()
	}
	s.current, s.loaded = s.Doc, false
	s.chooseLayout()
	s.keep()
}

// open shows the document that a fragment names. If it fails, the document is as it was.
func (s *session) open(text string) error {
	linked, err := s.read(text)
	d, isUnwritten := s.address.unwritten[text]
	delete(s.address.unwritten, text)
	s.arrive(text, linked, false)
	switch {
	case err != nil && !isUnwritten:
		return err
	case !isUnwritten:
		d = linked
	}
	s.embedded = nil
	if isEmbed(text) {
		s.embedded = &embedding{text, linked}
	}
	if !sameProblem(s.Doc, d) && !sameProblem(s.Doc, doc.Default()) {
		s.Checkpoint()
	}
	s.Restore(d)
	if link.HasNewer(d) {
		s.Notify("This problem has settings from a newer mtensor. They are kept, but not used.")
	}
	return nil
}

func (s *session) read(text string) (doc.Document, error) {
	if text == "" {
		return doc.Default(), nil
	}
	if id, ok := strings.CutPrefix(text, savedPrefix); ok {
		r, err := s.library.get(id)
		if err != nil {
			return doc.Document{}, errElsewhere
		}
		return r.document, nil
	}
	d, err := link.Decode(text)
	if errors.Is(err, fragment.ErrKind) {
		return d, errStray
	}
	return d, err
}

func (s *session) arrive(text string, holds doc.Document, foreign bool) {
	s.address.replacedAt = time.Time{}
	s.address.fragment, s.address.holds, s.address.foreign = text, holds, foreign
}

// leaveAddress remembers the document of the present entry, if its fragment alone would not bring it back.
func (s *session) leaveAddress(d doc.Document) {
	a := &s.address
	fragmentSuffices := d.Equal(a.holds) && !strings.HasPrefix(a.fragment, savedPrefix)
	if s.refused == nil && !a.foreign && !fragmentSuffices {
		a.unwritten[a.fragment] = d
	}
}

// followAddress gives the document a new entry in the history if it is a step, unless a feature has just made one.
func (s *session) followAddress(before doc.Document, step bool) {
	switch text := s.Host.Fragment(); {
	case text == "" && s.address.fragment != "":
		s.leaveAddress(before)
		s.arrive("", doc.Default(), false)
		s.replaceAddress(s.Doc)
	case text != s.address.fragment:
		s.leaveAddress(before)
		s.arrive(text, s.Doc, true)
	case step && s.embedded == nil:
		s.leaveAddress(before)
		s.writeAddress(s.Doc, true)
	}
}

// replaceAddress brings the present entry up to date. It leaves alone a link that was refused, the link of an
// embedded view, and the address of a page that has its own.
func (s *session) replaceAddress(d doc.Document) {
	a := &s.address
	isAnothers := s.Host.Fragment() != a.fragment || a.foreign && page(d) != shell.SolvePage
	if s.refused != nil || s.embedded != nil || isAnothers {
		return
	}
	if !d.Equal(a.holds) {
		s.writeAddress(d, false)
	}
}

func (s *session) writeAddress(d doc.Document, push bool) {
	text := s.fragmentOf(d)
	if text != s.address.fragment {
		s.Host.SetFragment(text, push)
	}
	if s.Host.Fragment() != text {
		s.flushAfter(retryDelay)
		return
	}
	former := s.address.fragment
	s.arrive(text, d, false)
	if !push {
		s.address.former, s.address.replacedAt = former, s.Host.Now()
	}
}

func (s *session) fragmentOf(d doc.Document) string {
	if page(d) == shell.SolvePage {
		d.View.Page = ""
	}
	if d.Equal(doc.Default()) {
		return ""
	}
	text, err := link.Encode(link.Page, d)
	if err != nil {
		if listed, ok := s.listedCopy(d); ok {
			return savedPrefix + listed.id
		}
		return savedPrefix + s.work.id
	}
	return text
}
