package exact

import (
	"math"
	"math/big"
)

const (
	// maxRadicandBits bounds the rationals whose roots become radicals. Longer ones become symbols.
	maxRadicandBits = 4096
	// maxWholeRoot is the highest root that is tried for a rational value, as in 32^(1/5).
	maxWholeRoot = 64
	// maxExponentBits bounds the size of an exponent, and so the squarings that a power needs.
	maxExponentBits = 64
	// leastScale makes the size of a symbol near 1 grow with its power, which keeps that below 2^maxExponentBits.
	leastScale = MaxBits / 0x1p64
	// maxConjugates bounds the independent square roots that are cleared from a denominator.
	maxConjugates = 4
)

// Sqrt returns √x. Its errors are those of [Pow].
func Sqrt(x Number) (Number, error) { return Pow(x, Fraction(1, 2)) }

// Cbrt returns the real cube root of x. Its errors are those of [Pow].
func Cbrt(x Number) (Number, error) { return Pow(x, Fraction(1, 3)) }

// Pow returns x^y, with 0^0 = 1. A negative x needs a whole y, or y = 1/3.
// The error is [ErrDivisionByZero], [ErrNotReal], [ErrUnknownSign] or [ErrTooLarge].
func Pow(x, y Number) (Number, error) {
	exponent, isRational := y.Rat()
	isWhole := isRational && exponent.IsInt()
	if isWhole && exponent.Sign() >= 0 {
		if product, err := repeatedProduct(x, exponent.Num()); err == nil {
			return product, nil
		}
	}
	sign, known := x.Sign()
	switch {
	case !known:
		return Number{}, ErrUnknownSign
	case sign == 0:
		return powerOfZero(y)
	case sign > 0:
		return positivePower(x, y)
	case isWhole && exponent.Num().Bit(0) == 0:
		return positivePower(x.Neg(), y)
	case isWhole, y.Equal(Fraction(1, 3)):
		opposite, err := positivePower(x.Neg(), y)
		return opposite.Neg(), err
	}
	return Number{}, ErrNotReal
}

func powerOfZero(y Number) (Number, error) {
	sign, known := y.Sign()
	switch {
	case !known:
		return Number{}, ErrUnknownSign
	case sign < 0:
		return Number{}, ErrDivisionByZero
	}
	return Number{}, nil
}

// positivePower returns x^y for x > 0: multiplied out if that is short enough, and otherwise as a symbol.
func positivePower(x, y Number) (Number, error) {
	if x.Equal(FromInt(1)) {
		return x, nil
	}
	exponent, isRational := y.Rat()
	if !isRational {
		return symbolic(x, y, big.NewRat(1, 1))
	}
	if result, err := multipliedOut(x, exponent); err == nil {
		return result, nil
	}
	return symbolic(x, FromInt(1), exponent)
}

// multipliedOut returns x^⌊e⌋ · x^(e − ⌊e⌋) for x > 0.
func multipliedOut(x Number, e *big.Rat) (Number, error) {
	floor := new(big.Int).Div(e.Num(), e.Denom())
	fraction := new(big.Rat).Sub(e, new(big.Rat).SetInt(floor))
	base := x
	if floor.Sign() < 0 {
		var err error
		if base, err = inverse(x); err != nil {
			return Number{}, err
		}
	}
	whole, err := repeatedProduct(base, floor.Abs(floor))
	if err != nil || fraction.Sign() == 0 {
		return whole, err
	}
	root, err := fractionalPower(x, fraction)
	if err != nil {
		return Number{}, err
	}
	return Product(whole, root)
}

// repeatedProduct returns x^n for n ≥ 0, by squaring.
func repeatedProduct(x Number, n *big.Int) (Number, error) {
	if n.BitLen() > maxExponentBits {
		return Number{}, ErrTooLarge
	}
	result := FromInt(1)
	for bit := n.BitLen() - 1; bit >= 0; bit-- {
		var err error
		result, err = Product(result, result)
		if err == nil && n.Bit(bit) == 1 {
			result, err = Product(result, x)
		}
		if err != nil {
			return Number{}, err
		}
	}
	return result, nil
}

// inverse returns 1/x for x > 0.
func inverse(x Number) (Number, error) {
	if terms := x.allTerms(); len(terms) == 1 {
		return checked(terms[0].inverse())
	}
	// Each conjugate that the fraction is multiplied by clears one square root from its denominator.
	top, bottom := FromInt(1), x
	for range maxConjugates {
		conjugate, ok := bottom.conjugate()
		if !ok {
			break
		}
		var topErr, bottomErr error
		top, topErr = Product(top, conjugate)
		bottom, bottomErr = Product(bottom, conjugate)
		if topErr != nil || bottomErr != nil || bottom.IsZero() {
			break
		}
		if q, isRational := bottom.Rat(); isRational {
			return checked(top.scaled(q.Inv(q)))
		}
	}
	return symbolic(x, FromInt(1), big.NewRat(-1, 1))
}

// inverse returns 1/t, by r^(−1/n) = (r^(n−1))^(1/n) / r.
func (t term) inverse() Number {
	outside, root := newRadical(intPower(t.root.radicand, t.root.index-1), t.root.index)
	coef := new(big.Rat).SetFrac(outside, t.root.radicand)
	result := term{coef: coef.Quo(coef, t.coef), root: root}
	for _, p := range t.powers {
		result.powers = append(result.powers, power{p.symbol, new(big.Rat).Neg(p.exponent)})
	}
	var x Number
	for _, u := range result.expanded() {
		x.include(u)
	}
	return x
}

// conjugate changes the sign of one square root throughout an irrational combination of square roots.
func (x Number) conjugate() (Number, bool) {
	if _, ok := x.SquareRoots(); !ok {
		return Number{}, false
	}
	// The divisor ends above 1, and each squarefree radicand is a multiple of it or prime to it.
	divisor := x.terms[0].root.radicand
	for _, t := range x.terms {
		common := new(big.Int).GCD(nil, nil, divisor, t.root.radicand)
		if common.BitLen() > 1 {
			divisor = common
		}
	}
	conjugate := Number{rational: x.rational}
	for _, t := range x.terms {
		if new(big.Int).Rem(t.root.radicand, divisor).Sign() == 0 {
			t.coef = new(big.Rat).Neg(t.coef)
		}
		conjugate.terms = append(conjugate.terms, t)
	}
	return conjugate, true
}

// fractionalPower returns x^e for x > 0 and 0 < e < 1. A single term is raised factor by factor.
func fractionalPower(x Number, e *big.Rat) (Number, error) {
	terms := x.allTerms()
	if len(terms) > 1 {
		return symbolic(x, FromInt(1), e)
	}
	t := terms[0]
	result, err := rootOfRational(t.coef, e)
	if err != nil {
		return Number{}, err
	}
	ofRadicand := new(big.Rat).Mul(e, big.NewRat(1, int64(t.root.index)))
	root, err := rootOfRational(new(big.Rat).SetInt(t.root.radicand), ofRadicand)
	if err != nil {
		return Number{}, err
	}
	for _, p := range t.powers {
		root = root.Mul(p.symbol.toThe(new(big.Rat).Mul(p.exponent, e)))
	}
	return Product(result, root)
}

// rootOfRational returns q^e for q > 0 and 0 < e < 1.
func rootOfRational(q, e *big.Rat) (Number, error) {
	if isOne(q) {
		return FromInt(1), nil
	}
	if e.Denom().Cmp(big.NewInt(maxWholeRoot)) > 0 {
		return symbolic(FromRat(q), FromInt(1), e)
	}
	k, n := int(e.Num().Int64()), int(e.Denom().Int64())
	if root, ok := rationalRoot(q, n); ok {
		return repeatedProduct(FromRat(root), e.Num())
	}
	if commonIndex%n != 0 || k*q.Num().BitLen()+(n-k)*q.Denom().BitLen() > maxRadicandBits {
		return symbolic(FromRat(q), FromInt(1), e)
	}
	// (a/b)^(k/n) = (a^k · b^(n−k))^(1/n) / b
	radicand := intPower(q.Num(), k)
	outside, root := newRadical(radicand.Mul(radicand, intPower(q.Denom(), n-k)), n)
	var x Number
	x.include(term{coef: new(big.Rat).SetFrac(outside, q.Denom()), root: root})
	return x, nil
}

// symbolic returns (base^exponent)^outer, with base^exponent as a symbol. The base is positive, and outer is not 0.
func symbolic(base, exponent Number, outer *big.Rat) (Number, error) {
	s := &symbol{name: operand(base), base: base, exponent: exponent}
	if !exponent.IsRational() {
		s.name = "(" + s.name + "^" + operand(exponent) + ")"
	}
	const sureBits = maxExponentBits + 16 // so that any allowed power of the bounds is still narrow
	isNarrow := func(v interval) bool { return v.isNarrow(sureBits) }
	s.baseBounds = base.narrow(startPrecision, isNarrow)
	s.exponentBounds = exponent.narrow(startPrecision, isNarrow)
	if !isNarrow(s.baseBounds) || !isNarrow(s.exponentBounds) {
		return Number{}, ErrUnknownSign
	}
	exponentSize, _ := s.exponentBounds.size().Float64()
	if exponentSize > 1<<maxExponentBits {
		return Number{}, ErrTooLarge
	}
	logSize, _ := arithmetic{startPrecision}.log(s.baseBounds).size().Float64()
	s.scale = max(exponentSize*logSize/math.Ln2, leastScale)
	if s.scale > MaxBits {
		return Number{}, ErrTooLarge
	}
	return checked(s.toThe(outer))
}
