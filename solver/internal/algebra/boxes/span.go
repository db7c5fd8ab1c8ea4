package boxes

import "math"

// Span is an interval of doubles. After an overflow an end may be NaN, so each test that leads to a conclusion is
// written as a comparison that must be true.
type Span struct{ Lo, Hi float64 }

// A rounded result is moved outward by more than its error, whether or not it underflowed.
const (
	relativePad = 0x1p-51
	absolutePad = 0x1p-1000
)

func down(x float64) float64 { return x - (math.Abs(x)*relativePad + absolutePad) }
func up(x float64) float64   { return x + (math.Abs(x)*relativePad + absolutePad) }

func exactly(x float64) Span { return Span{x, x} }

func around(x, radius float64) Span { return Span{down(x - radius), up(x + radius)} }

func (a Span) width() float64     { return a.Hi - a.Lo }
func (a Span) middle() float64    { return (a.Lo + a.Hi) / 2 }
func (a Span) magnitude() float64 { return max(-a.Lo, a.Hi) }
func (a Span) neg() Span          { return Span{-a.Hi, -a.Lo} }
func (a Span) add(b Span) Span    { return Span{down(a.Lo + b.Lo), up(a.Hi + b.Hi)} }
func (a Span) misses(b Span) bool { return a.Hi < b.Lo || b.Hi < a.Lo }
func (a Span) within(b Span) bool { return b.Lo <= a.Lo && a.Hi <= b.Hi }

// reach bounds the distance from x to the members of a.
func (a Span) reach(x float64) float64 { return up(max(x-a.Lo, a.Hi-x)) }

// narrowed returns the part of a that lies in b. Its ends are crossed if there is none.
func (a Span) narrowed(b Span) Span {
	if b.Lo > a.Lo {
		a.Lo = b.Lo
	}
	if b.Hi < a.Hi {
		a.Hi = b.Hi
	}
	return a
}

func (a Span) mul(b Span) Span {
	if a.Lo >= 0 && b.Lo >= 0 {
		return Span{max(0, down(a.Lo*b.Lo)), up(a.Hi * b.Hi)}
	}
	p, q, r, s := a.Lo*b.Lo, a.Lo*b.Hi, a.Hi*b.Lo, a.Hi*b.Hi
	return Span{down(min(p, q, r, s)), up(max(p, q, r, s))}
}

// over returns a/b for a, b ≥ 0. The upper end is +Inf or NaN if b holds 0.
func (a Span) over(b Span) Span {
	return Span{max(0, down(a.Lo/b.Hi)), up(a.Hi / math.Abs(b.Lo))}
}

func (a Span) pow(k int32) Span {
	switch k {
	case 0:
		return exactly(1)
	case 1:
		return a
	}
	half := a.pow(k / 2)
	if k%2 == 0 {
		return half.mul(half)
	}
	return half.mul(half).mul(a)
}

// root encloses the kth root of a ≥ 0. The library's root is only a guess, which is checked.
func (a Span) root(k int32) Span {
	if k == 1 {
		return a
	}
	const margin = 1e-14
	r := Span{math.Pow(a.Lo, 1/float64(k)) * (1 - margin), math.Pow(a.Hi+4*absolutePad, 1/float64(k)) * (1 + margin)}
	checked := Span{0, math.Inf(1)}
	if exactly(r.Lo).pow(k).Hi <= a.Lo {
		checked.Lo = r.Lo
	}
	if exactly(r.Hi).pow(k).Lo >= a.Hi {
		checked.Hi = r.Hi
	}
	return checked
}
