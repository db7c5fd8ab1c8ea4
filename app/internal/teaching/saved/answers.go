package saved

import (
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

// The keys of students' work. A name is kept in the tab while its student works, and in the browser as a suggestion.
const (
	openSheetKey   = KeyPrefix + "open"      // in the tab: the link of the sheet last opened
	namePrefix     = KeyPrefix + "name."     // and a sheet's ID
	attemptPrefix  = KeyPrefix + "work."     // and SHEET.STUDENT.QUESTION
	practicePrefix = KeyPrefix + "practice." // and an exercise's ID
	practiceSuffix = ".work"                 // after that, for the attempt at the variant in hand
)

// Answers is students' work, on sheets and in practice.
type Answers struct {
	store *records.Store
	tab   *tabStore
}

// OpenSheet returns the link of the sheet that this tab last opened, or "".
func (as Answers) OpenSheet() string { return as.tab.get(openSheetKey) }

// SetOpenSheet notes the link for OpenSheet.
func (as Answers) SetOpenSheet(link string) { as.tab.set(openSheetKey, link) }

// Student returns who is working on a sheet in this tab, or "".
func (as Answers) Student(s sheet.Sheet) string { return as.tab.get(namePrefix + s.ID()) }

// LastStudent returns who last began a sheet in this browser, or "".
func (as Answers) LastStudent(s sheet.Sheet) string {
	return records.Decode[string](as.store.Get(namePrefix + s.ID()))
}

// SetStudent notes who is working on a sheet.
func (as Answers) SetStudent(s sheet.Sheet, name string) {
	as.tab.set(namePrefix+s.ID(), name)
	as.store.Put(namePrefix+s.ID(), records.Encode(name), nil)
	as.store.Persist()
}

// ClearStudent notes that nobody is working on a sheet in this tab.
func (as Answers) ClearStudent(s sheet.Sheet) { as.tab.set(namePrefix+s.ID(), "") }

// AttemptRecord is the place of one attempt.
type AttemptRecord struct {
	store *records.Store
	key   string
}

// Load returns the attempt, which is empty if none was saved.
func (r AttemptRecord) Load() sheet.Attempt { return records.Decode[sheet.Attempt](r.store.Get(r.key)) }

// Save stores the attempt.
func (r AttemptRecord) Save(a sheet.Attempt) { r.store.Put(r.key, records.Encode(a), nil) }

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
func (as Answers) Practice(id string) Practice {
	return records.Decode[Practice](as.store.Get(practicePrefix + id))
}

// PracticeAttempt returns the record of the attempt at an exercise's variant in hand.
func (as Answers) PracticeAttempt(id string) AttemptRecord {
	return AttemptRecord{as.store, practicePrefix + id + practiceSuffix}
}

// SetSolved notes that an exercise was answered rightly.
func (as Answers) SetSolved(id string) {
	progress := as.Practice(id)
	progress.Solved = true
	as.store.Put(practicePrefix+id, records.Encode(progress), nil)
	as.store.Persist()
}

// NextVariant moves an exercise on to new numbers.
func (as Answers) NextVariant(id string) {
	progress := as.Practice(id)
	progress.Variant++
	as.store.Remove(as.PracticeAttempt(id).key)
	as.store.Put(practicePrefix+id, records.Encode(progress), nil)
}

func (as Answers) kind() records.Kind {
	return records.Kind{
		One: "answer", Many: "answers", Count: as.count,
		Prefixes: []string{attemptPrefix, practicePrefix}, Merge: as.merge,
	}
}

func (as Answers) count() int {
	n := len(as.store.Keys(attemptPrefix))
	for _, key := range as.store.Keys(practicePrefix) {
		if strings.HasSuffix(key, practiceSuffix) {
			n++
		}
	}
	return n
}

// merge brings in a backup's attempts. Where both have one at a question, sheet.Attempt.Merged keeps both answers.
func (as Answers) merge(backup map[string]string) []host.Change {
	m := newMerge(as.store)
	for key, text := range backup {
		if strings.HasPrefix(key, attemptPrefix) {
			m.mergeAttempt(key, text)
		}
	}
	for _, e := range exercise.All() {
		m.mergePractice(practicePrefix+e.ID, backup)
	}
	return m.changes()
}

func (m merge) mergeAttempt(key, text string) {
	if text == "" {
		return
	}
	present := records.Decode[sheet.Attempt](m.get(key))
	merged := present.Merged(records.Decode[sheet.Attempt](text))
	if records.Encode(merged) != records.Encode(present) {
		m.put(key, records.Encode(merged))
	}
}

// mergePractice takes the backup's variant only if nothing is being worked on here.
func (m merge) mergePractice(key string, backup map[string]string) {
	present := records.Decode[Practice](m.get(key))
	restored := records.Decode[Practice](backup[key])
	merged := Practice{Variant: present.Variant, Solved: present.Solved || restored.Solved}
	if m.get(key+practiceSuffix) == "" {
		merged.Variant = max(present.Variant, restored.Variant)
	}
	if merged != present {
		m.put(key, records.Encode(merged))
	}
	if merged.Variant == restored.Variant {
		m.mergeAttempt(key+practiceSuffix, backup[key+practiceSuffix])
	}
}
