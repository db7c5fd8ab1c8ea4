package saved

import (
	"cmp"
	"slices"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/teaching/sheet"
)

const (
	draftKey = "draft"
	// sheetPrefix and a sheet's ID are the key of a sheet that was shared, marked or put aside in this browser.
	sheetPrefix = "sheet."
	// usualTries is the limit on a new sheet.
	usualTries = 3
)

// Sheets is a teacher's sheets: the draft in the builder, and those that are kept.
type Sheets struct {
	app   *shell.App
	store *store
}

// KeptSheet is a stored format.
type KeptSheet struct {
	Sheet sheet.Sheet `json:"sheet"`
	// Time is when it was last used, in seconds since 1970.
	Time int64 `json:"time"`
}

// Blank returns a sheet with no questions, and a seed of its own.
func (ss Sheets) Blank() sheet.Sheet {
	return sheet.Sheet{Tries: usualTries, Seed: uint32(ss.app.Host.Now().UnixMilli())}
}

// Reseeded returns the sheet with another seed, under which it is none of the kept ones.
func (ss Sheets) Reseeded(s sheet.Sheet) sheet.Sheet {
	original := s.Seed
	s.Seed = ss.Blank().Seed
	for s.Seed == original || ss.store.text(sheetPrefix+s.ID()) != "" {
		s.Seed++
	}
	return s
}

// Draft returns the sheet in the builder.
func (ss Sheets) Draft() sheet.Sheet {
	if ss.store.text(draftKey) == "" {
		return ss.Blank()
	}
	return load[sheet.Sheet](ss.store, draftKey)
}

// EditDraft changes the sheet in the builder.
func (ss Sheets) EditDraft(change func(*sheet.Sheet)) {
	s := ss.Draft()
	change(&s)
	save(ss.store, draftKey, s)
}

// ReplaceDraft keeps the draft, and puts another sheet in the builder.
func (ss Sheets) ReplaceDraft(next sheet.Sheet) {
	ss.Keep(ss.Draft())
	save(ss.store, draftKey, next)
}

// Keep stores a sheet under its ID, if it has a question.
func (ss Sheets) Keep(s sheet.Sheet) {
	if len(s.Items) > 0 {
		save(ss.store, sheetPrefix+s.ID(), KeptSheet{s, ss.app.Host.Now().Unix()})
	}
}

// Find returns the kept sheet with an ID.
func (ss Sheets) Find(id string) (sheet.Sheet, bool) {
	s := load[KeptSheet](ss.store, sheetPrefix+id).Sheet
	return s, len(s.Items) > 0
}

// List returns the kept sheets, the last used first.
func (ss Sheets) List() []KeptSheet {
	var list []KeptSheet
	for _, key := range ss.store.keys(sheetPrefix) {
		list = append(list, load[KeptSheet](ss.store, key))
	}
	slices.SortStableFunc(list, func(a, b KeptSheet) int { return cmp.Compare(b.Time, a.Time) })
	return list
}

// Forget removes the kept sheet with an ID.
func (ss Sheets) Forget(id string) { ss.store.remove(sheetPrefix + id) }
