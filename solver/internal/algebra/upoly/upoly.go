// Package upoly has polynomials in one unknown with integer coefficients, and their positive roots.
package upoly

import (
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/prime"
	"example.com/mtensor/solver/internal/algebra/work"
)

// Poly lists the coefficients from the constant upward. The last is not 0. They are shared, and never changed.
type Poly []*big.Int

// New returns the polynomial with these coefficients, of which the last may be 0.
func New(coefs []*big.Int) Poly {
	for len(coefs) > 0 && coefs[len(coefs)-1].Sign() == 0 {
		coefs = coefs[:len(coefs)-1]
	}
	return coefs
}

// WithRoot returns the linear polynomial whose root is q.
func WithRoot(q *big.Rat) Poly { return Poly{new(big.Int).Neg(q.Num()), q.Denom()} }

// Degree returns the degree of f, which is −1 for 0.
func (f Poly) Degree() int { return len(f) - 1 }

func (f Poly) lead() *big.Int { return f[len(f)-1] }

// bits returns the length of the longest coefficient.
func (f Poly) bits() int {
	longest := 0
	for _, c := range f {
		longest = max(longest, c.BitLen())
	}
	return longest
}

// Derivative returns f′.
func (f Poly) Derivative() Poly {
	var derivative Poly
	for k := 1; k < len(f); k++ {
		derivative = append(derivative, new(big.Int).Mul(f[k], big.NewInt(int64(k))))
	}
	return derivative
}

// MinusMultiple returns f − q·g, times the denominator of q.
func (f Poly) MinusMultiple(q *big.Rat, g Poly) Poly {
	coefs := make([]*big.Int, max(len(f), len(g)))
	for k := range coefs {
		coefs[k] = new(big.Int)
		if k < len(f) {
			coefs[k].Mul(f[k], q.Denom())
		}
		if k < len(g) {
			coefs[k].Sub(coefs[k], new(big.Int).Mul(g[k], q.Num()))
		}
	}
	return New(coefs)
}

// WithoutZeroRoot divides f ≠ 0 by the unknown as often as it can.
func (f Poly) WithoutZeroRoot() Poly {
	for f[0].Sign() == 0 {
		f = f[1:]
	}
	return f
}

// At returns f(q).
func (f Poly) At(m *work.Meter, q *big.Rat) *big.Rat {
	size := q.Num().BitLen() + q.Denom().BitLen()
	m.SpendProducts(3*len(f), f.bits()+len(f)*size, f.bits()+size)
	sum, scale := new(big.Int), big.NewInt(1)
	for _, c := range slices.Backward(f) {
		scale.Mul(scale, q.Denom())
		sum.Mul(sum, q.Num())
		sum.Add(sum, new(big.Int).Mul(c, scale))
	}
	return new(big.Rat).SetFrac(sum, scale)
}

// Over encloses the values of f on x, by Horner's rule. A run of zero coefficients costs one power.
func (f Poly) Over(m *work.Meter, p interval.Precision, x interval.Interval) interval.Interval {
	if len(f) == 0 {
		return interval.Point(new(big.Float))
	}
	sum, last := p.Int(f.lead()), f.Degree()
	for k := last - 1; k >= 0; k-- {
		if f[k].Sign() == 0 && k > 0 {
			continue
		}
		m.SpendProducts(6, int(p), int(p)/3)
		sum = p.Add(p.Mul(sum, p.Pow(x, last-k)), p.Int(f[k]))
		last = k
	}
	return sum
}

// primitive divides f by the greatest common divisor of its coefficients.
func (f Poly) primitive(m *work.Meter) Poly {
	m.SpendProducts(2*len(f), f.bits(), f.bits())
	content := new(big.Int)
	for _, c := range f {
		content.GCD(nil, nil, content, c)
	}
	divided := make(Poly, len(f))
	for k, c := range f {
		divided[k] = new(big.Int).Quo(c, content)
	}
	return divided
}

// divide returns f/g, if that has integer coefficients.
func (f Poly) divide(m *work.Meter, g Poly) (Poly, bool) {
	if len(f) < len(g) {
		return nil, len(f) == 0
	}
	rest := f.clone()
	quotient := make(Poly, len(f)-len(g)+1)
	product := new(big.Int)
	for k := len(quotient) - 1; k >= 0; k-- {
		top := rest[k+g.Degree()]
		m.SpendProducts(len(g), top.BitLen(), g.bits())
		quotient[k] = new(big.Int).Quo(top, g.lead())
		for j, c := range g {
			rest[k+j].Sub(rest[k+j], product.Mul(quotient[k], c))
		}
		if top.Sign() != 0 {
			return nil, false
		}
	}
	return quotient, len(New(rest)) == 0
}

func (f Poly) clone() Poly {
	coefs := make(Poly, len(f))
	for k, c := range f {
		coefs[k] = new(big.Int).Set(c)
	}
	return coefs
}

// GCD returns the greatest common divisor of f and g, with coprime coefficients.
//
// It is the method of Char, Geddes and Gonnet. Take the divisor of the integers f(ξ) and g(ξ), and read its digits in
// base ξ as coefficients. If ξ exceeds twice the coefficients of f by 2, and the result divides f and g, it is right.
func GCD(m *work.Meter, f, g Poly) Poly {
	switch {
	case len(f) == 0:
		return g.primitive(m)
	case len(g) == 0:
		return f.primitive(m)
	case surelyCoprime(m, f, g):
		return Poly{big.NewInt(1)}
	}
	f, g = f.primitive(m), g.primitive(m)
	for shift := max(f.bits(), g.bits()) + 16; ; shift *= 2 {
		m.SpendProducts(4, len(f)*shift, len(g)*shift)
		common := new(big.Int).GCD(nil, nil, f.atPowerOfTwo(shift), g.atPowerOfTwo(shift))
		candidate := Digits(common, shift).primitive(m)
		_, dividesF := f.divide(m, candidate)
		_, dividesG := g.divide(m, candidate)
		if dividesF && dividesG {
			return candidate
		}
	}
}

// surelyCoprime looks modulo a prime. A common factor keeps its degree there, if f does.
func surelyCoprime(m *work.Meter, f, g Poly) bool {
	m.Spend(8 * len(f) * len(g))
	field := prime.First
	return field.Int(f.lead()) != 0 && field.CommonDegree(field.Ints(f), field.Ints(g)) == 0
}

// atPowerOfTwo returns f(2^shift).
func (f Poly) atPowerOfTwo(shift int) *big.Int {
	sum := new(big.Int)
	for _, c := range slices.Backward(f) {
		sum.Lsh(sum, uint(shift))
		sum.Add(sum, c)
	}
	return sum
}

// Digits returns the polynomial with the smallest coefficients whose value at 2^shift is n.
func Digits(n *big.Int, shift int) Poly {
	half := new(big.Int).Lsh(big.NewInt(1), uint(shift-1))
	var digits Poly
	for n.Sign() != 0 {
		higher := new(big.Int).Add(n, half)
		higher.Rsh(higher, uint(shift))
		digit := new(big.Int).Lsh(higher, uint(shift))
		digits = append(digits, new(big.Int).Set(digit.Sub(n, digit)))
		n = higher
	}
	return digits
}

// SquareFree returns polynomials without multiple roots: the one at index k has the roots of f ≠ 0 whose multiplicity
// is k + 1. This is Musser's algorithm.
func (f Poly) SquareFree(m *work.Meter) []Poly {
	f = f.primitive(m)
	repeated := GCD(m, f, f.Derivative())
	distinct, _ := f.divide(m, repeated)
	var factors []Poly
	for distinct.Degree() > 0 {
		higher := GCD(m, distinct, repeated)
		factor, _ := distinct.divide(m, higher)
		factors = append(factors, factor)
		repeated, _ = repeated.divide(m, higher)
		distinct = higher
	}
	return factors
}
