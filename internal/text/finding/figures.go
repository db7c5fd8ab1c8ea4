package finding

import (
	"strconv"
	"strings"
)

// The figures 0 to 9 and the minus sign, on the line, below it and above it.
const (
	level   = "0123456789-"
	lowered = "₀₁₂₃₄₅₆₇₈₉₋"
	raised  = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
)

// Subscript writes an integer in lowered figures.
func Subscript(n int) string { return Lowered(strconv.Itoa(n)) }

// Lowered is Subscript for figures that are already written, and may begin with zeros.
func Lowered(figures string) string { return respell(figures, lowered) }

// Superscript writes an integer in raised figures.
func Superscript(n int) string { return respell(strconv.Itoa(n), raised) }

// Exponent is Superscript, but writes nothing for 1.
func Exponent(n int) string {
	if n == 1 {
		return ""
	}
	return Superscript(n)
}

func respell(integer, figures string) string {
	spelled := []rune(figures)
	return strings.Map(func(r rune) rune { return spelled[strings.IndexRune(level, r)] }, integer)
}

// TypesetNumber turns a number as a program writes it, such as -2.5e-07, into −2.5×10⁻⁷.
func TypesetNumber(text string) string {
	if magnitude, negative := strings.CutPrefix(text, "-"); negative {
		return "−" + TypesetNumber(magnitude)
	}
	mantissa, exponent, _ := strings.Cut(text, "e")
	power, err := strconv.Atoi(exponent)
	switch {
	case err != nil:
		return text
	case mantissa == "1":
		return "10" + Superscript(power)
	}
	return mantissa + "×10" + Superscript(power)
}

// Grouped puts commas in a decimal integer that is not negative: 1,073,741,824.
func Grouped(decimal string) string {
	const group = 3
	if len(decimal) <= group {
		return decimal
	}
	last := len(decimal) - group
	return Grouped(decimal[:last]) + "," + decimal[last:]
}

// Count writes a number of things: "1 entry", "1,200 entries".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Grouped(strconv.Itoa(n)) + " " + many
}
