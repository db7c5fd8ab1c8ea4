package export

import (
	"slices"
	"strconv"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// appendEntry appends the indices of an entry, counted from base, and its value.
func appendEntry(line []byte, index []int, value float64, base int, separator string) []byte {
	for _, i := range index {
		line = append(strconv.AppendInt(line, int64(i+base), 10), separator...)
	}
	return number.Append(line, value)
}

// tns writes b in a last comment, which other readers pass over.
func tns(w *writer, p *problem.Problem, _ *solver.Result) error {
	order, last := p.Tensor.Order(), p.Tensor.Dim()-1
	w.printf("# entries of a tensor of order %d and dimension %d, indices from 1\n", order, last+1)
	var line []byte
	reached := false
	for index, v := range p.All() {
		reached = reached || slices.Contains(index, last)
		line = append(appendEntry(line[:0], index, v, 1, " "), '\n')
		w.bytes(line)
	}
	if !reached { // the format stores no shape
		w.bytes(append(appendEntry(nil, slices.Repeat([]int{last}, order), 0, 1, " "), '\n'))
	}
	for _, b := range p.RightSides() {
		w.printf("# b = %s\n", number.Join(b, " "))
	}
	return nil
}
