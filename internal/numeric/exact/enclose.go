package exact

import (
	"math"
	"math/big"
)

// Precisions of enclosures, in bits. The budgets are for cancellation, and come on top of the bits that are asked for.
const (
	startPrecision = 128
	// symbolBudget is for a number with a symbol other than π. It may be a hidden 0, which no precision would show.
	symbolBudget = 1 << 12
	// rootBudget is for any other number. That is not 0, and cancels about as many bits as it is long.
	rootBudget = 4 * MaxBits
)

// Enclose returns lo ≤ x ≤ hi, with lo = hi if x is rational. The caller may change them.
// If the sign of x is known, then hi − lo ≤ 2^-bits·|x|, unless x cancels to within that many bits of the budget.
func (x Number) Enclose(bits uint) (lo, hi *big.Rat) {
	if x.IsRational() {
		return new(big.Rat).Set(x.rationalPart()), new(big.Rat).Set(x.rationalPart())
	}
	v := x.narrow(bits+startPrecision, func(v interval) bool { return v.isNarrow(bits) })
	lo, _ = v.lo.Rat(nil)
	hi, _ = v.hi.Rat(nil)
	return lo, hi
}

// Sign returns −1, 0 or 1, and whether that is proved. An unknown sign is returned as 0.
func (x Number) Sign() (sign int, known bool) {
	switch terms := x.allTerms(); len(terms) {
	case 0:
		return 0, true
	case 1:
		return terms[0].coef.Sign(), true
	}
	v := x.narrow(startPrecision, interval.hasSign)
	if !v.hasSign() {
		return 0, false
	}
	return v.lo.Sign(), true
}

// Float64 returns the double nearest to x, which may be 0 or infinite. It returns 0 if the sign of x is unknown.
// Where the budget cannot tell x from the midpoint of two doubles, it returns one of them.
func (x Number) Float64() float64 {
	v, _ := x.Round()
	return v
}

// Round is [Number.Float64], but it fails unless the double is finite and has the sign of x.
// The error is [ErrRange] or [ErrUnknownSign].
func (x Number) Round() (float64, error) {
	var nearest float64
	if x.IsRational() {
		nearest = nearestDouble(x.rationalPart())
	} else {
		v := x.narrow(startPrecision, interval.roundsAlike)
		if !v.isNarrow(doubleBits) {
			return 0, ErrUnknownSign
		}
		nearest, _ = v.lo.Float64()
	}
	if math.IsInf(nearest, 0) || nearest == 0 && !x.IsZero() {
		return nearest, ErrRange
	}
	return nearest, nil
}

const doubleBits = 53

func nearestDouble(q *big.Rat) float64 {
	if q.Num().BitLen() <= doubleBits && q.Denom().BitLen() <= doubleBits {
		return float64(q.Num().Int64()) / float64(q.Denom().Int64()) // both are exact, so only the division rounds
	}
	nearest, _ := q.Float64()
	return nearest
}

// roundsAlike reports whether all numbers in a narrow v have the same nearest double.
func (v interval) roundsAlike() bool {
	lo, _ := v.lo.Float64()
	hi, _ := v.hi.Float64()
	return lo == hi && v.isNarrow(startPrecision/2)
}

// narrow encloses x at rising precisions, until the enclosure is good enough or the budget is spent.
func (x Number) narrow(precision uint, goodEnough func(interval) bool) interval {
	budget := x.budget()
	for extra := uint(0); ; extra = max(2*extra, startPrecision) {
		e := evaluation{arithmetic{precision + extra}, map[string]interval{}}
		v := e.number(x)
		if goodEnough(v) || extra >= budget {
			return v
		}
	}
}

func (x Number) budget() uint {
	if x.IsRational() {
		return 0
	}
	for _, t := range x.terms {
		for _, p := range t.powers {
			if p.symbol != piSymbol {
				return symbolBudget
			}
		}
	}
	return rootBudget
}

// evaluation encloses one number at one precision. It encloses each symbol once, however often that occurs.
type evaluation struct {
	arithmetic
	symbols map[string]interval
}

func (e evaluation) number(x Number) interval {
	sum := e.rational(x.rationalPart())
	for _, t := range x.terms {
		product := e.rational(t.coef)
		if t.root.index > 1 {
			product = e.mul(product, e.root(e.between(t.root.radicand, t.root.radicand), t.root.index))
		}
		for _, p := range t.powers {
			product = e.mul(product, e.rationalPower(e.symbol(p.symbol), p.exponent))
		}
		sum = e.add(sum, product)
	}
	return sum
}

// symbol returns positive bounds on s.
func (e evaluation) symbol(s *symbol) interval {
	if s == piSymbol {
		return e.pi()
	}
	if v, ok := e.symbols[s.name]; ok {
		return v
	}
	v := e.number(s.base).within(s.baseBounds)
	if !s.exponent.IsRational() {
		v = e.exp(e.mul(e.number(s.exponent).within(s.exponentBounds), e.log(v)))
	}
	e.symbols[s.name] = v
	return v
}

// rationalPower returns v^q for a positive v.
func (e evaluation) rationalPower(v interval, q *big.Rat) interval {
	switch {
	case q.IsInt():
		return e.wholePower(v, q.Num())
	case q.Denom().Cmp(big.NewInt(commonIndex)) <= 0:
		return e.wholePower(e.root(v, int(q.Denom().Int64())), q.Num())
	}
	return e.exp(e.mul(e.rational(q), e.log(v)))
}

// within returns the common part of two enclosures of one number.
func (v interval) within(w interval) interval {
	return interval{greater(v.lo, w.lo), lesser(v.hi, w.hi)}
}
