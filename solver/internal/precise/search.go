package precise

import (
	"math"
	"math/big"
	"slices"
)

// The steps here are those of packages newton, signed and monotone. Each returns the bits of x that it left
// as they were: k for a relative change of 2^(−k).

// converge repeats a step until it is short, and then once more. Where the steps converge quadratically, that leaves
// all the bits right. Toward a double root they halve the error, and cannot get more than half the bits.
// It returns the bits that are right in any case, and 0 if a step fails.
func (b *block) converge(step func() (kept int, ok bool)) int {
	const spareSteps, maxStalls, near = 60, 8, 10 // empirical
	goal := int(b.Bits) * 2 / 5
	best, stalls := 0, 0
	for range int(b.Bits)/2 + spareSteps {
		kept, ok := step()
		switch {
		case !ok:
			return 0
		case best >= goal || stalls == maxStalls:
			const lastErrorBits = 4
			return max(0, min(best, kept, int(b.Bits)/2)-lastErrorBits)
		case kept > best:
			best, stalls = kept, 0
		case best >= near:
			stalls++
		}
	}
	return 0
}

// positivePart returns max(b_i, 0) for the row at place k.
func (b *block) positivePart(k int) *big.Float {
	if given := b.rightSide(k); given.Sign() > 0 {
		return given
	}
	return b.New()
}

func (b *block) rightSide(k int) *big.Float { return b.Row(b.rows[k]).B }

// newtonFactors returns the u of Newton's step y ← y·u for a right side, or nil if the Jacobian is not an M-matrix.
// By Euler's identity, the Jacobian times u is (m − 1)·b plus the slopes of the unknowns outside the block.
func (b *block) newtonFactors(rightSide func(k int) *big.Float) []*big.Float {
	jacobian := b.factorWith(b.lead)
	if jacobian == nil {
		return nil
	}
	return jacobian.solve(b.vector(func(k int) *big.Float {
		return b.add(b.times(rightSide(k), b.a.Degree()), b.outside[k])
	}))
}

// stepToPositive steps toward the positive solution of an M-tensor's block, for the positive part of b.
func (b *block) stepToPositive() (kept int, ok bool) {
	if !b.linearize() {
		return 0, false
	}
	u := b.newtonFactors(b.positivePart)
	if u == nil || slices.ContainsFunc(u, func(v *big.Float) bool { return v.Sign() <= 0 }) {
		return b.stepInLogs()
	}
	kept = math.MaxInt32
	for k := range u {
		b.multiplyY(k, u[k])
		kept = min(kept, bitsBelowOne(b.sub(u[k], big.NewFloat(1))))
	}
	return kept, true
}

// stepInLogs is Newton's step for log lead = log(pull + b) in log x, at rows that have just been linearized.
func (b *block) stepInLogs() (kept int, ok bool) {
	total := b.totals()
	jacobian := b.factorWith(total)
	if jacobian == nil {
		return 0, false
	}
	delta := jacobian.solve(b.vector(func(k int) *big.Float {
		return b.mul(total[k], b.log(b.quo(total[k], b.lead[k])))
	}))
	kept = math.MaxInt32
	for _, change := range delta {
		kept = min(kept, bitsBelowOne(change))
	}
	const longestBits = 10 // a longer step is cut to 2^10
	for k, i := range b.rows {
		b.x[i] = b.mul(b.x[i], b.exp(b.shift(delta[k], min(0, kept+longestBits))))
	}
	return kept, b.spend(expSquarings * len(b.rows))
}

// stepDown is Newton's step toward the maximal solution for a b of any sign. topLead has the leads at the solution for
// the positive part of b. They are the scale against which an unknown is faint: too small to be told from 0.
func (b *block) stepDown(topLead []*big.Float, faint []bool) (kept int, ok bool) {
	if !b.linearize() {
		return 0, false
	}
	u := b.newtonFactors(b.rightSide)
	if u == nil {
		return 0, false
	}
	b.steps++
	b.lastGood = b.own()
	kept = math.MaxInt32
	for k := range u {
		share := b.quo(b.mul(u[k], b.lead[k]), topLead[k]) // the new y, as a share of that at the top
		faint[k] = bitsBelowOne(share) > int(b.Bits)/2
		switch {
		case faint[k]: // it is held at a tiny positive value, at which the rows can still be linearized
			u[k] = b.shift(b.quo(topLead[k], b.lead[k]), -int(b.Bits))
		case u[k].Sign() < 0:
			return 0, false
		default:
			kept = min(kept, bitsBelowOne(b.sub(u[k], big.NewFloat(1))))
		}
		b.multiplyY(k, u[k])
	}
	return kept, true
}

// stepUp is Newton's step toward the minimal solution of a monotone system.
func (b *block) stepUp() (kept int, ok bool) {
	if !b.linearize() {
		return 0, false
	}
	before := b.own()
	kept, ok = b.stepInLogs()
	if ok {
		b.lastGood = before
	}
	return kept, ok
}

// startBelow sets a subsolution of a monotone system that is below its minimal solution. It takes the unknowns
// as they turn positive, and gives each what its row asks for at the earlier ones.
func (b *block) startBelow() (ok bool) {
	for _, i := range b.rows {
		b.x[i] = b.New()
	}
	for waiting := len(b.rows); waiting > 0; {
		before := waiting
		for k, i := range b.rows {
			if b.x[i].Sign() > 0 {
				continue
			}
			if operations := b.linearizeRow(k); !b.spend(operations) {
				return false
			}
			total := b.add(b.pull[k], b.rightSide(k))
			if total.Sign() > 0 {
				b.x[i] = b.root(b.quo(total, b.of(b.a.Diagonal(int(i)))), b.leadPower(k))
				waiting--
			}
			if !b.inRange(b.x[i].MantExp(nil)) {
				return false
			}
		}
		if waiting == before {
			return false
		}
	}
	return true
}
