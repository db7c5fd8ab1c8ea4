// Package sniff tells the format of a text from its first lines.
package sniff

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/formula"
	"example.com/mtensor/internal/text/number"
)

// So many bytes of a text are looked at, and so many of the lines in them that are not comments.
const headSize, headLines = 1 << 16, 200

// Text returns the name of the format, as problem.TopicFormat has it.
// With onlyB, the text is to hold right sides alone.
func Text(head string, onlyB bool) string {
	lower, lines := firstLines(head[:min(len(head), headSize)])
	body := strings.Join(lines, "\n")
	tight := strings.Join(strings.Fields(body), "")
	switch {
	case strings.Contains(lower, "%%matrixmarket"), strings.HasPrefix(lower, "%matrixmarket"):
		return "matrix-market"
	case strings.Contains(lower, " name: ") && containsAny(lower, "\n# type: ", "\n% type: "):
		return "octave-text"
	case !onlyB && isHypergraph(lines, tight):
		return "hypergraph"
	case startsWithAny(tight, `{"`, "{'"), tight == "{}", tight == "{":
		return "json"
	case isToolbox(lines):
		return "toolbox"
	case formula.Is(body):
		return "formula"
	case !onlyB && isSystem(lines, tight):
		return "equations"
	case isPython(tight):
		return "numpy-text"
	case strings.Contains(tight, "[,1]"): // R heads the columns of a matrix so
		return "table"
	case slices.ContainsFunc(lines, isMatlab):
		return "matlab-text"
	case isBraces(tight, "{{"), onlyB && isBraces(tight, "{"):
		return "numpy-text"
	case onlyB, len(lines) == 0 && lower != "", isTable(lines):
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
		line = strings.TrimSpace(line)
		if line != "" && !strings.HasPrefix(line, "//") {
			lines = append(lines, line)
		}
		if len(lines) == headLines {
			break
		}
	}
	return strings.TrimSpace(all.String()), lines
}

// startsNumeric reports whether s starts with a number, NaN or infinity.
func startsNumeric(s string) bool {
	s = strings.TrimLeft(s, "+-")
	return number.Span(s) > 0 || number.NotFinite(s[:min(len(s), 3)])
}

// isToolbox looks for the kind of array on the first line, and its order on the second.
func isToolbox(lines []string) bool {
	kinds := []string{"tensor", "sptensor", "matrix", "ktensor"}
	return len(lines) > 1 && slices.Contains(kinds, lines[0]) && number.Span(lines[1]) == len(lines[1])
}

// isPython looks at text with its spaces removed.
func isPython(tight string) bool {
	if containsAny(tight, "np.", "numpy", "array([", "tensor([[") {
		return true
	}
	_, nest, nested := strings.Cut(tight, "[[")
	if !nested || strings.Contains(nest, "];[") { // MATLAB may stack rows so
		return false
	}
	return startsNumeric(strings.TrimLeft(nest, "[")) || strings.HasPrefix(tight, "[[") && !strings.Contains(tight, "=")
}

// isBraces reports whether the text, with its spaces removed, is or assigns a list of numbers that opens so,
// as in Mathematica.
func isBraces(tight, opening string) bool {
	_, list, _ := strings.Cut("="+tight, "="+opening)
	first, _, several := strings.Cut(strings.TrimLeft(list, "{"), ",")
	return several && startsNumeric(first) && !strings.ContainsAny(first, "{}=")
}

func containsAny(s string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(s, part) })
}

func startsWithAny(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}
