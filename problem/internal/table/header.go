package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// title is a line of words above the numbers.
type title struct {
	line        int
	cells       []string // in lower case
	numeric     int      // how many of them are numbers
	labels      bool     // its numbers label the columns
	underHeader bool     // a line above it names the columns
	reason      error    // why it is not a row of numbers
}

// refusal is the error for a title that should have been a row.
func (t title) refusal() error { return fault.Place(t.line, 0, t.reason) }

// damagedRow reports whether a title is more likely a row of a table of that width with a mistake in it.
func (t title) damagedRow(width int) bool {
	if t.labels || len(t.cells) == 0 {
		return false
	}
	first := t.cells[0]
	numberFirst := startsWithNumber(first) || number.NotFinite(first)
	switch {
	case len(t.cells) > 1 && numberFirst && startsWithNumber(t.cells[1]):
		return true
	case width > 2 && t.numeric >= width-1, t.underHeader && t.numeric > 0:
		return true
	case len(t.cells) != width:
		return false
	}
	return numberFirst && 2*t.numeric >= width-1
}

// useTitles checks the lines above a table of that width, and takes the order of the columns from their header.
func (t *reader) useTitles(width int) error {
	if len(t.titles) == 0 {
		return t.useHeader(width)
	}
	for _, line := range t.titles {
		if line.damagedRow(width) {
			return line.refusal()
		}
	}
	first, last := t.titles[0], t.titles[len(t.titles)-1]
	if len(t.titles) == 1 && first.labels {
		return t.useHeader(width) // a guess says so
	}
	if len(t.titles) == 1 {
		t.reading.Note(fmt.Sprintf("Line %d is taken as a heading.", first.line))
	} else {
		t.reading.Note(fmt.Sprintf("Lines %d to %d are taken as headings.", first.line, last.line))
	}
	return t.useHeader(width)
}

// namesColumns reports whether a title names indices, a value and at most one other column.
func (t title) namesColumns() bool {
	indices := indexColumns(t.cells)
	if len(indices) < 2 || len(t.cells) > len(indices)+2 {
		return false
	}
	return slices.ContainsFunc(t.cells, isValueName) && indexNames(indices)
}

// usedColumns returns how many columns matter, if the title names indices, a value and then something else.
// Otherwise it is 0.
func (t title) usedColumns() int {
	value := slices.IndexFunc(t.cells, isValueName)
	if value < 2 || value == len(t.cells)-1 || !indexNames(t.cells[:value]) || indexRank(t.cells[value+1]) >= 0 {
		return 0
	}
	return value + 1
}

// addTitle keeps a line of words above the numbers.
func (t *reader) addTitle(words title) {
	if t.named && len(words.cells) == t.namedWidth+1 {
		words.cells = words.cells[1:] // the corner, above the names of the rows
	}
	words.underHeader = t.header.namesColumns()
	if used := words.usedColumns(); used > 0 {
		t.reading.Note(fmt.Sprintf("The columns from %s on are left out.", fault.Quote(words.cells[used])))
		t.used, words.cells = used, words.cells[:used]
	}
	// A row of units names no columns, nor does the line on which pandas prints the name of its index.
	isIndexName := t.named && len(words.cells) == 1 && len(t.header.cells) == t.namedWidth
	if (!words.underHeader || words.namesColumns()) && !isIndexName {
		t.header = words
	}
	t.titles = append(t.titles, words)
}

// commentedHeader takes the names of the columns from a comment above the numbers, where numpy.savetxt puts them.
func (t *reader) commentedHeader(comment []byte) {
	isSeparator := func(r rune) bool { return strings.ContainsRune(" \t,;|", r) }
	words := title{line: t.in.Line, cells: strings.FieldsFunc(strings.ToLower(string(comment)), isSeparator)}
	if len(t.titles) == 0 && words.namesColumns() && len(words.cells) == len(indexColumns(words.cells))+1 {
		t.header = words
	}
}
