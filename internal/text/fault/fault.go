// Package fault is the one error type for input that is refused, and the guesses made about input that is not.
// Package problem exports Error, Guess and Choice, so their fields are promised.
package fault

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Error gives the cause of a refusal and its place.
type Error struct {
	// Line and Column count from 1, the column in characters. Zero means unknown.
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
	Cause  string `json:"cause"`
	// TooLarge is set when the input is over a limit on memory or work that the caller can raise.
	TooLarge bool `json:"too_large,omitempty"`
	// Ask is set when the input is ambiguous, and one of its alternatives would settle it.
	Ask *Guess `json:"ask,omitempty"`
	// Within is the choice of the sheet, or of the file in an archive, that was refused.
	// It is nil if there was no other.
	Within *Guess `json:"within,omitempty"`
}

// Guess is something that the input left open, with the other ways to read it.
type Guess struct {
	Topic        string   `json:"topic"`
	Value        string   `json:"value"`
	Text         string   `json:"text"`
	Alternatives []Choice `json:"alternatives,omitempty"`
}

// Choice is one value for the topic of a Guess, and its meaning in words.
type Choice struct {
	Value string `json:"value"`
	Text  string `json:"text"`
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return e.Cause
	case e.Column == 0:
		return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
	}
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
}

// New returns an Error with no place.
func New(format string, args ...any) error { return At(0, 0, format, args...) }

// TooLarge returns an Error for input over one of the caller's limits.
func TooLarge(format string, args ...any) error {
	return &Error{Cause: fmt.Sprintf(format, args...), TooLarge: true}
}

// Line returns an Error on a line.
func Line(line int, format string, args ...any) error { return At(line, 0, format, args...) }

// At returns an Error at a line and column.
func At(line, column int, format string, args ...any) error {
	return &Error{Line: line, Column: column, Cause: fmt.Sprintf(format, args...)}
}

// Place turns err into an Error at a line and column, unless it is nil or has a place already.
func Place(line, column int, err error) error {
	if err == nil {
		return nil
	}
	e, ok := errors.AsType[*Error](err)
	if !ok {
		return &Error{Line: line, Column: column, Cause: err.Error()}
	}
	if e.Line == 0 {
		e.Line, e.Column = line, column
	}
	return e
}

// Quote shortens a user's text and makes it safe to print in a message.
func Quote(s string) string {
	const most = 32
	if strings.ContainsFunc(s, IsBinary) {
		return "binary data"
	}
	if utf8.RuneCountInString(s) > most {
		s = string([]rune(s[:min(len(s), 4*most)])[:most]) + "…"
	}
	return strconv.Quote(s)
}

// IsBinary reports whether r is a control character that no text has.
func IsBinary(r rune) bool { return r < '\b' || '\x0e' <= r && r <= '\x19' }

// ShellWord writes a user's text for a command that a message proposes. It stays one word, and a shell runs none of it.
// Characters that a terminal would act on become question marks.
func ShellWord(word string) string {
	const safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-/"
	if word != "" && strings.Trim(word, safe) == "" {
		return word
	}
	shown := strings.Map(func(r rune) rune {
		if !strconv.IsPrint(r) {
			return '?'
		}
		return r
	}, word)
	return "'" + strings.ReplaceAll(shown, "'", `'\''`) + "'"
}
