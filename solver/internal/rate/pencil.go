// Package rate finds the spectral radius of P⁻¹L, where P is a nonsingular M-matrix and L ≥ 0.
// That is the rate of convergence of the paper's iteration.
//
// Two facts bracket it. For any v > 0 it lies between the least and the greatest ratio (P⁻¹L v)_i / v_i
// (Collatz–Wielandt). And λ is above it exactly when λP − L is a nonsingular M-matrix, which the pivots tell.
// Neither is troubled by a periodic or defective matrix, as a general eigenvalue method would be.
//
// The bracket does not allow for rounding, since no claim rests on a rate.
package rate

import (
	"context"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
)

// Pencil is the two matrices. Append the entries of a row off the diagonal to both, as positive weights,
// and then call CloseRow. The diagonal of P is 1.
type Pencil struct {
	// P is the identity less its weights, and L is ownL on the diagonal plus its weights.
	P, L mmatrix.Matrix
	ownL []float64
}

// NewPencil returns an empty pencil, with room for so many rows, and entries of L.
func NewPencil(rows, entries int) *Pencil {
	p := &Pencil{ownL: make([]float64, 0, rows)}
	p.L.Pattern.Nodes, p.L.Weights = make([]int32, 0, entries), make([]float64, 0, entries)
	return p
}

// CloseRow ends a row, whose diagonal entry in L is given.
func (p *Pencil) CloseRow(diagonalOfL float64) {
	p.P.CloseRow(1)
	p.L.CloseRow(0)
	p.ownL = append(p.ownL, diagonalOfL)
}

func (p *Pencil) entries() int { return len(p.P.Weights) + len(p.L.Weights) }

// These are empirical.
const (
	// A pencil of up to smallPencil entries is bracketed to rounding, and a larger one to a width that saves time.
	smallPencil            = 5000
	smallWidth, largeWidth = 1e-13, 1e-9
	// usefulWidth is the widest bracket whose middle is still given.
	usefulWidth = 1e-6
)

// Radius returns the spectral radius, for a pencil whose radius is at most 1 but for rounding.
// It is not found if the pencil is too large to factor and the iterations are too slow, or the context is cancelled.
func (p *Pencil) Radius(ctx context.Context) (radius float64, found bool) {
	width, places := smallWidth, 1e12
	if p.entries() > smallPencil {
		width, places = largeWidth, 1e10
	}
	// The radius is the greatest among those of the irreducible blocks.
	var low, high float64
	blocks := p.pattern().Components()
	place := make([]int32, len(p.ownL))
	for rows := range blocks.All() {
		if len(rows) == 1 {
			low, high = max(low, p.ownL[rows[0]]), max(high, p.ownL[rows[0]])
			continue
		}
		s := newSearch(p.block(rows, place), width, low)
		s.run(ctx)
		low, high = max(low, s.low), max(high, s.high)
		if ctx.Err() != nil {
			return 0, false
		}
	}
	// Rounding drops the digits that the bracket does not settle.
	return math.Round((low+high)/2*places) / places, high-low <= usefulWidth
}

// pattern lists the columns of each row of P, and then those of L.
func (p *Pencil) pattern() digraph.Lists {
	pattern := digraph.Lists{Nodes: make([]int32, 0, p.entries())}
	for i := range p.ownL {
		pattern.Nodes = append(pattern.Nodes, p.P.Pattern.At(i)...)
		pattern.Nodes = append(pattern.Nodes, p.L.Pattern.At(i)...)
		pattern.Close()
	}
	return pattern
}

// block returns the principal subpencil on some rows. place is workspace with a 0 for each row.
func (p *Pencil) block(rows, place []int32) *Pencil {
	if len(rows) == len(p.ownL) {
		return p
	}
	entries := 0
	for k, i := range rows {
		place[i] = int32(k) + 1
		entries += len(p.L.Pattern.At(int(i)))
	}
	block := NewPencil(len(rows), entries)
	copyRow := func(to, from *mmatrix.Matrix, i int32) {
		columns, weights := from.Row(int(i))
		for k, j := range columns {
			if place[j] > 0 {
				to.Append(int(place[j])-1, weights[k])
			}
		}
	}
	for _, i := range rows {
		copyRow(&block.P, &p.P, i)
		copyRow(&block.L, &p.L, i)
		block.CloseRow(p.ownL[i])
	}
	for _, i := range rows {
		place[i] = 0
	}
	return block
}

// timesL sets product to L v.
func (p *Pencil) timesL(product, v []float64) {
	p.L.Apply(product, v) // that gives minus the weights times v
	for i, own := range p.ownL {
		product[i] = own*v[i] - product[i]
	}
}

// newShifted returns a matrix with the pencil's pattern, for setShifted.
func (p *Pencil) newShifted() *mmatrix.Matrix {
	n := len(p.ownL)
	return &mmatrix.Matrix{
		Pattern: p.pattern(), Weights: make([]float64, p.entries()),
		Diagonal: make([]float64, n), Scale: make([]float64, n),
	}
}

// setShifted gives m the values of λP − L.
func (p *Pencil) setShifted(m *mmatrix.Matrix, lambda float64) {
	for i, own := range p.ownL {
		_, weights := m.Row(i)
		_, inP := p.P.Row(i)
		_, inL := p.L.Row(i)
		for k, weight := range inP {
			weights[k] = lambda * weight
		}
		copy(weights[len(inP):], inL)
		m.Diagonal[i], m.Scale[i] = lambda-own, 1
	}
}

// similar returns D⁻¹PD and D⁻¹LD, where D is the diagonal matrix of d > 0. They have the same radius.
func (p *Pencil) similar(d []wide.Float) *Pencil {
	scaled := func(m mmatrix.Matrix) mmatrix.Matrix {
		m.Weights = slices.Clone(m.Weights)
		for i := range d {
			columns, weights := m.Row(i)
			for k, j := range columns {
				weights[k] = d[j].Scale(weights[k]).Over(d[i])
			}
		}
		return m
	}
	return &Pencil{P: scaled(p.P), L: scaled(p.L), ownL: p.ownL}
}
