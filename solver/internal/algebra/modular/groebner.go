package modular

import (
	"math"
	"math/big"
	"slices"
	"sort"

	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/prime"
	"example.com/mtensor/solver/internal/algebra/work"
)

// maxDegree keeps the powers of a monomial, and of a product of two, within their 16 bits.
const maxDegree = 1 << 14

// groebner computes a Gröbner basis modulo a prime by Faugère's F4, and records the eliminations.
type groebner struct {
	machine
	inputs   [][]*big.Int // the coefficients of the equations, which belong in the first registers
	matrices []*matrix

	basis   []element
	waiting []element // the equations that have not yet been reduced
	pairs   []pair
}

// pair stands for the S-polynomial of two elements.
type pair struct {
	f, g element
	lcm  monomial
}

func newGroebner(m *work.Meter, field prime.Field, rows []mpoly.Poly) *groebner {
	g := &groebner{machine: machine{meter: m, field: field}}
	for register, r := range rows {
		terms := slices.Clone(r)
		slices.SortFunc(terms, func(s, t mpoly.Term) int {
			return descending(newMonomial(s.Monomial), newMonomial(t.Monomial))
		})
		e := element{register: register}
		var coefs []*big.Int
		for _, t := range terms {
			e.monomials = append(e.monomials, newMonomial(t.Monomial))
			coefs = append(coefs, t.Coef)
		}
		g.inputs = append(g.inputs, coefs)
		g.registers = append(g.registers, field.Ints(coefs))
		g.waiting = append(g.waiting, e)
	}
	for len(g.waiting)+len(g.pairs) > 0 && !g.reduces(monomial{}) {
		g.step()
	}
	return g
}

// reduces reports whether a leading monomial of the basis divides a.
func (g *groebner) reduces(a monomial) bool {
	return slices.ContainsFunc(g.basis, func(e element) bool { return e.lead().divides(a) })
}

// step reduces the equations and pairs of the least degree together, and adds what is left to the basis.
func (g *groebner) step() {
	l := g.takeLeastDegree()
	a := l.finish(g.basis)
	g.matrices = append(g.matrices, a)
	g.load(a)
	var found []row
	for _, target := range l.targets {
		if r := g.reduce(a, target, false); r.columns != nil {
			found = append(found, r)
		}
	}
	sort.Slice(found, func(k, l int) bool { return found[k].columns[0] < found[l].columns[0] })
	for k, r := range slices.Backward(found) {
		found[k] = g.reduce(a, r, true)
	}
	for _, r := range found {
		e := element{r.register, make([]monomial, len(r.columns))}
		for k, column := range r.columns {
			e.monomials[k] = l.monomials[column]
		}
		g.insert(e)
	}
}

// takeLeastDegree moves the equations and pairs of the least degree into a new layout.
func (g *groebner) takeLeastDegree() *layout {
	degree := math.MaxInt
	for _, e := range g.waiting {
		degree = min(degree, e.lead().degree())
	}
	for _, p := range g.pairs {
		degree = min(degree, p.lcm.degree())
	}
	if degree > maxDegree {
		work.Abandon(work.ErrSpent)
	}

	type multiple struct {
		register int
		lead     monomial
	}
	l, added := newLayout(g.meter), map[multiple]bool{}
	for _, p := range g.pairs {
		for _, e := range []element{p.f, p.g} {
			key := multiple{e.register, p.lcm}
			if p.lcm.degree() == degree && !added[key] {
				added[key] = true
				l.add(l.multiple(e, p.lcm))
			}
		}
	}
	for _, e := range g.waiting {
		if e.lead().degree() == degree {
			l.targets = append(l.targets, l.multiple(e, e.lead()))
		}
	}
	g.pairs = slices.DeleteFunc(g.pairs, func(p pair) bool { return p.lcm.degree() == degree })
	g.waiting = slices.DeleteFunc(g.waiting, func(e element) bool { return e.lead().degree() == degree })
	return l
}

// insert adds h to the basis, with those of its pairs that Buchberger's two criteria leave, as arranged by Gebauer
// and Möller.
func (g *groebner) insert(h element) {
	g.meter.Spend(10 * (len(g.basis)*len(g.basis) + len(g.pairs)))
	coprime := func(p pair) bool { return p.lcm.degree() == p.f.lead().degree()+p.g.lead().degree() }

	fresh := make([]pair, len(g.basis))
	for k, e := range g.basis {
		fresh[k] = pair{e, h, e.lead().lcm(h.lead())}
	}
	var kept []pair
	for k, p := range fresh {
		divides := func(q pair) bool { return q.lcm.divides(p.lcm) }
		follows := slices.ContainsFunc(fresh[k+1:], divides) || slices.ContainsFunc(kept, divides)
		if coprime(p) || !follows {
			kept = append(kept, p)
		}
	}

	g.pairs = slices.DeleteFunc(g.pairs, func(p pair) bool {
		return h.lead().divides(p.lcm) && p.f.lead().lcm(h.lead()) != p.lcm && p.g.lead().lcm(h.lead()) != p.lcm
	})
	g.pairs = append(g.pairs, slices.DeleteFunc(kept, coprime)...)
	g.basis = slices.DeleteFunc(g.basis, func(e element) bool { return h.lead().divides(e.lead()) })
	g.basis = append(g.basis, h)
}

// moveTo repeats the whole computation in another field. It fails if the computation takes another course there.
func (g *groebner) moveTo(field prime.Field) bool {
	g.field = field
	for register, coefs := range g.inputs {
		for k, c := range coefs {
			g.meter.Spend(10 + c.BitLen()/4)
			g.registers[register][k] = field.Int(c)
		}
	}
	for _, a := range g.matrices {
		if !g.repeat(a) {
			return false
		}
	}
	return true
}
