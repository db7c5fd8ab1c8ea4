package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/fault"
	"example.com/mtensor/internal/number"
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

// useTitles checks the lines above a table of that width, and takes the order of the columns from the last of them.
func (t *reader) useTitles(width int) error {
	if len(t.titles) == 0 {
		return nil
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
	return t.useHeader(last, width)
}

func isValueName(name string) bool {
	return slices.Contains(strings.Fields("value values val vals wert valeur valor valore waarde coefficient coeff coef entry data weight"), name)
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
	if len(t.titles) == 0 || len(cells) < 3 {
		return false
	}
	header := t.titles[len(t.titles)-1]
	return header.indented && len(cells) == len(header.cells)+1 && startsWithNumber(string(cells[1]))
}

// addTitle keeps a line of words above the numbers.
func (t *reader) addTitle(words title) {
	words.underHeader = slices.ContainsFunc(t.titles, func(above title) bool {
		return len(above.cells) > 2 && isValueName(above.cells[len(above.cells)-1]) && indexRank(above.cells[0]) >= 0
	})
	if used := words.usedColumns(); used > 0 {
		t.reading.Note(fmt.Sprintf("The columns from %s on are left out.", fault.Quote(words.cells[used])))
		t.used, words.cells = used, words.cells[:used]
	}
	t.titles = append(t.titles, words)
}

func (t *reader) useHeader(header title, width int) error {
	names := header.cells
	value := slices.IndexFunc(names, isValueName)
	if value < 0 && len(names) > 2 && (names[0] == "a" || names[0] == "v") && indexNames(names[1:]) && names[1] >= "i" {
		value = 0
	}
	skipped := 0
	switch {
	case len(names) == width-1 && (value >= 0 || header.indented): // pandas and R number the rows
		skipped = 1
	case len(names) > width && value > 0 && indexNames(names[:value]):
		return fault.Line(header.line, "the header names %d columns, but the row under it has %d numbers", len(names), width)
	case len(names) != width:
		return nil
	case width > 2 && strings.HasPrefix(names[0], "i") && indexNames(names):
		return fault.Line(header.line, "the header names only indices; the column of values is missing")
	case value < 0 && width > 3 && strings.HasPrefix(names[0], "i") && indexNames(names[:2]) && indexRank(names[width-2]) < 0:
		return fault.Line(header.line, `it is not clear whether the column %s holds an index or the value; head the values "value"`, fault.Quote(names[width-2]))
	case width > 3 && slices.Contains([]string{"id", "no", "no.", "nr", "nr.", "index", "unnamed: 0"}, names[0]):
		skipped, names, value = 1, names[1:], value-1
	}
	if skipped > 0 {
		t.reading.Note("The first column is taken to number the rows, and is left out.")
	}
	t.augmented = value < 0 && names[len(names)-1] == "b"
	t.listed = value >= 0
	if value < 0 {
		value = len(names) - 1
	}
	indices := slices.Delete(slices.Clone(names), value, value+1)
	if value != 0 && value != len(names)-1 && !indexNames(indices) {
		return fault.Line(header.line, "the column %s comes after the values; keep only the indices and the value", fault.Quote(names[value+1]))
	}
	t.columns = columnOrder(names, value, skipped, t.listed && indexNames(indices))
	return nil
}

// columnOrder returns the columns of the indices, sorted by name if asked, and then that of the value.
// It is nil if they are in that order already.
func columnOrder(names []string, value, skipped int, byName bool) []int {
	var columns []int
	for c := range names {
		if c != value {
			columns = append(columns, c+skipped)
		}
	}
	if byName {
		slices.SortFunc(columns, func(a, b int) int { return indexRank(names[a-skipped]) - indexRank(names[b-skipped]) })
	}
	if columns = append(columns, value+skipped); skipped == 0 && slices.IsSorted(columns) {
		return nil
	}
	return columns
}

// indexRank places a name such as j, i2 or col among the indices. It is negative for any other name.
func indexRank(name string) int {
	if k := slices.Index([]string{"row", "col", "column", "page"}, name); k >= 0 {
		return (2*k + 1) / 3
	}
	if len(name) == 1 && 'i' <= name[0] && name[0] <= 'z' {
		return int(name[0])
	}
	k, err := strconv.Atoi(strings.TrimLeft(name, "abcdefghijklmnopqrstuvwxyz_ "))
	if err != nil {
		return -1
	}
	return k
}

// indexNames reports whether the names are those of successive indices, in some order.
func indexNames(names []string) bool {
	ranks := make([]int, len(names))
	for i, name := range names {
		ranks[i] = indexRank(name)
	}
	slices.Sort(ranks)
	for i, rank := range ranks {
		if rank < 0 || rank != ranks[0]+i {
			return false
		}
	}
	return true
}
