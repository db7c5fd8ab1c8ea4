package mmatrix

import (
	"context"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix/zmatrix"
)

// System solves with a reducible matrix, by substitution through its irreducible diagonal blocks.
// A diagonal or triangular matrix needs no factoring at all. Vectors are wide, since along a chain
// of blocks the entries can span any range.
type System struct {
	matrix  *Matrix
	blocks  digraph.Lists
	blockOf []int32
	inner   []*block // nil for a block of one row
	pivots  []float64
}

// NewSystem analyses the pattern of m. Call Factor next, and again when the values change.
func NewSystem(m *Matrix) *System {
	s := &System{matrix: m, blocks: m.Pattern.Components()}
	s.blockOf, s.pivots = make([]int32, m.Dim()), make([]float64, m.Dim())
	s.inner = make([]*block, s.blocks.Len())
	local := make([]int32, m.Dim())
	for number := range s.inner {
		for k, i := range s.blocks.At(number) {
			s.blockOf[i], local[i] = int32(number), int32(k)
		}
	}
	for number := range s.inner {
		rows := s.blocks.At(number)
		if len(rows) == 1 {
			continue
		}
		b := newBlock(len(rows))
		for _, i := range rows {
			for _, j := range m.Pattern.At(int(i)) {
				if s.blockOf[j] == s.blockOf[i] {
					b.matrix.Append(int(local[j]), 0)
				}
			}
			b.matrix.CloseRow(0)
		}
		b.solver.Use(&b.matrix)
		s.inner[number] = b
	}
	return s
}

// PreferElimination applies [Solver.PreferElimination] to every block.
func (s *System) PreferElimination() {
	for _, b := range s.inner {
		if b != nil {
			b.solver.PreferElimination(context.Background())
		}
	}
}

// Eliminates reports whether every block is solved by elimination.
func (s *System) Eliminates() bool {
	for _, b := range s.inner {
		if b != nil && !b.solver.Eliminates() {
			return false
		}
	}
	return true
}

// Work estimates the multiply-adds of so many calls of Factor and Solve, with the iterations of all solves so far.
func (s *System) Work(factors, solves int) int {
	work := solves * (len(s.matrix.Weights) + s.matrix.Dim())
	for _, b := range s.inner {
		if b == nil {
			continue
		}
		work += b.solver.work(factors, solves)
		if b.solver.Eliminates() { // its entries are counted among those of its factors
			work -= solves * (len(b.matrix.Weights) + b.matrix.Dim())
		}
	}
	return work
}

// Factor is [Solver.Factor] for every block.
func (s *System) Factor(ctx context.Context) (bool, error) {
	positive := true
	var within []float64
	for number, b := range s.inner {
		rows := s.blocks.At(number)
		if b == nil {
			i := rows[0]
			s.pivots[i] = s.matrix.Diagonal[i]
			within = s.appendWithin(within[:0], i)
			for _, weight := range within {
				s.pivots[i] -= s.matrix.Scale[i] * weight
			}
			if s.pivots[i] == 0 || !zmatrix.IsFinite(s.pivots[i]) {
				return false, ErrSingular
			}
			positive = positive && s.pivots[i] > 0
			continue
		}
		b.matrix.Weights = b.matrix.Weights[:0]
		for k, i := range rows {
			b.matrix.Weights = s.appendWithin(b.matrix.Weights, i)
			b.matrix.Diagonal[k], b.matrix.Scale[k] = s.matrix.Diagonal[i], s.matrix.Scale[i]
		}
		ok, err := b.factor(ctx)
		if err != nil {
			return false, err
		}
		positive = positive && ok
	}
	return positive, nil
}

// appendWithin appends the weights of row i that lie in its own block.
func (s *System) appendWithin(dst []float64, i int32) []float64 {
	columns, weights := s.matrix.Row(int(i))
	for t, j := range columns {
		if s.blockOf[j] == s.blockOf[i] {
			dst = append(dst, weights[t])
		}
	}
	return dst
}

// Solve overwrites the right side with the solution.
func (s *System) Solve(ctx context.Context, x []wide.Float) error {
	for number, b := range s.inner {
		rows := s.blocks.At(number)
		if b == nil {
			x[rows[0]] = s.substitute(rows[0], x).Div(wide.Of(s.pivots[rows[0]]))
			continue
		}
		for k, i := range rows {
			b.right[k] = s.substitute(i, x)
		}
		if err := b.solve(ctx); err != nil {
			return err
		}
		for k, i := range rows {
			x[i] = b.x[k]
		}
	}
	return nil
}

// substitute returns the right side of row i with the earlier blocks' unknowns moved into it.
func (s *System) substitute(i int32, x []wide.Float) wide.Float {
	var sum wide.Float
	columns, weights := s.matrix.Row(int(i))
	for t, j := range columns {
		if s.blockOf[j] != s.blockOf[i] {
			sum = sum.Add(x[j].Scale(weights[t]))
		}
	}
	return x[i].Add(sum.Scale(s.matrix.Scale[i]))
}
