package algebra

import (
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/solver/internal/algebra/isolated"
	"example.com/mtensor/solver/internal/algebra/mpoly"
)

// problem asks for the nonnegative values of some unknowns at which some rows are 0. It is never changed.
type problem struct {
	rows     []mpoly.Poly   // nonzero, and in the form that [isolated.Substitute] gives
	unknowns []int          // increasing; every symbol of the rows that has no value is among them
	at       isolated.Point // the values of the other symbols
}

// found is the answer to a problem.
type found struct {
	// points are distinct solutions, and all of them unless they are infinitely many.
	points   []isolated.Point
	infinite bool

	// The rest is about infinitely many solutions. Then the points include the least and the greatest one, where those
	// exist, and reach the least and the greatest value of each unknown, with these exceptions.
	unbounded []int // these unknowns have no upper bound; then nothing is promised about greatest values
	curved    bool  // they may not reach the extreme values of each unknown
	arbitrary bool  // they may not even include the extreme solutions
}

// join adds the solutions of g, which has none of the points of f.
func (f *found) join(g found) {
	f.points = append(f.points, g.points...)
	f.infinite = f.infinite || g.infinite
	f.unbounded = append(f.unbounded, g.unbounded...)
	f.curved = f.curved || g.curved
	f.arbitrary = f.arbitrary || g.arbitrary
}

// positiveIn keeps the points at which none of the given unknowns is 0.
func (f found) positiveIn(unknowns []int) found {
	f.points = slices.DeleteFunc(slices.Clone(f.points), func(x isolated.Point) bool {
		return slices.ContainsFunc(unknowns, func(i int) bool { return x[i].IsZero() })
	})
	return f
}

// adding returns p with more rows.
func (s *solver) adding(p problem, rows ...mpoly.Poly) problem {
	p.rows = slices.Clip(p.rows)
	for _, row := range rows {
		if row = isolated.Substitute(s.meter, row, p.at); len(row) > 0 {
			p.rows = append(p.rows, row)
		}
	}
	return p
}

// replacing returns p with other rows.
func (s *solver) replacing(p problem, rows ...mpoly.Poly) problem {
	p.rows = nil
	return s.adding(p, rows...)
}

// given returns p at a point that has values for more of its unknowns.
func (s *solver) given(p problem, at isolated.Point) problem {
	isNew := func(f poly.Factor) bool { return p.at[f.Unknown] == nil && at[f.Unknown] != nil }
	isTouched := func(t mpoly.Term) bool { return slices.ContainsFunc(t.Monomial, isNew) }
	next := problem{at: at}
	s.meter.Spend(20 * len(at))
	for _, i := range p.unknowns {
		if at.IsUnknown(i) {
			next.unknowns = append(next.unknowns, i)
		}
	}
	for _, row := range p.rows {
		s.meter.Spend(20 * len(row))
		if slices.ContainsFunc(row, isTouched) {
			row = isolated.Substitute(s.meter, row, at)
		}
		if len(row) > 0 {
			next.rows = append(next.rows, row)
		}
	}
	return next
}

// fixing returns p with a value for one unknown.
func (s *solver) fixing(p problem, unknown int, value *big.Rat) problem {
	at := slices.Clone(p.at)
	at[unknown] = isolated.Rational(value)
	return s.given(p, at)
}

// withUnknown returns p with a new unknown, which is the last symbol.
func (p problem) withUnknown() (wider problem, symbol int) {
	symbol = len(p.at)
	p.at = append(slices.Clip(p.at), nil)
	p.unknowns = append(slices.Clip(p.unknowns), symbol)
	return p, symbol
}

// unknownsOf lists the unknowns that occur in some rows.
func (p problem) unknownsOf(rows ...mpoly.Poly) []int {
	return slices.DeleteFunc(mpoly.Symbols(rows...), func(symbol int) bool { return !p.at.IsUnknown(symbol) })
}

// degree returns the greatest degree of a row in the unknowns.
func (p problem) degree() int {
	degree := 0
	for _, row := range p.rows {
		degree = max(degree, isolated.Degree(row, p.at))
	}
	return degree
}
