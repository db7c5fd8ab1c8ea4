package solver

import (
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/support"
)

const (
	// exactBlock is the size up to which a block is tried for an exact solution.
	exactBlock = 50
	// doubleRootError is a little more than the error of one double root, the square root of rounding.
	doubleRootError = 1e-5
)

// solveSigned finds the maximal solution of an M-tensor equation with a negative entry in b.
func solveSigned(j job, a *poly.Tensor, b []float64) (*answer, error) {
	// The maximal solution for the positive part of b lies above every solution.
	positivePart := make([]float64, len(b))
	for i, v := range b {
		positivePart[i] = max(v, 0)
	}
	set, err := support.Greatest(j, a, support.Least(a, b))
	if err != nil {
		return nil, err
	}
	for i, v := range b {
		if v < 0 && !set[i] {
			return &answer{status: NoSolution, reason: fmt.Sprintf(
				"Row %d has no negative term whose unknowns can all be positive, so it cannot fall to b%d = %v.", i+1, i+1, v)}, nil
		}
	}
	blocks := support.Blocks(a, set)
	top, err := enclose(j, a, positivePart, blocks)
	if err != nil {
		return nil, err
	}
	if top.upper == nil {
		return &answer{status: NotConverged, reason: "The equation is too near to singular for double precision to bound its solutions."}, nil
	}
	d := &descent{wholeTangent: newWholeTangent(a, a.PointAt(top.upper), nil), b: b, estimate: make([]wide.Float, len(b)), relative: make([]float64, len(b))}
	known := newGuess(a)
	rest, end, err := d.fixExactBlocks(j, blocks, known)
	if end == nil && err == nil && rest != nil {
		end, err = d.fall(j, rest)
	}
	if end == nil && err == nil {
		end = d.conclude(rest, known)
	}
	if end != nil && end.status == NotConverged {
		end.x = d.x.Vector()
	}
	return end, err
}

// fixExactBlocks solves in turn the small blocks whose inputs are known exactly, and keeps what it
// can prove exact. Zeros by cancellation and double roots are within reach only in that way.
// It returns the other rows, or else the proof that there is no solution.
func (d *descent) fixExactBlocks(j job, blocks digraph.Lists, known *guess) (rest []int32, end *answer, err error) {
	j.observe = nil
	for rows := range blocks.All() {
		if len(rows) <= exactBlock && d.a.MergeError() == 0 {
			if determined, linear := inputsOf(known, rows); determined {
				if end, err = d.fall(j, rows); err != nil || end != nil && end.status == NoSolution {
					return nil, end, err
				}
				if end == nil && known.solveNear(d.b, d.estimate, rows, d.error()) && (linear || isGreatestRoot(known, rows)) {
					d.fix(known, rows)
					continue
				}
			}
		}
		for _, i := range rows {
			known.set(i, 1, math.NaN())
		}
		rest = append(rest, rows...)
	}
	return rest, nil, nil
}

// inputsOf reports whether every unknown that a block uses is its own or known, and whether its own
// come only in unmixed terms. Then the block is linear in y, and has one solution at most.
func inputsOf(known *guess, rows []int32) (determined, linear bool) {
	for _, i := range rows {
		known.set(i, 1, 1)
	}
	linear = true
	for _, i := range rows {
		for m := range known.a.Monomials(int(i)) {
			if known.annuls(m) {
				continue
			}
			for _, f := range m.Factors {
				if math.IsNaN(known.x[f.Unknown]) && math.IsNaN(known.y[f.Unknown]) {
					return false, false
				}
				linear = linear && (len(m.Factors) == 1 || !slices.Contains(rows, f.Unknown))
			}
		}
	}
	return true, linear
}

// isGreatestRoot applies to a single row, which is convex in its own y and grows without bound:
// a positive root at which it does not fall is its greatest.
func isGreatestRoot(known *guess, rows []int32) bool {
	i := rows[0]
	slope, ok := known.sign(i, 0, func(m poly.Monomial) float64 {
		if k := slices.IndexFunc(m.Factors, func(f poly.Factor) bool { return f.Unknown == i }); k >= 0 {
			return float64(m.Factors[k].Power)
		}
		return 0
	})
	return len(rows) == 1 && known.x[i] != 0 && ok && slope >= 0
}

// boundOf returns an entry of a guess, moved to the given side if it is a rounded root.
func boundOf(known *guess, i int32, s side) wide.Float {
	x, exact := known.at(i)
	if exact {
		return x
	}
	return x.Scale(1 + float64(s)*8*poly.Roundoff)
}

func (d *descent) fix(known *guess, rows []int32) {
	d.fixedError = max(d.fixedError, d.error())
	for _, i := range rows {
		d.estimate[i], _ = known.at(i)
		d.x.Set(int(i), boundOf(known, i, above))
	}
}

// conclude looks for a lower bound in the rows that are not exact, which is also the proof that a solution exists.
func (d *descent) conclude(rows []int32, known *guess) *answer {
	found := &answer{status: Solved, steps: d.steps, upper: d.x.Vector(), x: d.estimate}
	if rows != nil {
		found.estimate = d.error()
		if d.faint != nil {
			return d.undecided(fmt.Sprintf("Rounding outweighs what is left of %s", unknowns(d.faint)))
		}
	}
	// An exact solution need not be the maximal one, but it is a lower bound.
	isExact := known.solveNear(d.b, d.estimate, rows, found.estimate)
	lower := d.a.NewPoint()
	for i := range int32(len(d.b)) {
		if !math.IsNaN(known.x[i]) || !math.IsNaN(known.y[i]) {
			lower.Set(int(i), boundOf(known, i, below))
		}
	}
	if isExact {
		found.lower = lower.Vector()
		found.x, _ = known.vector()
	} else {
		found.lower = findBound(lower, d.a, d.b, rows, found.x, below, func(i int32, t float64) float64 { return -t * d.relative[i] })
	}
	switch {
	case digitsWithin(found.estimate) == 0 || found.lower == nil && found.estimate > doubleRootError:
		return d.undecided("The falling sequence ends near a multiple root, where rounding is much magnified")
	case found.lower == nil:
		found.uncertified = "This is a double root to within rounding, so its existence is not proved: a change in the last digit of b could leave no solution. Expect half the digits."
	}
	found.estimate = max(found.estimate, d.fixedError)
	return found
}
