package iterate

import (
	"context"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
)

// Worked is one step with all its numbers: P·NextY = Right, where Right = QY + Mixed + b.
type Worked struct {
	M, P, Q                    [][]wide.Float
	Y, QY, Mixed, Right, NextY []wide.Float
}

// newWorked fills in what all methods share, and leaves P, Q, QY and Mixed at 0.
func newWorked(a *poly.Tensor, b []float64, x *poly.Point) *Worked {
	n := a.Dim()
	w := &Worked{
		M: zeroMatrix(n), P: zeroMatrix(n), Q: zeroMatrix(n),
		Y: make([]wide.Float, n), QY: make([]wide.Float, n), Mixed: make([]wide.Float, n),
		Right: wide.Vector(b), NextY: make([]wide.Float, n),
	}
	for i := range n {
		w.Y[i] = x.At(i).Pow(a.Degree())
		for j, entry := range majorizationRow(a, i) {
			w.M[i][j] = wide.Of(entry)
		}
	}
	return w
}

func zeroMatrix(n int) [][]wide.Float {
	return slices.Collect(slices.Chunk(make([]wide.Float, n*n), n))
}

// denseRow returns row i of the diagonal of m plus sign times its scaled weights.
func denseRow(m *mmatrix.Matrix, i int, sign float64) []wide.Float {
	row := make([]wide.Float, m.Dim())
	row[i] = wide.Of(m.Diagonal[i])
	columns, weights := m.Row(i)
	for k, j := range columns {
		row[j] = row[j].Add(wide.Of(sign * m.Scale[i]).Scale(weights[k]))
	}
	return row
}

// WorkOut returns the step from x.
func (p *Paper) WorkOut(ctx context.Context, x *poly.Point) (*Worked, error) {
	w := newWorked(p.A, p.b, x)
	for i := range w.Y {
		w.P[i] = denseRow(&p.P, i, -1)
		w.Q[i] = denseRow(&p.Q, i, +1)
		w.QY[i] = p.timesQ(i, w.Y)
		w.Mixed[i] = p.A.Pull(i, x, poly.Mixed)
		w.Right[i] = w.QY[i].Add(w.Mixed[i]).Add(w.Right[i])
	}
	return w, p.Step(ctx, x, w.NextY)
}

// WorkOut returns the step from x, or nil if that falls back on Jacobi's.
// P is the Jacobian in y on the support, with a row of the identity for each other unknown.
func (n *Newton) WorkOut(ctx context.Context, x *poly.Point) (*Worked, error) {
	w := newWorked(n.k.A, n.b, x)
	if err := n.Step(ctx, x, w.NextY); err != nil || n.fellBack {
		return nil, err
	}
	for i := range w.P {
		w.P[i][i] = wide.Of(1)
	}
	// K is the Jacobian with its rows divided by the leads, and its columns multiplied by y.
	for place, i := range n.k.Rows {
		for column, entry := range denseRow(&n.k.Matrix, place, -1) {
			j := n.k.Rows[column]
			w.P[i][j] = entry.Mul(n.k.Leads[place]).Div(w.Y[j])
		}
	}
	return w, nil
}
