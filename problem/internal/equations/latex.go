package equations

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
)

func piToken() token { return token{kind: constant, value: exact.Pi()} }

// skipLayout passes spaces, comments, and the LaTeX that only arranges equations on a page.
func (l *lexer) skipLayout() {
	for l.at < len(l.text) {
		switch c := l.text[l.at]; {
		case c == '#', c == '%', l.take("//"):
			l.skipTo("\n")
		case strings.IndexByte(" \t\r\f&$~\"", c) >= 0:
			l.at++
		case l.take("⎧"), l.take("⎨"), l.take("⎩"), l.take("⎪"): // the pieces of a large brace
		case c != '\\' || !l.skipLayoutCommand():
			return
		}
	}
}

func (l *lexer) skipTo(end string) {
	if i := strings.Index(l.text[l.at:], end); i >= 0 {
		l.at += i
	} else {
		l.at = len(l.text)
	}
}

func (l *lexer) skipGroup() {
	if l.take("{") {
		l.skipTo("}")
		l.take("}")
	}
}

func (l *lexer) skipLayoutCommand() bool {
	start := l.at
	switch command := l.commandName(); command {
	case ",", ";", ":", "!", " ", "[", "]", "(", ")", "quad", "qquad", "nonumber", "notag", "displaystyle", "mathrm", "mathit":
	case "left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr":
		// A lone brace, closed by an invisible bracket, gathers a system.
		if !l.take(".") && command == "left" && strings.HasPrefix(l.text[l.at:], `\{`) && l.opensSystem() {
			l.take(`\{`)
		}
	case "begin", "end", "label", "tag":
		columns := command == "begin" && (strings.HasPrefix(l.text[l.at:], "{array") || strings.HasPrefix(l.text[l.at:], "{alignat"))
		if l.skipGroup(); columns {
			l.skipGroup()
		}
	default:
		l.at = start
		return false
	}
	return true
}

func (l *lexer) opensSystem() bool {
	return strings.HasPrefix(strings.TrimSpace(l.text[l.at+len(`\{`):]), `\begin`)
}

// skipRowSpace passes the length in \\[2pt].
func (l *lexer) skipRowSpace() {
	rest := l.text[l.at:]
	length, _, closed := strings.Cut(rest[:min(len(rest), 12)], "]")
	if closed && strings.HasPrefix(length, "[") && slices.Contains([]string{"pt", "mm", "cm", "em", "ex"}, strings.TrimLeft(length, "[-.0123456789 ")) {
		l.at += len(length) + 1
	}
}

// commandName reads a backslash and the letters, or the one other character, after it.
func (l *lexer) commandName() string {
	l.at++
	start := l.at
	for l.at < len(l.text) && l.text[l.at]|0x20-'a' < 26 {
		l.at++
	}
	if l.at == start && l.at < len(l.text) && l.text[l.at] < 0x80 {
		l.at++
	}
	return l.text[start:l.at]
}

func (l *lexer) command() (token, error) {
	start := l.at
	command := l.commandName()
	switch command {
	case "frac", "dfrac", "tfrac":
		// In \frac12 each digit is an argument.
		for range 2 {
			if rest := strings.TrimLeft(l.text[l.at:], " "); rest != "" && rest[0]-'0' <= 9 {
				l.at = len(l.text) - len(rest) + 1
				l.pending = append(l.pending, token{kind: constant, value: exact.FromInt(int64(rest[0] - '0')), start: l.at - 1, end: l.at})
			}
		}
		return token{kind: fraction}, nil
	case "cdot", "times", "ast":
		return token{kind: '*'}, nil
	case "div":
		return token{kind: '/'}, nil
	case "{", "}":
		return token{kind: rune(command[0])}, nil
	case "sqrt":
		if l.take("[3]") {
			return token{kind: cubeRoot}, nil
		}
		if !l.take("[") {
			return token{kind: squareRoot}, nil
		}
	case "pi":
		return piToken(), nil
	case "text", "textrm", "mbox":
		words := l.at
		if l.skipGroup(); strings.Trim(l.text[words:l.at], "{ ,}") == "and" {
			return token{kind: separator}, nil
		}
	}
	greek := strings.Fields("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega")
	if i := slices.Index(greek, command); i >= 0 {
		return l.subscripted('α' + rune(i))
	}
	return token{}, l.errorAt(start, "the LaTeX command %s cannot be used in a polynomial equation", fault.Quote(command))
}
