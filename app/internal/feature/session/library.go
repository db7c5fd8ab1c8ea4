package session

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"sort"
	"strconv"
	"strings"
	"time"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/store/link"
	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/internal/host"
)

const (
	workPrefix    = "mtensor.work."
	recordVersion = 1
	// maxOpened is the number of problems that are kept though they were only opened. Edited ones are all kept.
	maxOpened = 10
	// maxOpenedSize is the longest source, in bytes, that is listed without having been edited.
	maxOpenedSize = 20_000
)

// record is one recent problem. It is a stored format.
type record struct {
	Version int `json:"version"`
	// Saved is in milliseconds since 1970.
	Saved    int64           `json:"saved"`
	Edited   bool            `json:"edited,omitempty"`
	Title    string          `json:"title"`
	Document json.RawMessage `json:"document"`

	id       string
	document doc.Document
}

var errUnreadable = errors.New("the record is damaged, or of another version")

func parseRecord(id, text string) (record, error) {
	r := record{id: id}
	err := json.Unmarshal([]byte(text), &r)
	if err != nil || r.Version != recordVersion {
		return r, errUnreadable
	}
	r.document, err = link.Unmarshal(r.Document)
	return r, err
}

// library is the recent problems. Each has a key of its own, and only the tab that made a record changes its
// document, so tabs need no lock.
type library struct {
	store *records.Store
	// parsed holds the last reading of each record, by id, since the list is read at every pause in typing.
	parsed map[string]parsedRecord
}

type parsedRecord struct {
	text   string
	record record
	err    error
}

func newLibrary(a *shell.App) *library {
	l := &library{store: records.Of(a), parsed: map[string]parsedRecord{}}
	l.store.Register(records.Kind{
		One: "problem", Many: "problems", Count: l.count,
		Prefixes: []string{workPrefix}, Merge: l.merge,
	})
	return l
}

func (l *library) get(id string) (record, error) {
	text := l.store.Get(workPrefix + id)
	p, ok := l.parsed[id]
	if !ok || p.text != text {
		p.text = text
		p.record, p.err = parseRecord(id, text)
		l.parsed[id] = p
	}
	return p.record, p.err
}

// list returns the records, newest first. Those that it cannot read are counted, and otherwise left alone.
func (l *library) list() (list []record, unreadable int) {
	for _, key := range l.store.Keys(workPrefix) {
		r, err := l.get(strings.TrimPrefix(key, workPrefix))
		if err != nil {
			unreadable++
			continue
		}
		list = append(list, r)
	}
	sort.Slice(list, func(i, j int) bool {
		return cmp.Or(cmp.Compare(list[i].Saved, list[j].Saved), cmp.Compare(list[i].id, list[j].id)) > 0
	})
	return list, unreadable
}

// distinct lists each problem once, though several tabs may have saved it. It counts as edited if any copy does.
func distinct(list []record) []record {
	var firsts []record
	places := map[problemKey]int{}
	for _, r := range list {
		key := problemOf(r.document)
		if i, seen := places[key]; seen {
			firsts[i].Edited = firsts[i].Edited || r.Edited
			continue
		}
		places[key] = len(firsts)
		firsts = append(firsts, r)
	}
	return firsts
}

func (l *library) count() int {
	list, _ := l.list()
	return len(distinct(list))
}

// put stores a record, and calls done as records.Store.Put does.
func (l *library) put(r record, done func(error)) {
	r.Version = recordVersion
	r.Document = link.Marshal(r.document)
	l.store.Put(workPrefix+r.id, records.Encode(r), done)
}

// touch moves a record to the top of the list, and keeps all else in it, known or not.
func (l *library) touch(r record, now time.Time) {
	// A record this new is near the top already, and its own tab may be writing it at this moment.
	const inUse = time.Minute
	if now.Sub(time.UnixMilli(r.Saved)) < inUse {
		return
	}
	key := workPrefix + r.id
	fields := records.Decode[map[string]json.RawMessage](l.store.Get(key))
	if fields != nil {
		fields["saved"] = strconv.AppendInt(nil, now.UnixMilli(), 10)
		l.store.Put(key, records.Encode(fields), nil)
	}
}

// remove removes every copy of a problem.
func (l *library) remove(d doc.Document) {
	list, _ := l.list()
	for _, r := range list {
		if sameProblem(r.document, d) {
			l.store.Remove(workPrefix + r.id)
		}
	}
}

// trim drops the oldest of the problems that were only opened.
func (l *library) trim() {
	list, _ := l.list()
	opened := slices.DeleteFunc(list, func(r record) bool { return r.Edited })
	for _, r := range opened[min(len(opened), maxOpened):] {
		l.store.Remove(workPrefix + r.id)
	}
}

// merge adds a backup's problems. One that has been edited here since is added beside its later form.
func (l *library) merge(backup map[string]string) []host.Change {
	list, _ := l.list()
	var changes []host.Change
	for key, text := range backup {
		restored, err := parseRecord("", text)
		isCopy := func(r record) bool {
			return sameProblem(r.document, restored.document) && (r.Edited || !restored.Edited)
		}
		if l.store.Get(key) == text || err == nil && slices.ContainsFunc(list, isCopy) {
			continue
		}
		if l.store.Get(key) != "" {
			key = workPrefix + records.Digest(text)
		}
		if l.store.Get(key) == "" {
			changes = append(changes, host.Change{Key: key, Value: text})
		}
	}
	return changes
}
