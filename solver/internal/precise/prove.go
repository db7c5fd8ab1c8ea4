package precise

import (
	"math/big"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/guess"
	"example.com/mtensor/solver/internal/verify"
)

// enclose looks for a certificate around the block's x, given the bounds of its inputs, and reports whether
// it is proved.
func (b *block) enclose(bounds verify.BigBounds) (proved bool) {
	if !b.linearize() {
		return false
	}
	jacobian := b.factorWith(b.lead)
	if jacobian == nil {
		return false
	}
	for _, i := range b.rows {
		bounds.Lower[i], bounds.Upper[i] = b.x[i], b.x[i]
	}
	// The margin of a row must outweigh its residual at either bound of the inputs, and the rounding.
	const safety, roundings = 2, 4
	spread := jacobian.solve(b.vector(func(k int) *big.Float {
		atLower, doubt := b.Residual(b.rows[k], bounds.Lower, true)
		atUpper, _ := b.Residual(b.rows[k], bounds.Upper, true)
		return b.times(b.add(b.add(b.abs(atLower), b.abs(atUpper)), b.times(doubt, roundings)), safety)
	}))
	for k, i := range b.rows {
		change := b.mul(b.x[i], spread[k])
		bounds.Lower[i], bounds.Upper[i] = b.sub(b.x[i], change), b.add(b.x[i], change)
	}
	return b.Encloses(b.rows, bounds)
}

// isExtreme looks for the direction that proves an exact solution x of the block to be the extreme one.
// scale has a positive size for each row.
//
// The Jacobian's inverse maps that to a direction in which every row rises. Where the Jacobian is singular, the shifted
// one gives nearly its null vector, in which no row falls; but that holds only for the null vector itself.
func (b *block) isExtreme(e *verify.Equation, x verify.Values, scale []*big.Float) bool {
	for _, i := range b.rows {
		if !x[i].IsZero() {
			lower, _ := x[i].Enclose(b.Bits)
			b.x[i] = b.New().SetRat(lower)
		}
	}
	if !b.linearize() {
		return false
	}
	jacobian := b.factorShifted(big.NewFloat(1))
	if jacobian == nil {
		return false
	}
	z := jacobian.solve(scale)
	direction := make(map[int32]exact.Number, len(b.rows))
	for k, i := range b.rows {
		entry := z[k]
		if x[i].IsZero() { // a change of log x by z is one of y by (m − 1)·z·y
			entry = b.mul(b.x[i], b.root(b.times(z[k], b.a.Degree()), b.a.Degree()))
		}
		direction[i] = verify.Exactly(entry)
	}
	if e.IsExtreme(b.rows, x, direction) {
		return true
	}
	null := guess.Direction(z, int(b.Bits)-2*guardBits, 1)
	for k := range null {
		direction[b.rows[k]] = null[k]
	}
	return null != nil && e.IsExtreme(b.rows, x, direction)
}
