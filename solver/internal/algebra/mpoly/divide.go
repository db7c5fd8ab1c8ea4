package mpoly

import (
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/upoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// Divide returns p/q, if that is a polynomial with integer coefficients.
func (p Poly) Divide(m *work.Meter, q Poly) (Poly, bool) {
	var quotient Poly
	for len(p) > 0 {
		m.SpendProducts(termWork*len(p), p.Bits(), 0)
		monomial, divides := p[0].over(q[0].Monomial)
		coef, rest := new(big.Int).QuoRem(p[0].Coef, q[0].Coef, new(big.Int))
		if !divides || rest.Sign() != 0 {
			return nil, false
		}
		quotient = append(quotient, Term{coef, monomial})
		p = p.Sub(q.Mul(m, Poly{{coef, monomial}}))
	}
	return quotient, true
}

// remainder subtracts multiples of q from a multiple of p, until the greatest monomial of q divides none that is left.
// It reports whether there was anything to subtract.
func (p Poly) remainder(m *work.Meter, q Poly) (rest Poly, changed bool) {
	m.SpendProducts(len(p), 0, 0)
	for k := 0; k < len(p); {
		monomial, divides := p[k].over(q[0].Monomial)
		if !divides {
			k++
			continue
		}
		multiple := q.Mul(m, Poly{{p[k].Coef, monomial}})
		p = p.Mul(m, Poly{{Coef: q[0].Coef}}).Sub(multiple).Primitive(m)
		changed = true
	}
	return p, changed
}

// Interreduce reduces nonzero polynomials by one another, and drops those that become 0. The common zeros stay as they
// are. For linear polynomials this is Gauss–Jordan elimination. It reports whether anything changed.
func Interreduce(m *work.Meter, polys []Poly) (reduced []Poly, changed bool) {
	reduced = slices.Clone(polys)
	for again := true; again; {
		again = false
		for i := range reduced {
			for j := range reduced {
				if i == j || len(reduced[i]) == 0 {
					continue
				}
				rest, shorter := reduced[j].remainder(m, reduced[i])
				reduced[j] = rest
				again = again || shorter
			}
		}
		changed = changed || again
	}
	return slices.DeleteFunc(reduced, func(p Poly) bool { return len(p) == 0 }), changed
}

// CommonFactor returns a common divisor of p ≠ 0 and q ≠ 0, which is nearly always the greatest.
// The method is that of [upoly.GCD], for one symbol after another.
func CommonFactor(m *work.Meter, p, q Poly) Poly {
	content := new(big.Int).GCD(nil, nil, p.content(m), q.content(m))
	if p.Degree() == 0 || q.Degree() == 0 {
		return Poly{{Coef: content}}
	}
	p, q = p.Primitive(m), q.Primitive(m)
	symbol := Symbols(p, q)[0]
	shift := max(p.Bits(), q.Bits()) + 16
	base := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(shift)))

	var terms []Term
	for _, t := range CommonFactor(m, p.Substitute(m, symbol, 1, base), q.Substitute(m, symbol, 1, base)) {
		for k, digit := range upoly.Digits(t.Coef, shift) {
			terms = append(terms, Term{digit, t.WithPower(symbol, k)})
		}
	}
	candidate := New(terms).Primitive(m)
	_, dividesP := p.Divide(m, candidate)
	_, dividesQ := q.Divide(m, candidate)
	if !dividesP || !dividesQ {
		return Poly{{Coef: content}}
	}
	return candidate.Scale(content)
}

// Minors returns the nonzero minors of the greatest size, for a matrix with no more rows than columns.
func Minors(m *work.Meter, matrix [][]Poly) []Poly {
	// A minor of the first rows has the columns listed, and is expanded along its last row.
	type minor struct {
		columns []int
		value   Poly
	}
	minors := []minor{{value: Constant(1)}}
	for _, row := range matrix {
		var larger []minor
		for _, small := range minors {
			for column, entry := range row {
				place, taken := slices.BinarySearch(small.columns, column)
				if taken || len(entry) == 0 || len(small.value) == 0 {
					continue
				}
				m.Spend(8 * len(larger))
				columns := slices.Insert(slices.Clone(small.columns), place, column)
				k := slices.IndexFunc(larger, func(l minor) bool { return slices.Equal(l.columns, columns) })
				if k < 0 {
					k = len(larger)
					larger = append(larger, minor{columns: columns})
				}
				product := entry.Mul(m, small.value)
				if place%2 == 0 {
					larger[k].value = larger[k].value.Add(product)
				} else {
					larger[k].value = larger[k].value.Sub(product)
				}
			}
		}
		minors = larger
	}
	var values []Poly
	for _, l := range minors {
		if len(l.value) > 0 {
			values = append(values, l.value)
		}
	}
	return values
}
