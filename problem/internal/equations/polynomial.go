package equations

import (
	"encoding/binary"
	"slices"
	"sort"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/number"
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
// A term that cancels keeps its place, with coefficient 0.
type polynomial map[monomial]exact.Number

// constantTerm is the monomial with no unknowns.
const constantTerm monomial = ""

func constantPolynomial(v exact.Number) polynomial { return polynomial{constantTerm: v} }

// unit is the coefficient of an unknown that stands alone.
var unit = exact.FromInt(1)

func one() polynomial { return constantPolynomial(unit) }

// constant returns the value of a polynomial that has no unknowns.
func (p polynomial) constant() (exact.Number, bool) {
	v, ok := p[constantTerm]
	return v, ok && len(p) == 1
}

func (p polynomial) degree() int {
	d := 0
	for m := range p {
		d = max(d, m.degree())
	}
	return d
}

// negated changes the sign of p in place, and returns it.
func (p polynomial) negated() polynomial {
	for m, c := range p {
		p[m] = c.Neg()
	}
	return p
}

// monomials returns those of p in a fixed order, so that the same text always meets the same limit.
func (p polynomial) monomials() []monomial {
	all := make([]monomial, 0, len(p))
	for m := range p {
		all = append(all, m)
	}
	if len(all) > 1 {
		sort.Slice(all, func(i, j int) bool { return all[i] < all[j] })
	}
	return all
}

// addTerm adds c·m to p.
func (p polynomial) addTerm(m monomial, c exact.Number) (err error) {
	if old, ok := p[m]; ok {
		c, err = exact.Sum(old, c)
	}
	p[m] = c
	return err
}

func (p polynomial) times(q polynomial) (polynomial, error) {
	product := make(polynomial, max(len(p), len(q)))
	for _, m := range p.monomials() {
		for n, d := range q {
			c, err := exact.Product(p[m], d)
			if err == nil {
				err = product.addTerm(m.times(n), c)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return product, nil
}

// Term is a coefficient and the unknowns that it multiplies: 0-based, in rising order, with repeats.
type Term struct {
	Factors     []int
	Coefficient number.Value
}

func (t Term) isPositive() bool { return t.Coefficient.Float64() > 0 }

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
	sort.Slice(terms, func(i, j int) bool {
		s, t := terms[i], terms[j]
		if rank(s) != rank(t) {
			return rank(s) > rank(t)
		}
		return slices.Compare(s.Factors, t.Factors) < 0
	})
}
