package equations

import (
	"strconv"
	"strings"

	"example.com/mtensor/problem/internal/source"
)

// withoutLabels blanks what surrounds equations in print: their numbers, which would otherwise be read
// as factors. All else keeps its place.
func withoutLabels(r *source.Reading, text string) string {
	lines := strings.Split(text, "\n")
	blanked := blankLeadingLabels(lines)
	for i, line := range lines {
		if at := trailingLabel(line); at >= 0 && strings.Contains(line, "=") {
			lines[i], blanked = line[:at], true
		}
	}
	if blanked {
		r.Note("Numbers such as (1) beside the equations are taken as labels, not as factors.")
	}
	return strings.Join(lines, "\n")
}

// unbracketed blanks a first bracket that is still open at the first "=", and its match at the end.
func unbracketed(text string) string {
	inner := strings.TrimSpace(text)
	left, _, ok := strings.Cut(inner, "=")
	for _, pair := range [...]string{"{}", "[]"} {
		opening, closing := pair[:1], pair[1:]
		surrounds := strings.HasPrefix(inner, opening) && strings.HasSuffix(inner, closing)
		if ok && surrounds && strings.Count(left, opening) > strings.Count(left, closing) {
			return strings.Replace(text[:strings.LastIndex(text, closing)], opening, " ", 1)
		}
	}
	return text
}

// blankLeadingLabels blanks "(1) ", "1) " or "1. ", if all equations start so and the numbers count up.
func blankLeadingLabels(lines []string) bool {
	ends := map[int]int{}
	previous := 0
	for i, line := range lines {
		if !strings.Contains(line, "=") {
			continue
		}
		label, rest, _ := strings.Cut(strings.ReplaceAll(strings.TrimLeft(line, " \t"), "\t", " "), " ")
		digits := strings.TrimRight(strings.TrimPrefix(label, "("), ").:")
		k, err := strconv.Atoi(digits)
		isLabel := err == nil && !strings.HasSuffix(label, digits)
		countsUp := len(ends) == 0 || k == previous+1
		isOperand := strings.IndexAny(strings.TrimSpace(rest), "*/^=") == 0
		if !isLabel || !countsUp || isOperand {
			return false
		}
		ends[i], previous = len(line)-len(rest), k
	}
	if len(ends) == 0 || len(ends) == 1 && previous != 1 {
		return false
	}
	for i, end := range ends {
		lines[i] = strings.Repeat(" ", end) + lines[i][end:]
	}
	return true
}

// trailingLabel returns where a label such as " (2.1a)" starts at the end of a line, or −1.
func trailingLabel(line string) int {
	inner, closed := strings.CutSuffix(strings.TrimRight(line, " \t\r"), ")")
	at := strings.LastIndexByte(inner, '(')
	if !closed || at < 1 {
		return -1
	}
	label := inner[at+1:]
	numeral := strings.TrimRight(label, "ab")
	if !startsWithDigit(label) || strings.Trim(numeral, "0123456789.") != "" {
		return -1
	}
	before := strings.TrimRight(inner[:at], " \t")
	for _, needsOperand := range [...]string{"+", "-", "*", "/", "^", "=", "rt", "√", "∛", `\cdot`, `\times`} {
		if strings.HasSuffix(before, needsOperand) {
			return -1
		}
	}
	spaces := at - len(before)
	if spaces == 0 || spaces == 1 && numeral != label { // 3(2) and 3 (2a) are products
		return -1
	}
	return at
}
