package precise

import (
	"math/big"
	"slices"

	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/verify"
)

// refute looks for a proof that a block has no solution, where its search has failed. It takes the last good
// step again, checked, with the inputs at their most favourable bounds. It returns the reason, or nothing.
func (b *block) refute(inputs verify.BigBounds) finding.Finding {
	switch {
	case b.lastGood == nil:
		return finding.Finding{}
	case b.a.IsHomogeneous():
		b.goBack(inputs.Upper)
		return b.refuteFromAbove()
	}
	b.goBack(inputs.Lower)
	return b.refuteFromBelow()
}

// goBack gives the block an x of its own, with the last good iterate and the given inputs.
func (b *block) goBack(inputs []*big.Float) {
	b.x = slices.Clone(inputs)
	for k, i := range b.rows {
		b.x[i] = b.lastGood[k]
	}
}

// margin returns what a checked step allows for in a row. It is far above the rounding,
// and far below what the search could resolve.
func (b *block) margin(k int) *big.Float {
	size := b.add(b.add(b.lead[k], b.pull[k]), b.abs(b.rightSide(k)))
	return b.shift(size, -int(b.Bits)*3/4)
}

// refuteFromBelow is for a monotone system: the step stays below every solution, and passes the critical
// point (Theorem J).
func (b *block) refuteFromBelow() finding.Finding {
	if !b.rise() || !b.linearize() || !b.PastCriticalPoint(b.rows, b.x, b.negativePart(b.totals())) {
		return finding.Finding{}
	}
	return finding.PastCriticalPoint(b.rows)
}

// rise takes a step in log x, and reports whether it is proved to end below every solution.
func (b *block) rise() (ok bool) {
	if !b.linearize() {
		return false
	}
	total := b.totals()
	jacobian := b.factorWith(total)
	if jacobian == nil {
		return false
	}
	w := jacobian.solve(total)
	step := jacobian.solve(b.vector(func(k int) *big.Float { return b.sub(b.sub(total[k], b.lead[k]), b.margin(k)) }))
	const longestBits = 10 // a step longer than 2^10 might leave the range of x
	if slices.ContainsFunc(step, func(v *big.Float) bool { return bitsBelowOne(v) < -longestBits }) {
		return false
	}
	if !b.spend(int(b.Bits)*len(b.rows)) || !b.RiseStaysBelow(b.rows, b.x, b.byUnknown(w), b.byUnknown(step)) {
		return false
	}
	for k, i := range b.rows {
		b.x[i] = b.RiseRoundedDown(b.x[i], step[k])
	}
	return true
}

// refuteFromAbove is for a negative right side: the step stays above every solution,
// and turns an entry negative or passes the fold (Theorem G).
func (b *block) refuteFromAbove() finding.Finding {
	step := b.checkedStep()
	if step == nil {
		return finding.Finding{}
	}
	for _, i := range b.rows {
		if step[i].Cmp(big.NewFloat(-1)) < 0 {
			return finding.NewtonNegative(b.steps, int(i), b.a.Degree())
		}
	}
	if !b.moveAbove(step) || !b.linearize() || !b.PastFold(b.rows, b.x, b.negativePart(b.lead)) {
		return finding.Finding{}
	}
	return finding.NewtonPastFold(b.steps)
}

// checkedStep returns a relative change in y that is proved to stay above every solution, or nil.
func (b *block) checkedStep() map[int32]*big.Float {
	if !b.linearize() {
		return nil
	}
	jacobian := b.factorWith(b.lead)
	if jacobian == nil {
		return nil
	}
	w := jacobian.solve(b.lead)
	step := jacobian.solve(b.vector(func(k int) *big.Float {
		value, _ := b.Residual(b.rows[k], b.x, true)
		return b.times(b.sub(b.margin(k), value), b.a.Degree())
	}))
	if !b.StepBounds(b.rows, b.x, b.byUnknown(w), b.byUnknown(step)) {
		return nil
	}
	return b.byUnknown(step)
}

// moveAbove takes the step, with its roots rounded upward.
func (b *block) moveAbove(step map[int32]*big.Float) (ok bool) {
	for k, i := range b.rows {
		factor := b.add(big.NewFloat(1), step[i])
		if factor.Sign() <= 0 {
			return false
		}
		before := b.x[i]
		b.multiplyY(k, factor)
		b.x[i] = b.add(b.x[i], b.shift(b.x[i], guardBits-int(b.Bits)))
		if !b.IsAboveStep(b.x[i], before, step[i]) {
			return false
		}
	}
	return true
}

// negativePart returns that of J⁻¹·diagonal, for the J of matrixWith. It is not 0 unless J is a nonsingular M-matrix.
func (b *block) negativePart(diagonal []*big.Float) map[int32]*big.Float {
	jacobian := b.factor(b.matrixWith(diagonal), anyNonzero)
	if jacobian == nil {
		return nil
	}
	z := map[int32]*big.Float{}
	for k, entry := range jacobian.solve(diagonal) {
		if entry.Sign() < 0 {
			z[b.rows[k]] = entry.Neg(entry)
		}
	}
	return z
}

func (b *block) byUnknown(v []*big.Float) map[int32]*big.Float {
	entries := make(map[int32]*big.Float, len(v))
	for k, i := range b.rows {
		entries[i] = v[k]
	}
	return entries
}
