package records

import (
	"bytes"
	"encoding/json"
	"errors"
	"hash/fnv"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/host"
	"example.com/mtensor/internal/text/decode"
)

const (
	// keyPrefix begins the key of every record.
	keyPrefix = "mtensor."

	backupFormat  = "mtensor backup"
	backupVersion = 1
)

// Backup is a copy of all the records. As JSON it is a stored format.
type Backup struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Time is when it was made, in seconds since 1970.
	Time    int64             `json:"time"`
	Records map[string]string `json:"records"`
}

// Kind describes a family of records.
type Kind struct {
	// One and Many name what Count counts, such as "sheet" and "sheets".
	One, Many string
	Count     func() int
	// Prefixes begin the keys of the family.
	Prefixes []string
	// Merge returns the changes that bring in a backup's records of the family. They must destroy no work.
	Merge func(backup map[string]string) []host.Change
}

// Register adds a kind. A record of no kind is restored only if its key is free.
func (s *Store) Register(k Kind) { s.kinds = append(s.kinds, k) }

// Kinds lists the kinds in the order in which they were added.
func (s *Store) Kinds() []Kind { return s.kinds }

// Backup copies every record, those held only in memory too.
func (s *Store) Backup() Backup {
	b := Backup{Format: backupFormat, Version: backupVersion, Time: s.app.Host.Now().Unix()}
	b.Records = map[string]string{}
	for _, key := range s.Keys(keyPrefix) {
		b.Records[key] = s.Get(key)
	}
	return b
}

// ReadBackup reads the file of a backup.
func ReadBackup(data []byte) (Backup, error) {
	// An editor may have saved it again, with a byte-order mark, as UTF-16 or as UTF-8.
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		data = []byte(decode.Text(data))
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	var b Backup
	err := json.Unmarshal(data, &b)
	const headLength = 100
	namesFormat := bytes.Contains(data[:min(len(data), headLength)], []byte(backupFormat))
	switch {
	case b.Format != backupFormat && !namesFormat:
		return Backup{}, errors.New("it is not a backup made by this page")
	case b.Version > backupVersion:
		return Backup{}, errors.New("it was made by a newer mtensor; reload the page to get the latest")
	case err != nil || b.Records == nil:
		return Backup{}, errors.New("it is cut off or damaged")
	}
	return b, nil
}

// Restore merges a backup into the records. Done is told whether it held anything new, and whether that is stored.
func (s *Store) Restore(b Backup, done func(anyNew bool, err error)) {
	rest := maps.Clone(b.Records)
	maps.DeleteFunc(rest, func(key, value string) bool { return value == "" || !strings.HasPrefix(key, keyPrefix) })
	var changes []host.Change
	for _, kind := range s.kinds {
		changes = append(changes, kind.Merge(extract(rest, kind.Prefixes))...)
	}
	for key, value := range rest {
		if s.Get(key) == "" {
			changes = append(changes, host.Change{Key: key, Value: value})
		}
	}
	if changes == nil {
		done(false, s.Failure(keyPrefix))
		return
	}
	s.Write(changes, func(err error) { done(true, err) })
}

// extract takes out of a map the records whose keys have one of the prefixes.
func extract(from map[string]string, prefixes []string) map[string]string {
	taken := map[string]string{}
	for key, value := range from {
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(key, prefix) }) {
			taken[key] = value
			delete(from, key)
		}
	}
	return taken
}

// Digest is a short name for a text, for a key that must be the same in every tab and browser.
func Digest(text string) string {
	hash := fnv.New64a()
	hash.Write([]byte(text))
	return strconv.FormatUint(hash.Sum64(), 36)
}
