// Package table reads rows of numbers: CSV, cells pasted from a spreadsheet, and FROSTT's .tns.
package table

import (
	"bytes"
	"cmp"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

const maxTitles = 100

type reader struct {
	*dialect
	in *source.Text

	titles    []title
	header    title // the one that may name the columns
	columns   []int // the order in which the header says to take the columns, or nil
	used      int   // how many columns it says to take, or 0 for all
	listed    bool  // the header names a value column
	augmented bool  // the header names the last column b

	width    int       // of a line as it is written; 0 before the first
	row      []float64 // the numbers of the present line
	arranged []float64

	// Rows are held while they may still be those of a matrix, and go to a list after that.
	held      []float64
	heldLines []int
	list      *source.List
	// Empty cells are passed over, so the rows of a matrix have to fill the same columns.
	filled     []bool
	misaligned error

	shape []int // from a line of sizes
	count int   // of the entries that it declares, or −1

	b       [][]float64
	bLine   int
	bStated bool // outside a comment
}

// Read returns the array of a table, and b if a line or a column gives it.
func Read(r *source.Reading, in *source.Text) ([]*source.Array, error) {
	head := in.Head()
	d, err := sniff(r, head)
	if err != nil {
		return nil, err
	}
	t := reader{dialect: d, in: in, count: -1}
	t.numberedHeader(head)
	if err := t.sizes(head); err != nil {
		return nil, err
	}
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		if err := t.take(line); err != nil {
			return nil, fault.Place(in.Line, 0, err)
		}
	}
	if in.Err() != nil {
		return nil, in.Err()
	}
	return t.arrays()
}

// sizes reads the two lines that some .tns files start with: the order and the number of entries, then the shape.
func (t *reader) sizes(head string) error {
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
	if t.reading.OnlyB || len(rows) < 3 || len(rows[0]) > 2 || rows[0][0] != float64(len(rows[1])) || len(rows[2]) != len(rows[1])+1 {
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

func (t *reader) take(line []byte) error {
	if len(line) > 0 && line[0] == '#' {
		if cell := spreadsheetError(line); cell != nil {
			return fault.New("%s is not a number", fault.Quote(string(cell)))
		}
		comment := bytes.TrimLeft(line, "# ")
		if t.width == 0 {
			t.commentedHeader(comment)
		}
		_, err := t.takeB(comment, true)
		return err
	}
	if t.plainRow(line) {
		return t.takeRow(line)
	}
	cells := t.split(line)
	if t.used > 0 {
		cells = cells[:min(len(cells), t.used)]
	}
	if t.labelled(cells) {
		cells[0] = []byte("0")
	}
	if err := t.parse(cells); err != nil {
		return t.takeWords(line, err)
	}
	if len(cells) == 0 {
		return nil
	}
	return t.takeRow(line)
}

// plainRow reads, in one pass, the usual line of a long file: whole numbers with one separator
// after each, then a decimal. It reports false for any other line.
func (t *reader) plainRow(line []byte) bool {
	const most = 1 << 40
	row, start, whole := t.row[:0], 0, int64(0)
	for i := 0; i < len(line) && len(row) < t.width-1; i++ {
		switch c := line[i]; {
		case c-'0' <= 9 && whole < most:
			whole = 10*whole + int64(c-'0')
		case i > start && (c == t.separator || c == '\t' && t.separator == spaces):
			row, start, whole = append(row, float64(whole)), i+1, 0
		default:
			return false
		}
	}
	if len(row) != t.width-1 || t.mark == number.Mark(t.separator) {
		return false
	}
	v, err := number.Decimal(line[start:], cmp.Or(t.mark, noMark))
	row = append(row, v)
	t.row = row
	return err == nil
}

func (t *reader) parse(cells [][]byte) error {
	t.row = t.row[:0]
	for _, cell := range cells {
		v, err := t.value(cell)
		if err != nil {
			return err
		}
		t.row = append(t.row, v)
	}
	return nil
}

func (t *reader) takeRow(line []byte) error {
	if t.width == 0 {
		t.width = len(t.row)
		if err := t.useTitles(t.width); err != nil {
			return err
		}
	}
	if t.list == nil {
		t.checkColumns(line)
	}
	row := t.row
	if len(row) != t.width {
		return fault.New("expected %d numbers, as on line %d, but found %d%s", t.width, t.heldLines[0], len(row), t.emptyCellHint(line))
	}
	if t.columns != nil {
		row = t.arranged[:0]
		for _, c := range t.columns {
			row = append(row, t.row[c])
		}
		t.arranged = row
	}
	if t.list != nil {
		return t.list.Add(row, t.in.Line)
	}
	t.held, t.heldLines = append(t.held, row...), append(t.heldLines, t.in.Line)
	if !t.reading.OnlyB && len(t.heldLines) > len(row) && !t.mayBeStacked() && t.listable() && t.reading.Assume[guess.Table] != "matrix" {
		return t.startList()
	}
	return t.reading.Hold(16*int64(len(t.held)+len(t.heldLines)), "the table")
}

func (t *reader) heldWidth() int { return len(t.held) / len(t.heldLines) }

func (t *reader) listable() bool { return t.heldWidth() >= 3 && t.heldWidth() <= tensor.MaxOrder+1 }

func (t *reader) startList() error {
	width := t.heldWidth()
	t.list = source.NewList(t.reading, width-1)
	for i, line := range t.heldLines {
		if err := t.list.Add(t.held[i*width:][:width], line); err != nil {
			return err
		}
	}
	return nil
}
