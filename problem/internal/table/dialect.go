package table

import (
	"bytes"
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
	cells     [][]byte    // reused from line to line
}

// sniff finds the dialect from the first lines.
func sniff(r *source.Reading, head string) (*dialect, error) {
	d := &dialect{reading: r}
	var data []string
	var numbers []int // of the lines in data
	titled := false   // by a line with a comma
	count := 0
	for line := range strings.Lines(head) {
		// Past the first lines, only a decimal mark is still of interest.
		if count++; len(data) >= sniffedLines && (!strings.ContainsAny(line, ".,") || len(data) >= 2*sniffedLines) {
			continue
		}
		line, _, _ = strings.Cut(line, "#")
		switch line = strings.TrimSpace(line); {
		case len(line) == 5 && strings.EqualFold(line[:4], "sep=") && !startsWithNumber(line[4:]):
			d.separator = line[4]
		case startsWithNumber(line):
			data, numbers = append(data, line), append(numbers, count)
		default:
			titled = titled || strings.Contains(line, ",")
		}
	}
	switch {
	case d.separator != 0:
	case len(data) == 0 && !r.OnlyB: // each row may start with its name
		d.separator = commonSeparator(strings.Split(head, "\n"))
	default:
		d.separator = commonSeparator(data)
	}
	if d.separator == ',' && r.OnlyB && !titled && len(data) > 0 {
		if err := d.oneColumn(data, numbers[0]); err != nil {
			return nil, err
		}
	}
	return d, d.sniffMark(data, numbers)
}

func startsWithNumber(line string) bool {
	line = strings.TrimLeft(number.Normalize(line[:min(len(line), 64)]), "\"' \t,;|")
	return number.Span(strings.TrimLeft(line, "+-")) > 0
}

func commonSeparator(data []string) byte {
	var votes [128]int
	for _, line := range data {
		line = strings.TrimRight(line, "; \t")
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
func (d *dialect) oneColumn(data []string, firstLine int) error {
	everyLine := true
	for _, line := range data {
		if _, err := number.Cell([]byte(line), number.Comma); err != nil {
			return nil
		}
		everyLine = everyLine && strings.Contains(line, ",")
	}
	switch answer := d.reading.Assume[guess.DecimalMark]; {
	case answer == "comma", answer == "" && !everyLine:
		d.separator = spaces
	case answer == "" && len(data) > 1:
		return guess.Ask(firstLine, fault.Quote(data[0])+" is ambiguous: it is one number if the decimal mark is a comma, and two if it is a point",
			guess.DecimalMark, "comma", "point")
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
	start, quoted, filled := 0, false, 0
	for i := 0; i <= len(line); i++ {
		switch {
		case i < len(line) && line[i] == '"':
			quoted = !quoted
		case i == len(line), !quoted && line[i] == d.separator:
			if cell := bytes.TrimSpace(unquote(bytes.TrimSpace(line[start:i]))); len(cell) > 0 {
				d.cells = append(d.cells, cell)
				filled = len(d.cells)
			} else if filled > 0 {
				d.cells = append(d.cells, nil)
			}
			start = i + 1
		case !quoted && line[i] == '#' && i > 0 && line[i-1] == ' ' && (i+1 == len(line) || line[i+1] == ' '):
			line = line[:i]
			i--
		}
	}
	return d.cells[:filled]
}

func unquote(cell []byte) []byte {
	if n := len(cell); n >= 2 && cell[0] == cell[n-1] && (cell[0] == '"' || cell[0] == '\'') {
		return cell[1 : n-1]
	}
	return cell
}
