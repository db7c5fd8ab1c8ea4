package verify

import (
	"math/big"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/numeric/poly"
)

// BigRows evaluates the rows of an exact equation in binary floating point of a chosen precision.
// The caller keeps the entries of x within the range of big.Float, products included.
type BigRows struct {
	Bits     uint
	equation *Equation
	rows     map[int32]*BigRow
}

// BigRow has the terms and the right side of a row, each to within 2^(1−Bits) of its true value.
type BigRow struct {
	Terms []BigTerm
	B     *big.Float
}

// BigTerm is Coef times the product of its factors.
type BigTerm struct {
	Coef    *big.Float
	Factors []poly.Factor
}

// InBits returns the rows at a precision. It converts each when it is first asked for.
func (e *Equation) InBits(bits uint) *BigRows { return &BigRows{bits, e, map[int32]*BigRow{}} }

// New returns 0 at the rows' precision.
func (r *BigRows) New() *big.Float { return new(big.Float).SetPrec(r.Bits) }

// Row returns row i, which the caller must not change. It is nil if a number cannot be narrowed to the precision.
func (r *BigRows) Row(i int32) *BigRow {
	if row, done := r.rows[i]; done {
		return row
	}
	row := &BigRow{B: r.convert(r.equation.RightSide(int(i)))}
	narrow := row.B != nil
	for _, term := range r.equation.Terms(int(i)) {
		coef := r.convert(term.Coef)
		narrow = narrow && coef != nil
		row.Terms = append(row.Terms, BigTerm{coef, term.Factors})
	}
	if !narrow {
		row = nil
	}
	r.rows[i] = row
	return row
}

// convert rounds one end of an enclosure that is itself narrower than the rounding.
func (r *BigRows) convert(v exact.Number) *big.Float {
	const guardBits = 8
	lower, upper := v.Enclose(r.Bits + guardBits)
	converted := r.New().SetRat(lower)
	if v.IsRational() {
		return converted
	}
	width := r.New().SetRat(upper.Sub(upper, lower))
	if converted.Sign() == 0 || width.Sign() != 0 && width.MantExp(nil) > converted.MantExp(nil)-int(r.Bits)-2 {
		return nil
	}
	return converted
}

// Value returns a term at x, with the error of one rounding for each unknown in it, counted with its power.
func (r *BigRows) Value(term BigTerm, x []*big.Float) *big.Float {
	value := r.New().Set(term.Coef)
	for _, f := range term.Factors {
		value.Mul(value, r.Pow(x[f.Unknown], int(f.Power)))
	}
	return value
}

// Pow returns x^p for p ≥ 1, with the error of p − 1 roundings at most. The caller must not change the result.
func (r *BigRows) Pow(x *big.Float, p int) *big.Float {
	if p == 1 {
		return x
	}
	half := r.Pow(x, p/2)
	power := r.New().Mul(half, half)
	if p%2 == 1 {
		power.Mul(power, x)
	}
	return power
}

// Residual returns row i of A x^{m-1} − b, or without b that of A x^{m-1}, and a bound on its error.
func (r *BigRows) Residual(i int32, x []*big.Float, withB bool) (value, doubt *big.Float) {
	row := r.Row(i)
	value = r.New()
	if withB {
		value.Neg(row.B)
	}
	size := r.New().Abs(value)
	for _, term := range row.Terms {
		v := r.Value(term, x)
		value.Add(value, v)
		size.Add(size, v.Abs(v))
	}
	// A term has two roundings in its coefficient and m − 1 in its product, and meets an addition for each term.
	return value, r.doubt(size, r.equation.A.Order()+1+len(row.Terms))
}

// doubt bounds the error of a sum whose terms have so many roundings each, given the sum of their sizes.
// Twice their number allows for the compounding, and for the error of size itself.
func (r *BigRows) doubt(size *big.Float, roundings int) *big.Float {
	doubt := r.New().Mul(size, big.NewFloat(float64(2*roundings)))
	return doubt.SetMantExp(doubt, -int(r.Bits))
}

// AllRows is the function of that name, at the rows' precision.
func (r *BigRows) AllRows(rows []int32, x []*big.Float, withB bool, want Side) bool {
	for _, i := range rows {
		value, doubt := r.Residual(i, x, withB)
		if Side(value.Sign()) != want || value.Abs(value).Cmp(doubt) <= 0 {
			return false
		}
	}
	return true
}

// Encloses reports whether the bounds are a certificate in the rows, given those of the other unknowns.
func (r *BigRows) Encloses(rows []int32, bounds BigBounds) bool {
	for _, i := range rows {
		if bounds.Lower[i].Sign() <= 0 || bounds.Lower[i].Cmp(bounds.Upper[i]) > 0 {
			return false
		}
	}
	return r.AllRows(rows, bounds.Upper, true, Above) && r.AllRows(rows, bounds.Lower, true, Below)
}
