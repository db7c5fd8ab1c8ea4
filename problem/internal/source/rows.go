package source

import (
	"bytes"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// Word cuts the first word from a line. It is empty if there is none before a comment.
func Word(line []byte) (word, rest []byte) {
	start := 0
	for start < len(line) && line[start] <= ' ' {
		start++
	}
	if start == len(line) || line[start] == '#' || line[start] == '%' {
		return nil, nil
	}
	end := start
	for end < len(line) && line[end] > ' ' {
		end++
	}
	return line[start:end], line[end:]
}

// Numbers is [Ledger.Numbers] in plain doubles, for a look at a line whose numbers do not become entries.
func Numbers(row []float64, line []byte) ([]float64, error) { return (*Ledger)(nil).Numbers(row, line) }

// Numbers appends the numbers of a line, which are separated by spaces.
func (l *Ledger) Numbers(row []float64, line []byte) ([]float64, error) {
	if bytes.IndexByte(line, 0xA0) >= 0 {
		line = bytes.ReplaceAll(line, []byte("\u00a0"), []byte(" "))
	}
	for word, rest := Word(line); word != nil; word, rest = Word(rest) {
		v, err := l.Cell(word, number.Point)
		if err != nil {
			return nil, err
		}
		row = append(row, v)
	}
	return row, nil
}

// Row reads the numbers of the next line that has any, into the memory of row. It is empty at the end of the text.
func (t *Text) Row(row []float64) ([]float64, error) {
	for row = row[:0]; len(row) == 0; {
		line, ok := t.Next()
		if !ok {
			return row, t.Err()
		}
		var err error
		row, err = t.reading.Ledger.Numbers(row, line)
		if err != nil {
			return nil, fault.Place(t.Line, 0, err)
		}
	}
	return row, nil
}

// Sizes reads a line of so many sizes, or of any number if count is 0.
func (t *Text) Sizes(count int, what string) ([]int, error) {
	row, err := t.Row(nil)
	if err != nil {
		return nil, err
	}
	if len(row) == 0 || count > 0 && len(row) != count {
		return nil, fault.Line(t.Line, "expected %s, but found %d numbers", what, len(row))
	}
	sizes, err := Sizes(row)
	return sizes, fault.Place(t.Line, 0, err)
}

// Fits checks that the file is long enough for the values of a shape that it declares.
func (t *Text) Fits(shape []int, count int64) error {
	if t.Size >= 0 && count > t.Size/2 {
		return fault.Line(t.Line, "the file is cut short: it declares the size %s, but has only %d bytes",
			ShapeText(shape), t.Size)
	}
	return nil
}

// Values streams the rest of the text, which must be exactly count numbers.
func (t *Text) Values(count int64, emit func([]float64) error) error {
	var chunk, row []float64
	for seen := int64(0); ; {
		var err error
		row, err = t.Row(row)
		if err != nil {
			return err
		}
		seen += int64(len(row))
		switch {
		case seen > count:
			return fault.Line(t.Line, "there are more than the %d values that the file declares", count)
		case len(row) == 0 && seen < count:
			return fault.Line(t.Line, "the file is cut short: it has %d of the %d values that it declares",
				seen, count)
		case len(row) == 0:
			return emit(chunk)
		}
		chunk = append(chunk, row...)
		if len(chunk) >= Chunk {
			if err := emit(chunk); err != nil {
				return err
			}
			chunk = chunk[:0]
		}
	}
}

// Rows hands add the rest of the text, which must be exactly count lines of numbers.
func (t *Text) Rows(count int, add func(row []float64, line int) error) error {
	var row []float64
	for seen := 0; ; seen++ {
		var err error
		row, err = t.Row(row)
		switch {
		case err != nil:
			return err
		case len(row) == 0 && seen == count:
			return nil
		case len(row) == 0:
			return fault.Line(t.Line, "the file is cut short: it has %d of the %d entries that it declares",
				seen, count)
		case seen == count:
			return fault.Line(t.Line, "there are more than the %d entries that the file declares", count)
		}
		if err := add(row, t.Line); err != nil {
			return err
		}
	}
}
