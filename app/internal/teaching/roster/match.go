package roster

import (
	"slices"
	"strings"

	"example.com/mtensor/app/internal/teaching/sheet"
)

// Matching says whose each counted hand-in is.
type Matching struct {
	// HandIns has, for each student of the list, the hand-ins that are theirs. The first is the latest, and counts.
	// There are several if a student gave a name once and an ID another time.
	HandIns [][]sheet.Row
	// Unmatched are the hand-ins that fit no student, or more than one.
	Unmatched []Unmatched
}

// Unmatched is a hand-in without a student.
type Unmatched struct {
	sheet.Row
	// Fits lists the students that its name could stand for.
	Fits []int
}

// Missing lists the students with no hand-in.
func (m *Matching) Missing() []int {
	var missing []int
	for student, handIns := range m.HandIns {
		if len(handIns) == 0 {
			missing = append(missing, student)
		}
	}
	return missing
}

// Match gives each counted hand-in to the one student whose name, number, login or address it bears.
// It never guesses from a likeness. chosen holds the teacher's own decisions, by the name on the hand-in.
func (l *List) Match(book *sheet.Gradebook, chosen map[string]int) *Matching {
	known := map[string][]int{}
	for student, s := range l.Students {
		for _, key := range s.keys() {
			known[key] = append(known[key], student)
		}
	}

	m := &Matching{HandIns: make([][]sheet.Row, len(l.Students))}
	for _, row := range book.Rows[:book.Counted] {
		fits := slices.Concat(known[nameKey(row.Student)], known[idKey(row.Student)])
		slices.Sort(fits)
		fits = slices.Compact(fits)
		if student, decided := chosen[row.Student]; decided {
			fits = []int{student}
		}
		if len(fits) != 1 {
			m.Unmatched = append(m.Unmatched, Unmatched{row, fits})
			continue
		}
		earlier := m.HandIns[fits[0]]
		place := len(earlier)
		if place > 0 && row.Time > earlier[0].Time {
			place = 0
		}
		m.HandIns[fits[0]] = slices.Insert(earlier, place, row)
	}
	return m
}

// keys lists the ways in which a student may sign: by name, by an identifier, or by both.
func (s Student) keys() []string {
	keys := []string{nameKey(s.Name)}
	for _, id := range s.IDs {
		user, _, _ := strings.Cut(id, "@")
		keys = append(keys, idKey(id), idKey(user), nameKey(s.Name+" "+id), nameKey(s.Name+" "+user))
	}
	return keys
}

// nameKey is the same for "Lovelace, Ada" and "ada lovelace".
func nameKey(name string) string {
	words := strings.Fields(sheet.StudentKey(name))
	slices.Sort(words)
	return "name " + strings.Join(words, " ")
}

// idKey is the same for "S-1001" and "s1001", and for a number whose leading zeros a spreadsheet has dropped.
func idKey(id string) string {
	key := strings.ReplaceAll(sheet.StudentKey(id), " ", "")
	if isNumber := strings.Trim(key, "0123456789") == ""; isNumber {
		key = strings.TrimLeft(key, "0")
	}
	return "id " + key
}
