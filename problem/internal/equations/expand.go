package equations

import (
	"errors"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/tensor"
)

const (
	maxDegree = tensor.MaxOrder - 1
	// Multiplying out may take this many products of two small terms, and more for each byte of text.
	baseWork    = 250_000
	workPerByte = 8
)

// What costs about as much as one product of small terms. These are empirical, and affect only what is refused.
const (
	bitsPerWork    = 1024 // in a coefficient
	factorsPerWork = 128  // in a monomial
	workPerRoot    = 16   // each irrational term of a coefficient
	workPerPower   = 200  // a root or a power that is not rational
)

// weight returns the cost of an operation on c, over that on a small rational.
func weight(c exact.Number) int { return c.Size()/bitsPerWork + workPerRoot*c.IrrationalTerms() }

// weight returns the greatest weight of a coefficient.
func (p polynomial) weight() int {
	most := 0
	for _, c := range p {
		most = max(most, weight(c))
	}
	return most
}

// spend takes work from what is left, and reports whether there was enough.
func (p *parser) spend(work float64, at int) bool {
	if work > float64(p.work) {
		p.stop(p.errorAt(at, "multiplying out passes the limit of %d products; give the tensor as a formula or a file",
			baseWork+workPerByte*len(p.text)))
	} else {
		p.work -= int(work)
	}
	return p.err == nil
}

// add adds b to a, in place.
func (p *parser) add(a, b polynomial, at int) {
	for m, c := range b {
		length := (a[m].Size() + c.Size()) / bitsPerWork
		reducing := length * length // a fraction takes quadratic time
		if !p.spend(float64(weight(a[m])+weight(c)+reducing), at) {
			return
		}
		if err := a.addTerm(m, c); err != nil {
			p.stop(p.errorAt(at, "%v", err))
		}
	}
}

// multiply checks the degree and the cost of a product before it forms it.
func (p *parser) multiply(a, b polynomial, at int) polynomial {
	degree := a.degree() + b.degree()
	if degree > maxDegree {
		return p.fail(at, "the degree %d is over the limit of %d (order %d)", degree, maxDegree, tensor.MaxOrder)
	}
	each := (1+a.weight())*(1+b.weight()) + degree/factorsPerWork
	if !p.spend(float64(len(a))*float64(len(b))*float64(each), at) {
		return one()
	}
	product, err := a.times(b)
	if err != nil {
		p.stop(p.errorAt(at, "%v", err))
		return one()
	}
	return product
}

func (p *parser) divide(a, b polynomial, at int) polynomial {
	divisor, ok := b.constant()
	if !ok {
		return p.fail(at, "division by an unknown: multiply it out, so that the equation is a polynomial")
	}
	return p.multiply(a, p.raiseNumber(divisor, exact.FromInt(-1), at), at)
}

func (p *parser) raise(base polynomial, exponent exact.Number, at int) polynomial {
	if value, ok := base.constant(); ok {
		return p.raiseNumber(value, exponent, at)
	}
	whole, ok := exponent.Rat()
	if !ok || !whole.IsInt() || whole.Sign() < 0 {
		return p.fail(at, "an unknown can have only whole powers, 0 or more: the equations must be polynomials")
	}
	if degree := exponent.Float64() * float64(base.degree()); degree > maxDegree {
		return p.fail(at, "the degree %.6g is over the limit of %d (order %d)", degree, maxDegree, tensor.MaxOrder)
	}
	count := int(whole.Num().Int64())
	result := one()
	if len(base) > 1 { // for a sum, one factor at a time takes fewer products than squaring
		for k := 0; k < count && p.err == nil; k++ {
			result = p.multiply(result, base, at)
		}
		return result
	}
	for k := count; k > 0; k /= 2 {
		if k%2 == 1 {
			result = p.multiply(result, base, at)
		}
		if k > 1 {
			base = p.multiply(base, base, at)
		}
	}
	return result
}

func (p *parser) raiseNumber(base, exponent exact.Number, at int) polynomial {
	power, err := exact.Pow(base, exponent)
	switch {
	case errors.Is(err, exact.ErrTooLarge):
		return p.fail(at, "this power is out of range: %v", err)
	case err != nil:
		return p.fail(at, "%v", err)
	}
	work := weight(base) + weight(power)
	if !base.IsRational() || !power.IsRational() {
		work += workPerPower
	}
	p.spend(float64(work), at)
	return constantPolynomial(power)
}
