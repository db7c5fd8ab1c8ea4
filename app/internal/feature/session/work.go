package session

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/store/link"
	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/app/internal/view/notation"
)

// work is the record that this tab writes. A tab takes a new one for every problem that it opens, even from the
// list or after a reload, so it never overwrites what was saved before.
type work struct {
	id string
	// name is what the problem was loaded as, and shape is its size in words, once known.
	name, shape string
	// edited is set once the user has changed the problem, and typed if that was since the page was loaded.
	edited, typed bool
	// pending is set while there may be changes to save, and written once the record exists.
	pending, written bool
}

func newID() string {
	const bits = 48
	return fmt.Sprintf("%012x", rand.Uint64N(1<<bits))
}

// begin takes a new record.
func (s *session) begin() { s.work = work{id: newID()} }

// saveWork writes a document to the tab's record, if it may have changed.
func (s *session) saveWork(d doc.Document) {
	w := &s.work
	if !w.pending {
		return
	}
	w.pending = false
	if !s.worthListing(d) {
		return
	}
	if listed, ok := s.listedCopy(d); ok {
		s.library.touch(listed, s.Host.Now())
		return
	}
	w.written = true
	r := record{Saved: s.Host.Now().UnixMilli(), Edited: w.edited, Title: w.title(d), id: w.id, document: d}
	s.library.put(r, func(err error) {
		if r.Edited {
			s.reportSaving(err, d)
		}
	})
	if !r.Edited {
		s.library.trim()
	}
}

func (s *session) worthListing(d doc.Document) bool {
	isOpeningProblem := sameProblem(d, doc.Default()) && !s.work.written
	if strings.TrimSpace(d.Source.Text) == "" || isOpeningProblem {
		return false
	}
	return s.work.edited || s.embedded == nil && len(d.Source.Text) <= maxOpenedSize
}

// listedCopy finds a record that makes one of this tab's own needless. What was typed here never has one: the
// record may be another tab's, which can go on to change it.
func (s *session) listedCopy(d doc.Document) (record, bool) {
	if s.work.written || s.work.typed {
		return record{}, false
	}
	list, _ := s.library.list()
	for _, r := range list {
		if sameProblem(r.document, d) && (r.Edited || !s.work.edited) {
			return r, true
		}
	}
	return record{}, false
}

// reportSaving warns of the first in a run of failures to save edited work.
func (s *session) reportSaving(err error, d doc.Document) {
	if err != nil && !s.failing && s.embedded == nil {
		s.Warn(unsavedAdvice(err, d))
	}
	s.failing = err != nil
}

// unsavedAdvice says why work is not saved, and what to do.
func unsavedAdvice(err error, d doc.Document) string {
	text := notation.Sentence(err.Error())
	if errors.Is(err, records.ErrFull) {
		text += " Remove some problems under Recent."
	}
	if _, err := link.Encode(link.Page, d); err != nil {
		return text + " To keep this one, save it as a file from Share."
	}
	return text + " The address holds your problem: bookmark it to keep it."
}

func (w *work) title(d doc.Document) string {
	name := strings.Trim(w.name, "“”")
	if strings.HasPrefix(name, "the ") { // a description, which would not tell two problems apart
		name = ""
	}
	if d.Source.Kind == doc.Equations && (w.edited || name == "") {
		return firstLine(d.Source.Text)
	}
	name = cmp.Or(name, strings.TrimSuffix(notation.Sentence(d.Source.Kind), "."))
	if w.shape != "" {
		name += ": " + w.shape
	}
	return firstLine(name)
}

// firstLine returns as much of a text as fits on one line, with semicolons for its line breaks.
func firstLine(text string) string {
	const (
		characters = 80
		bytesRead  = 8 * characters // enough for spaces and long characters
	)
	head := strings.ToValidUTF8(text[:min(len(text), bytesRead)], "")
	var lines []string
	for line := range strings.Lines(head) {
		if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	runes := []rune(strings.Join(lines, "; "))
	if len(runes) > characters {
		return string(runes[:characters-1]) + "…"
	}
	return string(runes)
}

// noteShape draws nothing. It is a view because only a view sees what the editor has asked the worker.
func (s *session) noteShape() g.Node {
	reading := ask.ReadJob.Peek(s.Jobs)
	if !s.started || reading.Value == nil || reading.Stale || s.Doc.Source.Kind == doc.Equations {
		return nil
	}
	unknowns := notation.Count(reading.Value.Unknowns, "unknown", "unknowns")
	shape := fmt.Sprintf("order %d, %s", reading.Value.Order, unknowns)
	if shape != s.work.shape {
		s.work.shape = shape
		s.flushAfter(pause)
	}
	return nil
}
