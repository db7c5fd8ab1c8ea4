// Package sniff tells the format of a text from its first lines.
package sniff

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/internal/text/formula"
	"example.com/mtensor/internal/text/number"
)

// So many bytes of a text are looked at, and so many of the lines in them that are not comments.
const headSize, headLines = 1 << 16, 200

// Text returns the name of the format, as problem.TopicFormat has it. With onlyB, the text is to hold right sides alone.
func Text(head string, onlyB bool) string {
	lower, lines := firstLines(head[:min(len(head), headSize)])
	body := strings.Join(lines, "\n")
	tight := strings.Join(strings.Fields(body), "")
	switch {
	case strings.Contains(lower, "%%matrixmarket"), strings.HasPrefix(lower, "%matrixmarket"):
		return "matrix-market"
	case strings.Contains(lower, " name: ") && (strings.Contains(lower, "\n# type: ") || strings.Contains(lower, "\n% type: ")):
		return "octave-text"
	case strings.HasPrefix(tight, `{"`), strings.HasPrefix(tight, "{'"), tight == "{}", tight == "{":
		return "json"
	case len(lines) > 1 && slices.Contains([]string{"tensor", "sptensor", "matrix", "ktensor"}, lines[0]) && number.Span(lines[1]) == len(lines[1]):
		return "toolbox"
	case formula.Is(body):
		return "formula"
	case isPython(tight):
		return "numpy-text"
	case slices.ContainsFunc(lines, isMatlab):
		return "matlab-text"
	case isBraces(tight, "{{"), onlyB && isBraces(tight, "{"):
		return "numpy-text"
	case onlyB, len(lines) == 0 && lower != "", len(lines) > 1 && !slices.ContainsFunc(lines, isNotNumber),
		slices.ContainsFunc(lines, isRow), strings.ContainsAny(body, ",\t") && !strings.ContainsAny(body, "=+^"):
		return "table"
	}
	return "equations"
}

// firstLines returns the start of a text in lower case, and its lines less comments and blank ones.
func firstLines(text string) (start string, lines []string) {
	var all strings.Builder
	for line := range strings.Lines(text) {
		line = strings.ToLower(number.Normalize(line))
		all.WriteString(line)
		if comment := strings.IndexAny(line, "#%"); comment >= 0 {
			line = line[:comment]
		}
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "//") {
			if lines = append(lines, line); len(lines) == headLines {
				break
			}
		}
	}
	return strings.TrimSpace(all.String()), lines
}

// startsNumeric reports whether s starts with a number, NaN or infinity.
func startsNumeric(s string) bool {
	s = strings.TrimLeft(s, "+-")
	return number.Span(s) > 0 || number.NotFinite(s[:min(len(s), 3)])
}

// isPython looks at text with its spaces removed.
func isPython(tight string) bool {
	for _, sign := range []string{"np.", "numpy", "array([", "tensor([["} {
		if strings.Contains(tight, sign) {
			return true
		}
	}
	_, nest, nested := strings.Cut(tight, "[[")
	return nested && !strings.Contains(nest, "];[") && (startsNumeric(strings.TrimLeft(nest, "[")) || strings.HasPrefix(tight, "[[") && !strings.Contains(tight, "="))
}

// isBraces reports whether the text, with its spaces removed, is or assigns a list of numbers that opens so, as in Mathematica.
func isBraces(tight, opening string) bool {
	_, list, _ := strings.Cut("="+tight, "="+opening)
	first, _, several := strings.Cut(strings.TrimLeft(list, "{"), ",")
	return several && startsNumeric(first) && !strings.ContainsAny(first, "{}=")
}

// isMatlab reports whether a line assigns or displays an array, as no equation would.
func isMatlab(line string) bool {
	if strings.HasPrefix(line, ">>") || strings.Contains(line, "tensor of size") || isPrintedMatrix(line) {
		return true
	}
	if line[0] == '[' {
		return !strings.Contains(line, "=") && (isList(line[1:]) || startsNumeric(line[1:]))
	}
	if name, shown := strings.CutSuffix(line, "="); shown && isVariable(strings.TrimSpace(name)) && !strings.ContainsAny(name[:1], "xyz") {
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
	return slices.ContainsFunc(strings.Fields("zeros( ones( eye( cat( reshape( tensor( sparse("), func(f string) bool { return strings.Contains(right, f) })
}

func isNotNumber(line string) bool {
	_, err := number.Decimal([]byte(line), number.Point)
	return err != nil
}

func isPrintedMatrix(line string) bool {
	_, right, _ := strings.Cut(strings.ReplaceAll(line, " ", ""), "=")
	return strings.HasPrefix(right, `\begin{bmatrix}`) || strings.HasPrefix(right, `\begin{pmatrix}`)
}

// isPrintedEntry reports whether s is a with two or more subscripts, as in a_{112} or a₁₁₂, perhaps at the end of a sentence.
func isPrintedEntry(s string) bool {
	at := strings.LastIndexByte(s, 'a')
	words, subscripts := strings.TrimRight(s[:max(at, 0)], " $"), strings.TrimRight(s[at+1:], " &")
	sentence := words == "" || len(words) > 2 && len(words) < at && !strings.ContainsAny(words[len(words)-2:], "0123456789+-*/^")
	sentence = sentence || len(words) < at && strings.HasSuffix(words, ":")
	return at >= 0 && sentence && strings.Trim(subscripts, "_{}, 0123456789₀₁₂₃₄₅₆₇₈₉") == "" && len(subscripts) >= 3 &&
		utf8.RuneCountInString(strings.Trim(subscripts, "_{}")) >= 2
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

// isRow reports whether a line is numbers and nothing else, but for a mistake after the first two.
func isRow(line string) bool {
	cells := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t,;|\"", r) })
	if len(cells) == 0 || strings.Contains(line, "=") {
		return false
	}
	for _, cell := range cells[:min(len(cells), 2)] {
		if _, err := number.Cell([]byte(cell), number.Point); err != nil {
			return false
		}
	}
	return len(cells) > 1
}
