package exact

import "math/big"

// radical is radicand^(1/index), for a positive integer radicand. The index is the least that makes it rational
// when used as a power. So the index is 1 only in noRoot, and two radicals with a rational ratio have the same index.
type radical struct {
	radicand *big.Int
	index    int
}

var noRoot = radical{big.NewInt(1), 1}

const (
	// Every index divides commonIndex, so that a product of radicals is again one.
	commonIndex = 12
	// Powers of the primes below trialLimit are taken out of a radicand.
	trialLimit = 1 << 10
	// A radicand of up to reducedBits is below trialLimit³. A further power in it would be all of it but for a
	// factor below trialLimit, which newRadical looks for. So it holds no power that could be taken out.
	reducedBits = 30
)

// newRadical writes radicand^(1/index) as outside·root.
func newRadical(radicand *big.Int, index int) (outside *big.Int, root radical) {
	outside = big.NewInt(1)
	inside := big.NewInt(1)
	rest := new(big.Int).Set(radicand)
	for d := int64(2); d < trialLimit && rest.BitLen() > 1; d++ {
		if d > 3 && (d%2 == 0 || d%3 == 0) {
			continue
		}
		divisor := big.NewInt(d)
		count := divideOut(rest, divisor)
		if count > 0 {
			outside.Mul(outside, intPower(divisor, count/index))
			inside.Mul(inside, intPower(divisor, count%index))
		}
	}
	if whole, ok := wholeRoot(rest, index); ok {
		outside.Mul(outside, whole)
	} else {
		inside.Mul(inside, rest)
	}
	for _, prime := range [...]int{2, 2, 3} { // the factors of commonIndex
		if index%prime != 0 {
			continue
		}
		if whole, ok := wholeRoot(inside, prime); ok {
			inside, index = whole, index/prime
		}
	}
	return outside, radical{inside, index}
}

// divideOut divides the positive n by d as often as it can, and returns how often.
func divideOut(n, d *big.Int) (count int) {
	var quotient, remainder big.Int
	for {
		quotient.QuoRem(n, d, &remainder)
		if remainder.Sign() != 0 {
			return count
		}
		n.Set(&quotient)
		count++
	}
}

// times writes r·s as outside·root.
func (r radical) times(s radical) (outside *big.Int, root radical) {
	switch {
	case r.index == 1:
		return big.NewInt(1), s
	case s.index == 1:
		return big.NewInt(1), r
	}
	index := r.index
	for index%s.index != 0 {
		index += r.index
	}
	radicand := intPower(r.radicand, index/r.index)
	return newRadical(radicand.Mul(radicand, intPower(s.radicand, index/s.index)), index)
}

// ratioTo returns r/s if that is rational. It needs no factoring, so it is right for radicands of any size.
func (r radical) ratioTo(s radical) (*big.Rat, bool) {
	switch {
	case r.index != s.index:
		return nil, false
	case r.radicand.Cmp(s.radicand) == 0:
		return big.NewRat(1, 1), true
	case max(r.radicand.BitLen(), s.radicand.BitLen()) <= reducedBits:
		return nil, false
	}
	return rationalRoot(new(big.Rat).SetFrac(r.radicand, s.radicand), r.index)
}

// rationalRoot returns the n-th root of a positive q, if that is rational.
func rationalRoot(q *big.Rat, n int) (*big.Rat, bool) {
	top, ok := wholeRoot(q.Num(), n)
	if !ok {
		return nil, false
	}
	bottom, ok := wholeRoot(q.Denom(), n)
	if !ok {
		return nil, false
	}
	return new(big.Rat).SetFrac(top, bottom), true
}

// wholeRoot returns the n-th root of a positive a, and whether that is a whole number.
func wholeRoot(a *big.Int, n int) (*big.Int, bool) {
	root := floorRoot(a, n)
	return root, intPower(root, n).Cmp(a) == 0
}

// floorRoot returns ⌊a^(1/n)⌋ for a positive a.
func floorRoot(a *big.Int, n int) *big.Int {
	bits := (a.BitLen() + n - 1) / n // of the root
	if bits == 1 {
		return big.NewInt(1)
	}
	// The root of a's leading part gives a start that is too large, and right in half its bits.
	dropped := uint(bits / 2)
	x := floorRoot(new(big.Int).Rsh(a, dropped*uint(n)), n)
	x.Add(x, big.NewInt(1)).Lsh(x, dropped)
	// From above, Newton's steps in whole numbers fall until they reach the floor of the root.
	for {
		next := new(big.Int).Quo(a, intPower(x, n-1))
		next.Add(next, new(big.Int).Mul(x, big.NewInt(int64(n-1))))
		next.Quo(next, big.NewInt(int64(n)))
		if next.Cmp(x) >= 0 {
			return x
		}
		x = next
	}
}

func intPower(a *big.Int, n int) *big.Int { return new(big.Int).Exp(a, big.NewInt(int64(n)), nil) }
