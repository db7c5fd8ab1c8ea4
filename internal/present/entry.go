package present

import (
	"strconv"
	"strings"

	"example.com/mtensor/solver"
)

// longestFraction is the most characters of a fraction that is easier to read than its decimals.
const longestFraction = 21

// AllDigits asks for every digit that holds.
const AllDigits = solver.MaxDigits

// Entry writes entry i of a solution as a program would: "1/3" if it is proved to be that, and otherwise a decimal
// with at most limit digits, such as "1.5e-400".
func Entry(e *solver.Extreme, i, limit int) string {
	if fraction := Fraction(e, i, limit); fraction != "" {
		return fraction
	}
	if e.Decimal != nil {
		return shorten(e.Decimal[i], limit)
	}
	return strconv.FormatFloat(e.X[i], 'g', max(1, min(limit, e.Digits)), 64)
}

// Fraction returns entry i exactly, or "" if that is not known or does not suit a place for limit digits.
// Who has asked for decimals gets those, and not a quotient.
func Fraction(e *solver.Extreme, i, limit int) string {
	if e.Fractions == nil {
		return ""
	}
	fraction := e.Fractions[i]
	if len(fraction) > min(limit+len("0."), longestFraction) || e.Decimal != nil && IsQuotient(fraction) {
		return ""
	}
	return fraction
}

// IsQuotient reports whether an entry is written with a fraction bar.
func IsQuotient(entry string) bool { return strings.Contains(entry, "/") }

// shorten rounds a decimal that is not negative to so many significant digits, if it has more.
// It works on the text, since the number may be far outside the range of a double.
func shorten(decimal string, digits int) string {
	mantissa, exponent, _ := strings.Cut(decimal, "e")
	whole, part, _ := strings.Cut(mantissa, ".")
	figures := strings.TrimLeft(whole+part, "0")
	if len(figures) <= digits {
		return decimal
	}
	power, _ := strconv.Atoi(exponent) // 0 if there is none
	power += len(figures) - len(part) - 1
	const doubleDigits, doubleRange = 15, 300
	digits = max(1, min(digits, doubleDigits))
	if -doubleRange < power && power < doubleRange {
		v, _ := strconv.ParseFloat(decimal, 64)
		return strconv.FormatFloat(v, 'g', digits, 64)
	}
	leading, _ := strconv.ParseFloat(figures[:1]+"."+figures[1:], 64)
	rounded := strconv.FormatFloat(leading, 'g', digits, 64)
	if rounded == "10" || rounded == "1e+01" {
		rounded, power = "1", power+1
	}
	return rounded + "e" + strconv.Itoa(power)
}
