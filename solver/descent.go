package solver

import (
	"fmt"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// descent falls toward the maximal solution of some rows when b has a negative entry, and there may be none.
//
// Its x is at every moment a proved upper bound on all solutions. By convexity, the y of any
// solution, as a multiple u of the present one, has K u ≤ source. So where K is a nonsingular
// M-matrix, each z with K z ≥ source bounds u: a Newton step, rounded upward.
type descent struct {
	*wholeTangent
	b     []float64
	steps int

	// Where it settles: the estimate of each unknown, and the relative error of its y.
	// An entry that is lost in its own rounding, as when terms cancel, is faint and estimated as 0.
	estimate   []wide.Float
	relative   []float64
	faint      []int32
	fixedError float64 // what the error was in blocks since found to be exact
}

const descentSteps = 2000

// fall descends in the rows, with the other unknowns held. It returns nil if it settles, and otherwise why not.
func (d *descent) fall(j job, rows []int32) (*answer, error) {
	d.focus(rows)
	for d.steps = 1; d.steps <= descentSteps; d.steps++ {
		if err := j.tick(d.steps, nil, 0); err != nil {
			return nil, err
		}
		_, err := d.linearize(j)
		factored := err == nil
		if factored {
			if u, spread := d.boundedStep(j); u != nil {
				if end, over := d.take(u, spread); over {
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

// boundedStep returns Newton's u, and a spread with K·spread > 0 and K(u + spread) > source both proved; or nil.
func (d *descent) boundedStep(j job) (u, spread []wide.Float) {
	u, _ = d.source(d.b)
	if d.system.Solve(j, u) != nil {
		return nil, nil
	}
	_, spread = d.apply(u, d.b)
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
		if d.exceeds(z, d.b) {
			return u, spread
		}
		for k := range spread {
			spread[k] = spread[k].Ldexp(3)
		}
	}
	return nil, nil
}

func (d *descent) exceeds(z []wide.Float, b []float64) bool {
	image, doubt := d.apply(z, b)
	for k := range image {
		if sideOf(image[k], doubt[k]) != above {
			return false
		}
	}
	return true
}

// take moves to the bound u + spread. The descent is over if that is negative, or hardly a move at all.
func (d *descent) take(u, spread []wide.Float) (end *answer, over bool) {
	settled := true
	for k := range u {
		z := u[k].Add(spread[k])
		if z.Sign() < 0 {
			return d.negativeEntry(k), true
		}
		settled = settled && (u[k].Sign() == 0 || wide.Of(1-8*float64(d.a.Order())*poly.Roundoff).Less(z.Add(spread[k])))
	}
	if settled {
		d.settle(u, spread)
		return nil, true
	}
	for k, i := range d.rows {
		d.lowerTo(k, d.x.At(int(i)).Pow(d.a.Degree()).Mul(u[k].Add(spread[k])))
	}
	return nil, false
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

func (d *descent) settle(u, spread []wide.Float) {
	d.faint = nil
	for k, i := range d.rows {
		if d.estimate[i], d.relative[i] = (wide.Float{}), 0; u[k].Less(spread[k].Scale(4)) {
			d.faint = append(d.faint, i)
			continue
		}
		d.estimate[i] = d.x.At(int(i)).Mul(u[k].Root(d.a.Degree()))
		d.relative[i] = spread[k].Over(u[k]) + 4*float64(d.a.Degree())*poly.Roundoff
	}
}

// error estimates the greatest relative error of x in the rows, apart from the faint ones.
func (d *descent) error() float64 {
	greatest := 0.0
	for _, i := range d.rows {
		greatest = max(greatest, 4*d.relative[i]/float64(d.a.Degree()))
	}
	return greatest
}

func (d *descent) negativeEntry(k int) *answer {
	return d.noSolution(fmt.Sprintf("would need x%d%s to be negative", d.rows[k]+1, superscript(d.a.Degree())))
}

func (d *descent) noSolution(what string) *answer {
	return &answer{status: NoSolution, reason: fmt.Sprintf(
		"Newton's falling sequence stays above every nonnegative solution, and at step %d it %s. So there is no nonnegative solution.", d.steps, what)}
}

func (d *descent) undecided(why string) *answer {
	return &answer{status: NotConverged, steps: min(d.steps, descentSteps),
		reason: why + ", so double precision cannot settle the maximal solution. Any solution lies below the last iterate."}
}
