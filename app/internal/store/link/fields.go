package link

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/doc"
)

// fields is a document's JSON with its groups opened: {"view": {"tab": "steps"}} has the field "view.tab".
type fields map[string]json.RawMessage

// newerPrefix marks the extras that hold the fields of a later release, as JSON, until the document is stored again.
const newerPrefix = "newer:"

// HasNewer reports whether a document carries fields that this release keeps but does not use.
func HasNewer(d doc.Document) bool {
	for key := range d.Extra {
		if strings.HasPrefix(key, newerPrefix) {
			return true
		}
	}
	return false
}

func isGroup(name string) bool {
	return slices.Contains([]string{"source", "iteration", "view", "extra"}, name)
}

// flatten lists the fields of a document, those of later releases included.
func flatten(d doc.Document) fields {
	flat := fields{}
	d.Extra = maps.Clone(d.Extra)
	for key, value := range d.Extra {
		if name, newer := strings.CutPrefix(key, newerPrefix); newer && json.Valid([]byte(value)) {
			flat[name] = json.RawMessage(value)
			delete(d.Extra, key)
		}
	}
	var top fields
	_ = json.Unmarshal(d.Encode(), &top) // a document is an object, and so are its groups
	for name, value := range top {
		if !isGroup(name) {
			flat[name] = value
			continue
		}
		var group fields
		_ = json.Unmarshal(value, &group)
		for member, value := range group {
			flat[name+"."+member] = value
		}
	}
	return flat
}

// document undoes flatten.
func (f fields) document() (doc.Document, error) {
	top, groups := fields{}, map[string]fields{}
	for name, value := range f {
		group, member, dotted := strings.Cut(name, ".")
		switch {
		case !isGroup(group):
			top[name] = value
		case !dotted || group == "extra" && strings.HasPrefix(member, newerPrefix):
			return doc.Document{}, errMalformed
		case groups[group] == nil:
			groups[group] = fields{member: value}
		default:
			groups[group][member] = value
		}
	}
	for name, group := range groups {
		top[name] = group.encode()
	}
	d, err := doc.Decode(top.encode())
	if err != nil {
		return d, errMalformed
	}
	known := flatten(d)
	for name, value := range f {
		// A known field is left out when it has its zero value.
		if known[name] == nil && !slices.Contains([]string{`0`, `""`, `false`, `null`}, string(value)) {
			d.Set(newerPrefix+name, string(value))
		}
	}
	return d, nil
}

func (f fields) encode() []byte {
	var data bytes.Buffer
	_ = json.NewEncoder(&data).Encode(f) // each value is valid JSON
	return bytes.TrimSpace(data.Bytes())
}

// renamed returns the fields under other names, where a table has them.
func (f fields) renamed(names map[string]string) fields {
	out := make(fields, len(f))
	for name, value := range f {
		if other, ok := names[name]; ok {
			name = other
		}
		out[name] = value
	}
	return out
}
