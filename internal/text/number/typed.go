package number

import (
	"errors"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/internal/numeric/exact"
)

const (
	maxNesting = 64
	// maxOperations bounds the work for one number. Any that [Value.String] writes takes fewer.
	maxOperations = 10_000
)

// Parse is [ParseValue] for the nearest double alone.
func Parse(s string, mark Mark) (float64, error) {
	if v, err := Decimal([]byte(s), mark); err == nil && mark == Point {
		return v, nil
	}
	v, err := ParseValue(s, mark)
	return v.Float64(), err
}

// ParseValue reads a number as a person types it: 0.5, .5, 1e-3, −2, 3/4, ½, sqrt(2)/2, 2√3, 2^(1/3), 1.5×10^-3, pi.
// With Comma, the decimal mark may be a comma or a point, and 1,250 is refused as ambiguous.
// The arithmetic is exact, and the result is in the range of double precision.
func ParseValue(s string, mark Mark) (Value, error) {
	s = strings.TrimSpace(Normalize(s))
	if mark == Comma && InThousands(s) {
		return Value{}, ambiguous(s)
	}
	if _, err := Decimal([]byte(s), mark); err == nil {
		return CellValue([]byte(s), mark)
	}
	c := calculator{rest: strings.ToLower(s)}
	if mark == Comma {
		c.rest = strings.ReplaceAll(c.rest, ",", ".")
	}
	x := c.sum()
	if c.rest != "" {
		c.fail(ErrSyntax)
	}
	if c.err != nil {
		return Value{}, refuse(s, c.err)
	}
	v, err := Written(x)
	if err != nil {
		return Value{}, refuse(s, err)
	}
	return v, nil
}

// Literal reads an unsigned decimal in an expression. An exponent may not take it out of the range of double
// precision, but a long integer may lie beyond that, as the parts of an exact fraction do.
func Literal(text string) (exact.Number, error) {
	_, err := Decimal([]byte(text), Point)
	if errors.Is(err, ErrSyntax) || err != nil && strings.ContainsAny(text, "eE") {
		return exact.Number{}, err
	}
	return exact.ParseDecimal(text)
}

// calculator evaluates an expression by recursive descent. After a failure it has nothing left to read.
type calculator struct {
	rest       string
	depth      int
	operations int
	err        error
}

func (c *calculator) fail(err error) exact.Number {
	if c.err == nil {
		c.err = err
	}
	c.rest = ""
	return exact.Number{}
}

// result counts an operation, and returns its value or records its failure.
func (c *calculator) result(x exact.Number, err error) exact.Number {
	c.operations++
	if c.operations > maxOperations {
		err = exact.ErrTooLarge
	}
	if err != nil {
		return c.fail(err)
	}
	return x
}

// take passes the first of the words that comes next, and reports whether there was one.
func (c *calculator) take(words ...string) bool {
	c.rest = strings.TrimLeft(c.rest, " \t")
	for _, w := range words {
		if rest, ok := strings.CutPrefix(c.rest, w); ok {
			c.rest = rest
			return true
		}
	}
	return false
}

// atFactor reports whether what comes next multiplies what came before, with no sign between them.
func (c *calculator) atFactor() bool {
	ahead := *c
	return ahead.take("(", "√", "∛", "sqrt", "cbrt", "pi", "π")
}

func (c *calculator) sum() exact.Number {
	x := c.product()
	for {
		switch {
		case c.take("+"):
			x = c.result(exact.Sum(x, c.product()))
		case c.take("-"):
			x = c.result(exact.Sum(x, c.product().Neg()))
		default:
			return x
		}
	}
}

func (c *calculator) product() exact.Number {
	x := c.power()
	for {
		switch {
		case c.take("/"):
			x = c.result(exact.Quotient(x, c.power()))
		case c.take("*"), c.atFactor():
			x = c.result(exact.Product(x, c.power()))
		default:
			return x
		}
	}
}

func (c *calculator) power() exact.Number {
	if c.take("-") {
		return c.nested(c.power).Neg()
	}
	if c.take("+") {
		return c.nested(c.power)
	}
	x := c.atom()
	switch {
	case c.take("^", "**"):
		return c.result(exact.Pow(x, c.nested(c.power)))
	case c.take("²"):
		return c.result(exact.Pow(x, exact.FromInt(2)))
	case c.take("³"):
		return c.result(exact.Pow(x, exact.FromInt(3)))
	}
	return x
}

func (c *calculator) nested(parse func() exact.Number) exact.Number {
	if c.depth == maxNesting {
		return c.fail(ErrSyntax)
	}
	c.depth++
	x := parse()
	c.depth--
	return x
}

func (c *calculator) atom() exact.Number {
	switch {
	case c.take("(", "{"):
		x := c.nested(c.sum)
		if !c.take(")", "}") {
			return c.fail(ErrSyntax)
		}
		return x
	case c.take("sqrt", "√"):
		return c.result(exact.Sqrt(c.nested(c.atom)))
	case c.take("cbrt", "∛"):
		return c.result(exact.Cbrt(c.nested(c.atom)))
	case c.take("pi", "π"):
		return exact.Pi()
	}
	r, size := utf8.DecodeRuneInString(c.rest)
	if top, bottom := Vulgar(r); bottom != 0 {
		c.rest = c.rest[size:]
		return exact.Fraction(top, bottom)
	}
	literal := c.rest[:Span(c.rest)]
	c.rest = c.rest[len(literal):]
	return c.result(Literal(literal))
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
		for i < len(s) && isDigit(s[i]) {
			i++
		}
		return i
	}
	n := digits(0)
	if n < len(s) && s[n] == '.' && (n > 0 || digits(1) > 1) {
		n = digits(n + 1)
	}
	if n == 0 || n+1 >= len(s) || s[n] != 'e' && s[n] != 'E' {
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
