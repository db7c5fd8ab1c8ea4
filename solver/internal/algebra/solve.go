package algebra

import (
	"encoding/binary"
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/isolated"
	"example.com/mtensor/solver/internal/algebra/linear"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

type solver struct {
	meter   *work.Meter
	solved  map[string]attempt       // the problems met so far
	numbers map[*isolated.Number]int // names for their inputs
	depth   int                      // of the nested searches along curves
}

// attempt is the answer to a problem, or the reason why there is none.
type attempt struct {
	found found
	err   error
}

// solve solves one block after another, for each solution of the earlier ones.
func (s *solver) solve(p problem) found {
	var all found
	for pending := []problem{p}; len(pending) > 0; {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		hasNoUnknown := func(row mpoly.Poly) bool { return isolated.Degree(row, p.at) == 0 }
		if slices.ContainsFunc(p.rows, hasNoUnknown) {
			continue
		}
		if rests, isSplit := s.solveFirstBlock(p); isSplit {
			pending = append(pending, rests...)
		} else {
			all.join(s.solveOnce(p))
		}
	}
	return all
}

// solveFirstBlock solves some rows that determine some of the unknowns, but not all, if there are such rows.
// It returns the problem that each of their solutions leaves.
func (s *solver) solveFirstBlock(p problem) (rests []problem, isSplit bool) {
	for _, block := range s.firstBlocks(p) {
		if len(block.unknowns) == len(p.unknowns) {
			break
		}
		f, err := s.try(block.problem)
		if err != nil || f.infinite {
			continue
		}
		p.rows = block.otherRows
		for _, x := range f.points {
			rests = append(rests, s.given(p, x))
		}
		return rests, true
	}
	return nil, false
}

// try is solve, but it returns the reason for giving up.
func (s *solver) try(p problem) (f found, err error) {
	err = s.meter.Try(1, func() { f = s.solve(p) })
	return f, err
}

// solveOnce is solveWhole, but it solves no problem twice. Equal values are then often one Number, and their
// equality needs no proof.
func (s *solver) solveOnce(p problem) found {
	key := s.key(p)
	a, known := s.solved[key]
	if !known {
		a.err = s.meter.Try(1, func() { a.found = s.solveWhole(p) })
		s.solved[key] = a
	}
	if a.err != nil {
		work.Abandon(a.err)
	}
	f := a.found
	f.points = make([]isolated.Point, len(f.points))
	for k, x := range a.found.points {
		s.meter.Spend(100 + 4*len(p.at))
		f.points[k] = slices.Clone(p.at)
		for _, i := range p.unknowns {
			f.points[k][i] = x[i]
		}
	}
	return f
}

// key tells a problem from all those with other solutions.
func (s *solver) key(p problem) string {
	key := binary.AppendUvarint(nil, uint64(len(p.unknowns)))
	for _, i := range p.unknowns {
		key = binary.AppendUvarint(key, uint64(i))
	}
	key = binary.AppendUvarint(key, uint64(len(p.rows)))
	for _, row := range p.rows {
		s.meter.SpendProducts(2*len(row), row.Bits(), row.Bits())
		key = row.AppendKey(key)
	}
	for _, symbol := range mpoly.Symbols(p.rows...) {
		input := p.at[symbol]
		if _, known := s.numbers[input]; !known {
			s.numbers[input] = len(s.numbers)
		}
		key = binary.AppendUvarint(key, uint64(s.numbers[input]))
	}
	return string(key)
}

// solveWhole solves a problem that does not fall into blocks. The first rule that applies does it.
func (s *solver) solveWhole(p problem) found {
	if len(p.unknowns) == 0 {
		return found{points: []isolated.Point{p.at}}
	}
	for _, rule := range []func(problem) (found, bool){s.byIdleUnknown, s.byPowers, s.byLinearAlgebra, s.bySupport} {
		if f, applies := rule(p); applies {
			return f
		}
	}
	if len(p.rows) < len(p.unknowns) {
		return s.solveDegenerate(p, isolated.ErrNotFinite)
	}
	var f found
	err := s.meter.Try(1, func() { f.points = isolated.Solve(s.meter, p.rows, p.unknowns, p.at) })
	if err != nil {
		return s.solveDegenerate(p, err)
	}
	return f
}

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

// solveFaces finds the solutions at which one of the given unknowns is 0.
func (s *solver) solveFaces(p problem, unknowns []int) found {
	var all found
	for k, i := range unknowns {
		all.join(s.solve(s.fixing(p, i, new(big.Rat))).positiveIn(unknowns[:k]))
	}
	return all
}
