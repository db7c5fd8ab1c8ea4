package equations

import (
	"encoding/binary"
	"math/big"
	"slices"
)

// monomial lists the numbers of its unknowns in rising order, with repeats, in four bytes each.
type monomial string

const factorSize = 4

func single(unknown int) monomial {
	return monomial(binary.BigEndian.AppendUint32(nil, uint32(unknown)))
}

func (m monomial) degree() int { return len(m) / factorSize }

func (m monomial) factor(k int) int {
	return int(binary.BigEndian.Uint32([]byte(m[k*factorSize:][:factorSize])))
}

func (m monomial) times(n monomial) monomial {
	out := make([]byte, 0, len(m)+len(n))
	for m != "" && n != "" {
		if n[:factorSize] < m[:factorSize] {
			m, n = n, m
		}
		out, m = append(out, m[:factorSize]...), m[factorSize:]
	}
	return monomial(append(append(out, m...), n...))
}

// polynomial has exact coefficients, so that terms which cancel leave nothing behind.
// It owns them. A term that cancels keeps its place, with coefficient 0.
type polynomial map[monomial]*big.Rat

func constantPolynomial(v *big.Rat) polynomial { return polynomial{"": v} }

// constant returns the value of a polynomial that has no unknowns.
func (p polynomial) constant() (*big.Rat, bool) { return p[""], len(p) == 1 && p[""] != nil }

func (p polynomial) degree() int {
	d := 0
	for m := range p {
		d = max(d, m.degree())
	}
	return d
}

// words returns the length of the longest coefficient, in 64-bit words.
func (p polynomial) words() int {
	bits := 0
	for _, c := range p {
		bits = max(bits, c.Num().BitLen()+c.Denom().BitLen())
	}
	return bits/64 + 1
}

func (p polynomial) negate() {
	for _, c := range p {
		c.Neg(c)
	}
}

func (p polynomial) addTerm(m monomial, c *big.Rat) {
	sum := p[m]
	if sum == nil {
		p[m] = c
		return
	}
	// Sums of many unlike fractions grow without end; far beyond double precision, they are rounded.
	const maxBits = 1 << 13
	if sum.Add(sum, c); sum.Denom().BitLen() > maxBits {
		new(big.Float).SetPrec(maxBits / 8).SetRat(sum).Rat(sum)
	}
}

func (p polynomial) times(q polynomial) polynomial {
	product := make(polynomial, max(len(p), len(q)))
	for m, c := range p {
		for n, d := range q {
			product.addTerm(m.times(n), new(big.Rat).Mul(c, d))
		}
	}
	return product
}

// Term is a coefficient and the unknowns that it multiplies: 0-based, in rising order, with repeats.
type Term struct {
	Factors     []int
	Coefficient float64
}

// isPower reports whether the term is a power of one unknown, of the given degree.
func (t Term) isPower(degree int) bool {
	return len(t.Factors) == degree && t.Factors[0] == t.Factors[degree-1]
}

// sortTerms puts the terms of an equation in reading order: its own unknown's power, then by falling degree.
func sortTerms(terms []Term, own, degree int) {
	rank := func(t Term) int {
		if t.isPower(degree) && t.Factors[0] == own {
			return degree + 1
		}
		return len(t.Factors)
	}
	slices.SortFunc(terms, func(s, t Term) int {
		if d := rank(t) - rank(s); d != 0 {
			return d
		}
		return slices.Compare(s.Factors, t.Factors)
	})
}
