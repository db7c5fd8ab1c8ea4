package equations

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
)

// A token's kind is one of these, or the character of an operator or bracket.
const (
	endOfText   = 0
	separator   = ';'
	constant    = '0'
	pi          = 'π'
	unknown     = 'x'
	call        = 'c' // a function of some program, before its bracket
	superscript = '²'
	fraction    = 'f'
	squareRoot  = '√'
	cubeRoot    = '∛'
)

const (
	plainDigits       = "0123456789"
	subscriptDigits   = "₀₁₂₃₄₅₆₇₈₉"
	superscriptDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	maxDigitRun       = 800 // of a subscript or a superscript
)

type token struct {
	kind       rune
	start, end int          // byte offsets
	value      exact.Number // of a constant or superscript
	name       name         // of an unknown or a call
}

// layout says what separates equations. It changes inside the brackets of a list.
type layout struct {
	freeLines      bool // the end of a line is only a space
	commasSeparate bool // a comma is never a decimal mark
}

// lexer cuts equations into tokens. Its text is normalized, and has the lines and columns of the original.
type lexer struct {
	dialect
	layout
	reading *source.Reading
	text    string
	at      int
	pending []token // tokens read ahead

	metFunction bool // it failed at a call such as erf(x)
}

func (l *lexer) errorAt(offset int, format string, args ...any) error {
	before := l.text[:offset]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	return fault.At(strings.Count(before, "\n")+1, column, format, args...)
}

func (l *lexer) take(prefix string) bool {
	ok := strings.HasPrefix(l.text[l.at:], prefix)
	if ok {
		l.at += len(prefix)
	}
	return ok
}

func (l *lexer) takeAny(prefixes ...string) bool { return slices.ContainsFunc(prefixes, l.take) }

// takeAnd passes the word "and" between two equations.
func (l *lexer) takeAnd() bool {
	return l.at > 0 && l.text[l.at-1] == ' ' && l.takeAny("and ", "and\n")
}

func (l *lexer) next() (token, error) {
	if len(l.pending) > 0 {
		t := l.pending[0]
		l.pending = l.pending[1:]
		return t, nil
	}
	l.skipLayout()
	start := l.at
	t, err := l.scan()
	t.start, t.end = start, l.at
	return t, err
}

func (l *lexer) scan() (token, error) {
	rest := l.text[l.at:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return token{kind: endOfText}, nil
	case number.Span(rest) > 0:
		return l.number()
	case l.takeAny("**", ".^"):
		return token{kind: '^'}, nil
	case l.take(".*"):
		return token{kind: '*'}, nil
	case l.take("=="):
		return token{kind: '='}, nil
	case l.take(`\\`):
		l.skipRowSpace()
		return token{kind: separator}, nil
	case l.take("./"):
		return token{kind: '/'}, nil
	case l.lists && r == '.' && wordAt(rest[1:]) != "":
		return token{}, l.errorAt(l.at, "the method %s is not run; print the equations, and give those",
			fault.Quote(wordAt(rest[1:])))
	case l.takeAnd(), l.takeAny("\n", ",", ";", ".", "&&", "∧"):
		return token{kind: separator}, nil
	case r == '\\':
		return l.command()
	case r == '⁻', strings.ContainsRune(superscriptDigits, r):
		return l.superscript()
	case strings.ContainsRune("+-*/^=()[]{}√∛", r):
		l.at += size
		return token{kind: r}, nil
	case unicode.IsLetter(r):
		return l.word()
	case strings.ContainsRune("<>≤≥≠", r):
		return token{}, l.errorAt(l.at, "%q makes an inequality; only equations can be solved, "+
			"and the solutions that are sought are nonnegative in any case", r)
	}
	if top, bottom := number.Vulgar(r); bottom != 0 {
		l.at += size
		return token{kind: constant, value: exact.Fraction(top, bottom)}, nil
	}
	if r == utf8.RuneError {
		return token{}, l.errorAt(l.at, "a character here was lost in copying, or the text has another encoding")
	}
	return token{}, l.errorAt(l.at, "%q has no meaning in an equation", r)
}

func (l *lexer) superscript() (token, error) {
	start, sign := l.at, ""
	if l.take("⁻") {
		sign = "-"
	}
	value, err := exact.ParseDecimal(sign + l.digits(superscriptDigits))
	if err != nil {
		return token{}, l.errorAt(start, "this power has no digits")
	}
	return token{kind: superscript, value: value}, nil
}

// digits reads a run of the ten digits in set, and returns it in ASCII.
func (l *lexer) digits(set string) string {
	var out []byte
	for len(out) < maxDigitRun {
		r, size := utf8.DecodeRuneInString(l.text[l.at:])
		i := strings.IndexRune(set, r)
		if i < 0 {
			break
		}
		out = append(out, '0'+byte(utf8.RuneCountInString(set[:i])))
		l.at += size
	}
	return string(out)
}

func (l *lexer) number() (token, error) {
	start := l.at
	l.at += number.Span(l.text[l.at:])
	text := l.text[start:l.at]
	if rest := l.text[l.at:]; strings.HasPrefix(rest, ".") && number.Span(rest) > 0 {
		return token{}, l.errorAt(start, "this number has two decimal marks")
	}
	if l.atPercentage() {
		return token{}, l.errorAt(l.at, "%% starts a comment; write a percentage as a fraction")
	}
	text, err := l.decimalComma(text, start)
	if err != nil {
		return token{}, err
	}
	if l.lists && l.take("*^") { // the Wolfram Language writes 1.5*^-3
		sign := "+"
		if l.take("-") {
			sign = "-"
		}
		text += "e" + sign + l.digits(plainDigits)
	}
	value, err := number.Literal(text)
	if errors.Is(err, number.ErrRange) {
		return token{}, l.errorAt(start, "%s is %v", fault.Quote(text), err)
	}
	if err != nil {
		return token{}, l.errorAt(start, "%v", err)
	}
	return token{kind: constant, value: value}, nil
}

// atPercentage reports whether a percent sign comes next, with no comment right after it.
func (l *lexer) atPercentage() bool {
	after, ok := strings.CutPrefix(l.text[l.at:], "%")
	return ok && strings.Trim(after[:min(len(after), 2)], " \r\n;") == ""
}

// decimalComma extends a whole number by the decimals after a comma, or after LaTeX's {,}.
func (l *lexer) decimalComma(whole string, start int) (string, error) {
	mark := l.at
	if strings.ContainsAny(whole, ".eE") || l.commasSeparate || !l.takeAny(",", "{,}") {
		return whole, nil
	}
	answer := l.reading.Assume[guess.DecimalMark]
	decimals := l.text[l.at:][:number.Span(l.text[l.at:])]
	if decimals == "" || strings.Contains(decimals, ".") || answer == "point" {
		l.at = mark
		return whole, nil
	}
	l.at += len(decimals)
	if answer == "" && number.InThousands(whole+","+decimals) {
		return "", l.errorAt(start, "%s,%s is ambiguous: write %[1]s.%[2]s or %[1]s%[2]s", whole, decimals)
	}
	l.reading.Choose(guess.DecimalMark, "comma", "point")
	return whole + "." + decimals, nil
}
