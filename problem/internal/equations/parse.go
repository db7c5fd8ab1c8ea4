package equations

import (
	"strings"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
)

const maxNesting = 64

// parser multiplies equations out as it reads them. After a failure it sees only the end of the text.
type parser struct {
	lexer
	token   token
	last    rune // the kind of the token before
	lastEnd int  // and where it ended
	err     error
	depth   int
	work    int
	names   []name // in order of appearance
	firstAt []int
	numbers map[name]int
}

// equation is left side minus right side, and where it was written.
type equation struct {
	difference polynomial
	start, end int
}

func (p *parser) fail(offset int, format string, args ...any) polynomial {
	if p.err == nil {
		p.err = p.errorAt(offset, format, args...)
	}
	p.token.kind = endOfText
	return one()
}

func (p *parser) advance() {
	if p.err == nil {
		p.last, p.lastEnd = p.token.kind, p.token.end
		p.token, p.err = p.next()
	}
	// A long equation may be broken before a sign.
	if p.err == nil && p.atLineEnd() && strings.IndexAny(strings.TrimLeft(p.nextLine(), " \t&"), "+-=") == 0 && p.continues() {
		p.token, p.err = p.next()
	}
	if p.err != nil {
		p.token.kind = endOfText
	}
}

// operator passes a binary operator. An equation may go on after it on the next line.
func (p *parser) operator() {
	for p.advance(); p.atLineEnd() && p.continues(); {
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
	before := p.text[strings.LastIndexAny(p.text[:p.token.start], "\n;")+1 : p.token.start]
	after := p.nextLine()
	before, _, _ = strings.Cut(strings.ReplaceAll(before, "%", "#"), "#")
	return strings.Trim(before, " \t$[\\") != "" && !strings.Contains(before, `\begin`) && !strings.HasSuffix(strings.TrimSpace(before), `\\`) &&
		strings.TrimSpace(after) != "" && (!strings.Contains(before, "=") || !strings.Contains(after, "="))
}

func (p *parser) equations() []equation {
	var all []equation
	for p.advance(); p.token.kind != endOfText; {
		if p.token.kind == separator {
			p.advance()
			continue
		}
		all = append(all, p.equation())
		if p.err == nil {
			p.err = p.reading.Ctx.Err()
		}
	}
	return all
}

func (p *parser) equation() equation {
	start := p.token.start
	left := p.sum()
	switch p.token.kind {
	case '=':
		p.operator()
	case separator, endOfText:
		p.fail(p.lastEnd, `this equation has no "="`)
	default:
		p.unexpected()
	}
	right := p.sum()
	if _, ok := left.constant(); ok { // 4 = x² is x² = 4
		left, right = right, left
	}
	p.add(left, right.negated(), start)
	switch p.token.kind {
	case '=':
		p.fail(p.token.start, `a second "=": put each equation on its own line, or ";" between them`)
	case separator, endOfText:
	default:
		p.unexpected()
	}
	return equation{left, start, p.lastEnd}
}

func (p *parser) unexpected() polynomial {
	t := p.token
	if t.kind == separator || t.kind == endOfText {
		return p.fail(p.lastEnd, "a number or an unknown is missing here")
	}
	text := fault.Quote(p.text[t.start:t.end])
	if t.kind == constant {
		return p.fail(t.start, "an operator is missing before %s: write * for a product, or ^ for a power", text)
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
	for product := p.signed(); ; {
		at := p.token.start
		switch p.token.kind {
		case '*':
			p.operator()
			product = p.multiply(product, p.signed(), at)
		case '/':
			p.operator()
			product = p.divide(product, p.signed(), at)
		case fraction:
			_, afterNumber := product.constant()
			afterNumber = afterNumber && p.last == constant
			factor := p.power()
			if _, plain := factor.constant(); plain && afterNumber {
				return p.fail(at, "a number before a fraction could be a mixed number or a product; put + or * between them")
			}
			product = p.multiply(product, factor, at)
		case unknown, squareRoot, cubeRoot, '(', '[', '{':
			product = p.multiply(product, p.power(), at)
		default:
			if p.token.kind != constant || !strings.ContainsAny(p.text[at:p.token.end], "pπ") {
				return product
			}
			product = p.multiply(product, p.power(), at)
		}
	}
}

func (p *parser) signed() polynomial {
	minus := false
	for p.token.kind == '+' || p.token.kind == '-' {
		minus = minus != (p.token.kind == '-')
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

func (p *parser) nested(parse func() polynomial) polynomial {
	if p.depth++; p.depth > maxNesting {
		return p.fail(p.token.start, "brackets and powers nest deeper than the limit of %d", maxNesting)
	}
	q := parse()
	p.depth--
	return q
}

func (p *parser) atom() polynomial {
	t := p.token
	switch t.kind {
	case constant:
		p.advance()
		return constantPolynomial(t.value)
	case unknown:
		p.advance()
		return polynomial{single(p.numberOf(t)): exact.FromInt(1)}
	case fraction:
		p.advance()
		return p.divide(p.nested(p.atom), p.nested(p.atom), t.start)
	case squareRoot:
		p.advance()
		return p.raise(p.nested(p.atom), exact.Fraction(1, 2), t.start)
	case cubeRoot:
		p.advance()
		return p.raise(p.nested(p.atom), exact.Fraction(1, 3), t.start)
	case '(', '[', '{':
		p.advance()
		q := p.nested(p.sum)
		if closing := rune(")]}"[strings.IndexRune("([{", t.kind)]); p.token.kind != closing {
			if p.token.kind == constant {
				return p.unexpected()
			}
			return p.fail(t.start, "this %q has no %q to close it", t.kind, closing)
		}
		p.advance()
		return q
	}
	return p.unexpected()
}

func (p *parser) numberOf(t token) int {
	k, ok := p.numbers[t.name]
	if !ok {
		k = len(p.names)
		p.numbers[t.name], p.names, p.firstAt = k, append(p.names, t.name), append(p.firstAt, t.start)
	}
	return k
}
