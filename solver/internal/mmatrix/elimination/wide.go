package elimination

import (
	"context"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix/zmatrix"
)

// Wide eliminates with unbounded exponents, one row at a time and without kernels. Around a long cycle, fill is
// a product of hundreds of entries, and one that underflowed would turn a small solution into a false zero.
type Wide struct {
	order        []int32 // the unknowns as they are eliminated; they are numbered here by their place in it
	lower, upper wideRows
	pivots       []wide.Float
	z            []wide.Float
}

// wideRows is a sparse matrix by rows.
type wideRows struct {
	pattern digraph.Lists
	entries []wide.Float
}

func (r *wideRows) append(column int32, entry wide.Float) {
	r.pattern.Nodes, r.entries = append(r.pattern.Nodes, column), append(r.entries, entry)
}

func (r *wideRows) row(i int) ([]int32, []wide.Float) {
	return r.pattern.At(i), r.entries[r.pattern.Start[i]:r.pattern.Start[i+1]]
}

// dot returns row i times x.
func (r *wideRows) dot(i int, x []wide.Float) wide.Float {
	var sum wide.Float
	columns, entries := r.row(i)
	for k, j := range columns {
		sum = sum.Add(entries[k].Mul(x[j]))
	}
	return sum
}

// NewWide factors a matrix with finite entries, and reports whether every pivot is positive.
// A nil order is the given one.
func NewWide(ctx context.Context, m *zmatrix.Matrix, order []int32) (w *Wide, positive bool, err error) {
	const checkEvery = 64
	n := m.Dim()
	if order == nil {
		for i := range int32(n) {
			order = append(order, i)
		}
	}
	place := make([]int32, n)
	for k, i := range order {
		place[i] = int32(k)
	}
	w = &Wide{order: order, pivots: make([]wide.Float, n), z: make([]wide.Float, n)}
	row := sparseRow{entries: w.z, listed: make([]bool, n)}
	positive = true
	for k, i := range order {
		if k%checkEvery == 0 && ctx.Err() != nil {
			return nil, false, ctx.Err()
		}
		row.diagonal = int32(k)
		row.subtract(int32(k), wide.Of(-m.Diagonal[i]))
		columns, weights := m.Row(int(i))
		for t, j := range columns {
			row.subtract(place[j], wide.Of(m.Scale[i]).Scale(weights[t]))
		}
		w.eliminate(&row)
		if w.pivots[k].Sign() == 0 {
			return nil, false, zmatrix.ErrSingular
		}
		positive = positive && w.pivots[k].Sign() > 0
	}
	return w, positive, nil
}

// eliminate appends a row to the factors, and empties it.
func (w *Wide) eliminate(row *sparseRow) {
	for len(row.left) > 0 {
		j := row.left[len(row.left)-1]
		row.left = row.left[:len(row.left)-1]
		multiplier := row.take(j).Div(w.pivots[j])
		w.lower.append(j, multiplier)
		columns, entries := w.upper.row(int(j))
		for t, column := range columns {
			row.subtract(column, multiplier.Mul(entries[t]))
		}
	}
	w.pivots[row.diagonal] = row.take(row.diagonal)
	for _, j := range row.right {
		w.upper.append(j, row.take(j))
	}
	row.right = row.right[:0]
	w.lower.pattern.Close()
	w.upper.pattern.Close()
}

// sparseRow is a row during its elimination: a full vector, with lists of the places in use.
type sparseRow struct {
	entries     []wide.Float
	listed      []bool
	diagonal    int32
	left, right []int32 // of the diagonal; left decreases
}

func (r *sparseRow) subtract(j int32, v wide.Float) {
	r.entries[j] = r.entries[j].Sub(v)
	if r.listed[j] {
		return
	}
	r.listed[j] = true
	switch {
	case j > r.diagonal:
		r.right = append(r.right, j)
	case j < r.diagonal:
		at, _ := slices.BinarySearchFunc(r.left, j, func(a, b int32) int { return int(b - a) })
		r.left = slices.Insert(r.left, at, j)
	}
}

// take returns an entry, and makes it 0.
func (r *sparseRow) take(j int32) wide.Float {
	v := r.entries[j]
	r.entries[j], r.listed[j] = wide.Float{}, false
	return v
}

// Solve overwrites the right side with the solution.
func (w *Wide) Solve(x []wide.Float) {
	for k, i := range w.order {
		w.z[k] = x[i].Sub(w.lower.dot(k, w.z))
	}
	for k, i := range slices.Backward(w.order) {
		w.z[k] = w.z[k].Sub(w.upper.dot(k, w.z)).Div(w.pivots[k])
		x[i] = w.z[k]
	}
}
