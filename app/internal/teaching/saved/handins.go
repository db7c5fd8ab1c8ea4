package saved

import (
	"errors"
	"strings"

	"example.com/mtensor/app/internal/teaching/sheet"
)

const (
	// markingKey holds the ID of the sheet that the gradebook marks against.
	markingKey = "graded"
	// listPrefix and a sheet's ID are the key of what was received for it.
	listPrefix = "pile."
	// NoSheet is the ID under which hand-ins wait for a sheet.
	NoSheet = ""
	// MaxHandIns is the most that one gradebook holds.
	MaxHandIns = 3000
)

// ErrTooMany refuses hand-ins beyond MaxHandIns.
var ErrTooMany = errors.New("a gradebook holds 3,000 hand-ins; mark them in batches")

// HandIns is what a teacher has received.
type HandIns struct {
	store  *store
	sheets Sheets
}

// Marking returns the sheet that the gradebook marks against, if one is chosen.
func (hs HandIns) Marking() (sheet.Sheet, bool) {
	return hs.sheets.Find(load[string](hs.store, markingKey))
}

// TurnTo chooses the sheet to mark. What was waiting for a sheet comes along, as does what answers it elsewhere.
func (hs HandIns) TurnTo(s sheet.Sheet) {
	id := s.ID()
	hs.sheets.Keep(s)
	save(hs.store, markingKey, id)
	for _, key := range hs.store.keys(listPrefix) {
		from := strings.TrimPrefix(key, listPrefix)
		if from == id || from != NoSheet && !strings.Contains(hs.Text(from), id) {
			continue
		}
		var staying, moving []sheet.Received
		for _, received := range hs.List(from) {
			if from == NoSheet || received.Submission.Sheet == id {
				moving = append(moving, received)
			} else {
				staying = append(staying, received)
			}
		}
		hs.Save(id, append(hs.List(id), moving...))
		hs.Save(from, staying)
	}
}

// Text returns a sheet's hand-ins as JSON, or "" if there are none.
func (hs HandIns) Text(id string) string { return hs.store.text(listPrefix + id) }

// List returns a sheet's hand-ins.
func (hs HandIns) List(id string) []sheet.Received {
	return load[[]sheet.Received](hs.store, listPrefix+id)
}

// Count returns the number of a sheet's hand-ins.
func (hs HandIns) Count(id string) int { return len(hs.List(id)) }

// Save replaces a sheet's hand-ins.
func (hs HandIns) Save(id string, list []sheet.Received) {
	if len(list) == 0 {
		hs.store.remove(listPrefix + id)
		return
	}
	save(hs.store, listPrefix+id, list)
}
