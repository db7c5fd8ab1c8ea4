// Package octave reads the text that Octave's save writes by default.
package octave

import (
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

const maxNesting = 64

type reader struct {
	reading *source.Reading
	records []*record // those not yet taken
}

// Read returns the variables of a file.
func Read(r *source.Reading, in *source.Text) ([]*source.Array, error) {
	records, err := readRecords(r, in)
	if err != nil {
		return nil, err
	}
	o := reader{reading: r, records: records}
	var arrays []*source.Array
	for len(o.records) > 0 {
		found, err := o.variable(0)
		if err != nil {
			return nil, err
		}
		arrays = append(arrays, found...)
	}
	return arrays, nil
}

// variable takes the next record with those that belong to it, and returns the arrays in them.
func (o *reader) variable(depth int) ([]*source.Array, error) {
	rec := o.records[0]
	o.records = o.records[1:]
	if depth > maxNesting {
		return nil, fault.Line(rec.line, "the variables nest deeper than the limit of %d", maxNesting)
	}
	kind, count := rec.kind(), rec.parts()
	var parts []*source.Array
	for k := int64(1); k <= count && len(o.records) > 0; k++ {
		if kind == "cell" {
			o.records[0].name = rec.name + "{" + strconv.FormatInt(k, 10) + "}"
		}
		part, err := o.variable(depth + 1)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part...)
	}
	// Octave wraps each field of an object in a cell, and the result of find in a "lazy index".
	isWrapper := len(parts) == 1 && (kind == "lazy_index" || kind == "cell" && depth > 0)
	switch {
	case isWrapper:
		parts[0].Name = rec.name
		return parts, nil
	case kind == "class", strings.HasSuffix(kind, "struct"):
		return source.Fields(o.reading, rec.name, parts), nil
	case kind == "cell" && count <= source.MaxCells:
		return parts, nil
	}
	// Any other parts are left out: what a function has captured may have the name of a variable, and an older value.
	a, err := o.array(rec, kind)
	if err != nil {
		a = &source.Array{Err: fault.Place(rec.line, 0, err)}
	}
	a.Name, a.Line = rec.name, rec.line
	return []*source.Array{a}, nil
}

func (o *reader) array(rec *record, kind string) (*source.Array, error) {
	switch {
	case strings.Contains(kind, "complex"):
		return nil, fault.New("%s is complex, but the entries must be real", fault.Quote(rec.name))
	case kind == "cell":
		return nil, fault.New("%s is a cell array, not an array of numbers", fault.Quote(rec.name))
	case kind == "function handle", rec.isString():
		return nil, fault.New("%s is a function or a string, not an array of numbers", fault.Quote(rec.name))
	case rec.err != nil:
		return nil, rec.err
	case strings.HasSuffix(kind, "scalar"), kind == "bool":
		return source.Dense("", []int{1, 1}, tensor.RowMajor, rec.values), rec.expect(1, rec.values)
	case strings.HasSuffix(kind, "range"):
		return rec.arithmetic(o.reading.Ledger)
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
func (rec *record) arithmetic(ledger *source.Ledger) (*source.Array, error) {
	if len(rec.values) < 3 {
		return nil, rec.expect(3, rec.values)
	}
	base, limit, step := rec.values[0], rec.values[1], rec.values[2]
	count, err := source.RangeLength(base, step, limit)
	stream := func(emit func([]float64) error) error {
		for k := range count {
			if err := emit([]float64{ledger.Add(base, ledger.Mul(float64(k), step))}); err != nil {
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
