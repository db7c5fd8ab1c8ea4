package mmatrix

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Disproof looks for a nonzero z ≥ 0 with m·z < 0 wherever z > 0, up to rounding. That shows m to be no M-matrix.
// It returns nil if it finds none. The diagonal of m must be at most 1.
//
// It is the power method on 2·I − m from start ≥ 0, which it overwrites. So it needs no solve with m,
// which an iteration cannot do once m is far from an M-matrix.
func Disproof(m *Matrix, start []float64) []float64 {
	const steps, rounds = 40, 12 // empirical
	z, image := start, make([]float64, len(start))
	for range steps {
		m.Apply(image, z)
		floats.Scale(2, z)
		floats.Sub(z, image)
		floats.Scale(1/floats.Max(z), z)
	}
	// Dropping an entry raises the other rows, so they are looked at again.
	for range rounds {
		m.Apply(image, z)
		dropped := false
		for k := range z {
			if z[k] != 0 && !(z[k] > 0 && image[k] < 0) {
				z[k], dropped = 0, true
			}
		}
		if !dropped && slices.Max(z) > 0 {
			return z
		}
	}
	return nil
}
