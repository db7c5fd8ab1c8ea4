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
	"example.com/mtensor/app/internal/view/notation"
)

// work is the record that this tab writes. A tab takes a new one for every problem that it opens, even from the
// list or after a reload, so it never overwrites what was saved before.
type work struct {
	id string
	// name is what the problem was loaded as, and shape is its size in words, once known.
	name, shape string
	edited      bool
	// pending is set while there may be changes to save, and written once the record exists.
	pending, written bool
	// failure is why the last attempt to save edited work failed.
	failure error
}

func (s *session) begin() {
	s.work = work{id: fmt.Sprintf("%012x", rand.Uint64()>>16), failure: s.work.failure}
}

func (s *session) saveWork(d doc.Document) {
	w, l := &s.work, library{s.Host.Local()}
	pending := w.pending
	w.pending = false
	if !pending || !s.worthListing(d) || !w.written && s.touchListed(d) {
		return
	}
	err := l.put(record{Saved: s.Host.Now().UnixMilli(), Edited: w.edited, Title: w.title(d), id: w.id, document: d})
	if err == nil {
		w.written = true
		l.trim()
	}
	if !w.edited {
		return
	}
	if err != nil && w.failure == nil && s.embedded == nil {
		s.Warn(unsaved(err, d))
	}
	w.failure = err
}

func (s *session) worthListing(d doc.Document) bool {
	if strings.TrimSpace(d.Source.Text) == "" || sameProblem(d, doc.Default()) && !s.work.written {
		return false
	}
	return s.work.edited || s.embedded == nil && len(d.Source.Text) <= maxOpenedSize
}

// touchListed moves a problem to the top of the list if it is there already, and as safe there as it would be.
func (s *session) touchListed(d doc.Document) bool {
	l := library{s.Host.Local()}
	records, _ := l.list()
	for _, r := range records {
		if sameProblem(r.document, d) && (r.Edited || !s.work.edited) {
			l.touch(r.id, s.Host.Now())
			return true
		}
	}
	return false
}

// unsaved says why work is not in the list, and what to do.
func unsaved(err error, d doc.Document) string {
	text := notation.Sentence(err.Error())
	if errors.Is(err, errFull) {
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
		return opening(d.Source.Text)
	}
	name = cmp.Or(name, strings.TrimSuffix(notation.Sentence(d.Source.Kind), "."))
	if w.shape != "" {
		name += ": " + w.shape
	}
	return opening(name)
}

// opening returns the start of a text, on one line.
func opening(text string) string {
	const length = 80
	var lines []string
	for line := range strings.Lines(strings.ToValidUTF8(text[:min(len(text), 8*length)], "")) {
		if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	runes := []rune(strings.Join(lines, "; "))
	if len(runes) > length {
		return string(runes[:length-1]) + "…"
	}
	return string(runes)
}

// noteShape draws nothing. It is a view because only a view sees what the editor has asked the worker.
func (s *session) noteShape() g.Node {
	r := ask.ReadJob.Peek(s.Jobs)
	if !s.started || r.Value == nil || r.Stale || s.Doc.Source.Kind == doc.Equations {
		return nil
	}
	if shape := fmt.Sprintf("order %d, %s", r.Value.Order, notation.Count(r.Value.Unknowns, "unknown", "unknowns")); shape != s.work.shape {
		s.work.shape = shape
		s.flushAfter(pause)
	}
	return nil
}
