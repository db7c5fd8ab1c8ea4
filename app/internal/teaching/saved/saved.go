// Package saved is what the Exercises page keeps in the browser: sheets, hand-ins and students' answers.
package saved

import (
	"encoding/json"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/internal/host"
)

// keyPrefix begins every key. Saved work is a stored format, and this is its version.
const keyPrefix = "mtensor.exercises.1."

// Classroom is all the saved work.
type Classroom struct {
	Sheets  Sheets
	HandIns HandIns
	Answers Answers
}

// New returns the saved work of an app.
func New(a *shell.App) Classroom {
	local := newStore(func() host.Storage { return a.Host.Local() })
	tab := newStore(func() host.Storage { return a.Host.Session() })
	sheets := Sheets{app: a, store: local}
	return Classroom{Sheets: sheets, HandIns: HandIns{local, sheets}, Answers: Answers{local, tab}}
}

// Failing reports whether the browser has refused to store some of the work.
func (c Classroom) Failing() bool { return c.Sheets.store.failing() }

// store is the browser's storage, with memory in its place for what the browser refuses.
// Views read it each time they are drawn, so that two tabs work on the same data and neither undoes the other.
type store struct {
	storage func() host.Storage
	unsaved map[string]string
}

func newStore(storage func() host.Storage) *store { return &store{storage, map[string]string{}} }

func (s *store) failing() bool { return len(s.unsaved) > 0 }

func (s *store) text(key string) string {
	text, ok := s.unsaved[key]
	if !ok {
		text, _ = s.storage().Get(keyPrefix + key)
	}
	return text
}

func (s *store) remove(key string) {
	delete(s.unsaved, key)
	s.storage().Remove(keyPrefix + key)
}

// keys lists the keys that begin with a prefix.
func (s *store) keys(prefix string) []string {
	var keys []string
	for _, key := range s.storage().Keys() {
		if key, ok := strings.CutPrefix(key, keyPrefix); ok {
			keys = append(keys, key)
		}
	}
	for key := range s.unsaved {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return slices.DeleteFunc(slices.Compact(keys), func(key string) bool { return !strings.HasPrefix(key, prefix) })
}

// load returns what is saved under a key, or the zero value if nothing readable is.
func load[T any](s *store, key string) (value T) {
	if text := s.text(key); text != "" && json.Unmarshal([]byte(text), &value) != nil {
		return *new(T)
	}
	return value
}

func save[T any](s *store, key string, value T) {
	data, _ := json.Marshal(value) // strings, integers and booleans always encode
	delete(s.unsaved, key)
	if s.storage().Set(keyPrefix+key, string(data)) != nil {
		s.unsaved[key] = string(data)
	}
}

// update changes what is saved under a key.
func update[T any](s *store, key string, change func(*T)) {
	value := load[T](s, key)
	change(&value)
	save(s, key, value)
}
