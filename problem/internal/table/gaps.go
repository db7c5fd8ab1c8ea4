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
