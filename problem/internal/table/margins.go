package table

import (
	"bytes"
	"math"
	"slices"

	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/source"
)

// The first row and the first column of a table may be numbers and yet no part of its data: pandas and R number
// the rows and the columns. This file tells so from the first lines.

// survey is the top of a table, read before its decimal mark is certain.
type survey struct {
	rows      []surveyedRow
	above     []byte // the line above the first row, or nil
	aboveLine int
	whole     bool // the rows are all that the table has
}

type surveyedRow struct {
	headLine
	values []float64 // without the row's name, if that is a word
}

func (t *reader) survey(lines []headLine, whole bool) *survey {
	s := &survey{whole: whole}
	for _, line := range lines {
		text := line.text
		if t.named {
			_, text = t.cutName(text)
		}
		values := t.numbersIn(text)
		isTitle := t.named && len(s.rows) == 0 && len(values) == 1 && !t.reading.OnlyB // such as "Exercise 3"
		if values != nil && !isTitle {
			s.rows = append(s.rows, surveyedRow{line, values})
		} else if len(s.rows) == 0 && t.mayBeHeader(line.text, s.above) {
			s.above, s.aboveLine = line.text, line.number
		}
	}
	return s
}

// mayBeHeader reports whether a line above the rows takes the place of the one before it as their header.
// A row of units does not.
func (t *reader) mayBeHeader(line, before []byte) bool {
	words := title{cells: t.words(line)}
	underHeader := title{cells: t.words(before)}.namesColumns()
	return len(words.cells) > 0 && !isRule(line) && (!underHeader || words.namesColumns())
}

// hasEmptyCorner reports whether a header leaves the place above the first cell of a row blank.
func (t *reader) hasEmptyCorner(header, row []byte) bool {
	if separator := t.separatorAt(row); separator != spaces {
		emptyCells := func(line []byte) int {
			margin := line[:len(line)-len(bytes.TrimLeft(line, `" `+string(separator)))]
			return bytes.Count(margin, []byte{separator})
		}
		return emptyCells(header) > emptyCells(row)
	}
	_, rest := source.Word(row)
	return len(header)-len(bytes.TrimLeft(header, " ")) >= len(row)-len(rest)
}

// findMargins settles what the first row and the first column are.
func (t *reader) findMargins(s *survey) error {
	if len(s.rows) == 0 {
		return nil
	}
	t.findHeading(s)
	if !t.named {
		t.findRowNumbers(s)
	}
	t.hasSpacers = t.findSpacers(s)
	if t.named {
		t.namedWidth, t.firstRowLine, t.namedHeight = len(s.rows[0].values), s.rows[0].number, len(s.rows)
		t.noteRounding(s)
		return nil
	}
	return t.findSizes(s)
}

// findHeading looks for a line of numbers that only label the columns.
func (t *reader) findHeading(s *survey) {
	first := s.rows[0]
	likely := s.labelsColumns(t.words(first.text), s.rows[1:], t) || s.isSeries()
	switch {
	case len(s.rows) > 1 && (likely || t.reading.Assume[guess.FirstRow] == "heading"):
		if t.reading.Choose(guess.FirstRow, "heading", "data") == "heading" {
			t.headingLine, s.above, s.rows = first.number, first.text, s.rows[1:]
		}
	case s.above != nil && s.labelsColumns(t.words(s.above), s.rows, t):
		t.headingLine = s.aboveLine // with a word in its corner or at its end, it cannot be data
	}
}

// isSeries reports whether the rows are a 0 over numbers such as 1.0, as pandas writes a column without a name.
func (s *survey) isSeries() bool {
	isWholeFloat := func(row surveyedRow) bool { return bytes.HasSuffix(row.text, []byte(".0")) }
	return s.above == nil && string(s.rows[0].text) == "0" && allHaveDecimals(s.rows[1:]) &&
		slices.ContainsFunc(s.rows, isWholeFloat)
}

func allHaveDecimals(rows []surveyedRow) bool {
	return !slices.ContainsFunc(rows, func(row surveyedRow) bool { return !bytes.Contains(row.text, []byte(".")) })
}

// labelsColumns reports whether the cells of a line are numbers that label the columns of the rows under it.
func (s *survey) labelsColumns(cells []string, rows []surveyedRow, t *reader) bool {
	if len(cells) == 0 || len(rows) == 0 {
		return false
	}
	width := len(rows[0].values)
	if t.named {
		width++
	}
	oneShort := len(cells) == width-1
	hasCorner := !isNumber([]byte(cells[0]))
	emptyCorner := t.hasEmptyCorner(s.rows[0].text, rows[0].text)
	if len(cells) != width && !oneShort {
		// pandas writes ",,,0" over a series with several indices.
		return slices.Equal(cells, []string{"0"}) && emptyCorner
	}
	labels := wholeNumbers(cells)
	counting := len(labels) > 0 && isSuccessive(labels)
	switch {
	case len(labels) == 0, isSideName(cells[0]):
		return false
	case t.named:
		return counting && len(labels) > 1 && (oneShort || !hasZSigns(s.rows, 0))
	case len(labels) > 1 && slices.Equal(labels, column(rows, 0)) && (oneShort || hasCorner):
		return true
	case hasCorner:
		return counting && len(labels) > 1
	case oneShort:
		return counting && areDistinct(column(rows, 0)) && (labels[0] == 0 || emptyCorner)
	case !counting || len(labels) < 2:
		return false
	case t.reading.OnlyB:
		return labels[0] == 0 && allHaveDecimals(rows)
	}
	// As data, 0 1 2 would be a positive entry off the diagonal.
	return labels[0] == 0 || len(rows) <= width && len(rows) >= len(labels) && hasZSigns(rows, 0)
}

// wholeNumbers returns the cells as numbers, less a word in the corner and a b at the end.
// It is nil if there are others.
func wholeNumbers(cells []string) []float64 {
	var numbers []float64
	for k, cell := range cells {
		v, ok := anyNumber([]byte(cell))
		switch {
		case ok && areIndices([]float64{v}):
			numbers = append(numbers, v)
		case !ok && (k == 0 || k == len(cells)-1 && isSideName(cell)):
		default:
			return nil
		}
	}
	return numbers
}

// findRowNumbers looks for a first column of numbers that only label the rows.
func (t *reader) findRowNumbers(s *survey) {
	width := len(s.rows[0].values)
	switch {
	case width < 2:
	case t.reading.Assume[guess.FirstColumn] != "", s.labelsRows(t, width):
		t.named = t.reading.Choose(guess.FirstColumn, "names", "data") == "names"
	}
	if t.named {
		for k := range s.rows {
			s.rows[k].values = s.rows[k].values[1:]
		}
	}
}

func (s *survey) labelsRows(t *reader, width int) bool {
	labels, header := column(s.rows, 0), t.words(s.above)
	counting := isSuccessive(labels) && labels[0] <= 1
	oneShort := len(header) == width-1
	if !areIndices(labels) || t.reading.OnlyB && !counting {
		return false
	}
	switch {
	case s.quotesOnlyLabels(t):
		return true
	case oneShort && valueColumn(header) >= 0:
		return true
	case len(header) >= width-1 && t.hasEmptyCorner(s.above, s.rows[0].text):
		// Between spaces, a name may be several words, and a title may be set in.
		isHeader := t.headingLine > 0 || namesColumnsPlainly(s.above, header) && oneShort
		return t.separatorAt(s.above) != spaces && oneShort || areDistinct(labels) && (isHeader || !s.isDiagonal())
	case oneShort && areDistinct(labels):
		// A title may have that many words by chance, over a list of the diagonal.
		return t.headingLine > 0 || namesColumnsPlainly(s.above, header) || counting && !s.isDiagonal()
	case t.reading.OnlyB:
		return false
	case len(header) == width && width > 2 && isRowNumberName(header[0]):
		return true
	case len(header) == width && t.headingLine > 0 && !isNumber([]byte(header[0])) && areDistinct(labels):
		return true
	}
	return areDistinct(labels) && s.fitsWithoutLabels(header, counting)
}

// fitsWithoutLabels reports whether rows that start with distinct numbers make sense only without them.
func (s *survey) fitsWithoutLabels(header []string, counting bool) bool {
	rows, width := len(s.rows), len(s.rows[0].values)
	// Two equations may start with 1 and 2 by chance, unless their header or their width says otherwise.
	hasCorner := len(header) == width && !indexNames(header) && indexNames(header[1:])
	if rows < 2 || rows == 2 && !hasCorner && width != rows+2 {
		return false
	}
	endsWithB := len(header) == width && isSideName(header[width-1])
	isMatrix := width == rows+2 || width == rows+1 && !endsWithB || !s.whole && width > rows
	if counting && isMatrix && hasZSigns(s.rows, 1) {
		return true
	}
	// In a list of entries, the first index would pass all the others, and its rows would have no diagonal.
	// But the values may come first, over a list of the diagonal.
	if rows < 3 || slices.Equal(column(s.rows, width-2), column(s.rows, width-1)) || valueColumn(header) == 0 {
		return false
	}
	greatest := 0.0
	for k := 1; k < width-1; k++ {
		if !areIndices(column(s.rows, k)) {
			return false
		}
		greatest = max(greatest, slices.Max(column(s.rows, k)))
	}
	isDiagonalEntry := func(row surveyedRow) bool {
		index := row.values[1 : width-1]
		return slices.Min(index) == slices.Max(index)
	}
	isIndex := len(header) > 0 && header[0] == "i"
	passesOthers := slices.Max(column(s.rows, 0)) > greatest+1
	return width > 3 && !isIndex && passesOthers && slices.ContainsFunc(s.rows, isDiagonalEntry)
}

// quotesOnlyLabels reports whether the first cell of each row is in quotes and no other, as R writes row names.
func (s *survey) quotesOnlyLabels(t *reader) bool {
	return !slices.ContainsFunc(s.rows, func(row surveyedRow) bool {
		name, rest := t.cutName(row.text)
		return !bytes.HasPrefix(name, []byte(`"`)) || bytes.Contains(rest, []byte(`"`))
	})
}

// isDiagonal reports whether the first two numbers of each row are equal.
func (s *survey) isDiagonal() bool { return slices.Equal(column(s.rows, 0), column(s.rows, 1)) }

// hasZSigns reports whether the rows, from some column on, have a positive diagonal and no other positive entry
// in their leading square.
func hasZSigns(rows []surveyedRow, from int) bool {
	for i, row := range rows {
		if len(row.values) < from+len(rows) {
			return false
		}
		for j, v := range row.values[from : from+len(rows)] {
			if (v > 0) != (i == j) {
				return false
			}
		}
	}
	return true
}

// namesColumnsPlainly reports whether a line is surely no title: it is quoted, or has names such as V1 V2 V3.
func namesColumnsPlainly(line []byte, cells []string) bool {
	return line[0] == '"' || len(cells) > 1 && len(indexColumns(cells)) >= max(len(cells)-1, 2)
}

func isRowNumberName(name string) bool {
	return slices.Contains([]string{"id", "no", "no.", "nr", "nr.", "index", "unnamed: 0", "...1"}, name)
}

// noteRounding warns of a data frame that was printed, and so set in with spaces, if it shows many decimals.
func (t *reader) noteRounding(s *survey) {
	const manyDecimals = 5
	if !t.named || !bytes.HasPrefix(s.above, []byte("  ")) {
		return
	}
	for _, row := range s.rows {
		for _, cell := range t.split(row.text) {
			if _, decimals, _ := bytes.Cut(cell, []byte(".")); len(decimals) >= manyDecimals && isNumber(cell) {
				t.reading.Note("Printed numbers are rounded, so the problem may differ from the one in memory. " +
					"For all digits, save a CSV file.")
			}
		}
	}
}

// column returns the numbers in one column. A row that is too short gives NaN.
func column(rows []surveyedRow, k int) []float64 {
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = math.NaN()
		if k < len(row.values) {
			values[i] = row.values[k]
		}
	}
	return values
}

// areIndices reports whether the numbers are whole and not negative.
func areIndices(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v < 0 || v != math.Trunc(v) })
}

func areDistinct(values []float64) bool {
	return areIndices(values) && len(slices.Compact(slices.Sorted(slices.Values(values)))) == len(values)
}

// isSuccessive reports whether each number is one more than the one before it.
func isSuccessive(values []float64) bool {
	for k, v := range values {
		if v != values[0]+float64(k) {
			return false
		}
	}
	return true
}
