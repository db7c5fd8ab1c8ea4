package equations

import (
	"strings"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
)

const maxNesting = 64

// parser multiplies equations out as it reads them. After a failure it sees only the end of the text.
type parser struct {
	lexer
	frame     frame
	declared  map[name]bool
	hasEquals bool // anywhere outside comments

	token    token
	lastKind rune // of the token before
	lastEnd  int
	depth    int
	work     int // that is left

	err     error
	reached int  // the offset of the failure
	final   bool // it would be the same in any dialect

	// The unknowns, numbered in order of appearance.
	names   []name
	firstAt []int
	numbers map[name]int

	statements     []*statement
	definitions    map[name]*statement
	plainEquations int        // the statements that are one equation, with no name
	inList         bool       // the present statement holds a list, a call or a name
	solved         []equation // what a solver was handed, or nil
}

func newParser(r *source.Reading, f frame, d dialect) *parser {
	if !d.lists {
		f.text = unbracketed(f.text)
	}
	p := &parser{
		lexer: lexer{reading: r, text: f.text, dialect: d},
		frame: f, work: baseWork + workPerByte*len(f.text),
		declared: map[name]bool{}, numbers: map[name]int{}, definitions: map[name]*statement{},
	}
	for _, n := range f.unknowns {
		p.declared[n] = true
	}
	hasTerminators := false
	for line := range strings.Lines(f.text) {
		code := uncommented(line)
		p.hasEquals = p.hasEquals || strings.Contains(code, "=")
		hasTerminators = hasTerminators || strings.HasSuffix(code, ";") || strings.HasSuffix(code, ",")
	}
	// Only their terminators can show where expressions end that run over several lines.
	p.freeLines = f.freeLines || d.lists && !f.isProgram && !p.hasEquals && hasTerminators
	p.commasSeparate = f.isProgram
	return p
}

// fail records the first failure. It returns some polynomial, for a caller that must return one.
func (p *parser) fail(offset int, format string, args ...any) polynomial {
	if p.err == nil {
		p.err, p.reached = p.errorAt(offset, format, args...), max(offset, p.token.start)
	}
	p.token.kind = endOfText
	return one()
}

// stop records a failure that no other dialect could mend.
func (p *parser) stop(err error) {
	if p.err == nil {
		p.err, p.final = err, true
	}
	p.token.kind = endOfText
}

func (p *parser) advance() {
	p.lastKind, p.lastEnd = p.token.kind, p.token.end
	p.read()
	// A long equation may be broken before a sign.
	if p.hasEquals && p.atLineEnd() && startsWithSign(p.nextLine()) && p.continues() {
		p.read()
	}
}

func (p *parser) read() {
	if p.err == nil {
		p.token, p.err = p.next()
		p.reached = p.token.start
	}
	if p.err != nil {
		p.token.kind = endOfText
	}
}

func startsWithSign(line string) bool {
	return strings.IndexAny(strings.TrimLeft(line, " \t&"), "+-=") == 0
}

// operator passes a binary operator. An equation may go on after it on the next line.
func (p *parser) operator() {
	p.advance()
	for p.atLineEnd() && p.continues() {
		p.advance()
	}
}

func (p *parser) atLineEnd() bool { return p.token.kind == separator && p.text[p.token.start] == '\n' }

func (p *parser) nextLine() string {
	line, _, _ := strings.Cut(p.text[p.token.end:], "\n")
	return line
}

// continues reports whether the next line can be the rest of an equation, and is not one itself.
func (p *parser) continues() bool {
	start := strings.LastIndexAny(p.text[:p.token.start], "\n;") + 1
	before, after := uncommented(p.text[start:p.token.start]), p.nextLine()
	isLayout := strings.Trim(before, " \t$[\\") == "" || strings.Contains(before, `\begin`)
	endsRow := strings.HasSuffix(before, `\\`)
	areTwo := strings.Contains(before, "=") && strings.Contains(after, "=")
	return !isLayout && !endsRow && !areTwo && strings.TrimSpace(after) != ""
}

func (p *parser) unexpected() polynomial {
	t := p.token
	if t.kind == separator || t.kind == endOfText {
		return p.fail(p.lastEnd, "a number or an unknown is missing here")
	}
	text := fault.Quote(p.text[t.start:t.end])
	switch {
	case t.kind == constant:
		return p.fail(t.start, "an operator is missing before %s: write * for a product, or ^ for a power", text)
	case isClosing(t.kind) && p.depth <= 1 && p.lastKind != '=' && !strings.ContainsRune("+-*/^", p.lastKind):
		return p.fail(t.start, "%s closes no bracket", text)
	}
	return p.fail(t.start, "%s is not expected here", text)
}

func (p *parser) sum() polynomial {
	sum := p.product()
	for p.token.kind == '+' || p.token.kind == '-' {
		sign := p.token
		p.operator()
		term := p.product()
		if sign.kind == '-' {
			term = term.negated()
		}
		p.add(sum, term, sign.start)
	}
	return sum
}

func (p *parser) product() polynomial {
	product := p.signed()
	for {
		t := p.token
		switch {
		case t.kind == '*':
			p.operator()
			product = p.multiply(product, p.signed(), t.start)
		case t.kind == '/':
			p.operator()
			product = p.divide(product, p.signed(), t.start)
		case t.kind == fraction:
			product = p.timesFraction(product)
		case t.kind == unknown, t.kind == pi, t.kind == squareRoot, t.kind == cubeRoot, isOpening(t.kind):
			product = p.multiply(product, p.power(), t.start)
		default:
			return product
		}
	}
}

// timesFraction reads a \frac that follows other factors with no sign between them.
func (p *parser) timesFraction(product polynomial) polynomial {
	at := p.token.start
	_, isNumber := product.constant()
	followsDigits := isNumber && p.lastKind == constant
	factor := p.power()
	if _, isPlain := factor.constant(); isPlain && followsDigits {
		return p.fail(at, "a number before a fraction could be a mixed number or a product; put + or * between them")
	}
	return p.multiply(product, factor, at)
}

func (p *parser) signed() polynomial {
	minus := false
	for p.token.kind == '+' || p.token.kind == '-' {
		if p.token.kind == '-' {
			minus = !minus
		}
		p.advance()
	}
	if minus {
		return p.power().negated()
	}
	return p.power()
}

func (p *parser) power() polynomial {
	base := p.atom()
	switch t := p.token; t.kind {
	case superscript:
		p.advance()
		return p.raise(base, t.value, t.start)
	case '^':
		p.advance()
		exponent, ok := p.nested(p.signed).constant()
		if !ok {
			return p.fail(t.start, "a power must be a number: the equations must be polynomials")
		}
		return p.raise(base, exponent, t.start)
	}
	return base
}

// descend goes one level deeper, and reports whether that is within the limit.
func (p *parser) descend() bool {
	if p.depth == maxNesting {
		p.stop(p.errorAt(p.token.start, "brackets and powers nest deeper than the limit of %d", maxNesting))
		return false
	}
	p.depth++
	return true
}

func (p *parser) ascend() { p.depth-- }

func (p *parser) nested(parse func() polynomial) polynomial {
	if !p.descend() {
		return one()
	}
	defer p.ascend()
	return parse()
}

func (p *parser) atom() polynomial {
	t := p.token
	switch t.kind {
	case constant, pi:
		p.advance()
		return constantPolynomial(t.value)
	case unknown:
		p.advance()
		return p.variable(t)
	case fraction:
		p.advance()
		return p.divide(p.nested(p.atom), p.nested(p.atom), t.start)
	case squareRoot:
		p.advance()
		return p.raise(p.nested(p.atom), exact.Fraction(1, 2), t.start)
	case cubeRoot:
		p.advance()
		return p.raise(p.nested(p.atom), exact.Fraction(1, 3), t.start)
	case call:
		if t.name.stem == "Rational" {
			return p.nested(p.rational)
		}
	case '(', '[', '{':
		return p.group()
	}
	return p.unexpected()
}

// rational reads SymPy's Rational(a, b).
func (p *parser) rational() (quotient polynomial) {
	at, inList := p.token.start, p.inList
	p.advance()
	p.list(func() []equation {
		top, bottom := p.pair()
		quotient = p.divide(top, bottom, at)
		return nil
	})
	p.inList = inList
	return quotient
}

// group reads an expression in brackets. In the dialects of programs it may run over several lines.
func (p *parser) group() polynomial {
	opening, outside := p.token, p.layout
	p.freeLines = p.freeLines || p.lists
	p.advance()
	inside := p.nested(p.sum)
	p.layout = outside
	p.close(opening)
	return inside
}

// close passes the bracket that closes an opening one.
func (p *parser) close(opening token) {
	closing := map[rune]rune{'(': ')', '[': ']', '{': '}'}[opening.kind]
	t := p.token
	switch {
	case p.err != nil:
	case t.kind == closing:
		p.advance()
	case isClosing(t.kind):
		p.fail(t.start, "this %q does not match the %q before it", t.kind, opening.kind)
	case t.kind != constant && closingBracket(p.text, opening.start) < 0:
		p.fail(opening.start, "this %q has no %q to close it", opening.kind, closing)
	case t.kind == separator:
		p.fail(t.start, "%s cannot stand inside these brackets, which are part of an expression",
			fault.Quote(p.text[t.start:t.end]))
	default:
		p.unexpected()
	}
}

// variable returns what a name was defined as, or else the unknown with that name.
func (p *parser) variable(t token) polynomial {
	if d := p.definitions[t.name]; d != nil {
		d.used = true
		value := p.copies(d)
		if len(value) != 1 || !value[0].bare {
			return p.fail(t.start, "%s is an equation or a list, and cannot be part of an expression", t.name)
		}
		return value[0].difference
	}
	k, ok := p.numbers[t.name]
	if !ok {
		k = len(p.names)
		p.numbers[t.name] = k
		p.names = append(p.names, t.name)
		p.firstAt = append(p.firstAt, t.start)
	}
	return polynomial{single(k): unit}
}
