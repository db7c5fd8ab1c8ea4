package precise

import (
	"context"
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/guess"
	"example.com/mtensor/solver/internal/verify"
)

// Class is the outcome for an irreducible core that double precision could not decide.
type Class struct {
	Effort
	// Side is Above if Vector is a witness for the core, Below if it is a disproof, and otherwise InDoubt.
	Side   verify.Side
	Vector verify.Values
}

// DecideCore goes on with Noda's iteration from seed, at ever more precision. An exactly singular core is decided
// only if its Perron vector is simple enough to guess. The equation must be exact.
func DecideCore(ctx context.Context, e *verify.Equation, rows []int32, seed []wide.Float) (Class, error) {
	var c Class
	if sizeOf(e, rows) > MaxBlockSize {
		return c, nil
	}
	work := &budget{ctx, settlingWork}
	x := slices.Repeat([]*big.Float{new(big.Float)}, e.A.Dim())
	last := mostBits(e, rows)
	for bits := uint(firstBits); bits <= last && c.Side == verify.InDoubt && !c.OutOfWork; bits *= 2 {
		b := newBlock(arithmetic{e.InBits(bits), work}, e.A, x, rows)
		if b == nil || ctx.Err() != nil {
			break
		}
		if bits == firstBits {
			b.seed(seed)
		}
		c.Vector, c.Side = b.findPerronSide(e)
		c.Effort = Effort{bits, work.left < 0}
	}
	return c, ctx.Err()
}

// findPerronSide iterates until the rows of A x^{m-1} have one sign, or the ratios pull/lead agree to rounding.
func (b *block) findPerronSide(e *verify.Equation) (verify.Values, verify.Side) {
	const maxSteps = 40 // the convergence is quadratic
	for range maxSteps {
		for _, side := range []verify.Side{verify.Above, verify.Below} {
			if b.AllRows(b.rows, b.x, false, side) {
				return b.exactly(), side
			}
		}
		shared, ok := b.stepToPerron()
		if !ok || shared > int(b.Bits)-2*guardBits {
			break
		}
	}
	return guess.Class(e, b.rows, b.own(), int(b.Bits)-3*guardBits)
}

// stepToPerron is one step of inverse iteration, shifted by the greatest ratio.
// It returns the bits that the ratios shared before it.
func (b *block) stepToPerron() (shared int, ok bool) {
	if !b.linearize() {
		return 0, false
	}
	ratios := b.vector(func(k int) *big.Float { return b.quo(b.pull[k], b.lead[k]) })
	least, greatest := slices.MinFunc(ratios, (*big.Float).Cmp), slices.MaxFunc(ratios, (*big.Float).Cmp)
	shifted := b.factorShifted(greatest)
	if shifted == nil {
		return 0, false
	}
	u := shifted.solve(b.lead)
	top := slices.MaxFunc(u, (*big.Float).Cmp)
	for k := range u {
		b.multiplyY(k, b.quo(u[k], top))
	}
	return verify.Bits(least, greatest), true
}

// exactly returns x in the block, and 0 elsewhere.
func (b *block) exactly() verify.Values {
	values := verify.Zeros(len(b.x))
	for _, i := range b.rows {
		values[i] = new(verify.Exactly(b.x[i]))
	}
	return values
}
