// Package number reads numbers as people and programs write them, and writes them so that they read back the same.
// A [Value] keeps a number as it was written, beside its nearest double.
package number

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
)

// Mark is the character between the whole part of a number and its decimals.
type Mark byte

// The decimal marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

// ErrSyntax and ErrRange are the failures of Decimal.
var (
	ErrSyntax = exact.ErrSyntax
	ErrRange  = exact.ErrRange
)

// Decimal reads a plain decimal such as -1.5e3 or .5, with no allocation.
func Decimal(text []byte, mark Mark) (float64, error) {
	if v, ok := smallInteger(text); ok {
		return v, nil
	}
	var room [32]byte
	plain := append(room[:0], text...)
	for i, c := range plain {
		switch {
		case isDigit(c), c == '-', c == '+':
		case c == byte(mark):
			plain[i] = '.'
		case c == 'e', c == 'E', c == 'd', c == 'D': // Fortran writes 1D-3
			plain[i] = 'e'
		default:
			return 0, ErrSyntax
		}
	}
	v, err := strconv.ParseFloat(string(plain), 64)
	switch {
	case math.IsInf(v, 0), err == nil && v == 0 && underflowed(plain):
		return 0, ErrRange
	case err != nil:
		return 0, ErrSyntax
	}
	return v, nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// underflowed reports whether a decimal that was read as 0 has a digit that is not.
func underflowed(plain []byte) bool {
	for _, c := range plain {
		if c == 'e' || '1' <= c && c <= '9' {
			return c != 'e'
		}
	}
	return false
}

// smallInteger is the fast path of Decimal.
func smallInteger(text []byte) (float64, bool) {
	const exactDigits = 15 // a double holds any integer of so many
	sign := 1.0
	if len(text) > 0 && text[0] == '-' {
		sign, text = -1, text[1:]
	}
	if len(text) == 0 || len(text) > exactDigits {
		return 0, false
	}
	var v int64
	for _, c := range text {
		if !isDigit(c) {
			return 0, false
		}
		v = 10*v + int64(c-'0')
	}
	return sign * float64(v), true
}

// Cell reads one value of a data file: a decimal or a fraction of two, with any kind of minus sign.
// It does no other arithmetic, so that a date or a range is refused.
func Cell(text []byte, mark Mark) (float64, error) {
	v, err := Decimal(text, mark)
	if err == nil {
		return v, nil
	}
	s := strings.TrimSpace(Normalize(string(text)))
	top, bottom, fraction := strings.Cut(s, "/")
	if v, err = Decimal([]byte(top), mark); err == nil && fraction {
		var d float64
		d, err = Decimal([]byte(bottom), mark)
		v /= d
		if err == nil && !finite(v) {
			return 0, fault.New("%s is not a finite number", fault.Quote(s))
		}
	}
	if err != nil {
		return 0, refuse(s, err)
	}
	return v, nil
}

// CellValue is [Cell], but it keeps the number as it was written.
func CellValue(text []byte, mark Mark) (Value, error) {
	if _, err := Cell(text, mark); err != nil {
		return Value{}, err
	}
	s := strings.TrimSpace(Normalize(string(text)))
	plain := strings.Map(func(r rune) rune {
		switch r {
		case 'd', 'D':
			return 'e'
		case ',':
			return '.'
		}
		return r
	}, s)
	top, bottom, isFraction := strings.Cut(plain, "/")
	x, err := exact.ParseDecimal(top)
	if err == nil && isFraction {
		var divisor exact.Number
		if divisor, err = exact.ParseDecimal(bottom); err == nil {
			x, err = exact.Quotient(x, divisor)
		}
	}
	var v Value
	if err == nil {
		v, err = Written(x)
	}
	if err != nil {
		return Value{}, refuse(s, err)
	}
	return v, nil
}

// NotFinite reports whether s is one of the words for NaN and infinity.
func NotFinite(s string) bool {
	switch strings.ToLower(strings.TrimLeft(s, "+-")) {
	case "nan", "inf", "infinity", "∞", "na", "n/a", "#n/a":
		return true
	}
	return false
}

func refuse(s string, err error) error {
	switch {
	case s == "":
		return fault.New("a number is missing")
	case NotFinite(s):
		return fault.New("%s is not a finite number", fault.Quote(s))
	case looksComplex(s):
		return fault.New("%s is complex; the entries must be real", fault.Quote(s))
	case errors.Is(err, exact.ErrDivisionByZero), errors.Is(err, exact.ErrNotReal):
		return fault.New("%s is not a finite real number", fault.Quote(s))
	case errors.Is(err, ErrSyntax), errors.Is(err, ErrRange):
		return fault.New("%s is %v", fault.Quote(s), err)
	}
	return fault.New("in %s, %v", fault.Quote(s), err)
}

func looksComplex(s string) bool {
	n := len(s)
	return n > 1 && (s[n-1] == 'i' || s[n-1] == 'j') && (s[n-2] == '.' || isDigit(s[n-2]))
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// Normalize replaces the typographic signs and spaces of pasted text by plain ones, one character for one.
func Normalize(s string) string { return strings.Map(Plain, s) }

// Plain is Normalize for one character.
func Plain(r rune) rune {
	switch {
	case r < 0x80:
		return r
	case r == '−', '‐' <= r && r <= '—', r == '﹣':
		return '-'
	case r == '·', r == '⋅', r == '×', r == '∗', r == '∙':
		return '*'
	case r == '÷', r == '⁄', r == '∕':
		return '/'
	case r == 0xA0, 0x2000 <= r && r <= 0x200F, r == 0x202F, 0x2060 <= r && r <= 0x2062, r == 0x3000, r == 0xFEFF:
		return ' '
	case '！' <= r && r <= '～': // full-width forms
		return r - '！' + '!'
	case '𝐀' <= r && r <= '𝚣': // the mathematical alphabets, each A to Z and then a to z
		k := (r - '𝐀') % 52
		if k < 26 {
			return 'A' + k
		}
		return 'a' + k - 26
	}
	return r
}

// Format writes the shortest decimal that reads back as v.
func Format(v float64) string { return string(Append(nil, v)) }

// Append is Format into a buffer.
func Append(dst []byte, v float64) []byte {
	size := math.Abs(v)
	switch {
	case v == 0:
		return append(dst, '0')
	case 1e-5 <= size && size < 1e15:
		return strconv.AppendFloat(dst, v, 'f', -1, 64)
	}
	return strconv.AppendFloat(dst, v, 'e', -1, 64)
}

// Join formats the values with a separator between them.
func Join(values []float64, separator string) string {
	var out []byte
	for i, v := range values {
		if i > 0 {
			out = append(out, separator...)
		}
		out = Append(out, v)
	}
	return string(out)
}
