package table

import (
	"cmp"
	"math"
	"slices"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// arrays settles what the rows mean, once all have been read.
func (t *reader) arrays() ([]*source.Array, error) {
	var b []*source.Array
	if t.b != nil {
		b = append(b, source.Dense("b", []int{len(t.b[0]), len(t.b)}, tensor.ColumnMajor, slices.Concat(t.b...)))
		b[0].Line = t.bLine
	}
	switch {
	case t.width == 0 && b != nil:
		return b, nil
	case t.width == 0 && len(t.titles) > 0:
		return nil, t.whyNoRows()
	case t.width == 0:
		return nil, fault.New("the table has no numbers")
	}
	if a, err := t.stacked(); a != nil || err != nil {
		return append(b, a), cmp.Or(t.misaligned, err)
	}
	meaning := "entries"
	if t.list == nil {
		meaning = t.meaning()
	}
	if meaning != "entries" {
		return append(t.matrix(meaning == "augmented"), b...), t.misaligned
	}
	a, err := t.entries()
	if err == nil && b != nil {
		a.Name = "A"
	}
	return append(b, a), err
}

// whyNoRows explains a table in which every line has words.
func (t *reader) whyNoRows() error {
	last := t.titles[len(t.titles)-1]
	switch {
	case last.labels:
	case last.numeric >= 2 && last.numeric == len(last.cells)-1 && len(t.titles) > 2:
		return fault.Line(last.line, "every row has words among its numbers, "+
			"and only the first column may name the rows: %v", last.reason)
	case last.numeric > 0 || t.reading.OnlyB:
		return last.refusal()
	}
	return fault.Line(t.in.Line, "the table has headings, but no rows of numbers")
}

// meaning chooses among the readings that the held rows allow.
func (t *reader) meaning() string {
	rows, width := len(t.heldLines), t.heldWidth()
	unfolded := !t.listed && source.UnfoldedOrder(rows, width) > 0 && t.zSigns(width)
	values := t.meaningsByShape(unfolded)
	mayBeEntries := !t.reading.OnlyB && !unfolded && t.listable() && t.indexed(rows)
	if values[0] != "entries" && mayBeEntries {
		values = append(values, "entries")
		if !t.augmented && !t.zSigns(rows) {
			slices.Reverse(values)
		}
	}
	if len(values) == 1 && values[0] != "augmented" && t.reading.Assume[guess.Table] == "" {
		return values[0]
	}
	return t.reading.Choose(guess.Table, values...)
}

// meaningsByShape returns the readings that the header and the shape suggest, the likeliest first.
func (t *reader) meaningsByShape(unfolded bool) []string {
	rows, width := len(t.heldLines), t.heldWidth()
	bHasOtherLength := t.reading.Dim > 0 && t.reading.Dim != rows
	switch {
	case t.reading.OnlyB && width == 2 && (t.listed || rows > 1 && t.numbered()):
		return []string{"entries", "matrix"}
	case t.reading.OnlyB, !t.listable() && width != rows+1, unfolded:
		return []string{"matrix"}
	case t.listable() && (t.listed || bHasOtherLength && t.indexed(1)):
		return []string{"entries"}
	case width == rows:
		return []string{"matrix"}
	case width == rows+1:
		return []string{"augmented"}
	}
	return []string{"entries"}
}

// numbered reports whether the first column counts the rows, from 0 or from 1.
func (t *reader) numbered() bool {
	for i := range t.heldLines {
		if t.held[i*t.heldWidth()] != t.held[0]+float64(i) {
			return false
		}
	}
	return t.held[0] == 0 || t.held[0] == 1
}

// indexed reports whether all columns but the last could be indices, in the first so many rows.
func (t *reader) indexed(rows int) bool {
	width := t.heldWidth()
	for k, v := range t.held[:rows*width] {
		if k%width != width-1 && (v < 0 || v != math.Trunc(v)) {
			return false
		}
	}
	return true
}

// zSigns reports whether so many leading columns, as a square matrix or an unfolded tensor,
// have a positive diagonal and no other positive entry.
func (t *reader) zSigns(columns int) bool {
	width, stride := t.heldWidth(), (columns-1)/max(len(t.heldLines)-1, 1)
	for k, v := range t.held {
		i, j := k/width, k%width
		onDiagonal := j == i*stride
		if j < columns && (v > 0) != onDiagonal {
			return false
		}
	}
	return true
}

func (t *reader) matrix(augmented bool) []*source.Array {
	rows, width := len(t.heldLines), t.heldWidth()
	if !augmented {
		a := source.Dense("", []int{rows, width}, tensor.RowMajor, t.held)
		if t.b != nil {
			a.Name = "A"
		}
		return []*source.Array{a}
	}
	var a, b []float64
	for row := range slices.Chunk(t.held, width) {
		a, b = append(a, row[:width-1]...), append(b, row[width-1])
	}
	return []*source.Array{
		source.Dense("A", []int{rows, width - 1}, tensor.RowMajor, a),
		source.Dense("b", []int{rows}, tensor.RowMajor, b),
	}
}

func (t *reader) entries() (*source.Array, error) {
	if t.list == nil {
		if width := t.heldWidth(); width < 2 || width > tensor.MaxOrder+1 {
			return nil, fault.Line(t.heldLines[0], "a row of %d numbers is not an entry: "+
				"the order must be from 2 to the limit of %d",
				width, tensor.MaxOrder)
		}
		if err := t.startList(); err != nil {
			return nil, err
		}
	}
	if t.shape != nil && len(t.shape) != t.list.Order() {
		return nil, fault.Line(t.heldLines[0], "the entries have %d indices, but the file declares %d",
			t.list.Order(), len(t.shape))
	}
	if t.count >= 0 && t.count != t.list.Len() {
		return nil, fault.Line(t.in.Line, "the file declares %d entries, but has %d", t.count, t.list.Len())
	}
	return t.list.Array("", t.shape, t.list.GuessBase())
}
