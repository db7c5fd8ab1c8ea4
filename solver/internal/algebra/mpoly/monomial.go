package mpoly

import (
	"cmp"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
)

// Monomial is a product of positive powers of symbols, sorted by symbol. It is shared, and never changed.
type Monomial []poly.Factor

// Power returns symbol^k.
func Power(symbol, k int) Monomial {
	if k == 0 {
		return nil
	}
	return Monomial{{Unknown: int32(symbol), Power: int32(k)}}
}

// Degree returns the sum of the powers.
func (a Monomial) Degree() int {
	degree := 0
	for _, f := range a {
		degree += int(f.Power)
	}
	return degree
}

// PowerOf returns the power of a symbol, which may be 0.
func (a Monomial) PowerOf(symbol int) int {
	for _, f := range a {
		if int(f.Unknown) == symbol {
			return int(f.Power)
		}
	}
	return 0
}

// Symbols lists the symbols of a.
func (a Monomial) Symbols() []int {
	symbols := make([]int, len(a))
	for k, f := range a {
		symbols[k] = int(f.Unknown)
	}
	return symbols
}

// WithPower returns a with the power of one symbol replaced.
func (a Monomial) WithPower(symbol, k int) Monomial {
	others := slices.DeleteFunc(slices.Clone(a), func(f poly.Factor) bool { return int(f.Unknown) == symbol })
	return others.Times(Power(symbol, k))
}

// Times returns a·b.
func (a Monomial) Times(b Monomial) Monomial {
	if len(b) == 0 {
		return a
	}
	product := make(Monomial, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Unknown < b[0].Unknown:
			product, a = append(product, a[0]), a[1:]
		case a[0].Unknown > b[0].Unknown:
			product, b = append(product, b[0]), b[1:]
		default:
			product = append(product, poly.Factor{Unknown: a[0].Unknown, Power: a[0].Power + b[0].Power})
			a, b = a[1:], b[1:]
		}
	}
	return append(append(product, a...), b...)
}

// over returns a/b, if b divides a.
func (a Monomial) over(b Monomial) (Monomial, bool) {
	for _, f := range b {
		rest := a.PowerOf(int(f.Unknown)) - int(f.Power)
		if rest < 0 {
			return nil, false
		}
		a = a.WithPower(int(f.Unknown), rest)
	}
	return a, true
}

// compare orders monomials by degree, and then lexicographically. Multiplication keeps this order.
func compare(a, b Monomial) int {
	if order := cmp.Compare(a.Degree(), b.Degree()); order != 0 {
		return order
	}
	return slices.CompareFunc(a, b, func(f, g poly.Factor) int {
		return cmp.Or(cmp.Compare(g.Unknown, f.Unknown), cmp.Compare(f.Power, g.Power))
	})
}
