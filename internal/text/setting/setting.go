// Package setting reads what a user types about a problem, alike in a flag and in a field of the page:
// a vector of its unknowns, a matrix P, and the name of an entry.
package setting

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/tensor"
)

// Vector reads a value for each unknown, such as a start. A hidden unknown is 1 unless it is given too.
func Vector(text string, p *problem.Problem) ([]float64, error) {
	x, err := number.ParseList(text, p.Unknowns())
	if err != nil {
		return nil, err
	}
	if p.Hidden && len(x) == p.Unknowns() {
		x = append(x, 1)
	}
	if len(x) != p.Tensor.Dim() {
		return nil, fmt.Errorf("it needs one number for each unknown: %d, not %d", p.Unknowns(), len(x))
	}
	return x, nil
}

// Matrix reads a square matrix, with a row on each line, or on one line with semicolons between its rows.
func Matrix(text string, dim int) (*tensor.Tensor, error) {
	rows := pieces(text, "\n")
	if len(rows) == 1 {
		rows = pieces(text, ";")
	}
	if len(rows) != dim {
		return nil, fmt.Errorf("the number of its rows is %d, but must be %d", len(rows), dim)
	}
	builder, err := tensor.NewBuilder(2, dim)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		values, err := number.ParseList(row, dim)
		if err != nil {
			return nil, fmt.Errorf("row %d, %w", i+1, err)
		}
		if len(values) != dim {
			return nil, fmt.Errorf("row %d has length %d, but must have length %d", i+1, len(values), dim)
		}
		for j, v := range values {
			if err := builder.Add([]int{i, j}, v); err != nil {
				return nil, err
			}
		}
	}
	return builder.Build()
}

// pieces cuts a text into rows, less their brackets and those that are blank.
func pieces(text, separator string) (rows []string) {
	for row := range strings.SplitSeq(text, separator) {
		row = strings.Trim(row, "[]; \t\r\n")
		if row != "" {
			rows = append(rows, row)
		}
	}
	return rows
}

// Entry reads b2, b(2), a1,1,2, A[1 1 2] or 1 1 2 as a 1-based index: of length 1 in b, or in A of the tensor's
// order, with all but the first sorted. Dim counts a hidden unknown, whose own equation cannot be named.
func Entry(text string, order, unknowns, dim int) ([]int, error) {
	rest, inB := strings.CutPrefix(strings.ToLower(strings.TrimSpace(text)), "b")
	length := 1
	if !inB {
		rest, length = strings.TrimPrefix(rest, "a"), order
	}
	var index []int
	for _, field := range strings.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune(" ,;_()[]{}", r) }) {
		i, err := strconv.Atoi(field)
		if err != nil {
			index = nil
			break
		}
		index = append(index, i)
	}
	if len(index) != length {
		return nil, fmt.Errorf("%s names no entry: one of b has 1 index, as in b1, and one of A has %d",
			fault.Quote(text), order)
	}
	if slices.Min(index) < 1 || index[0] > unknowns || slices.Max(index) > dim {
		return nil, fmt.Errorf("there is no entry %s: the indices run from 1 to %d", fault.Quote(text), unknowns)
	}
	slices.Sort(index[1:])
	return index, nil
}
