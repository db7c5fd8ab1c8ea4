package mmatrix

import (
	"context"
	"math"

	"example.com/mtensor/internal/numeric/kernel"
)

// envelope is the factorization LU in skyline form: each row of L and each column of U is stored
// from its first nonzero up to the diagonal, and no fill falls outside that. It serves banded and
// dense matrices alike, and all its inner loops are dot products.
type envelope struct {
	order, place         []int32 // the row eliminated k-th, and the inverse of that
	lowerEnd, upperEnd   []int   // row k of L is lower[lowerEnd[k]:lowerEnd[k+1]], and likewise column k of U
	lower, upper, pivots []float64
	scratch              []float64
}

// plan lays out the envelope for an order of elimination, or the natural one if that is nil.
// It returns the number of entries, and allocates none of them.
func (e *envelope) plan(m *Matrix, order []int32) int {
	n := m.Dim()
	e.order, e.place = Resize(e.order, n), Resize(e.place, n)
	for k := range int32(n) {
		e.order[k] = k
		if order != nil {
			e.order[k] = order[k]
		}
		e.place[e.order[k]] = k
	}
	e.lowerEnd, e.upperEnd = Resize(e.lowerEnd, n+1), Resize(e.upperEnd, n+1)
	clear(e.lowerEnd)
	clear(e.upperEnd)
	for i := range n {
		row := int(e.place[i])
		for _, j := range m.Pattern.At(i) {
			column := int(e.place[j])
			e.lowerEnd[row+1] = max(e.lowerEnd[row+1], row-column)
			e.upperEnd[column+1] = max(e.upperEnd[column+1], column-row)
		}
	}
	for k := range n {
		e.lowerEnd[k+1] += e.lowerEnd[k]
		e.upperEnd[k+1] += e.upperEnd[k]
	}
	return e.lowerEnd[n] + e.upperEnd[n]
}

// work returns the multiply-adds of factor.
func (e *envelope) work() int {
	total := 0
	for k := range e.order {
		for t := range e.lowerEnd[k+1] - e.lowerEnd[k] {
			j := k - (e.lowerEnd[k+1] - e.lowerEnd[k]) + t
			total += min(t, e.upperEnd[j+1]-e.upperEnd[j])
		}
		for t := range e.upperEnd[k+1] - e.upperEnd[k] {
			i := k - (e.upperEnd[k+1] - e.upperEnd[k]) + t
			total += min(t, e.lowerEnd[i+1]-e.lowerEnd[i])
		}
	}
	return total
}

func (e *envelope) rowOfL(k int) []float64    { return e.lower[e.lowerEnd[k]:e.lowerEnd[k+1]] }
func (e *envelope) columnOfU(k int) []float64 { return e.upper[e.upperEnd[k]:e.upperEnd[k+1]] }

func (e *envelope) load(m *Matrix) {
	n := m.Dim()
	e.lower, e.upper = Resize(e.lower, e.lowerEnd[n]), Resize(e.upper, e.upperEnd[n])
	e.pivots, e.scratch = Resize(e.pivots, n), Resize(e.scratch, n)
	clear(e.lower)
	clear(e.upper)
	for i := range n {
		row := int(e.place[i])
		e.pivots[row] = m.Diagonal[i]
		columns, weights := m.Row(i)
		for k, j := range columns {
			switch column, entry := int(e.place[j]), m.Scale[i]*weights[k]; {
			case column < row:
				e.lower[e.lowerEnd[row+1]-(row-column)] -= entry
			case column > row:
				e.upper[e.upperEnd[column+1]-(column-row)] -= entry
			default:
				e.pivots[row] -= entry
			}
		}
	}
}

// factor is Doolittle's elimination. It reports whether every pivot is positive.
func (e *envelope) factor(ctx context.Context, m *Matrix) (bool, error) {
	e.load(m)
	positive := true
	for k := range e.pivots {
		row, column := e.rowOfL(k), e.columnOfU(k)
		if len(row) > 64 && ctx.Err() != nil {
			return false, ctx.Err()
		}
		for t := range row {
			j := k - len(row) + t
			if t > 0 {
				row[t] -= dotOfTails(row[:t], e.columnOfU(j))
			}
			row[t] /= e.pivots[j]
		}
		for t := 1; t < len(column); t++ {
			column[t] -= dotOfTails(e.rowOfL(k-len(column)+t), column[:t])
		}
		e.pivots[k] -= dotOfTails(row, column)
		if size := math.Abs(e.pivots[k]); !(size > 0 && size <= math.MaxFloat64) { // NaN must fail
			return false, ErrSingular
		}
		positive = positive && e.pivots[k] > 0
	}
	return positive, nil
}

// dotOfTails is the dot product of two vectors aligned at their ends.
func dotOfTails(a, b []float64) float64 {
	n := min(len(a), len(b))
	a, b = a[len(a)-n:], b[len(b)-n:]
	if n >= 8 {
		return kernel.Dot(a, b)
	}
	sum := 0.0
	for k, v := range a {
		sum += v * b[k]
	}
	return sum
}

// solve overwrites the right side with the solution.
func (e *envelope) solve(x []float64) {
	z := e.scratch
	for k, i := range e.order {
		z[k] = x[i] - dotOfTails(e.rowOfL(k), z[:k])
	}
	for k := len(z) - 1; k >= 0; k-- {
		zk, column := z[k]/e.pivots[k], e.columnOfU(k)
		above := z[k-len(column) : k]
		for t, u := range column {
			above[t] -= u * zk
		}
		x[e.order[k]] = zk
	}
}
