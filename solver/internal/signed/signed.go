// Package signed finds the maximal solution of an M-tensor equation with a negative entry in b.
package signed

import (
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/newton"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

const (
	// exactBlock is the size up to which a block is tried for an exact solution.
	exactBlock = 50
	// doubleRootError is a little more than the error of one double root, the square root of rounding.
	doubleRootError = 1e-5
)

// Maximal finds the maximal solution of an M-tensor equation with a negative entry in b.
func Maximal(t task.Task, a *poly.Tensor, b []float64) (*answer.Answer, error) {
	// The maximal solution for the positive part of b lies above every solution.
	positivePart := make([]float64, len(b))
	for i, v := range b {
		positivePart[i] = max(v, 0)
	}
	set, err := support.Greatest(t, a, support.Least(a, b))
	if err != nil {
		return nil, err
	}
	for i, v := range b {
		if v < 0 && !set[i] {
			return answer.Because(answer.NoSolution, finding.RowCannotFall(i, v)), nil
		}
	}
	blocks := support.Blocks(a, set)
	top, err := newton.Enclose(t, a, positivePart, blocks)
	if err != nil {
		return nil, err
	}
	if top.Upper == nil {
		return answer.Because(answer.NotConverged, finding.CannotBound()), nil
	}
	d := newDescent(a, b, top.Upper)
	known := verify.NewGuess(a)
	rest, end, err := d.fixExactBlocks(t, blocks, known)
	if end == nil && err == nil && rest != nil {
		end, err = d.fall(t, rest)
	}
	if end == nil && err == nil {
		end = d.conclude(rest, known)
	}
	if end != nil && end.Status == answer.NotConverged {
		end.X = d.X.Vector()
	}
	return end, err
}

// fixExactBlocks solves in turn the small blocks whose inputs are known exactly, and keeps what it
// can prove exact. Zeros by cancellation and double roots are within reach only in that way.
// It returns the other rows, or else the proof that there is no solution.
func (d *descent) fixExactBlocks(t task.Task, blocks digraph.Lists, known *verify.Guess) (rest []int32, end *answer.Answer, err error) {
	t = t.Quiet()
	for rows := range blocks.All() {
		if len(rows) <= exactBlock && d.A.MergeError() == 0 {
			if determined, linear := inputsOf(known, rows); determined {
				if end, err = d.fall(t, rows); err != nil || end != nil && end.Status == answer.NoSolution {
					return nil, end, err
				}
				if end == nil && known.SolveNear(d.b, d.estimate, rows, d.relativeError()) && (linear || isGreatestRoot(known, rows)) {
					d.fix(known, rows)
					continue
				}
			}
		}
		for _, i := range rows {
			known.Set(i, 1, math.NaN())
		}
		rest = append(rest, rows...)
	}
	return rest, nil, nil
}

// inputsOf reports whether every unknown that a block uses is its own or known, and whether its own
// come only in unmixed terms. Then the block is linear in y, and has one solution at most.
func inputsOf(known *verify.Guess, rows []int32) (determined, linear bool) {
	for _, i := range rows {
		known.Set(i, 1, 1)
	}
	linear = true
	for _, i := range rows {
		for m := range known.A.Monomials(int(i)) {
			if known.Annuls(m) {
				continue
			}
			for _, f := range m.Factors {
				if math.IsNaN(known.X[f.Unknown]) && math.IsNaN(known.Y[f.Unknown]) {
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
func isGreatestRoot(known *verify.Guess, rows []int32) bool {
	i := rows[0]
	slope, ok := known.Sign(i, 0, func(m poly.Monomial) float64 {
		if k := slices.IndexFunc(m.Factors, func(f poly.Factor) bool { return f.Unknown == i }); k >= 0 {
			return float64(m.Factors[k].Power)
		}
		return 0
	})
	return len(rows) == 1 && known.X[i] != 0 && ok && slope >= 0
}

// boundOf returns an entry of a guess, moved to the given side if it is a rounded root.
func boundOf(known *verify.Guess, i int32, s verify.Side) wide.Float {
	x, exact := known.At(i)
	if exact {
		return x
	}
	return verify.BeyondRoot(x, s)
}

func (d *descent) fix(known *verify.Guess, rows []int32) {
	d.fixedError = max(d.fixedError, d.relativeError())
	for _, i := range rows {
		d.estimate[i], _ = known.At(i)
		d.X.Set(int(i), boundOf(known, i, verify.Above))
	}
}

// conclude looks for a lower bound in the rows that are not exact, which is also the proof that a solution exists.
func (d *descent) conclude(rows []int32, known *verify.Guess) *answer.Answer {
	found := &answer.Answer{Status: answer.Solved, Steps: d.steps, Upper: d.X.Vector(), X: d.estimate}
	if rows != nil {
		found.Estimate = d.relativeError()
		if d.faint != nil {
			return d.unsettled(finding.LostInRounding(d.faint))
		}
	}
	// An exact solution need not be the maximal one, but it is a lower bound.
	isExact := known.SolveNear(d.b, d.estimate, rows, found.Estimate)
	lower := d.A.NewPoint()
	for i := range int32(len(d.b)) {
		if !math.IsNaN(known.X[i]) || !math.IsNaN(known.Y[i]) {
			lower.Set(int(i), boundOf(known, i, verify.Below))
		}
	}
	if isExact {
		found.Lower = lower.Vector()
		found.X, _ = known.Vector()
	} else {
		found.Lower = verify.Bound(d.A, d.b, rows, lower, found.X, d.spread, verify.Below)
	}
	switch {
	case verify.DigitsWithin(found.Estimate) == 0 || found.Lower == nil && found.Estimate > doubleRootError:
		return d.unsettled(finding.DescentNearMultipleRoot())
	case found.Lower == nil:
		found.Uncertified = finding.DoubleRoot()
	}
	found.Estimate = max(found.Estimate, d.fixedError)
	return found
}
