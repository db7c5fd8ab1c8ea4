package exercise

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/text/number"
)

// keyDigits are enough significant digits for a key, and few enough to turn 1.9999999999999998 into 2.
const keyDigits = 12

// rounded keeps so many significant digits.
func rounded(v float64, digits int) float64 {
	r, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64) // on overflow, an infinity
	return r
}

// typed writes numbers as a key holds them.
func typed(x []float64) []string {
	// Adding 0 turns −0 into 0.
	return each(len(x), func(i int) string { return number.Format(rounded(x[i], keyDigits) + 0) })
}

// num writes a number for a reader: whole if it is short, and otherwise to five digits.
func num(v float64) string {
	const short, usual = 9, 5
	v = rounded(v, keyDigits)
	if v == rounded(v, short) {
		return notation.Number(v, short)
	}
	return notation.Number(v, usual)
}

func vector(x []float64) string {
	return notation.Tuple(each(len(x), func(i int) string { return num(x[i]) }), len(x))
}

// byRows writes a matrix as its rows.
func byRows(m [][]float64) string {
	return list(each(len(m), func(i int) string { return vector(m[i]) }))
}

// list writes "a, b and c".
func list(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// where lists the unknowns for which a condition holds.
func (s *subject) where(n int, holds func(i int) bool) []string {
	var names []string
	for i := range n {
		if holds(i) {
			names = append(names, s.unknown(i))
		}
	}
	return names
}

func raised(base string, power int) string {
	if power == 1 {
		return base
	}
	return base + notation.Superscript(power)
}

// leftSide writes A x^{m-1} for a tensor of the given degree.
func leftSide(degree int) string { return raised("𝒜x", degree) }

// unknown names the unknown with a 0-based index.
func (s *subject) unknown(i int) string { return s.names.Name(i) }

func (s *subject) unknowns() []string { return each(len(s.rows), s.unknown) }

// product writes the factors of a term, with the given name for each unknown.
func product(factors []int, name func(int) string, between string) string {
	var powers []string
	for _, j := range slices.Compact(slices.Clone(factors)) {
		powers = append(powers, raised(name(j), occurrences(factors, j)))
	}
	return strings.Join(powers, between)
}

func occurrences(factors []int, j int) int {
	return len(factors) - len(slices.DeleteFunc(slices.Clone(factors), func(k int) bool { return k == j }))
}

// monomial writes x₁²x₂, or with longer names rate²·flow.
func (s *subject) monomial(t notation.Term) string { return Monomial(t.Factors, s.names) }

// Monomial writes a product of unknowns as text. Dots part the factors if a name has several letters.
func Monomial(factors []int, names notation.Names) string {
	between := ""
	for _, j := range factors {
		if stem := strings.TrimRight(names.Name(j), "₀₁₂₃₄₅₆₇₈₉′"); utf8.RuneCountInString(stem) > 1 {
			between = "·"
		}
	}
	return product(factors, names.Name, between)
}

// polynomial writes 2x₁² − x₁x₂.
func (s *subject) polynomial(terms []notation.Term) string { return sum(terms, "", s.monomial) }

// substituted writes 2·3² − 3·1.
func substituted(terms []notation.Term, x []float64) string {
	return sum(terms, "·", func(t notation.Term) string {
		return product(t.Factors, func(j int) string {
			if text := num(x[j]); strings.ContainsAny(text, "−⁰¹²³⁴⁵⁶⁷⁸⁹") {
				return "(" + text + ")"
			}
			return num(x[j])
		}, "·")
	})
}

func sum(terms []notation.Term, times string, factors func(notation.Term) string) string {
	if len(terms) == 0 {
		return "0"
	}
	var text strings.Builder
	for i, t := range terms {
		switch {
		case i == 0 && t.Value < 0:
			text.WriteString("−")
		case t.Value < 0:
			text.WriteString(" − ")
		case i > 0:
			text.WriteString(" + ")
		}
		switch size := math.Abs(t.Value); {
		case len(t.Factors) == 0:
			text.WriteString(num(size))
		case size == 1:
			text.WriteString(factors(t))
		default:
			text.WriteString(num(size) + times + factors(t))
		}
	}
	return text.String()
}

func rowName(i int) string { return "Row " + strconv.Itoa(i+1) }

// workedRows evaluates each row at x.
func (s *subject) workedRows(x []float64) []string {
	image := imageOf(s.rows, x)
	return each(len(s.rows), func(i int) string {
		terms := s.rows[i].Terms
		return rowName(i) + ": " + s.polynomial(terms) + " = " + substituted(terms, x) + " = " + num(image[i]) + "."
	})
}

// entryName writes a(1,1,2).
func entryName(index ...int) string {
	return "a(" + strings.Join(each(len(index), func(k int) string { return strconv.Itoa(index[k] + 1) }), ",") + ")"
}
