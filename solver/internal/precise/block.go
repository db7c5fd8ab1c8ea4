package precise

import (
	"math/big"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// block is some rows, linearized in the logarithms of their own unknowns. The letter k is a place in rows.
type block struct {
	arithmetic
	a     *poly.Tensor
	x     []*big.Float // of every unknown
	rows  []int32
	place map[int32]int

	lead, pull []*big.Float
	slopes     []sparseRow  // ∂ pull/∂ log x_j, for the block's unknowns
	outside    []*big.Float // the sum of those for the other unknowns

	// The steps down so far, and the block's unknowns before the last step down, or up in a monotone system.
	steps    int
	lastGood []*big.Float
}

// newBlock returns nil if a coefficient cannot be had to the precision.
func newBlock(a arithmetic, tensor *poly.Tensor, x []*big.Float, rows []int32) *block {
	n := len(rows)
	b := &block{arithmetic: a, a: tensor, x: x, rows: rows, place: make(map[int32]int, n)}
	b.lead, b.pull, b.outside = make([]*big.Float, n), make([]*big.Float, n), make([]*big.Float, n)
	b.slopes = make([]sparseRow, n)
	for k, i := range rows {
		if a.Row(i) == nil {
			return nil
		}
		b.place[i] = k
	}
	return b
}

// maxTermExponent keeps terms far inside the range of big.Float, whose additions cost as much as their
// exponents differ.
const maxTermExponent = 1 << 18

func (b *block) inRange(exponent int) bool {
	return max(exponent, -exponent)*b.a.Degree() <= maxTermExponent
}

// seed starts the block from a vector in double precision, if it has one, and with 1 where that is of no use.
func (b *block) seed(x []wide.Float) {
	for _, i := range b.rows {
		b.x[i] = b.of(1)
		if x == nil {
			continue
		}
		if frac, exponent := x[i].Frexp(); frac >= 0.5 && frac < 1 && b.inRange(exponent) {
			b.x[i].Set(x[i].Big())
		}
	}
}

// linearize evaluates the rows at x. It fails if x is out of range, or the budget ends.
func (b *block) linearize() (ok bool) {
	for _, i := range b.rows {
		if !b.inRange(b.x[i].MantExp(nil)) {
			return false
		}
	}
	for k := range b.rows {
		if operations := b.linearizeRow(k); !b.spend(operations) {
			return false
		}
	}
	return true
}

func (b *block) linearizeRow(k int) (operations int) {
	const rowCost, factorCost = 30, 6 // in multiply-adds, with the rest of a step
	operations = rowCost
	b.pull[k], b.outside[k], b.slopes[k] = b.New(), b.New(), sparseRow{}
	for _, term := range b.Row(b.rows[k]).Terms {
		operations += factorCost * len(term.Factors)
		value := b.Value(term, b.x)
		if term.Coef.Sign() > 0 {
			b.lead[k] = value
			continue
		}
		if value.Sign() == 0 {
			continue
		}
		b.pull[k].Sub(b.pull[k], value)
		for _, f := range term.Factors {
			slope := b.outside[k]
			if j, isOwn := b.place[f.Unknown]; isOwn {
				if b.slopes[k][j] == nil {
					b.slopes[k][j] = b.New()
				}
				slope = b.slopes[k][j]
			}
			slope.Sub(slope, b.times(value, int(f.Power)))
		}
	}
	return operations
}

// leadPower is the power of the row's own unknown in its lead.
func (b *block) leadPower(k int) int { return b.a.LeadPower(int(b.rows[k])) }

// factorWith factors matrixWith's matrix. It returns nil unless that is a nonsingular M-matrix.
func (b *block) factorWith(diagonal []*big.Float) *factors {
	return b.factor(b.matrixWith(diagonal), onlyPositive)
}

// matrixWith returns diag(leadPower·diagonal) − slopes. With the leads for the diagonal, that is the Jacobian in log x.
func (b *block) matrixWith(diagonal []*big.Float) []sparseRow {
	rows := make([]sparseRow, len(b.rows))
	for k := range rows {
		rows[k] = sparseRow{k: b.times(diagonal[k], b.leadPower(k))}
		for j, slope := range b.slopes[k] {
			if j == k {
				rows[k][k].Sub(rows[k][k], slope)
			} else {
				rows[k][j] = b.New().Neg(slope)
			}
		}
	}
	return rows
}

// totals returns the pull plus the positive part of b in each row. Steps in log x have them in the place of the leads.
func (b *block) totals() []*big.Float {
	return b.vector(func(k int) *big.Float { return b.add(b.pull[k], b.positivePart(k)) })
}

// guardBits is how far above the rounding a quantity must be to be told from 0.
const guardBits = 16

// factorShifted factors with the leads multiplied by a little more than scale,
// which makes a matrix that is singular at that scale nonsingular.
func (b *block) factorShifted(scale *big.Float) *factors {
	scale = b.add(scale, b.shift(scale, guardBits-int(b.Bits)))
	return b.factorWith(b.vector(func(k int) *big.Float { return b.mul(scale, b.lead[k]) }))
}

// vector returns a value for each place.
func (b *block) vector(at func(k int) *big.Float) []*big.Float {
	v := make([]*big.Float, len(b.rows))
	for k := range v {
		v[k] = at(k)
	}
	return v
}

// own returns the block's unknowns.
func (b *block) own() []*big.Float {
	return b.vector(func(k int) *big.Float { return b.x[b.rows[k]] })
}

// multiplyY multiplies y by factor > 0 in the unknown at place k.
func (b *block) multiplyY(k int, factor *big.Float) {
	i := b.rows[k]
	b.x[i] = b.mul(b.x[i], b.root(factor, b.a.Degree()))
}
