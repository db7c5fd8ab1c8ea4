package table

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
)

// spaces, as a separator, is any run of spaces and tabs.
const spaces = ' '

const sniffedLines = 200

// dialect is the way that a table writes its cells.
type dialect struct {
	reading   *source.Reading
	separator byte
	mark      number.Mark // 0 until a cell shows it
	named     bool        // each row starts with its name or its number
	cells     [][]byte    // reused from line to line
}

// headLine is one of the first lines of a table that are neither blank nor comments.
type headLine struct {
	number int
	text   []byte
}

// headLines returns the first lines, and whether the table has no others.
func headLines(head string) (lines []headLine, whole bool) {
	for k, line := range strings.Split(head, "\n") {
		if word, _ := source.Word([]byte(line)); word == nil {
			continue
		}
		if len(lines) == sniffedLines {
			return lines, false
		}
		lines = append(lines, headLine{k + 1, []byte(line)})
	}
	return lines, len(head) < source.HeadSize/2 // a longer head may have been cut
}

// sniff finds the dialect from the first lines. The separator is 0 unless it is known.
func sniff(r *source.Reading, head string, lines []headLine, separator byte) (*dialect, error) {
	d := &dialect{reading: r, separator: cmp.Or(separator, declaredSeparator(lines))}
	candidates := ";|,\t "
	if d.separator != 0 {
		candidates = string(d.separator)
	}
	if found := namedDialect(r, lines, candidates); found != 0 {
		d.separator, d.named = found, true
	}
	data, titled := d.dataLines(head)
	switch {
	case d.separator != 0:
	case len(data) == 0 && !r.OnlyB:
		d.separator = commonSeparator(lines)
	default:
		d.separator = commonSeparator(data)
	}
	if d.separator == ',' && separator == 0 && r.OnlyB && !titled && !d.named && len(data) > 0 {
		if err := d.oneColumn(data); err != nil {
			return nil, err
		}
	}
	return d, d.sniffMark(data)
}

// declaredSeparator reads Excel's line "sep=;". It returns 0 if there is none.
func declaredSeparator(lines []headLine) byte {
	const prefix = "sep="
	for _, line := range lines {
		text := strings.ToLower(string(bytes.TrimSpace(line.text)))
		if rest, ok := strings.CutPrefix(text, prefix); ok && len(rest) == 1 && !startsWithNumber(rest) {
			return rest[0]
		}
	}
	return 0
}

// dataLines returns the lines that start with a number, after any name, and whether another line has a comma.
func (d *dialect) dataLines(head string) (data []headLine, titled bool) {
	for k, line := range strings.Split(head, "\n") {
		// Past the first lines, only a decimal mark is still of interest.
		if len(data) >= 2*sniffedLines || len(data) >= sniffedLines && !strings.ContainsAny(line, ".,") {
			continue
		}
		if word, _ := source.Word([]byte(line)); d.named && word != nil {
			_, rest := d.cutName([]byte(line))
			line = string(rest)
		}
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimSpace(line)
		if startsWithNumber(line) {
			data = append(data, headLine{k + 1, []byte(line)})
		} else if strings.Contains(line, ",") {
			titled = true
		}
	}
	return data, titled
}

func startsWithNumber(line string) bool {
	line = strings.TrimLeft(number.Normalize(line[:min(len(line), 64)]), "\"' \t,;|")
	return number.Span(strings.TrimLeft(line, "+-")) > 0
}

func commonSeparator(data []headLine) byte {
	var votes [128]int
	for _, sample := range data {
		line := strings.TrimRight(string(sample.text), "; \t")
		switch {
		case strings.Contains(line, ";"):
			votes[';']++
		case strings.Contains(line, "|"):
			votes['|']++
		case strings.Contains(line, ",") && !spaceSeparated(line):
			votes[',']++
		case strings.ContainsAny(line, " \t"):
			votes[spaces]++
		}
	}
	best := byte(spaces)
	for _, c := range []byte(";|,") {
		if votes[c] > votes[best] {
			best = c
		}
	}
	return best
}

// spaceSeparated reports whether a line has spaces between numbers, and commas only inside them.
func spaceSeparated(line string) bool {
	words := strings.Fields(line)
	return len(words) > 1 && !slices.ContainsFunc(words, func(w string) bool {
		return w[0] == ',' || w[len(w)-1] == ',' || strings.Count(w, ",") > 1 && !strings.Contains(line, "\t")
	})
}

// oneColumn settles whether the commas of a file for b, with at most one to a line, are decimal marks.
func (d *dialect) oneColumn(data []headLine) error {
	everyLine := true
	for _, line := range data {
		if _, err := number.Cell(line.text, number.Comma); err != nil {
			return nil
		}
		everyLine = everyLine && bytes.Contains(line.text, []byte(","))
	}
	switch answer := d.reading.Assume[guess.DecimalMark]; {
	case answer == "comma", answer == "" && !everyLine:
		d.separator = spaces
	case answer == "" && len(data) > 1:
		cause := fault.Quote(string(data[0].text)) +
			" is ambiguous: it is one number if the decimal mark is a comma, and two if it is a point"
		return guess.Ask(data[0].number, cause, guess.DecimalMark, "comma", "point")
	}
	return nil
}

// split returns the cells of a line, less quotes, a comment, and the empty cells at either end.
func (d *dialect) split(line []byte) [][]byte {
	d.cells = d.cells[:0]
	if d.separator == spaces {
		for word, rest := source.Word(line); word != nil; word, rest = source.Word(rest) {
			d.cells = append(d.cells, word)
		}
		return d.cells
	}
	if word, _ := source.Word(line); word == nil {
		return nil
	}
	return d.splitQuoted(line)
}

// splitQuoted cuts a line at each separator that is not between quotes.
func (d *dialect) splitQuoted(line []byte) [][]byte {
	d.cells = d.cells[:0]
	start, filled, quoted := 0, 0, false
	for i := 0; i <= len(line); i++ {
		atEnd := i == len(line) || !quoted && startsComment(line, i)
		switch {
		case atEnd, !quoted && line[i] == d.separator:
			cell := bytes.TrimSpace(unquote(bytes.TrimSpace(line[start:i])))
			if len(cell) > 0 {
				d.cells = append(d.cells, cell)
				filled = len(d.cells)
			} else if filled > 0 {
				d.cells = append(d.cells, nil)
			}
			start = i + 1
		case line[i] == '"':
			quoted = !quoted
		}
		if atEnd {
			break
		}
	}
	return d.cells[:filled]
}

// startsComment reports whether a # stands alone at that place.
func startsComment(line []byte, i int) bool {
	return line[i] == '#' && i > 0 && line[i-1] == ' ' && (i+1 == len(line) || line[i+1] == ' ')
}

// indented reports whether the first cell of a line is empty.
func (d *dialect) indented(line []byte) bool {
	if d.separator == spaces {
		return bytes.HasPrefix(line, []byte("\t")) || bytes.HasPrefix(line, []byte(" "))
	}
	return bytes.HasPrefix(bytes.TrimLeft(line, `"`), []byte{d.separator})
}

func unquote(cell []byte) []byte {
	if n := len(cell); n >= 2 && cell[0] == cell[n-1] && (cell[0] == '"' || cell[0] == '\'') {
		return cell[1 : n-1]
	}
	return cell
}
