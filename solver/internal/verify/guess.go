package verify

import (
	"math"
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// An equality cannot be proved in floating point, and a class meets many: a singular Laplacian, a
// double root, a solution such as (2, 1). So simple vectors near a computed one are tried exactly.

// everyBit is a precision at which no row is ever rounded: 256 factors of 2,098 bits each.
const everyBit = 1 << 20

// Guess is a vector to try. Each entry is given as x or, if only its power is short, as y = x^{m-1},
// which serves for unmixed terms alone. What is not given is NaN.
type Guess struct {
	A    *poly.Tensor
	X, Y []float64
}

func NewGuess(a *poly.Tensor) *Guess {
	return &Guess{a, make([]float64, a.Dim()), make([]float64, a.Dim())}
}

// set gives x_i^power, for a power of 1 or m − 1.
func (g *Guess) Set(i int32, power int, value float64) {
	if g.X[i], g.Y[i] = value, math.NaN(); power > 1 && value != 0 && value != 1 {
		g.X[i], g.Y[i] = math.NaN(), value
	}
}

// at returns x_i, and whether that is exact or a rounded root.
func (g *Guess) At(i int32) (x wide.Float, exact bool) {
	if math.IsNaN(g.X[i]) {
		return wide.Of(g.Y[i]).Root(g.A.Degree()), false
	}
	return wide.Of(g.X[i]), true
}

// vector returns x, and whether all of it is exact.
func (g *Guess) Vector() (x []wide.Float, exact bool) {
	x = make([]wide.Float, len(g.X))
	for i := range x {
		x[i], _ = g.At(int32(i))
	}
	return x, !slices.ContainsFunc(g.X, math.IsNaN)
}

func (g *Guess) Annuls(m poly.Monomial) bool {
	return slices.ContainsFunc(m.Factors, func(f poly.Factor) bool { return g.X[f.Unknown] == 0 })
}

// sign returns the exact sign of the sum of a row's terms, each times its weight, less b.
// ok is false if the guess does not determine it.
func (g *Guess) Sign(row int32, b float64, weight func(poly.Monomial) float64) (sign int, ok bool) {
	sum, term, factor := new(big.Float).SetPrec(everyBit).SetFloat64(-b), new(big.Float).SetPrec(everyBit), new(big.Float)
	add := func(m poly.Monomial) bool {
		if g.Annuls(m) {
			return true
		}
		if term.SetFloat64(m.Coef); weight != nil {
			term.Mul(term, factor.SetFloat64(weight(m)))
		}
		for _, f := range m.Factors {
			value := g.X[f.Unknown]
			if math.IsNaN(value) && len(m.Factors) == 1 {
				value, f.Power = g.Y[f.Unknown], 1
			}
			if math.IsNaN(value) {
				return false
			}
			for ; f.Power > 0 && value != 1; f.Power-- {
				term.Mul(term, factor.SetFloat64(value))
			}
		}
		sum.Add(sum, term)
		return true
	}
	for m := range g.A.Monomials(int(row)) {
		if !add(m) {
			return 0, false
		}
	}
	ok = add(poly.Monomial{Coef: g.A.Diagonal(int(row)), Factors: []poly.Factor{{Unknown: row, Power: int32(g.A.Degree())}}})
	return sum.Sign(), ok && g.A.MergeError() == 0
}

// solves reports whether A x^{m-1} = b holds exactly in the rows.
func (g *Guess) solves(rows []int32, b []float64) bool {
	return !slices.ContainsFunc(rows, func(i int32) bool {
		sign, ok := g.Sign(i, b[i], nil)
		return !ok || sign != 0
	})
}

// disproves reports whether A x^{m-1} ≤ 0 holds exactly in the rows.
func (g *Guess) disproves(rows []int32) bool {
	return !slices.ContainsFunc(rows, func(i int32) bool {
		sign, ok := g.Sign(i, 0, nil)
		return !ok || sign > 0
	})
}

// setNear applies simplify to the given power of x in the rows. It fails if that moves an entry by more than tol.
func (g *Guess) setNear(x []wide.Float, rows []int32, power int, tol float64, simplify func(float64) float64) bool {
	for _, i := range rows {
		entry := x[i].Pow(power)
		value := simplify(entry.Float64())
		if !entry.Fits() || math.Abs(value-entry.Float64()) > tol*float64(power)*entry.Float64() {
			return false
		}
		g.Set(i, power, value)
	}
	return true
}

// shortenWithin returns a function that drops the bits which an error of tol leaves in doubt.
func shortenWithin(tol float64) func(float64) float64 {
	bits := int(max(1, min(30, -math.Log2(tol)-3)))
	return func(v float64) float64 {
		frac, exp := math.Frexp(v)
		return math.Ldexp(math.Round(math.Ldexp(frac, bits)), exp-bits)
	}
}

// IsWorthGuessing is false at a size where exact arithmetic would cost more than the solve.
func IsWorthGuessing(a *poly.Tensor, rows []int32) bool {
	return len(rows)*a.RowWork()*a.Order() <= 200_000
}

// SolveNear looks for simple entries in the rows, within the relative distance tol of x, that solve them exactly.
func (g *Guess) SolveNear(b []float64, x []wide.Float, rows []int32, tol float64) bool {
	if !IsWorthGuessing(g.A, rows) {
		return false
	}
	tol = max(tol, 1e-15)
	simplifiers := []func(float64) float64{shortenWithin(tol)}
	if tol < 1e-10 { // beyond that, the 13 digits of a short decimal are not known
		simplifiers = append(simplifiers, shortDecimal)
	}
	for _, simplify := range simplifiers {
		for _, power := range []int{1, g.A.Degree()} {
			if g.setNear(x, rows, power, tol, simplify) && g.solves(rows, b) {
				return true
			}
		}
	}
	return false
}

func shortDecimal(v float64) float64 {
	if math.IsInf(v, 0) {
		return v
	}
	return wide.Of(v).Round(13).Float64()
}

// DisproofNear looks for a multiple of x with short or whole entries, in x or in y, that has A x^{m-1} ≤ 0.
func DisproofNear(a *poly.Tensor, x []wide.Float, rows []int32) ([]wide.Float, bool) {
	const tol = 1e-9
	least, greatest := x[rows[0]], x[rows[0]]
	for _, i := range rows {
		least, greatest = wide.Min(least, x[i]), wide.Max(greatest, x[i])
	}
	for _, power := range []int{1, a.Degree()} {
		denominator := commonDenominator(rows, func(i int32) float64 { return x[i].Div(least).Pow(power).Float64() }, tol)
		scale := wide.Of(denominator).Root(power).Div(least)
		scaled := mapRows(x, rows, scale.Mul)
		for _, simplify := range []func(float64) float64{math.Round, shortenWithin(tol)} {
			if g := NewGuess(a); g.setNear(scaled, rows, power, 2*tol, simplify) && g.disproves(rows) {
				disproof, _ := g.Vector()
				return disproof, true
			}
		}
	}
	// Decimals as typed, as in x = 0.1 y, are exact with the greatest entry at 1.
	scaled := mapRows(x, rows, func(v wide.Float) wide.Float { return v.Div(greatest) })
	if g := NewGuess(a); g.setNear(scaled, rows, 1, tol, shortDecimal) && g.disproves(rows) {
		return g.Vector()
	}
	return nil, false
}

// mapRows returns f of x in the rows, and 0 elsewhere.
func mapRows(x []wide.Float, rows []int32, f func(wide.Float) wide.Float) []wide.Float {
	mapped := make([]wide.Float, len(x))
	for _, i := range rows {
		mapped[i] = f(x[i])
	}
	return mapped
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
