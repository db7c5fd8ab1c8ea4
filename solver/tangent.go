package solver

import (
	"example.com/mtensor/internal/numeric/parallel"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
)

// tangent linearizes some rows of a Z-tensor at x, with respect to their own unknowns.
//
// It holds the pull of each row and its shares S_ij = ∂ log pull_i / ∂ log y_j. Shares lie in [0, 1]
// however the equation is scaled, and every matrix that the solver needs is a diagonal less a row
// scaling of S. Newton's is K = I − diag(pull/lead)·S.
type tangent struct {
	a      *poly.Tensor
	x      *poly.Point
	rows   []int32
	place  []int32 // of each unknown among the rows, from 1; 0 for the others
	matrix mmatrix.Matrix
	terms  []rowTerms
}

type rowTerms struct {
	pull    wide.Float
	toShare float64 // the factor that makes shares of the row's weights in the matrix
	own     float64 // the share of the row's own unknown, which is not among those weights
	outside float64 // nor are those of the unknowns outside the rows; this is their sum
	carried float64 // and this their sum when weighted by update's carry
	plain   bool    // every slot of the row is for another of the rows
}

func newTangent(a *poly.Tensor, x *poly.Point) *tangent {
	return &tangent{a: a, x: x, place: make([]int32, a.Dim())}
}

// focus chooses the rows.
func (g *tangent) focus(rows []int32) {
	for _, i := range g.rows {
		g.place[i] = 0
	}
	g.rows, g.terms = rows, mmatrix.Resize(g.terms, len(rows))
	m := &g.matrix
	m.Pattern.Start = mmatrix.Resize(m.Pattern.Start, len(rows)+1)
	m.Pattern.Start[0] = 0
	for k, i := range rows {
		g.place[i] = int32(k + 1)
		m.Pattern.Start[k+1] = m.Pattern.Start[k] + int32(len(g.a.Slots(int(i))))
	}
	slots := int(m.Pattern.Start[len(rows)])
	m.Pattern.Nodes, m.Weights = mmatrix.Resize(m.Pattern.Nodes, slots), mmatrix.Resize(m.Weights, slots)
	m.Diagonal, m.Scale = mmatrix.Resize(m.Diagonal, len(rows)), mmatrix.Resize(m.Scale, len(rows))
	for k, i := range rows {
		columns, allOthers := m.Pattern.At(k), true
		for t, slot := range g.a.Slots(int(i)) {
			if columns[t] = g.place[slot.Unknown] - 1; columns[t] < 0 || columns[t] == int32(k) {
				columns[t], allOthers = int32(k), false
			}
		}
		g.terms[k].plain = allOthers
	}
}

// update evaluates the pulls and their shares at x. carry has an entry for every unknown, or is nil.
func (g *tangent) update(part poly.Part, carry []float64) {
	parallel.For(len(g.rows), len(g.rows)*g.a.RowWork(), func(first, end int) {
		for k := first; k < end; k++ {
			g.updateRow(k, part, carry)
		}
	})
}

func (g *tangent) updateRow(k int, part poly.Part, carry []float64) {
	i, terms := g.rows[k], &g.terms[k]
	columns, weights := g.matrix.Row(k)
	terms.pull, terms.toShare = g.a.Weights(int(i), g.x, part, weights)
	terms.own, terms.outside, terms.carried = 0, 0, 0
	if terms.plain {
		return
	}
	for t, slot := range g.a.Slots(int(i)) {
		if columns[t] != int32(k) {
			continue
		}
		share := weights[t] * terms.toShare
		weights[t] = 0
		if slot.Unknown == i {
			terms.own += share
			continue
		}
		terms.outside += share
		if carry != nil {
			terms.carried += share * carry[slot.Unknown]
		}
	}
}

// setRow makes row k of the matrix diagonal·e_k − scale·S_k.
func (g *tangent) setRow(k int, diagonal, scale float64) {
	g.matrix.Diagonal[k] = diagonal - scale*g.terms[k].own
	g.matrix.Scale[k] = scale * g.terms[k].toShare
}

// multiplyY multiplies y by factor in the unknown of row k.
func (g *tangent) multiplyY(k int, factor wide.Float) {
	i := int(g.rows[k])
	g.x.Set(i, g.x.At(i).Mul(factor.Root(g.a.Degree())))
}

// addToLogY adds change to log y in the unknown of row k.
func (g *tangent) addToLogY(k int, change float64) {
	i := int(g.rows[k])
	g.x.Set(i, timesExp(g.x.At(i), change/float64(g.a.Degree())))
}
