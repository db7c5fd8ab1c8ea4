package poly

import "example.com/mtensor/internal/numeric/wide"

// DoubleLead is Lead in double-double arithmetic.
func (t *Tensor) DoubleLead(row int, x []wide.Double) wide.Double {
	return x[row].Pow(t.LeadPower(row)).Mul(wide.Of(t.diagonal[row]).Double())
}

// DoublePull is Pull in double-double arithmetic. A term meets no more additions than DoubleAdditions.
func (t *Tensor) DoublePull(row int, x []wide.Double) wide.Double {
	if off, isPacked := t.off.(*packed); isPacked {
		return off.doubleSum(row, x).Neg()
	}
	return t.off.(*sparse).doubleSum(row, x).Neg()
}

func (s *sparse) doubleSum(row int, x []wide.Double) wide.Double {
	var sum wide.Double
	coefs, ends, factors, start := s.row(row)
	for k, end := range ends {
		product := factors[start].doubleAt(x)
		for _, f := range factors[start+1 : end] {
			product = product.Mul(f.doubleAt(x))
		}
		sum = sum.AddScaled(coefs[k], product)
		start = end
	}
	return sum
}

func (f Factor) doubleAt(x []wide.Double) wide.Double {
	if f.Power == 1 {
		return x[f.Unknown]
	}
	return x[f.Unknown].Pow(int(f.Power))
}

// DoubleAdditions bounds the number of additions that one term of DoublePull goes through.
func (t *Tensor) DoubleAdditions(row int) int {
	if off, isPacked := t.off.(*packed); isPacked {
		return (off.degree + 1) * off.dim
	}
	return t.off.additions(row, nil)
}

// DoubleAt returns the value of the monomial at x.
func (m Monomial) DoubleAt(x []wide.Double) wide.Double {
	term := wide.Of(m.Coef).Double()
	for _, f := range m.Factors {
		term = term.Mul(x[f.Unknown].Pow(int(f.Power)))
	}
	return term
}

func (s *packed) doubleSum(row int, x []wide.Double) wide.Double {
	var sum wide.Double
	if s.degree > 1 {
		sum, _ = doubleHorner(s.mixed[row*s.rowLen:], x, s.degree)
	}
	for j, coef := range s.matrixRow(row) {
		sum = sum.AddScaled(coef, x[j].Pow(s.degree))
	}
	return sum
}

// doubleHorner evaluates the packed polynomial of a degree in x with which coefs begin, and returns the rest of coefs.
func doubleHorner(coefs []float64, x []wide.Double, degree int) (sum wide.Double, rest []float64) {
	if degree == 1 {
		for j, coef := range coefs[:len(x)] {
			sum = sum.AddScaled(coef, x[j])
		}
		return sum, coefs[len(x):]
	}
	for j := range x {
		var inner wide.Double
		inner, coefs = doubleHorner(coefs, x[j:], degree-1)
		sum = sum.Add(x[j].Mul(inner))
	}
	return sum, coefs
}
