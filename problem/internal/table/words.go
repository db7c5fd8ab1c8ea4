package table

import (
	"bytes"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/internal/text/number"
)

// spreadsheetError returns the first cell of a line that is no comment, but starts with #DIV/0!, #N/A or the like.
func spreadsheetError(line []byte) []byte {
	cell := line
	if end := bytes.IndexAny(line, ",;\t "); end >= 0 {
		cell = line[:end]
	}
	shouted := len(cell) > 3 && bytes.Equal(cell, bytes.ToUpper(cell)) && bytes.ContainsAny(cell[len(cell)-1:], "!?")
	if shouted || string(cell) == "#N/A" || string(cell) == "#NV" {
		return cell
	}
	return nil
}

// takeB reads a line such as "b = 0 1 2", and reports whether it was one. In a comment, it is passed over
// if it cannot be read, and gives way to a b that is not in a comment.
func (t *reader) takeB(line []byte, comment bool) (bool, error) {
	if rest, quoted := bytes.CutPrefix(line, []byte(`"b"`)); quoted {
		line = append([]byte("b"), rest...)
	}
	if comment && t.bStated || len(line) < 2 || line[0]|0x20 != 'b' || !bytes.ContainsAny(line[1:2], " \t=:,;|") {
		return false, nil
	}
	rest := bytes.Trim(line[1:], " \t=:,;|[]")
	if !startsWithNumber(string(rest)) || comment && !bytes.ContainsAny(line[:min(len(line), 3)], "=:") {
		return false, nil
	}
	b, err := t.parseB(rest)
	if err != nil && comment {
		return false, nil
	}
	if !comment && !t.bStated {
		t.b, t.bStated = nil, true
	}
	if err == nil && len(t.b) > 0 && len(b) != len(t.b[0]) {
		err = fault.New("this b has length %d, but the one on line %d has length %d", len(b), t.bLine, len(t.b[0]))
	}
	t.b, t.bLine = append(t.b, b), t.in.Line
	return true, err
}

func (t *reader) parseB(list []byte) ([]float64, error) {
	switch {
	case t.mark == number.Comma, t.separator == ';', bytes.Contains(list, []byte(`"`)):
		err := t.parse(t.split(list))
		return slices.Clone(t.row), err
	case t.reading.Assume[guess.DecimalMark] != "":
		return number.MarkedListOf(t.reading.Ledger.Parse, string(list), number.Point)
	}
	return number.ListOf(t.reading.Ledger.Parse, string(list), 0)
}

// isRule reports whether a line is only drawn, as under the header of a Markdown table.
func isRule(line []byte) bool { return len(bytes.Trim(line, "-=+|: \t")) == 0 }

// repeatsHeader reports whether a line is the header again, as where files were joined.
func (t *reader) repeatsHeader(cells []string) bool {
	return slices.Equal(cells, t.header.cells) || t.named && slices.Equal(cells[1:], t.header.cells)
}

// takeWords deals with a line that is not all numbers, for the reason given.
func (t *reader) takeWords(line []byte, reason error) error {
	plain := number.Normalize(string(line))
	if t.separator == spaces && plain != string(line) && !strings.Contains(plain, "\t") {
		return t.take([]byte(plain))
	}
	if isB, err := t.takeB(bytes.TrimSpace(line), false); isB {
		return err
	}
	words := title{line: t.in.Line, cells: t.words(line), reason: reason}
	for _, cell := range words.cells {
		if isNumber([]byte(cell)) {
			words.numeric++
		}
	}
	switch {
	case len(words.cells) == 0, isRule(line):
	case words.numeric == len(words.cells):
		return reason
	case t.width == 0 && len(t.titles) < maxTitles:
		t.addTitle(words)
	case !t.repeatsHeader(words.cells):
		return reason
	}
	return nil
}
