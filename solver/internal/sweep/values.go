package sweep

import (
	"cmp"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/round"
	"example.com/mtensor/internal/text/finding"
)

const (
	usualPoints, mostPoints = 60, 100_000
	// The values of a path stay within ±farthest, so that their differences are finite.
	farthest = 1e300
)

// pointsFor turns a wish for about so many points, or 0 for no wish, into a number that is allowed.
func pointsFor(wish int) float64 { return float64(max(1, min(cmp.Or(wish, usualPoints), mostPoints))) }

// Range is what decides the values that an entry takes.
type Range struct {
	Entry   Entry
	Present float64
	// Boundary is the entry's, if it has one. From and To are the ends that the caller has chosen, if any.
	Boundary, From, To *float64
	// Points is about the most values that there should be, or 0.
	Points int
}

// ends returns the range that shows the most: from a little below the boundary, and off the diagonal up to 0.
func (r Range) ends() (low, high float64) {
	reach := cmp.Or(min(math.Abs(r.Present), farthest), 1)
	if r.Entry.IsOffDiagonal() {
		low, high = -3*reach, max(0, r.Present)
	} else {
		low, high = min(0, r.Present-reach), max(r.Present+reach, reach)
	}
	if r.Boundary != nil {
		boundary := *r.Boundary
		if !r.Entry.IsOffDiagonal() {
			high = max(high, 2*boundary)
		}
		low = min(boundary-(high-boundary)/8, r.Present)
	}
	if r.From != nil {
		low = *r.From
	}
	if r.To != nil {
		high = *r.To
	}
	return low, high
}

// Values returns, in rising order, round numbers over the range and the present value.
// Two more lie just above the boundary, where the solutions grow without bound.
func (r Range) Values() ([]float64, error) {
	const (
		finestStep = 1e-12 // beside the values, so that they stay apart in double precision
		slack      = 1e-9  // of a step, lest rounding add a value at either end
	)
	low, high := r.ends()
	if isInOrder := low < high; !isInOrder {
		return nil, finding.RangeBackwards().Err()
	}
	low = max(-farthest, min(low, farthest))
	high = max(-farthest, min(high, farthest))
	step := round.Step(max((high-low)/pointsFor(r.Points), finestStep*max(-low, high), 1/farthest))
	first := math.Floor(low/step + slack)
	last := max(first, math.Ceil(high/step-slack))
	var values []float64
	for k := first; k <= last; k++ {
		values = append(values, round.Snap(k*step, step))
	}

	low, high = values[0], values[len(values)-1]
	if r.Boundary != nil && low <= *r.Boundary && *r.Boundary+step <= high {
		values = append(values, round.Snap(*r.Boundary+step/2, step/10), round.Snap(*r.Boundary+step/5, step/10))
	}
	isInRange := low <= r.Present && r.Present <= high
	if isInRange || (r.From == nil && r.To == nil) {
		values = append(values, r.Present)
	}
	slices.Sort(values)
	return slices.Compact(values), nil
}

// Epsilons returns round numbers that fall through twelve decades from about size, and then 0.
// points is about the most that there should be, or 0.
func Epsilons(size float64, points int) []float64 {
	const (
		decades               = 12
		lowestTop, highestTop = -290, 300 // so that every value is a normal float64
	)
	top := int(max(lowestTop, min(highestTop, math.Ceil(math.Log10(cmp.Or(size, 1))))))
	inDecade := []float64{5, 2, 1}
	if pointsFor(points) < decades*float64(len(inDecade)) {
		inDecade = []float64{1}
	}
	values := []float64{math.Pow10(top)}
	for power := top - 1; power >= top-decades; power-- {
		unit := math.Pow10(power)
		for _, v := range inDecade {
			values = append(values, round.Snap(v*unit, unit))
		}
	}
	return append(values, 0)
}
