package saved

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/internal/host"
)

// The first release kept each gradebook as one JSON list in local storage. A tab of that release may still be open,
// and reads and rewrites its lists. So they are left in place and read whenever they change, and each of their
// hand-ins is copied to a record of its own. A list goes only when the teacher removes a hand-in that it holds.

// listPrefix and a sheet's ID, or NoSheet, are the key of a list.
const listPrefix = KeyPrefix + "pile."

type list struct {
	source  string
	handIns []HandIn
	// texts holds the JSON of each hand-in, by id.
	texts map[string]string
}

// parseList gives each hand-in an id made from its content, so that every tab and every later reading agree on it.
func parseList(key, source string) *list {
	l := &list{source: source, texts: map[string]string{}}
	copies := map[string]int{}
	for i, entry := range records.Decode[[]json.RawMessage](source) {
		text := string(entry)
		digest := records.Digest(text)
		copies[digest]++
		head := records.Decode[struct{ Submission struct{ Sheet string } }](text)
		h := HandIn{
			filedUnder: keyField(strings.TrimPrefix(key, listPrefix)),
			answers:    keyField(head.Submission.Sheet),
			order:      int64(i),
			id:         digest + "-" + strconv.Itoa(copies[digest]),
		}
		l.handIns = append(l.handIns, h)
		l.texts[h.id] = text
	}
	return l
}

// without returns the list's hand-ins but those with some ids.
func (l *list) without(ids map[string]bool) []HandIn {
	return slices.DeleteFunc(slices.Clone(l.handIns), func(h HandIn) bool { return ids[h.id] })
}

// copies returns the changes that give a record to each of the list's hand-ins but those with some ids.
func (l *list) copies(except map[string]bool) []host.Change {
	var changes []host.Change
	for _, h := range l.without(except) {
		changes = append(changes, host.Change{Key: h.key(), Value: l.texts[h.id]})
	}
	return changes
}

// readLists parses the lists that have changed, and copies their new hand-ins.
func (hs *HandIns) readLists() {
	lists := map[string]*list{}
	var copies []host.Change
	for _, key := range hs.store.Keys(listPrefix) {
		source := hs.store.Get(key)
		l := hs.lists[key]
		if l == nil || l.source != source {
			l = parseList(key, source)
			copies = append(copies, l.copies(idsOf(hs.stored))...)
		}
		lists[key] = l
	}
	hs.lists = lists
	if copies != nil {
		hs.store.Duplicate(copies)
	}
}

// dissolveLists returns the changes that remove each list with an unwanted hand-in, and keep its other ones.
func (hs *HandIns) dissolveLists(unwanted map[string]bool) []host.Change {
	needNoCopy := idsOf(hs.stored)
	maps.Copy(needNoCopy, unwanted)
	var changes []host.Change
	for key, l := range hs.lists {
		if len(l.without(unwanted)) == len(l.handIns) {
			continue
		}
		changes = append(changes, l.copies(needNoCopy)...)
		changes = append(changes, host.Change{Key: key})
		for _, h := range l.handIns {
			if unwanted[h.id] {
				changes = append(changes, host.Change{Key: h.key()}) // its copy may be on its way to the database
			}
		}
	}
	return changes
}
