package question

import (
	"slices"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
)

// Memory is what the forms of one screen keep from one drawing to the next. Its zero value is ready to use.
type Memory struct {
	// unread is the ID of the form whose last check found unreadable fields.
	unread string
	// readings saves reading every number on a sheet again at each keystroke, which exact arithmetic makes slow.
	readings map[string]*reading
}

// reading is what has been worked out from the texts in one form.
type reading struct {
	question *exercise.Question
	// marking is that of the attempt marked.
	marked  sheet.Attempt
	marking exercise.Marking
	// echoes holds the last text of each field, and how it was read.
	echoes map[int]echo
}

type echo struct{ text, note string }

func (m *Memory) reading(id string, q *exercise.Question) *reading {
	if m.readings == nil {
		m.readings = map[string]*reading{}
	}
	if r := m.readings[id]; r == nil || r.question != q {
		m.readings[id] = &reading{question: q, echoes: map[int]echo{}}
	}
	return m.readings[id]
}

func (r *reading) mark(a sheet.Attempt) exercise.Marking {
	if !slices.Equal(a.Checked, r.marked.Checked) || a.Abridged != r.marked.Abridged {
		r.marked, r.marking = a, a.Marking(r.question)
	}
	return r.marking
}

func (r *reading) echo(p exercise.Part, field int, text string) string {
	if r.echoes[field].text != text {
		r.echoes[field] = echo{text, p.Echo(text)}
	}
	return r.echoes[field].note
}
