package modular

import (
	"slices"

	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/prime"
	"example.com/mtensor/solver/internal/algebra/work"
)

// quotient is the algebra of polynomials modulo the equations and a prime. Its dimension is the number of solutions,
// with multiplicity, and the trace of multiplication by a polynomial is the sum of its values at them (Stickelberger).
//
// A linear form on the algebra is held as its values at the standard monomials: those that the basis does not reduce.
type quotient struct {
	*groebner
	standard []standard  // 1 comes first, and each after its parent
	products [][]product // for each unknown, its product with each standard monomial
}

// standard is a standard monomial: an earlier one times an unknown.
type standard struct {
	monomial
	parent, unknown int
}

// product is a monomial, written in the standard ones.
type product struct {
	index    int     // of the standard monomial that it is, or −1
	register int     // otherwise it leads the monic polynomial in this register,
	tail     []int32 // whose other monomials are these standard ones
}

// newQuotient returns nil if the equations have infinitely many solutions over the field's closure.
func newQuotient(m *work.Meter, field prime.Field, rows []mpoly.Poly) *quotient {
	q := &quotient{groebner: newGroebner(m, field, rows)}
	n := len(rows)
	for i := range n {
		isPower := func(e element) bool { return int(e.lead()[i]) == e.lead().degree() }
		if !slices.ContainsFunc(q.basis, isPower) {
			return nil
		}
	}
	if !q.reduces(monomial{}) {
		q.standard = []standard{{}}
	}
	for k := 0; k < len(q.standard); k++ { // the list grows
		m.Require(float64(k) * float64(k) * float64(k))
		for i := q.standard[k].unknown; i < n; i++ {
			if next := q.standard[k].timesUnknown(i); !q.reduces(next) {
				q.standard = append(q.standard, standard{next, k, i})
			}
		}
	}
	q.tabulateProducts(n)
	return q
}

// tabulateProducts records one more elimination, which reduces each product of an unknown and a standard monomial.
func (q *quotient) tabulateProducts(n int) {
	l, indexes := newLayout(q.meter), map[monomial]int{}
	for k, s := range q.standard {
		indexes[s.monomial] = k
		for i := range n {
			l.column(s.timesUnknown(i))
		}
	}
	a := l.finish(q.basis)
	q.matrices = append(q.matrices, a)
	q.load(a)
	for _, pivot := range slices.Backward(a.pivots) {
		if pivot.columns != nil {
			q.reduce(a, pivot, true)
		}
	}

	indexOf := make([]int32, len(l.monomials))
	for column, mono := range l.monomials {
		indexOf[column] = int32(indexes[mono])
	}
	q.products = make([][]product, n)
	for i := range n {
		for _, s := range q.standard {
			column := l.columns[s.timesUnknown(i)]
			p := product{index: int(indexOf[column])}
			if pivot := q.pivots[column]; pivot.columns != nil {
				p = product{index: -1, register: pivot.register}
				for _, other := range pivot.columns[1:] {
					p.tail = append(p.tail, indexOf[other])
				}
			}
			q.products[i] = append(q.products[i], p)
		}
	}
}

// apply returns the value of a linear form at a product.
func (q *quotient) apply(form []uint32, p *product) uint32 {
	if p.index >= 0 {
		return form[p.index]
	}
	field, coefs := q.field, q.registers[p.register][1:]
	var sum uint64
	for k, index := range p.tail {
		sum = field.Accumulate(sum, coefs[k], form[index])
	}
	return field.Neg(field.Reduce(sum))
}

// compose returns the form g ↦ form(x_i·g).
func (q *quotient) compose(form []uint32, i int) []uint32 {
	composed := make([]uint32, len(form))
	for k := range composed {
		composed[k] = q.apply(form, &q.products[i][k])
	}
	return composed
}

func (q *quotient) zeroMatrix() [][]uint32 {
	size := len(q.standard)
	return slices.Collect(slices.Chunk(make([]uint32, size*size), size))
}

// trace returns the form g ↦ Σ_k (the coefficient of s_k in s_k·g), over the standard monomials s_k.
// It is summed by Horner's rule, from each monomial to its parent.
func (q *quotient) trace() []uint32 {
	sums := q.zeroMatrix()
	for k, s := range slices.Backward(q.standard) {
		sums[k][k] = q.field.MulAdd(1, 1, sums[k][k])
		if k > 0 {
			q.field.AddMultiple(sums[s.parent], 1, q.compose(sums[k], s.unknown))
		}
	}
	return sums[0]
}

// distinctSolutions returns the rank of Hermite's form (g, h) ↦ trace(g·h), which is their number.
func (q *quotient) distinctSolutions() int {
	size := len(q.standard)
	q.meter.Spend(4 * size * size * size)
	hermite := [][]uint32{q.trace()}
	for _, s := range q.standard[1:] {
		hermite = append(hermite, q.compose(hermite[s.parent], s.unknown))
	}
	return q.field.Rank(hermite)
}

// multiplication returns, as rows, the product of u = Σ weights_i·x_i with each standard monomial.
func (q *quotient) multiplication(weights []uint32) [][]uint32 {
	rows := q.zeroMatrix()
	for i, weight := range weights {
		for k, p := range q.products[i] {
			if p.index >= 0 {
				rows[k][p.index] = q.field.MulAdd(weight, 1, rows[k][p.index])
			}
			for j, index := range p.tail {
				rows[k][index] = q.field.MulAdd(q.field.Neg(weight), q.registers[p.register][j+1], rows[k][index])
			}
		}
	}
	return rows
}

// represent returns χ(T) = Π (T − u(ξ)), over the solutions ξ, and then for each of the first count unknowns
// Σ ξ_i·χ(T)/(T − u(ξ)). Each is a list of one coefficient more than there are solutions, from the constant upward.
// This is Rouillier's rational univariate representation.
func (q *quotient) represent(weights []uint32, count int) [][]uint32 {
	field, size := q.field, len(q.standard)
	q.meter.Spend(2*size*size*size + 20*len(weights)*size*size)

	// powerSums[j] is Σ u(ξ)^j, and moments[i][j] is Σ ξ_i·u(ξ)^j.
	powerSums, moments := make([]uint32, size+1), make([][]uint32, count)
	timesU, form, next := q.multiplication(weights), q.trace(), make([]uint32, size)
	for j := range powerSums {
		powerSums[j] = form[0]
		for i := range moments {
			moments[i] = append(moments[i], q.apply(form, &q.products[i][0]))
		}
		for k, r := range timesU {
			next[k] = field.Dot(r, form)
		}
		form, next = next, form
	}

	// Newton's identities.
	chi := make([]uint32, size+1)
	chi[size] = 1
	for k := 1; k <= size; k++ {
		chi[size-k] = field.Mul(field.Dot(chi[size-k+1:], powerSums[1:]), field.Neg(field.Inverse(uint32(k))))
	}
	polys := [][]uint32{chi}
	for _, moment := range moments {
		numerator := make([]uint32, size+1)
		for k := range size {
			numerator[k] = field.Dot(chi[k+1:], moment)
		}
		polys = append(polys, numerator)
	}
	return polys
}

// distinctRoots returns the number of distinct roots of a polynomial whose degree is below the prime.
func distinctRoots(field prime.Field, f []uint32) int {
	derivative := make([]uint32, len(f)-1)
	for k := range derivative {
		derivative[k] = field.Mul(uint32(k+1), f[k+1])
	}
	return len(f) - 1 - field.CommonDegree(slices.Clone(f), derivative)
}
