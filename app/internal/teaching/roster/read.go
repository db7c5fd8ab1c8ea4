package roster

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/decode"
)

// The limits of a class list.
const (
	MaxBytes    = 8 << 20
	MaxStudents = 10_000
	// mostTitleRows is how many rows may stand above the header.
	mostTitleRows = 10
)

// ErrTooLarge refuses a file of over MaxBytes.
var ErrTooLarge = fmt.Errorf("a class list may have %d MB", MaxBytes>>20)

var errNoHeader = errors.New("no column of this file names the students. " +
	"Export the grades from Canvas or Moodle as CSV, with their header")

// Read reads a course system's export of grades or participants, also after a spreadsheet has saved it again.
func Read(data []byte) (*List, error) {
	switch {
	case len(data) > MaxBytes:
		return nil, ErrTooLarge
	case decode.IsWorkbook(data):
		return nil, errors.New("this is a spreadsheet's own file. " +
			"Save it as CSV, or in Moodle export a plain text file")
	}
	text := decode.Text(data)
	separator, skipped := findHeader(text)
	if separator == 0 {
		return nil, errNoHeader
	}
	records, err := readRecords(text, separator, skipped)
	if err != nil {
		return nil, err
	}
	l := &List{header: records[0], rows: records[1:], separator: separator}
	l.columns = findColumns(l.header, l.rows)
	l.listStudents()
	switch n := len(l.Students); {
	case n == 0:
		return nil, errors.New("the list has a header, but no students")
	case n > MaxStudents:
		return nil, fmt.Errorf("the list has %d students, and may have %d", n, MaxStudents)
	}
	return l, nil
}

func newReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord = separator, -1
	r.TrimLeadingSpace = separator != '\t'
	return r
}

// findHeader returns the separator and the number of lines above the header with which the most columns
// are recognised. The separator is 0 if none is.
func findHeader(text string) (separator rune, skipped int) {
	const sample = 5 // of the rows below a header
	best := 0
	for line := range mostTitleRows {
		for _, candidate := range ",;\t|:" {
			r := newReader(text, candidate)
			var records [][]string
			for range 1 + sample {
				if record, err := r.Read(); err == nil {
					records = append(records, record)
				} else if len(records) == 0 {
					break
				}
			}
			if len(records) == 0 {
				continue
			}
			if score := findColumns(records[0], records[1:]).score(); score > best {
				best, separator, skipped = score, candidate, line
			}
		}
		_, text, _ = strings.Cut(text, "\n")
	}
	return separator, skipped
}

// readRecords returns the header and the rows that are not empty, all of one length.
func readRecords(text string, separator rune, skipped int) ([][]string, error) {
	for range skipped {
		_, text, _ = strings.Cut(text, "\n")
	}
	r := newReader(text, separator)
	var records [][]string
	for {
		record, err := r.Read()
		var syntax *csv.ParseError
		switch {
		case errors.Is(err, io.EOF):
			return records, nil
		case errors.As(err, &syntax):
			return nil, fmt.Errorf("line %d has a quotation mark out of place", skipped+syntax.StartLine)
		case err != nil:
			return nil, err
		}
		for len(record) > 0 && strings.TrimSpace(record[len(record)-1]) == "" {
			record = record[:len(record)-1]
		}
		if len(record) == 0 {
			continue
		}
		if len(records) > 0 {
			missing := len(records[0]) - len(record)
			if line, _ := r.FieldPos(0); missing < 0 {
				return nil, fmt.Errorf("line %d has %d cells, "+
					"and the header only %d", skipped+line, len(record), len(records[0]))
			}
			record = slices.Concat(record, make([]string, missing))
		}
		records = append(records, record)
		if len(records)*len(record) > MaxBytes {
			return nil, fmt.Errorf("a class list may have %d million cells", MaxBytes>>20)
		}
	}
}
