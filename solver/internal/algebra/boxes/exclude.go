package boxes

import (
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/solver/internal/algebra/mpoly"
)

// cofactor encloses a monomial without its factor at the given place. A place of −1 leaves none out.
func cofactor(a mpoly.Monomial, place int, box []Span) Span {
	product := exactly(1)
	for k, f := range a {
		if k != place {
			product = product.mul(box[f.Unknown].pow(f.Power))
		}
	}
	return product
}

func (t Term) over(box []Span) Span { return t.Coef.mul(cofactor(t.Monomial, -1, box)) }

// propagate narrows a nonnegative box by solving the row for each factor of each term.
// It reports whether the box may still hold a solution.
func (s *search) propagate(row []Term, box []Span) bool {
	// later[k] is the sum of the terms from k on.
	values, later := s.values[:len(row)], s.sums[:len(row)+1]
	later[len(row)] = Span{}
	for k, t := range slices.Backward(row) {
		values[k] = t.over(box)
		later[k] = later[k+1].add(values[k])
	}
	if later[0].misses(Span{}) {
		return false
	}

	var earlier Span
	for k, t := range row {
		value, coef := earlier.add(later[k+1]).neg(), t.Coef
		earlier = earlier.add(values[k])
		if values[k].within(value) || !coef.misses(Span{}) {
			continue
		}
		if coef.Hi < 0 {
			value, coef = value.neg(), coef.neg()
		}
		monomial := Span{max(0, value.Lo), max(0, value.Hi)}.over(coef)
		for place, f := range t.Monomial {
			s.meter.Spend(factorWork * 8)
			x := box[f.Unknown].narrowed(monomial.over(cofactor(t.Monomial, place, box)).root(f.Power))
			if x.Lo > x.Hi {
				return false
			}
			box[f.Unknown] = x
		}
	}
	return true
}

// dominates reports whether the terms of one sign outweigh the others, in the part of a box that is not at infinity.
// It compares terms by their ratios, so it works where all of them tend to 0.
func (s *search) dominates(row []Term, sign float64, box []Span) bool {
	var allies, rivals []Term
	for _, t := range row {
		if t.Coef.Lo*sign > 0 && t.Coef.Hi*sign > 0 {
			allies = append(allies, t)
		} else {
			rivals = append(rivals, t)
		}
	}
	isNeverZero := func(t Term) bool {
		return !slices.ContainsFunc(t.Monomial, func(f poly.Factor) bool {
			return int(f.Unknown) < s.n && box[f.Unknown].Lo <= 0
		})
	}
	if !slices.ContainsFunc(allies, isNeverZero) {
		return false
	}

	total := 0.0
	for _, rival := range rivals {
		s.meter.Spend(factorWork * len(allies) * len(box))
		least := math.Inf(1)
		for _, ally := range allies {
			if r := ratio(rival, ally, box); r < least {
				least = r
			}
		}
		total = up(total + least)
		if total >= 1 {
			return false
		}
	}
	return total < 1
}

// ratio bounds |a/b| on a nonnegative box, or is not finite.
func ratio(a, b Term, box []Span) float64 {
	top := exactly(a.Coef.magnitude())
	bottom := exactly(min(math.Abs(b.Coef.Lo), math.Abs(b.Coef.Hi)))
	for j, x := range box {
		excess := int32(a.PowerOf(j) - b.PowerOf(j))
		if excess > 0 {
			top = top.mul(x.pow(excess))
		} else if excess < 0 {
			bottom = bottom.mul(x.pow(-excess))
		}
	}
	return top.over(bottom).Hi
}
