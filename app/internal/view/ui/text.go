package ui

import (
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// longestUnbroken is the most characters that are kept on one line. They fit a card on a phone.
const longestUnbroken = 28

// Text is a sentence that wraps between its words, but not within a short formula or a name such as M-tensor.
// It adds no characters, so the text is found and copied as it was written.
func Text(text string) g.Node {
	var nodes g.Group
	written := 0
	for at := 0; at < len(text); at++ {
		piece := nextPiece(text[at:])
		if strings.Contains(piece, " ") || strings.HasPrefix(piece, "M-") || strings.HasPrefix(piece, "Z-") {
			nodes = append(nodes, g.Text(text[written:at]), Unbroken(g.Text(piece)))
			written = at + len(piece)
		}
		at += len(piece)
	}
	return append(nodes, g.Text(text[written:]))
}

// Unbroken keeps its content on one line.
func Unbroken(content ...g.Node) g.Node { return h.Span(h.Class("unbroken"), g.Group(content)) }

// nextPiece returns the first word of a text, and as many more as belong with it.
func nextPiece(text string) string {
	word, rest, more := strings.Cut(text, " ")
	piece := word
	for more {
		last := word
		word, rest, more = strings.Cut(rest, " ")
		longer := text[:len(piece)+1+len(word)]
		inFormula := isOperator(last) || isOperator(word)
		inTuple := strings.HasSuffix(last, ",") && isOpen(piece)
		joined := inFormula || inTuple
		if !joined || utf8.RuneCountInString(longer) > longestUnbroken {
			break
		}
		piece = longer
	}
	return piece
}

func isOperator(word string) bool {
	return utf8.RuneCountInString(word) == 1 && strings.ContainsAny(word, "=≈≠<>≤≥+−")
}

// isOpen reports whether a text ends within a tuple or a set.
func isOpen(text string) bool {
	return strings.LastIndexAny(text, "({") > strings.LastIndexAny(text, ")}")
}

// Note is a paragraph of secondary text.
func Note(text string) g.Node { return h.P(h.Class("note"), Text(text)) }

// Hint is a Note in small type.
func Hint(text string) g.Node { return h.P(h.Class("note hint"), Text(text)) }
