// Package precise solves small problems in math/big, doubling the precision until each question is settled
// or a budget is spent.
//
// It goes block by block. Around each block's solution it proves the usual certificate. Where the inputs are exact
// it also tries simple numbers, and those settle what no precision can: a zero by cancellation, or a multiple root.
package precise

import (
	"context"
	"math"
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/verify"
)

const (
	// MaxBlockSize is the most entries that one block may have.
	MaxBlockSize = 20_000

	firstBits = 192
	// The budgets, in multiply-adds of a few words: for settling a question, and for many digits of its answer.
	// They are about half a second and ten seconds natively.
	settlingWork, digitsWork = 2e6, 4e7
)

// mostBits returns the precision at which a question is given up. Numbers of k bits can put an equation within 2^(−k)
// of a singular one or of a double root, and it takes some multiple of k bits to see that.
func mostBits(e *verify.Equation, rows []int32) uint {
	longest := 0
	for _, i := range rows {
		longest = max(longest, e.RightSide(int(i)).Size())
		for _, term := range e.Terms(int(i)) {
			longest = max(longest, term.Coef.Size())
		}
	}
	bits := uint(2 * firstBits)
	for bits < uint(firstBits+4*longest) {
		bits *= 2
	}
	return bits
}

// sizeOf bounds the number of entries in some rows.
func sizeOf(e *verify.Equation, rows []int32) int {
	if e.Size() <= MaxBlockSize {
		return e.Size()
	}
	size := 0
	for _, i := range rows {
		coefficients, isSparse := e.A.SparseRow(int(i))
		if !isSparse {
			return e.Size()
		}
		size += 1 + len(coefficients)
	}
	return size
}

// Effort says how far a search went.
type Effort struct {
	// Bits is the last precision that was tried. It is 0 if the problem was too large to try.
	Bits uint
	// OutOfWork means that the budget of work ended before that of precision.
	OutOfWork bool
}

// Limit says in words where the search stopped.
func (e Effort) Limit() finding.Limit {
	return finding.Limit{Digits: verify.DigitsOfBits(int(e.Bits)), OutOfWork: e.OutOfWork, MaxSize: MaxBlockSize}
}

// Solution is what has been proved. An unknown of Rest has no bounds.
type Solution struct {
	Effort
	Bounds verify.BigBounds
	Values verify.Values
	// Rest are the unknowns of the blocks that were not settled, and of those that depend on them.
	Rest []int32
	// Refutation, if set, says why there is no solution.
	Refutation finding.Finding
	// Multiple means that some block has no certificate around it, and is known by its exact solution alone.
	Multiple bool
}

// SharedBits returns the fewest bits that the bounds of an unknown share, among those not known to be rational.
func (s *Solution) SharedBits() int {
	bits := math.MaxInt32
	for i, value := range s.Values {
		if s.Bounds.Lower[i] != nil && (value == nil || !value.IsRational()) {
			bits = min(bits, verify.Bits(s.Bounds.At(i)))
		}
	}
	return bits
}

// Solve finds the maximal solution of an M-tensor equation within a closed, fed set, or the minimal solution
// of a monotone system on its support. It aims at so many digits.
// seed is a rough solution for the positive part of b, or nil. The equation must be exact.
func Solve(ctx context.Context, e *verify.Equation, set []bool, seed []wide.Float, digits int) (*Solution, error) {
	work := &budget{ctx, settlingWork}
	if digits > verify.DoubleDigits {
		work.left = digitsWork
	}
	wanted := verify.BitsForDigits(digits)
	var best *Solution
	var last *pass
	for bits := uint(firstBits); ; {
		p := newPass(arithmetic{e.InBits(bits), work}, e, set, seed, last)
		p.wantsManyDigits = digits > verify.DoubleDigits
		p.run()
		if !p.Refutation.IsZero() {
			return &p.Solution, nil
		}
		if best == nil || len(p.Rest) <= len(best.Rest) {
			best = &p.Solution
		}
		best.Effort = p.Effort
		missing := wanted - best.SharedBits()
		switch {
		case ctx.Err() != nil || p.OutOfWork:
			return best, ctx.Err()
		case p.failed != nil && bits < mostBits(e, p.failed):
			bits *= 2
		case len(best.Rest) == 0 && missing > 0 && best == &p.Solution:
			bits += min(bits, uint(missing+guardBits))
		default:
			return best, nil
		}
		last = p
	}
}

// pass goes through the blocks at one precision.
type pass struct {
	Solution
	arithmetic arithmetic
	equation   *verify.Equation
	set        []bool       // the unknowns that may be positive
	x          []*big.Float // the iterate
	start      []*big.Float // where the search of the next pass may begin
	failed     []int32      // the first block that was tried and not settled

	hasLargeBlock   bool // one that was too large to try
	wantsManyDigits bool
	seed            []wide.Float
	last            *pass // at the precision before, or nil
}

func newPass(a arithmetic, e *verify.Equation, set []bool, seed []wide.Float, last *pass) *pass {
	n := e.A.Dim()
	p := &pass{arithmetic: a, equation: e, set: slices.Clone(set), seed: seed, last: last}
	p.x, p.start = make([]*big.Float, n), make([]*big.Float, n)
	p.Values = verify.Zeros(n)
	p.Bounds = verify.BigBounds{Lower: make([]*big.Float, n), Upper: make([]*big.Float, n)}
	zero := a.New()
	for i, member := range set {
		p.x[i], p.Bounds.Lower[i], p.Bounds.Upper[i] = zero, zero, zero
		if member {
			p.Values[i] = nil
		}
	}
	return p
}

// run settles the blocks in order. A new zero removes terms, which may split the later blocks, so they are found again.
func (p *pass) run() {
	visited, unsettled := make([]bool, len(p.set)), make([]bool, len(p.set))
	for again := true; again; {
		again = false
		for rows := range support.Blocks(p.equation.A, p.set).All() {
			if visited[rows[0]] {
				continue
			}
			settled := !p.usesAny(rows, unsettled) && p.settle(rows)
			for _, i := range rows {
				visited[i], unsettled[i] = true, !settled
			}
			if !settled {
				p.Rest = append(p.Rest, rows...)
			} else if p.dropZeros(rows) && p.arithmetic.spend(p.equation.Size()/10) {
				again = true
				break
			}
		}
	}
	p.OutOfWork = p.arithmetic.budget.left < 0
	if p.hasLargeBlock && p.failed == nil {
		p.Bits = 0 // the size was the limit, and not the precision
	}
	for _, i := range p.Rest {
		p.Bounds.Lower[i], p.Bounds.Upper[i] = nil, nil
	}
	slices.Sort(p.Rest)
}

// inputs returns the unknowns of the terms of some rows that are not known to be 0, perhaps with repeats.
func (p *pass) inputs(rows []int32) (unknowns []int32) {
	for _, i := range rows {
		unknowns = p.equation.A.AppendLive(unknowns, int(i), p.set)
	}
	return unknowns
}

func (p *pass) usesAny(rows []int32, set []bool) bool {
	return len(p.Rest) > 0 && slices.ContainsFunc(p.inputs(rows), func(j int32) bool { return set[j] })
}

// dropZeros takes the unknowns that are 0 out of the set, and reports whether there were any.
func (p *pass) dropZeros(rows []int32) (dropped bool) {
	for _, i := range rows {
		if p.Values[i] != nil && p.Values[i].IsZero() {
			p.set[i] = false
			dropped = true
		}
	}
	return dropped
}
