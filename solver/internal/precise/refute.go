package precise

import (
	"math/big"
	"slices"

	"example.com/mtensor/internal/text/finding"
)

// refute looks for a proof that a block with a negative right side has no solution (Theorem G), where stepDown has failed.
// It takes the last good step again, with the inputs at their upper bounds, rounded upward and checked.
// It returns the reason, or nothing.
func (b *block) refute(upper []*big.Float) finding.Finding {
	if b.lastGood == nil {
		return finding.Finding{}
	}
	b.x = slices.Clone(upper)
	for k, i := range b.rows {
		b.x[i] = b.lastGood[k]
	}
	step := b.checkedStep()
	if step == nil {
		return finding.Finding{}
	}
	for _, i := range b.rows {
		if step[i].Cmp(big.NewFloat(-1)) < 0 {
			return finding.NewtonNegative(b.steps, int(i), b.a.Degree())
		}
	}
	if !b.moveAbove(step) || !b.PastFold(b.rows, b.x, b.negativePart()) {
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
	// The margin is far above the rounding, and far below what the search could resolve.
	marginBits := int(b.Bits) * 3 / 4
	step := jacobian.solve(b.vector(func(k int) *big.Float {
		value, _ := b.Residual(b.rows[k], b.x, true)
		size := b.add(b.add(b.lead[k], b.pull[k]), b.abs(b.rightSide(k)))
		return b.times(b.sub(b.shift(size, -marginBits), value), b.a.Degree())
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

// negativePart returns that of J⁻¹·lead, which is not 0 unless J is a nonsingular M-matrix.
func (b *block) negativePart() map[int32]*big.Float {
	if !b.linearize() {
		return nil
	}
	jacobian := b.factor(b.matrixWith(b.lead), anyNonzero)
	if jacobian == nil {
		return nil
	}
	z := map[int32]*big.Float{}
	for k, entry := range jacobian.solve(b.lead) {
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
