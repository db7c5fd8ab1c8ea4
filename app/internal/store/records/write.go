package records

import (
	"slices"

	"example.com/mtensor/internal/host"
)

// Put stores a record. Get returns it from now on, whatever becomes of it.
// Done, if not nil, is called once it is stored or refused, which is usually before Put returns.
func (s *Store) Put(key, value string, done func(error)) {
	if s.app.Host.Local().Set(key, value) != nil {
		s.Write([]host.Change{{Key: key, Value: value}}, done)
		return
	}
	delete(s.unstored, key)
	s.version++
	if done != nil {
		done(nil)
	}
}

// Remove removes a record.
func (s *Store) Remove(key string) {
	s.app.Host.Local().Remove(key)
	s.version++
	if s.unstored[key] != nil || s.app.Host.Database().Get(key) != "" {
		s.Write([]host.Change{{Key: key}}, nil)
	} else {
		s.retry()
	}
}

// Write makes many changes, and removes nothing unless all the new values are stored. Get shows them at once.
// Done, if not nil, is called once they are stored or refused.
func (s *Store) Write(changes []host.Change, done func(error)) {
	batch := make([]*unstoredChange, len(changes))
	for i, change := range changes {
		batch[i] = &unstoredChange{Change: change, replaces: s.Stored(change.Key)}
		s.unstored[change.Key] = batch[i]
	}
	s.version++
	s.app.Host.Database().Write(changes, func(err error) {
		// A later change to the same key has taken over from this one.
		batch = slices.DeleteFunc(batch, func(c *unstoredChange) bool { return s.unstored[c.Key] != c })
		if err == nil {
			s.uncover(batch)
		} else {
			err = s.writeLocally(batch)
		}
		if err == nil {
			s.retry()
		}
		if done != nil {
			done(err)
		}
		s.changed()
	})
}

// uncover ends changes that the database has stored. An older value in local storage would hide them, so it is
// brought up to date or removed, unless another tab has written it meanwhile.
func (s *Store) uncover(batch []*unstoredChange) {
	local := s.app.Host.Local()
	for _, change := range batch {
		delete(s.unstored, change.Key)
		older, found := local.Get(change.Key)
		if !found || older != change.replaces {
			continue
		}
		if change.Value == "" || local.Set(change.Key, change.Value) != nil {
			local.Remove(change.Key)
		}
	}
}

// writeLocally makes in local storage the changes that the database has refused: the new values, then the removals.
func (s *Store) writeLocally(batch []*unstoredChange) error {
	local := s.app.Host.Local()
	failed := false
	var removals []string
	for _, change := range batch {
		switch {
		case change.Value == "":
			removals = append(removals, change.Key)
			delete(s.unstored, change.Key)
		case local.Set(change.Key, change.Value) == nil:
			delete(s.unstored, change.Key)
		default:
			change.refused = true
			failed = true
		}
	}
	inDatabase := func(key string) bool { return s.app.Host.Database().Get(key) != "" }
	if failed || slices.ContainsFunc(removals, inDatabase) {
		return s.refusal()
	}
	for _, key := range removals {
		local.Remove(key)
	}
	return nil
}

// retry writes the refused records again, but not over what another tab has stored since.
func (s *Store) retry() {
	var changes []host.Change
	for key, change := range s.unstored {
		if change.refused && s.Stored(key) == change.replaces {
			changes = append(changes, change.Change)
		}
	}
	if changes != nil {
		s.Write(changes, nil)
	}
}

// Duplicate gives the database a second copy of what is stored in another form. Nothing is lost if that fails.
func (s *Store) Duplicate(changes []host.Change) {
	s.app.Host.Database().Write(changes, func(err error) {
		if err == nil {
			s.changed()
		}
	})
}
