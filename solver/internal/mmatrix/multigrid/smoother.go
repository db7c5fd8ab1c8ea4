package multigrid

import (
	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/parallel"
	"example.com/mtensor/solver/internal/mmatrix/zmatrix"
)

// smoother is Gauss–Seidel's relaxation for D − L − U, in an order that lets several cores take part:
// first some parts with no entry between any two, and then the unknowns that separate them.
// The parts depend on the size alone, so the results do not depend on the number of cores.
type smoother struct {
	lower, upper      triangle
	diagonal, inverse []float64
	partStart         []int // part k is from partStart[k] to partStart[k+1]; the separators follow the last
}

// triangle holds the weights on one side of the diagonal, by rows.
type triangle struct {
	digraph.Lists
	weights []float64
}

// dot returns row i times x.
func (t *triangle) dot(i int, x []float64) float64 {
	sum := 0.0
	first, end := t.Start[i], t.Start[i+1]
	weights := t.weights[first:end]
	for k, j := range t.Nodes[first:end] {
		sum += weights[k] * x[j]
	}
	return sum
}

// newSmoother returns the smoother of a contracted matrix whose neighbours have close numbers,
// and the place of each unknown in its order.
func newSmoother(m *zmatrix.Matrix) (s smoother, place []int32) {
	n := m.Dim()
	parts := partition(m.Pattern)
	for _, start := range parts.Start[:parts.Len()] {
		s.partStart = append(s.partStart, int(start))
	}
	place = make([]int32, n)
	for k, i := range parts.Nodes {
		place[i] = int32(k)
	}
	s.diagonal, s.inverse = make([]float64, n), make([]float64, n)
	for _, side := range []*triangle{&s.lower, &s.upper} {
		room := len(m.Weights)/2 + 1
		side.Start, side.Nodes, side.weights = make([]int32, 1, n+1), make([]int32, 0, room), make([]float64, 0, room)
	}
	for k, i := range parts.Nodes {
		s.diagonal[k], s.inverse[k] = m.Diagonal[i], 1/m.Diagonal[i]
		columns, weights := m.Row(int(i))
		for t, j := range columns {
			side := &s.upper
			if int(place[j]) < k {
				side = &s.lower
			}
			side.Nodes, side.weights = append(side.Nodes, place[j]), append(side.weights, weights[t])
		}
		s.lower.Close()
		s.upper.Close()
	}
	return s, place
}

// partition cuts the unknowns into equal ranges, and moves to a last list the later end of each entry between two.
func partition(pattern digraph.Lists) digraph.Lists {
	const leastPart, mostParts = 10_000, 4
	n, parts := pattern.Len(), 1
	for parts < mostParts && 2*parts*leastPart <= n {
		parts *= 2
	}
	partOf := make([]int32, n)
	for part := range parts {
		first, end := int32(part*n/parts), int32((part+1)*n/parts)
		for i := first; i < end; i++ {
			partOf[i] = max(partOf[i], int32(part))
			for _, j := range pattern.At(int(i)) {
				if j < first || j >= end {
					partOf[max(i, j)] = int32(parts)
				}
			}
		}
	}
	return membersOf(partOf, parts+1)
}

// work is about the multiply-adds of a pass over one triangle.
func (s *smoother) work() int { return len(s.lower.weights) + 2*len(s.diagonal) }

func (s *smoother) inParts(sweep func(first, end int)) {
	parallel.For(len(s.partStart)-1, s.work(), func(firstPart, endPart int) {
		sweep(s.partStart[firstPart], s.partStart[endPart])
	})
}

func (s *smoother) inSeparators(sweep func(first, end int)) {
	sweep(s.partStart[len(s.partStart)-1], len(s.diagonal))
}

// forward sweeps from z = 0, and sets the residual that is left, which is U·z.
func (s *smoother) forward(z, residual, right []float64) {
	sweep := func(first, end int) {
		for i := first; i < end; i++ {
			z[i] = (right[i] + s.lower.dot(i, z)) * s.inverse[i]
		}
	}
	s.inParts(sweep)
	s.inSeparators(sweep)
	parallel.For(len(z), s.work(), func(first, end int) {
		for i := first; i < end; i++ {
			residual[i] = s.upper.dot(i, z)
		}
	})
}

// backward sweeps from the given z.
func (s *smoother) backward(z, right []float64) {
	sweep := func(first, end int) {
		for i := end - 1; i >= first; i-- {
			z[i] = (right[i] + s.lower.dot(i, z) + s.upper.dot(i, z)) * s.inverse[i]
		}
	}
	s.inSeparators(sweep)
	s.inParts(sweep)
}

// apply sets image to the matrix times z.
func (s *smoother) apply(image, z []float64) {
	parallel.For(len(z), 2*s.work(), func(first, end int) {
		for i := first; i < end; i++ {
			image[i] = s.diagonal[i]*z[i] - s.lower.dot(i, z) - s.upper.dot(i, z)
		}
	})
}
