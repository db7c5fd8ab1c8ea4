package exact

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// ErrSyntax is the failure of [ParseDecimal] on what is no decimal.
var ErrSyntax = errors.New("not a number")

// maxDigits is about the decimal digits in MaxBits.
const maxDigits = MaxBits * 3 / 10

// ParseDecimal reads a plain decimal such as -1.5e3 or .5. The error is [ErrSyntax] or [ErrTooLarge].
func ParseDecimal(text string) (Number, error) {
	mantissa, exponentText, hasExponent := strings.Cut(strings.ToLower(text), "e")
	unsigned, negative := strings.CutPrefix(mantissa, "-")
	if !negative {
		unsigned = strings.TrimPrefix(unsigned, "+")
	}
	whole, decimals, _ := strings.Cut(unsigned, ".")
	digits := whole + decimals
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return Number{}, ErrSyntax
	}
	var exponent int64
	if hasExponent {
		var err error
		exponent, err = strconv.ParseInt(exponentText, 10, 32) // one out of range comes back as the nearest in range
		if errors.Is(err, strconv.ErrSyntax) {
			return Number{}, ErrSyntax
		}
	}

	significant := strings.TrimRight(digits, "0")
	exponent += int64(len(digits) - len(significant) - len(decimals))
	significant = strings.TrimLeft(significant, "0")
	if significant == "" {
		return Number{}, nil
	}
	places := max(exponent, -exponent)
	if int64(len(significant))+places > maxDigits {
		return Number{}, ErrTooLarge
	}
	if negative {
		significant = "-" + significant
	}
	return Number{rational: timesPowerOfTen(significant, int(exponent))}, nil
}

// timesPowerOfTen returns digits·10^exponent. The digits may have a minus sign.
func timesPowerOfTen(digits string, exponent int) *big.Rat {
	places := max(exponent, -exponent)
	const shortDigits = 18 // an int64 holds so many
	if len(digits)+places <= shortDigits {
		top, _ := strconv.ParseInt(digits, 10, 64)
		scale := int64(math.Pow10(places))
		if exponent < 0 {
			return big.NewRat(top, scale)
		}
		return new(big.Rat).SetInt64(top * scale)
	}
	top, _ := new(big.Int).SetString(digits, 10)
	scale := intPower(big.NewInt(10), places)
	if exponent < 0 {
		return new(big.Rat).SetFrac(top, scale)
	}
	return new(big.Rat).SetInt(top.Mul(top, scale))
}

// String writes x as it could be typed: 0.1, 1e-20, -1/3, 1 - 0.5*sqrt(2), pi^2.
// Read as an expression, the text has exactly the value x.
func (x Number) String() string {
	var out strings.Builder
	for k, t := range x.allTerms() {
		switch negative := t.coef.Sign() < 0; {
		case k > 0 && negative:
			out.WriteString(" - ")
		case k > 0:
			out.WriteString(" + ")
		case negative:
			out.WriteString("-")
		}
		out.WriteString(t.unsignedText())
	}
	if out.Len() == 0 {
		return "0"
	}
	return out.String()
}

// Decimal writes x as a plain decimal, if it has finitely many digits.
func (x Number) Decimal() (string, bool) {
	if !x.IsRational() {
		return "", false
	}
	text := x.String()
	return text, !strings.Contains(text, "/")
}

// IsSum reports whether the text of x has several terms, and so needs brackets as a factor.
func (x Number) IsSum() bool { return len(x.allTerms()) > 1 }

func (t term) unsignedText() string {
	var factors []string
	if size := new(big.Rat).Abs(t.coef); t.isRational() || !isOne(size) {
		factors = append(factors, rationalText(size))
	}
	if t.root.index > 1 {
		factors = append(factors, powerText(t.root.radicand.String(), big.NewRat(1, int64(t.root.index))))
	}
	for _, p := range t.powers {
		factors = append(factors, powerText(p.symbol.name, p.exponent))
	}
	return strings.Join(factors, "*")
}

// powerText writes a power of an operand.
func powerText(base string, exponent *big.Rat) string {
	function := map[string]string{"1/2": "sqrt", "1/3": "cbrt"}[exponent.RatString()]
	switch {
	case isOne(exponent):
		return base
	case function != "" && base[0] == '(':
		return function + base
	case function != "":
		return function + "(" + base + ")"
	case exponent.IsInt() && exponent.Sign() > 0:
		return base + "^" + exponent.RatString()
	}
	return base + "^(" + exponent.RatString() + ")"
}

// operand writes x as a base or an exponent: in brackets, unless it is only digits.
func operand(x Number) string {
	text := x.String()
	if strings.Trim(text, "0123456789.") == "" {
		return text
	}
	return "(" + text + ")"
}

// rationalText writes a positive q as a decimal if it is one, and otherwise as a fraction.
func rationalText(q *big.Rat) string {
	places, isDecimal := q.FloatPrec()
	if !isDecimal {
		return q.RatString()
	}
	plain := q.FloatString(places)
	whole, decimals, _ := strings.Cut(plain, ".")
	digits := strings.TrimLeft(whole+decimals, "0")
	exponent := len(digits) - len(decimals) - 1
	const leastPlain, greatestPlain = -5, 14 // exponents that are written out, as for a double
	if leastPlain <= exponent && exponent <= greatestPlain {
		return plain
	}
	mantissa := strings.TrimSuffix(strings.TrimRight(digits[:1]+"."+digits[1:], "0"), ".")
	scientific := mantissa + "e" + strconv.Itoa(exponent)
	if len(plain) <= len(scientific) {
		return plain
	}
	return scientific
}
