package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
)

// useHeader takes the meaning and the order of the columns from their names, in a table of that width.
func (t *reader) useHeader(width int) error {
	names, line := t.header.cells, t.header.line
	if len(names) == 0 {
		return nil
	}
	value := valueColumn(names)
	startsWithI := strings.HasPrefix(names[0], "i")
	switch {
	case len(names) > width && value > 0 && indexNames(names[:value]) && len(t.titles) > 0:
		return fault.Line(line, "the header names %d columns, but the row under it has %d numbers", len(names), width)
	case len(names) != width:
		return nil
	case width > 2 && startsWithI && indexNames(names):
		return fault.Line(line, "the header names only indices; the column of values is missing")
	case value < 0 && width > 3 && startsWithI && indexNames(names[:2]) && indexRank(names[width-2]) < 0:
		return fault.Line(line, `it is not clear whether the column %s holds an index or the value; `+
			`head the values "value"`, fault.Quote(names[width-2]))
	}
	return t.arrange(names)
}

// arrange puts the values, or the b of a matrix, in the last column, and named indices in their order.
func (t *reader) arrange(names []string) error {
	last := valueColumn(names)
	switch {
	case last >= 0:
		t.listed = true
	case len(names) > 2 && isSideName(names[0]) && indexNames(names[1:]):
		last, t.augmented = 0, true
	default:
		last = len(names) - 1
		t.augmented = isSideName(names[last])
	}
	indices := slices.Delete(slices.Clone(names), last, last+1)
	if last != 0 && last != len(names)-1 && !indexNames(indices) {
		return fault.Line(t.header.line, "the column %s comes after the values; keep only the indices and the value",
			fault.Quote(names[last+1]))
	}
	t.columns = columnOrder(names, last, t.listed && indexNames(indices))
	switch {
	case t.columns == nil:
	case len(t.titles) == 0:
		t.reading.Note(fmt.Sprintf("The columns are taken in the order that the comment on line %d gives.",
			t.header.line))
	case t.listed && !isValueName(names[last]):
		t.reading.Note(fmt.Sprintf("Column %d, headed %s, is taken to hold the values.",
			last+1, fault.Quote(names[last])))
	}
	return nil
}

// valueColumn returns the column that is named as values are, or else the one before or after the indices, or −1.
func valueColumn(names []string) int {
	named, last := slices.IndexFunc(names, isValueName), len(names)-1
	if named >= 0 || last < 2 {
		return named
	}
	// Letters other than i may also be the unknowns of a matrix. But its first column would be a letter too.
	wordThenLetters := len(names[0]) > 1 && indexRank(names[0]) < 0 && len(names[1]) == 1 && indexNames(names[1:])
	letterThenIndices := (names[0] == "a" || names[0] == "v") && indexNames(names[1:]) && names[1] >= "i"
	switch {
	case indexNames(names) && names[0] != "v":
		return -1
	case indicesFromI(names[:last]) && !isSideName(names[last]):
		return last
	case (indicesFromI(names[1:]) || wordThenLetters) && !isSideName(names[0]), letterThenIndices:
		return 0
	}
	return -1
}

// indicesFromI reports whether the names are those of indices, one of which is plainly the first.
func indicesFromI(names []string) bool {
	isFirst := func(name string) bool { return slices.Contains([]string{"i", "i1", "i_1", "row"}, name) }
	return indexNames(names) && slices.ContainsFunc(names, isFirst)
}

func isValueName(name string) bool {
	const names = "value values val vals wert valeur valor valore waarde coefficient coeff coef entry data weight"
	return slices.Contains(strings.Fields(names), name)
}

func isSideName(name string) bool { return name == "b" || name == "rhs" }

func indexColumns(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return indexRank(name) < 0 })
}

// columnOrder returns the columns of the indices, sorted by name if asked, and then that of the value.
// It is nil if they are in that order already.
func columnOrder(names []string, value int, byName bool) []int {
	var columns []int
	for c := range names {
		if c != value {
			columns = append(columns, c)
		}
	}
	if byName {
		slices.SortFunc(columns, func(a, b int) int { return indexRank(names[a]) - indexRank(names[b]) })
	}
	columns = append(columns, value)
	if slices.IsSorted(columns) {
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
