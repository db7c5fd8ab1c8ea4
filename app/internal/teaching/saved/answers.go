package saved

import (
	"strconv"

	"example.com/mtensor/app/internal/teaching/sheet"
)

// The keys of students' work. A name is kept in the tab while its student works, and in the browser as a suggestion.
const (
	openSheetKey   = "open"      // in the tab: the link of the sheet last opened
	namePrefix     = "name."     // and a sheet's ID
	attemptPrefix  = "work."     // and SHEET.STUDENT.QUESTION
	practicePrefix = "practice." // and an exercise's ID
	practiceSuffix = ".work"     // after that, for the attempt at the variant in hand
)

// Answers is students' work, on sheets and in practice.
type Answers struct{ store, tab *store }

// OpenSheet returns the link of the sheet that this tab last opened, or "".
func (as Answers) OpenSheet() string { return load[string](as.tab, openSheetKey) }

// SetOpenSheet notes the link for OpenSheet.
func (as Answers) SetOpenSheet(link string) { save(as.tab, openSheetKey, link) }

// Student returns who is working on a sheet in this tab, or "".
func (as Answers) Student(s sheet.Sheet) string { return load[string](as.tab, namePrefix+s.ID()) }

// LastStudent returns who last began a sheet in this browser, or "".
func (as Answers) LastStudent(s sheet.Sheet) string { return load[string](as.store, namePrefix+s.ID()) }

// SetStudent notes who is working on a sheet.
func (as Answers) SetStudent(s sheet.Sheet, name string) {
	save(as.tab, namePrefix+s.ID(), name)
	save(as.store, namePrefix+s.ID(), name)
}

// ClearStudent notes that nobody is working on a sheet in this tab.
func (as Answers) ClearStudent(s sheet.Sheet) { as.tab.remove(namePrefix + s.ID()) }

// AttemptRecord is the place of one attempt.
type AttemptRecord struct {
	store *store
	key   string
}

// Load returns the attempt, which is empty if none was saved.
func (r AttemptRecord) Load() sheet.Attempt { return load[sheet.Attempt](r.store, r.key) }

// Save stores the attempt.
func (r AttemptRecord) Save(a sheet.Attempt) { save(r.store, r.key, a) }

// Attempts returns the record of a student's attempt at each question of a sheet.
func (as Answers) Attempts(s sheet.Sheet, name string) []AttemptRecord {
	prefix := attemptPrefix + s.ID() + "." + sheet.StudentKey(name) + "."
	attempts := make([]AttemptRecord, len(s.Items))
	for i := range attempts {
		attempts[i] = AttemptRecord{as.store, prefix + strconv.Itoa(i+1)}
	}
	return attempts
}

// Practice is the progress at one exercise. It is a stored format.
type Practice struct {
	// Variant is the seed of the variant in hand.
	Variant uint64 `json:"variant"`
	// Solved is set once any variant has been answered rightly.
	Solved bool `json:"solved,omitempty"`
}

// Practice returns the progress at the exercise with an ID.
func (as Answers) Practice(id string) Practice { return load[Practice](as.store, practicePrefix+id) }

// PracticeAttempt returns the record of the attempt at an exercise's variant in hand.
func (as Answers) PracticeAttempt(id string) AttemptRecord {
	return AttemptRecord{as.store, practicePrefix + id + practiceSuffix}
}

// SetSolved notes that an exercise was answered rightly.
func (as Answers) SetSolved(id string) {
	update(as.store, practicePrefix+id, func(p *Practice) { p.Solved = true })
}

// NextVariant moves an exercise on to new numbers.
func (as Answers) NextVariant(id string) {
	update(as.store, practicePrefix+id, func(p *Practice) { p.Variant++ })
	as.store.remove(practicePrefix + id + practiceSuffix)
}
