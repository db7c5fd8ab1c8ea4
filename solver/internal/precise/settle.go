package precise

import (
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/guess"
	"example.com/mtensor/solver/internal/verify"
)

// settle proves bounds on one irreducible block, whose inputs have been settled, and its exact values if it can.
func (p *pass) settle(rows []int32) (settled bool) {
	if !p.arithmetic.spend(1) {
		return false
	}
	if !p.isFed(rows) {
		return p.settleUnfed(rows)
	}
	if p.last != nil && p.last.Values[rows[0]] != nil {
		for _, i := range rows {
			p.setExactly(i, p.last.Values[i])
		}
		p.Multiple = p.last.Multiple
		return true
	}
	// Once a multiple root is settled, double-double is the faster way for a large block after it.
	const largeBlock = 100
	isLeftToDoubles := p.Multiple && len(rows) > largeBlock && !p.wantsManyDigits
	if sizeOf(p.equation, rows) > MaxBlockSize {
		p.hasLargeBlock = true
		return false
	}
	if isLeftToDoubles {
		return false
	}
	p.Bits = p.arithmetic.Bits
	b := newBlock(p.arithmetic, p.equation.A, p.x, rows)
	settled = b != nil && p.prove(b, p.search(b))
	if !settled && p.failed == nil {
		p.failed = rows
	}
	if !settled && b != nil && p.Refutation.IsZero() {
		p.Refutation = b.refute(p.Bounds)
	}
	return settled
}

// isFed reports whether a block has a positive right side, or a term with a positive unknown of an earlier block.
func (p *pass) isFed(rows []int32) bool {
	isOutside := func(j int32) bool {
		_, isOwn := slices.BinarySearch(rows, j)
		return !isOwn
	}
	hasSource := slices.ContainsFunc(rows, func(i int32) bool { return p.equation.B[i] > 0 })
	return hasSource || slices.ContainsFunc(p.inputs(rows), isOutside)
}

// settleUnfed is for a block whose feeding has been cut off by a zero. Its only solution can be 0 (Theorem A).
func (p *pass) settleUnfed(rows []int32) (settled bool) {
	for _, i := range rows {
		if given := p.equation.B[i]; given < 0 {
			p.Refutation = finding.RowCannotFall(int(i), given)
			return false
		}
	}
	for _, i := range rows {
		p.setExactly(i, new(exact.Number))
	}
	return true
}

func (p *pass) setExactly(i int32, value *exact.Number) {
	lower, upper := value.Enclose(p.arithmetic.Bits)
	p.Values[i] = value
	p.Bounds.SetEnclosure(int(i), lower, upper, p.arithmetic.Bits)
	p.x[i] = p.Bounds.Upper[i]
}

// approximation is what the search in a block ends with, besides x.
type approximation struct {
	bits  int          // of x that are right; 0 if the search failed
	scale []*big.Float // a positive size for each row
	faint []bool       // which unknowns cannot be told from 0
}

// search leaves the block's solution in x.
func (p *pass) search(b *block) approximation {
	found := approximation{faint: make([]bool, len(b.rows))}
	resumed := p.last != nil && p.last.start[b.rows[0]] != nil
	if resumed {
		for _, i := range b.rows {
			b.x[i] = p.last.start[i]
		}
	}
	switch {
	case p.equation.A.IsHomogeneous():
		if !resumed {
			b.seed(p.seed)
		}
		found.bits = b.converge(b.stepToPositive)
	case resumed:
		found.bits = b.converge(b.stepUp)
	}
	if found.bits == 0 && !p.equation.A.IsHomogeneous() && b.startBelow() {
		found.bits = b.converge(b.stepUp)
	}
	if found.bits == 0 {
		return found
	}
	for _, i := range b.rows {
		p.start[i] = b.x[i]
	}
	found.scale = slices.Clone(b.lead)
	if slices.ContainsFunc(b.rows, func(i int32) bool { return p.equation.B[i] < 0 }) {
		found.bits = b.converge(func() (int, bool) { return b.stepDown(found.scale, found.faint) })
	}
	return found
}

// prove turns an approximation into a certificate, an exact solution, or both.
func (p *pass) prove(b *block, found approximation) (proved bool) {
	if found.bits == 0 {
		return false
	}
	if !slices.Contains(found.faint, true) && b.enclose(p.Bounds) {
		near := func(i int32) (*big.Float, int) { return b.x[i], min(verify.Bits(p.Bounds.At(int(i))), int(b.Bits)) }
		guess.Solution(p.equation, b.rows, p.Values, near, func() bool { return verify.Within(b.rows, p.Values, p.Bounds) })
		return true
	}
	near := func(i int32) (*big.Float, int) {
		if found.faint[b.place[i]] {
			return b.New(), found.bits
		}
		return b.x[i], found.bits
	}
	isExtreme := func() bool { return b.isExtreme(p.equation, p.Values, found.scale) }
	if guessed := guess.Solution(p.equation, b.rows, p.Values, near, isExtreme); !guessed {
		return false
	}
	for _, i := range b.rows {
		p.setExactly(i, p.Values[i])
	}
	p.Multiple = true
	return true
}
