package algebra

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"sort"

	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/isolated"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// maxDepth limits the nesting of solveDegenerate, whose rules may lead back to it. It is empirical.
const maxDepth = 12

// solveDegenerate solves a problem that has too few rows, or that package isolated gave up on for the given cause.
// It tries one rule after another, and gives up for that cause if none succeeds.
func (s *solver) solveDegenerate(p problem, cause error) found {
	if s.depth == maxDepth {
		work.Abandon(cause)
	}
	s.depth++
	defer func() { s.depth-- }()

	rules := []rule{s.byReduction, s.byCommonFactor, s.bySaturation, s.byCriticalPoints, s.bySlices}
	switch {
	case !errors.Is(cause, work.ErrSpent):
	case p.degree() == 1:
		rules = rules[:1] // which is then elimination
	default:
		rules = nil
	}
	for _, rule := range rules {
		var f found
		applies := false
		err := s.meter.Try(2, func() { f, applies = rule(p) })
		if err == nil && applies {
			return f
		}
		if errors.Is(err, work.ErrSpent) {
			cause = err
		}
	}
	work.Abandon(cause)
	return found{}
}

// byReduction applies if the rows simplify one another, as when one is a combination of the others.
func (s *solver) byReduction(p problem) (found, bool) {
	rows, changed := mpoly.Interreduce(s.meter, p.rows)
	if !changed {
		return found{}, false
	}
	return s.solve(s.replacing(p, rows...)), true
}

// byCommonFactor applies if two rows have a factor in common, or a row and one of its derivatives have.
func (s *solver) byCommonFactor(p problem) (found, bool) {
	for k, row := range p.rows {
		partners := slices.Clone(p.rows[:k])
		for _, i := range p.unknownsOf(row) {
			partners = append(partners, row.Derivative(i))
		}
		for _, partner := range partners {
			factor := mpoly.CommonFactor(s.meter, row, partner)
			if isolated.Degree(factor, p.at) > 0 {
				return s.splitAt(p, factor), true
			}
		}
	}
	return found{}, false
}

// splitAt finds the solutions at which a factor of some rows is 0, and then the others.
func (s *solver) splitAt(p problem, factor mpoly.Poly) found {
	onFactor, divided := []mpoly.Poly{factor}, slices.Clone(p.rows)
	for k, row := range p.rows {
		if quotient, divides := row.Divide(s.meter, factor); divides {
			divided[k] = quotient
		} else {
			onFactor = append(onFactor, row)
		}
	}
	f, others := s.solve(s.replacing(p, onFactor...)), s.solve(s.replacing(p, divided...))
	others.points = slices.DeleteFunc(others.points, func(x isolated.Point) bool {
		return len(isolated.Substitute(s.meter, factor, x)) == 0
	})
	f.join(others)
	return f
}

// bySaturation applies if the complex curves lie where some unknown is 0. Then the faces of the orthant are solved
// apart, and the equation w·x_1⋯x_n = 1 keeps the other solutions off them.
func (s *solver) bySaturation(p problem) (found, bool) {
	if len(p.rows) < len(p.unknowns) {
		return found{}, false
	}
	wider, w := p.withUnknown()
	product := mpoly.Symbol(w, 1)
	for _, i := range p.unknowns {
		product = product.Mul(s.meter, mpoly.Symbol(i, 1))
	}
	wider = s.adding(wider, product.Sub(mpoly.Constant(1)))
	var f found
	for _, x := range isolated.Solve(s.meter, wider.rows, wider.unknowns, wider.at) {
		f.points = append(f.points, x[:w])
	}
	f.join(s.solveFaces(p, p.unknowns))
	return f, true
}

// byCriticalPoints applies if there are fewer rows than unknowns.
//
// A positive linear form has a least value on each connected set of solutions. It takes it on a face of the orthant, or
// where its gradient and those of the rows are dependent. If a connected set is more than one of those critical points,
// the form also takes on it a whole range of values: between two critical ones, or above them all.
func (s *solver) byCriticalPoints(p problem) (found, bool) {
	if len(p.rows) >= len(p.unknowns) {
		return found{}, false
	}
	form := positiveForm(p.unknowns)
	var gradients [][]mpoly.Poly
	for _, row := range append([]mpoly.Poly{form}, p.rows...) {
		gradient := make([]mpoly.Poly, len(p.unknowns))
		for k, i := range p.unknowns {
			gradient[k] = row.Derivative(i)
		}
		gradients = append(gradients, gradient)
	}
	critical := s.adding(p, mpoly.Minors(s.meter, gradients)...)
	if len(critical.rows) == len(p.rows) {
		return found{}, false
	}

	f := s.solveFaces(p, p.unknowns)
	f.join(s.solve(critical).positiveIn(p.unknowns))
	if !f.infinite {
		for _, level := range s.levelsBetween(form, f.points) {
			if others := s.solve(s.adding(p, form.Minus(level))).points; len(others) > 0 {
				f.join(found{points: others[:1], infinite: true})
				break
			}
		}
	}
	f.curved = f.infinite
	return f, true
}

// positiveForm returns a linear form whose coefficients are positive, and unlike those that people type.
func positiveForm(unknowns []int) mpoly.Poly {
	var form mpoly.Poly
	for k, i := range unknowns {
		form = form.Add(mpoly.Symbol(i, 1).Scale(big.NewInt(int64(37 + 16*k + 2*k*k))))
	}
	return form
}

// levelsBetween returns a number in each gap between the values of a form at some points, and one above them all.
// It gives up if it cannot tell two values apart.
func (s *solver) levelsBetween(form mpoly.Poly, points []isolated.Point) []*big.Rat {
	const bits = 200
	var values []interval.Interval
	for _, x := range points {
		entry := func(i int) interval.Interval { return x[i].Enclose(s.meter, bits) }
		values = append(values, form.Over(s.meter, bits, entry))
	}
	sort.Slice(values, func(k, l int) bool { return values[k].Lo.Cmp(values[l].Lo) < 0 })

	var levels []*big.Rat
	for k, value := range values {
		_, low := value.Rats()
		high := new(big.Rat).Add(low, big.NewRat(2, 1))
		if k+1 < len(values) {
			high, _ = values[k+1].Rats()
		}
		if low.Cmp(high) >= 0 {
			work.Abandon(isolated.ErrNotFinite)
		}
		levels = append(levels, shortBetween(low, high))
	}
	return levels
}

// shortBetween returns a fraction with a small denominator strictly between low ≥ 0 and high.
func shortBetween(low, high *big.Rat) *big.Rat {
	for scale := big.NewInt(1); ; scale.Lsh(scale, 1) {
		top := new(big.Int).Mul(low.Num(), scale)
		top.Quo(top, low.Denom())
		if q := new(big.Rat).SetFrac(top.Add(top, big.NewInt(1)), scale); q.Cmp(high) < 0 {
			return q
		}
	}
}

// bySlices can only prove that the solutions are infinitely many. It looks on the faces, and then in slices that fix
// one unknown.
func (s *solver) bySlices(p problem) (found, bool) {
	var f found
	if s.meter.Try(2, func() { f = s.solveFaces(p, p.unknowns) }) != nil {
		f = found{}
	}
	f.curved, f.arbitrary = true, true
	for _, start := range []float64{1, 0.5, 2, 1.5, 5, 0.125, 100} { // empirical
		for _, i := range p.unknowns {
			if !f.infinite {
				f.join(s.followSlices(p, i, new(big.Rat).SetFloat64(start)))
			}
		}
	}
	return f, f.infinite
}

// followSlices fixes an unknown at one value after another while that leaves positive solutions. It returns some of
// them if they must be infinitely many. Rows of degree d in n unknowns have at most d·(2d − 1)^(n−1) isolated real
// solutions (Milnor and Thom), and a positive solution that is not isolated has infinitely many near it.
func (s *solver) followSlices(p problem, unknown int, start *big.Rat) found {
	d := float64(p.degree())
	mostIsolated := d * math.Pow(2*d-1, float64(len(p.unknowns)-1))
	var first []isolated.Point
	for k := int64(0); float64(k) <= mostIsolated; k++ {
		value := new(big.Rat).Add(start, big.NewRat(k, 1<<16))
		f, err := s.try(s.fixing(p, unknown, value))
		positive := f.positiveIn(p.unknowns)
		if err != nil || len(positive.points) == 0 {
			return found{}
		}
		if f.infinite {
			return positive
		}
		if k == 0 {
			first = positive.points
		}
	}
	return found{points: first, infinite: true}
}
