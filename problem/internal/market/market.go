// Package market reads the Matrix Market format, and taco's extension of it to tensors.
package market

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

type reader struct {
	in      *source.Text
	list    *source.List
	pattern bool
	mirror  float64 // the factor from an entry to its transpose; 0 for a general matrix
	// Whether entries have been seen on either side of the diagonal.
	below, above bool
}

// Read reads a file in coordinate or array form.
func Read(r *source.Reading, in *source.Text) (*source.Array, error) {
	m := reader{in: in}
	coordinate, err := m.banner()
	if err != nil {
		return nil, err
	}
	shape, err := in.Sizes(0, "the sizes")
	if err != nil {
		return nil, err
	}
	line, count := in.Line, 0
	if coordinate {
		shape, count = shape[:len(shape)-1], shape[len(shape)-1]
	}
	if len(shape) == 0 || m.mirror != 0 && (len(shape) != 2 || shape[0] != shape[1]) {
		return nil, fault.Line(line, "these sizes do not fit the first line: "+
			"a symmetric matrix is square, and a coordinate file ends them with a count")
	}
	m.list = source.NewList(r, len(shape))
	switch {
	case coordinate:
		err = in.Rows(count, m.add)
	case m.mirror != 0:
		err = m.triangle(shape[0])
	default:
		a := &source.Array{Shape: shape, Line: line, Layout: tensor.ColumnMajor}
		a.Stream = func(emit func([]float64) error) error { return in.Values(source.Count(shape), emit) }
		return a, in.Fits(shape, source.Count(shape))
	}
	if err != nil {
		return nil, err
	}
	base := 1
	if r.Assume[guess.IndexBase] != "" && coordinate {
		base = m.list.GuessBase()
	}
	a, err := m.list.Array("", shape, base)
	if err == nil {
		a.Line = line
	}
	return a, err
}

func (m *reader) banner() (coordinate bool, err error) {
	var words []string
	for len(words) == 0 || words[0][0] == '%' && !strings.Contains(words[0], "matrixmarket") {
		line, ok := m.in.Next()
		if !ok {
			return false, fault.New("the file has no line that starts with %%%%MatrixMarket")
		}
		words = strings.Fields(strings.ToLower(string(line)))
	}
	if len(words) != 5 || !slices.Contains([]string{"coordinate", "array"}, words[2]) {
		return false, fault.Line(m.in.Line, "expected a first line such as "+
			"%%%%MatrixMarket matrix coordinate real general")
	}
	if !slices.Contains([]string{"real", "double", "integer", "unsigned-integer", "pattern"}, words[3]) {
		return false, fault.Line(m.in.Line, "the entries are %s, but they must be real", fault.Quote(words[3]))
	}
	m.pattern = words[3] == "pattern"
	switch words[4] {
	case "general":
	case "symmetric", "hermitian":
		m.mirror = 1
	case "skew-symmetric":
		m.mirror = -1
	default:
		return false, fault.Line(m.in.Line, "the symmetry %s is not known", fault.Quote(words[4]))
	}
	return words[2] == "coordinate", nil
}

// add takes an entry, and the one that symmetry implies.
func (m *reader) add(row []float64, line int) error {
	if m.pattern && len(row) == m.list.Order() {
		row = append(row, 1)
	}
	if err := m.list.Add(row, line); err != nil || m.mirror == 0 || row[0] == row[1] {
		return err
	}
	m.below = m.below || row[0] > row[1]
	m.above = m.above || row[0] < row[1]
	if m.below && m.above {
		return fault.Line(line, "a symmetric file stores one triangle, but this has entries in both; call it general")
	}
	return m.list.Add([]float64{row[1], row[0], m.mirror * row[2]}, line)
}

// triangle reads the lower triangle by columns. That of a skew-symmetric matrix has no diagonal.
func (m *reader) triangle(n int) error {
	gap := 0
	if m.mirror < 0 {
		gap = 1
	}
	i, j := 1+gap, 1
	side := int64(n - gap)
	return m.in.Values(side*(side+1)/2, func(values []float64) error {
		for _, v := range values {
			if v != 0 {
				if err := m.add([]float64{float64(i), float64(j), v}, m.in.Line); err != nil {
					return err
				}
			}
			i++
			if i > n {
				j++
				i = j + gap
			}
		}
		return nil
	})
}
