package table

import (
	"bytes"
	"strings"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
)

// cutName cuts the first cell from a line. Between spaces, a name runs up to a tab, a closing quote or a number.
func (d *dialect) cutName(line []byte) (name, rest []byte) {
	line = bytes.TrimLeft(line, " \t"+string(d.separator))
	if bytes.HasPrefix(line, []byte(`"`)) {
		end := closingQuote(line)
		_, rest, _ = bytes.Cut(line[end:], []byte{d.separatorAt(line[end:])})
		return line[:end], rest
	}
	name, rest, _ = bytes.Cut(line, []byte{d.separatorAt(line)})
	if d.separatorAt(line) != ' ' || isNumber(name) {
		return bytes.TrimSpace(name), rest
	}
	for {
		word, after := source.Word(rest)
		if word == nil || startsWithNumber(string(word)) || number.NotFinite(string(word)) {
			return line[:len(line)-len(rest)], rest
		}
		rest = after
	}
}

// separatorAt returns what ends the cells of a line: where spaces separate, that is a tab if the line has one.
func (d *dialect) separatorAt(line []byte) byte {
	if d.separator == spaces && bytes.IndexByte(bytes.TrimRight(line, " \t"), '\t') >= 0 {
		return '\t'
	}
	return d.separator
}

// closingQuote returns the length of the quoted text that a line starts with. Two quotes in a row stand for one.
func closingQuote(line []byte) int {
	inside := false
	for i, c := range line {
		if c == '"' {
			inside = !inside
		} else if !inside {
			return i
		}
	}
	return len(line)
}

// words returns the cells of a heading, in lower case. Quotes and tabs keep a cell of several words together.
func (d *dialect) words(line []byte) []string {
	cutter := *d
	if d.separatorAt(line) == '\t' {
		cutter.separator = '\t'
	}
	cells := cutter.split(line)
	if cutter.separator == spaces && bytes.HasPrefix(bytes.TrimSpace(line), []byte(`"`)) {
		cells = cutter.splitQuoted(line)
	}
	var words []string
	for _, cell := range cells {
		if len(cell) > 0 {
			words = append(words, strings.ToLower(string(unquote(cell))))
		}
	}
	return words
}

// anyNumber reads a cell before the decimal mark is known. Its value is right if it is whole, and so is its sign.
func anyNumber(cell []byte) (float64, bool) {
	text := strings.TrimSpace(string(unquote(cell)))
	for _, mark := range [...]number.Mark{number.Point, number.Comma} {
		if v, err := number.Cell([]byte(ungroup(text, mark)), mark); err == nil {
			return v, true
		}
	}
	return 0, false
}

func isNumber(cell []byte) bool {
	_, ok := anyNumber(cell)
	return ok
}

// numbersIn returns the numbers of a line, or nil if it has anything else. Empty cells are passed over.
func (d *dialect) numbersIn(line []byte) []float64 {
	var numbers []float64
	for _, cell := range d.split(line) {
		if len(cell) == 0 {
			continue
		}
		v, ok := anyNumber(cell)
		if !ok {
			return nil
		}
		numbers = append(numbers, v)
	}
	return numbers
}

// looksLikeNumbers reports whether most cells of a line, and at least two, are numbers or nearly so: (1), 4%, $5.
func (d *dialect) looksLikeNumbers(line []byte) bool {
	numeric, others := 0, 0
	for _, cell := range d.split(line) {
		if startsWithNumber(strings.TrimLeft(string(cell), "-($€£")) {
			numeric++
		} else if len(cell) > 0 {
			others++
		}
	}
	return numeric >= 2 && numeric > others
}

// areNumbers reports whether a line is enough numbers for a row, and nothing else.
func (d *dialect) areNumbers(line []byte) bool {
	count := len(d.numbersIn(line))
	return count >= 2 || count == 1 && d.reading.OnlyB // a title may end in one number
}

// namedRows counts the lines that are a word and then a row. It is 0 unless most rows are of that kind.
func (d *dialect) namedRows(lines []headLine, isRow func(*dialect, []byte) bool) int {
	named, sides, plain := 0, 0, 0
	for _, line := range lines {
		name, rest := d.cutName(line.text)
		switch {
		case !isRow(d, rest):
		case !isNumber(name) && isSideLabel(name):
			sides++
		case !isNumber(name):
			named++
		case !d.indented(line.text) || named > 0: // numbers may head the columns
			plain++
		}
	}
	if named == 0 || named+sides < 2 || named+min(sides, 1) <= plain {
		return 0
	}
	return named + sides
}

// isSideLabel reports whether a row's name is b, perhaps with a colon or an equals sign.
func isSideLabel(name []byte) bool {
	return isSideName(strings.ToLower(strings.Trim(string(name), `" =:[`)))
}

// namedDialect returns the separator under which the most lines are a name and then numbers, or 0.
// Failing that it allows for flaws in the numbers, so that those are refused and not the names.
func namedDialect(r *source.Reading, lines []headLine, separators string) byte {
	// Where some rows have no name, the flawed ones are more likely titles.
	anyPlainRow := len(lines) > 1 && startsWithNumber(string(lines[len(lines)-1].text))
	best, most := byte(0), 0
	for _, isRow := range []func(*dialect, []byte) bool{(*dialect).areNumbers, (*dialect).looksLikeNumbers} {
		for _, separator := range []byte(separators) {
			trial := dialect{reading: r, separator: separator}
			if count := trial.namedRows(lines, isRow); count > most {
				best, most = separator, count
			}
		}
		if best != 0 || anyPlainRow {
			break
		}
	}
	return best
}
