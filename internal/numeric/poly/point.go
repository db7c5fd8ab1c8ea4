package poly

import (
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/wide"
)

// Point is a vector at which one tensor can be evaluated, whatever the size of its entries.
//
// It keeps a float64 copy for the fast kernels. An entry so large or small that a monomial might
// overflow or underflow is NaN in that copy, which sends the rows that use it to wide arithmetic.
type Point struct {
	x      []wide.Float
	plain  []float64
	powers []float64 // plain^[m-1], for packed storage
	degree int
	reach  float64 // entries between 1/reach and reach are safe
	unsafe int
}

// NewPoint returns the zero vector.
func (t *Tensor) NewPoint() *Point {
	n := t.Dim()
	p := &Point{x: make([]wide.Float, n), plain: make([]float64, n), degree: t.Degree()}
	if _, ok := t.off.(*packed); ok {
		p.powers = make([]float64, n)
	}
	_, least := math.Frexp(t.census.least)
	_, greatest := math.Frexp(t.census.greatest)
	if t.census.count == 0 {
		least = 0
	}
	// Of the 1022 bits of exponent, 60 are kept for the growth of a sum.
	if room := 960 - max(-least, greatest, 0); room >= 0 {
		p.reach = math.Ldexp(1, room/t.Degree())
	}
	return p
}

// PointAt returns a copy of x.
func (t *Tensor) PointAt(x []wide.Float) *Point {
	p := t.NewPoint()
	p.SetAll(x)
	return p
}

// At returns x_i.
func (p *Point) At(i int) wide.Float { return p.x[i] }

// Vector returns a copy of the entries.
func (p *Point) Vector() []wide.Float { return slices.Clone(p.x) }

// Set changes x_i.
func (p *Point) Set(i int, v wide.Float) {
	if math.IsNaN(p.plain[i]) {
		p.unsafe--
	}
	plain := v.Float64()
	if size := math.Abs(plain); v.Sign() != 0 && (size > p.reach || size*p.reach < 1) {
		plain = math.NaN()
		p.unsafe++
	}
	p.x[i], p.plain[i] = v, plain
	if p.powers != nil {
		p.powers[i] = power(plain, int32(p.degree))
	}
}

// Fill gives the rows' unknowns one value.
func (p *Point) Fill(rows []int32, v wide.Float) {
	for _, i := range rows {
		p.Set(int(i), v)
	}
}

// SetAll changes every entry.
func (p *Point) SetAll(x []wide.Float) {
	for i, v := range x {
		p.Set(i, v)
	}
}

func (p *Point) term(m Monomial) wide.Float {
	term := wide.Of(m.Coef)
	for _, f := range m.Factors {
		term = term.Mul(p.x[f.Unknown].Pow(int(f.Power)))
	}
	return term
}

// power returns x^p for p ≥ 1 by repeated squaring.
func power(x float64, p int32) float64 {
	result := x
	for p--; p > 0; p >>= 1 {
		if p&1 == 1 {
			result *= x
		}
		x *= x
	}
	return result
}
