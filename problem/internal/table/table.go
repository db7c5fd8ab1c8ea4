// Package table reads rows of numbers: CSV, cells pasted from a spreadsheet, and FROSTT's .tns.
package table

import (
	"bytes"
	"cmp"
	"slices"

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
	hasSpacers bool // some columns are empty throughout

	// The lines of numbers that are no data, or 0; and the first that is.
	headingLine, sizesLine, firstRowLine int
	// How many numbers follow the name of a row, and how many such rows the head has.
	namedWidth, namedHeight int

	shape []int // from a line of sizes
	count int   // of the entries that it declares, or −1

	b       [][]float64
	bLine   int
	bStated bool // outside a comment
}

// Read returns the array of a table, and b if a line or a column gives it.
// The separator is 0 unless it is known.
func Read(r *source.Reading, in *source.Text, separator byte) ([]*source.Array, error) {
	head := in.Head()
	lines, whole := headLines(head)
	d, err := sniff(r, head, lines, separator)
	if err != nil {
		return nil, err
	}
	t := reader{dialect: d, in: in, count: -1}
	err = t.tnsHeader(head)
	if err == nil && t.shape == nil {
		err = t.findMargins(t.survey(lines, whole))
	}
	if err != nil {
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

// take reads one line of the table.
func (t *reader) take(line []byte) error {
	switch {
	case t.in.Line == t.sizesLine:
		return nil
	case t.in.Line == t.headingLine:
		t.addTitle(title{line: t.in.Line, cells: t.words(line), labels: true})
		return nil
	case len(line) > 0 && line[0] == '#':
		return t.takeComment(line)
	case t.named:
		return t.takeNamed(line)
	case t.plainRow(line):
		return t.takeRow(line)
	}
	return t.takeCells(line, line)
}

func (t *reader) takeComment(line []byte) error {
	if cell := spreadsheetError(line); cell != nil {
		return fault.New("%s is not a number", fault.Quote(string(cell)))
	}
	comment := bytes.TrimLeft(line, "# ")
	if bytes.HasPrefix(comment, []byte("the values are doubles")) { // as the tns export says
		t.reading.Ledger.Abandon()
		return nil
	}
	if t.width == 0 {
		t.commentedHeader(comment)
	}
	_, err := t.takeB(comment, true)
	return err
}

// takeNamed reads a line of a table whose rows start with their names.
func (t *reader) takeNamed(line []byte) error {
	if word, _ := source.Word(line); word == nil {
		return nil
	}
	name, rest := t.cutName(line)
	if isSideLabel(name) && !t.isRowNamedB(name, rest) {
		if isB, err := t.takeB(append([]byte("b="), rest...), false); isB {
			return err
		}
	}
	if cell := spreadsheetError(rest); bytes.HasPrefix(cell, []byte("#")) {
		return fault.New("%s is not a number", fault.Quote(string(cell)))
	}
	if cells := len(t.split(rest)); cells == 0 || cells == 1 && t.in.Line < t.firstRowLine {
		return t.takeWords(line, fault.New("the row %s has no numbers", fault.Quote(string(unquote(name)))))
	}
	return t.takeCells(rest, line)
}

// isRowNamedB tells a row of the matrix that happens to be named b from the right side.
func (t *reader) isRowNamedB(name, rest []byte) bool {
	row := len(t.heldLines)
	switch {
	case bytes.ContainsAny(name, "=:"), len(t.numbersIn(rest)) != t.namedWidth:
		return false
	case row < len(t.header.cells) && isSideName(t.header.cells[row]):
		return true
	}
	return row < t.namedWidth && (row > 0 || t.namedHeight <= t.namedWidth)
}

// takeCells reads the part of a line that should be numbers.
func (t *reader) takeCells(numbers, line []byte) error {
	cells := t.split(numbers)
	if t.hasSpacers { // checkColumns sees to it that they are the same in each row
		cells = slices.DeleteFunc(cells, func(cell []byte) bool { return len(cell) == 0 })
	}
	if t.used > 0 {
		cells = cells[:min(len(cells), t.used)]
	}
	if err := t.parse(cells); err != nil {
		if t.named && t.looksLikeNumbers(numbers) {
			return err
		}
		return t.takeWords(line, err)
	}
	if len(cells) == 0 {
		return nil
	}
	return t.takeRow(numbers)
}

// plainRow reads, in one pass, the usual line of a long file: whole numbers with one separator
// after each, then a decimal. It reports false for any other line.
func (t *reader) plainRow(line []byte) bool {
	const most = 1 << 28 // ten times as much is still its own token in a ledger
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
	v, err := t.reading.Ledger.Decimal(line[start:], cmp.Or(t.mark, noMark))
	row = append(row, v)
	t.row = row
	return err == nil
}

func (t *reader) parse(cells [][]byte) error {
	t.row = t.row[:0]
	for _, cell := range cells {
		if len(cell) == 0 {
			return fault.New("a number is missing" + writeZeros)
		}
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
		return fault.New("expected %d numbers, as on line %d, but found %d%s",
			t.width, t.heldLines[0], len(row), t.emptyCellHint(line))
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
	mayBeMatrix := t.reading.OnlyB || len(t.heldLines) <= len(row) || t.reading.Assume[guess.Table] == "matrix"
	if !mayBeMatrix && !t.mayBeStacked() && t.listable() {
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
