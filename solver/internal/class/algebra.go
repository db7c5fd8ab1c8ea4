package class

import (
	"context"
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/solver/internal/algebra"
	"example.com/mtensor/solver/internal/verify"
)

// inAlgebra decides a core by whether A x^{m-1} = 1 has a nonnegative solution on it.
// Such a solution is a witness, and a nonsingular M-tensor has one.
func (c *core) inAlgebra(ctx context.Context) error {
	if len(c.rows) > algebra.MaxUnknowns || c.effort.Bits == 0 {
		return nil
	}
	system := &exact.System{Order: c.equation.A.Order()}
	for _, i := range c.rows {
		var row []exact.Term
		for _, term := range c.equation.Terms(int(i)) {
			if factors := c.renumbered(term.Factors); factors != nil {
				row = append(row, exact.Term{Coef: term.Coef, Factors: factors})
			}
		}
		row, err := exact.Merge(row) // which only sorts them
		if err != nil {
			return err
		}
		system.Rows = append(system.Rows, row)
		system.B = append(system.B, exact.FromInt(1))
	}
	set, err := algebra.Solve(ctx, system, algebra.DefaultBudget)
	if err != nil || set.Outcome != algebra.Complete {
		return err
	}
	c.side, c.byAlgebra, c.exactVector = verify.Below, true, nil
	if len(set.Points) > 0 {
		c.side = verify.Above
	}
	return nil
}

// renumbered names the unknowns of a monomial by their places in the core, whose rows are sorted.
// It returns nil if one is outside.
func (c *core) renumbered(factors []poly.Factor) (within []poly.Factor) {
	for _, f := range factors {
		place, isMember := slices.BinarySearch(c.rows, f.Unknown)
		if !isMember {
			return nil
		}
		within = append(within, poly.Factor{Unknown: int32(place), Power: f.Power})
	}
	return within
}
