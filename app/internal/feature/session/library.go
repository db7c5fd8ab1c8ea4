package session

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/store/link"
	"example.com/mtensor/internal/host"
)

const (
	workPrefix    = "mtensor.work."
	recordVersion = 1
	// Problems that were only opened have an allowance of their own, so that they never push out typed work.
	maxEdited, maxOpened = 50, 10
	// maxOpenedSize is the longest source, in bytes, that is listed without having been edited.
	maxOpenedSize = 20_000
)

// Why work could not be saved.
var (
	errBlocked = errors.New("this browser does not let the page save work")
	errFull    = errors.New("the browser’s storage has no room for this problem")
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

// library is the recent problems. Each has a key of its own, and only the tab that made a record changes its
// document, so tabs need no lock.
type library struct{ host.Storage }

func (l library) get(id string) (record, error) {
	text, _ := l.Get(workPrefix + id)
	r := record{id: id}
	err := json.Unmarshal([]byte(text), &r)
	if err != nil || r.Version != recordVersion {
		return r, errors.New("the record is damaged, or of another version")
	}
	r.document, err = link.Unmarshal(r.Document)
	return r, err
}

// list returns the records, newest first. Those that it cannot read are counted, and otherwise left alone.
func (l library) list() (records []record, unreadable int) {
	for _, key := range l.Keys() {
		id, ours := strings.CutPrefix(key, workPrefix)
		if !ours {
			continue
		}
		if r, err := l.get(id); err == nil {
			records = append(records, r)
		} else {
			unreadable++
		}
	}
	slices.SortFunc(records, func(a, b record) int { return cmp.Or(cmp.Compare(b.Saved, a.Saved), cmp.Compare(b.id, a.id)) })
	return records, unreadable
}

// put stores a record. To make room for edited work, it drops the problems that were only opened.
func (l library) put(r record) error {
	r.Version, r.Document = recordVersion, link.Marshal(r.document)
	data, _ := json.Marshal(r) // the document is valid JSON
	set := func() bool { return l.Set(workPrefix+r.id, string(data)) == nil }
	if set() {
		return nil
	}
	if r.Edited {
		l.removeIf(func(other record) bool { return !other.Edited })
	}
	switch {
	case set():
		return nil
	case len(l.Keys()) > 0 || l.writable():
		return errFull
	}
	return errBlocked
}

func (l library) writable() bool {
	const key = "mtensor.probe"
	defer l.Remove(key)
	return l.Set(key, "") == nil
}

// touch moves a record to the top of the list, and keeps all else in it, known or not.
func (l library) touch(id string, now time.Time) {
	text, _ := l.Get(workPrefix + id)
	var fields map[string]json.RawMessage
	if json.Unmarshal([]byte(text), &fields) != nil || fields == nil {
		return
	}
	fields["saved"] = strconv.AppendInt(nil, now.UnixMilli(), 10)
	data, _ := json.Marshal(fields)        // they were read as JSON
	_ = l.Set(workPrefix+id, string(data)) // only the order is at stake
}

func (l library) removeIf(unwanted func(record) bool) {
	records, _ := l.list()
	for _, r := range records {
		if unwanted(r) {
			l.Remove(workPrefix + r.id)
		}
	}
}

// trim drops the oldest records beyond each allowance.
func (l library) trim() {
	left := map[bool]int{true: maxEdited, false: maxOpened}
	l.removeIf(func(r record) bool {
		left[r.Edited]--
		return left[r.Edited] < 0
	})
}
