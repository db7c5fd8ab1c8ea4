package mmatrix

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"
)

// network is a list of the links that leave each node.
type network [][]link

type link struct {
	to     int
	weight float64
}

func (g network) join(i, j int, forward, backward float64) {
	g[i], g[j] = append(g[i], link{j, forward}), append(g[j], link{i, backward})
}

// conductance gives the weights of a link along an axis, in its two directions.
type conductance func(axis int) (forward, backward float64)

func uniform(int) (forward, backward float64) { return 1, 1 }

// grid joins the neighbours on a grid with the given sides.
func grid(weights conductance, sides ...int) network {
	n := 1
	for _, side := range sides {
		n *= side
	}
	g := make(network, n)
	for i := range n {
		stride := 1
		for axis, side := range sides {
			if i/stride%side+1 < side {
				forward, backward := weights(axis)
				g.join(i, i+stride, forward, backward)
			}
			stride *= side
		}
	}
	return g
}

// randomNetwork has up to perRow links from each node, with loops and repeats among them.
func randomNetwork(random *rand.Rand, n, perRow int) network {
	g := make(network, n)
	for i := range g {
		for range 1 + random.IntN(perRow) {
			g[i] = append(g[i], link{random.IntN(n), 0.1 + random.Float64()})
		}
	}
	return g
}

// treeWithCycles is a random tree with some more links, as in a distribution network.
func treeWithCycles(random *rand.Rand, n, cycles int) network {
	g := make(network, n)
	for i := 1; i < n; i++ {
		g.join(i, random.IntN(i), 1, 1)
	}
	for range cycles {
		g.join(random.IntN(n), random.IntN(n), 1, 1)
	}
	return g
}

func (g network) shuffled(random *rand.Rand) network {
	number := random.Perm(len(g))
	shuffled := make(network, len(g))
	for i, links := range g {
		for _, l := range links {
			shuffled[number[i]] = append(shuffled[number[i]], link{number[l.to], l.weight})
		}
	}
	return shuffled
}

// matrix returns the Z-matrix whose rows sum to margin times their weights.
func (g network) matrix(margin float64) *Matrix {
	m := &Matrix{}
	for _, links := range g {
		sum := 0.0
		for _, l := range links {
			m.Append(l.to, l.weight)
			sum += l.weight
		}
		m.CloseRow(sum * (1 + margin))
	}
	return m
}

func denseOf(m *Matrix) *mat.Dense {
	dense := mat.NewDense(m.Dim(), m.Dim(), nil)
	for i := range m.Dim() {
		dense.Set(i, i, m.Diagonal[i])
		columns, weights := m.Row(i)
		for k, j := range columns {
			dense.Set(i, int(j), dense.At(i, int(j))-m.Scale[i]*weights[k])
		}
	}
	return dense
}

func randomVector(random *rand.Rand, n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = random.Float64()
	}
	return v
}

// rowError returns the greatest residual of a row, relative to the diagonal term of that row.
func rowError(m *Matrix, x, b []float64) float64 {
	image := make([]float64, len(x))
	m.Apply(image, x)
	greatest := 0.0
	for i := range x {
		if image[i] != b[i] {
			greatest = max(greatest, math.Abs((image[i]-b[i])/(m.Diagonal[i]*x[i])))
		}
	}
	return greatest
}
