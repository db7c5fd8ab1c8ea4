package equations

import (
	"math"
	"math/big"
	"strings"

	"example.com/mtensor/internal/fault"
	"example.com/mtensor/tensor"
)

const (
	maxNesting = 64
	maxDegree  = tensor.MaxOrder - 1
	// Multiplying out may take this many products of two small terms, and more for each byte of text.
	baseWork    = 250_000
	workPerByte = 8
	// maxWords bounds a coefficient while it is exact.
	maxWords = 512
)

// parser multiplies equations out as it reads them. After a failure it sees only the end of the text.
type parser struct {
	lexer
	token   token
	lastEnd int // where the token before ended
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
	return constantPolynomial(big.NewRat(1, 1))
}

func (p *parser) advance() {
	if p.err == nil {
		p.lastEnd = p.token.end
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
	for m, c := range right {
		left.addTerm(m, c.Neg(c))
	}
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
		minus := p.token.kind == '-'
		p.operator()
		for m, c := range p.product() {
			if minus {
				c.Neg(c)
			}
			sum.addTerm(m, c)
		}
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
		case unknown, fraction, squareRoot, cubeRoot, '(', '[', '{':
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
	q := p.power()
	if minus {
		q.negate()
	}
	return q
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
		return polynomial{single(p.numberOf(t)): big.NewRat(1, 1)}
	case fraction:
		p.advance()
		return p.divide(p.nested(p.atom), p.nested(p.atom), t.start)
	case squareRoot:
		p.advance()
		return p.raise(p.nested(p.atom), big.NewRat(1, 2), t.start)
	case cubeRoot:
		p.advance()
		return p.raise(p.nested(p.atom), big.NewRat(1, 3), t.start)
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

// multiply checks the degree, size and cost of a product before it forms it.
func (p *parser) multiply(a, b polynomial, at int) polynomial {
	degree, words := a.degree()+b.degree(), a.words()+b.words()
	if degree > maxDegree {
		return p.fail(at, "the degree %d is over the limit of %d (order %d)", degree, maxDegree, tensor.MaxOrder)
	}
	if words > maxWords {
		return p.fail(at, "a coefficient has more than the limit of %d binary digits", 64*maxWords)
	}
	cost := float64(len(a)) * float64(len(b)) * float64(1+words/16+degree/128)
	if cost > float64(p.work) {
		return p.fail(at, "multiplying out passes the limit of %d products (%d terms by %d here); give the tensor as a formula or a file",
			baseWork+workPerByte*len(p.text), len(a), len(b))
	}
	p.work -= int(cost)
	return a.times(b)
}

func (p *parser) divide(a, b polynomial, at int) polynomial {
	divisor, ok := b.constant()
	switch {
	case !ok:
		return p.fail(at, "division by an unknown: multiply it out, so that the equation is a polynomial")
	case divisor.Sign() == 0:
		return p.fail(at, "division by zero")
	}
	return p.multiply(a, constantPolynomial(divisor.Inv(divisor)), at)
}

func (p *parser) raise(base polynomial, exponent *big.Rat, at int) polynomial {
	e, _ := exponent.Float64()
	value, isConstant := base.constant()
	switch {
	case isConstant && (!exponent.IsInt() || math.Abs(e) > 2000):
		return p.realPower(value, e, at)
	case isConstant && e < 0:
		base, e = p.divide(constantPolynomial(big.NewRat(1, 1)), base, at), -e
	case !exponent.IsInt() || e < 0:
		return p.fail(at, "an unknown can have only whole powers, 0 or more: the equations must be polynomials")
	case e*float64(base.degree()) > maxDegree:
		return p.fail(at, "the degree %.0f is over the limit of %d (order %d)", e*float64(base.degree()), maxDegree, tensor.MaxOrder)
	}
	result := constantPolynomial(big.NewRat(1, 1))
	if len(base) > 1 { // for a sum, one factor at a time takes fewer products than squaring
		for k := 0; k < int(e) && p.err == nil; k++ {
			result = p.multiply(result, base, at)
		}
		return result
	}
	for k := int(e); k > 0; k /= 2 {
		if k%2 == 1 {
			result = p.multiply(result, base, at)
		}
		if k > 1 {
			base = p.multiply(base, base, at)
		}
	}
	return result
}

func (p *parser) realPower(base *big.Rat, e float64, at int) polynomial {
	b, _ := base.Float64()
	v := math.Pow(b, e)
	if e == 1.0/3 {
		v = math.Cbrt(b)
	}
	if v-v != 0 || v == 0 && base.Sign() != 0 {
		return p.fail(at, "this power is not a real number in the range of double precision")
	}
	return constantPolynomial(new(big.Rat).SetFloat64(v))
}
