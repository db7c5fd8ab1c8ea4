package notation

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
)

// raised are the characters of an exponent.
const raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"

// Term is a coefficient times a product of unknowns, whose 0-based indices are sorted.
type Term struct {
	Value   float64
	Factors []int
	// Written is the size of the coefficient as it was written, if that is not the shortest decimal of Value.
	Written string `json:",omitempty"`
}

// Powers yields each unknown among sorted factors, with the number of times that it occurs.
func Powers(factors []int) iter.Seq2[int, int] {
	return func(yield func(unknown, power int) bool) {
		for rest := factors; len(rest) > 0; {
			power, _ := slices.BinarySearch(rest, rest[0]+1)
			if !yield(rest[0], power) {
				return
			}
			rest = rest[power:]
		}
	}
}

// Equation is a sum of terms, of which some may be left out, and its right side.
type Equation struct {
	Terms []Term
	More  bool
	B     float64
	// WrittenB is to B as Term.Written is to its Value.
	WrittenB string `json:",omitempty"`
}

// MathML writes an equation as a formula for each term, so that a long one can wrap. The term with index marked,
// if there is one, has the class "marked".
func (e Equation) MathML(names Names, marked int) g.Node {
	var pieces g.Group
	add := func(content ...g.Node) { pieces = append(pieces, g.El("math", content...)) }
	for i, t := range e.Terms {
		add(g.If(i == marked, g.Attr("class", "marked")), t.mathML(names, i == 0))
	}
	if len(e.Terms) == 0 {
		add(token("mn", "0"))
	}
	if e.More {
		add(infix("+"), token("mi", "⋯"))
	}
	add(infix("="), g.If(e.B < 0, prefixMinus()), writtenMagnitude(e.B, e.WrittenB))
	return pieces
}

func (t Term) mathML(names Names, first bool) g.Node {
	var nodes g.Group
	switch {
	case first && t.Value < 0:
		nodes = append(nodes, prefixMinus())
	case t.Value < 0:
		nodes = append(nodes, infix("−"))
	case !first:
		nodes = append(nodes, infix("+"))
	}
	if math.Abs(t.Value) != 1 || len(t.Factors) == 0 || t.Written != "" {
		nodes = append(nodes, writtenMagnitude(t.Value, t.Written))
	}
	hasWord := slices.ContainsFunc(t.Factors, names.isWord)
	for unknown, power := range Powers(t.Factors) {
		if hasWord { // side by side, words would run together
			nodes = append(nodes, g.El("mspace", g.Attr("width", "0.2em")))
		}
		nodes = append(nodes, names.power(unknown, power))
	}
	return nodes
}

func (names Names) isWord(unknown int) bool {
	stem, _ := names.parts(unknown)
	return utf8.RuneCountInString(stem) > 1
}

func (names Names) power(unknown, power int) g.Node {
	stem, index := names.parts(unknown)
	x, below, above := token("mi", stem), token("mn", index), token("mn", strconv.Itoa(power))
	switch {
	case index == "" && power == 1:
		return x
	case index == "":
		return g.El("msup", x, above)
	case power == 1:
		return g.El("msub", x, below)
	}
	return g.El("msubsup", x, below, above)
}

// writtenMagnitude is magnitude, but it does not let a number pass for its double: 0.99999999999999999 is not 1.
func writtenMagnitude(v float64, written string) g.Node {
	const longestShown = 24
	if written == "" {
		return magnitude(v)
	}
	isPlain := strings.Trim(written, "0123456789.") == ""
	figures, _ := decimal(math.Abs(v), 0)
	switch {
	case isPlain && len(written) <= longestShown:
		return token("mn", written)
	case isPlain && strings.Contains(strings.TrimRight(written[:longestShown], "0."), "."):
		return token("mn", written[:longestShown]+"…")
	case isPlain || len(figures) <= longestTyped:
		return g.El("mrow", token("mo", "("), token("mo", "≈"), magnitude(v), token("mo", ")"))
	}
	return magnitude(v)
}

// longestTyped is the most digits of a double that a person is likely to have typed.
const longestTyped = 12

// magnitude writes |v|. Of a number too long to have been typed it gives the first digits, and dots for the rest.
func magnitude(v float64) g.Node {
	v = math.Abs(v)
	if top, bottom, ok := Fraction(v); ok {
		return g.El("mfrac", token("mn", strconv.Itoa(top)), token("mn", strconv.Itoa(bottom)))
	}
	text := Exact(v)
	figures, power := decimal(v, 0)
	base := strings.TrimRight(text, raised)
	hasExponent := base != text
	if len(figures) > longestTyped {
		mantissa, _, _ := strings.Cut(base, "×")
		base = shortened(mantissa) + base[len(mantissa):]
	}
	if !hasExponent {
		return token("mn", base)
	}
	exponent := g.El("mrow", g.If(power < 0, prefixMinus()), token("mn", strconv.Itoa(max(power, -power))))
	return g.El("msup", token("mn", base), exponent)
}

// shortened cuts a long decimal to five significant digits, or to its first decimal if that is more, and adds dots.
func shortened(mantissa string) string {
	const digits = 5
	whole, _, _ := strings.Cut(mantissa, ".")
	kept := max(len(whole), digits-1) + len(".0")
	if whole == "0" {
		leadingZeros := len(mantissa) - len(strings.TrimLeft(mantissa, "0."))
		kept = leadingZeros + digits
	}
	return mantissa[:kept] + "…"
}

// Fraction finds the small fraction that rounds to v, if v has no short decimal form.
func Fraction(v float64) (top, bottom int, ok bool) {
	const longDecimal, greatestValue, denominators = 16, 1e4, 1000
	if len(strconv.FormatFloat(v, 'e', -1, 64)) < longDecimal || math.Abs(v) > greatestValue {
		return 0, 0, false
	}
	for q := 3.0; q < denominators; q++ {
		if p := math.Round(v * q); p/q == v {
			return int(p), int(q), true
		}
	}
	return 0, 0, false
}

func token(tag, text string) g.Node { return g.El(tag, g.Text(text)) }

func infix(sign string) g.Node { return g.El("mo", g.Attr("form", "infix"), g.Text(sign)) }

func prefixMinus() g.Node { return g.El("mo", g.Attr("form", "prefix"), g.Text("−")) }
