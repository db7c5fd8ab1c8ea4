package finding

import (
	"slices"
	"strconv"
	"strings"
)

// Namer gives the name of an unknown as it is to be shown. With nil they are x1, x2, ….
type Namer func(i int) string

// String is the plain text, with the unknowns x1, x2, ….
func (f Finding) String() string { return f.Text(nil) }

// Text writes the finding for a terminal or for JSON: "b2 = -1e-09", "A is not a Z-tensor".
func (f Finding) Text(name Namer) string { return f.write(plainStyle, name) }

// Typeset writes the finding for the page: "b₂ = −10⁻⁹", "𝒜 is not a Z-tensor".
func (f Finding) Typeset(name Namer) string { return f.write(pageStyle, name) }

// style is how each kind of span is spelled.
type style struct {
	words     func(string) string
	number    func(string) string
	subscript func(int) string
}

var (
	plainStyle = style{words: plainLetters, number: unchanged, subscript: strconv.Itoa}
	pageStyle  = style{words: unchanged, number: TypesetNumber, subscript: Subscript}
)

func unchanged(text string) string { return text }

func plainLetters(text string) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case '𝒜':
			return 'A'
		case '’':
			return '\''
		}
		return r
	}, text)
}

func (f Finding) write(s style, name Namer) string {
	if name == nil {
		name = func(i int) string { return "x" + s.subscript(i+1) }
	}
	var text strings.Builder
	for _, span := range f.all() {
		switch span.Role {
		case Prose, Formula:
			text.WriteString(s.words(span.Text))
		case Number:
			text.WriteString(s.number(span.Text))
		case Unknown:
			text.WriteString(name(span.Index[0]))
		case Entry:
			text.WriteString(span.Text + s.place(span.Index))
		}
	}
	return text.String()
}

// place writes the index of an entry. Of a long one it gives both ends.
func (s style) place(index []int) string {
	const longest, kept = 12, 4
	if len(index) == 1 {
		return s.subscript(index[0] + 1)
	}
	parts := make([]string, len(index))
	for k, i := range index {
		parts[k] = strconv.Itoa(i + 1)
	}
	if len(parts) > longest {
		parts = slices.Concat(parts[:kept], []string{"…"}, parts[len(parts)-kept:])
	}
	return "(" + strings.Join(parts, ",") + ")"
}
