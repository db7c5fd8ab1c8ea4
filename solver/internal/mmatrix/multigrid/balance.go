package multigrid

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/solver/internal/mmatrix/zmatrix"
)

// The plain sum of some rows is a good coarse equation for them only if they are balanced: each column of W
// should have about the same sum as its row. A row that had been multiplied by a large number would drown the
// others. The functions of this file take contracted matrices.

// widestRatio bounds the ratio of two factors. Beyond it, inner products would overlook whole regions.
const widestRatio = 1e20

// symmetrizer returns the factors of the rows that make a matrix symmetric, or nil if there are none.
// Diffusion has them, and so has the Jacobian of a symmetric tensor.
//
// They follow from the entries along a spanning tree, if each unknown but the first has a neighbour before it.
func symmetrizer(m *zmatrix.Matrix) []float64 {
	const tolerance = 1e-3
	factors := make([]float64, m.Dim())
	inflow := make([]float64, m.Dim())
	for i := range factors {
		if factors[i] == 0 {
			factors[i] = 1
		}
		columns, weights := m.Row(i)
		for k, j := range columns {
			flow := factors[i] * weights[k]
			inflow[j] += flow
			if factors[j] != 0 {
				continue
			}
			backColumns, backWeights := m.Row(int(j))
			back := slices.Index(backColumns, int32(i))
			if back < 0 {
				return nil
			}
			factors[j] = flow / backWeights[back]
		}
	}
	for i, factor := range factors {
		_, weights := m.Row(i)
		if !(math.Abs(factor*floats.Sum(weights)-inflow[i]) <= tolerance*inflow[i]) {
			return nil
		}
	}
	if !(floats.Max(factors) <= widestRatio*floats.Min(factors)) {
		return nil
	}
	return factors
}

// stationaryFactors returns factors that balance the rows of any matrix locally. They come from a few damped
// Gauss–Seidel sweeps toward the stationary vector of W as a Markov chain.
func stationaryFactors(m *zmatrix.Matrix) []float64 {
	const sweeps, damping = 4, 0.95 // empirical
	n := m.Dim()
	factors, outflow, inflow := make([]float64, n), make([]float64, n), make([]float64, n)
	raise := func(i int, change float64) {
		factors[i] += change
		columns, weights := m.Row(i)
		for k, j := range columns {
			inflow[j] += change * weights[k]
		}
	}
	for i := range n {
		_, weights := m.Row(i)
		outflow[i] = floats.Sum(weights)
		raise(i, 1)
	}
	for range sweeps {
		for i := range n {
			if balanced := max(inflow[i], 0) / outflow[i]; balanced < widestRatio {
				raise(i, damping*(balanced-factors[i]))
			}
		}
	}
	return factors
}

func scaleRows(m *zmatrix.Matrix, factors []float64) {
	for i, factor := range factors {
		_, weights := m.Row(i)
		floats.Scale(factor, weights)
		m.Diagonal[i] *= factor
	}
}
