package poly

// MonotoneBuilder makes the rows c_i·x_i^{p_i} − pull_i(x) of a monotone system. They need not be homogeneous, and
// the pull may hold a power of x_i alone. The result serves as a Z-tensor for evaluation, with the lead in the place
// of the diagonal term. Its degree is the greatest of any term.
type MonotoneBuilder struct {
	t   *Tensor
	off *sparse
}

// NewMonotoneBuilder returns a builder for about so many rows and monomials.
func NewMonotoneBuilder(rows, monomials int) *MonotoneBuilder {
	off := newSparse(rows, monomials, 2*monomials)
	return &MonotoneBuilder{&Tensor{order: 2, off: off}, off}
}

// AddPull adds a term with a negative coefficient and at least one factor to the present row.
func (b *MonotoneBuilder) AddPull(m Monomial) {
	degree := 0
	for _, f := range m.Factors {
		degree += int(f.Power)
	}
	b.t.order = max(b.t.order, degree+1)
	b.off.add(m)
}

// EndRow completes the present row with its lead.
func (b *MonotoneBuilder) EndRow(coef float64, power int32) {
	b.t.order = max(b.t.order, int(power)+1)
	b.t.diagonal = append(b.t.diagonal, coef)
	b.t.leadPowers = append(b.t.leadPowers, power)
	b.off.endRow()
}

// Build returns the rows.
func (b *MonotoneBuilder) Build() *Tensor {
	b.t.census.add(b.off.coefs)
	return b.t
}

// IsHomogeneous is false for the rows of a MonotoneBuilder.
func (t *Tensor) IsHomogeneous() bool { return t.leadPowers == nil }

// LeadPower returns the power of x_row in the lead, which for a tensor is m − 1.
func (t *Tensor) LeadPower(row int) int {
	if t.IsHomogeneous() {
		return t.Degree()
	}
	return int(t.leadPowers[row])
}
