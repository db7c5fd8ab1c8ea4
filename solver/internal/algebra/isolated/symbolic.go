package isolated

import (
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/modular"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/upoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// symbolic solves the square system together with the origins of its inputs. That solves it for the conjugates of
// the inputs too, so it keeps only the solutions that begin with the inputs themselves.
func (b *block) symbolic() []Point {
	var j joint
	start := j.include(&origin{b.square, b.unknowns, b.at})
	solutions := nonnegativeSolutions(b.meter, j.rows)
	if start > 0 && len(solutions) > 0 {
		conjugates := nonnegativeSolutions(b.meter, j.rows[:start])
		own := identify(b.meter, j.values, conjugates)
		solutions = slices.DeleteFunc(solutions, func(x Point) bool { return identify(b.meter, x, conjugates) != own })
	}
	points := make([]Point, len(solutions))
	for k, x := range solutions {
		points[k] = b.adopt(x[start:]...)
	}
	return points
}

// nonnegativeSolutions solves a square system in the first symbols. The numbers have no origin yet.
func nonnegativeSolutions(m *work.Meter, rows []mpoly.Poly) []Point {
	var points []Point
	hasConstant := func(row mpoly.Poly) bool { return len(row) > 0 && row[len(row)-1].Degree() == 0 }
	if !slices.ContainsFunc(rows, hasConstant) {
		points = append(points, slices.Repeat(Point{Rational(new(big.Rat))}, len(rows)))
	}
	for _, s := range modular.Solve(m, rows) {
		if x, isNonnegative := entries(m, s); isNonnegative {
			points = append(points, x)
		}
	}
	return points
}

// entries returns a solution as numbers, if none is negative.
func entries(m *work.Meter, s modular.Solution) (Point, bool) {
	theta, isRational := s.Theta.Rat(m)
	x := make(Point, len(s.Numerators))
	for i, numerator := range s.Numerators {
		sign := 0
		switch {
		case isRational:
			q := numerator.At(m, theta)
			x[i] = Rational(q.Quo(q, s.Denominator.At(m, theta)))
			sign = q.Sign()
		case s.Theta.IsRootOf(m, numerator):
			x[i] = Rational(new(big.Rat))
		default:
			x[i] = ratioAt(s.Theta, numerator, s.Denominator)
			sign = x[i].Enclose(m, 1).Sign()
		}
		if sign < 0 {
			return nil, false
		}
	}
	// An entry may be rational though θ is not.
	for i, numerator := range s.Numerators {
		if x[i].rat != nil {
			continue
		}
		guess, found := x[i].Enclose(m, guessBits).Fraction()
		if found && s.Theta.IsRootOf(m, numerator.MinusMultiple(guess, s.Denominator)) {
			x[i] = Rational(guess)
		}
	}
	return x, true
}

// ratioAt returns f(θ)/g(θ), where neither is 0.
func ratioAt(theta *upoly.Root, f, g upoly.Poly) *Number {
	return &Number{narrow: func(m *work.Meter, p interval.Precision) interval.Interval {
		// The guard bits make up for cancellation.
		for guard := interval.Precision(64); ; guard *= 2 {
			at := theta.Enclose(m, int(p+guard))
			top, bottom := f.Over(m, p+guard, at), g.Over(m, p+guard, at)
			if min(top.Accuracy(), bottom.Accuracy()) >= int(p) {
				return p.Quo(top, bottom)
			}
		}
	}}
}
