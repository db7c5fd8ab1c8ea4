// Package multigrid is a preconditioner for M-matrices whose factors would be too large: algebraic multigrid
// by aggregation, with Notay and Vassilevski's K-cycle.
//
// Relaxation quickly leaves an error that is about equal in strongly joined unknowns. So those are grouped, and
// the rest of the error is found from a smaller system with one unknown for each group, in the same way. The
// smallest system is eliminated. This presumes that the vector which the matrix nearly annuls is about constant,
// as it is when the unknowns are relative changes.
package multigrid

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/solver/internal/mmatrix/elimination"
	"example.com/mtensor/solver/internal/mmatrix/ordering"
	"example.com/mtensor/solver/internal/mmatrix/zmatrix"
)

// Hierarchy is the sequence of ever smaller systems for one matrix.
type Hierarchy struct {
	finest  *level
	placeOf []int32 // of each unknown in the finest level

	// Symmetrizer has the factors of the rows that make the matrix symmetric, or is nil.
	Symmetrizer []float64
}

// A level is one of the systems.
type level struct {
	rowFactors  []float64 // by which its rows have been multiplied, if they have
	isSymmetric bool
	exact       *elimination.Frontal // of the last level, if that is small enough

	smoother
	coarse  *level  // nil for the last
	groupOf []int32 // the unknown of the coarse level for each of this one's, or leftOut
	twice   bool    // the level is so much smaller than the one before that two cycles on it are affordable

	right, z, residual  []float64
	second, image, next []float64 // for the second cycle
}

// New builds the hierarchy of a matrix with a positive diagonal. order lists the unknowns so that neighbours
// are close together.
func New(ctx context.Context, m *zmatrix.Matrix, order []int32) (*Hierarchy, error) {
	h := &Hierarchy{placeOf: make([]int32, m.Dim())}
	for k, i := range order {
		h.placeOf[i] = int32(k)
	}
	var err error
	ordered := contract(m, h.placeOf, m.Dim())
	b := builder{finest: m.Dim(), factors: symmetrizer(ordered)}
	if b.factors != nil {
		b.isSymmetric, h.Symmetrizer = true, permuted(b.factors, order)
	}
	h.finest, err = b.newLevel(ctx, ordered, h.placeOf)
	return h, err
}

// builder holds what all levels have in common.
type builder struct {
	finest      int       // the number of unknowns of the finest level
	isSymmetric bool      // a scaling of the rows makes the finest level symmetric, and so all levels
	factors     []float64 // that scaling, until it has been applied
}

// rowFactors scales the rows of a level, and returns the factors, or nil if it needs none.
func (b *builder) rowFactors(m *zmatrix.Matrix) []float64 {
	factors := b.factors
	b.factors = nil
	if !b.isSymmetric {
		factors = stationaryFactors(m)
	}
	scaleRows(m, factors)
	return factors
}

// newLevel builds a level and those below it from a contracted matrix, which it changes. It puts the unknowns
// in an order of its own, and renumbers the groups of the finer level to match.
func (b *builder) newLevel(ctx context.Context, m *zmatrix.Matrix, finerGroups []int32) (*level, error) {
	const (
		leastShrink    = 1.3 // a coarse level that is no smaller than this is of no use
		shrinkForTwice = 2.5
	)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	n := m.Dim()
	l := &level{right: make([]float64, n), z: make([]float64, n), isSymmetric: b.isSymmetric}
	factors := b.rowFactors(m)
	l.exact = cheapFactors(ctx, m, b.finest)
	if l.exact != nil {
		l.rowFactors = factors
		return l, nil
	}
	var place []int32
	l.smoother, place = newSmoother(m)
	renumber(finerGroups, place)
	groupOf, coarse := aggregate(m)
	l.rowFactors, l.groupOf, l.residual = permuted(factors, place), permuted(groupOf, place), make([]float64, n)
	shrink := float64(n) / float64(coarse.Dim())
	if coarse.Dim() == 0 || shrink < leastShrink {
		return l, nil
	}
	makeDominant(coarse)
	var err error
	l.coarse, err = b.newLevel(ctx, coarse, l.groupOf)
	if err != nil {
		return nil, err
	}
	l.coarse.twice = shrink >= shrinkForTwice
	return l, nil
}

// permuted returns the entries of v in their new places.
func permuted[T any](v []T, place []int32) []T {
	moved := make([]T, len(v))
	for i, entry := range v {
		moved[place[i]] = entry
	}
	return moved
}

// cheapFactors eliminates a level if that costs little beside the finest, which has the given size.
// Otherwise it returns nil.
func cheapFactors(ctx context.Context, m *zmatrix.Matrix, finest int) *elimination.Frontal {
	const alwaysCheap, shareOfFinest, workPerFinest = 200, 200, 200 // empirical
	n := m.Dim()
	if n > alwaysCheap+finest/shareOfFinest {
		return nil
	}
	graph := ordering.NewGraph(m.Pattern)
	mostWork := float64(alwaysCheap*alwaysCheap*alwaysCheap + workPerFinest*finest)
	order, ok := ordering.MinimumDegree(ctx, graph, mostWork)
	if !ok {
		return nil
	}
	tree := elimination.NewTree(graph, order, 2*mostWork, alwaysCheap*alwaysCheap+finest)
	if tree == nil {
		return nil
	}
	factors := elimination.NewFrontal(tree, m.Pattern)
	if _, err := factors.Factor(ctx, m, nil); err != nil {
		return nil
	}
	return factors
}

// Precondition sets z to an approximation of the solution for the right side r, by one cycle.
func (h *Hierarchy) Precondition(z, r []float64) {
	l := h.finest
	for i, k := range h.placeOf {
		l.right[k] = r[i]
	}
	l.solve()
	for i, k := range h.placeOf {
		z[i] = l.z[k]
	}
}

// Work returns about the multiply-adds of one cycle.
func (h *Hierarchy) Work() int {
	work, visits := 0, 1
	for l := h.finest; l != nil; l = l.coarse {
		if l.exact != nil {
			return work + visits*l.exact.Entries()
		}
		if l.twice {
			visits *= 2
		}
		work += visits * 5 * l.work()
	}
	return work
}

// solve sets z from right, approximately, and overwrites right.
func (l *level) solve() {
	if len(l.rowFactors) > 0 {
		floats.Mul(l.right, l.rowFactors)
	}
	switch {
	case l.exact != nil:
		copy(l.z, l.right)
		l.exact.Solve(l.z)
	case l.twice:
		l.cycleTwice()
	default:
		l.cycle(l.z, l.right)
	}
}

// cycle relaxes, corrects from the coarse level, and relaxes again.
func (l *level) cycle(z, right []float64) {
	l.forward(z, l.residual, right)
	if coarse := l.coarse; coarse != nil {
		clear(coarse.right)
		for i, group := range l.groupOf {
			if group != leftOut {
				coarse.right[group] += l.residual[i]
			}
		}
		coarse.solve()
		for i, group := range l.groupOf {
			if group != leftOut {
				z[i] += coarse.z[group]
			}
		}
	}
	l.backward(z, right)
}

// cycleTwice takes the best combination of two cycles. A correction that is constant on groups falls short,
// and without this the shortfall would compound from level to level.
//
// The residual is made orthogonal to two test vectors. For a symmetric matrix they are the two corrections,
// which minimizes the error's energy. Otherwise they are their images, which minimizes the residual.
func (l *level) cycleTwice() {
	n := len(l.z)
	l.second, l.image, l.next = zmatrix.Resize(l.second, n), zmatrix.Resize(l.image, n), zmatrix.Resize(l.next, n)
	first, second := l.z, l.second
	firstTest, secondTest := l.image, l.next
	if l.isSymmetric {
		firstTest, secondTest = first, second
	}
	l.cycle(first, l.right)
	l.apply(l.image, first)
	a11 := floats.Dot(firstTest, l.image)
	length := floats.Dot(firstTest, l.right) / a11
	if a11 <= 0 || !zmatrix.IsFinite(length) {
		return
	}
	floats.AddScaled(l.right, -length, l.image)

	l.cycle(second, l.right)
	l.apply(l.next, second)
	overlap := floats.Dot(firstTest, l.next) / a11
	schur := floats.Dot(secondTest, l.next) - floats.Dot(secondTest, l.image)*overlap
	secondLength := floats.Dot(secondTest, l.right) / schur
	if schur <= 0 || !zmatrix.IsFinite(secondLength) {
		floats.Scale(length, first)
		return
	}
	floats.Scale(length-overlap*secondLength, first)
	floats.AddScaled(first, secondLength, second)
}
