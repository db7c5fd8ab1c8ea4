package pictures

import (
	"iter"
	"slices"

	"example.com/mtensor/problem"
)

// couplings yields (i, j) for each occurrence of another of the user's unknowns j in equation i.
func couplings(p *problem.Problem) iter.Seq2[int, int] {
	return func(yield func(i, j int) bool) {
		n := p.Unknowns()
		for i := range n {
			for index := range p.Tensor.Row(i) {
				for _, j := range index[1:] {
					if j != i && j < n && !yield(i, j) {
						return
					}
				}
			}
		}
	}
}

// lattice is a grid whose points are numbered along each row, row by row and plane by plane.
// A chain is a lattice of one row.
type lattice struct{ Columns, Rows, Planes int }

const (
	// leastSide is the shortest side of a grid.
	leastSide = 3
	// leastPeriod is the shortest side that may be periodic. On a shorter one, nearly any two points are neighbours.
	leastPeriod = 5
	// mostOffsets is the number of distances |i − j| in a 27-point stencil that is periodic in each direction.
	mostOffsets = 62
)

// findLattice returns the lattice on which each equation couples its unknown to neighbours only, diagonal ones
// included, or the zero lattice if there is none.
//
// The point below point i is i + Columns, and the one behind it is i + Columns·Rows. So both of those numbers are
// among the few distances |i − j| that occur, and each choice of them is checked.
func findLattice(p *problem.Problem) lattice {
	var offsets []int
	for i, j := range couplings(p) {
		if offset := max(i-j, j-i); !slices.Contains(offsets, offset) {
			offsets = append(offsets, offset)
		}
		if len(offsets) > mostOffsets {
			return lattice{}
		}
	}
	n := p.Unknowns()
	if slices.Equal(offsets, []int{1}) {
		if chain := (lattice{n, 1, 1}); chain.fits(p) {
			return chain
		}
	}
	slices.Sort(offsets)
	for _, row := range offsets {
		for _, plane := range append([]int{n}, offsets...) {
			if n%plane != 0 || plane%row != 0 {
				continue
			}
			l := lattice{Columns: row, Rows: plane / row, Planes: n / plane}
			largeEnough := min(l.Columns, l.Rows) >= leastSide && (l.Planes == 1 || l.Planes >= leastSide)
			if largeEnough && l.fits(p) {
				return l
			}
		}
	}
	return lattice{}
}

func (l lattice) sides() [3]int { return [3]int{l.Columns, l.Rows, l.Planes} }

// place returns the column, row and plane of a point.
func (l lattice) place(i int) [3]int {
	return [3]int{i % l.Columns, i / l.Columns % l.Rows, i / (l.Columns * l.Rows)}
}

// fits reports whether only neighbours are coupled, and in each direction most of the inner points are.
func (l lattice) fits(p *problem.Problem) bool {
	sides := l.sides()
	// joined[i][axis] means that point i is coupled to the next along an axis, and coupled counts such points.
	joined := make([][3]bool, p.Unknowns())
	var coupled [3]int
	for i, j := range couplings(p) {
		from, to := l.place(i), l.place(j)
		moves, lastAxis := 0, 0
		for axis, side := range sides {
			gap := max(from[axis]-to[axis], to[axis]-from[axis])
			wraps := side >= leastPeriod && gap == side-1
			if gap > 1 && !wraps {
				return false
			}
			if gap > 0 {
				moves, lastAxis = moves+1, axis
			}
		}
		if first := min(i, j); moves == 1 && !joined[first][lastAxis] {
			joined[first][lastAxis] = true
			coupled[lastAxis]++
		}
	}
	inner := 1
	for _, side := range sides {
		inner *= max(side-2, 1)
	}
	for axis, side := range sides {
		if side > 1 && 4*coupled[axis] < 3*inner {
			return false
		}
	}
	return true
}

// mostDrawn is the most rows or columns of a grid that are drawn.
const mostDrawn = 50

// sample returns the points that are drawn, row by row, and the number in a row. They lie in the plane of the point
// peak, and include it.
func (l lattice) sample(peak int) (points []int, columns int) {
	at := l.place(peak)
	keptColumns := thin(l.Columns, at[0])
	for _, row := range thin(l.Rows, at[1]) {
		for _, column := range keptColumns {
			points = append(points, (at[2]*l.Rows+row)*l.Columns+column)
		}
	}
	return points, len(keptColumns)
}

// thin spreads at most mostDrawn numbers evenly from 0 to count − 1, and moves the nearest one to wanted.
func thin(count, wanted int) []int {
	kept := make([]int, min(count, mostDrawn))
	nearest := 0
	away := func(k int) int { return max(kept[k]-wanted, wanted-kept[k]) }
	for k := range kept {
		kept[k] = k * (count - 1) / (len(kept) - 1)
		if away(k) < away(nearest) {
			nearest = k
		}
	}
	kept[nearest] = wanted
	return kept
}
