package session

import (
	"fmt"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/backup"
	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// rowsAtFirst is the number of problems that the menu shows until it is asked for the older ones.
const rowsAtFirst = 60

// recentMenu is the list as it was when the menu opened, so that its rows do not move under the pointer.
type recentMenu struct {
	open, showAll bool
	rows          []recentRow
	unreadable    int
	blocked       bool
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

func (s *session) readRecent() {
	s.saveWork(s.current)
	list, unreadable := s.library.list()
	s.recent = recentMenu{unreadable: unreadable, blocked: s.library.store.Blocked()}
	for _, r := range distinct(list) {
		s.recent.rows = append(s.recent.rows, recentRow{record: r})
	}
}

func (s *session) recentPanel() g.Node {
	var rows g.Group
	for i := range s.recent.rows {
		id := fmt.Sprint("recent-", i+1)
		if i == rowsAtFirst && !s.recent.showAll {
			showAll := func() {
				s.recent.showAll = true
				s.Focus(id)
			}
			rows = append(rows, ui.Button("Show older problems", showAll, h.ID("recent-older"), h.Class("quiet")))
			break
		}
		rows = append(rows, s.recentItem(id, &s.recent.rows[i]))
	}
	return g.Group{
		rows,
		h.P(h.ID("recent-note"), h.Class("note"), g.Text(s.recentNote())),
		s.MenuItem("recent-backup", "Back up or restore", "", func() { backup.Show(s.App) }),
	}
}

// recentNote says where the problems are kept, or why they are not.
func (s *session) recentNote() string {
	note := "These are kept in this browser only."
	failure := s.library.store.Failure(workPrefix)
	switch {
	case s.recent.blocked:
		note = unsavedAdvice(records.ErrBlocked, s.Doc)
	case failure != nil:
		note = unsavedAdvice(failure, s.Doc)
	case len(s.recent.rows) == 0:
		note = "Problems that you type or open will be listed here. They are kept in this browser only."
	}
	if n := s.recent.unreadable; n > 0 {
		note += " Not shown: " + notation.Count(n, "problem", "problems") + " that this release cannot read."
	}
	return note
}

func (s *session) recentItem(id string, row *recentRow) g.Node {
	verb := "Opened "
	if row.Edited {
		verb = "Edited "
	}
	about := verb + ago(s.Host.Now().Sub(time.UnixMilli(row.Saved)))
	action := "Remove"
	if row.removed {
		about, action = "Removed", "Put back"
	}
	open := func() {
		d := row.document
		d.View.Page = ""
		s.Load(d, "")
	}
	title := firstLine(row.Title)
	return h.Div(h.Class("recent"), g.If(row.removed, h.Data("removed", "")),
		s.MenuItem(id, title, about, open),
		ui.Button(action, func() { s.toggleRemoved(row) }, h.ID(id+"-remove"), h.Class("quiet"),
			h.Aria("label", action+" "+title)))
}

func (s *session) toggleRemoved(row *recentRow) {
	row.removed = !row.removed
	if row.removed {
		s.library.remove(row.document)
		return
	}
	restored := row.record
	if _, err := s.library.get(restored.id); err == nil {
		restored.id = newID() // its tab has saved later work there
	}
	s.library.put(restored, func(err error) {
		if err != nil {
			s.Warn(notation.Sentence(err.Error()))
		}
	})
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
