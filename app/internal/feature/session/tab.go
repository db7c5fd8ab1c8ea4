package session

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"time"

	"example.com/mtensor/app/internal/store/link"
	"example.com/mtensor/app/internal/store/records"
)

// tabState is what the tab's storage holds. It is a stored format, since a reload may bring a new release.
type tabState struct {
	// Address is the fragment at which the document was on show.
	Address string `json:"address"`
	// Former, if set, is the fragment that Address replaced just before the page was left.
	Former   *string         `json:"former,omitempty"`
	Edited   bool            `json:"edited,omitempty"`
	Name     string          `json:"name,omitempty"`
	Document json.RawMessage `json:"document"`
}

// tabKey gives each embedded view a key of its own, as the frames of a course page share one storage.
func tabKey(fragment string) string {
	if isEmbed(fragment) {
		return fmt.Sprintf("mtensor.tab.%08x", crc32.ChecksumIEEE([]byte(fragment)))
	}
	return "mtensor.tab"
}

// resume brings back the tab's document, for the address to keep or to replace.
func (s *session) resume(fragment string) {
	text, _ := s.Host.Session().Get(tabKey(fragment))
	state := records.Decode[tabState](text)
	if state.Document == nil {
		return
	}
	d, err := link.Unmarshal(state.Document)
	if err != nil {
		s.Warn("This tab’s earlier work could not be restored: " + err.Error() + ".")
		return
	}
	if state.Address == fragment || state.Former != nil && *state.Former == fragment {
		s.address.unwritten[fragment] = d
	} else {
		d.View.Page = ""
	}
	s.Restore(d)
	s.work.edited, s.work.name = state.Edited, state.Name
}

// leave saves the work, and does not touch the address while the browser may be navigating. A reload has by now
// chosen its address, and may not have seen the latest change to it.
func (s *session) leave() {
	const moment = 2 * time.Second
	s.saveWork(s.current)
	if s.Host.Now().Sub(s.address.replacedAt) < moment {
		s.former = new(s.address.former)
	}
	s.keepInTab()
}

func (s *session) keepInTab() {
	if s.refused != nil {
		return
	}
	address := s.address.fragment
	if s.embedded != nil {
		address = s.embedded.fragment
	}
	state := tabState{
		Address:  address,
		Former:   s.former,
		Edited:   s.work.edited,
		Name:     s.work.name,
		Document: link.Marshal(s.current),
	}
	tab, key := s.Host.Session(), tabKey(address)
	if tab.Set(key, records.Encode(state)) != nil {
		tab.Remove(key) // an older document must not outrank the address
	}
}
