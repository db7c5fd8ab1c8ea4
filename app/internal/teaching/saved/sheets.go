package saved

import (
	"slices"
	"sort"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

const (
	draftKey = KeyPrefix + "draft"
	// sheetPrefix and a sheet's ID are the key of a sheet that was shared, marked or put aside in this browser.
	sheetPrefix = KeyPrefix + "sheet."
	// earlierPrefix begins the key of a version that another with the same ID has replaced: one with other wording,
	// points or settings. The ID, a dot and a digest of the version follow.
	earlierPrefix = KeyPrefix + "earlier."
	// usualTries is the limit on a new sheet.
	usualTries = 3
)

// Sheets is a teacher's sheets: the draft in the builder, and those that are kept.
type Sheets struct {
	app   *shell.App
	store *records.Store
}

// KeptSheet is a stored format.
type KeptSheet struct {
	Sheet sheet.Sheet `json:"sheet"`
	// Time is when it was last used, in seconds since 1970.
	Time int64 `json:"time"`
}

func (k KeptSheet) earlierKey() string {
	return earlierPrefix + k.Sheet.ID() + "." + records.Digest(records.Encode(k.Sheet))
}

// HasContent reports whether a teacher has put anything on a sheet.
func HasContent(s sheet.Sheet) bool { return len(s.Items) > 0 || s.Title != "" || s.Text != "" }

func sameVersion(s, t sheet.Sheet) bool { return records.Encode(s) == records.Encode(t) }

// Blank returns a sheet with no questions, and a seed of its own.
func (ss Sheets) Blank() sheet.Sheet {
	return sheet.Sheet{Tries: usualTries, Seed: uint32(ss.app.Host.Now().UnixMilli())}
}

// Reseeded returns the sheet with another seed, under which it is none of the kept ones.
func (ss Sheets) Reseeded(s sheet.Sheet) sheet.Sheet {
	original := s.Seed
	s.Seed = ss.Blank().Seed
	for s.Seed == original || ss.Has(s.ID()) {
		s.Seed++
	}
	return s
}

// Draft returns the sheet in the builder.
func (ss Sheets) Draft() sheet.Sheet {
	text := ss.store.Get(draftKey)
	if text == "" {
		return ss.Blank()
	}
	return records.Decode[sheet.Sheet](text)
}

// EditDraft changes the sheet in the builder.
func (ss Sheets) EditDraft(change func(*sheet.Sheet)) {
	s := ss.Draft()
	change(&s)
	ss.store.Put(draftKey, records.Encode(s), nil)
}

// ReplaceDraft keeps the draft, and then puts another sheet in the builder. If the draft cannot be kept, and
// replacing it would destroy its stored copy, it stays. Done is told whether it was replaced, and whether it is stored.
func (ss Sheets) ReplaceDraft(next sheet.Sheet, done func(replaced bool, err error)) {
	draft := ss.Draft()
	ss.Keep(draft, func(err error) {
		switch {
		case err != nil && ss.store.Stored(draftKey) != "":
			done(false, err)
		case HasContent(ss.Draft()) && !sameVersion(ss.Draft(), draft):
			ss.ReplaceDraft(next, done) // it was edited while the database wrote
		default:
			ss.store.Put(draftKey, records.Encode(next), nil)
			done(true, err)
		}
	})
}

// Keep stores a sheet under its ID. Another version that was there becomes an earlier one.
// Done, if not nil, is called as by records.Store.Put.
func (ss Sheets) Keep(s sheet.Sheet, done func(error)) {
	if done == nil {
		done = func(error) {}
	}
	if !HasContent(s) {
		done(nil)
		return
	}
	ss.store.Persist()
	key := sheetPrefix + s.ID()
	former := records.Decode[KeptSheet](ss.store.Get(key))
	store := func() { ss.store.Put(key, records.Encode(KeptSheet{s, ss.app.Host.Now().Unix()}), done) }
	if !HasContent(former.Sheet) || sameVersion(former.Sheet, s) {
		store()
		return
	}
	ss.store.Put(former.earlierKey(), records.Encode(former), func(err error) {
		if err != nil && ss.store.Stored(key) != "" {
			done(err)
			return
		}
		store()
	})
}

// Has reports whether a sheet with an ID is kept.
func (ss Sheets) Has(id string) bool { return ss.store.Get(sheetPrefix+id) != "" }

// Find returns the kept sheet with an ID, if it has a question.
func (ss Sheets) Find(id string) (sheet.Sheet, bool) {
	s := records.Decode[KeptSheet](ss.store.Get(sheetPrefix + id)).Sheet
	return s, len(s.Items) > 0
}

// List returns the kept sheets, the last used first.
func (ss Sheets) List() []KeptSheet { return ss.list(sheetPrefix) }

// Earlier returns the versions that others have replaced, the last used first.
func (ss Sheets) Earlier() []KeptSheet {
	return slices.DeleteFunc(ss.list(earlierPrefix), func(k KeptSheet) bool {
		present, _ := ss.Find(k.Sheet.ID())
		return sameVersion(present, k.Sheet)
	})
}

func (ss Sheets) list(prefix string) []KeptSheet {
	var list []KeptSheet
	for _, key := range ss.store.Keys(prefix) {
		kept := records.Decode[KeptSheet](ss.store.Get(key))
		if HasContent(kept.Sheet) {
			list = append(list, kept)
		}
	}
	sort.SliceStable(list, func(i, j int) bool { return list[i].Time > list[j].Time })
	return list
}

// Forget removes the kept sheet with an ID, and its earlier versions.
func (ss Sheets) Forget(id string) {
	for _, key := range ss.store.Keys(earlierPrefix + id + ".") {
		ss.store.Remove(key)
	}
	ss.store.Remove(sheetPrefix + id)
}

func (ss Sheets) kind() records.Kind {
	return records.Kind{
		One: "sheet", Many: "sheets", Count: ss.count,
		Prefixes: []string{draftKey, sheetPrefix}, Merge: ss.merge,
	}
}

func (ss Sheets) count() int {
	n := len(ss.store.Keys(sheetPrefix))
	if draft := ss.Draft(); HasContent(draft) && !ss.Has(draft.ID()) {
		n++
	}
	return n
}

// merge leaves in use each sheet that is here, and adds a backup's other version of it as an earlier one.
// The backup's draft is kept like a sheet, unless the builder is empty.
func (ss Sheets) merge(backup map[string]string) []host.Change {
	m := newMerge(ss.store)
	add := func(kept KeptSheet) {
		key := sheetPrefix + kept.Sheet.ID()
		present := records.Decode[KeptSheet](m.get(key)).Sheet
		switch {
		case !HasContent(kept.Sheet) || sameVersion(present, kept.Sheet):
		case m.get(key) == "":
			m.put(key, records.Encode(kept))
		case m.get(kept.earlierKey()) == "":
			m.put(kept.earlierKey(), records.Encode(kept))
		}
	}
	for key, text := range backup {
		if key != draftKey {
			add(records.Decode[KeptSheet](text))
		}
	}
	draft := records.Decode[sheet.Sheet](backup[draftKey])
	switch {
	case !HasContent(draft) || sameVersion(draft, ss.Draft()):
	case HasContent(ss.Draft()):
		add(KeptSheet{draft, ss.app.Host.Now().Unix()})
	default:
		m.put(draftKey, backup[draftKey])
	}
	return m.changes()
}
