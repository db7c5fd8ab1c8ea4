package isolated

import (
	"math/big"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// A number that comes from the coefficients by quotients and roots has a closed form, such as √π. Package exact can
// see that such a form is 0, where the symbolic method cannot work at all.

// closedWork is the work of one operation on closed forms. It is empirical.
const closedWork = 100_000

// closedForm returns an expression for x, if it has one. It remembers the answer.
func (x *Number) closedForm(m *work.Meter) (exact.Number, bool) {
	if x.rat != nil {
		return exact.FromRat(x.rat), true
	}
	if x.express != nil {
		if form, err := x.express(m); err == nil {
			x.form = &form
		}
		x.express = nil
	}
	if x.form == nil {
		return exact.Number{}, false
	}
	return *x.form, true
}

// closedValue returns an expression for the value of f at a point.
func closedValue(m *work.Meter, f mpoly.Poly, at Point) (exact.Number, error) {
	var sum exact.Number
	for _, t := range f {
		product := exact.FromRat(new(big.Rat).SetInt(t.Coef))
		for _, factor := range t.Monomial {
			form, isKnown := at[factor.Unknown].closedForm(m)
			if !isKnown {
				return sum, ErrOpaque
			}
			m.Spend(closedWork * (1 + form.IrrationalTerms()))
			power, err := exact.Pow(form, exact.FromInt(int64(factor.Power)))
			if err != nil {
				return sum, err
			}
			product, err = exact.Product(product, power)
			if err != nil {
				return sum, err
			}
		}
		sum = sum.Add(product)
	}
	return sum, nil
}

// closedQuotient returns an expression for −f/g at a point.
func closedQuotient(m *work.Meter, f, g mpoly.Poly, at Point) (exact.Number, error) {
	top, err := closedValue(m, f, at)
	if err != nil {
		return top, err
	}
	bottom, err := closedValue(m, g, at)
	if err != nil {
		return bottom, err
	}
	m.Spend(closedWork)
	return exact.Quotient(top.Neg(), bottom)
}

// closedRoot returns an expression for the kth root of x.
func closedRoot(m *work.Meter, x *Number, k int) (exact.Number, error) {
	form, isKnown := x.closedForm(m)
	if !isKnown {
		return form, ErrOpaque
	}
	m.Spend(closedWork)
	return exact.Pow(form, exact.Fraction(1, int64(k)))
}

// haveOneForm reports whether closed forms show that x = y.
func haveOneForm(m *work.Meter, x, y *Number) bool {
	a, hasA := x.closedForm(m)
	if !hasA {
		return false
	}
	b, hasB := y.closedForm(m)
	return hasB && a.Equal(b)
}
