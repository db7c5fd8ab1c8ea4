package matlab

import (
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
)

const roundedNote = "Displayed numbers are rounded, so the problem may differ from the one in memory. " +
	"For all digits, save a .mat file."

// page is a matrix as it is displayed, perhaps in several blocks of columns.
type page struct {
	ledger  *source.Ledger
	rows    [][]float64
	next    int // the row that the next line adds to
	blocks  int // "Columns" lines so far
	power   int // of ten, in the common factor
	rounded bool

	shape   []int       // if a line states it
	entries [][]float64 // of a sparse array: indices, then the value
}

// display reads the lines under "A =" or "A(:,:,2) =".
func (w *workspace) display(name, subscripts string, line int) {
	if name == "ans" && subscripts != "" && w.shown != "" {
		name = w.shown
	}
	p, err := w.page()
	switch {
	case err != nil:
	case subscripts != "":
		err = w.addPage(name, subscripts, p, line)
	case len(p.rows) > 0:
		var v *source.Variable
		v, err = w.fromRows(p.rows)
		if err == nil {
			w.define(name, v, line)
		}
		w.shown = ""
	default: // pages follow, or it is sparse
		w.shown = name
		err = w.defineSparse(name, p, line)
	}
	if p.rounded {
		w.reading.Note(roundedNote)
	}
	w.markUnreadable(name, line, err)
}

// announced reads the Tensor Toolbox's "A is a sparse tensor of size 3 x 3 x 3 with 4 nonzeros", and its entries.
func (w *workspace) announced(name, sentence string, line int) {
	p, err := w.page()
	if err == nil && strings.Contains(sentence, "sparse") {
		_, size, _ := strings.Cut(sentence, " of size ")
		size, count, _ := strings.Cut(size, " with ")
		p.shape = wholeNumbers(size)
		if !slices.Equal(wholeNumbers(count), []int{len(p.entries)}) {
			err = fault.New("%d entries of %s are shown, which is not all of them", len(p.entries), name)
		}
	}
	if err == nil {
		err = w.defineSparse(name, p, line)
	}
	if p.rounded {
		w.reading.Note(roundedNote)
	}
	w.markUnreadable(name, line, err)
}

func wholeNumbers(s string) []int {
	var numbers []int
	for _, digits := range strings.FieldsFunc(s, func(r rune) bool { return r < '0' || r > '9' }) {
		n, _ := strconv.ParseInt(digits, 10, 32) // one too large stays too large
		numbers = append(numbers, int(n))
	}
	return numbers
}

func (w *workspace) defineSparse(name string, p *page, line int) error {
	v := source.NewVariable(w.reading, name, line, p.shape)
	w.define(name, v, line)
	if len(p.entries) == 0 {
		return nil
	}
	list := source.NewList(w.reading, len(p.entries[0])-1)
	for _, entry := range p.entries {
		entry[len(entry)-1] = p.scaled(entry[len(entry)-1])
		if err := list.Add(entry, line); err != nil {
			return err
		}
	}
	if _, err := list.Array(name, nil, 1); err != nil {
		return err
	}
	return list.Each(v.Set)
}

func (w *workspace) addPage(name, subscripts string, p *page, line int) error {
	value, err := w.fromRows(p.rows)
	if err != nil {
		return err
	}
	// A first page starts the array afresh, as when it is displayed after it has been assigned.
	if first := !slices.ContainsFunc(wholeNumbers(subscripts), func(k int) bool { return k != 1 }); first {
		w.define(name, source.NewVariable(w.reading, name, line, nil), line)
	}
	if err := w.assignPart(name, subscripts, value, line); err != nil {
		return err
	}
	w.printed[w.variables[name]] += source.Count(value.Shape)
	return nil
}

// page reads displayed lines, up to the next prompt or statement.
func (w *workspace) page() (*page, error) {
	p := &page{ledger: w.reading.Ledger}
	var failure error
	for ; w.at < len(w.lines); w.at++ {
		raw := strings.TrimSpace(w.lines[w.at])
		line := strings.ToLower(code(raw))
		if strings.HasPrefix(line, "compressed column") {
			if sizes := wholeNumbers(line); len(sizes) >= 2 {
				p.shape = sizes[:2]
			}
			continue
		}
		isPrompt := strings.HasPrefix(raw, ">>") || strings.HasPrefix(raw, "octave")
		if isPrompt || strings.Contains(line, "=") || strings.Contains(line, " is a ") {
			break
		}
		if failure == nil {
			failure = fault.Place(w.at+1, 0, p.take(line))
		}
	}
	if failure == nil {
		failure = fault.Place(w.at, 0, p.endBlock())
	}
	return p, failure
}

func (p *page) take(line string) error {
	factor, scales := strings.CutSuffix(line, "*")
	if rest, ok := strings.CutPrefix(line, "common scale factor is "); ok { // Octave's wording
		factor, scales = rest, true
	}
	switch {
	case line == "", namesType(line):
		return nil
	case strings.HasPrefix(line, "column"):
		return p.startBlock(wholeNumbers(line))
	case scales:
		return p.setFactor(factor)
	}
	p.rounded = p.rounded || strings.Contains(line, ".")
	if line[0] == '(' {
		bare := strings.NewReplacer("(", " ", ",", " ", ")", " ", "->", " ").Replace(line)
		entry, err := p.ledger.Numbers(nil, []byte(bare))
		p.entries = append(p.entries, entry)
		if err == nil && len(entry) < 2 {
			err = fault.New("expected indices in brackets, and a value")
		}
		return err
	}
	row, err := p.ledger.Numbers(nil, []byte(line))
	if err != nil {
		return err
	}
	return p.addRow(row)
}

// namesType reports whether a line only says what kind of array follows, as "3×3 int8 matrix" does.
func namesType(line string) bool {
	isKind := strings.Contains(line, "matrix") || strings.Contains(line, "array") || strings.Contains(line, "vector")
	return line == "diagonal matrix" || line == "permutation matrix" || startsNumber(line) && isKind
}

func (p *page) setFactor(text string) error {
	factor, err := number.Cell([]byte(text), number.Point)
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(factor, 'e', -1, 64), "e")
	if err != nil || mantissa != "1" {
		return fault.New("the common factor %s is not a power of ten", fault.Quote(text))
	}
	p.power, err = strconv.Atoi(exponent)
	return err
}

// scaled applies the common factor by moving the decimal point, which rounds only once.
func (p *page) scaled(v float64) float64 {
	if p.power != 0 && p.ledger != nil {
		factor, _ := p.ledger.Cell([]byte("1e"+strconv.Itoa(p.power)), number.Point) // setFactor has read it
		return p.ledger.Mul(v, factor)
	}
	if p.power != 0 {
		text := strconv.FormatFloat(v, 'f', -1, 64) + "e" + strconv.Itoa(p.power)
		v, _ = strconv.ParseFloat(text, 64) // an overflow is refused as infinite
	}
	return v
}

func (p *page) addRow(row []float64) error {
	for i := range row {
		row[i] = p.scaled(row[i])
	}
	if p.blocks <= 1 {
		p.rows = append(p.rows, nil)
	}
	if p.next == len(p.rows) {
		return fault.New("this block of columns has more rows than the first, which has %d", len(p.rows))
	}
	p.rows[p.next] = append(p.rows[p.next], row...)
	if width, want := len(p.rows[p.next]), len(p.rows[0]); width != want {
		return fault.New("the matrix is ragged: this row has %d entries, but the first has %d", width, want)
	}
	p.next++
	return nil
}

func (p *page) startBlock(columns []int) error {
	have := 0
	if len(p.rows) > 0 {
		have = len(p.rows[0])
	}
	if len(columns) == 0 || columns[0] != have+1 || p.blocks == 0 && have > 0 {
		return fault.New("this block should start at column %d; is one missing?", have+1)
	}
	err := p.endBlock()
	p.blocks, p.next = p.blocks+1, 0
	return err
}

func (p *page) endBlock() error {
	if p.next != len(p.rows) {
		return fault.New("a block of columns has %d rows, but the first has %d", p.next, len(p.rows))
	}
	return nil
}
