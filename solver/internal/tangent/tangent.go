// Package tangent linearizes the rows of a Z-tensor.
//
// Row i is its lead, the diagonal term, less its pull, the other terms. With y = x^[m-1], the share of unknown j
// in row i is
//
//	S_ij = ∂ log pull_i / ∂ log y_j.
//
// Shares lie in [0, 1] however the equation is scaled, and every matrix that the solver needs is a diagonal
// less a row scaling of S. Newton's is K = I − diag(pull/lead)·S.
package tangent

import (
	"example.com/mtensor/internal/numeric/parallel"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
)

// Tangent holds the pulls and the shares of some rows at X, with respect to those rows' own unknowns.
// The letter k is a place in Rows, and i = Rows[k] the row of the tensor.
type Tangent struct {
	A      *poly.Tensor
	X      *poly.Point
	Rows   []int32
	Terms  []RowTerms     // for each place
	Matrix mmatrix.Matrix // its weights come from Update, and the rest from SetRow

	place []int32 // of each unknown in Rows, counted from 1; 0 for the others
}

// RowTerms is what a row has besides its weights in the matrix.
type RowTerms struct {
	Pull    wide.Float
	ToShare float64 // the factor that turns the row's weights into shares
	Own     float64 // the share of the row's own unknown, which is not among the weights
	Outside float64 // the sum of the shares of unknowns that are not in Rows
	Carried float64 // that sum, with each share multiplied by its entry in Update's carry
	// AllInMatrix means that every unknown of the pull is another of Rows, so that Own and Outside are 0.
	AllInMatrix bool
}

// New returns a tangent at x, which it shares with the caller. It has no rows until Focus.
func New(a *poly.Tensor, x *poly.Point) *Tangent {
	return &Tangent{A: a, X: x, place: make([]int32, a.Dim())}
}

// Place returns the place of unknown i in Rows, or −1.
func (g *Tangent) Place(i int) int { return int(g.place[i]) - 1 }

// Focus chooses the rows, and lays out the pattern of the matrix. It reuses the memory of the rows before.
func (g *Tangent) Focus(rows []int32) {
	for _, i := range g.Rows {
		g.place[i] = 0
	}
	g.Rows = rows
	g.Terms = mmatrix.Resize(g.Terms, len(rows))

	m := &g.Matrix
	m.Pattern.Start = mmatrix.Resize(m.Pattern.Start, len(rows)+1)
	m.Pattern.Start[0] = 0
	for k, i := range rows {
		g.place[i] = int32(k + 1)
		m.Pattern.Start[k+1] = m.Pattern.Start[k] + int32(len(g.A.Slots(int(i))))
	}
	slots := int(m.Pattern.Start[len(rows)])
	m.Pattern.Nodes = mmatrix.Resize(m.Pattern.Nodes, slots)
	m.Weights = mmatrix.Resize(m.Weights, slots)
	m.Diagonal = mmatrix.Resize(m.Diagonal, len(rows))
	m.Scale = mmatrix.Resize(m.Scale, len(rows))
	g.EachRow(g.numberColumns)
}

// numberColumns gives each slot of a row its column. A slot of the row's own unknown, or of one outside
// the rows, is put on the diagonal, and Update leaves its weight 0.
func (g *Tangent) numberColumns(k int) {
	columns := g.Matrix.Pattern.At(k)
	allInMatrix := true
	for t, slot := range g.A.Slots(int(g.Rows[k])) {
		column := g.place[slot.Unknown] - 1
		if column < 0 || column == int32(k) {
			column = int32(k)
			allInMatrix = false
		}
		columns[t] = column
	}
	g.Terms[k].AllInMatrix = allInMatrix
}

// Update evaluates the pulls and their shares at X. carry has an entry for every unknown, or is nil.
func (g *Tangent) Update(part poly.Part, carry []float64) {
	parallel.For(len(g.Rows), len(g.Rows)*g.A.RowWork(), func(first, end int) {
		for k := first; k < end; k++ {
			g.updateRow(k, part, carry)
		}
	})
}

// EachRow calls visit with each place, on all cores if there are many.
func (g *Tangent) EachRow(visit func(k int)) { parallel.Each(len(g.Rows), visit) }

func (g *Tangent) updateRow(k int, part poly.Part, carry []float64) {
	i, terms := g.Rows[k], &g.Terms[k]
	columns, weights := g.Matrix.Row(k)
	terms.Pull, terms.ToShare = g.A.Weights(int(i), g.X, part, weights)
	terms.Own, terms.Outside, terms.Carried = 0, 0, 0
	if terms.AllInMatrix {
		return
	}
	for t, slot := range g.A.Slots(int(i)) {
		if columns[t] != int32(k) {
			continue
		}
		share := weights[t] * terms.ToShare
		weights[t] = 0
		if slot.Unknown == i {
			terms.Own += share
			continue
		}
		terms.Outside += share
		if carry != nil {
			terms.Carried += share * carry[slot.Unknown]
		}
	}
}

// CarriedBy returns what Terms[k].Carried would be at X for another carry, and changes nothing.
func (g *Tangent) CarriedBy(k int, carry []float64) float64 {
	i := int(g.Rows[k])
	slots := g.A.Slots(i)
	weights := make([]float64, len(slots))
	_, toShare := g.A.Weights(i, g.X, poly.All, weights)
	sum := 0.0
	for t, slot := range slots {
		if g.place[slot.Unknown] == 0 {
			sum += weights[t] * carry[slot.Unknown]
		}
	}
	return sum * toShare
}

// SetRow makes row k of the matrix diagonal·e_k − scale·S_k.
// In a monotone system the diagonal is also multiplied by the share of y_i in the lead, which for a tensor is 1.
func (g *Tangent) SetRow(k int, diagonal, scale float64) {
	if !g.A.IsHomogeneous() {
		diagonal *= float64(g.A.LeadPower(int(g.Rows[k]))) / float64(g.A.Degree())
	}
	g.Matrix.Diagonal[k] = diagonal - scale*g.Terms[k].Own
	g.Matrix.Scale[k] = scale * g.Terms[k].ToShare
}

// OwnShare returns the mean share of a row's own unknown in its pull.
func (g *Tangent) OwnShare() float64 {
	sum := 0.0
	for k := range g.Terms {
		sum += g.Terms[k].Own
	}
	return sum / float64(len(g.Terms))
}

// MultiplyY multiplies y by factor in the unknown at place k.
func (g *Tangent) MultiplyY(k int, factor wide.Float) {
	i := int(g.Rows[k])
	g.X.Set(i, g.X.At(i).Mul(factor.Root(g.A.Degree())))
}

// AddToLogY adds change to log y in the unknown at place k.
func (g *Tangent) AddToLogY(k int, change float64) {
	i := int(g.Rows[k])
	g.X.Set(i, g.X.At(i).TimesExp(change/float64(g.A.Degree())))
}
