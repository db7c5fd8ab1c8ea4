package class

import (
	"math"
	"math/big"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/guess"
	"example.com/mtensor/solver/internal/precise"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// byCores returns the verdict that the irreducible cores of v's subtensor give (Theorem D).
func byCores(t task.Task, v Verdict) (*Verdict, error) {
	cores, err := support.Cores(t, v.a, v.Blocks())
	if err != nil {
		return nil, err
	}
	v.gap = 1
	n := newNoda(v.a, func(i int) (weight, shift float64) { return v.a.Diagonal(i), 0 })
	for _, rows := range cores {
		c := core{equation: v.equation, rows: rows, noda: n}
		if err := c.decide(t); err != nil {
			return nil, err
		}
		isWhole := len(rows) == len(v.Rows)
		switch {
		case c.side == verify.Below:
			v.disprove(rows, c.vector)
			v.exactVector, v.byAlgebra = c.exactVector, c.byAlgebra
			return &v, nil
		case c.side == verify.InDoubt: // a later core may still disprove
			v.Class, v.Culprits, v.Effort = Undecided, rows, c.effort
		case isWhole:
			v.vector, v.exactVector, v.byAlgebra = c.vector, c.exactVector, c.byAlgebra
		}
		// The gap stays positive, to show that the cores have been measured.
		v.gap = min(v.gap, max(1-n.greatest.Float64(), math.SmallestNonzeroFloat64))
	}
	return &v, nil
}

// core is an irreducible subtensor, and what has been found about it.
type core struct {
	equation *verify.Equation
	rows     []int32
	noda     *noda

	side        verify.Side // Above for a nonsingular M-tensor, Below for any other
	vector      []wide.Float
	exactVector verify.Values
	byAlgebra   bool
	effort      precise.Effort
}

// decide climbs from double precision to exact algebra, as far as it must.
func (c *core) decide(t task.Task) error {
	if err := c.inDoubles(t); err != nil || c.side != verify.InDoubt {
		return err
	}
	c.guessExactly()
	if c.side == verify.InDoubt {
		c.inDoubleDoubles()
	}
	if c.side != verify.InDoubt || !c.equation.IsExact() {
		return nil
	}
	found, err := precise.DecideCore(t, c.equation, c.rows, c.noda.X.Vector())
	c.side, c.effort = found.Side, found.Effort
	if err != nil || c.side != verify.InDoubt {
		c.exactVector = found.Vector
		return err
	}
	return c.inAlgebra(t)
}

// smallCore is the size up to which a witness is improved, so that it survives rounding to few digits.
const smallCore = 200

// inDoubles runs Noda's iteration on pull/lead until every ratio is proved to be on one side of 1.
func (c *core) inDoubles(t task.Task) error {
	n, guessed := c.noda, false
	return n.run(t, c.rows, func() (enough bool) {
		positive, negative := n.countSigns()
		switch {
		case positive == len(c.rows):
			c.side, c.vector = verify.Above, n.X.Vector()
			hasHalfTheBestMargin := 2*n.greatest.Float64()-n.least.Float64() <= 1
			return len(c.rows) > smallCore || hasHalfTheBestMargin
		case c.side == verify.Above:
			return false
		case negative == len(c.rows):
			c.side, c.vector = verify.Below, n.X.Vector()
		case positive == 0 && !guessed:
			guessed = true
			c.guessExactly()
		}
		return c.side != verify.InDoubt
	})
}

// guessExactly tries a simple vector near Noda's. That decides a Laplacian, at any size.
func (c *core) guessExactly() {
	const trustedBits = 30 // of a Perron vector in double precision; empirical
	x := c.noda.X
	least, greatest := wide.Range(x.Vector(), c.rows)
	if least == greatest && len(c.rows) == c.equation.A.Dim() && verify.RowSumsZero(c.equation.A, c.rows) {
		c.side, c.vector = verify.Below, x.Vector()
		return
	}
	entries := make([]*big.Float, len(c.rows))
	for k, i := range c.rows {
		entries[k] = x.At(int(i)).Big()
	}
	if values, side := guess.Class(c.equation, c.rows, entries, trustedBits); side != verify.InDoubt {
		c.side, c.exactVector = side, values
	}
}

// inDoubleDoubles checks Noda's last vector with less rounding.
// In a long row the bound on that is far above its true size.
func (c *core) inDoubleDoubles() {
	x := make([]wide.Double, c.equation.A.Dim())
	for _, i := range c.rows {
		x[i] = c.noda.X.At(int(i)).Double()
	}
	for _, side := range []verify.Side{verify.Above, verify.Below} {
		if !c.equation.AllDoubleRows(c.rows, x, false, side) {
			continue
		}
		c.side, c.exactVector = side, verify.Zeros(len(x))
		for _, i := range c.rows {
			c.exactVector[i] = new(verify.Exactly(x[i].Big()))
		}
		return
	}
}
