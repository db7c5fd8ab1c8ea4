package equations

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// otherFunctions are those that a polynomial cannot have.
func otherFunctions() []string {
	return []string{"sin", "cos", "tan", "exp", "log", "ln", "abs", "max", "min", "nan", "inf"}
}

func (l *lexer) notPolynomial(word string) error {
	return l.errorAt(l.at, "%s cannot be used: the equations must be polynomials with finite coefficients",
		fault.Quote(word))
}

func isWordCharacter(r rune) bool { return unicode.IsLetter(r) || '0' <= r && r <= '9' || r == '_' }

// wordAt returns the letter that s starts with, and the letters, digits and underscores after it.
func wordAt(s string) string {
	if first, _ := utf8.DecodeRuneInString(s); !unicode.IsLetter(first) {
		return ""
	}
	return s[:len(s)-len(strings.TrimLeftFunc(s, isWordCharacter))]
}

// word reads what starts with a letter.
func (l *lexer) word() (token, error) {
	if l.lists {
		if t, ok, err := l.programWord(); ok {
			return t, err
		}
	}
	if l.words {
		return l.wholeWord()
	}
	switch {
	case l.take("sqrt"):
		return token{kind: squareRoot}, nil
	case l.take("cbrt"):
		return token{kind: cubeRoot}, nil
	case l.take("pi"), l.take("π"):
		return piToken(), nil
	}
	rest := l.text[l.at:]
	for _, f := range otherFunctions() {
		if len(rest) >= len(f) && strings.EqualFold(rest[:len(f)], f) {
			return token{}, l.notPolynomial(rest[:len(f)])
		}
	}
	_, size := utf8.DecodeRuneInString(rest)
	l.at += size
	return l.subscripted(rest[:size])
}

// programWord reads a function or a constant of SymPy or the Wolfram Language, and reports whether there was one.
func (l *lexer) programWord() (t token, ok bool, err error) {
	rest := withoutModule(l.text[l.at:])
	l.at = len(l.text) - len(rest)
	word := wordAt(rest)
	after := strings.TrimLeft(rest[len(word):], " ")
	hasBracket := strings.HasPrefix(after, "(") || strings.HasPrefix(after, "[")
	switch {
	case word == "Pi":
		t = piToken()
	case !hasBracket:
		return token{}, false, nil
	case word == "Subscript":
		t, err = l.wolframSubscript()
		return t, true, err
	case word == "Sqrt":
		t = token{kind: squareRoot}
	case word == "CubeRoot":
		t = token{kind: cubeRoot}
	case word == "Integer", word == "S" && l.words, word == "sym": // these only make a number exact
		t = token{kind: '+'}
	case slices.Contains(functionNames(), word):
		t = token{kind: call, name: name{word, noNumber}}
	default:
		return token{}, false, nil
	}
	l.at += len(word)
	return t, true, nil
}

// wolframSubscript reads Subscript[x, 1].
func (l *lexer) wolframSubscript() (token, error) {
	call, _, closed := strings.Cut(l.text[l.at:], "]")
	_, arguments, _ := strings.Cut(call, "[")
	stem, subscript, _ := strings.Cut(strings.ReplaceAll(arguments, " ", ""), ",")
	k, err := strconv.Atoi(subscript)
	if !closed || err != nil || k < 0 || stem == "" || wordAt(stem) != stem {
		return token{}, l.errorAt(l.at, "a subscript must be one whole number, as in Subscript[x, 1]")
	}
	l.at += len(call) + len("]")
	return token{kind: unknown, name: name{stem, k}}, nil
}

// wholeWord reads a name of any length, with its number if it has one.
func (l *lexer) wholeWord() (token, error) {
	rest := l.text[l.at:]
	word := wordAt(rest)
	switch {
	case word == "sqrt":
		l.at += len(word)
		return token{kind: squareRoot}, nil
	case word == "cbrt":
		l.at += len(word)
		return token{kind: cubeRoot}, nil
	case word == "pi", word == "π":
		l.at += len(word)
		return piToken(), nil
	case isFunctionOfUnknown(word):
		return token{}, l.notPolynomial(word)
	}
	stem := nameOf(word).stem
	after := rest[len(word):]
	if letters := bracedWord(after); letters != "" && strings.HasSuffix(word, "_") { // as in x_{in}
		l.at += len(word) + len("{") + len(letters) + len("}")
		return token{kind: unknown, name: nameOf(word + letters)}, nil
	}
	start := l.at
	l.at += len(stem)
	t, err := l.subscripted(stem)
	isCall := strings.HasPrefix(l.text[l.at:], "[") || strings.HasPrefix(l.text[l.at:], "(")
	if err == nil && isCall && t.name.number == noNumber && t.name.isLong() && !t.name.looksLikeProduct() {
		l.metFunction = true
		err = l.errorAt(start, "the function %s is not read: the equations must be polynomials; for a product, write *",
			fault.Quote(word))
	}
	return t, err
}

// bracedWord returns the word between the braces that s starts with, or "".
func bracedWord(s string) string {
	inside, opens := strings.CutPrefix(s, "{")
	word := wordAt(inside)
	if !opens || !strings.HasPrefix(inside[len(word):], "}") {
		return ""
	}
	return word
}

// isFunctionOfUnknown reports whether a word is a function such as sin, or one with its argument, as in sinx or sqrt2.
func isFunctionOfUnknown(word string) bool {
	lower := strings.ToLower(strings.TrimRight(word, "0123456789"))
	for _, f := range append(otherFunctions(), "sinh", "cosh", "tanh", "sqrt", "cbrt") {
		argument, ok := strings.CutPrefix(lower, f)
		if ok && slices.Contains([]string{"", "x", "y", "z", "θ"}, argument) {
			return true
		}
	}
	return false
}

// subscripted reads the number, if any, of the unknown whose stem has been read.
func (l *lexer) subscripted(stem string) (token, error) {
	t := token{kind: unknown, name: name{stem, noNumber}}
	start := l.at
	power, hasPower := l.powerBeforeSubscript()
	digits := l.subscript()
	rest := l.text[l.at:]
	hasDecimals := digits != "" && strings.HasPrefix(rest, ".") && number.Span(rest) > 0
	if strings.HasPrefix(rest, "_") || hasDecimals {
		return t, l.errorAt(start, "a subscript must be a whole number, as in x_1 or x_{12}")
	}
	if digits != "" {
		var err error
		if t.name.number, err = strconv.Atoi(digits); err != nil {
			return t, l.errorAt(start, "the subscript %s is too large", fault.Quote(digits))
		}
	}
	if hasPower {
		l.pending = append(l.pending, token{kind: superscript, value: power, start: start, end: l.at})
	}
	return t, nil
}

// subscript reads the digits of a subscript in any of its spellings, or nothing.
func (l *lexer) subscript() string {
	if digits := l.digits(subscriptDigits); digits != "" {
		return digits
	}
	start := l.at
	for _, wrap := range [...][2]string{{"", ""}, {"_{", "}"}, {"_(", ")"}, {"_", ""}, {"(", ")"}, {"[", "]"}} {
		if l.take(wrap[0]) {
			digits := l.digits(plainDigits)
			if digits != "" && l.take(wrap[1]) {
				return digits
			}
		}
		l.at = start
	}
	return ""
}

// powerBeforeSubscript reads the power in x^2_1, x^{2}_{1} or x²₁.
func (l *lexer) powerBeforeSubscript() (exact.Number, bool) {
	start := l.at
	digits := l.digits(superscriptDigits)
	if digits == "" && l.take("^") {
		l.take("{")
		digits = l.digits(plainDigits)
		l.take("}")
	}
	next, _ := utf8.DecodeRuneInString(l.text[l.at:])
	if digits == "" || !strings.ContainsRune("_"+subscriptDigits, next) {
		l.at = start
		return exact.Number{}, false
	}
	power, _ := exact.ParseDecimal(digits) // they are digits, and few enough
	return power, true
}
