// Package linear describes the nonnegative solutions of A·x = b exactly, for any integer matrix.
package linear

import (
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/work"
)

// Polyhedron describes the nonnegative solutions.
type Polyhedron struct {
	// Vertices are distinct solutions: none if there is none, and else enough to reach the least value of each unknown
	// and of their sum. If the solutions are bounded, they reach the greatest values too.
	Vertices [][]*big.Rat
	// Unbounded lists unknowns that have no upper bound. It is empty only if the solutions are bounded.
	Unbounded []int
}

// Solve takes the rows of [A b], for n unknowns, and overwrites them. Their entries must not be shared.
func Solve(m *work.Meter, rows [][]*big.Int, n int) Polyhedron {
	t := newTableau(m, rows, n)
	if !t.eliminate() || !t.makeFeasible() {
		return Polyhedron{}
	}
	var p Polyhedron
	p.add(t.vertex())
	if len(t.rows) == n {
		return p
	}
	for _, sign := range []int{-1, 1} {
		for _, gains := range objectives(n, sign) {
			if unknown, bounded := t.maximize(gains); !bounded {
				p.Unbounded = []int{unknown}
				return p
			}
			p.add(t.vertex())
		}
	}
	return p
}

// objectives lists the sum of the n unknowns, and then each of them, times a sign.
func objectives(n, sign int) [][]int {
	list := [][]int{slices.Repeat([]int{sign}, n)}
	for j := range n {
		gains := make([]int, n)
		gains[j] = sign
		list = append(list, gains)
	}
	return list
}

func (p *Polyhedron) add(vertex []*big.Rat) {
	for _, known := range p.Vertices {
		if slices.EqualFunc(known, vertex, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }) {
			return
		}
	}
	p.Vertices = append(p.Vertices, vertex)
}

// tableau is a system in which some rows are solved for an unknown each, their basic one.
//
// The entries stay integers, as in the elimination of Bareiss and Edmonds: over the determinant of the basic columns,
// each is a minor of [A b]. A row that a step does not concern is left over the determinant that it had.
type tableau struct {
	meter       *work.Meter
	n           int
	rows        []*row
	determinant *big.Int // its absolute value
}

type row struct {
	entries     []*big.Int
	denominator *big.Int // positive
	basic       int
}

func newTableau(m *work.Meter, rows [][]*big.Int, n int) *tableau {
	t := &tableau{meter: m, n: n, determinant: big.NewInt(1)}
	for _, entries := range rows {
		t.rows = append(t.rows, &row{entries: entries, denominator: t.determinant})
	}
	return t
}

// update writes a row over the present determinant.
func (t *tableau) update(r *row) {
	if r.denominator == t.determinant {
		return
	}
	product := new(big.Int)
	for _, entry := range r.entries {
		if entry.Sign() != 0 {
			t.meter.SpendProducts(2, entry.BitLen(), t.determinant.BitLen())
			entry.Quo(product.Mul(entry, t.determinant), r.denominator)
		}
	}
	r.denominator = t.determinant
}

// pivot solves a row for an unknown, and removes that unknown from the other rows.
func (t *tableau) pivot(r *row, unknown int) {
	t.update(r)
	if r.entries[unknown].Sign() < 0 {
		for _, entry := range r.entries {
			entry.Neg(entry)
		}
	}
	t.determinant = new(big.Int).Set(r.entries[unknown])
	r.denominator, r.basic = t.determinant, unknown

	factor, sum, product, rest := new(big.Int), new(big.Int), new(big.Int), new(big.Int)
	for _, other := range t.rows {
		if other == r || other.entries[unknown].Sign() == 0 {
			continue
		}
		factor.Set(other.entries[unknown])
		t.meter.Spend(2 * t.n)
		for j, entry := range other.entries {
			if entry.Sign() == 0 && r.entries[j].Sign() == 0 {
				continue
			}
			t.meter.SpendProducts(3, entry.BitLen(), t.determinant.BitLen())
			sum.Mul(entry, t.determinant)
			sum.Sub(sum, product.Mul(factor, r.entries[j]))
			entry.QuoRem(sum, other.denominator, rest)
		}
		other.denominator = t.determinant
	}
}

// eliminate gives each row a basic unknown, or drops it if it reads 0 = 0. It fails at a row that reads 0 = 1.
func (t *tableau) eliminate() bool {
	var kept []*row
	for _, r := range t.rows {
		first := slices.IndexFunc(r.entries, func(entry *big.Int) bool { return entry.Sign() != 0 })
		if first == t.n {
			return false
		}
		if first >= 0 {
			t.pivot(r, first)
			kept = append(kept, r)
		}
	}
	t.rows = kept
	return true
}

// makeFeasible pivots until no basic unknown is negative. It fails at a row that equates a sum of nonnegative terms
// with a negative number. Choosing the least index, here and in maximize, rules out cycles (Bland).
func (t *tableau) makeFeasible() bool {
	for {
		var leaving *row
		for _, r := range t.rows {
			if r.entries[t.n].Sign() < 0 && (leaving == nil || r.basic < leaving.basic) {
				leaving = r
			}
		}
		if leaving == nil {
			return true
		}
		entering := slices.IndexFunc(leaving.entries, func(entry *big.Int) bool { return entry.Sign() < 0 })
		if entering == t.n {
			return false
		}
		t.pivot(leaving, entering)
	}
}

// maximize moves to a vertex where Σ gains_j·x_j is greatest, by the simplex method.
// If there is none, it returns an unknown that grows without bound.
func (t *tableau) maximize(gains []int) (unknown int, bounded bool) {
	for {
		entering := t.improving(gains)
		if entering < 0 {
			return 0, true
		}
		var leaving *row
		var least *big.Rat
		for _, r := range t.rows {
			if r.entries[entering].Sign() <= 0 {
				continue
			}
			ratio := t.ratio(r.entries[t.n], r.entries[entering])
			if leaving == nil || ratio.Cmp(least) < 0 || ratio.Cmp(least) == 0 && r.basic < leaving.basic {
				leaving, least = r, ratio
			}
		}
		if leaving == nil {
			return entering, false
		}
		t.pivot(leaving, entering)
	}
}

// improving returns the first unknown whose growth raises the objective, or −1.
func (t *tableau) improving(gains []int) int {
	t.meter.Spend(4 * t.n * len(t.rows))
	for j, gain := range gains {
		slope := new(big.Int).Mul(t.determinant, big.NewInt(int64(gain)))
		for _, r := range t.rows {
			if gains[r.basic] != 0 && r.entries[j].Sign() != 0 {
				t.update(r)
				slope.Sub(slope, new(big.Int).Mul(r.entries[j], big.NewInt(int64(gains[r.basic]))))
			}
		}
		if slope.Sign() > 0 {
			return j
		}
	}
	return -1
}

// vertex returns the solution in which only basic unknowns are nonzero.
func (t *tableau) vertex() []*big.Rat {
	x := slices.Repeat([]*big.Rat{new(big.Rat)}, t.n)
	for _, r := range t.rows {
		x[r.basic] = t.ratio(r.entries[t.n], r.denominator)
	}
	return x
}

func (t *tableau) ratio(a, b *big.Int) *big.Rat {
	t.meter.SpendProducts(20, a.BitLen(), b.BitLen())
	return new(big.Rat).SetFrac(a, b)
}
