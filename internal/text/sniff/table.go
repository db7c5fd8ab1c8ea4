package sniff

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/number"
)

// isTable reports whether lines, which are not those of any other format, are rows of numbers rather than equations.
func isTable(lines []string) bool {
	body := strings.Join(lines, "\n")
	isColumn := len(lines) > 1 && !slices.ContainsFunc(lines, isNotNumber)
	hasOnlyCells := strings.ContainsAny(body, ",\t") && !strings.ContainsAny(body, "=+^")
	return isColumn || hasOnlyCells || slices.ContainsFunc(lines, isRow) || count(lines, isNamedRow) >= 2
}

func cellsOf(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t,;|\"", r) })
}

func isNotNumber(line string) bool {
	_, err := number.Decimal([]byte(line), number.Point)
	return err != nil
}

// isRow reports whether a line is numbers and nothing else, but for a mistake after the first two.
func isRow(line string) bool {
	cells := cellsOf(line)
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

// isNamedRow reports whether a line is a name and then two or more numbers.
// Between semicolons or tabs, which no polynomial has in its midst, they may be flawed or have words after them.
func isNamedRow(line string) bool {
	cells := cellsOf(line)
	if len(cells) < 3 || strings.ContainsAny(line, "=^") {
		return false
	}
	isNumber := func(cell string) bool { return !isNotNumber(strings.Trim(cell, "()%$€-")) }
	if strings.Count(line, ";") >= 2 || strings.Count(line, "\t") >= 2 {
		return count(cells, isNumber) >= 2 && !strings.ContainsAny(line, "+*")
	}
	return startsNumeric(cells[len(cells)-2]) && !isNotNumber(cells[len(cells)-1])
}

func count(lines []string, test func(string) bool) int {
	passed := 0
	for _, line := range lines {
		if test(line) {
			passed++
		}
	}
	return passed
}
