package verify

import "math/big"

// The checks of step.go at any precision. J is the Jacobian of the rows in log x, and a direction has an entry
// for each of their unknowns. The other unknowns of x are held at upper bounds.

// slopeSide returns the side of 0 on which J·direction is proved to be in a row.
// It adds the row of A x^{m-1} − b times each of the multiples, which may have been rounded once.
func (r *BigRows) slopeSide(i int32, x []*big.Float, direction map[int32]*big.Float, multiples ...*big.Float) Side {
	sum, size, additions := r.New(), r.New(), 0
	add := func(term, weight *big.Float) {
		product := r.New().Mul(term, weight)
		sum.Add(sum, product)
		size.Add(size, product.Abs(product))
		additions++
	}
	for _, multiple := range multiples {
		add(r.New().Neg(r.Row(i).B), multiple)
	}
	for _, term := range r.Row(i).Terms {
		value := r.Value(term, x)
		for _, multiple := range multiples {
			add(value, multiple)
		}
		for _, f := range term.Factors {
			if change := direction[f.Unknown]; change != nil {
				add(value, r.New().Mul(change, big.NewFloat(float64(f.Power))))
			}
		}
	}
	const weighting = 2 // roundings
	doubt := r.doubt(size, r.equation.A.Order()+1+weighting+additions)
	if r.New().Abs(sum).Cmp(doubt) <= 0 {
		return InDoubt
	}
	return Side(sum.Sign())
}

// StepBounds reports whether every solution is proved to have y* ≤ y·(1 + step) in the rows.
// It has if w > 0 and J·w > 0, which makes J a nonsingular M-matrix, and the tangent at that point is above b.
func (r *BigRows) StepBounds(rows []int32, x []*big.Float, w, step map[int32]*big.Float) bool {
	degree := big.NewFloat(float64(r.equation.A.Degree()))
	for _, i := range rows {
		if x[i].Sign() <= 0 || w[i].Sign() <= 0 {
			return false
		}
		if r.slopeSide(i, x, w) != Above || r.slopeSide(i, x, step, degree) != Above {
			return false
		}
	}
	return true
}

// IsAboveStep reports whether next > 0 is proved to have next^(m-1) ≥ x^(m-1)·(1 + step).
func (r *BigRows) IsAboveStep(next, x, step *big.Float) bool {
	degree := r.equation.A.Degree()
	reached := r.New().Mul(r.Pow(x, degree), r.New().Add(big.NewFloat(1), step))
	reached.Add(reached, r.doubt(r.New().Abs(reached), 2*degree+1))
	return next.Sign() > 0 && r.Pow(next, degree).Cmp(reached) >= 0
}

// PastFold is the function of that name: it proves that there is no solution, given that all lie below x.
// z has only the positive entries of its vector.
func (r *BigRows) PastFold(rows []int32, x []*big.Float, z map[int32]*big.Float) bool {
	for i, entry := range z {
		if entry.Sign() <= 0 || r.slopeSide(i, x, z) != Below {
			return false
		}
	}
	return len(z) > 0 && r.AllRows(rows, x, true, Above)
}
