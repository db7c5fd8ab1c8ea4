package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/source"
)

// tnsHeader reads the two lines that some .tns files start with: the order and the number of entries, then the shape.
func (t *reader) tnsHeader(head string) error {
	var rows [][]float64
	for line := range strings.Lines(head) {
		row, err := source.Numbers(nil, []byte(line))
		if err != nil || len(rows) == 3 {
			break
		}
		if len(row) > 0 {
			rows = append(rows, row)
		}
	}
	if t.reading.OnlyB || len(rows) < 3 {
		return nil
	}
	order := len(rows[1])
	if len(rows[0]) > 2 || rows[0][0] != float64(order) || len(rows[2]) != order+1 {
		return nil
	}
	first, err := t.in.Sizes(0, "the order")
	if err != nil {
		return err
	}
	if len(first) == 2 {
		t.count = first[1]
	}
	t.shape, err = t.in.Sizes(0, "the sizes")
	t.listed = true
	return err
}

// findSizes looks for a first line that gives the sizes: n, n n n, or either and then the number of entries.
func (t *reader) findSizes(s *survey) error {
	first, rows := s.rows[0], s.rows[1:]
	underHeader := title{cells: t.words(s.above)}.namesColumns()
	if len(rows) == 0 || !areIndices(first.values) || underHeader {
		return nil
	}
	width := len(rows[0].values)
	if isGridSize(first.values, rows, t.reading.OnlyB) {
		if t.reading.Choose(guess.FirstRow, "sizes", "data") == "sizes" {
			t.sizesLine = first.number
		}
		return nil
	}
	n, count, ok := declaredSizes(first.values, width-1)
	if !ok || t.reading.OnlyB || !areEntries(rows, n) {
		return nil
	}
	meaning, err := t.sizesOrEntry(s, n, count)
	if meaning == "sizes" {
		t.sizesLine, t.listed = first.number, true
		t.shape, t.count = slices.Repeat([]int{n}, width-1), count
	}
	return err
}

// isGridSize reports whether a line gives the numbers of the rows and columns under it, or one number for both.
func isGridSize(line []float64, rows []surveyedRow, onlyB bool) bool {
	height, width := len(rows), len(rows[0].values)
	switch {
	case line[0] != float64(height) || height < 2 || len(line) > 2:
		return false
	case onlyB:
		return len(line) == 2 && line[1] == 1 && width == 1
	case len(line) == 2 && line[1] == float64(width) && width == height:
		return true
	}
	// With b beside the matrix, or with n alone, only the signs tell this from a list of entries.
	lastFits := line[len(line)-1] == float64(height) || line[len(line)-1] == float64(width)
	return lastFits && (width == height || width == height+1) && hasZSigns(rows, 0)
}

// declaredSizes reads a line as the dimension of a tensor of that order, and the number of its entries or −1.
func declaredSizes(line []float64, order int) (n, count int, ok bool) {
	sizes, err := source.Sizes(line)
	if err != nil || order < 2 {
		return 0, 0, false
	}
	last := len(sizes) - 1
	switch {
	case len(sizes) == 1, len(sizes) == order && slices.Min(sizes) == slices.Max(sizes):
		return sizes[0], -1, sizes[0] > 1
	case len(sizes) == 2, len(sizes) == order+1 && slices.Min(sizes[:last]) == slices.Max(sizes[:last]):
		return sizes[0], sizes[last], sizes[0] > 1 && sizes[last] > 0
	}
	return 0, 0, false
}

// areEntries reports whether the rows are indices of at most n, and a value.
func areEntries(rows []surveyedRow, n int) bool {
	return !slices.ContainsFunc(rows, func(row surveyedRow) bool {
		index := row.values[:len(row.values)-1]
		return len(index) == 0 || !areIndices(index) || slices.Max(index) > float64(n)
	})
}

// sizesOrEntry settles what a first line that could be the sizes is. "3 3 7" is also the last diagonal entry.
func (t *reader) sizesOrEntry(s *survey, n, count int) (string, error) {
	first, rows := s.rows[0], s.rows[1:]
	if len(first.values) != len(rows[0].values) {
		return t.reading.Choose(guess.FirstRow, "sizes", "data"), nil
	}
	repeated, fromZero := false, false
	for _, row := range rows {
		index := row.values[:len(row.values)-1]
		repeated = repeated || slices.Min(index) == float64(n)
		fromZero = fromZero || slices.Min(index) == 0
	}
	noEntry := repeated || fromZero && areEntries(rows, n-1)
	countFits := count == len(rows) || !s.whole && count > len(rows)
	ascending := rows[0].values[0] <= 1 && rows[0].values[0] < rows[len(rows)-1].values[0]
	switch {
	case countFits && (noEntry || !s.whole && ascending):
		return t.reading.Choose(guess.FirstRow, "sizes", "data"), nil
	case ascending && (countFits || repeated):
		cause := fmt.Sprintf("this line could be an entry, or the sizes of a file that should have %d entries", count)
		return t.reading.Settle(first.number, cause, guess.FirstRow, "sizes", "data")
	case countFits || t.reading.Assume[guess.FirstRow] != "":
		return t.reading.Choose(guess.FirstRow, "data", "sizes"), nil
	}
	return "data", nil
}
