package session

import (
	"fmt"
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// recentMenu is the list as it was when the menu opened, so that its rows do not move under the pointer.
type recentMenu struct {
	open       bool
	rows       []recentRow
	unreadable int
	blocked    bool
}

type recentRow struct {
	record
	removed bool
}

func (s *session) recentView() g.Node {
	wasOpen := s.recent.open
	s.recent.open = false
	return s.Menu("recent", "Recent", func() g.Node {
		if !wasOpen {
			s.readRecent()
		}
		s.recent.open = true
		return s.recentPanel()
	})
}

// readRecent lists each problem once, though several tabs may have saved it.
func (s *session) readRecent() {
	s.saveWork(s.current)
	l := library{s.Host.Local()}
	records, unreadable := l.list()
	s.recent = recentMenu{unreadable: unreadable, blocked: len(l.Keys()) == 0 && !l.writable()}
	for _, r := range records {
		if i := slices.IndexFunc(s.recent.rows, func(row recentRow) bool { return sameProblem(row.document, r.document) }); i >= 0 {
			s.recent.rows[i].Edited = s.recent.rows[i].Edited || r.Edited
		} else {
			s.recent.rows = append(s.recent.rows, recentRow{record: r})
		}
	}
}

func (s *session) recentPanel() g.Node {
	var rows g.Group
	for i := range s.recent.rows {
		rows = append(rows, s.recentItem(fmt.Sprint("recent-", i+1), &s.recent.rows[i]))
	}
	about := "These are kept in this browser only."
	switch {
	case s.recent.blocked:
		about = unsaved(errBlocked, s.Doc)
	case s.work.failure != nil:
		about = unsaved(s.work.failure, s.Doc)
	case len(rows) == 0:
		about = "Problems that you type or open will be listed here. They are kept in this browser only."
	}
	if n := s.recent.unreadable; n > 0 {
		about += " Not shown: " + notation.Count(n, "problem", "problems") + " that this release cannot read."
	}
	return g.Group{rows, h.P(h.ID("recent-note"), h.Class("note"), g.Text(about))}
}

func (s *session) recentItem(id string, row *recentRow) g.Node {
	verb, action := "Opened ", "Remove"
	if row.Edited {
		verb = "Edited "
	}
	about := verb + ago(s.Host.Now().Sub(time.UnixMilli(row.Saved)))
	if row.removed {
		about, action = "Removed", "Put back"
	}
	open := func() {
		d := row.document
		d.View.Page = ""
		s.Load(d, "")
	}
	return h.Div(h.Class("recent"), g.If(row.removed, h.Data("removed", "")), s.MenuItem(id, opening(row.Title), about, open),
		ui.Button(action, func() { s.toggleRemoved(row) }, h.ID(id+"-remove"), h.Class("quiet"), h.Aria("label", action+" "+opening(row.Title))))
}

func (s *session) toggleRemoved(row *recentRow) {
	l := library{s.Host.Local()}
	if !row.removed {
		l.removeIf(func(r record) bool { return sameProblem(r.document, row.document) })
		row.removed = true
		if s.work.failure != nil {
			s.flushAfter(pause) // there may be room now
		}
	} else if err := l.put(row.record); err != nil {
		s.Warn(notation.Sentence(err.Error()))
	} else {
		row.removed = false
	}
}

func ago(d time.Duration) string {
	const day = 24 * time.Hour
	switch {
	case d < time.Minute:
		return "just now"
	case d < time.Hour:
		return notation.Count(int(d/time.Minute), "minute", "minutes") + " ago"
	case d < day:
		return notation.Count(int(d/time.Hour), "hour", "hours") + " ago"
	}
	return notation.Count(int(d/day), "day", "days") + " ago"
}
