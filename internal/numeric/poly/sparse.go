package poly

// sparse lists the monomials of each row in turn. Each factor is a slot.
type sparse struct {
	rowStart    []int32 // row i has monomials rowStart[i] to rowStart[i+1]
	coefs       []float64
	factorStart []int32 // monomial k has factors factorStart[k] to factorStart[k+1]
	factors     []Factor
}

func newSparse(dim, monomials, factors int) *sparse {
	return &sparse{
		rowStart:    make([]int32, 1, dim+1),
		coefs:       make([]float64, 0, monomials),
		factorStart: make([]int32, 1, monomials+1),
		factors:     make([]Factor, 0, factors),
	}
}

func (s *sparse) add(m Monomial) {
	s.coefs = append(s.coefs, m.Coef)
	s.factors = append(s.factors, m.Factors...)
	s.factorStart = append(s.factorStart, int32(len(s.factors)))
}

func (s *sparse) endRow() { s.rowStart = append(s.rowStart, int32(len(s.coefs))) }

func (s *sparse) factorsOf(k int32) []Factor { return s.factors[s.factorStart[k]:s.factorStart[k+1]] }

func (s *sparse) monomials(row int, yield func(Monomial) bool) {
	for k := s.rowStart[row]; k < s.rowStart[row+1]; k++ {
		if !yield(Monomial{s.coefs[k], s.factorsOf(k)}) {
			return
		}
	}
}

func (s *sparse) unmixed(row int, yield func(int, float64) bool) {
	for k := s.rowStart[row]; k < s.rowStart[row+1]; k++ {
		if f := s.factorsOf(k); len(f) == 1 && !yield(int(f[0].Unknown), s.coefs[k]) {
			return
		}
	}
}

func (s *sparse) slots(row int) []Factor {
	return s.factors[s.factorStart[s.rowStart[row]]:s.factorStart[s.rowStart[row+1]]]
}

func (s *sparse) appendLive(dst []int32, row int, set []bool) []int32 {
	for k := s.rowStart[row]; k < s.rowStart[row+1]; k++ {
		if factors := s.factorsOf(k); within(factors, set) {
			for _, f := range factors {
				dst = append(dst, f.Unknown)
			}
		}
	}
	return dst
}

func (s *sparse) additions(row int, _ *Point) int { return int(s.rowStart[row+1] - s.rowStart[row]) }

// row returns the coefficients of a row, where the factors of each end, all factors, and where the row's begin.
func (s *sparse) row(i int) (coefs []float64, ends []int32, factors []Factor, first int32) {
	from, to := s.rowStart[i], s.rowStart[i+1]
	return s.coefs[from:to], s.factorStart[from+1 : to+1], s.factors, s.factorStart[from]
}

func (s *sparse) pull(row int, x *Point, part Part) float64 {
	coefs, ends, factors, start := s.row(row)
	pull, plain := 0.0, x.plain
	for k, end := range ends {
		if part == All || end-start > 1 {
			term := coefs[k] * factors[start].at(plain)
			for _, f := range factors[start+1 : end] {
				term *= f.at(plain)
			}
			pull -= term
		}
		start = end
	}
	return pull
}

func (s *sparse) weights(row int, x *Point, part Part, slots []float64) float64 {
	coefs, ends, factors, start := s.row(row)
	pull, plain := 0.0, x.plain
	for k, end := range ends {
		head, tail, term := factors[start], factors[start+1:end], 0.0
		if part == All || len(tail) > 0 {
			term = -coefs[k] * head.at(plain)
			for _, f := range tail {
				term *= f.at(plain)
			}
		}
		slots[0] = term * float64(head.Power)
		for t, f := range tail {
			slots[t+1] = term * float64(f.Power)
		}
		pull, start, slots = pull+term, end, slots[len(tail)+1:]
	}
	return pull
}

func (f Factor) at(x []float64) float64 { return power(x[f.Unknown], f.Power) }

// IsUnmixed reports whether each monomial is known to have one unknown, so that the rows are linear in x^[m-1].
func (t *Tensor) IsUnmixed() bool {
	s, isSparse := t.off.(*sparse)
	return t.order == 2 || isSparse && len(s.factors) == len(s.coefs)
}

// HasMonomialWithin reports whether all the unknowns of some off-diagonal monomial of the row are in the set.
func (t *Tensor) HasMonomialWithin(row int, set []bool) bool {
	s, isSparse := t.off.(*sparse)
	if !isSparse {
		return t.yieldsMonomialWithin(row, set)
	}
	for k := s.rowStart[row]; k < s.rowStart[row+1]; k++ {
		if within(s.factorsOf(k), set) {
			return true
		}
	}
	return false
}

// yieldsMonomialWithin is apart because its iterator allocates.
func (t *Tensor) yieldsMonomialWithin(row int, set []bool) bool {
	for m := range t.Monomials(row) {
		if m.Within(set) {
			return true
		}
	}
	return false
}
