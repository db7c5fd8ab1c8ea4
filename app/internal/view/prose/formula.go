package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
)

// reader turns TeX into MathML. What it does not know becomes a merror element.
type reader struct {
	rest string
	// operand is set after a number, a letter or a closing bracket: a minus there subtracts, and elsewhere is a sign.
	operand bool
	// scripts counts the subscripts and superscripts around the place, in which operators have no space.
	scripts int
}

func formula(tex string) g.Node {
	r := &reader{rest: tex}
	return r.row("")
}

// row reads up to a closing bracket, or to the end if that is "".
func (r *reader) row(closer string) g.Node {
	var nodes g.Group
	r.operand = false
	for {
		r.rest = strings.TrimLeft(r.rest, " ")
		atEnd := r.rest == ""
		switch {
		case atEnd && closer != "":
			return failure("missing " + closer)
		case atEnd, closer != "" && strings.HasPrefix(r.rest, closer):
			r.take(closer)
			r.operand = true
			return g.El("mrow", nodes)
		}
		nodes = append(nodes, r.scripted())
	}
}

// take skips a prefix, and reports whether it was there.
func (r *reader) take(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

// span takes the longest prefix that consists of these characters.
func (r *reader) span(characters string) string {
	all := r.rest
	r.rest = strings.TrimLeft(all, characters)
	return all[:len(all)-len(r.rest)]
}

// scripted reads a symbol or a group, with its subscript and superscript.
func (r *reader) scripted() g.Node {
	base := r.atom()
	var below, above g.Node
	for {
		switch {
		case r.take("_"):
			below = r.script()
		case r.take("^"):
			above = r.script()
		case below != nil && above != nil:
			return g.El("msubsup", base, below, above)
		case below != nil:
			return g.El("msub", base, below)
		case above != nil:
			return g.El("msup", base, above)
		default:
			return base
		}
	}
}

func (r *reader) script() g.Node {
	r.scripts++
	defer func() { r.scripts-- }()
	return r.atom()
}

func (r *reader) atom() g.Node {
	const digits = "0123456789"
	afterOperand := r.operand
	r.operand = true
	if number := r.span(digits); number != "" {
		hasDecimals := len(r.rest) > 1 && r.rest[0] == '.' && strings.Contains(digits, r.rest[1:2])
		if hasDecimals {
			r.take(".")
			number += "." + r.span(digits)
		}
		return token("mn", number)
	}
	c, size := utf8.DecodeRuneInString(r.rest)
	r.rest = r.rest[size:]
	switch symbol := string(c); {
	case c == '{':
		return r.row("}")
	case c == '\\':
		return r.command(r.span("abcdefghijklmnopqrstuvwxyz"))
	case size == 0 || strings.ContainsRune("}^_", c):
		return failure("misplaced " + symbol)
	case c == 'Δ':
		return token("mi", symbol, g.Attr("mathvariant", "normal"))
	case unicode.IsLetter(c) || strings.ContainsRune("…⋯∞", c):
		return token("mi", symbol)
	case strings.ContainsRune("()[]|/.′″", c) || r.scripts > 0:
		r.operand = strings.ContainsRune(")]|′″", c)
		return token("mo", symbol, g.Attr("stretchy", "false"), g.Attr("lspace", "0"), g.Attr("rspace", "0"))
	default:
		r.operand = false
		return token("mo", symbol, g.If(c == '−' && !afterOperand, g.Attr("form", "prefix")))
	}
}

func (r *reader) command(name string) g.Node {
	switch {
	case name == "frac":
		return g.El("mfrac", r.atom(), r.atom())
	case name == "sqrt" && r.take("["):
		degree := r.row("]")
		return g.El("mroot", r.atom(), degree)
	case name == "sqrt":
		return g.El("msqrt", r.atom())
	case name == "sin":
		return token("mi", name)
	case name == "text" && r.take("{"):
		var words string
		words, r.rest, _ = strings.Cut(r.rest, "}")
		return token("mtext", strings.ReplaceAll(words, " ", "\u00a0"))
	}
	return failure(`\` + name)
}

func token(tag, text string, attributes ...g.Node) g.Node {
	return g.El(tag, g.Group(attributes), g.Text(text))
}

func failure(text string) g.Node { return g.El("merror", token("mtext", text)) }
