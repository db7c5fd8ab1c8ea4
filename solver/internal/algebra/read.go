package algebra

import (
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/algebra/isolated"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// reader turns coefficients into polynomials. Each square root, and each other irrational, becomes a symbol.
type reader struct {
	meter  *work.Meter
	at     isolated.Point
	roots  map[string]int // the symbol of the square root of each integer
	opaque []opaque
}

// opaque is a positive number that is no sum of square roots.
type opaque struct {
	value  exact.Number
	symbol int
}

// scaled is a rational times a monomial.
type scaled struct {
	coef     *big.Rat
	monomial mpoly.Monomial
}

// read returns the system with integer coefficients and the right side 0. Its unknowns are the first symbols.
func (s *solver) read(system *exact.System) problem {
	n := len(system.Rows)
	r := &reader{meter: s.meter, at: make(isolated.Point, n), roots: map[string]int{}}
	var p problem
	var rows []mpoly.Poly
	for i, row := range system.Rows {
		var terms []scaled
		for _, t := range append(slices.Clip(row), exact.Term{Coef: system.B[i].Neg()}) {
			for _, part := range r.expand(t.Coef) {
				terms = append(terms, scaled{part.coef, part.monomial.Times(t.Factors)})
			}
		}
		rows = append(rows, r.cleared(terms))
		p.unknowns = append(p.unknowns, i)
	}
	p.at = r.at
	return s.adding(p, rows...)
}

// cleared returns the sum of the terms, times their common denominator.
func (r *reader) cleared(terms []scaled) mpoly.Poly {
	denominator := big.NewInt(1)
	for _, t := range terms {
		r.meter.SpendProducts(8, denominator.BitLen(), t.coef.Denom().BitLen())
		missing := new(big.Int).GCD(nil, nil, denominator, t.coef.Denom())
		denominator.Mul(denominator, missing.Quo(t.coef.Denom(), missing))
	}
	whole := make([]mpoly.Term, len(terms))
	for k, t := range terms {
		coef := new(big.Int).Quo(denominator, t.coef.Denom())
		whole[k] = mpoly.Term{Coef: coef.Mul(coef, t.coef.Num()), Monomial: t.monomial}
	}
	return mpoly.New(whole)
}

// expand writes a coefficient as a sum of rational multiples of 1 and of symbols.
func (r *reader) expand(c exact.Number) []scaled {
	if q, isRational := c.Rat(); isRational {
		return []scaled{{coef: q}}
	}
	roots, isSum := c.SquareRoots()
	if !isSum {
		return []scaled{r.expandOpaque(c)}
	}
	parts := make([]scaled, len(roots))
	for k, root := range roots {
		key := root.Radicand.Text(16)
		if _, known := r.roots[key]; !known {
			r.roots[key] = r.newSymbol(isolated.Rational(new(big.Rat).SetInt(root.Radicand)).Root(r.meter, 2))
		}
		parts[k] = scaled{root.Coef, mpoly.Power(r.roots[key], 1)}
	}
	return parts
}

// expandOpaque gives π and 2π one symbol, so that they can cancel.
func (r *reader) expandOpaque(c exact.Number) scaled {
	const quotientWork = 50_000 // empirical
	sign, known := c.Sign()
	if !known {
		work.Abandon(isolated.ErrOpaque)
	}
	for _, earlier := range r.opaque {
		r.meter.Spend(quotientWork)
		ratio, err := exact.Quotient(c, earlier.value)
		if q, isRational := ratio.Rat(); err == nil && isRational {
			return scaled{q, mpoly.Power(earlier.symbol, 1)}
		}
	}
	if sign < 0 {
		c = c.Neg()
	}
	symbol := r.newSymbol(isolated.Opaque(c))
	r.opaque = append(r.opaque, opaque{c, symbol})
	return scaled{big.NewRat(int64(sign), 1), mpoly.Power(symbol, 1)}
}

func (r *reader) newSymbol(value *isolated.Number) int {
	r.at = append(r.at, value)
	return len(r.at) - 1
}
