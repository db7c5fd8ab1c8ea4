package precise

import (
	"maps"
	"math/big"
	"slices"
)

// sparseRow maps columns to entries.
type sparseRow map[int]*big.Float

// entry is one of a factor's.
type entry struct {
	index int
	value *big.Float
}

// factors are those of a Z-matrix, by elimination with pivots on the diagonal.
type factors struct {
	arithmetic
	order  []int // of the pivots
	pivots []*big.Float
	// For each pivot: the multipliers of the later rows, and the rest of its own row.
	below, right [][]entry
}

// Which pivots are taken. They are all positive exactly for a nonsingular M-matrix.
func onlyPositive(pivot *big.Float) bool { return pivot.Sign() > 0 }
func anyNonzero(pivot *big.Float) bool   { return pivot.Sign() != 0 }

// factor eliminates in the given rows, which it uses up. It returns nil at a pivot that is not taken,
// and when the budget ends.
func (a arithmetic) factor(rows []sparseRow, takes func(pivot *big.Float) bool) *factors {
	n := len(rows)
	f := &factors{arithmetic: a, pivots: make([]*big.Float, n), below: make([][]entry, n), right: make([][]entry, n)}
	users := make([]map[int]bool, n) // the rows with an entry in each column
	for j := range users {
		users[j] = map[int]bool{}
	}
	for i, row := range rows {
		for j := range row {
			users[j][i] = true
		}
	}
	for range n {
		k := leastFill(rows, users)
		// An update goes through maps, and costs several multiply-adds. Many rows are scanned in the time of one.
		const updateCost, scanned = 3, 64
		if !takes(rows[k][k]) || !a.spend(updateCost*len(rows[k])*len(users[k])+n/scanned) {
			return nil
		}
		f.eliminate(k, rows, users)
	}
	return f
}

// leastFill returns the remaining pivot that can make the fewest new entries (Markowitz).
func leastFill(rows []sparseRow, users []map[int]bool) int {
	best, bestFill := -1, 0
	for k, row := range rows {
		if row == nil {
			continue
		}
		fill := (len(row) - 1) * (len(users[k]) - 1)
		if best < 0 || fill < bestFill {
			best, bestFill = k, fill
		}
		if fill <= 1 {
			break
		}
	}
	return best
}

func (f *factors) eliminate(k int, rows []sparseRow, users []map[int]bool) {
	f.order = append(f.order, k)
	f.pivots[k] = rows[k][k]
	for _, j := range slices.Sorted(maps.Keys(rows[k])) {
		delete(users[j], k)
		if j != k {
			f.right[k] = append(f.right[k], entry{j, rows[k][j]})
		}
	}
	rows[k] = nil
	product := f.New()
	for i := range users[k] {
		multiplier := f.quo(rows[i][k], f.pivots[k])
		f.below[k] = append(f.below[k], entry{i, multiplier})
		delete(rows[i], k)
		for _, e := range f.right[k] {
			target := rows[i][e.index]
			if target == nil {
				target = f.New()
				rows[i][e.index] = target
				users[e.index][i] = true
			}
			target.Sub(target, product.Mul(multiplier, e.value))
		}
	}
}

// solve returns the solution for a right side, which it leaves as it is.
func (f *factors) solve(rightSide []*big.Float) []*big.Float {
	x := make([]*big.Float, len(rightSide))
	for k, v := range rightSide {
		x[k] = f.New().Set(v)
	}
	product := f.New()
	for _, k := range f.order {
		for _, e := range f.below[k] {
			x[e.index].Sub(x[e.index], product.Mul(e.value, x[k]))
		}
	}
	for _, k := range slices.Backward(f.order) {
		for _, e := range f.right[k] {
			x[k].Sub(x[k], product.Mul(e.value, x[e.index]))
		}
		x[k].Quo(x[k], f.pivots[k])
	}
	return x
}
