package notation

import (
	"math"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/finding"
)

// Vector writes (1, 2, 3).
func Vector(x []float64, digits int) string { return Start(x, len(x), digits) }

// Start writes a vector of n entries from its first few: (1, 2, …).
func Start(first []float64, n, digits int) string {
	entries := make([]string, len(first))
	for i, v := range first {
		entries[i] = Number(v, digits)
	}
	return Tuple(entries, n)
}

// Tuple is Start for entries that are already written.
func Tuple(first []string, n int) string {
	if len(first) < n {
		return "(" + strings.Join(first, ", ") + ", …)"
	}
	return "(" + strings.Join(first, ", ") + ")"
}

// Names are the names of the unknowns. Those that it lacks are x1, x2, ….
type Names []string

// Name writes the unknown with a 0-based index: x₁.
func (names Names) Name(i int) string {
	stem, index := names.parts(i)
	return stem + finding.Lowered(index)
}

func (names Names) parts(i int) (stem, index string) {
	if i >= len(names) {
		return "x", strconv.Itoa(i + 1)
	}
	stem = strings.TrimRight(names[i], "0123456789")
	return strings.TrimSuffix(stem, "_"), names[i][len(stem):]
}

// Subscript writes an integer in lowered figures.
func Subscript(n int) string { return finding.Subscript(n) }

// Superscript writes an integer in raised figures.
func Superscript(n int) string { return finding.Superscript(n) }

// Grouped puts commas in a decimal integer: 1,073,741,824.
func Grouped(decimal string) string { return finding.Grouped(decimal) }

// Whole writes a number that is not negative, with commas.
func Whole(n int) string { return Grouped(strconv.Itoa(n)) }

// Count writes a number of things: "1 entry", "1,200 entries".
func Count(n int, one, many string) string { return finding.Count(n, one, many) }

// List joins items with commas and a last "and".
func List(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// Bracketed encloses a number that has a power of ten.
func Bracketed(number string) string {
	if strings.Trim(number, "0123456789.") != "" {
		return "(" + number + ")"
	}
	return number
}

// Sum writes terms as text, with times between a coefficient and its product of unknowns.
func Sum(terms []Term, digits int, times string, product func(factors []int) string) string {
	if len(terms) == 0 {
		return "0"
	}
	var text string
	for k, t := range terms {
		switch {
		case k == 0 && t.Value < 0:
			text += "−"
		case t.Value < 0:
			text += " − "
		case k > 0:
			text += " + "
		}
		switch size := Number(math.Abs(t.Value), digits); {
		case len(t.Factors) == 0:
			text += size
		case size == "1":
			text += product(t.Factors)
		default:
			text += Bracketed(size) + times + product(t.Factors)
		}
	}
	return text
}
