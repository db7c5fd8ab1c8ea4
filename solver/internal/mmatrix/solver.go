package mmatrix

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Elimination is cheap when its work is that of a few products with the matrix, and a band is narrow
// when it is that of an iteration. It is affordable when it takes some seconds and a few hundred megabytes.
const (
	cheapProducts, cheapWork          = 30, 100_000
	narrowProducts                    = 1500
	affordableEntries, affordableWork = 12_000_000, 3_000_000_000
	diagonalSteps, incompleteSteps    = 100, 3000
)

type strategy int

const (
	eliminate strategy = iota
	iterateDiagonal
	iterateIncomplete
)

// Solver solves with one matrix, whose values may change while its pattern stays.
//
// It eliminates if that is cheap. Otherwise it tries BiCGSTAB with the diagonal as preconditioner,
// which suits dense matrices and well-connected graphs. When that stalls, as on a grid, it reorders
// the unknowns, and eliminates if the band is then narrow, or else preconditions with ILU(0).
// If that fails too, it eliminates if it can afford to.
type Solver struct {
	matrix     *Matrix
	strategy   strategy
	envelope   envelope
	incomplete *incomplete
	krylov     bicgstab
	total      float64 // of all the matrix's entries
}

// Use sets the matrix. It keeps the memory of the one before.
func (s *Solver) Use(m *Matrix) {
	s.matrix, s.strategy = m, iterateDiagonal
	budget := cheapProducts*len(m.Weights) + cheapWork
	if !isSurelyWider(m, budget) && s.envelope.plan(m, nil) <= budget && s.envelope.work() <= budget {
		s.strategy = eliminate
	}
}

// isSurelyWider looks at the last rows alone, which for a scattered matrix is enough to spare planning its envelope.
func isSurelyWider(m *Matrix, entries int) bool {
	for i := m.Dim() - 1; i >= max(0, m.Dim()-1000) && entries >= 0; i-- {
		if columns := m.Pattern.At(i); len(columns) > 0 {
			entries -= max(0, i-int(slices.Min(columns)))
		}
	}
	return entries < 0
}

// PreferElimination is for a matrix that will be solved with many times, or whose pivots are wanted.
func (s *Solver) PreferElimination() {
	if s.strategy != eliminate {
		s.reorder(affordableWork)
	}
}

// reorder narrows the band, and eliminates if that takes no more than the given work. Otherwise it turns to ILU(0).
func (s *Solver) reorder(work int) {
	m := s.matrix
	entries := s.envelope.plan(m, m.Pattern.BandOrder())
	if full := entries <= 2*len(m.Weights); full || entries <= affordableEntries && s.envelope.work() <= work {
		s.strategy = eliminate
		return
	}
	s.strategy, s.incomplete = iterateIncomplete, newIncomplete(m, s.envelope.order, s.envelope.place)
}

// Eliminates reports whether solutions come from elimination. Those are accurate entry by entry
// for a right side ≥ 0; an iteration's are accurate only beside the greatest entry.
func (s *Solver) Eliminates() bool { return s.strategy == eliminate }

// Factor takes in the present values of the matrix. It returns false if the matrix is not a
// nonsingular M-matrix; true is conclusive only if the solver eliminates.
func (s *Solver) Factor(ctx context.Context) (bool, error) {
	diagonal := s.matrix.Diagonal
	switch s.strategy {
	case eliminate:
		return s.envelope.factor(ctx, s.matrix)
	case iterateIncomplete:
		if err := s.incomplete.factor(s.matrix); err != nil {
			return false, err
		}
		diagonal = s.incomplete.factors.Diagonal
	case iterateDiagonal:
		s.total = floats.Sum(diagonal)
		for i, scale := range s.matrix.Scale {
			_, weights := s.matrix.Row(i)
			s.total -= scale * floats.Sum(weights)
		}
		if s.total < 1e-12*floats.Sum(diagonal) { // no more than rounding
			s.total = 0
		}
	}
	for _, d := range diagonal {
		if d <= 0 {
			return false, nil
		}
	}
	return true, nil
}

// Solve overwrites the right side with the solution. An iteration stops at the relative residual tol.
func (s *Solver) Solve(ctx context.Context, x []float64, tol float64) error {
	if s.strategy == eliminate {
		return s.substitute(x)
	}
	failed, precondition, steps, work := s.strategy, s.precondition, diagonalSteps, min(narrowProducts*len(s.matrix.Weights), affordableWork)
	if failed == iterateIncomplete {
		precondition, steps, work = s.incomplete.precondition, incompleteSteps, affordableWork
	}
	err := s.krylov.solve(ctx, s.matrix, precondition, x, tol, steps)
	if !errors.Is(err, ErrNoConvergence) {
		return err
	}
	s.reorder(work)
	if _, err := s.Factor(ctx); err != nil {
		return err
	}
	if s.strategy == failed {
		return err
	}
	return s.Solve(ctx, x, tol)
}

func (s *Solver) substitute(x []float64) error {
	s.envelope.solve(x)
	for _, v := range x {
		if !isFinite(v) {
			return ErrSingular
		}
	}
	return nil
}

// precondition divides by the diagonal, and corrects the level. The matrices here are scaled so that
// when one is nearly singular, the vector that it nearly annuls is about constant.
func (s *Solver) precondition(z, r []float64) {
	level := 0.0
	if s.total > 0 {
		level = floats.Sum(r) / s.total
	}
	for i, d := range s.matrix.Diagonal {
		z[i] = r[i]/d + level
	}
}
