package upoly

import (
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/prime"
	"example.com/mtensor/solver/internal/algebra/work"
)

// Root is a positive algebraic number: the only root of a polynomial in an interval, which narrows on demand.
type Root struct {
	// Multiplicity is that in the polynomial whose roots were asked for.
	Multiplicity int

	f, slope  Poly              // f has no multiple root; slope is f′
	bounds    interval.Interval // positive; either the root alone, or f has opposite signs at the ends
	signBelow int               // the sign of f at the lower end
	guard     int               // the bits that an evaluation of f is allowed to lose to cancellation
	gain      int               // the bits that the next step of Newton's method should gain
}

// newRoot returns the only root of f strictly between lo and hi, or lo if the two are equal.
func newRoot(m *work.Meter, f Poly, lo, hi *big.Float, signBelow int) *Root {
	r := &Root{f: f, slope: f.Derivative(), signBelow: signBelow, guard: 64, gain: 4}
	r.bounds = interval.Interval{Lo: lo, Hi: hi}
	if lo.Sign() == 0 {
		r.bounds.Lo = new(big.Float).SetMantExp(big.NewFloat(1), f.LeastRootExponent())
	}
	// An end may be another root.
	for !r.isExact() && (r.signAt(m, f, r.bounds.Lo) == 0 || r.signAt(m, f, r.bounds.Hi) == 0) {
		r.bisect(m)
	}
	return r
}

func (r *Root) isExact() bool { return r.bounds.Lo.Cmp(r.bounds.Hi) == 0 }

// signAt returns the sign of g(x). It ends even at a root, since enough precision makes the arithmetic exact.
func (r *Root) signAt(m *work.Meter, g Poly, x *big.Float) int {
	for guard := r.guard; ; guard *= 2 {
		value := g.Over(m, interval.Precision(int(x.MinPrec())+guard), interval.Point(x))
		if value.IsZero() {
			return 0
		}
		if value.Sign() != 0 {
			r.guard = guard
			return value.Sign()
		}
	}
}

// cut moves one end to x, if x lies between them.
func (r *Root) cut(m *work.Meter, x *big.Float) {
	if x.Cmp(r.bounds.Lo) <= 0 || x.Cmp(r.bounds.Hi) >= 0 {
		return
	}
	switch r.signAt(m, r.f, x) {
	case 0:
		r.bounds = interval.Point(x)
	case r.signBelow:
		r.bounds.Lo = x
	default:
		r.bounds.Hi = x
	}
}

// middle returns a short number well inside the interval. For ends far apart it halves the range of the exponent.
func (r *Root) middle() *big.Float {
	low, high := r.bounds.Lo.MantExp(nil), r.bounds.Hi.MantExp(nil)
	if high-low > 2 {
		return new(big.Float).SetMantExp(big.NewFloat(0.5), (low+high)/2)
	}
	return interval.Precision(r.bounds.Accuracy() + 8).Middle(r.bounds)
}

func (r *Root) bisect(m *work.Meter) { r.cut(m, r.middle()) }

// Enclose returns an interval around the root whose relative width is at most 2^−bits.
//
// Newton's method proposes a narrower interval, and the signs at its ends decide. After a success the next step aims
// at twice the gain, and after a failure at half of it, as in Abbott's quadratic interval refinement.
func (r *Root) Enclose(m *work.Meter, bits int) interval.Interval {
	for r.bounds.Accuracy() < bits {
		accuracy := r.bounds.Accuracy()
		target := min(accuracy+r.gain, bits)
		if accuracy > 0 {
			r.newtonStep(m, target)
		}
		if r.bounds.Accuracy() >= target {
			r.gain = min(2*r.gain, target)
			continue
		}
		r.gain = max(r.gain/2, 4)
		r.bisect(m)
	}
	return r.bounds
}

// newtonStep cuts on both sides of Newton's point, near enough for the target accuracy.
func (r *Root) newtonStep(m *work.Meter, target int) {
	p := interval.Precision(target + r.guard)
	x := r.middle()
	slope := r.slope.Over(m, p, interval.Point(x)).Lo
	if slope.Sign() == 0 {
		return
	}
	step := p.Float().Quo(r.f.Over(m, p, interval.Point(x)).Lo, slope)
	short := interval.Precision(target + 8)
	next := short.Float().Sub(x, step)
	margin := new(big.Float).SetMantExp(x, -target-4)
	r.cut(m, short.Float().Sub(next, margin))
	r.cut(m, short.Float().Add(next, margin))
}

// Rat returns the root if it is rational. Its denominator then divides the leading coefficient.
func (r *Root) Rat(m *work.Meter) (*big.Rat, bool) {
	if r.f.Degree() == 1 {
		return new(big.Rat).SetFrac(new(big.Int).Neg(r.f[0]), r.f[1]), true
	}
	if r.hasNoRootModuloSomePrime(m) {
		return nil, false
	}
	lead := new(big.Int).Abs(r.f.lead())
	size := max(0, r.Enclose(m, 1).Hi.MantExp(nil))
	lo, hi := r.Enclose(m, lead.BitLen()+size+16).Rats()
	top := new(big.Int).Mul(hi.Num(), lead)
	candidate := new(big.Rat).SetFrac(top.Quo(top, hi.Denom()), lead)
	return candidate, candidate.Cmp(lo) >= 0 && r.f.At(m, candidate).Sign() == 0
}

// hasNoRootModuloSomePrime is a quick proof that f has no rational root. For an irreducible f, about one prime in
// three gives it.
func (r *Root) hasNoRootModuloSomePrime(m *work.Meter) bool {
	for _, field := range []prime.Field{3, 7, 11, 13, 17, 19, 23, 29, 31, 37} {
		m.Spend(len(r.f) * (8*int(field) + r.f.bits()/4))
		coefs := field.Ints(r.f)
		hasRoot := coefs[r.f.Degree()] == 0 // at infinity
		for x := range uint32(field) {
			var value uint32
			for _, c := range slices.Backward(coefs) {
				value = field.MulAdd(value, x, c)
			}
			hasRoot = hasRoot || value == 0
		}
		if !hasRoot {
			return true
		}
	}
	return false
}

// IsRootOf reports whether g is 0 at r.
func (r *Root) IsRootOf(m *work.Meter, g Poly) bool {
	const quickLook = 64
	x := r.Enclose(m, quickLook)
	if g.Over(m, interval.Precision(quickLook+r.guard), x).Sign() != 0 {
		return false
	}
	// A divisor of f has no other root in the interval, and no multiple one.
	common := GCD(m, r.f, g)
	return r.signAt(m, common, x.Lo)*r.signAt(m, common, x.Hi) <= 0
}

// Equal reports whether r and s are the same number.
func (r *Root) Equal(m *work.Meter, s *Root) bool {
	if r == s {
		return true
	}
	if !r.IsRootOf(m, s.f) {
		return false
	}
	if s.isExact() {
		q, _ := s.bounds.Rats()
		return r.IsRootOf(m, WithRoot(q))
	}
	// So r is s exactly if it lies in the interval of s, and it is not at an end.
	for bits := 64; ; bits *= 2 {
		x := r.Enclose(m, bits)
		if x.Compare(s.bounds) != 0 {
			return false
		}
		if x.Lo.Cmp(s.bounds.Lo) >= 0 && x.Hi.Cmp(s.bounds.Hi) <= 0 {
			return true
		}
	}
}

// Poly returns a polynomial of which r is a simple root.
func (r *Root) Poly() Poly { return r.f }
