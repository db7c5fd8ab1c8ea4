// Package session keeps the document from being lost. It lives in three places:
//
//   - the address, a moment after each change, which gives Back, Forward and bookmarks;
//   - the tab's storage, at once, which covers a reload in that moment and documents that no link holds;
//   - the list of recent problems, which outlives the tab.
package session

import (
	"time"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
)

// pause is how long the document must rest before it is written to the address and the list.
// Safari allows 100 changes to the address in 30 seconds.
const pause = 400 * time.Millisecond

type session struct {
	*shell.App
	started bool
	// current is the document as last seen, and loaded is set if Load has replaced it since.
	current    doc.Document
	loaded     bool
	loadedName string
	loadedAt   time.Time
	stopTimer  func()

	address address
	// former is tabState.Former, until the next change.
	former  *string
	library *library
	work    work
	// failing is set while edited work cannot be saved, so that the user is told once.
	failing bool
	recent  recentMenu
	// embedded is the link that the compact view was opened at, or nil on the full page.
	embedded *embedding
	// refused is why the address could not be opened, while the page says so.
	refused error
	// released is set while a new release is on offer.
	released bool
}

// Feature must come after any feature that writes the address itself.
func Feature() shell.Feature {
	return shell.Feature{Mount: func(a *shell.App) {
		s := &session{App: a, current: a.Doc, library: newLibrary(a), stopTimer: func() {}}
		s.address.unwritten = map[string]doc.Document{}
		a.Navigate = s.navigate
		a.OnLoad(s.noteLoad)
		a.OnChange(s.changed)
		a.Add(shell.Actions, shell.Part{View: s.recentView})
		a.Add(shell.Toasts, shell.Part{View: s.releaseView})
		a.Add(shell.Root, shell.Part{View: s.noteShape})
	}}
}

func (s *session) start(fragment string) {
	s.started = true
	s.Host.OnLeave(s.leave)
	s.Host.OnRelease(func() {
		s.released = true
		s.Draw()
	})
	s.begin()
	s.resume(fragment)
	s.current = s.Doc
}

func (s *session) noteLoad(name string) {
	s.loaded = !s.Doc.Equal(s.current)
	s.loadedName = name
	if s.refused != nil {
		s.dismissRefusal()
	}
}

// changed follows every change to the document.
func (s *session) changed() {
	if !s.started {
		return
	}
	before, loaded := s.current, s.loaded
	s.current, s.loaded = s.Doc, false

	// Loads that follow closely, as from a slider, make one step in the history and one recent problem.
	followsClosely := !s.work.edited && s.Host.Now().Sub(s.loadedAt) < pause
	newLoad := loaded && !followsClosely
	typedOver := !loaded && replaced(before.Source, s.Doc.Source)
	isStep := newLoad || page(before) != page(s.Doc)
	if isStep || typedOver {
		s.store(before)
	}
	if newLoad || typedOver {
		s.begin()
	}
	switch {
	case loaded:
		s.work.name, s.loadedAt = s.loadedName, s.Host.Now()
	case !sameProblem(before, s.Doc):
		s.work.edited, s.work.typed = true, true
	}
	s.followAddress(before, isStep)
	s.keep()
}

// keep writes the document to the tab now, and to the address and the list once it has rested.
func (s *session) keep() {
	s.former = nil
	s.keepInTab()
	s.flushAfter(pause)
}

func (s *session) flushAfter(d time.Duration) {
	s.stopTimer()
	s.stopTimer = s.After(d, func() {
		s.stopTimer = func() {}
		s.flush()
	})
	s.work.pending = true
}

// flush does now whatever was waiting for the pause.
func (s *session) flush() {
	s.store(s.current)
	s.keepInTab()
}

func (s *session) store(d doc.Document) {
	s.saveWork(d)
	s.replaceAddress(d)
}

// page returns the id of the page that a document shows.
func page(d doc.Document) string {
	if d.View.Page == "" {
		return shell.SolvePage
	}
	return d.View.Page
}

// problemKey is a document without its view.
type problemKey struct {
	source    doc.Source
	iteration doc.Iteration
}

func problemOf(d doc.Document) problemKey { return problemKey{d.Source, d.Iteration} }

// sameProblem reports whether two documents differ in their views at most.
func sameProblem(d, e doc.Document) bool { return problemOf(d) == problemOf(e) }

// replaced reports whether one edit discarded most of a source, as typing over all of it does.
func replaced(before, after doc.Source) bool {
	const shortest = 5 // x^2=4
	a, b := before.Text, after.Text
	most := min(len(a), len(b))
	var prefix, suffix int // the lengths that the two texts have in common at each end
	for prefix < most && a[prefix] == b[prefix] {
		prefix++
	}
	for prefix+suffix < most && a[len(a)-1-suffix] == b[len(b)-1-suffix] {
		suffix++
	}
	mostlyGone := len(a) >= shortest && 2*(prefix+suffix) < len(a)
	return before.Kind != after.Kind || mostlyGone
}
