package sniff

import (
	"slices"
	"strings"
	"unicode"

	"example.com/mtensor/internal/text/number"
)

// isSystem reports whether lines are polynomial equations as some program writes them,
// which could otherwise pass for a table or an array.
func isSystem(lines []string, tight string) bool {
	declares := func(line string) bool {
		return startsWithAny(strings.TrimLeft(line, "> "), "syms ", "variable_group ")
	}
	switch {
	case len(lines) == 0:
		return false
	case slices.ContainsFunc(lines, declares), containsAny(tight, "subscript[", "█(", "■("),
		containsAny(tight, "symbols('", `symbols("`, "symbol('", `symbol("`):
		return true
	case containsAny(tight, "solve[", "reduce[", "findroot[") && strings.Contains(tight, "=="):
		return true
	case isPHCpack(lines), isMsolve(lines):
		return true
	}
	return isPolynomialList(strings.Join(lines, "\n"))
}

// isMsolve looks for a line of names, one number, and then arithmetic with the first name.
func isMsolve(lines []string) bool {
	if len(lines) < 3 || isNotNumber(lines[1]) {
		return false
	}
	names := strings.Split(strings.ReplaceAll(lines[0], " ", ""), ",")
	polynomials := strings.Join(lines[2:], " ")
	return count(names, isVariable) == len(names) &&
		strings.Contains(polynomials, names[0]) && strings.ContainsAny(polynomials, "+-*^")
}

// isPHCpack looks for a count or two, and then a polynomial that ends with a semicolon.
func isPHCpack(lines []string) bool {
	counts := strings.Fields(lines[0])
	first, _, ended := strings.Cut(strings.Join(lines[1:], " "), ";")
	return len(counts) <= 2 && !slices.ContainsFunc(counts, isNotNumber) && ended && isPolynomialList(first)
}

// withoutNames removes each "f =" or "f(x, y) =" that starts a line. The names of a problem's arrays stay.
func withoutNames(text string) string {
	var rest strings.Builder
	for line := range strings.Lines(text) {
		left, value, assigns := strings.Cut(line, "=")
		name, arguments, _ := strings.Cut(left, "(")
		name = strings.TrimSpace(name)
		isDefinition := assigns && isVariable(name) && !strings.ContainsAny(arguments, ":0123456789")
		if isDefinition && name != "a" && name != "b" && !strings.HasPrefix(value, "=") {
			line = value
		}
		rest.WriteString(line)
	}
	return rest.String()
}

// isPolynomialList reports whether a text is expressions in unknowns, perhaps with names, and has no cells.
func isPolynomialList(text string) bool {
	if containsAny(text, "zeros(", "ones(", "eye(", "cat(", "reshape(", "tensor(", "sparse(", "array(", "np.") {
		return false
	}
	text = withoutNames(text)
	isEquations := containsAny(text, "==", "eq(", "rational(")
	if strings.Contains(strings.ReplaceAll(text, "==", ""), "=") || strings.ContainsAny(text, `"'`) {
		return false
	}
	isBracketed := startsWithAny(strings.TrimSpace(text), "[", "(", "{")
	hasArithmetic := false
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' || r == '\n' }) {
		item = strings.Trim(item, " \t()[]{}")
		switch {
		case item == "":
		case hasCells(item), !hasUnknown(item) && !isEquations:
			return false
		case !hasUnknown(item):
		case strings.ContainsAny(item, "^*+²³"), isDifference(item), isBracketed && strings.Contains(item[1:], "-"):
			hasArithmetic = true
		}
	}
	return hasArithmetic
}

// hasUnknown reports whether an item has a letter that is no part of a number, as that in 1e-3 or sqrt(2) is.
func hasUnknown(item string) bool {
	_, err := number.Parse(item, number.Point)
	return err != nil && strings.ContainsFunc(item, unicode.IsLetter) && !number.NotFinite(item)
}

// isDifference looks for a minus between spaces, or one in an item that also has a coefficient.
func isDifference(item string) bool {
	return strings.Contains(item, " - ") || strings.Contains(item[1:], "-") && startsNumeric(item)
}

// hasCells reports whether a number follows a word or a number, with only a space between them.
func hasCells(item string) bool {
	words := strings.Fields(item)
	for k := 1; k < len(words); k++ {
		before := words[k-1]
		endsOperand := !strings.ContainsAny(before[len(before)-1:], "+-*/^=([{")
		if endsOperand && !isNotNumber(strings.Trim(words[k], "()[]{}")) {
			return true
		}
	}
	return false
}
