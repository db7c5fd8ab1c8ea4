package solver

import (
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/support"
)

// Radius brackets the spectral radius of B, where A = Shift·I − B and Shift is the greatest diagonal
// entry. A is a nonsingular M-tensor exactly when ρ(B) < Shift. The bracket allows for rounding.
type Radius struct {
	Shift float64 `json:"shift"`
	Lower float64 `json:"lower"`
	Upper float64 `json:"upper"`
}

// spectralRadius is the greatest among those of the irreducible cores, and of the single rows.
func spectralRadius(j job, a *poly.Tensor, v *verdict) (*Radius, error) {
	shift, least := a.Diagonal(0), a.Diagonal(0)
	for i := range a.Dim() {
		shift, least = max(shift, a.Diagonal(i)), min(least, a.Diagonal(i))
	}
	if !wide.Of(shift).Sub(wide.Of(least)).Fits() {
		return nil, nil
	}
	cores, err := support.Cores(j, a, v.blocksIn(a))
	if err != nil {
		return nil, err
	}
	lower, upper, doubt := wide.Of(shift-least), wide.Of(shift-least), 2*poly.Roundoff
	n := &noda{tangent: newTangent(a, a.NewPoint()), weightAndShift: func(i int) (float64, float64) { return 1, shift - a.Diagonal(i) }}
	for _, core := range cores {
		if err := n.run(j, core, func() bool { return n.greatest.Less(lower) || n.greatest.Over(n.least) < 1+1e-14 }); err != nil {
			return nil, err
		}
		lower, upper = wide.Max(lower, n.least), wide.Max(upper, n.greatest)
		for _, i := range core {
			doubt = max(doubt, 2*rowDoubt(a, int(i), n.x))
		}
	}
	// A merged diagonal entry may itself have been rounded.
	slip := wide.Of(max(shift, -least)).Scale(2 * a.MergeError())
	bracket := plain([]wide.Float{wide.Max(lower.Scale(1-doubt).Sub(slip), wide.Float{}), upper.Scale(1 + doubt).Add(slip)})
	if bracket == nil {
		return nil, nil
	}
	return &Radius{shift, bracket[0], bracket[1]}, nil
}
