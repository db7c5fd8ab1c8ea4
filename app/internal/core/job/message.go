package job

import (
	"bytes"
	"encoding/json"
	"errors"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/internal/text/finding"
)

// Error is a failure in the user's terms. A job may return one to give the place.
type Error struct {
	Message string
	// Field is the id of the control at fault, if one is. Line and Column are 1-based, or 0.
	Field        string `json:",omitempty"`
	Line, Column int    `json:",omitempty"`
	// Unreadable means that the problem itself could not be read.
	Unreadable bool `json:",omitempty"`
	// Interrupted means that the user stopped the work or the worker crashed; Client.Retry runs it again.
	Interrupted bool `json:",omitempty"`
}

func (e *Error) Error() string { return e.Message }

func asError(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	return &Error{Message: finding.Of(err).Typeset(nil)}
}

// Progress tells how long work is going.
type Progress struct {
	Text string
	// Fraction is the part that is done, or 0 if that is not known.
	Fraction float64
}

// request goes to the worker. One with no Kind cancels the request with its ID.
type request struct {
	ID     int
	Kind   string
	Source doc.Source
}

// reply comes from the worker. One with no Progress is the last for its request.
type reply struct {
	ID       int
	Progress *Progress `json:",omitempty"`
	Err      *Error    `json:",omitempty"`
}

// pack makes a message: a line of JSON for the header, and one for the body. The header can so be read without
// parsing the body. A batch of requests is such messages, one after another.
func pack[H request | reply](header H, body []byte) []byte {
	line, _ := json.Marshal(header) // headers hold strings and finite numbers
	return append(append(line, '\n'), body...)
}

func unpack[H request | reply](message []byte) (header H, body []byte, err error) {
	line, body, _ := bytes.Cut(message, []byte{'\n'})
	err = json.Unmarshal(line, &header)
	return header, body, err
}
