package sweep

import (
	"math"
	"slices"
	"strconv"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/verify"
)

// An equation that was written keeps its other numbers exactly as one of them changes. The new value is then
// taken as the shortest decimal that rounds to it, which is how it is shown: 0.1 is a tenth.

// asDecimal returns the shortest decimal of a finite number.
func asDecimal(v float64) exact.Number {
	decimal, _ := exact.ParseDecimal(strconv.FormatFloat(v, 'g', -1, 64)) // that is always a short, plain decimal
	return decimal
}

// Value returns the entry, rounded.
func (e Entry) Value(equation *verify.Equation) float64 {
	if e.Monomial == nil {
		return equation.B[e.Row]
	}
	return equation.A.Coefficient(e.Row, e.Monomial)
}

// Written returns the entry as it was written, if that is not the shortest decimal of its Value. Otherwise it is "".
func (e Entry) Written(equation *verify.Equation) string {
	written := equation.AsWritten()
	if written == nil {
		return ""
	}
	var v exact.Number
	if e.Monomial == nil {
		v = written.B[e.Row]
	} else if k := slices.IndexFunc(written.Rows[e.Row], e.isTerm); k >= 0 {
		v = written.Rows[e.Row][k].Coef
	}
	if v.Equal(asDecimal(e.Value(equation))) {
		return ""
	}
	return v.String()
}

func (e Entry) isTerm(t exact.Term) bool { return slices.Equal(t.AppendIndex(nil), e.Monomial) }

// With returns the equation with a finite value for the entry.
func (e Entry) With(equation *verify.Equation, value float64) (*verify.Equation, error) {
	a, b := equation.A, slices.Clone(equation.B)
	if e.Monomial == nil {
		b[e.Row] = value
	} else {
		a = a.WithCoefficient(e.Row, e.Monomial, value)
	}
	if equation.AsWritten() == nil {
		return verify.Doubles(a, b), nil
	}

	written := *equation.AsWritten()
	if e.Monomial == nil {
		written.B = slices.Clone(written.B)
		written.B[e.Row] = asDecimal(value)
		return verify.Written(a, b, &written), nil
	}
	others := slices.DeleteFunc(slices.Clone(written.Rows[e.Row]), e.isTerm)
	row, err := exact.Merge(append(others, exact.NewTerm(asDecimal(value), slices.Clone(e.Monomial))))
	if err != nil {
		return nil, err
	}
	written.Rows = slices.Clone(written.Rows)
	written.Rows[e.Row] = row
	return verify.Written(a, b, &written), nil
}

// Perturbed returns the equation with ε added to b in some rows. Written numbers are added exactly.
func Perturbed(equation *verify.Equation, rows []int, epsilon float64) (*verify.Equation, error) {
	b := slices.Clone(equation.B)
	for _, i := range rows {
		b[i] += epsilon
		if !IsFinite(b[i]) {
			return nil, finding.PerturbedNotFinite(i, b[i]).Err()
		}
	}
	if equation.AsWritten() == nil {
		return verify.Doubles(equation.A, b), nil
	}

	written, added := *equation.AsWritten(), asDecimal(epsilon)
	written.B = slices.Clone(written.B)
	for _, i := range rows {
		var err error
		written.B[i] = written.B[i].Add(added)
		b[i], err = written.B[i].Round()
		if err != nil {
			return nil, finding.PerturbedNotADouble(i).Err()
		}
	}
	return verify.Written(equation.A, b, &written), nil
}

// IsFinite reports whether a value can be an entry.
func IsFinite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
