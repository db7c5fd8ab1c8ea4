package matlab

import (
	"strings"

	"example.com/mtensor/internal/text/fault"
)

// code returns a line without its prompt and its comment.
func code(line string) string {
	line = strings.TrimSpace(line)
	before, after, found := strings.Cut(line, ">")
	isPrompt := before == "" || before == "K" || strings.HasPrefix(before, "octave")
	if found && isPrompt {
		line = strings.TrimPrefix(after, ">")
	}
	var quote byte
	for i := range len(line) {
		switch c := line[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case opensString(line, i):
			quote = c
		case c == '%', c == '#':
			return strings.TrimSpace(line[:i])
		}
	}
	return strings.TrimSpace(line)
}

// opensString reports whether a string starts at that place. After an operand, ' is the transpose.
func opensString(s string, i int) bool {
	afterOperand := i > 0 && (isNameByte(s[i-1]) || strings.IndexByte(")]}.'", s[i-1]) >= 0)
	return s[i] == '"' || s[i] == '\'' && !afterOperand
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isNameByte(c byte) bool { return c == '_' || isLetter(c) || isDigit(c) }

// leadingName cuts an identifier from the start of s.
func leadingName(s string) (name, rest string) {
	n := 0
	for n < len(s) && isNameByte(s[n]) && !isDigit(s[0]) {
		n++
	}
	return s[:n], strings.TrimSpace(s[n:])
}

// statements reads a line, with those that continue it, and cuts it at its semicolons and commas.
func (w *workspace) statements() ([]string, error) {
	if w.skipBlockComment() {
		return nil, nil
	}
	var text strings.Builder
	for depth := 0; w.at < len(w.lines); {
		line, _, continued := strings.Cut(code(w.lines[w.at]), "...")
		w.at++
		text.WriteString(line)
		scan(line, func(i, _ int) { depth += bracket(line[i]) })
		switch {
		case continued:
			text.WriteString(" \r") // a new line that does not start a row
		case depth > 0:
			text.WriteByte('\n')
		default:
			return split(strings.ReplaceAll(text.String(), " and ", ", "), ";,"), nil
		}
	}
	return nil, fault.New("the text ends inside this statement; is a bracket not closed?")
}

// skipBlockComment passes the lines from %{ to the %} that matches it, if such a comment starts here.
func (w *workspace) skipBlockComment() bool {
	start := w.at
	for depth := 0; w.at < len(w.lines); w.at++ {
		switch line := strings.TrimSpace(w.lines[w.at]); {
		case line == "%{", line == "#{":
			depth++
		case depth == 0:
			return w.at > start
		case line == "%}", line == "#}":
			depth--
		}
	}
	return true
}

func bracket(c byte) int {
	switch c {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// scan visits the bytes of s that are not in a string, with the number of brackets open around each.
func scan(s string, visit func(i, depth int)) {
	depth := 0
	for i := 0; i < len(s); i++ {
		if opensString(s, i) {
			length := strings.IndexByte(s[i+1:], s[i])
			if length < 0 {
				return
			}
			i += length + 1
			continue
		}
		step := bracket(s[i])
		visit(i, depth+min(step, 0))
		depth += step
	}
}

// split cuts s at the separators outside brackets and strings.
func split(s, separators string) []string {
	var parts []string
	start := 0
	scan(s, func(i, depth int) {
		if depth == 0 && strings.IndexByte(separators, s[i]) >= 0 {
			parts, start = append(parts, s[start:i]), i+1
		}
	})
	return append(parts, s[start:])
}
