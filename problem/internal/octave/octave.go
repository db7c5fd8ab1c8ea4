// Package octave reads the text that Octave's save writes by default.
package octave

import (
	"math"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

const maxNesting = 64

// record is the text from one "# name:" line to the next.
type record struct {
	name   string
	line   int
	fields map[string]string
	values []float64
	err    error // a value could not be read
}

type reader struct {
	reading *source.Reading
	records []*record
}

// Read returns the variables of a file.
func Read(r *source.Reading, in *source.Text) ([]*source.Array, error) {
	o := reader{reading: r}
	held := int64(0)
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		held += o.take(line, in.Line)
		if err := r.Hold(held, "the variables of the file"); err != nil {
			return nil, err
		}
	}
	var arrays []*source.Array
	for len(o.records) > 0 {
		arrays = append(arrays, o.variable(0)...)
	}
	return arrays, in.Err()
}

// take files a line, and returns the bytes that keeping it costs.
func (o *reader) take(line []byte, number int) int64 {
	if len(line) > 0 && (line[0] == '#' || line[0] == '%') {
		key, value, _ := strings.Cut(string(line[1:]), ":")
		key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)
		if key == "name" {
			o.records = append(o.records, &record{name: value, line: number, fields: map[string]string{}})
		} else if len(o.records) > 0 {
			o.records[len(o.records)-1].fields[key] = strings.ToLower(value)
		}
		return int64(256 + len(line))
	}
	if len(o.records) == 0 || o.records[len(o.records)-1].err != nil {
		return 0
	}
	last := o.records[len(o.records)-1]
	values, err := source.Numbers(last.values, line)
	if err != nil {
		last.err = fault.Place(number, 0, err)
		return 0
	}
	added := len(values) - len(last.values)
	last.values = values
	return 16 * int64(added)
}

// variable takes the next record, and those of its fields or cells.
func (o *reader) variable(depth int) []*source.Array {
	rec := o.records[0]
	o.records = o.records[1:]
	kind := strings.TrimPrefix(rec.fields["type"], "global ")
	if kind != "cell" && kind != "class" && !strings.HasSuffix(kind, "struct") {
		a, err := o.array(rec, kind)
		if err != nil {
			a = &source.Array{Err: fault.Place(rec.line, 0, err)}
		}
		a.Name, a.Line = rec.name, rec.line
		return []*source.Array{a}
	}
	count := int64(rec.size("length"))
	if kind == "cell" {
		shape, _, _ := rec.dense()
		count = source.Count(shape)
	}
	var parts []*source.Array
	for k := int64(1); k <= count && len(o.records) > 0 && depth < maxNesting; k++ {
		if kind == "cell" {
			o.records[0].name = rec.name + "{" + strconv.FormatInt(k, 10) + "}"
		}
		parts = append(parts, o.variable(depth+1)...)
	}
	switch {
	case kind != "cell":
		return source.Fields(o.reading, rec.name, parts)
	case len(parts) == 1 && depth > 0: // the fields of an object are cells of one item
		parts[0].Name = rec.name
		return parts
	case count <= source.MaxCells:
		return parts
	}
	return []*source.Array{{Name: rec.name, Line: rec.line, Err: fault.Line(rec.line, "%s is a cell array, not an array of numbers", fault.Quote(rec.name))}}
}

// size returns a count from the header, or −1.
func (rec *record) size(key string) int {
	n, err := strconv.ParseInt(rec.fields[key], 10, 32)
	if err != nil {
		return -1
	}
	return int(n)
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

func (o *reader) array(rec *record, kind string) (*source.Array, error) {
	switch {
	case strings.Contains(kind, "complex"):
		return nil, fault.New("%s is complex, but the entries must be real", fault.Quote(rec.name))
	case rec.err != nil:
		return nil, rec.err
	case strings.HasSuffix(kind, "scalar"), kind == "bool":
		return source.Dense("", []int{1, 1}, tensor.RowMajor, rec.values), rec.expect(1, rec.values)
	case strings.HasSuffix(kind, "range"):
		return rec.arithmetic()
	case !strings.HasSuffix(kind, "matrix"), kind == "permutation matrix":
		return nil, fault.New("%s has the type %s; save full(double(A))", fault.Quote(rec.name), fault.Quote(kind))
	}
	shape, values, err := rec.dense()
	switch {
	case err != nil:
		return nil, err
	case strings.Contains(kind, "sparse"), strings.Contains(kind, "diagonal"):
		return o.sparse(rec, shape, strings.Contains(kind, "diagonal"))
	case rec.size("ndims") > 0:
		return source.Dense("", shape, tensor.ColumnMajor, values), rec.expect(source.Count(shape), values)
	}
	return source.Dense("", shape, tensor.RowMajor, values), rec.expect(source.Count(shape), values)
}

// arithmetic expands a range, which is stored as base, limit and increment.
func (rec *record) arithmetic() (*source.Array, error) {
	if len(rec.values) < 3 {
		return nil, rec.expect(3, rec.values)
	}
	base, limit, step := rec.values[0], rec.values[1], rec.values[2]
	count, err := source.Size(math.Max(0, math.Floor((limit-base)/step*(1+0x1p-50))+1))
	stream := func(emit func([]float64) error) error {
		for k := range count {
			if err := emit([]float64{base + float64(float64(k)*step)}); err != nil {
				return err
			}
		}
		return nil
	}
	return &source.Array{Shape: []int{1, count}, Stream: stream}, err
}

func (o *reader) sparse(rec *record, shape []int, diagonal bool) (*source.Array, error) {
	count, width := rec.size("nnz"), 3
	if len(shape) != 2 {
		return nil, fault.New("%s must have rows and columns", fault.Quote(rec.name))
	}
	if diagonal {
		count, width = min(shape[0], shape[1]), 1
	}
	if err := rec.expect(int64(count)*int64(width), rec.values); err != nil {
		return nil, err
	}
	list := source.NewList(o.reading, 2)
	for e := range count {
		row := rec.values[e*width:][:width]
		if diagonal {
			row = []float64{float64(e + 1), float64(e + 1), row[0]}
		}
		if err := list.Add(row, rec.line); err != nil {
			return nil, err
		}
	}
	return list.Array("", shape, 1)
}
