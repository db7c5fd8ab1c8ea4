package equations

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
)

func piToken() token { return token{kind: pi, value: exact.Pi()} }

// skipLayout passes spaces, comments, and the LaTeX that only arranges equations on a page.
func (l *lexer) skipLayout() {
	for l.at < len(l.text) {
		switch c := l.text[l.at]; {
		case c == '#', c == '%', l.take("//"):
			l.skipTo("\n")
		case strings.HasPrefix(l.text[l.at:], "&&") && l.lists:
			return
		case l.lists && l.take("(*"):
			l.skipTo("*)")
			l.take("*)")
		case strings.IndexByte(" \t\r\f&$~\"", c) >= 0, c == '\n' && l.freeLines:
			l.at++
		case l.takeAny("⎧", "⎨", "⎩", "⎪"): // the pieces of a large brace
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
	case ",", ";", ":", "!", " ", "[", "]", "(", ")",
		"quad", "qquad", "nonumber", "notag", "displaystyle", "mathrm", "mathit":
	case "left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr":
		// A lone brace, closed by an invisible bracket, gathers a system.
		if !l.take(".") && command == "left" && strings.HasPrefix(l.text[l.at:], `\{`) && l.opensSystem() {
			l.take(`\{`)
		}
	case "begin", "end", "label", "tag":
		rest := l.text[l.at:]
		hasColumns := strings.HasPrefix(rest, "{array") || strings.HasPrefix(rest, "{alignat")
		l.skipGroup()
		if command == "begin" && hasColumns {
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
	const longest = 12
	rest := l.text[l.at:]
	length, _, closed := strings.Cut(rest[:min(len(rest), longest)], "]")
	unit := strings.TrimLeft(length, "[-.0123456789 ")
	if closed && strings.HasPrefix(length, "[") && slices.Contains([]string{"pt", "mm", "cm", "em", "ex"}, unit) {
		l.at += len(length) + 1
	}
}

func isLatinLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func startsWithDigit(s string) bool { return s != "" && '0' <= s[0] && s[0] <= '9' }

// commandName reads a backslash and the letters, or the one other character, after it.
func (l *lexer) commandName() string {
	l.at++
	start := l.at
	for l.at < len(l.text) && isLatinLetter(l.text[l.at]) {
		l.at++
	}
	if l.at == start && l.at < len(l.text) && l.text[l.at] < utf8.RuneSelf {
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
			if rest := strings.TrimLeft(l.text[l.at:], " "); startsWithDigit(rest) {
				l.at = len(l.text) - len(rest) + 1
				digit := exact.FromInt(int64(rest[0] - '0'))
				l.pending = append(l.pending, token{kind: constant, value: digit, start: l.at - 1, end: l.at})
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
		l.skipGroup()
		if strings.Trim(l.text[words:l.at], "{ ,}") == "and" {
			return token{kind: separator}, nil
		}
	}
	greek := strings.Fields("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi " +
		"rho varsigma sigma tau upsilon phi chi psi omega")
	if i := slices.Index(greek, command); i >= 0 {
		return l.subscripted(string('α' + rune(i)))
	}
	return token{}, l.errorAt(start, "the LaTeX command %s cannot be used in a polynomial equation",
		fault.Quote(command))
}
