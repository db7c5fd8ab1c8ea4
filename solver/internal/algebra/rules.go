package algebra

import (
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/isolated"
	"example.com/mtensor/solver/internal/algebra/linear"
	"example.com/mtensor/solver/internal/algebra/mpoly"
)

// byIdleUnknown applies if an unknown is in no row, and so may have any value.
func (s *solver) byIdleUnknown(p problem) (found, bool) {
	used := p.unknownsOf(p.rows...)
	k := slices.IndexFunc(p.unknowns, func(i int) bool { return !slices.Contains(used, i) })
	if k < 0 {
		return found{}, false
	}
	f := s.solve(s.fixing(p, p.unknowns[k], new(big.Rat)))
	if len(f.points) > 0 {
		f.join(found{infinite: true, unbounded: []int{p.unknowns[k]}})
	}
	return f, true
}

// byPowers applies if an unknown occurs only through some power x^k. It solves for that power, which keeps the number
// and the order of the nonnegative solutions.
func (s *solver) byPowers(p problem) (found, bool) {
	steps := make([]int32, len(p.at))
	for _, t := range slices.Concat(p.rows...) {
		for _, f := range t.Monomial {
			steps[f.Unknown] = gcd(steps[f.Unknown], f.Power)
		}
	}
	if !slices.ContainsFunc(p.unknowns, func(i int) bool { return steps[i] > 1 }) {
		return found{}, false
	}
	lowered := s.mapped(p, func(t mpoly.Term) mpoly.Term {
		t.Monomial = slices.Clone(t.Monomial)
		for k, f := range t.Monomial {
			if p.at.IsUnknown(int(f.Unknown)) {
				t.Monomial[k].Power /= steps[f.Unknown]
			}
		}
		return t
	})
	f := s.solve(lowered)
	for k, x := range f.points {
		f.points[k] = slices.Clone(x)
		for _, i := range p.unknowns {
			f.points[k][i] = x[i].Root(s.meter, int(steps[i]))
		}
	}
	return f, true
}

// mapped returns p with each term replaced. Monomials in the unknowns must stay distinct.
func (s *solver) mapped(p problem, image func(mpoly.Term) mpoly.Term) problem {
	p.rows = slices.Clone(p.rows)
	for k, row := range p.rows {
		s.meter.SpendProducts(2*len(row), 0, 0)
		p.rows[k] = row.Map(image)
	}
	return p
}

func gcd(a, b int32) int32 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// byLinearAlgebra applies to linear rows with rational coefficients.
func (s *solver) byLinearAlgebra(p problem) (found, bool) {
	if p.degree() > 1 || isolated.HasInputs(p.rows, p.at) {
		return found{}, false
	}
	n := len(p.unknowns)
	s.meter.SpendProducts(n*len(p.rows), 0, 0)
	matrix := make([][]*big.Int, len(p.rows))
	for i, row := range p.rows {
		for range n + 1 {
			matrix[i] = append(matrix[i], new(big.Int))
		}
		for _, t := range row {
			if t.Degree() == 0 {
				matrix[i][n].Neg(t.Coef)
			} else {
				matrix[i][slices.Index(p.unknowns, t.Symbols()[0])].Set(t.Coef)
			}
		}
	}

	polyhedron := linear.Solve(s.meter, matrix, n)
	f := found{infinite: len(polyhedron.Vertices) > 1 || len(polyhedron.Unbounded) > 0}
	for _, j := range polyhedron.Unbounded {
		f.unbounded = append(f.unbounded, p.unknowns[j])
	}
	for _, vertex := range polyhedron.Vertices {
		x := slices.Clone(p.at)
		for j, i := range p.unknowns {
			x[i] = isolated.Rational(vertex[j])
		}
		f.points = append(f.points, x)
	}
	return f, true
}

// bySupport applies if a row forces some unknown to be 0, or has some as a factor.
func (s *solver) bySupport(p problem) (found, bool) {
	for _, row := range p.rows {
		groups := row.Collect(p.at.IsUnknown)
		sign := isolated.Sign(s.meter, groups[0].Coef, p.at)
		differs := func(g mpoly.Group) bool { return isolated.Sign(s.meter, g.Coef, p.at) != sign }
		if !slices.ContainsFunc(groups[1:], differs) {
			// Each term must be 0. The last has the least degree; if it is constant, there is no solution.
			return s.solveFaces(p, groups[len(groups)-1].Symbols()), true
		}
	}
	for k, row := range p.rows {
		for _, i := range p.unknownsOf(row[:1]) {
			least := row[0].PowerOf(i)
			for _, t := range row {
				least = min(least, t.PowerOf(i))
			}
			if least == 0 {
				continue
			}
			divided := p
			divided.rows = slices.Clone(p.rows)
			divided.rows[k], _ = row.Divide(s.meter, mpoly.Symbol(i, least))
			f := s.solveFaces(p, []int{i})
			f.join(s.solve(divided).positiveIn([]int{i}))
			return f, true
		}
	}
	return found{}, false
}

// byScaling applies to homogeneous rows. The origin solves them, and any other solution gives a ray of solutions,
// on which is a point whose entries have the sum 1.
func (s *solver) byScaling(p problem) (found, bool) {
	for _, row := range p.rows {
		groups := row.Collect(p.at.IsUnknown)
		if groups[0].Degree() != groups[len(groups)-1].Degree() {
			return found{}, false
		}
	}
	origin, sum := slices.Clone(p.at), mpoly.Constant(-1)
	for _, i := range p.unknowns {
		origin[i] = isolated.Rational(new(big.Rat))
		sum = sum.Add(mpoly.Symbol(i, 1))
	}
	f := found{points: []isolated.Point{origin}}
	if others := s.solve(s.adding(p, sum)).points; len(others) > 0 {
		x := others[0]
		grows := p.unknowns[slices.IndexFunc(p.unknowns, func(i int) bool { return !x[i].IsZero() })]
		f.join(found{points: others[:1], infinite: true, unbounded: []int{grows}})
	}
	return f, true
}

// solveFaces finds the solutions at which one of the given unknowns is 0.
func (s *solver) solveFaces(p problem, unknowns []int) found {
	var all found
	for k, i := range unknowns {
		all.join(s.solve(s.fixing(p, i, new(big.Rat))).positiveIn(unknowns[:k]))
	}
	return all
}
