package octave

import (
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
)

// About so many bytes are taken by a line of a header, besides its text, and by a number.
const headerCost, numberCost = 256, 16

// record is the text from one "# name:" line to the next.
type record struct {
	name   string
	line   int
	header map[string]string // from lines such as "# rows: 3", in lower case
	values []float64
	err    error // a value could not be read

	// unread is the number of characters of a string that are still to come. They may look like a header.
	unread int64
}

// readRecords cuts a file into its records.
func readRecords(r *source.Reading, in *source.Text) ([]*record, error) {
	var records []*record
	current := &record{header: map[string]string{}} // takes what stands above the first name
	held := int64(0)
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		if current.skipCharacters(line) {
			continue
		}
		key, value, isHeader := headerLine(line)
		switch {
		case !isHeader:
			held += numberCost * int64(current.addNumbers(r.Ledger, line, in.Line))
		case key == "name":
			current = &record{name: value, line: in.Line, header: map[string]string{}}
			records = append(records, current)
		default:
			current.addHeader(key, value)
		}
		if isHeader {
			held += int64(headerCost + len(line))
		}
		if err := r.Hold(held, "the variables of the file"); err != nil {
			return nil, err
		}
	}
	return records, in.Err()
}

func headerLine(line []byte) (key, value string, ok bool) {
	if len(line) == 0 || line[0] != '#' && line[0] != '%' {
		return "", "", false
	}
	key, value, _ = strings.Cut(string(line[1:]), ":")
	return strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value), true
}

// skipCharacters passes a line that is part of a string, and reports whether it was.
func (rec *record) skipCharacters(line []byte) bool {
	length := int64(len(line))
	if rec.unread <= 0 || length > rec.unread {
		rec.unread = 0
		return false
	}
	rec.unread -= length + 1
	return true
}

func (rec *record) addHeader(key, value string) {
	rec.header[key] = strings.ToLower(value)
	if key == "length" && rec.isString() {
		rec.unread = int64(rec.size(key))
	}
}

// addNumbers keeps the numbers of a line, and returns how many there were.
func (rec *record) addNumbers(ledger *source.Ledger, line []byte, lineNumber int) int {
	if rec.err != nil {
		return 0
	}
	before := len(rec.values)
	values, err := ledger.Numbers(rec.values, line)
	if err != nil {
		rec.err = fault.Place(lineNumber, 0, err)
		return 0
	}
	rec.values = values
	if rec.isString() && before == 0 && rec.size("ndims") > 0 { // the characters follow their sizes
		shape, _, _ := rec.dense()
		rec.unread = source.Count(shape)
	}
	return len(values) - before
}

// kind returns the type of the variable.
func (rec *record) kind() string { return strings.TrimPrefix(rec.header["type"], "global ") }

func (rec *record) isString() bool { return strings.HasSuffix(rec.kind(), "string") }

// size returns a count from the header, or −1.
func (rec *record) size(key string) int {
	n, err := strconv.ParseInt(rec.header[key], 10, 32)
	if err != nil {
		return -1
	}
	return int(n)
}

// parts returns how many of the variables that follow belong to this one: its cells, its fields,
// or the values that a function has captured.
func (rec *record) parts() int64 {
	switch kind := rec.kind(); {
	case rec.isString():
		return 0
	case kind == "lazy_index":
		return 1
	case kind == "cell", kind == "function handle" && rec.size("rows") > 0: // a subfunction lists its parents in cells
		shape, _, err := rec.dense()
		if err != nil {
			return 0
		}
		return source.Count(shape)
	}
	return int64(max(rec.size("length"), 0))
}

// dense returns the shape that the header gives, and the values after it.
func (rec *record) dense() (shape []int, values []float64, err error) {
	if order := rec.size("ndims"); order > 0 && order <= len(rec.values) {
		shape, err = source.Sizes(rec.values[:order])
		return shape, rec.values[order:], err
	}
	shape = []int{rec.size("rows"), rec.size("columns")}
	if min(shape[0], shape[1]) < 0 {
		return nil, nil, fault.New("the size of %s is missing", fault.Quote(rec.name))
	}
	return shape, rec.values, nil
}

func (rec *record) expect(count int64, values []float64) error {
	if int64(len(values)) != count {
		return fault.New("%s should have %d numbers, but has %d", fault.Quote(rec.name), count, len(values))
	}
	return nil
}
