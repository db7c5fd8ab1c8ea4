package sheet

import (
	"cmp"
	"encoding/json"
)

// ReadReceived reads a Received from its JSON. That may come from a backup, so it is checked like a link.
func ReadReceived(data []byte) Received {
	var r Received
	err := json.Unmarshal(data, &r)
	if err == nil && r.Damage == "" {
		err = r.Submission.check()
	}
	if err != nil {
		return Received{Source: cmp.Or(r.Source, "saved hand-in"), Damage: "its saved copy cannot be read"}
	}
	return r
}
