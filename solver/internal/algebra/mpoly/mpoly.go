// Package mpoly has sparse polynomials with integer coefficients, in symbols that are numbered from 0.
package mpoly

import (
	"encoding/binary"
	"math/big"
	"slices"
	"sort"

	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/upoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// Term is Coef times a monomial.
type Term struct {
	Coef *big.Int
	Monomial
}

// Poly is a sum of nonzero terms with distinct monomials, the greatest first. It is shared, and never changed.
type Poly []Term

// termWork is the work of making a term and sorting it into a polynomial, in products. It is empirical.
const termWork = 6

// New returns the sum of the terms, whose list it overwrites.
func New(terms []Term) Poly {
	slices.SortFunc(terms, func(s, t Term) int { return compare(t.Monomial, s.Monomial) })
	sum := terms[:0]
	for _, t := range terms {
		last := len(sum) - 1
		if last >= 0 && slices.Equal(sum[last].Monomial, t.Monomial) {
			sum[last].Coef = new(big.Int).Add(sum[last].Coef, t.Coef)
		} else {
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t Term) bool { return t.Coef.Sign() == 0 })
}

// Constant returns the polynomial c.
func Constant(c int64) Poly { return New([]Term{{Coef: big.NewInt(c)}}) }

// Symbol returns the polynomial symbol^k.
func Symbol(symbol, k int) Poly { return Poly{{big.NewInt(1), Power(symbol, k)}} }

// FromUnivariate returns f(symbol).
func FromUnivariate(f upoly.Poly, symbol int) Poly {
	terms := make([]Term, len(f))
	for k, c := range f {
		terms[k] = Term{c, Power(symbol, k)}
	}
	return New(terms)
}

// Univariate returns p, which has no more than one symbol, as a polynomial in that.
func (p Poly) Univariate() upoly.Poly {
	f := slices.Repeat(upoly.Poly{new(big.Int)}, p.Degree()+1)
	for _, t := range p {
		f[t.Degree()] = t.Coef
	}
	return f
}

// Degree returns the greatest degree of a term, or −1 for 0.
func (p Poly) Degree() int {
	if len(p) == 0 {
		return -1
	}
	return p[0].Degree()
}

// DegreeIn returns the greatest power of a symbol.
func (p Poly) DegreeIn(symbol int) int {
	degree := 0
	for _, t := range p {
		degree = max(degree, t.PowerOf(symbol))
	}
	return degree
}

// Symbols lists the symbols of the polynomials, in increasing order.
func Symbols(polys ...Poly) []int {
	var symbols []int
	for _, p := range polys {
		for _, t := range p {
			for _, f := range t.Monomial {
				symbols = append(symbols, int(f.Unknown))
			}
		}
	}
	slices.Sort(symbols)
	return slices.Compact(symbols)
}

// Bits returns the length of the longest coefficient.
func (p Poly) Bits() int {
	longest := 0
	for _, t := range p {
		longest = max(longest, t.Coef.BitLen())
	}
	return longest
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return New(slices.Concat(p, q)) }

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Scale(big.NewInt(-1))) }

// Scale returns c·p, for c ≠ 0.
func (p Poly) Scale(c *big.Int) Poly {
	return p.Map(func(t Term) Term { return Term{new(big.Int).Mul(c, t.Coef), t.Monomial} })
}

// Minus returns p − q, times the denominator of q.
func (p Poly) Minus(q *big.Rat) Poly { return p.Scale(q.Denom()).Sub(Poly{{Coef: q.Num()}}) }

// Mul returns p·q.
func (p Poly) Mul(m *work.Meter, q Poly) Poly {
	m.SpendProducts(termWork*len(p)*len(q), p.Bits(), q.Bits())
	terms := make([]Term, 0, len(p)*len(q))
	for _, s := range p {
		for _, t := range q {
			terms = append(terms, Term{new(big.Int).Mul(s.Coef, t.Coef), s.Times(t.Monomial)})
		}
	}
	return New(terms)
}

// Map returns the sum of the images of the terms.
func (p Poly) Map(image func(Term) Term) Poly {
	terms := make([]Term, len(p))
	for k, t := range p {
		terms[k] = image(t)
	}
	return New(terms)
}

// Rename replaces each symbol by another.
func (p Poly) Rename(name func(symbol int) int) Poly {
	return p.Map(func(t Term) Term {
		var renamed Monomial
		for _, f := range t.Monomial {
			renamed = renamed.Times(Power(name(int(f.Unknown)), int(f.Power)))
		}
		return Term{t.Coef, renamed}
	})
}

// Derivative returns ∂p/∂symbol.
func (p Poly) Derivative(symbol int) Poly {
	var terms []Term
	for _, t := range p {
		if k := t.PowerOf(symbol); k > 0 {
			terms = append(terms, Term{new(big.Int).Mul(t.Coef, big.NewInt(int64(k))), t.WithPower(symbol, k-1)})
		}
	}
	return New(terms)
}

// content returns the greatest common divisor of the coefficients.
func (p Poly) content(m *work.Meter) *big.Int {
	m.SpendProducts(2*len(p)+4, p.Bits(), p.Bits())
	content := new(big.Int)
	for _, t := range p {
		content.GCD(nil, nil, content, t.Coef)
		if content.BitLen() == 1 {
			break
		}
	}
	return content
}

// Primitive divides p by the greatest common divisor of its coefficients.
func (p Poly) Primitive(m *work.Meter) Poly {
	content := p.content(m)
	if content.BitLen() <= 1 {
		return p
	}
	return p.Map(func(t Term) Term { return Term{new(big.Int).Quo(t.Coef, content), t.Monomial} })
}

// Substitute replaces symbol^k by q wherever it can, and returns a positive multiple of the result.
func (p Poly) Substitute(m *work.Meter, symbol, k int, q *big.Rat) Poly {
	highest := p.DegreeIn(symbol) / k
	if highest == 0 {
		return p
	}
	size := highest * (q.Num().BitLen() + q.Denom().BitLen())
	m.SpendProducts(termWork*len(p), p.Bits()+size, size/termWork)
	return p.Map(func(t Term) Term {
		times := t.PowerOf(symbol) / k
		coef := new(big.Int).Exp(q.Num(), big.NewInt(int64(times)), nil)
		coef.Mul(coef, new(big.Int).Exp(q.Denom(), big.NewInt(int64(highest-times)), nil))
		return Term{coef.Mul(coef, t.Coef), t.WithPower(symbol, t.PowerOf(symbol)%k)}
	})
}

// Group is a monomial in some of the symbols, with a coefficient that is a polynomial in the others.
type Group struct {
	Coef Poly
	Monomial
}

// Collect writes p as a polynomial in the chosen symbols, with the greatest monomial first.
func (p Poly) Collect(chosen func(symbol int) bool) []Group {
	groups := make([]Group, len(p))
	for k, t := range p {
		var inside, outside Monomial
		for _, f := range t.Monomial {
			if chosen(int(f.Unknown)) {
				inside = append(inside, f)
			} else {
				outside = append(outside, f)
			}
		}
		groups[k] = Group{Poly{{t.Coef, outside}}, inside}
	}
	// A stable sort leaves the terms of each coefficient in their order.
	sort.SliceStable(groups, func(k, l int) bool { return compare(groups[k].Monomial, groups[l].Monomial) > 0 })
	merged := groups[:0]
	for _, g := range groups {
		last := len(merged) - 1
		if last >= 0 && slices.Equal(merged[last].Monomial, g.Monomial) {
			merged[last].Coef = append(merged[last].Coef, g.Coef...)
		} else {
			merged = append(merged, g)
		}
	}
	return merged
}

// Over encloses the values of p, given an interval for each of its symbols.
func (p Poly) Over(m *work.Meter, precision interval.Precision, value func(int) interval.Interval) interval.Interval {
	sum := interval.Point(new(big.Float))
	for _, t := range p {
		m.SpendProducts(4*(1+len(t.Monomial)), int(precision), int(precision)/2)
		product := precision.Int(t.Coef)
		for _, f := range t.Monomial {
			product = precision.Mul(product, precision.Pow(value(int(f.Unknown)), int(f.Power)))
		}
		sum = precision.Add(sum, product)
	}
	return sum
}

// AppendKey appends bytes that tell p from every other polynomial.
func (p Poly) AppendKey(key []byte) []byte {
	for _, t := range p {
		key = append(t.Coef.Append(key, 16), ':')
		for _, f := range t.Monomial {
			key = binary.AppendUvarint(key, uint64(f.Power))
			key = binary.AppendUvarint(key, uint64(f.Unknown))
		}
		key = append(key, 0)
	}
	return append(key, ';')
}
