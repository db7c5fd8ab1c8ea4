package table

import (
	"bytes"
	"slices"

	"example.com/mtensor/internal/text/fault"
)

const writeZeros = "; if empty cells mean 0, write 0 in them"

// filledColumns tells which cells of a line, up to its last number, are not empty. It is nil unless
// the numbers just read are in cells of their own, as they are not where spaces separate them.
func (t *reader) filledColumns(line []byte) []bool {
	separator := t.separator
	if separator == spaces {
		separator = '\t'
	}
	var filled []bool
	count := 0
	for cell := range bytes.SplitSeq(line, []byte{separator}) {
		isFilled := len(bytes.Trim(cell, ` "`)) > 0
		filled = append(filled, isFilled)
		if isFilled {
			count++
		}
		if isFilled && count == len(t.row) {
			return filled
		}
	}
	return nil
}

// checkColumns notes the first row whose numbers are in other columns than those above it.
func (t *reader) checkColumns(line []byte) {
	switch filled := t.filledColumns(line); {
	case t.filled == nil:
		t.filled = filled
	case filled != nil && t.misaligned == nil && !slices.Equal(filled, t.filled):
		t.misaligned = fault.Line(t.in.Line,
			"the numbers of this row are in other columns than those above it"+writeZeros)
	}
}

func (t *reader) emptyCellHint(line []byte) string {
	if slices.Contains(t.filledColumns(line), false) || t.misaligned != nil {
		return writeZeros
	}
	return ""
}

// findSpacers reports whether the table has columns that are empty from top to bottom, such as one between A and b.
func (t *reader) findSpacers(s *survey) bool {
	emptyCells := func(row surveyedRow) (places []int) {
		text := row.text
		if t.named {
			_, text = t.cutName(text)
		}
		for k, cell := range t.split(text) {
			if len(cell) == 0 {
				places = append(places, k)
			}
		}
		return places
	}
	first := emptyCells(s.rows[0])
	differs := func(row surveyedRow) bool { return !slices.Equal(emptyCells(row), first) }
	// A column with a heading is meant to hold numbers.
	headed := len(s.above) > 0 && len(t.words(s.above)) == len(t.split(s.above)) &&
		len(t.words(s.above)) >= len(s.rows[0].values)+len(first)
	return len(first) > 0 && len(s.rows) > 1 && !headed && !slices.ContainsFunc(s.rows, differs)
}
