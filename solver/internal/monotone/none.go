package monotone

import (
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/guess"
	"example.com/mtensor/solver/internal/mmatrix"
	"example.com/mtensor/solver/internal/newton"
	"example.com/mtensor/solver/internal/tangent"
	"example.com/mtensor/solver/internal/verify"
)

// This file looks for the vectors that prove a block to have no solution. Its thresholds are empirical.

// atLowerInputs returns the iterate, with the unknowns of the earlier blocks at proved lower bounds. It may be nil.
func (s *search) atLowerInputs(rows []int32) *poly.Point {
	x := s.newton.X.Vector()
	if s.before == nil {
		var err error
		s.before, err = s.newton.Earlier().Certify(s.task.Quiet(), s.equation, s.solved, s.held, 1)
		if err != nil {
			return nil
		}
	}
	if !s.before.IsCertified() {
		return nil
	}
	point := s.equation.A.PointAt(s.before.Lower)
	for _, i := range rows {
		point.Set(int(i), x[i])
	}
	return point
}

// outgrowing returns unknowns of the block that are proved to grow without bound, or nil (Theorem L).
// Far out, a step in log y points along their weights.
func (s *search) outgrowing(rows []int32, step []float64) []int32 {
	x := s.atLowerInputs(rows)
	if x == nil {
		return nil
	}
	weight := slices.Repeat([]int{-1}, s.equation.A.Dim())
	for _, weights := range [][]int{slices.Repeat([]int{1}, len(rows)), wholeRatios(step)} {
		if weights == nil {
			continue
		}
		for k, i := range rows {
			weight[i] = weights[k]
		}
		if growing := s.keepOutgrowing(rows, x, weight); verify.Outgrows(s.equation.A, growing, x, weight) {
			return growing
		}
	}
	return nil
}

// keepOutgrowing drops the rows that do not keep ahead, and sets their weights to 0, until the others do or
// none is left.
func (s *search) keepOutgrowing(rows []int32, x *poly.Point, weight []int) []int32 {
	const maxRounds = 100
	rows = slices.Clone(rows)
	for range maxRounds {
		before := len(rows)
		rows = slices.DeleteFunc(rows, func(i int32) bool {
			if !verify.RowOutgrows(s.equation.A, int(i), x, weight) {
				weight[i] = 0
			}
			return weight[i] == 0
		})
		if len(rows) == before {
			break
		}
	}
	return rows
}

// wholeRatios returns small whole numbers that are about in proportion to v > 0, or nil.
func wholeRatios(v []float64) []int {
	const trustedBits, greatest = 16, 1 << 20
	entries := make([]*big.Float, len(v))
	for k, entry := range v {
		if !(entry > 0) {
			return nil
		}
		entries[k] = big.NewFloat(entry)
	}
	var whole []int
	for _, entry := range guess.Direction(entries, trustedBits, 1) {
		q, _ := entry.Rat()
		if !q.IsInt() || entry.Float64() > greatest {
			return nil
		}
		whole = append(whole, int(q.Num().Int64()))
	}
	return whole
}

// isPastCriticalPoint takes steps that are checked, and so stay below every solution. It reports whether they reach
// a point that is proved to be past them all (Theorem J). It goes on from Newton's last good iterate, or
// else starts again.
func (s *search) isPastCriticalPoint(rows []int32) bool {
	x := s.atLowerInputs(rows)
	if x == nil {
		return false
	}
	a, b := s.equation.A, s.equation.B
	k := tangent.NewWhole(a, x, rows)
	if s.newton.HasRisen() && s.risesPast(k, false) {
		return true
	}
	x.Fill(rows, wide.Float{})
	newton.StartBelow(k.Tangent, func(i int) wide.Float { return verify.PhiFloor(a, b, i, x) })
	return s.risesPast(k, true)
}

// risesPast takes those steps from k.X. isBelow says whether that is already proved to be below every solution.
func (s *search) risesPast(k *tangent.Whole, isBelow bool) bool {
	const maxSteps, maxPlainSteps = 30, 2
	b, plainSteps := s.equation.B, 0
	step := slices.Repeat([]wide.Float{wide.Of(1)}, len(k.Rows)) // the last one
	for range maxSteps {
		if slices.ContainsFunc(k.Rows, func(i int32) bool { return !newton.InRange(k.X.At(int(i))) }) {
			return false
		}
		isM, err := k.LinearizeInLogs(s.task, b) // X is positive, so only the factoring can fail
		if isBelow && verify.PastCriticalPoint(k, byPowerMethod(k, step), b) {
			return true
		}
		w := slices.Repeat([]wide.Float{wide.Of(1)}, len(k.Rows))
		if err == nil {
			err = k.System.Solve(s.task, w)
		}
		switch {
		case err != nil:
		case isM && wide.AllPositive(w):
			if checked := s.checkedRise(k, w); checked != nil {
				step, isBelow = checked, true
				continue
			}
		case isBelow && verify.PastCriticalPoint(k, tangent.NegativePart(w), b):
			return true
		}
		plainSteps++
		if !isBelow || plainSteps > maxPlainSteps {
			return false
		}
		// K is singular to within rounding. A plain step may move on from there.
		for _, i := range k.Rows {
			k.X.Set(int(i), wide.Max(k.X.At(int(i)), verify.PhiFloor(k.A, b, int(i), k.X)))
		}
	}
	return false
}

// byPowerMethod returns a z ≥ 0 that seems to have K·z ≤ 0, or else 0. It starts from the last step.
func byPowerMethod(k *tangent.Whole, step []wide.Float) []wide.Float {
	start, longest := make([]float64, len(step)), wide.Norm(step)
	for place := range step {
		start[place] = step[place].Abs().Over(longest)
	}
	if z := mmatrix.Disproof(&k.Matrix, start); z != nil {
		return wide.Vector(z)
	}
	return make([]wide.Float, len(step))
}

// checkedRise takes Newton's step, shortened along w = K⁻¹·1 until it is proved to stay below every solution.
// It returns that step, or nil.
func (s *search) checkedRise(k *tangent.Whole, w []wide.Float) []wide.Float {
	if !verify.TangentExceeds(k, w, nil) {
		return nil
	}
	a, b := s.equation.A, s.equation.B
	step := make([]wide.Float, len(w))
	for place := range step {
		step[place] = wide.Of(max(verify.LogGapFloor(k, place, b), -1e300))
	}
	if err := k.System.Solve(s.task, step); err != nil {
		return nil
	}
	// The margin also outweighs the rounding of the new iterate, which must be a strict subsolution.
	longest := wide.Norm(step)
	const tries, widening = 6, 16
	margin := longest.Add(wide.Of(float64(a.Degree()))).Scale(64 * poly.Roundoff)
	greatestW := wide.Norm(w)
	// A margin that takes back the whole step would lose ground.
	for try := 0; try < tries && greatestW.Mul(margin).Scale(2).Less(longest); try++ {
		for place := range step {
			step[place] = step[place].Sub(w[place].Mul(margin))
		}
		if verify.RiseStaysBelow(k, step, b) {
			for place, i := range k.Rows {
				k.X.Set(int(i), verify.RiseRoundedDown(k.X.At(int(i)), step[place].Float64(), a.Degree()))
			}
			return step
		}
		margin = margin.Scale(widening)
	}
	return nil
}
