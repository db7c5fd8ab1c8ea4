package export

import (
	"iter"
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// rehearsal runs the inequalities of the Python script beforehand. Not every proof is of their kind, and the script
// has to know which are: it must fail for a certificate that is wrong, and only say "not checked" for the others.
// Nothing is proved here.
type rehearsal struct {
	// The equation as the script has it.
	entries iter.Seq2[[]int, problem.Number]
	b       []problem.Number

	rows              [][]exact.Term
	bits              uint // to which irrational coefficients are enclosed
	longestIrrational int  // of their texts
}

func newRehearsal(p *problem.Problem, r *solver.Result) *rehearsal {
	if r.ProvedFor != solver.Written {
		p = asDoubles(p)
	}
	e := &rehearsal{entries: p.Numbers(), b: p.BNumbers()[0], rows: make([][]exact.Term, p.Tensor.Dim())}
	if p.Hidden {
		e.b = append(e.b, number.Double(1))
	}
	if hasIrrationals(p) { // the script could not see them cancel
		e.entries = p.MergedNumbers()
	}
	measure := func(v problem.Number) {
		if isIrrational(v) {
			e.longestIrrational = max(e.longestIrrational, len(v.String()))
		}
	}
	for index, v := range e.entries {
		e.rows[index[0]] = append(e.rows[index[0]], exact.NewTerm(number.Exact(v), index[1:]))
		measure(v)
	}
	for i, v := range e.b {
		measure(v)
		if merged, err := exact.Merge(e.rows[i]); err == nil {
			e.rows[i] = merged
		}
	}
	// A certificate's margin is seldom below its last bit.
	const spareBits = 128
	minLower, minUpper := r.Min.Certificate()
	maxLower, maxUpper := r.Max.Certificate()
	for _, q := range slices.Concat(minLower, minUpper, maxLower, maxUpper, r.Evidence.Certificate()) {
		e.bits = max(e.bits, uint(q.Num().BitLen()))
	}
	e.bits += spareBits
	return e
}

// digits returns a precision at which the script's enclosures are narrower than those here.
// An expression can cancel about as many digits as its text has.
func (e *rehearsal) digits() int {
	const bitsPerDigit, spareDigits = 3, 30
	return int(e.bits)/bitsPerDigit + 2*e.longestIrrational + spareDigits
}

// rowRange bounds the terms of row i for lower ≤ x ≤ upper, where x_i is own.
func (e *rehearsal) rowRange(i int, lower, upper []*big.Rat, own *big.Rat) (least, most *big.Rat) {
	least, most = new(big.Rat), new(big.Rat)
	for _, t := range e.rows[i] {
		low, high := t.Coef.Enclose(e.bits)
		forLow, forHigh := lower, upper
		if low.Sign() < 0 {
			forLow, forHigh = upper, lower
		}
		for _, j := range t.AppendIndex(nil) {
			if j == i {
				low.Mul(low, own)
				high.Mul(high, own)
			} else {
				low.Mul(low, forLow[j])
				high.Mul(high, forHigh[j])
			}
		}
		least.Add(least, low)
		most.Add(most, high)
	}
	return least, most
}

// showsClass reports whether a vector is a witness, or a disproof, as the class calls for.
func (e *rehearsal) showsClass(class solver.Class, x []*big.Rat) bool {
	if len(x) != len(e.rows) {
		return false
	}
	for i := range x {
		least, most := e.rowRange(i, x, x, x[i])
		fits := class == solver.MTensor && least.Sign() > 0 || class == solver.ZTensor && most.Sign() <= 0
		if !fits {
			return false
		}
	}
	return true
}

// holdsSolution reports whether each row changes sign between the bounds of its own unknown.
func (e *rehearsal) holdsSolution(lower, upper []*big.Rat) bool {
	if len(lower) != len(e.rows) {
		return false
	}
	for i := range lower {
		leastBelow, mostBelow := e.rowRange(i, lower, upper, lower[i])
		leastAbove, mostAbove := e.rowRange(i, lower, upper, upper[i])
		low, high := number.Exact(e.b[i]).Enclose(e.bits)
		rises := mostBelow.Cmp(low) <= 0 && high.Cmp(leastAbove) <= 0
		falls := mostAbove.Cmp(low) <= 0 && high.Cmp(leastBelow) <= 0
		if !rises && !falls {
			return false
		}
	}
	return true
}
