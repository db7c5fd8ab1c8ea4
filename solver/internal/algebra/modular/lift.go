package modular

import (
	"math/big"

	"example.com/mtensor/solver/internal/algebra/prime"
	"example.com/mtensor/solver/internal/algebra/upoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// image is a list of polynomials modulo one prime.
type image struct {
	field prime.Field
	polys [][]uint32
}

// lift returns the rational polynomials that have these images, times their common denominator. That denominator must
// be below 2^denominatorBits, the products below 2^numeratorBits, and the product of the primes above twice the
// product of those two bounds. Then there is only one answer.
func lift(m *work.Meter, images []image, denominatorBits, numeratorBits int) []upoly.Poly {
	modulus, units := chineseBasis(m, images)
	size := modulus.BitLen()
	half := new(big.Int).Rsh(modulus, 1)
	denominator := big.NewInt(1)

	lifted := make([]upoly.Poly, len(images[0].polys))
	var done []*big.Int
	residue, product := new(big.Int), new(big.Int)
	for i := range lifted {
		for k := range images[0].polys[i] {
			m.SpendProducts(len(images), size, 0)
			m.SpendProducts(2, size, size)
			c := new(big.Int)
			for j, im := range images {
				c.Add(c, product.Mul(units[j], residue.SetUint64(uint64(im.polys[i][k]))))
			}
			c.Mod(product.Mul(c, denominator), modulus)
			if c.Cmp(half) > 0 {
				c.Sub(c, modulus)
			}
			if c.BitLen() > numeratorBits {
				var factor *big.Int
				c, factor = fraction(m, c, modulus, numeratorBits)
				denominator.Mul(denominator, factor)
				for _, earlier := range done {
					earlier.Mul(earlier, factor)
				}
			}
			if denominator.BitLen() > denominatorBits {
				panic("modular: a denominator exceeds the arithmetic Bézout bound")
			}
			done = append(done, c)
			lifted[i] = append(lifted[i], c)
		}
		lifted[i] = upoly.New(lifted[i])
	}
	return lifted
}

// chineseBasis returns the product of the primes, and for each a number that is 1 modulo it and 0 modulo the others.
func chineseBasis(m *work.Meter, images []image) (modulus *big.Int, units []*big.Int) {
	m.SpendProducts(20*len(images), 31*len(images), 0)
	modulus = big.NewInt(1)
	for _, im := range images {
		modulus.Mul(modulus, big.NewInt(int64(im.field)))
	}
	for _, im := range images {
		others := new(big.Int).Quo(modulus, big.NewInt(int64(im.field)))
		inverse := im.field.Inverse(im.field.Int(others))
		units = append(units, others.Mul(others, big.NewInt(int64(inverse))))
	}
	return modulus, units
}

// fraction returns the fraction congruent to c whose numerator is below 2^bits, by Wang's use of Euclid's algorithm.
func fraction(m *work.Meter, c, modulus *big.Int, bits int) (numerator, denominator *big.Int) {
	a, b := new(big.Int).Set(modulus), new(big.Int).Mod(c, modulus)
	timesA, timesB := big.NewInt(0), big.NewInt(1) // a ≡ timesA·c, and b ≡ timesB·c
	quotient, rest, product := new(big.Int), new(big.Int), new(big.Int)
	for b.BitLen() > bits {
		m.SpendProducts(3, b.BitLen(), 0)
		quotient.QuoRem(a, b, rest)
		a, b, rest = b, rest, a
		timesA.Sub(timesA, product.Mul(quotient, timesB))
		timesA, timesB = timesB, timesA
	}
	if timesB.Sign() < 0 {
		return b.Neg(b), timesB.Neg(timesB)
	}
	return b, timesB
}
