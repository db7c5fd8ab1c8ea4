// Package boxes finds the nonnegative solutions of a polynomial system by interval search in double precision.
//
// It needs only enclosures of the coefficients, and its work does not grow with the number of complex solutions.
// It either accounts for the whole orthant or gives up, as it must at a multiple root.
//
// The rows are made homogeneous with a coordinate n, so that x_i stands for x_i/x_n. Chart j is the part of the orthant
// where coordinate j is the greatest. Scaled to x_j = 1, it is a unit cube, with infinity on its face x_n = 0.
package boxes

import (
	"errors"
	"math"
	"slices"

	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// ErrUnresolved ends a search that meets a point which it can neither rule out nor prove to be a simple solution.
var ErrUnresolved = errors.New("intervals cannot settle a part of the orthant")

// These are empirical. They affect the speed and the reach, never the proof.
const (
	factorWork = 14     // of one interval product
	maxMisses  = 48     // failures of Newton's method that suggest a multiple root
	smallWidth = 1e-3   // a box this narrow is probably at a solution
	leastWidth = 1e-12  // relative: a narrower side is not split
	leastEnd   = 1e-120 // nor is one that ends below this
	goodShrink = 0.7    // a box that shrank to this part of a side is narrowed again before it is split
)

// Term is a monomial in the unknowns from 0 to n − 1, times some number in Coef.
type Term struct {
	Coef Span
	mpoly.Monomial
}

type search struct {
	meter   *work.Meter
	n       int
	rows    [][]Term // homogeneous
	factors int      // their number in all rows
	roots   []*Root
	misses  int

	values, sums []Span // scratch for a row
}

// Solve returns distinct simple solutions of the first n rows, among which is every nonnegative solution of all rows.
func Solve(m *work.Meter, rows [][]Term, n int) []*Root {
	s := &search{meter: m, n: n}
	longest, isLinear := 0, true
	for i, row := range rows {
		degree := 0
		for _, t := range row {
			degree = max(degree, t.Degree())
		}
		homogeneous := make([]Term, len(row))
		for k, t := range row {
			homogeneous[k] = Term{t.Coef, t.Times(mpoly.Power(n, degree-t.Degree()))}
			s.factors += len(homogeneous[k].Monomial) + 1
		}
		s.rows = append(s.rows, homogeneous)
		longest = max(longest, len(row))
		isLinear = isLinear && (i >= n || degree == 1)
	}
	s.values, s.sums = make([]Span, longest), make([]Span, longest+1)

	if isLinear {
		// A simple solution shows that the matrix is nonsingular.
		if root := s.newton(make([]float64, n)); root != nil {
			return []*Root{root}
		}
		work.Abandon(ErrUnresolved)
	}
	for chart := n; chart >= 0; chart-- {
		s.searchChart(chart)
	}
	return s.roots
}

// freeIn lists the coordinates that a chart leaves free.
func (s *search) freeIn(chart int) []int {
	free := make([]int, 0, s.n)
	for j := range s.n + 1 {
		if j != chart {
			free = append(free, j)
		}
	}
	return free
}

func (s *search) searchChart(chart int) {
	free := s.freeIn(chart)
	cube := slices.Repeat([]Span{{0, 1}}, s.n+1)
	cube[chart] = exactly(1)
	for pending := [][]Span{cube}; len(pending) > 0; {
		box := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], s.refine(box, free)...)
	}
}

// refine returns smaller boxes that hold each solution in a box, but for those that are known.
func (s *search) refine(box []Span, free []int) [][]Span {
	before := slices.Clone(box)
	s.meter.Spend(2 * factorWork * s.factors)
	for _, row := range s.rows {
		if !s.propagate(row, box) {
			return nil
		}
	}
	if box[s.n].Lo == 0 && s.isDominated(box) || s.isKnown(box) {
		return nil
	}

	center := make([]float64, s.n)
	for k, j := range free {
		center[k] = box[j].middle()
	}
	g := s.linearize(box, center, free)
	if !g.contract(box, center, free) {
		return nil
	}
	if box[s.n].Lo > 0 && !slices.ContainsFunc(box, isWide) {
		s.lookIn(box)
		if s.isKnown(box) {
			return nil
		}
	}

	for j, side := range box {
		if canSplit(side) && side.width() < goodShrink*before[j].width() {
			return [][]Span{box}
		}
	}
	return split(box, widestEffect(box, free, g.jacobian))
}

func (s *search) isDominated(box []Span) bool {
	return slices.ContainsFunc(s.rows, func(row []Term) bool {
		return s.dominates(row, 1, box) || s.dominates(row, -1, box)
	})
}

// affine encloses the unknowns themselves.
func (s *search) affine(box []Span) []Span {
	x := make([]Span, s.n)
	for i := range x {
		x[i] = box[i].over(box[s.n])
	}
	return x
}

// isKnown reports whether a box lies where a known solution is the only one.
func (s *search) isKnown(box []Span) bool {
	x := s.affine(box)
	return slices.ContainsFunc(s.roots, func(r *Root) bool { return r.holds(x) })
}

// lookIn tries to find a new solution from the middle of a box.
func (s *search) lookIn(box []Span) {
	start := make([]float64, s.n)
	for i := range start {
		start[i] = box[i].middle() / box[s.n].middle()
	}
	root := s.newton(start)
	if root == nil {
		s.misses++
		if s.misses > maxMisses {
			work.Abandon(ErrUnresolved)
		}
		return
	}
	for _, known := range s.roots {
		differs := false
		for i, bounds := range root.Bounds {
			differs = differs || bounds.misses(known.Bounds[i])
		}
		if !differs {
			return
		}
	}
	s.roots = append(s.roots, root)
}

// isWide measures a side against its members, unless it begins at 0.
func isWide(side Span) bool {
	if side.Lo == 0 {
		return side.Hi > smallWidth
	}
	return side.width() > smallWidth*side.Hi
}

func canSplit(side Span) bool { return side.Hi > leastEnd && side.width() > leastWidth*side.Hi }

// widestEffect returns the coordinate whose width has the greatest share in the variation of the rows.
func widestEffect(box []Span, free []int, jacobian [][]Span) int {
	shares := make([]float64, len(free))
	for _, row := range jacobian {
		total := 0.0
		for k, j := range free {
			total += row[k].magnitude() * box[j].width()
		}
		for k, j := range free {
			shares[k] += row[k].magnitude() * box[j].width() / (total + absolutePad)
		}
	}
	best := -1
	for k, j := range free {
		if canSplit(box[j]) && (best < 0 || shares[k] > shares[best]) {
			best = k
		}
	}
	if best < 0 {
		work.Abandon(ErrUnresolved)
	}
	return free[best]
}

// split cuts a box across coordinate j. Near 0 it divides the range of the exponent, and not that of the value.
func split(box []Span, j int) [][]Span {
	side := box[j]
	cut := side.middle()
	if low := max(side.Lo, side.Hi*side.Hi); side.Hi > 16*low {
		cut = math.Sqrt(low) * math.Sqrt(side.Hi)
	}
	upper := slices.Clone(box)
	box[j].Hi, upper[j].Lo = cut, cut
	return [][]Span{upper, box}
}
