package poly

import (
	"slices"
)

// Coefficient returns the coefficient in a row of the monomial with these sorted indices.
func (t *Tensor) Coefficient(row int, sorted []int) float64 {
	factors := appendFactors(nil, sorted)
	if len(factors) == 1 && sorted[0] == row {
		return t.diagonal[row]
	}
	if off, isPacked := t.off.(*packed); isPacked {
		if len(factors) == 1 {
			return off.matrixRow(row)[sorted[0]]
		}
		return off.mixed[row*off.rowLen+off.place(sorted)]
	}
	for m := range t.Monomials(row) {
		if slices.Equal(m.Factors, factors) {
			return m.Coef
		}
	}
	return 0
}

// WithCoefficient returns a tensor that differs from t in that one coefficient.
func (t *Tensor) WithCoefficient(row int, sorted []int, value float64) *Tensor {
	changed, m := *t, Monomial{value, appendFactors(nil, sorted)}
	changed.merge.remainders = nil
	if len(m.Factors) == 1 && sorted[0] == row {
		changed.diagonal = slices.Clone(t.diagonal)
		changed.diagonal[row] = value
		return &changed
	}
	changed.census = census{}
	switch off := t.off.(type) {
	case *packed:
		p := *off
		if len(m.Factors) == 1 {
			p.matrix = slices.Clone(p.matrix)
			p.matrixRow(row)[sorted[0]] = value
		} else {
			p.mixed = slices.Clone(p.mixed)
			p.mixed[row*p.rowLen+p.place(sorted)] = value
		}
		changed.off = &p
		changed.census.add(p.matrix)
		changed.census.add(p.mixed)
	case *sparse:
		s := off.with(row, m)
		changed.off = s
		changed.census.add(s.coefs)
	}
	return &changed
}

func (s *sparse) with(row int, m Monomial) *sparse {
	dim := len(s.rowStart) - 1
	changed := newSparse(dim, len(s.coefs)+1, len(s.factors)+len(m.Factors))
	for i := range dim {
		pending := i == row && m.Coef != 0
		for k := s.rowStart[i]; k < s.rowStart[i+1]; k++ {
			order := 1
			if i == row {
				order = compareMonomials(m.Factors, s.factorsOf(k))
			}
			if pending && order <= 0 {
				changed.add(m)
				pending = false
			}
			if order != 0 {
				changed.add(Monomial{s.coefs[k], s.factorsOf(k)})
			}
		}
		if pending {
			changed.add(m)
		}
		changed.endRow()
	}
	return changed
}
