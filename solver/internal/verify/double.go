package verify

import (
	"math"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/numeric/parallel"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// remainders are what rounding took from the written numbers, themselves rounded.
type remainders struct {
	rows          [][]poly.Monomial
	b             []float64
	relativeError float64 // what is still lost, relative to the number
}

func findRemainders(e *Equation) *remainders {
	r := &remainders{rows: make([][]poly.Monomial, e.A.Dim()), b: make([]float64, e.A.Dim())}
	if e.A.MergeError() == 0 {
		return r
	}
	of := func(v exact.Number) float64 {
		rounded := v.Float64()
		if rounded == 0 {
			return 0
		}
		// The remainder is within u of the number, and is rounded to within u of itself unless it underflows.
		lost := max(poly.Roundoff*poly.Roundoff, math.SmallestNonzeroFloat64/math.Abs(rounded))
		r.relativeError = max(r.relativeError, lost)
		return v.Sub(exact.FromFloat(rounded)).Float64()
	}
	for i, row := range e.written.Rows {
		for _, term := range row {
			if remainder := of(term.Coef); remainder != 0 {
				r.rows[i] = append(r.rows[i], poly.Monomial{Coef: remainder, Factors: term.Factors})
			}
		}
		r.b[i] = of(e.written.B[i])
	}
	return r
}

// DoubleRow is a row of a Z-tensor equation at x ≥ 0, evaluated in double-double arithmetic.
type DoubleRow struct {
	Lead  wide.Float
	Value wide.Float // of the row less its right side
	Doubt wide.Float // bounds the error of Value
}

// Side says on which side of its right side the row is proved to be.
func (r DoubleRow) Side() Side { return sideOf(r.Value, r.Doubt) }

// DoubleRows evaluates the rows of A x^{m-1} − b, or without b those of A x^{m-1}.
// It hands each to visit with its place in rows, perhaps concurrently.
func (e *Equation) DoubleRows(rows []int32, x []wide.Double, withB bool, visit func(k int, row DoubleRow)) {
	const cost = 20 // of an operation, in multiply-adds
	if e.written != nil && e.remainders == nil {
		e.remainders = findRemainders(e)
	}
	parallel.For(len(rows), cost*len(rows)*e.A.RowWork(), func(first, end int) {
		for k := first; k < end; k++ {
			visit(k, e.doubleRow(int(rows[k]), x, withB))
		}
	})
}

func (e *Equation) doubleRow(i int, x []wide.Double, withB bool) DoubleRow {
	lead, pull := e.A.DoubleLead(i, x), e.A.DoublePull(i, x)
	var b, remainder wide.Double
	if withB {
		b = wide.Of(e.B[i]).Double()
	}
	coefficientError := e.A.RemainderError()
	if r := e.remainders; r != nil {
		coefficientError = r.relativeError
		for _, m := range r.rows[i] {
			remainder = remainder.Add(m.DoubleAt(x))
		}
		if withB {
			b = b.Add(wide.Of(r.b[i]).Double())
		}
	} else {
		remainder = e.A.RemainderAt(i, x)
	}
	value := lead.Add(pull.Neg()).Add(b.Neg()).Add(remainder)

	// A term meets m − 1 multiplications, the additions of its sum, and the few above.
	// The remainders, which are smaller, meet as many again. gammaSlack also covers the rounding of value and size.
	const lastAdditions = 4
	operations := 2 * (e.A.Order() + e.A.DoubleAdditions(i) + lastAdditions)
	size := lead.Float().Abs().Add(pull.Float()).Add(b.Float().Abs())
	doubt := size.Scale(gammaSlack * (float64(operations)*wide.DoubleRoundoff + coefficientError))
	return DoubleRow{lead.Float(), value.Float(), doubt}
}

// AllDoubleRows is AllRows in double-double arithmetic.
func (e *Equation) AllDoubleRows(rows []int32, x []wide.Double, withB bool, want Side) bool {
	sides := make([]Side, len(rows))
	e.DoubleRows(rows, x, withB, func(k int, row DoubleRow) { sides[k] = row.Side() })
	for _, side := range sides {
		if side != want {
			return false
		}
	}
	return true
}

// EncloseDouble is Bound in double-double arithmetic, for both sides. It sets the bounds in the rows, given those of
// the other unknowns, and reports whether they are proved. spread has an entry for each place in rows.
func (e *Equation) EncloseDouble(rows []int32, x []wide.Double, spread []float64, bounds DoubleBounds) bool {
	for k, i := range rows {
		if !(spread[k] > 0 && spread[k] < 1) || x[i].Float().Sign() <= 0 {
			return false // the proof needs 0 < lower ≤ upper
		}
	}
	return e.doubleBound(rows, x, spread, bounds.Upper, Above) && e.doubleBound(rows, x, spread, bounds.Lower, Below)
}

func (e *Equation) doubleBound(rows []int32, x []wide.Double, spread []float64, bound []wide.Double, want Side) bool {
	for _, multiple := range spreadMultiples() {
		parallel.Each(len(rows), func(k int) {
			logChange := logShift(multiple*spread[k], want) / float64(e.A.Degree())
			bound[rows[k]] = x[rows[k]].Grow(math.Expm1(logChange))
		})
		if e.AllDoubleRows(rows, bound, true, want) {
			return true
		}
	}
	return false
}
