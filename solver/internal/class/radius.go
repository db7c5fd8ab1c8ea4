package class

import (
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// Radius brackets the spectral radius of B, where A = Shift·I − B and Shift is the greatest diagonal entry.
type Radius struct{ Shift, Lower, Upper float64 }

// Radius runs Noda's iteration on each core of a Z-tensor. It returns nil if the bracket does not fit in float64.
func (v *Verdict) Radius(t task.Task) (*Radius, error) {
	const tight = 1 + 1e-14 // the ratio of a bracket's ends at which rounding takes over
	a := v.a
	least, shift := a.Diagonal(0), a.Diagonal(0)
	for i := range a.Dim() {
		least = min(least, a.Diagonal(i))
		shift = max(shift, a.Diagonal(i))
	}
	if !wide.Of(shift).Sub(wide.Of(least)).Fits() {
		return nil, nil
	}
	cores, err := support.Cores(t, a, v.Blocks())
	if err != nil {
		return nil, err
	}
	radius := verify.NewRadius(a, least, shift)
	n := newNoda(a, func(i int) (float64, float64) { return 1, shift - a.Diagonal(i) })
	for _, core := range cores {
		lowerSoFar, _ := radius.Bracket()
		err := n.run(t, core, func() bool { return n.greatest.Less(lowerSoFar) || n.greatest.Over(n.least) < tight })
		if err != nil {
			return nil, err
		}
		radius.AddCore(core, n.X, n.least, n.greatest)
	}
	lower, upper := radius.Bracket()
	if !lower.Fits() || !upper.Fits() {
		return nil, nil
	}
	return &Radius{shift, lower.Float64(), upper.Float64()}, nil
}
