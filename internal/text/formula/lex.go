package formula

import (
	"strings"
	"unicode/utf8"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

const maxTokens = 2000 // in one statement

type token struct {
	text         string // empty at the end of a statement
	line, column int
}

func (t token) errorf(format string, args ...any) error {
	return fault.At(t.line, t.column, format, args...)
}

func (t token) tooLarge(format string, args ...any) error {
	return fault.Place(t.line, t.column, fault.TooLarge(format, args...))
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// statements cuts a text into tokens, and those at semicolons and line ends. Each statement ends with an empty token.
func statements(text string) ([][]token, error) {
	var all [][]token
	for i, line := range strings.Split(number.Normalize(text), "\n") {
		line, _, _ = strings.Cut(line, "#")
		var statement []token
		for rest, column := line+";", 1; rest != ""; {
			n := tokenLength(rest)
			t := token{spelling(rest[:n]), i + 1, column}
			rest, column = rest[n:], column+utf8.RuneCountInString(rest[:n])
			switch {
			case t.text == ";" && statement != nil:
				all, statement = append(all, append(statement, token{"", t.line, t.column})), nil
			case t.text == ";", strings.TrimSpace(t.text) == "":
			case len(statement) == maxTokens:
				return nil, t.errorf("the statement has more than the limit of %d symbols", maxTokens)
			default:
				statement = append(statement, t)
			}
		}
	}
	return all, nil
}

func tokenLength(s string) int {
	if n := number.Span(s); n > 0 {
		if strings.HasPrefix(s[n-1:], "..") { // 1..3
			n--
		}
		return n
	}
	if isLetter(s[0]) {
		n := 1
		for n < len(s) && (isLetter(s[n]) || isDigit(s[n])) {
			n++
		}
		return n
	}
	for _, symbol := range [...]string{"...", "..", "**", "==", "!=", "~=", "<=", ">=", "&&", "||"} {
		if strings.HasPrefix(s, symbol) {
			return len(symbol)
		}
	}
	_, size := utf8.DecodeRuneInString(s)
	return size
}

// spelling returns the one spelling of a symbol that the parser knows.
func spelling(s string) string {
	switch s {
	case "**":
		return "^"
	case "==":
		return "="
	case "~=", "≠":
		return "!="
	case "≤":
		return "<="
	case "≥":
		return ">="
	case "&&", "&":
		return "and"
	case "||":
		return "or"
	case "!", "~":
		return "not"
	case "…":
		return "..."
	case "π":
		return "pi"
	}
	return strings.ToLower(s)
}
