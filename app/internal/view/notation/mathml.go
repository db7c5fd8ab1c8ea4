package notation

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
)

// Term is a coefficient times a product of unknowns, whose 0-based indices are sorted.
type Term struct {
	Value   float64
	Factors []int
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
	add(infix("="), g.If(e.B < 0, prefixMinus()), magnitude(e.B))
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
	if math.Abs(t.Value) != 1 || len(t.Factors) == 0 {
		nodes = append(nodes, magnitude(t.Value))
	}
	for unknown, power := range Powers(t.Factors) {
		nodes = append(nodes, names.power(unknown, power))
	}
	return nodes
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

// magnitude writes |v|. Of a number too long to have been typed it gives the first digits, and dots for the rest.
func magnitude(v float64) g.Node {
	const longest, cutTo = 12, 5
	if top, bottom, ok := Fraction(math.Abs(v)); ok {
		return g.El("mfrac", token("mn", strconv.Itoa(top)), token("mn", strconv.Itoa(bottom)))
	}
	text := Exact(math.Abs(v))
	figures, power := decimal(math.Abs(v), 0)
	base := strings.TrimRight(text, raised)
	scaled := base != text
	if len(figures) > longest {
		mantissa, _, _ := strings.Cut(base, "×")
		whole, _, _ := strings.Cut(mantissa, ".")
		zeros := len(mantissa) - len(strings.TrimLeft(mantissa, "0."))
		kept := max(len(whole)+2, zeros+cutTo+1)
		if zeros > 0 { // the point is among them
			kept--
		}
		base = mantissa[:kept] + "…" + base[len(mantissa):]
	}
	if !scaled {
		return token("mn", base)
	}
	return g.El("msup", token("mn", base), g.El("mrow", g.If(power < 0, prefixMinus()), token("mn", strconv.Itoa(max(power, -power)))))
}

// Fraction finds the small fraction that rounds to v, if v has no short decimal form.
func Fraction(v float64) (top, bottom int, ok bool) {
	if len(strconv.FormatFloat(v, 'e', -1, 64)) < 16 || math.Abs(v) > 1e4 {
		return 0, 0, false
	}
	for q := 3.0; q < 1000; q++ {
		if p := math.Round(v * q); p/q == v {
			return int(p), int(q), true
		}
	}
	return 0, 0, false
}

func token(tag, text string) g.Node { return g.El(tag, g.Text(text)) }

func infix(sign string) g.Node { return g.El("mo", g.Attr("form", "infix"), g.Text(sign)) }

func prefixMinus() g.Node { return g.El("mo", g.Attr("form", "prefix"), g.Text("−")) }
