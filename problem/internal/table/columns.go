package table

import (
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
)

// useHeader takes the meaning and the order of the columns from their names, in a table of that width.
func (t *reader) useHeader(width int) error {
	names, skipped := t.header.cells, 0
	value := valueColumn(names)
	switch {
	case len(names) == 0:
		return nil
	case len(names) == width-1 && (value >= 0 && len(t.titles) > 0 || t.header.indented): // pandas and R number the rows
		skipped = 1
	case len(names) > width && value > 0 && indexNames(names[:value]) && len(t.titles) > 0:
		return fault.Line(t.header.line, "the header names %d columns, but the row under it has %d numbers", len(names), width)
	case len(names) != width:
		return nil
	case width > 2 && strings.HasPrefix(names[0], "i") && indexNames(names):
		return fault.Line(t.header.line, "the header names only indices; the column of values is missing")
	case value < 0 && width > 3 && strings.HasPrefix(names[0], "i") && indexNames(names[:2]) && indexRank(names[width-2]) < 0:
		return fault.Line(t.header.line, `it is not clear whether the column %s holds an index or the value; head the values "value"`, fault.Quote(names[width-2]))
	case width > 3 && slices.Contains([]string{"id", "no", "no.", "nr", "nr.", "index", "unnamed: 0"}, names[0]):
		skipped, names = 1, names[1:]
	}
	if skipped > 0 {
		t.reading.Note("The first column is taken to number the rows, and is left out.")
	}
	return t.arrange(names, skipped)
}

// arrange puts the values, or the b of a matrix, in the last column, and named indices in their order.
func (t *reader) arrange(names []string, skipped int) error {
	last := valueColumn(names)
	switch t.listed = t.listed || last >= 0; {
	case last >= 0:
	case len(names) > 2 && isSideName(names[0]) && indexNames(names[1:]):
		last, t.augmented = 0, true
	default:
		last = len(names) - 1
		t.augmented = isSideName(names[last])
	}
	indices := slices.Delete(slices.Clone(names), last, last+1)
	if last != 0 && last != len(names)-1 && !indexNames(indices) {
		return fault.Line(t.header.line, "the column %s comes after the values; keep only the indices and the value", fault.Quote(names[last+1]))
	}
	if t.columns = columnOrder(names, last, skipped, t.listed && indexNames(indices)); t.columns != nil && len(t.titles) == 0 && skipped == 0 {
		t.reading.Note("The columns are taken in the order that the comment on line " + strconv.Itoa(t.header.line) + " gives.")
	}
	return nil
}

// valueColumn returns the column that is named as values are, or else the one before or after indices from i on, or −1.
func valueColumn(names []string) int {
	fromI := func(others []string) bool {
		return indexNames(others) && slices.ContainsFunc(others, func(name string) bool { return slices.Contains([]string{"i", "i1", "i_1", "row"}, name) })
	}
	switch named, last := slices.IndexFunc(names, isValueName), len(names)-1; {
	case named >= 0, last < 2:
		return named
	case indexNames(names) && names[0] != "v":
	case fromI(names[:last]) && !isSideName(names[last]):
		return last
	case fromI(names[1:]) && !isSideName(names[0]), (names[0] == "a" || names[0] == "v") && indexNames(names[1:]) && names[1] >= "i":
		return 0
	}
	return -1
}

func isValueName(name string) bool {
	return slices.Contains(strings.Fields("value values val vals wert valeur valor valore waarde coefficient coeff coef entry data weight"), name)
}

func isSideName(name string) bool { return name == "b" || name == "rhs" }

func indexColumns(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return indexRank(name) < 0 })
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
