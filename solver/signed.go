package solver

import (
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/poly"
	"example.com/mtensor/internal/support"
	"example.com/mtensor/internal/wide"
)

// descent looks for the maximal solution when b has a negative entry, and there may be none.
//
// Its x is at every moment a proved upper bound on all solutions. By convexity, the y of any
// solution, as a multiple u of the present one, has K u ≤ b/lead. So where K is a nonsingular
// M-matrix, each z with K z ≥ b/lead bounds u: a Newton step, rounded upward.
type descent struct {
	*wholeTangent
	b     []float64
	steps int
}

const descentSteps = 2000

func solveSigned(j job, a *poly.Tensor, b []float64) (*answer, error) {
	// The maximal solution for the positive part of b lies above every solution.
	positivePart := make([]float64, len(b))
	for i, v := range b {
		positivePart[i] = max(v, 0)
	}
	set, err := support.Greatest(j, a, support.Least(a, b))
	if err != nil {
		return nil, err
	}
	for i, v := range b {
		if v < 0 && !set[i] {
			return &answer{status: NoSolution, reason: fmt.Sprintf(
				"Every term of row %d has an unknown that must be zero, so the row cannot equal b%d = %v.", i+1, i+1, v)}, nil
		}
	}
	top, err := enclose(j, a, positivePart, support.Blocks(a, set))
	if err != nil {
		return nil, err
	}
	if top.upper == nil {
		return &answer{status: NotConverged, reason: "The equation is too near to singular for double precision to bound its solutions."}, nil
	}
	d := &descent{wholeTangent: newWholeTangent(a, a.PointAt(top.upper), support.Members(set)), b: b}
	return d.run(j)
}

func (d *descent) run(j job) (*answer, error) {
	for d.steps = 1; d.steps <= descentSteps; d.steps++ {
		if err := j.tick(d.steps, nil, 0); err != nil {
			return nil, err
		}
		_, err := d.linearize(j)
		factored := err == nil
		if factored {
			if u, spread := d.boundedStep(j); u != nil {
				if end := d.take(u, spread); end != nil {
					return end, nil
				}
				continue
			}
		}
		if factored && d.pastTheFold(j) {
			return d.noSolution("has a Jacobian that is not a nonsingular M-matrix, which cannot happen above a solution"), nil
		}
		switch negative, moved := d.jacobiStep(); {
		case negative >= 0:
			return d.negativeEntry(negative), nil
		case !moved:
			return d.undecided("The falling sequence has stalled within rounding of a multiple root"), j.Err()
		}
	}
	return d.undecided(fmt.Sprintf("The falling sequence has not settled in %d steps", descentSteps)), nil
}

// boundedStep returns Newton's u, and a spread with K·spread > 0 and K(u + spread) > b/lead both proved; or nil.
func (d *descent) boundedStep(j job) (u, spread []wide.Float) {
	source := d.overLead(d.b)
	u = slices.Clone(source)
	if d.system.Solve(j, u) != nil {
		return nil, nil
	}
	_, spread = d.apply(u, source)
	for k := range spread {
		spread[k] = spread[k].Scale(2).Add(wide.Of(0x1p-150))
	}
	if d.system.Solve(j, spread) != nil || slices.ContainsFunc(spread, func(v wide.Float) bool { return v.Sign() <= 0 }) || !d.exceeds(spread, nil) {
		return nil, nil
	}
	z := make([]wide.Float, len(u))
	for range 6 {
		for k := range z {
			z[k] = u[k].Add(spread[k])
		}
		if d.exceeds(z, source) {
			return u, spread
		}
		for k := range spread {
			spread[k] = spread[k].Ldexp(3)
		}
	}
	return nil, nil
}

func (d *descent) exceeds(z, source []wide.Float) bool {
	image, doubt := d.apply(z, source)
	for k := range image {
		if sideOf(image[k], doubt[k]) != above {
			return false
		}
	}
	return true
}

// take moves to the bound u + spread. It returns the answer if that is negative, or hardly a move at all.
func (d *descent) take(u, spread []wide.Float) *answer {
	settled := true
	for k := range u {
		z := u[k].Add(spread[k])
		if z.Sign() < 0 {
			return d.negativeEntry(k)
		}
		settled = settled && wide.Of(1-8*float64(d.a.Order())*poly.Roundoff).Less(z.Add(spread[k]))
	}
	if settled {
		return d.conclude(u, spread)
	}
	for k, i := range d.rows {
		d.lowerTo(k, d.x.At(int(i)).Pow(d.a.Degree()).Mul(u[k].Add(spread[k])))
	}
	return nil
}

// lowerTo takes y as a new bound for the unknown of row k, unless it is no better.
// The root is rounded upward, beyond the error of the power in y and its own.
func (d *descent) lowerTo(k int, y wide.Float) (moved bool) {
	i := int(d.rows[k])
	x := y.Root(d.a.Degree()).Scale(1 + 8*poly.Roundoff)
	if moved = x.Sign() > 0 && x.Less(d.x.At(i)); moved {
		d.x.Set(i, x)
	}
	return moved
}

// pastTheFold proves that there is no solution. If one lay below x, where A x^{m-1} > b, then K would
// map the difference to a positive vector and be a nonsingular M-matrix. The negative part z of
// K⁻¹·1 has K z ≤ 0, and shows that it is not.
func (d *descent) pastTheFold(j job) bool {
	z := slices.Repeat([]wide.Float{wide.Of(1)}, len(d.rows))
	if !allRows(d.a, d.rows, d.x, above, d.b) || d.system.Solve(j, z) != nil {
		return false
	}
	for k := range z {
		z[k] = wide.Max(z[k].Neg(), wide.Float{})
	}
	image, doubt := d.apply(z, nil)
	nonzero := false
	for k := range z {
		if z[k].Sign() > 0 {
			if sideOf(image[k], doubt[k]) != below {
				return false
			}
			nonzero = true
		}
	}
	return nonzero
}

// jacobiStep is the paper's step, rounded upward. negative is the row whose new y is negative, or −1.
func (d *descent) jacobiStep() (negative int, moved bool) {
	for k, i := range d.rows {
		pull, b := d.terms[k].pull, wide.Of(d.b[i])
		total := pull.Add(b).Add(pull.Add(b.Abs()).Scale(8 * d.doubts[k]))
		if total.Sign() < 0 {
			return k, moved
		}
		moved = d.lowerTo(k, total.Div(wide.Of(d.a.Diagonal(int(i))))) || moved
	}
	return -1, moved
}

// conclude looks for a lower bound, which is also the proof that a solution exists.
func (d *descent) conclude(u, spread []wide.Float) *answer {
	found := &answer{status: Solved, steps: d.steps, upper: d.x.Vector(), x: d.x.Vector()}
	degree, relative := d.a.Degree(), make([]float64, d.a.Dim())
	var faint []int32 // entries lost in their own rounding, as when terms cancel to an exact zero
	for k, i := range d.rows {
		if u[k].Less(spread[k].Scale(100)) {
			found.x[i], faint = wide.Float{}, append(faint, i)
			continue
		}
		found.x[i], relative[i] = found.x[i].Mul(u[k].Root(degree)), spread[k].Over(u[k])+4*float64(degree)*poly.Roundoff
		found.estimate = max(found.estimate, 4*relative[i]/float64(degree))
	}
	if faint == nil {
		found.lower = findBound(d.a.NewPoint(), d.a, d.b, d.rows, found.x, below, func(i int32, t float64) float64 { return -t * relative[i] })
	}
	exact, isExact := exactSolutionNear(d.a, d.b, found.x, d.rows, math.Max(found.estimate, 1e-15))
	if isExact {
		found.x = exact.x(degree)
	}
	switch {
	case faint != nil && !isExact:
		return d.undecided(fmt.Sprintf("Terms cancel so that %s cannot be told from zero", unknowns(faint)))
	case faint != nil:
		found.uncertified = fmt.Sprintf("This x solves the equation exactly, but terms cancel to give its zeros: that no solution has a larger x%d is proved only to within %v.",
			faint[0]+1, found.upper[faint[0]])
	case isExact && !exact.inY:
		found.lower = found.x
	case isExact && found.lower == nil:
		found.lower = slices.Clone(found.x)
		for _, i := range d.rows {
			found.lower[i] = found.x[i].Scale(1 - 8*poly.Roundoff) // its roots were rounded
		}
	case found.lower == nil:
		found.uncertified = "This is a double root to within rounding: expect half the digits, and a change in the last digit of b could leave no solution."
	}
	return found
}

func (d *descent) negativeEntry(k int) *answer {
	return d.noSolution(fmt.Sprintf("would need x%d%s to be negative", d.rows[k]+1, superscript(d.a.Degree())))
}

func (d *descent) noSolution(what string) *answer {
	return &answer{status: NoSolution, reason: fmt.Sprintf(
		"Newton's falling sequence stays above every nonnegative solution, and at step %d it %s. So there is no nonnegative solution.", d.steps, what)}
}

func (d *descent) undecided(why string) *answer {
	return &answer{status: NotConverged, steps: min(d.steps, descentSteps), x: d.x.Vector(),
		reason: why + ", so double precision cannot tell whether there is a solution. Any solution lies below the last iterate."}
}
