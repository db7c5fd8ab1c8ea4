package solver

import (
	"math"
	"math/big"

	"example.com/mtensor/internal/poly"
	"example.com/mtensor/internal/wide"
)

// An equality cannot be proved in floating point, and a class meets many: a singular Laplacian, a
// double root, a solution such as (2, 1). So simple vectors near a computed one are tried exactly.

// everyBit is a precision at which no row is ever rounded: 256 factors of 2,098 bits each.
const everyBit = 1 << 20

// guess is a vector to try. If inY is set it holds y = x^[m-1], and serves only rows with no mixed term.
type guess struct {
	values []float64
	inY    bool
}

// holds reports whether accept is true, in each of the rows, of the exact sign of (A x^{m-1} − b)_i. A nil b is 0.
func (g guess) holds(a *poly.Tensor, rows []int32, b []float64, accept func(sign int) bool) bool {
	if a.MergeError() != 0 {
		return false
	}
	sum, term, factor := new(big.Float).SetPrec(everyBit), new(big.Float).SetPrec(everyBit), new(big.Float)
	add := func(m poly.Monomial) bool {
		term.SetFloat64(m.Coef)
		for _, f := range m.Factors {
			value := g.values[f.Unknown]
			if g.inY {
				f.Power = 1
			}
			for ; f.Power > 0 && value != 1; f.Power-- {
				term.Mul(term, factor.SetFloat64(value))
			}
		}
		sum.Add(sum, term)
		return !g.inY || len(m.Factors) == 1 || term.Sign() == 0
	}
	for _, i := range rows {
		if sum.SetFloat64(0); b != nil {
			sum.SetFloat64(-b[i])
		}
		add(poly.Monomial{Coef: a.Diagonal(int(i)), Factors: []poly.Factor{{Unknown: i, Power: int32(a.Degree())}}})
		for m := range a.Monomials(int(i)) {
			if !add(m) {
				return false
			}
		}
		if !accept(sum.Sign()) {
			return false
		}
	}
	return true
}

func (g guess) x(degree int) []wide.Float {
	x := wide.Vector(g.values)
	for i := range x {
		if g.inY {
			x[i] = x[i].Root(degree)
		}
	}
	return x
}

// nearbyGuess applies simplify to the rows' entries of x, or of y. It fails if that moves one by more than tol.
func nearbyGuess(x []wide.Float, rows []int32, power int, tol float64, simplify func(float64) float64) (guess, bool) {
	g := guess{values: make([]float64, len(x)), inY: power > 1}
	for _, i := range rows {
		entry := x[i].Pow(power)
		if !entry.Fits() {
			return g, false
		}
		value := entry.Float64()
		if g.values[i] = simplify(value); !(math.Abs(g.values[i]-value) <= tol*float64(power)*value) { // NaN must fail
			return g, false
		}
	}
	return g, true
}

// shortenWithin returns a function that drops the bits which an error of tol leaves in doubt.
func shortenWithin(tol float64) func(float64) float64 {
	bits := int(max(1, min(30, -math.Log2(tol)-3)))
	return func(v float64) float64 {
		frac, exp := math.Frexp(v)
		return math.Ldexp(math.Round(math.Ldexp(frac, bits)), exp-bits)
	}
}

// exactSolutionNear looks for a solution with short entries, in x or in y, within the relative distance tol of x.
func exactSolutionNear(a *poly.Tensor, b []float64, x []wide.Float, rows []int32, tol float64) (guess, bool) {
	if len(rows)*a.RowWork()*a.Order() > 200_000 { // at that size it would cost more than the solve
		return guess{}, false
	}
	for _, power := range []int{1, a.Degree()} {
		if g, near := nearbyGuess(x, rows, power, tol, shortenWithin(tol)); near && g.holds(a, rows, b, func(sign int) bool { return sign == 0 }) {
			return g, true
		}
	}
	return guess{}, false
}

// exactDisproofNear looks for a multiple of x with short or whole entries, in x or in y, that has A x^{m-1} ≤ 0.
func exactDisproofNear(a *poly.Tensor, x []wide.Float, rows []int32) ([]wide.Float, bool) {
	const tol = 1e-9
	least := x[rows[0]]
	for _, i := range rows {
		least = wide.Min(least, x[i])
	}
	for _, power := range []int{1, a.Degree()} {
		denominator := commonDenominator(rows, func(i int32) float64 { return x[i].Div(least).Pow(power).Float64() }, tol)
		scaled, scale := make([]wide.Float, len(x)), wide.Of(denominator).Root(power).Div(least)
		for _, i := range rows {
			scaled[i] = x[i].Mul(scale)
		}
		for _, simplify := range []func(float64) float64{math.Round, shortenWithin(tol)} {
			if g, near := nearbyGuess(scaled, rows, power, 2*tol, simplify); near && g.holds(a, rows, nil, func(sign int) bool { return sign <= 0 }) {
				return g.x(a.Degree()), true
			}
		}
	}
	return nil, false
}

// commonDenominator returns a small whole number whose multiples of the values are whole to within tol, or else 1.
func commonDenominator(rows []int32, value func(i int32) float64, tol float64) float64 {
	const largest = 10_000
	denominator := 1.0
	for _, i := range rows {
		for v, step := value(i), denominator; math.Abs(math.Remainder(v*denominator, 1)) > tol*v*denominator; {
			if denominator += step; denominator > largest {
				return 1
			}
		}
	}
	return denominator
}
