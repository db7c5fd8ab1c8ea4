package algebra

import (
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/isolated"
	"example.com/mtensor/solver/internal/algebra/mpoly"
)

// Verdict says whether there is a least solution, or a greatest one.
type Verdict int

// Each verdict but the first is proved.
const (
	Undecided  Verdict = iota
	NoSolution         // there is no solution at all
	Attained           // Points[Index] is the extreme
	Beaten             // there is none: only Points[Index] could be it, but Points[Rival] beats that in RivalWins
	Unbounded          // there is no greatest, since the unknown RivalWins has no upper bound
)

// Extreme is a verdict with its evidence. To beat a solution in an unknown is to be below it there, if the question is
// about the least, and above it otherwise.
type Extreme struct {
	Verdict      Verdict
	Index, Rival int // in Set.Points
	// RivalWins is an unknown in which the rival beats Points[Index], and IndexWins one in which it is beaten.
	// Among infinitely many solutions there may be none of the second kind, and IndexWins is then −1.
	RivalWins, IndexWins int
}

// direction is the sign of x − y when x beats y.
type direction int

const (
	below direction = -1
	above direction = 1
)

// extreme decides whether one solution is beaten by no other in any unknown. It may add a rival to the points.
func (s *solver) extreme(whole problem, f *found, toward direction) Extreme {
	switch {
	case len(f.points) == 0:
		return Extreme{Verdict: NoSolution}
	case toward == above && len(f.unbounded) > 0:
		return Extreme{Verdict: Unbounded, RivalWins: slices.Min(f.unbounded)}
	}
	var e Extreme
	if err := s.meter.Try(2, func() { e = s.decideExtreme(whole, f, toward) }); err != nil {
		return Extreme{Verdict: Undecided}
	}
	if e.Verdict == Beaten && f.arbitrary {
		return Extreme{Verdict: Undecided}
	}
	return e
}

func (s *solver) decideExtreme(whole problem, f *found, toward direction) Extreme {
	wins := func(x, y isolated.Point) int { return s.winningUnknown(x, y, whole.unknowns, toward) }
	// If a point is extreme, it takes the lead in its turn and keeps it.
	best := 0
	for k, x := range f.points {
		if k != best && wins(f.points[best], x) < 0 {
			best = k
		}
	}
	candidate := f.points[best]
	for k, x := range f.points {
		if i := wins(x, candidate); i >= 0 {
			return Extreme{Beaten, best, k, i, wins(candidate, x)}
		}
	}
	if !f.curved {
		return Extreme{Verdict: Attained, Index: best}
	}
	// A slice is quick, and often has a rival. Only the second search can show that there is none.
	for _, search := range []func(problem, int, *isolated.Number, direction) []isolated.Point{s.someRivals, s.rivals} {
		for _, i := range whole.unknowns {
			if toward == below && candidate[i].IsZero() {
				continue
			}
			if rivals := search(whole, i, candidate[i], toward); len(rivals) > 0 {
				f.points = append(f.points, rivals[0])
				return Extreme{Beaten, best, len(f.points) - 1, i, wins(candidate, rivals[0])}
			}
		}
	}
	return Extreme{Verdict: Attained, Index: best}
}

// winningUnknown returns an unknown in which x beats y, or −1. It proves that entries are equal only if it must.
func (s *solver) winningUnknown(x, y isolated.Point, unknowns []int, toward direction) int {
	if toward == below {
		x, y = y, x
	}
	isClear := func(i int) bool { return isolated.RoughOrder(s.meter, x[i], y[i]) > 0 }
	if i := slices.IndexFunc(unknowns, isClear); i >= 0 {
		return i
	}
	return slices.IndexFunc(unknowns, func(i int) bool { return isolated.Compare(s.meter, x[i], y[i]) > 0 })
}

// someRivals returns solutions in which an unknown beats a value by about a thousandth, if it finds any.
func (s *solver) someRivals(whole problem, unknown int, value *isolated.Number, toward direction) []isolated.Point {
	lo, hi := value.Enclose(s.meter, 16).Rats()
	step := big.NewRat(1, 1024)
	if !value.IsZero() {
		step.Mul(step, lo)
	}
	level := shortBetween(hi, new(big.Rat).Add(hi, step))
	if toward == below {
		level = shortBetween(new(big.Rat).Sub(lo, step), lo)
	}
	slice, err := s.try(s.fixing(whole, unknown, level))
	if err != nil {
		return nil
	}
	return slice.points
}

// rivals returns solutions in which an unknown beats a value, and none only if there is none.
func (s *solver) rivals(whole problem, unknown int, value *isolated.Number, toward direction) []isolated.Point {
	// x > v exactly if (x − v)·w = 1 for some w ≥ 0.
	v := len(whole.at)
	whole.at = append(slices.Clip(whole.at), value)
	whole, w := whole.withUnknown()
	excess := mpoly.Symbol(unknown, 1).Sub(mpoly.Symbol(v, 1))
	row := excess.Mul(s.meter, mpoly.Symbol(w, 1)).Sub(mpoly.Constant(int64(toward)))
	return s.solve(s.adding(whole, row)).points
}
