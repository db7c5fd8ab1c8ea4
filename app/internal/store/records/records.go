// Package records keeps the user's work in the browser, as texts under keys, and loses none to a second tab, a failed
// write or a closed page.
//
// A record goes to the first of three places that takes it:
//
//  1. local storage, which is written at once, so that a page may be closed straight after a keystroke;
//  2. the database, which has far more room but takes time. Records that come in bulk try it first;
//  3. memory, while both refuse. Failure then says so, and the record is tried again when there may be room.
//
// Browsers have no lock between tabs that a handler could wait for, so callers keep to two rules. Whatever tabs may
// add at the same time has a key of its own, and is never a list under one key. And a record is read afresh for each
// change: nothing here is cached, and the page is drawn again when another tab writes.
package records

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/internal/host"
)

// Why a record could not be stored.
var (
	ErrBlocked = errors.New("this browser does not let the page save work")
	ErrFull    = errors.New("the browser’s storage has no room left")
)

// Store is the records of one site in one browser.
type Store struct {
	app *shell.App
	// unstored holds the changes that are on their way to the database, or were refused.
	unstored map[string]*unstoredChange
	version  int
	kinds    []Kind
	// persistence is nil until the browser has been asked.
	persistence *Persistence
}

type unstoredChange struct {
	host.Change
	// replaces is the value that was stored when the change was made.
	replaces string
	refused  bool
}

// Of returns an app's store. Call it first while features are mounted.
func Of(a *shell.App) *Store { return shell.Shared(a, newStore) }

func newStore(a *shell.App) *Store {
	s := &Store{app: a, unstored: map[string]*unstoredChange{}}
	a.OnStart(func() {
		a.Host.OnStorage(s.changed)
		a.Host.OnLeave(s.retry)
	})
	return s
}

func (s *Store) changed() {
	s.version++
	s.app.Draw()
}

// Version changes whenever a record may have, so that a caller can keep what it has worked out from many.
func (s *Store) Version() int { return s.version }

// Get returns a record, or "" if there is none.
func (s *Store) Get(key string) string {
	if change := s.unstored[key]; change != nil {
		return change.Value
	}
	return s.Stored(key)
}

// Stored returns a record as a reload would find it.
func (s *Store) Stored(key string) string {
	if value, ok := s.app.Host.Local().Get(key); ok {
		return value
	}
	return s.app.Host.Database().Get(key)
}

// Keys lists, in order, the keys that begin with a prefix.
func (s *Store) Keys(prefix string) []string {
	keys := slices.Concat(s.app.Host.Local().Keys(), s.app.Host.Database().Keys(prefix))
	keys = slices.AppendSeq(keys, maps.Keys(s.unstored))
	keys = slices.DeleteFunc(keys, func(key string) bool {
		change := s.unstored[key]
		isRemoved := change != nil && change.Value == ""
		return isRemoved || !strings.HasPrefix(key, prefix)
	})
	slices.Sort(keys)
	return slices.Compact(keys)
}

// Failure says why a record whose key has a prefix is held in memory only. It is nil if none is.
func (s *Store) Failure(prefix string) error {
	for key, change := range s.unstored {
		if change.refused && strings.HasPrefix(key, prefix) {
			return s.refusal()
		}
	}
	return nil
}

// refusal tells blocked storage from full, once a write has failed.
func (s *Store) refusal() error {
	if s.Blocked() {
		return ErrBlocked
	}
	return ErrFull
}

// Blocked reports whether the browser denies the page its storage.
func (s *Store) Blocked() bool {
	const probe = "mtensor.probe"
	local := s.app.Host.Local()
	if len(local.Keys()) > 0 || len(s.app.Host.Database().Keys("")) > 0 {
		return false
	}
	defer local.Remove(probe)
	return local.Set(probe, "") != nil
}

// Persistence is the browser's answer to the request that it never clear the records of its own accord.
type Persistence struct{ Answered, Granted bool }

// Persist makes that request, the first time that it is called. Firefox passes it on to the user.
func (s *Store) Persist() Persistence {
	if s.persistence == nil {
		s.persistence = &Persistence{}
		s.app.Host.Persist(func(granted bool) {
			*s.persistence = Persistence{Answered: true, Granted: granted}
			s.app.Draw()
		})
	}
	return *s.persistence
}

// Decode reads a record as JSON. It returns the zero value for one that is empty or unreadable.
func Decode[T any](text string) T {
	var value, zero T
	if text == "" || json.Unmarshal([]byte(text), &value) != nil {
		return zero
	}
	return value
}

// Encode writes a record as JSON. The value must hold no NaN or infinity.
func Encode[T any](value T) string {
	data, _ := json.Marshal(value)
	return string(data)
}
