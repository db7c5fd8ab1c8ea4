// Package saved is what the Exercises page keeps in the browser: sheets, hand-ins and students' answers.
//
// Keys and values are stored formats. A tab of an earlier release may be open beside this one, and shares them.
package saved

import (
	"cmp"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/internal/host"
)

// KeyPrefix begins every key. Its number is the version of the formats.
const KeyPrefix = "mtensor.exercises.1."

// Classroom is all the saved work.
type Classroom struct {
	Store   *records.Store
	Sheets  Sheets
	HandIns *HandIns
	Answers Answers
}

// New returns the saved work of an app, and tells its store how to restore that from a backup.
func New(a *shell.App) Classroom {
	store := records.Of(a)
	tab := &tabStore{app: a, refused: map[string]string{}}
	c := Classroom{Store: store, Sheets: Sheets{app: a, store: store}, Answers: Answers{store: store, tab: tab}}
	c.HandIns = &HandIns{app: a, store: store, tab: tab, sheets: c.Sheets}
	store.Register(c.Sheets.kind())
	store.Register(c.HandIns.kind())
	store.Register(c.Answers.kind())
	return c
}

// tabStore holds the choices of one tab, which survive a reload unless the browser blocks its storage.
type tabStore struct {
	app     *shell.App
	refused map[string]string
}

func (t *tabStore) get(key string) string {
	if value, ok := t.refused[key]; ok {
		return value
	}
	text, _ := t.app.Host.Session().Get(key)
	return records.Decode[string](text)
}

func (t *tabStore) set(key, value string) {
	delete(t.refused, key)
	if t.app.Host.Session().Set(key, records.Encode(value)) != nil {
		t.refused[key] = value
		t.app.Host.Session().Remove(key) // or a reload would bring back the earlier choice
	}
}

// merge collects the changes that restore a backup, and reads the records as they will be after those.
type merge struct {
	store   *records.Store
	changed map[string]string
}

func newMerge(store *records.Store) merge { return merge{store, map[string]string{}} }

func (m merge) get(key string) string { return cmp.Or(m.changed[key], m.store.Get(key)) }

func (m merge) put(key, value string) {
	if m.get(key) != value {
		m.changed[key] = value
	}
}

func (m merge) changes() []host.Change {
	var changes []host.Change
	for key, value := range m.changed {
		changes = append(changes, host.Change{Key: key, Value: value})
	}
	return changes
}
