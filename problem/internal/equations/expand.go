package equations

import (
	"math"
	"math/big"

	"example.com/mtensor/tensor"
)

const (
	maxDegree = tensor.MaxOrder - 1
	// Multiplying out may take this many products of two small terms, and more for each byte of text.
	baseWork    = 250_000
	workPerByte = 8
	// maxWords bounds a coefficient while it is exact.
	maxWords = 512
)

// multiply checks the degree, size and cost of a product before it forms it.
func (p *parser) multiply(a, b polynomial, at int) polynomial {
	degree, words := a.degree()+b.degree(), a.words()+b.words()
	if degree > maxDegree {
		return p.fail(at, "the degree %d is over the limit of %d (order %d)", degree, maxDegree, tensor.MaxOrder)
	}
	if words > maxWords {
		return p.fail(at, "a coefficient has more than the limit of %d binary digits", 64*maxWords)
	}
	cost := float64(len(a)) * float64(len(b)) * float64(1+words/16+degree/128)
	if cost > float64(p.work) {
		return p.fail(at, "multiplying out passes the limit of %d products (%d terms by %d here); give the tensor as a formula or a file",
			baseWork+workPerByte*len(p.text), len(a), len(b))
	}
	p.work -= int(cost)
	return a.times(b)
}

func (p *parser) divide(a, b polynomial, at int) polynomial {
	divisor, ok := b.constant()
	switch {
	case !ok:
		return p.fail(at, "division by an unknown: multiply it out, so that the equation is a polynomial")
	case divisor.Sign() == 0:
		return p.fail(at, "division by zero")
	}
	return p.multiply(a, constantPolynomial(divisor.Inv(divisor)), at)
}

func (p *parser) raise(base polynomial, exponent *big.Rat, at int) polynomial {
	e, _ := exponent.Float64()
	value, isConstant := base.constant()
	switch {
	case isConstant && (!exponent.IsInt() || math.Abs(e) > 2000):
		return p.realPower(value, e, at)
	case isConstant && e < 0:
		base, e = p.divide(constantPolynomial(big.NewRat(1, 1)), base, at), -e
	case !exponent.IsInt() || e < 0:
		return p.fail(at, "an unknown can have only whole powers, 0 or more: the equations must be polynomials")
	case e*float64(base.degree()) > maxDegree:
		return p.fail(at, "the degree %.0f is over the limit of %d (order %d)", e*float64(base.degree()), maxDegree, tensor.MaxOrder)
	}
	result := constantPolynomial(big.NewRat(1, 1))
	if len(base) > 1 { // for a sum, one factor at a time takes fewer products than squaring
		for k := 0; k < int(e) && p.err == nil; k++ {
			result = p.multiply(result, base, at)
		}
		return result
	}
	for k := int(e); k > 0; k /= 2 {
		if k%2 == 1 {
			result = p.multiply(result, base, at)
		}
		if k > 1 {
			base = p.multiply(base, base, at)
		}
	}
	return result
}

func (p *parser) realPower(base *big.Rat, e float64, at int) polynomial {
	b, _ := base.Float64()
	v := math.Pow(b, e)
	if e == 1.0/3 {
		v = math.Cbrt(b)
	}
	if v-v != 0 || v == 0 && base.Sign() != 0 {
		return p.fail(at, "this power is not a real number in the range of double precision")
	}
	return constantPolynomial(new(big.Rat).SetFloat64(v))
}
