package guess

import (
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/verify"
)

// Solution looks for an exact solution of a block near a computed one, given as the value and the right bits of each
// unknown. If it finds one that accept agrees to, it leaves it in known. Otherwise the block's entries there are nil.
func Solution(
	e *verify.Equation, rows []int32, known verify.Values, near func(i int32) (*big.Float, int), accept func() bool,
) bool {
	found := hasExactInputs(e, rows, known)
	for k := 0; found && k < len(rows); k++ {
		x, bits := near(rows[k])
		known[rows[k]] = Number(x, bits, e.A.LeadPower(int(rows[k])))
		found = known[rows[k]] != nil
	}
	found = found && e.Solves(rows, known) && accept()
	if !found {
		for _, i := range rows {
			known[i] = nil
		}
	}
	return found
}

// hasExactInputs reports whether each term of a block is 0, or has only known unknowns and the block's own.
// The rows are sorted.
func hasExactInputs(e *verify.Equation, rows []int32, known verify.Values) bool {
	for _, i := range rows {
		for m := range e.A.Monomials(int(i)) {
			for _, f := range m.Factors {
				_, isOwn := slices.BinarySearch(rows, f.Unknown)
				if !isOwn && known[f.Unknown] == nil && !known.Kills(m.Factors) {
					return false
				}
			}
		}
	}
	return e.IsExact()
}

// Direction returns a simple multiple of x > 0, of whose ratios so many bits are right, or nil.
// Its entries are whole numbers if they are all rational, and may otherwise be roots with the given index.
func Direction(x []*big.Float, bits, index int) []exact.Number {
	least := slices.MinFunc(x, (*big.Float).Cmp)
	direction := make([]exact.Number, len(x))
	for k, entry := range x {
		ratio := new(big.Float).SetPrec(uint(max(bits, 0))+64).Quo(entry, least)
		simple := Number(ratio, bits, index)
		if simple == nil {
			return nil
		}
		direction[k] = *simple
	}
	return withoutDenominators(direction)
}

// withoutDenominators multiplies rationals by their common denominator, unless that is long.
func withoutDenominators(v []exact.Number) []exact.Number {
	const longest = 64 // bits
	common, divisor := big.NewInt(1), new(big.Int)
	for _, entry := range v {
		q, isRational := entry.Rat()
		if !isRational || common.BitLen() > longest {
			return v
		}
		divisor.GCD(nil, nil, common, q.Denom())
		common.Mul(common, divisor.Quo(q.Denom(), divisor))
	}
	factor := exact.FromRat(new(big.Rat).SetInt(common))
	for k := range v {
		v[k] = v[k].Mul(factor)
	}
	return v
}

// Class looks for a simple witness or disproof near an x that is positive in the rows of a core, with an entry for
// each of them. It returns that vector and the side of its image, or InDoubt.
func Class(e *verify.Equation, rows []int32, x []*big.Float, bits int) (verify.Values, verify.Side) {
	if !e.IsExact() {
		return nil, verify.InDoubt
	}
	// Most often y is rational. With mixed terms, x may have square or cube roots that y keeps.
	degree := e.A.Degree()
	for k, index := range []int{degree, 2, 3} {
		if k > 0 && (degree == 1 || index == degree) {
			continue
		}
		direction := Direction(x, bits, index)
		if direction == nil {
			continue
		}
		values := verify.Zeros(e.A.Dim())
		for place, i := range rows {
			values[i] = &direction[place]
		}
		if side := e.ImageSide(rows, values); side != verify.InDoubt {
			return values, side
		}
	}
	return nil, verify.InDoubt
}
