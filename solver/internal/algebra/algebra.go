// Package algebra finds every nonnegative solution of a small polynomial system, with proof, and decides whether one
// of them is least or greatest. It assumes nothing about signs, and uses no other part of the solver.
//
// This package splits a system into simpler ones. Its subpackages solve those:
//
//	linear    linear systems, by exact elimination and the simplex method
//	isolated  systems with finitely many solutions, and exact signs at those; it chooses between
//	modular   Gröbner bases modulo primes, which lead to a polynomial in one unknown, and
//	boxes     interval search
//
// The others are arithmetic: upoly, mpoly, interval and prime; and work, which keeps the budget.
// The proofs are in docs/small-systems.md.
package algebra

import (
	"context"
	"errors"
	"math/big"
	"sort"
	"sync"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/algebra/isolated"
	"example.com/mtensor/solver/internal/algebra/work"
)

// Budget limits the work of [Solve]. The unit is about one product of two machine words. Work is counted, not timed.
type Budget int64

// DefaultBudget is what a Budget of 0 stands for.
const DefaultBudget Budget = 500_000_000

// enclosedBits is the accuracy to which each entry is found within the budget.
const enclosedBits = 100

// The size of the largest system that is tried, and of the longest list.
const (
	MaxPoints   = 1 << 12
	MaxUnknowns = 512
	MaxTerms    = 1 << 14
)

// Outcome says what is proved about the nonnegative solutions.
type Outcome int

// After the first two outcomes the number of solutions is known. After the others nothing is.
const (
	Complete    Outcome = iota + 1 // they are all listed; there may be none
	Infinite                       // there are infinitely many
	BudgetSpent                    // the system is too large, or needs more work than was allowed
	Unsupported                    // the answer hangs on an exact relation between numbers such as π
	NotSettled                     // there seems to be a complex curve of solutions, whose real points were not found
)

// Set describes the nonnegative solutions of a system.
type Set struct {
	Outcome Outcome
	// Points are distinct solutions, in lexicographic order. If the outcome is Complete they are all.
	// If it is Infinite they are examples, and otherwise there are none.
	Points []Point
	// Least and Greatest say whether a solution is below, or above, all the others in every entry.
	Least, Greatest Extreme
	// Work is the part of the budget that was used.
	Work Budget
}

// Point is a solution.
type Point []Value

// Value is an entry of a solution. It is safe for concurrent use.
type Value struct {
	number *isolated.Number
	lock   *sync.Mutex // for the caches that the values of a Set share
}

// IsZero reports whether v is 0. Otherwise it is positive.
func (v Value) IsZero() bool { return v.number.IsZero() }

// Rat returns v if it is proved rational. The caller may change the result.
func (v Value) Rat() (*big.Rat, bool) {
	q, isRational := v.number.Rat()
	if !isRational {
		return nil, false
	}
	return new(big.Rat).Set(q), true
}

// Enclose returns lo ≤ v ≤ hi with hi − lo ≤ 2^−bits·lo. They are equal if v is proved rational.
// The caller may change them.
func (v Value) Enclose(bits uint) (lo, hi *big.Rat) {
	if q, isRational := v.Rat(); isRational {
		return q, new(big.Rat).Set(q)
	}
	v.lock.Lock()
	defer v.lock.Unlock()
	return v.number.Enclose(nil, max(int(bits), 1)).Rats()
}

// Float64 returns the double nearest to a number within 2^−100 of v, relatively. It may be 0 or infinite.
func (v Value) Float64() float64 {
	lo, _ := v.Enclose(enclosedBits)
	f, _ := lo.Float64()
	return f
}

// Solve describes the nonnegative solutions of a system that has a right side. The only error is the context's.
func Solve(ctx context.Context, system *exact.System, budget Budget) (*Set, error) {
	if !Fits(system) {
		return &Set{Outcome: BudgetSpent}, ctx.Err()
	}
	if budget == 0 {
		budget = DefaultBudget
	}
	set := &Set{}
	var meter *work.Meter
	err := work.Run(ctx, int64(budget), func(m *work.Meter) {
		meter = m
		s := &solver{meter: m, solved: map[string]attempt{}, numbers: map[*isolated.Number]int{}}
		whole := s.read(system)
		*set = s.describe(whole, s.solve(whole))
	})
	switch {
	case err == nil:
	case errors.Is(err, work.ErrSpent):
		set.Outcome = BudgetSpent
	case errors.Is(err, isolated.ErrOpaque):
		set.Outcome = Unsupported
	case errors.Is(err, isolated.ErrNotFinite):
		set.Outcome = NotSettled
	default:
		return nil, err
	}
	set.Work = Budget(meter.Spent())
	return set, nil
}

// Fits reports whether a system is within MaxUnknowns and MaxTerms.
func Fits(system *exact.System) bool {
	terms := 0
	for _, row := range system.Rows {
		terms += len(row)
	}
	return len(system.Rows) <= MaxUnknowns && terms <= MaxTerms
}

// describe decides the extremes of what was found.
func (s *solver) describe(whole problem, f found) Set {
	set := Set{Outcome: Complete}
	if f.infinite {
		set.Outcome = Infinite
	}
	for _, x := range f.points {
		for _, i := range whole.unknowns {
			x[i].Enclose(s.meter, enclosedBits)
		}
	}
	s.sort(f.points, whole.unknowns)
	set.Least = s.extreme(whole, &f, below)
	set.Greatest = s.extreme(whole, &f, above)

	lock := new(sync.Mutex)
	for _, x := range f.points {
		point := make(Point, len(whole.unknowns))
		for i := range point {
			point[i] = Value{x[i], lock}
		}
		set.Points = append(set.Points, point)
	}
	return set
}

// sort orders points lexicographically. Entries that agree to about 30 digits count as equal, which needs no proof.
func (s *solver) sort(points []isolated.Point, unknowns []int) {
	sort.SliceStable(points, func(k, l int) bool {
		for _, i := range unknowns {
			if order := isolated.RoughOrder(s.meter, points[k][i], points[l][i]); order != 0 {
				return order < 0
			}
		}
		return false
	})
}
