package equations

import (
	"errors"
	"slices"
	"strconv"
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
	unknown     = 'x'
	superscript = '²'
	fraction    = 'f'
	squareRoot  = '√'
	cubeRoot    = '∛'
)

const (
	subscriptDigits   = "₀₁₂₃₄₅₆₇₈₉"
	superscriptDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	maxDigitRun       = 800 // of a subscript or a superscript
)

type token struct {
	kind       rune
	start, end int          // byte offsets
	value      exact.Number // of a constant or superscript
	name       name         // of an unknown
}

// lexer cuts equations into tokens. Its text is normalized, and has the lines and columns of the original.
type lexer struct {
	reading *source.Reading
	text    string
	at      int
	pending []token // tokens read ahead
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
	case l.take("**"), l.take(".^"):
		return token{kind: '^'}, nil
	case l.take(".*"):
		return token{kind: '*'}, nil
	case l.take("=="):
		return token{kind: '='}, nil
	case l.take(`\\`):
		l.skipRowSpace()
		return token{kind: separator}, nil
	case l.at > 0 && l.text[l.at-1] == ' ' && (l.take("and ") || l.take("and\n")), l.take("\n"), l.take(","), l.take(";"), l.take("."):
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
		return token{}, l.errorAt(l.at, "%q makes an inequality; only equations can be solved", r)
	}
	if top, bottom := number.Vulgar(r); bottom != 0 {
		l.at += size
		return token{kind: constant, value: exact.Fraction(top, bottom)}, nil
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
	if rest := l.text[l.at:]; len(rest) > 1 && rest[1]-'0' <= 9 && rest[0] == '.' {
		return token{}, l.errorAt(start, "this number has two decimal marks")
	}
	if strings.HasPrefix(l.text[l.at:], "%") && strings.Trim(l.text[l.at+1:min(l.at+3, len(l.text))], " \r\n;") == "" {
		return token{}, l.errorAt(l.at, "%% starts a comment; write a percentage as a fraction")
	}
	text, err := l.decimalComma(text, start)
	if err != nil {
		return token{}, err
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

// decimalComma extends a whole number by the decimals after a comma, or after LaTeX's {,}.
func (l *lexer) decimalComma(whole string, start int) (string, error) {
	mark := l.at
	answer := l.reading.Assume[guess.DecimalMark]
	if strings.ContainsAny(whole, ".eE") || !l.take(",") && !l.take("{,}") {
		return whole, nil
	}
	decimals := l.text[l.at:][:number.Span(l.text[l.at:])]
	if decimals == "" || strings.Contains(decimals, ".") || answer == "point" {
		l.at = mark
		return whole, nil
	}
	l.at += len(decimals)
	if len(decimals) == 3 && len(whole) <= 3 && whole[0] != '0' && answer == "" && !strings.ContainsAny(decimals, "eE") {
		return "", l.errorAt(start, "%s,%s is ambiguous: write %[1]s.%[2]s or %[1]s%[2]s", whole, decimals)
	}
	l.reading.Choose(guess.DecimalMark, "comma", "point")
	return whole + "." + decimals, nil
}

// word reads a root, π or one unknown. Letters side by side are a product.
func (l *lexer) word() (token, error) {
	switch {
	case l.take("sqrt"):
		return token{kind: squareRoot}, nil
	case l.take("cbrt"):
		return token{kind: cubeRoot}, nil
	case l.take("pi"), l.take("π"):
		return piToken(), nil
	}
	for _, f := range [...]string{"sin", "cos", "tan", "exp", "log", "ln", "abs", "max", "min", "nan", "inf"} {
		if rest := l.text[l.at:]; len(rest) >= len(f) && strings.EqualFold(rest[:len(f)], f) {
			return token{}, l.errorAt(l.at, "%q cannot be used: the equations must be polynomials with finite coefficients", rest[:len(f)])
		}
	}
	letter, size := utf8.DecodeRuneInString(l.text[l.at:])
	l.at += size
	return l.subscripted(letter)
}

// subscripted reads the number, if any, of the unknown whose letter has been read.
func (l *lexer) subscripted(letter rune) (token, error) {
	const ascii = "0123456789"
	t := token{kind: unknown, name: name{letter, -1}}
	start := l.at
	power := l.powerBeforeSubscript()
	digits := l.digits(subscriptDigits)
	for _, wrap := range [...][2]string{{"", ""}, {"_{", "}"}, {"_(", ")"}, {"_", ""}, {"(", ")"}, {"[", "]"}} {
		if mark := l.at; digits == "" && l.take(wrap[0]) {
			if digits = l.digits(ascii); digits == "" || !l.take(wrap[1]) {
				digits, l.at = "", mark
			}
		}
	}
	if rest := l.text[l.at:]; strings.HasPrefix(rest, "_") || digits != "" && strings.HasPrefix(rest, ".") && number.Span(rest) > 0 {
		return t, l.errorAt(start, "a subscript must be a whole number, as in x_1 or x_{12}")
	}
	if digits != "" {
		var err error
		if t.name.number, err = strconv.Atoi(digits); err != nil {
			return t, l.errorAt(start, "the subscript %s is too large", fault.Quote(digits))
		}
	}
	if power != nil {
		l.pending = append(l.pending, token{kind: superscript, value: *power, start: start, end: l.at})
	}
	return t, nil
}

// powerBeforeSubscript reads the power in x^2_1, x^{2}_{1} or x²₁.
func (l *lexer) powerBeforeSubscript() *exact.Number {
	start := l.at
	digits := l.digits(superscriptDigits)
	if digits == "" && l.take("^") {
		l.take("{")
		digits = l.digits("0123456789")
		l.take("}")
	}
	r, _ := utf8.DecodeRuneInString(l.text[l.at:])
	if digits == "" || !slices.Contains([]rune("_"+subscriptDigits), r) {
		l.at = start
		return nil
	}
	power, _ := exact.ParseDecimal(digits) // they are digits, and few enough
	return &power
}
