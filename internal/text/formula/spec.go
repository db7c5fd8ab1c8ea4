// Package formula defines a tensor equation by expressions in its indices:
//
//	order = 3
//	dim = 100
//	diagonal = n^2
//	other = -abs(sin(i+j+k))
//	b = 1 if i == 1 else 0
//	A(i, i, i+1) = -1
//
// The text is a stored format: links keep it, so its meaning, that of rand included, must not change.
//
// A formula is evaluated in doubles. A small one that uses only rational arithmetic can also be evaluated exactly.
package formula

import (
	"strings"

	"example.com/mtensor/internal/text/number"
)

// Spec is a formula as the fields of a form. More holds any further lines: rules for entries, and constants.
type Spec struct {
	Order, Dim, Diagonal, Other, B string
	More                           string
}

// Field names a field of a Spec. All but the last are also the left sides of their lines.
type Field string

// The fields.
const (
	Order    Field = "order"
	Dim      Field = "dim"
	Diagonal Field = "diagonal"
	Other    Field = "other"
	B        Field = "b"
	More     Field = "more"
)

type slot struct {
	field Field
	text  *string
}

func (s *Spec) slots() []slot {
	return []slot{{Order, &s.Order}, {Dim, &s.Dim}, {Diagonal, &s.Diagonal}, {Other, &s.Other}, {B, &s.B}}
}

// String returns the text of the formula, with one line for each field and then More.
func (s Spec) String() string {
	var out strings.Builder
	for _, slot := range s.slots() {
		oneLine := strings.NewReplacer("\n", " ", "\r", " ").Replace(*slot.text)
		out.WriteString(string(slot.field) + " = " + oneLine + "\n")
	}
	return out.String() + s.More
}

// Locate turns a place in the text that String returns into a field and a place in that. Line 0 gives no field.
func Locate(line, column int) (field Field, fieldLine, fieldColumn int) {
	slots := new(Spec).slots()
	switch {
	case line < 1:
		return "", 0, 0
	case line > len(slots):
		return More, line - len(slots), column
	}
	field = slots[line-1].field
	return field, 1, max(column-len(field+" = "), 0)
}

// Split sorts the lines of a formula into fields. It checks nothing.
func Split(text string) Spec {
	var s Spec
	var more []string
	for line := range strings.Lines(text) {
		field, value := fieldOf(line)
		placed := false
		for _, slot := range s.slots() {
			if slot.field == field && *slot.text == "" && !strings.Contains(value, ";") {
				*slot.text, placed = value, true
			}
		}
		if !placed {
			more = append(more, line)
		}
	}
	s.More = strings.TrimSpace(strings.Join(more, ""))
	return s
}

func fieldOf(line string) (Field, string) {
	at := strings.IndexAny(line, "=:")
	if at < 0 {
		return "", ""
	}
	return canonical(strings.TrimSpace(number.Normalize(line[:at]))), strings.TrimSpace(line[at+1:])
}

// canonical returns the field that a left side names, or "".
func canonical(name string) Field {
	switch strings.ToLower(name) {
	case "order", "m":
		return Order
	case "dim", "dimension", "n":
		return Dim
	case "diagonal", "diag":
		return Diagonal
	case "other", "others":
		return Other
	case "b":
		return B
	}
	return ""
}

// Is reports whether a text without comments is a formula, and not a script or a table that also names its sizes.
func Is(text string) bool {
	var named, lettered, ruled bool
	for _, line := range strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == ';' }) {
		line = strings.ToLower(strings.TrimSpace(line))
		field, _ := fieldOf(line)
		switch tight := strings.ReplaceAll(line, " ", ""); {
		case number.Span(line) > 0, strings.Contains(line, "["),
			strings.Contains(tight, "zeros("), strings.HasPrefix(line, "for "):
			return false
		case field == Diagonal, field == Other:
			return true
		case field == Order, field == Dim:
			lettered = true
			named = named || strings.HasPrefix(line, "order") || strings.HasPrefix(line, "dim")
		case strings.HasPrefix(tight, "a(i"):
			ruled = true
		}
	}
	return named || lettered && ruled
}
