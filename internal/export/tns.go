package export

import (
	"slices"
	"strconv"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// appendIndex appends an index, counted from 1, with a space after each position.
func appendIndex(line []byte, index []int) []byte {
	for _, i := range index {
		line = append(strconv.AppendInt(line, int64(i+1), 10), ' ')
	}
	return line
}

// fitsCells reports whether a problem was written, and with only decimals and fractions, as a table can hold them.
func fitsCells(p *problem.Problem) bool {
	isNoCell := func(v problem.Number) bool {
		_, err := number.Cell([]byte(v.String()), number.Point)
		return err != nil || !v.IsWritten() && !exactAsDecimal(v)
	}
	if p.Entries == nil || p.Written() == nil {
		return false
	}
	for _, v := range p.Numbers() {
		if isNoCell(v) {
			return false
		}
	}
	return !slices.ContainsFunc(slices.Concat(p.BNumbers()...), isNoCell)
}

// asDoubles returns a problem without its numbers as written.
func asDoubles(p *problem.Problem) *problem.Problem {
	return &problem.Problem{
		Tensor: p.Tensor, B: p.B, MoreB: p.MoreB, Entries: p.Entries, Names: p.Names, Hidden: p.Hidden,
	}
}

// exactAsDecimal reports whether a double is exactly its shortest decimal.
func exactAsDecimal(v problem.Number) bool {
	decimal, err := exact.ParseDecimal(v.String())
	return err == nil && decimal.Equal(number.Exact(v))
}

// tns writes b in a last comment, which other readers pass over.
func tns(w *writer, p *problem.Problem, _ *solver.Result) error {
	order, last := p.Tensor.Order(), p.Tensor.Dim()-1
	w.printf("# entries of a tensor of order %d and dimension %d, indices from 1\n", order, last+1)
	if !fitsCells(p) {
		w.printf("# the values are doubles\n") // so that they do not read back as decimals
		p = asDoubles(p)
	}
	var line []byte
	reached := false
	for index, v := range p.Numbers() {
		reached = reached || slices.Contains(index, last)
		line = append(appendIndex(line[:0], index), v.String()...)
		w.bytes(append(line, '\n'))
	}
	if !reached { // the format stores no shape
		w.printf("%s0\n", appendIndex(nil, slices.Repeat([]int{last}, order)))
	}
	for _, b := range p.BNumbers() {
		w.printf("# b =")
		for _, v := range b {
			w.printf(" %s", v.String())
		}
		if p.Hidden {
			w.printf(" 1")
		}
		w.printf("\n")
	}
	return nil
}
