// Package prime is arithmetic modulo primes just below 2^31, whose products fit a machine word.
package prime

import (
	"math/big"
	"math/bits"
	"slices"
)

// Field is the integers modulo a prime. Its members are held in the range from 0 to the prime.
type Field uint64

// First is where the sequence of primes starts. It is no number that a person would type, since a prime that divides
// a coefficient is of no use.
const First Field = 2147359979

// Next returns the field of the next smaller prime.
func (f Field) Next() Field {
	next := f - 2
	for !next.isPrime() {
		next -= 2
	}
	return next
}

// isPrime is the test of Miller and Rabin, for an odd number. These three bases are enough below 2^32 (Jaeschke).
func (f Field) isPrime() bool {
	minusOne := uint32(f - 1)
	twos := bits.TrailingZeros32(minusOne)
	for _, base := range []uint32{2, 7, 61} {
		x := f.pow(base, minusOne>>twos)
		passes := x == 1
		for range twos {
			passes = passes || x == minusOne
			x = f.Mul(x, x)
		}
		if !passes {
			return false
		}
	}
	return true
}

// Int returns the residue of n.
func (f Field) Int(n *big.Int) uint32 {
	var residue uint64
	for _, word := range slices.Backward(n.Bits()) {
		for shift := bits.UintSize - 32; shift >= 0; shift -= 32 {
			residue = (residue<<32 | uint64(uint32(word>>shift))) % uint64(f)
		}
	}
	if n.Sign() < 0 {
		return f.Neg(uint32(residue))
	}
	return uint32(residue)
}

// Ints returns the residue of each number.
func (f Field) Ints(numbers []*big.Int) []uint32 {
	residues := make([]uint32, len(numbers))
	for i, n := range numbers {
		residues[i] = f.Int(n)
	}
	return residues
}

// Neg returns −x.
func (f Field) Neg(x uint32) uint32 {
	if x == 0 {
		return 0
	}
	return uint32(f) - x
}

// Mul returns x·y.
func (f Field) Mul(x, y uint32) uint32 { return uint32(uint64(x) * uint64(y) % uint64(f)) }

// MulAdd returns x·y + z.
func (f Field) MulAdd(x, y, z uint32) uint32 {
	return uint32((uint64(x)*uint64(y) + uint64(z)) % uint64(f))
}

// Inverse returns 1/x, for x ≠ 0, by Euclid's algorithm.
func (f Field) Inverse(x uint32) uint32 {
	a, b := uint32(f), x
	timesA, timesB := int64(0), int64(1) // a ≡ timesA·x, and b ≡ timesB·x
	for b > 1 {
		quotient := a / b
		a, b = b, a-quotient*b
		timesA, timesB = timesB, timesA-int64(quotient)*timesB
	}
	if timesB < 0 {
		timesB += int64(f)
	}
	return uint32(timesB)
}

func (f Field) pow(x, k uint32) uint32 {
	power := uint32(1)
	for ; k > 0; k /= 2 {
		if k%2 == 1 {
			power = f.Mul(power, x)
		}
		x = f.Mul(x, x)
	}
	return power
}

// Accumulate returns a number below 2^63 that is congruent to sum + x·y, for a sum below 2^63.
// It lets a long sum do with one division.
func (f Field) Accumulate(sum uint64, x, y uint32) uint64 {
	sum += uint64(x) * uint64(y)
	return sum - (sum>>63)*(uint64(f)<<32)
}

// Reduce returns the residue of a sum.
func (f Field) Reduce(sum uint64) uint32 { return uint32(sum % uint64(f)) }

// Dot returns the scalar product of x and the start of y.
func (f Field) Dot(x, y []uint32) uint32 {
	y = y[:len(x)]
	var sum uint64
	for k, v := range x {
		sum = f.Accumulate(sum, v, y[k])
	}
	return f.Reduce(sum)
}

// AddMultiple adds factor·x to the start of y.
func (f Field) AddMultiple(y []uint32, factor uint32, x []uint32) {
	for k, v := range x {
		y[k] = f.MulAdd(factor, v, y[k])
	}
}

// CommonDegree returns the degree of the greatest common divisor of two polynomials, whose coefficients it
// overwrites. Those are listed from the constant upward.
func (f Field) CommonDegree(a, b []uint32) int {
	a, b = trimmed(a), trimmed(b)
	for len(b) > 0 {
		scale := f.Neg(f.Inverse(b[len(b)-1]))
		for len(a) >= len(b) {
			f.AddMultiple(a[len(a)-len(b):], f.Mul(scale, a[len(a)-1]), b)
			a = trimmed(a)
		}
		a, b = b, a
	}
	return len(a) - 1
}

func trimmed(a []uint32) []uint32 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Rank returns the rank of a square matrix, which it overwrites.
func (f Field) Rank(rows [][]uint32) int {
	rank := 0
	for column := range rows {
		pivot := slices.IndexFunc(rows[rank:], func(row []uint32) bool { return row[column] != 0 })
		if pivot < 0 {
			continue
		}
		rows[rank], rows[rank+pivot] = rows[rank+pivot], rows[rank]
		scale := f.Neg(f.Inverse(rows[rank][column]))
		for _, row := range rows[rank+1:] {
			f.AddMultiple(row[column:], f.Mul(scale, row[column]), rows[rank][column:])
		}
		rank++
	}
	return rank
}
