package number

import (
	"math"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/internal/text/fault"
)

const maxNesting = 64

// Parse reads a number as a person types it: 0.5, .5, 1e-3, −2, 3/4, ½, sqrt(2)/2, 2√3, 2^(1/3), 1.5×10^-3, pi.
// With Comma, the decimal mark may be a comma or a point, and 1,250 is refused as ambiguous. The result is finite.
func Parse(s string, mark Mark) (float64, error) {
	s = strings.TrimSpace(Normalize(s))
	if mark == Comma && InThousands(s) {
		return 0, ambiguous(s)
	}
	if v, err := Decimal([]byte(s), mark); err == nil {
		return v, nil
	}
	p := typed{rest: strings.ToLower(s)}
	if mark == Comma {
		p.rest = strings.ReplaceAll(p.rest, ",", ".")
	}
	v := p.sum()
	if p.err == nil && p.rest != "" {
		p.err = ErrSyntax
	}
	switch {
	case p.err != nil:
		return 0, refuse(s, p.err)
	case !finite(v):
		return 0, fault.New("%s is not a finite real number", fault.Quote(s))
	}
	return v, nil
}

// typed is a recursive-descent calculator. After a failure it has nothing left to read.
type typed struct {
	rest  string
	depth int
	err   error
}

func (p *typed) fail(err error) float64 {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
	return 0
}

func (p *typed) take(words ...string) bool {
	p.rest = strings.TrimLeft(p.rest, " \t")
	for _, w := range words {
		if rest, ok := strings.CutPrefix(p.rest, w); ok {
			p.rest = rest
			return true
		}
	}
	return false
}

func (p *typed) sum() float64 {
	for v := p.product(); ; {
		switch {
		case p.take("+"):
			v += p.product()
		case p.take("-"):
			v -= p.product()
		default:
			return v
		}
	}
}

func (p *typed) product() float64 {
	for v := p.power(); ; {
		ahead := *p
		switch {
		case p.take("/"):
			v /= p.power()
		case p.take("*"), ahead.take("(", "√", "∛", "sqrt", "cbrt", "pi", "π"):
			v *= p.power()
		default:
			return v
		}
	}
}

func (p *typed) power() float64 {
	if p.take("-") {
		return -p.nested(p.power)
	}
	if p.take("+") {
		return p.nested(p.power)
	}
	v := p.atom()
	switch {
	case p.take("^", "**"):
		return math.Pow(v, p.nested(p.power))
	case p.take("²"):
		return v * v
	case p.take("³"):
		return v * v * v
	}
	return v
}

func (p *typed) nested(parse func() float64) float64 {
	if p.depth++; p.depth > maxNesting {
		return p.fail(ErrSyntax)
	}
	v := parse()
	p.depth--
	return v
}

func (p *typed) atom() float64 {
	switch {
	case p.take("(", "{"):
		v := p.nested(p.sum)
		if !p.take(")", "}") {
			return p.fail(ErrSyntax)
		}
		return v
	case p.take("sqrt", "√"):
		return math.Sqrt(p.nested(p.atom))
	case p.take("cbrt", "∛"):
		return math.Cbrt(p.nested(p.atom))
	case p.take("pi", "π"):
		return math.Pi
	}
	r, _ := utf8.DecodeRuneInString(p.rest)
	if top, bottom := Vulgar(r); bottom != 0 && p.take(string(r)) {
		return float64(top) / float64(bottom)
	}
	n := Span(p.rest)
	v, err := Decimal([]byte(p.rest[:n]), Point)
	if err != nil {
		return p.fail(err)
	}
	p.rest = p.rest[n:]
	return v
}

// Vulgar returns the parts of a one-character fraction such as ¾, or zeros.
func Vulgar(r rune) (top, bottom int64) {
	switch r {
	case '½':
		return 1, 2
	case '⅓', '⅔':
		return int64(r-'⅓') + 1, 3
	case '¼', '¾':
		return int64(r-'¼') + 1, 4
	}
	return 0, 0
}

// Span returns the length of the unsigned decimal that s starts with, or 0.
func Span(s string) int {
	digits := func(i int) int {
		for i < len(s) && s[i]-'0' <= 9 {
			i++
		}
		return i
	}
	n := digits(0)
	if n < len(s) && s[n] == '.' && (n > 0 || digits(1) > 1) {
		n = digits(n + 1)
	}
	if n == 0 || n+1 >= len(s) || s[n]|0x20 != 'e' {
		return n
	}
	start := n + 1
	if s[start] == '+' || s[start] == '-' {
		start++
	}
	if end := digits(start); end > start {
		return end
	}
	return n
}
