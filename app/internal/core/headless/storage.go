package headless

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"example.com/mtensor/internal/host"
)

// Local implements host.Page.
func (p *Page) Local() host.Storage { return limited{p.LocalStorage, p.Full} }

// Session implements host.Page.
func (p *Page) Session() host.Storage { return p.SessionStorage }

// Database implements host.Page.
func (p *Page) Database() host.Database { return database{p} }

// OnStorage implements host.Page.
func (p *Page) OnStorage(f func()) { p.Watching = append(p.Watching, f) }

// Persist implements host.Page. It always agrees.
func (p *Page) Persist(done func(bool)) {
	p.Persisted = true
	p.events = append(p.events, func() { done(true) })
}

// Storage implements host.Storage. A nil one is blocked.
type Storage map[string]string

// Get implements host.Storage.
func (s Storage) Get(key string) (string, bool) {
	value, ok := s[key]
	return value, ok
}

// Set implements host.Storage.
func (s Storage) Set(key, value string) error {
	if s == nil {
		return errors.New("storage is blocked")
	}
	s[key] = value
	return nil
}

// Remove implements host.Storage.
func (s Storage) Remove(key string) { delete(s, key) }

// Keys implements host.Storage.
func (s Storage) Keys() []string { return slices.Sorted(maps.Keys(s)) }

// limited is a storage that, when full, takes no value longer than the one that it replaces.
type limited struct {
	Storage
	full bool
}

func (l limited) Set(key, value string) error {
	if l.full && len(value) > len(l.Storage[key]) {
		return errors.New("storage is full")
	}
	return l.Storage.Set(key, value)
}

// database writes when the page settles. A page that is reloaded before then has not written.
type database struct{ page *Page }

func (d database) Get(key string) string { return d.page.DatabaseStorage[key] }

func (d database) Keys(prefix string) []string {
	return slices.DeleteFunc(d.page.DatabaseStorage.Keys(), func(key string) bool { return !strings.HasPrefix(key, prefix) })
}

func (d database) Write(changes []host.Change, done func(error)) {
	d.page.events = append(d.page.events, func() {
		stored := d.page.DatabaseStorage
		if stored == nil {
			done(errors.New("the database is blocked"))
			return
		}
		for _, change := range changes {
			stored[change.Key] = change.Value
			if change.Value == "" {
				delete(stored, change.Key)
			}
		}
		done(nil)
	})
}
