package exact

import (
	"errors"
	"math"
)

// The limits keep each operation on input short. They affect what is accepted, never what is proved.
const (
	// MaxBits is the greatest [Number.Size] of a checked result: about 10,000 decimal digits.
	MaxBits = 1 << 15
	// maxTerms bounds the terms of a result, and maxPairs the products of terms that go into one.
	maxTerms = 64
	maxPairs = 256
)

// The failures of the checked operations.
var (
	ErrTooLarge       = errors.New("a number is too long to keep exactly: over about 10,000 digits, or 64 roots")
	ErrDivisionByZero = errors.New("division by zero")
	ErrNotReal        = errors.New("this power is not a real number")
	ErrUnknownSign    = errors.New("a number is so near 0 that its sign cannot be decided; if it is 0, write 0")
	ErrRange          = errors.New("outside the range of double precision")
)

// Size measures x in bits. It bounds the length of x, and roughly the binary exponent of each term.
func (x Number) Size() int {
	size := x.rationalPart().Num().BitLen() + x.rationalPart().Denom().BitLen()
	for _, t := range x.terms {
		size += t.coef.Num().BitLen() + t.coef.Denom().BitLen() + t.root.radicand.BitLen()
		for _, p := range t.powers {
			exponent, _ := p.exponent.Float64()
			size += len(p.symbol.name) + p.exponent.Num().BitLen() + p.exponent.Denom().BitLen()
			size += int(min(math.Abs(exponent)*p.symbol.scale, 2*MaxBits))
		}
	}
	return size
}

// IrrationalTerms returns the number of terms of x beside its rational part.
func (x Number) IrrationalTerms() int { return len(x.terms) }

// Sum returns x + y, or [ErrTooLarge].
func Sum(x, y Number) (Number, error) { return checked(x.Add(y)) }

// Product returns x·y, or [ErrTooLarge].
func Product(x, y Number) (Number, error) {
	if len(x.terms)*len(y.terms) > maxPairs || x.Size()+y.Size() > 2*MaxBits {
		return Number{}, ErrTooLarge
	}
	return checked(x.Mul(y))
}

// Quotient returns x/y. Its errors are those of [Pow].
func Quotient(x, y Number) (Number, error) {
	inverse, err := Pow(y, FromInt(-1))
	if err != nil {
		return Number{}, err
	}
	return Product(x, inverse)
}

func checked(x Number) (Number, error) {
	if len(x.terms) > maxTerms || x.Size() > MaxBits {
		return Number{}, ErrTooLarge
	}
	return x, nil
}
