package saved

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sort"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

const (
	// markingKey holds the ID of the sheet that the gradebook marks against: in the tab,
	// and in the browser for new tabs.
	markingKey = KeyPrefix + "graded"
	// handInPrefix begins the key of a hand-in. Its value is a sheet.Received, and never changes.
	handInPrefix = KeyPrefix + "handin."

	// NoSheet stands for a sheet's ID while none is chosen.
	NoSheet = ""
	// MaxHandIns is the most that can be added to one gradebook.
	MaxHandIns = 3000
)

// ErrTooMany refuses hand-ins beyond MaxHandIns.
var ErrTooMany = errors.New("a gradebook holds 3,000 hand-ins; mark them in batches")

// HandIn names one thing received. Its fields make up its key, so that listing thousands reads none of them.
type HandIn struct {
	// filedUnder is the ID of the sheet that was being marked when it came, or NoSheet.
	filedUnder string
	// answers is the ID of the sheet that it answers, or "" if it is damaged.
	answers string
	// order grows with the time at which it came.
	order int64
	// id stays the same when it is filed elsewhere, or restored from a backup.
	id string
}

// Is reports whether two name the same hand-in, wherever it is filed.
func (h HandIn) Is(other HandIn) bool { return h.id == other.id }

func (h HandIn) key() string {
	return fmt.Sprintf("%s%s.%s.%d.%s", handInPrefix, h.filedUnder, h.answers, h.order, h.id)
}

func parseKey(key string) (HandIn, bool) {
	fields := strings.Split(strings.TrimPrefix(key, handInPrefix), ".")
	if len(fields) != 4 {
		return HandIn{}, false
	}
	order, err := strconv.ParseInt(fields[2], 10, 64)
	return HandIn{filedUnder: fields[0], answers: fields[1], order: order, id: fields[3]}, err == nil
}

// keyField makes a sheet's ID fit for a key. A real one is, but a forged hand-in may hold any text.
func keyField(id string) string { return strings.ReplaceAll(id, ".", "_") }

// HandIns is what a teacher has received. Each hand-in is a record of its own, so tabs never write the same one.
type HandIns struct {
	app    *shell.App
	store  *records.Store
	tab    *tabStore
	sheets Sheets

	// stored is every hand-in that had a record at the store's version indexed, and lists the earlier format.
	stored  []HandIn
	lists   map[string]*list
	indexed int
	// gradebooks holds the results of List since then.
	gradebooks map[string][]HandIn
}

// index reads the keys again if the store has changed.
func (hs *HandIns) index() {
	if hs.gradebooks != nil && hs.indexed == hs.store.Version() {
		return
	}
	hs.indexed = hs.store.Version()
	hs.gradebooks = map[string][]HandIn{}
	hs.stored = nil
	for _, key := range hs.store.Keys(handInPrefix) {
		if h, ok := parseKey(key); ok {
			hs.stored = append(hs.stored, h)
		}
	}
	hs.readLists()
}

// all returns every hand-in. One that two tabs filed at the same moment may be there twice.
func (hs *HandIns) all() []HandIn {
	hs.index()
	all := slices.Clone(hs.stored)
	stored := idsOf(hs.stored)
	for _, l := range hs.lists {
		all = append(all, l.without(stored)...)
	}
	return all
}

func idsOf(handIns []HandIn) map[string]bool {
	ids := make(map[string]bool, len(handIns))
	for _, h := range handIns {
		ids[h.id] = true
	}
	return ids
}

// List returns the gradebook of the sheet with an ID, in the order received: what answers that sheet, what is filed
// under it, and what waits for a sheet. A hand-in waits unless it is filed under a sheet that is kept here,
// so none is ever out of sight. The caller must not change the list.
func (hs *HandIns) List(id string) []HandIn {
	hs.index()
	if list, ok := hs.gradebooks[id]; ok {
		return list
	}
	kept := map[string]bool{}
	for _, key := range hs.store.Keys(sheetPrefix) {
		kept[strings.TrimPrefix(key, sheetPrefix)] = true
	}
	var list []HandIn
	listed := map[string]bool{}
	for _, h := range hs.all() {
		isOwn := id != NoSheet && (h.answers == id || h.filedUnder == id)
		if (isOwn || !kept[h.filedUnder]) && !listed[h.id] {
			list = append(list, h)
			listed[h.id] = true
		}
	}
	sort.Slice(list, func(i, j int) bool {
		return cmp.Or(cmp.Compare(list[i].order, list[j].order), cmp.Compare(list[i].id, list[j].id)) < 0
	})
	hs.gradebooks[id] = list
	return list
}

// Count returns the number of hand-ins that answer the sheet with an ID, or are filed under it and damaged.
func (hs *HandIns) Count(id string) int { return len(hs.own(id)) }

func (hs *HandIns) own(id string) []HandIn {
	return slices.DeleteFunc(slices.Clone(hs.List(id)), func(h HandIn) bool {
		return cmp.Or(h.answers, h.filedUnder) != id
	})
}

// text returns a hand-in as JSON, or "" if it has been removed.
func (hs *HandIns) text(h HandIn) string {
	for _, l := range hs.lists {
		if text := l.texts[h.id]; text != "" {
			return text
		}
	}
	return hs.store.Get(h.key())
}

// Read returns a hand-in.
func (hs *HandIns) Read(h HandIn) sheet.Received { return sheet.ReadReceived([]byte(hs.text(h))) }

// Lines returns the hand-ins for the worker, each as a line that sheet.ReadReceived reads.
func (hs *HandIns) Lines(handIns []HandIn) string {
	var lines strings.Builder
	for _, h := range handIns {
		lines.WriteString(strings.ReplaceAll(hs.text(h), "\n", " ") + "\n")
	}
	return lines.String()
}

// Marking returns the sheet that the gradebook marks against, if one is chosen.
func (hs *HandIns) Marking() (sheet.Sheet, bool) {
	if s, ok := hs.sheets.Find(hs.tab.get(markingKey)); ok {
		return s, true
	}
	return hs.sheets.Find(records.Decode[string](hs.store.Get(markingKey)))
}

// TurnTo chooses the sheet to mark, and keeps it. Once it is stored, all of its gradebook is filed under it.
func (hs *HandIns) TurnTo(s sheet.Sheet) {
	id := s.ID()
	hs.tab.set(markingKey, id)
	hs.store.Put(markingKey, records.Encode(id), nil)
	hs.sheets.Keep(s, func(err error) {
		if err != nil {
			if kept, _ := hs.sheets.Find(id); !sameVersion(kept, s) {
				hs.app.Warn("The version of this sheet that was here before is still in use: " + err.Error() + ".")
			}
			return
		}
		var changes []host.Change
		for _, h := range hs.List(id) {
			changes = append(changes, hs.refile(h, id)...)
		}
		if changes != nil {
			hs.store.Write(changes, nil)
		}
	})
}

// refile returns the changes that file a hand-in under a sheet.
func (hs *HandIns) refile(h HandIn, id string) []host.Change {
	text := hs.text(h)
	if h.filedUnder == id || text == "" {
		return nil
	}
	moved := h
	moved.filedUnder = id
	return []host.Change{{Key: moved.key(), Value: text}, {Key: h.key()}}
}

// Add files what was received under the sheet with an ID. Done is called once all is stored, or with ErrTooMany if
// nothing was added, or with the store's error if it was added in memory only.
func (hs *HandIns) Add(id string, received []sheet.Received, done func(error)) {
	present := hs.List(id)
	if len(present)+len(received) > MaxHandIns {
		done(ErrTooMany)
		return
	}
	order := hs.app.Host.Now().UnixMicro()
	if len(present) > 0 {
		order = max(order, present[len(present)-1].order+1)
	}
	changes := make([]host.Change, len(received))
	for i, r := range received {
		h := HandIn{
			filedUnder: id,
			answers:    keyField(r.Submission.Sheet),
			order:      order + int64(i),
			id:         strconv.FormatUint(rand.Uint64(), 36),
		}
		changes[i] = host.Change{Key: h.key(), Value: records.Encode(r)}
	}
	hs.store.Write(changes, done)
	hs.store.Persist()
}

// Remove removes some hand-ins, and none that another tab has added since they were listed.
func (hs *HandIns) Remove(handIns []HandIn, done func(error)) {
	hs.store.Write(hs.removal(handIns), done)
}

func (hs *HandIns) removal(handIns []HandIn) []host.Change {
	hs.index()
	unwanted := idsOf(handIns)
	changes := hs.dissolveLists(unwanted)
	for _, h := range hs.stored {
		if unwanted[h.id] {
			changes = append(changes, host.Change{Key: h.key()})
		}
	}
	return changes
}

// Clear removes the hand-ins that were listed for the sheet with an ID. Those that answer another sheet in this
// browser go to that one.
func (hs *HandIns) Clear(id string, listed []HandIn, done func(error)) {
	var unwanted []HandIn
	var moves []host.Change
	for _, h := range listed {
		if h.answers != id && hs.sheets.Has(h.answers) {
			moves = append(moves, hs.refile(h, h.answers)...)
		} else {
			unwanted = append(unwanted, h)
		}
	}
	hs.store.Write(append(hs.removal(unwanted), moves...), done)
}

// Forget removes the sheet with an ID and its own hand-ins. Others that were filed under it wait for their sheets.
func (hs *HandIns) Forget(id string, done func(error)) {
	hs.Remove(hs.own(id), func(err error) {
		if err == nil {
			hs.sheets.Forget(id)
		}
		done(err)
	})
}

func (hs *HandIns) kind() records.Kind {
	return records.Kind{
		One: "hand-in", Many: "hand-ins", Count: func() int { return len(idsOf(hs.all())) },
		Prefixes: []string{handInPrefix, listPrefix}, Merge: hs.merge,
	}
}

// merge adds the hand-ins of a backup that are not here.
func (hs *HandIns) merge(backup map[string]string) []host.Change {
	present := idsOf(hs.all())
	var changes []host.Change
	add := func(h HandIn, text string) {
		if !present[h.id] {
			present[h.id] = true
			changes = append(changes, host.Change{Key: h.key(), Value: text})
		}
	}
	// In this order, a hand-in's own record comes before its copy in a list.
	for _, key := range slices.Sorted(maps.Keys(backup)) {
		if strings.HasPrefix(key, listPrefix) {
			l := parseList(key, backup[key])
			for _, h := range l.handIns {
				add(h, l.texts[h.id])
			}
		} else if h, ok := parseKey(key); ok {
			add(h, backup[key])
		}
	}
	return changes
}
