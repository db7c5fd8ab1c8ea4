package mmatrix

import "slices"

// incomplete is ILU(0): elimination that keeps only the places where the matrix has entries.
// It cannot break down on a nonsingular M-matrix (Meijerink and van der Vorst).
type incomplete struct {
	order, place []int32
	factors      Matrix // L and U in the new order; Weights are the entries themselves
	upperStart   []int32
	scratch      []float64
}

func newIncomplete(m *Matrix, order, place []int32) *incomplete {
	n := m.Dim()
	f := &incomplete{order: order, place: place, upperStart: make([]int32, n), scratch: make([]float64, n)}
	pattern := &f.factors.Pattern
	var columns []int32
	for k, i := range order {
		columns = columns[:0]
		for _, j := range m.Pattern.At(int(i)) {
			if j != i {
				columns = append(columns, place[j])
			}
		}
		slices.Sort(columns)
		columns = slices.Compact(columns)
		below, _ := slices.BinarySearch(columns, int32(k))
		f.upperStart[k] = int32(len(pattern.Nodes) + below)
		pattern.Nodes = append(pattern.Nodes, columns...)
		f.factors.CloseRow(0)
	}
	f.factors.Weights = make([]float64, len(pattern.Nodes))
	return f
}

func (f *incomplete) upper(k int32) ([]int32, []float64) {
	first, end := f.upperStart[k], f.factors.Pattern.Start[k+1]
	return f.factors.Pattern.Nodes[first:end], f.factors.Weights[first:end]
}

func (f *incomplete) lower(k int32) ([]int32, []float64) {
	first, end := f.factors.Pattern.Start[k], f.upperStart[k]
	return f.factors.Pattern.Nodes[first:end], f.factors.Weights[first:end]
}

func (f *incomplete) factor(m *Matrix) error {
	row, pivots := f.scratch, f.factors.Diagonal // entries of row outside the pattern are never read
	for k, i := range f.order {
		columns, entries := f.factors.Row(k)
		for _, j := range columns {
			row[j] = 0
		}
		row[k] = m.Diagonal[i]
		given, weights := m.Row(int(i))
		for t, j := range given {
			row[f.place[j]] -= m.Scale[i] * weights[t]
		}
		lower, _ := f.lower(int32(k))
		for _, j := range lower {
			row[j] /= pivots[j]
			later, upper := f.upper(j)
			for t, column := range later {
				row[column] -= row[j] * upper[t]
			}
		}
		for t, j := range columns {
			entries[t] = row[j]
		}
		if pivots[k] = row[k]; pivots[k] == 0 || !isFinite(pivots[k]) {
			return ErrSingular
		}
	}
	return nil
}

func (f *incomplete) precondition(z, r []float64) {
	y := f.scratch
	for k, i := range f.order {
		columns, entries := f.lower(int32(k))
		sum := r[i]
		for t, j := range columns {
			sum -= entries[t] * y[j]
		}
		y[k] = sum
	}
	for k := len(y) - 1; k >= 0; k-- {
		columns, entries := f.upper(int32(k))
		sum := y[k]
		for t, j := range columns {
			sum -= entries[t] * y[j]
		}
		y[k] = sum / f.factors.Diagonal[k]
		z[f.order[k]] = y[k]
	}
}
