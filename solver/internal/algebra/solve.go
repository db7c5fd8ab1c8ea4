package algebra

import (
	"encoding/binary"
	"slices"

	"example.com/mtensor/solver/internal/algebra/isolated"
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
		if len(all.points) > MaxPoints {
			work.Abandon(work.ErrSpent)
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

// rule solves a problem, if it applies to it.
type rule func(problem) (f found, applies bool)

// solveWhole solves a problem that does not fall into blocks. The first rule that applies does it.
func (s *solver) solveWhole(p problem) found {
	if len(p.unknowns) == 0 {
		return found{points: []isolated.Point{p.at}}
	}
	for _, rule := range []rule{s.byIdleUnknown, s.byPowers, s.byLinearAlgebra, s.bySupport, s.byScaling} {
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
