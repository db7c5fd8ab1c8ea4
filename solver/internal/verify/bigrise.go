package verify

import "math/big"

// The checks of rise.go at any precision. The unknowns of x outside the rows are held at lower bounds.
//
// K is Newton's matrix in logarithms, with each row multiplied by its total, the pull plus b. It is the Jacobian
// of bigstep.go with the total in the place of the lead, and the two differ by the row of A x^{m-1} − b.

// riseSide returns the side of 0 on which K·direction is proved to be in a row. The multiples are those of slopeSide.
func (r *BigRows) riseSide(i int32, x []*big.Float, direction map[int32]*big.Float, multiples ...*big.Float) Side {
	leadPower := float64(r.equation.A.LeadPower(int(i)))
	toTotal := r.New().Mul(direction[i], big.NewFloat(-leadPower))
	return r.slopeSide(i, x, direction, append(multiples, toTotal)...)
}

// RiseStaysBelow reports whether x·e^step is proved to be below every solution in the rows (Theorem H).
// It is if w > 0 and K·w > 0, and K·step < total − lead, which is at most total·log(total/lead).
func (r *BigRows) RiseStaysBelow(rows []int32, x []*big.Float, w, step map[int32]*big.Float) bool {
	for _, i := range rows {
		if x[i].Sign() <= 0 || w[i].Sign() <= 0 {
			return false
		}
		if r.riseSide(i, x, w) != Above || r.riseSide(i, x, step, big.NewFloat(1)) != Below {
			return false
		}
	}
	return true
}

// RiseRoundedDown returns at most x·e^step, for x > 0 and |step| < 2^Bits.
// It is x·(1 + step/k)^k for k = 2^Bits, with each operation rounded down.
func (r *BigRows) RiseRoundedDown(x, step *big.Float) *big.Float {
	power := new(big.Float).SetPrec(2 * r.Bits).SetMode(big.ToNegativeInf)
	power.Add(big.NewFloat(1), new(big.Float).SetMantExp(step, -int(r.Bits)))
	for range r.Bits {
		power.Mul(power, power)
	}
	return r.New().SetMode(big.ToNegativeInf).Mul(x, power)
}

// PastCriticalPoint is the function of that name: it proves that there is no solution, given that all lie above x.
// z has only the positive entries of its vector.
func (r *BigRows) PastCriticalPoint(rows []int32, x []*big.Float, z map[int32]*big.Float) bool {
	for i, entry := range z {
		if entry.Sign() <= 0 || r.riseSide(i, x, z) != Below {
			return false
		}
	}
	return len(z) > 0 && r.AllRows(rows, x, true, Below)
}
