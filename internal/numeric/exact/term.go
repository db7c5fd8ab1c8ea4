package exact

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
)

// term is a rational times a root times powers of symbols. All but the rational are positive.
type term struct {
	coef   *big.Rat
	root   radical
	powers []power // sorted by the symbols' names; no exponent is 0
}

// power is a symbol to a rational power.
type power struct {
	symbol   *symbol
	exponent *big.Rat
}

// symbol is a positive number that is not multiplied out: π, or base^exponent.
// The exponent is 1 unless it is irrational, as in 2^π.
type symbol struct {
	name           string // its text, so symbols of one name are equal
	base, exponent Number
	scale          float64 // |log₂| of the symbol, roughly

	// These serve at precisions that cancellation makes useless. Those of the base are positive.
	baseBounds, exponentBounds interval
}

var piSymbol = &symbol{name: "pi", scale: 1.66}

// toThe returns the symbol to a nonzero power.
func (s *symbol) toThe(exponent *big.Rat) Number {
	return Number{terms: []term{{big.NewRat(1, 1), noRoot, []power{{s, exponent}}}}}
}

func (t term) isRational() bool { return t.root.index == 1 && len(t.powers) == 0 }

// ratioTo returns t/s, leaving out their coefficients, if that is seen to be rational.
func (t term) ratioTo(s term) (*big.Rat, bool) {
	if slices.CompareFunc(t.powers, s.powers, comparePowers) != 0 {
		return nil, false
	}
	return t.root.ratioTo(s.root)
}

func compareSymbols(p, q power) int { return strings.Compare(p.symbol.name, q.symbol.name) }

func comparePowers(p, q power) int {
	if order := compareSymbols(p, q); order != 0 {
		return order
	}
	return p.exponent.Cmp(q.exponent)
}

func compareTerms(s, t term) int {
	return cmp.Or(
		slices.CompareFunc(s.powers, t.powers, comparePowers),
		cmp.Compare(s.root.index, t.root.index),
		s.root.radicand.Cmp(t.root.radicand),
	)
}

func (t term) times(s term) term {
	outside, root := t.root.times(s.root)
	coef := new(big.Rat).SetInt(outside)
	coef.Mul(coef, t.coef).Mul(coef, s.coef)

	powers := slices.Clone(t.powers)
	for _, p := range s.powers {
		place, found := slices.BinarySearchFunc(powers, p, compareSymbols)
		if found {
			powers[place].exponent = new(big.Rat).Add(powers[place].exponent, p.exponent)
		} else {
			powers = slices.Insert(powers, place, p)
		}
	}
	powers = slices.DeleteFunc(powers, func(p power) bool { return p.exponent.Sign() == 0 })
	return term{coef, root, powers}
}

// maxExpansion is the most terms that expanded makes of one.
const maxExpansion = 8

// expanded returns terms that add up to t, with each symbol to the power 1 replaced by its base while they stay few.
// That is how √(1 + √2)·√(1 + √2) becomes 1 + √2.
func (t term) expanded() []term {
	terms := []term{{coef: t.coef, root: t.root}}
	for _, p := range t.powers {
		factor := p.symbol.toThe(p.exponent).terms
		base := p.symbol.base.allTerms()
		isBase := isOne(p.exponent) && p.symbol != piSymbol && p.symbol.exponent.IsRational()
		if isBase && len(terms)*len(base) <= maxExpansion {
			factor = base
		}
		var products []term
		for _, s := range terms {
			for _, f := range factor {
				products = append(products, s.times(f))
			}
		}
		terms = products
	}
	return terms
}

func isOne(q *big.Rat) bool { return q.IsInt() && q.Num().IsInt64() && q.Num().Int64() == 1 }
