package power

import (
	"encoding/csv"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/decode"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// The limits of a table.
const (
	MaxBytes = 1_000_000
	maxLines = 5000
)

func tooLong() error { return fault.New("a table of lines may have %d MB", MaxBytes/1_000_000) }

// Decode returns the text of a file that holds a table.
func Decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", tooLong()
	}
	if decode.IsWorkbook(data) {
		return "", fault.New("this is a spreadsheet's own file; save it as CSV, or copy its cells and paste them")
	}
	text := decode.Text(data)
	if strings.ContainsFunc(text, fault.IsBinary) {
		return "", fault.New("this file is not text; give the table as CSV")
	}
	return text, nil
}

// row is a line of the text that is neither blank nor a comment.
type row struct {
	line  int
	cells []string
}

// cell returns the cell in a column, or "" if the row has none there.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// leastCells is the number of cells that a power line needs: two buses and a resistance.
const leastCells = 3

// splitRows cuts a text into rows of cells.
func splitRows(text string) []row {
	lines := strings.Split(decode.Text([]byte(text)), "\n")
	lines = withoutComments(lines)
	separator := findSeparator(lines)
	var rows []row
	for i, line := range lines {
		if cells := splitCells(line, separator); len(cells) > 0 {
			rows = append(rows, row{i + 1, cells})
		}
	}
	return rows
}

// withoutComments blanks the lines that begin with # or %, and the fences of a block of Markdown.
func withoutComments(lines []string) []string {
	for i, line := range lines {
		if start := strings.TrimSpace(line); start == "" || strings.ContainsRune("#%`", rune(start[0])) {
			lines[i] = ""
		}
	}
	return lines
}

// findSeparator returns the separator with which most of the first lines look like power lines or their heading.
func findSeparator(lines []string) rune {
	const sample = 50
	lines = slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" })
	best, bestCount := ' ', 0
	for _, separator := range "\t;|, " {
		count := 0
		for _, line := range lines[:min(sample, len(lines))] {
			cells := splitCells(line, separator)
			if len(cells) >= leastCells && slices.ContainsFunc(cells, isNumber) || (row{cells: cells}).isHeading() {
				count++
			}
		}
		if count > bestCount {
			best, bestCount = separator, count
		}
	}
	return best
}

func isNumber(cell string) bool {
	_, err := number.Cell([]byte(strings.ReplaceAll(cell, ",", ".")), number.Point)
	return err == nil
}

// splitCells returns the cells of a line, up to the last that is not empty.
func splitCells(line string, separator rune) []string {
	if line == "" {
		return nil
	}
	if separator == ' ' {
		return splitWords(line)
	}
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
	cells, _ := reader.Read() // with lazy quotes, any one line can be read
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// splitWords cuts at spaces, but keeps a unit in brackets with the word before it.
func splitWords(line string) []string {
	var cells []string
	for word := range strings.FieldsSeq(line) {
		if len(cells) > 0 && (word[0] == '(' || word[0] == '[') {
			cells[len(cells)-1] += " " + word
		} else {
			cells = append(cells, word)
		}
	}
	return cells
}
