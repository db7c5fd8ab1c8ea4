package workbook

import (
	"cmp"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

const (
	// byteOrderMark says that the CSV is UTF-8, whatever the user has said of other files.
	byteOrderMark = "\ufeff"
	// A sheet has at most so many rows and columns.
	maxRows, maxColumns = 1 << 20, 1 << 14
)

// sheet is the CSV of a sheet, as far as it has been written.
type sheet struct {
	csv           []byte
	row, column   int // where the CSV ends, from 1
	numbers       int // in that row
	rowsOfNumbers int // that have two or more
}

// cell is the XML of one cell.
type cell struct {
	row, column int
	kind, style string
	value       []string // the stored value, or the runs of a text
	hasFormula  bool
}

// sheet converts a part, once.
func (b *book) sheet(part string) (*sheet, error) {
	if s := b.converted[part]; s != nil {
		return s, nil
	}
	document, err := b.part(part)
	if err != nil {
		return nil, err
	}
	s := &sheet{csv: []byte(byteOrderMark), row: 1, column: 1}
	var c cell
	complete := false
	for t := range tags(document) {
		switch t.name {
		case "row":
			c = cell{row: numberOr(t.attribute("r"), c.row+1)}
			err = b.reading.Ctx.Err()
		case "c":
			c = cell{row: c.row, column: columnOr(t.attribute("r"), c.column+1),
				kind: t.attribute("t"), style: t.attribute("s")}
		case "f":
			c.hasFormula = true
		case "v", "t":
			c.value = append(c.value, unescape(t.text))
		case "/c":
			err = b.write(s, c)
		case "/worksheet":
			complete = true
		}
		if err != nil {
			return nil, err
		}
	}
	if !complete {
		return nil, fault.New("the workbook is damaged: a sheet is cut short")
	}
	b.converted[part] = s
	return s, nil
}

func numberOr(text string, otherwise int) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		return otherwise
	}
	return n
}

// columnOr returns the column of a reference such as AB12. Cells without one follow each other.
func columnOr(reference string, otherwise int) int {
	column := 0
	for _, letter := range strings.TrimRight(reference, "0123456789") {
		column = min(26*column+int(letter-'A'+1), maxColumns+1)
	}
	return cmp.Or(column, otherwise)
}

// name returns the reference of a cell, such as AB12.
func (c cell) name() string {
	letters := ""
	for n := c.column; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(c.row)
}

// write adds a cell to the CSV, after the empty ones that lie before it.
func (b *book) write(s *sheet, c cell) error {
	inOrder := c.row > s.row || c.row == s.row && (c.column > s.column || len(s.csv) == len(byteOrderMark))
	if !inOrder || c.row > maxRows || c.column < 1 || c.column > maxColumns {
		return fault.New("the workbook is damaged: its cells are out of order, or outside the sheet")
	}
	text, isNumber, err := b.content(c)
	if err != nil || text == "" {
		return err
	}
	if c.row > s.row {
		s.csv = append(s.csv, strings.Repeat("\n", c.row-s.row)...)
		s.row, s.column, s.numbers = c.row, 1, 0
	}
	s.csv = append(s.csv, strings.Repeat(",", c.column-s.column)...)
	s.csv, s.column = append(s.csv, quoted(text)...), c.column
	if isNumber {
		s.numbers++
		if s.numbers == 2 {
			s.rowsOfNumbers++
		}
	}
	return b.reading.Hold(maxSheetsTried*int64(len(s.csv))/partCost, "the cells of the sheet")
}

// content returns what stands for a cell in the CSV. A date, or a formula without a value, becomes words that say
// so: they may stand in a title, and are refused among the numbers.
func (b *book) content(c cell) (text string, isNumber bool, err error) {
	value := strings.TrimSpace(strings.Join(c.value, ""))
	style := numberOr(c.style, 0)
	switch {
	case value == "" && c.hasFormula && c.kind != "str":
		return "uncalculated formula in " + c.name(), false, nil
	case value == "", c.kind == "str", c.kind == "inlineStr", c.kind == "e":
		return value, false, nil
	case c.kind == "s":
		k := numberOr(value, -1)
		if k < 0 || k >= len(b.shared) {
			return "", false, fault.New("the workbook is damaged: the text of cell %s is missing", c.name())
		}
		return strings.TrimSpace(b.shared[k]), false, nil
	case c.kind == "b":
		return "truth value in " + c.name(), false, nil
	case c.kind == "d", 0 <= style && style < len(b.isDate) && b.isDate[style]:
		return "date or time in " + c.name(), false, nil
	}
	v, err := number.Decimal([]byte(value), number.Point)
	if err != nil {
		return "", false, fault.New("the workbook is damaged: in cell %s, %v", c.name(), err)
	}
	// Excel stores 0.1 as 0.10000000000000001. The shortest decimal for that double is what was typed.
	return number.Format(v), true, nil
}

// quoted writes a text as one cell of CSV, on one line.
func quoted(text string) string {
	text = strings.Map(func(r rune) rune { return max(r, ' ') }, text)
	if strings.ContainsAny(text, `,"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
