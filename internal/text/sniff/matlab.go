package sniff

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/internal/text/number"
)

// isMatlab reports whether a line assigns or displays an array, as no equation would.
func isMatlab(line string) bool {
	if strings.HasPrefix(line, ">>") || strings.Contains(line, "tensor of size") || isPrintedMatrix(line) {
		return true
	}
	if line[0] == '[' {
		return !strings.Contains(line, "=") && (isList(line[1:]) || startsNumeric(line[1:]))
	}
	name, displayed := strings.CutSuffix(line, "=")
	if displayed && isVariable(strings.TrimSpace(name)) && !strings.ContainsAny(name[:1], "xyz") {
		return true
	}
	return slices.ContainsFunc(strings.Split(line, ";"), assignsArray)
}

func assignsArray(statement string) bool {
	left, right, ok := strings.Cut(statement, "=")
	left, right = strings.TrimSpace(left), strings.TrimSpace(right)
	name, subscripts, _ := strings.Cut(left, "(")
	_, list, bracketed := strings.Cut(right, "[")
	switch {
	case ok && isPrintedEntry(left):
		return true
	case !ok, !isVariable(strings.TrimSpace(name)):
		return false
	case strings.ContainsAny(subscripts, ",:"), bracketed && isList(strings.TrimLeft(list, "[")):
		return true
	case strings.HasPrefix(right, "[") && startsNumeric(list) && !strings.ContainsAny(list, "+xyz"):
		return true
	}
	return containsAny(right, "zeros(", "ones(", "eye(", "cat(", "reshape(", "tensor(", "sparse(")
}

func isPrintedMatrix(line string) bool {
	_, right, _ := strings.Cut(strings.ReplaceAll(line, " ", ""), "=")
	return strings.HasPrefix(right, `\begin{bmatrix}`) || strings.HasPrefix(right, `\begin{pmatrix}`)
}

// isPrintedEntry reports whether s is a with two or more subscripts, as in a_{112} or a₁₁₂.
// It may stand at the end of a sentence.
func isPrintedEntry(s string) bool {
	at := strings.LastIndexByte(s, 'a')
	if at < 0 {
		return false
	}
	subscripts := strings.TrimRight(s[at+1:], " &")
	onlyDigits := strings.Trim(subscripts, "_{}, 0123456789₀₁₂₃₄₅₆₇₈₉") == ""
	several := len(subscripts) >= 3 && utf8.RuneCountInString(strings.Trim(subscripts, "_{}")) >= 2
	return onlyDigits && several && isProse(s[:at])
}

// isProse reports whether what stands before a name is nothing, or words and then a gap, and so not a factor.
func isProse(before string) bool {
	words := strings.TrimRight(before, " $")
	switch words {
	case "":
		return true
	case before:
		return false
	}
	endsInWord := len(words) > 2 && !strings.ContainsAny(words[len(words)-2:], "0123456789+-*/^")
	return endsInWord || strings.HasSuffix(words, ":")
}

func isVariable(s string) bool {
	return s != "" && s[0] >= 'a' && strings.Trim(s, "abcdefghijklmnopqrstuvwxyz0123456789_") == ""
}

// isList reports whether what follows a square bracket is numbers, and not a factor or a subscript in an equation.
func isList(s string) bool {
	s, _, closed := strings.Cut(s, "]")
	items := number.Split(s, number.Point)
	if len(items) == 0 || items[0] == "..." {
		return true
	}
	_, err := number.Parse(items[0], number.Point)
	numeric := err == nil || number.NotFinite(items[0])
	return numeric && (len(items) > 1 || !closed)
}
