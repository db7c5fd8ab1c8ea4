package table

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// title is a line of words above the numbers.
type title struct {
	line        int
	cells       []string // in lower case
	numeric     int      // how many of them are numbers
	indented    bool     // its first cell is empty
	underHeader bool     // a line above it names the columns
	err         error    // why it is not a row of numbers
}

// damagedRow reports whether a title is more likely a row of a table of that width with a mistake in it.
func (t title) damagedRow(width int) bool {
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
			return line.err
		}
	}
	first, last := t.titles[0], t.titles[len(t.titles)-1]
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
	return len(indices) >= 2 && slices.ContainsFunc(t.cells, isValueName) && len(t.cells) <= len(indices)+2 && indexNames(indices)
}

// usedColumns returns how many columns matter, if the title names indices, a value and then something else. Otherwise it is 0.
func (t title) usedColumns() int {
	value := slices.IndexFunc(t.cells, isValueName)
	if t.indented || value < 2 || value == len(t.cells)-1 || !indexNames(t.cells[:value]) || indexRank(t.cells[value+1]) >= 0 {
		return 0
	}
	return value + 1
}

// labelled reports whether the first of a line's cells is under the empty corner of a header, and so names its row.
func (t *reader) labelled(cells [][]byte) bool {
	return len(cells) >= 3 && t.header.indented && len(cells) == len(t.header.cells)+1 && startsWithNumber(string(cells[1]))
}

// addTitle keeps a line of words above the numbers.
func (t *reader) addTitle(words title) {
	words.underHeader = t.header.namesColumns()
	if used := words.usedColumns(); used > 0 {
		t.reading.Note(fmt.Sprintf("The columns from %s on are left out.", fault.Quote(words.cells[used])))
		t.used, words.cells = used, words.cells[:used]
	}
	if !words.underHeader || words.namesColumns() { // a row of units names no columns
		t.header = words
	}
	t.titles = append(t.titles, words)
}

// commentedHeader takes the names of the columns from a comment above the numbers, where numpy.savetxt puts them.
func (t *reader) commentedHeader(comment []byte) {
	words := title{line: t.in.Line, cells: strings.FieldsFunc(strings.ToLower(string(comment)), func(r rune) bool { return strings.ContainsRune(" \t,;|", r) })}
	if len(t.titles) == 0 && words.namesColumns() && len(words.cells) == len(indexColumns(words.cells))+1 {
		t.header = words
	}
}

// numberedHeader reads a first line such as ",0,1,2", which pandas writes above a table whose rows have numbers too.
func (t *reader) numberedHeader(head string) {
	lines := strings.SplitN(head, "\n", 3)
	if len(lines) < 3 || !t.indented([]byte(lines[0])) || t.indented([]byte(lines[1])) {
		return
	}
	header := title{line: 1, indented: true}
	for k, cell := range t.split([]byte(lines[0])) {
		if header.cells = append(header.cells, string(cell)); header.cells[k] != strconv.Itoa(k) {
			return
		}
	}
	if len(header.cells) > 1 && len(t.split([]byte(lines[1]))) == len(header.cells)+1 {
		t.in.Next()
		t.header = header
		t.reading.Note("Line 1 is taken as a heading.")
	}
}

// indented reports whether the first cell of a line is empty.
func (t *reader) indented(line []byte) bool {
	return t.separator != spaces && bytes.HasPrefix(bytes.TrimLeft(line, `"`), []byte{t.separator}) || bytes.HasPrefix(line, []byte("\t"))
}
