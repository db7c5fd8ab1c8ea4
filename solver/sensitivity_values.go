package solver

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/round"
)

const (
	usualPoints, mostPoints = 60, 100_000
	// The values of a path stay within ±farthest, so that their differences are finite.
	farthest = 1e300
)

func (opt PathOptions) points() float64 {
	return float64(max(1, min(cmp.Or(opt.Points, usualPoints), mostPoints)))
}

// span is the range that shows the most: from a little past the boundary, and off the diagonal up to 0.
func (p *Path) span(offDiagonal bool) (low, high float64) {
	reach := cmp.Or(min(math.Abs(p.Value), farthest), 1)
	low, high = min(0, p.Value-reach), max(p.Value+reach, reach)
	if offDiagonal {
		low, high = -3*reach, max(0, p.Value)
	}
	if p.Boundary != nil {
		if !offDiagonal {
			high = max(high, 2**p.Boundary)
		}
		low = min(*p.Boundary-(high-*p.Boundary)/8, p.Value)
	}
	return low, high
}

// entryValues returns, in rising order, round numbers over the range, the present value, and two more just above the
// boundary, where the solutions grow without bound.
func (p *Path) entryValues(offDiagonal bool, opt PathOptions) ([]float64, error) {
	low, high := p.span(offDiagonal)
	low, high = *cmp.Or(opt.From, &low), *cmp.Or(opt.To, &high)
	if !(low < high) {
		return nil, errors.New("the end of the range must be greater than its beginning")
	}
	low, high = max(-farthest, min(low, farthest)), max(-farthest, min(high, farthest))
	step := round.Step(max((high-low)/opt.points(), 1e-12*max(-low, high), 1/farthest))
	first := math.Floor(low/step + 1e-9)
	var values []float64
	for k := first; k <= max(first, math.Ceil(high/step-1e-9)); k++ {
		values = append(values, round.Snap(k*step, step))
	}
	low, high = values[0], values[len(values)-1]
	if b := p.Boundary; b != nil && low <= *b && *b+step <= high {
		values = append(values, round.Snap(*b+step/2, step/10), round.Snap(*b+step/5, step/10))
	}
	if low <= p.Value && p.Value <= high || opt.From == nil && opt.To == nil {
		values = append(values, p.Value)
	}
	slices.Sort(values)
	return slices.Compact(values), nil
}

// epsilonValues returns round numbers that fall through twelve decades from the size of b, and then 0.
func epsilonValues(b []float64, opt PathOptions) []float64 {
	const decades = 12
	size := 0.0
	for i, v := range b {
		if !slices.Contains(opt.Unperturbed, i+1) {
			size = max(size, math.Abs(v))
		}
	}
	top := int(max(-290, min(300, math.Ceil(math.Log10(cmp.Or(size, 1))))))
	inDecade := []float64{5, 2, 1}
	if opt.points() < 3*decades {
		inDecade = []float64{1}
	}
	values := []float64{math.Pow10(top)}
	for power := top - 1; power >= top-decades; power-- {
		for _, v := range inDecade {
			values = append(values, round.Snap(v*math.Pow10(power), math.Pow10(power)))
		}
	}
	return append(values, 0)
}
