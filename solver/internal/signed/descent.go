package signed

import (
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/tangent"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// descent falls toward the maximal solution of some rows, when there may be none (Theorem G).
//
// Its X is at every moment a proved upper bound on all solutions. By convexity, the y of any
// solution, as a multiple u of the present one, has K·u ≤ source. So where K is a nonsingular
// M-matrix, each z with K·z ≥ source bounds u. That is a Newton step, rounded upward.
type descent struct {
	*tangent.Whole
	b     []float64
	steps int

	// Where it settles, it has an estimate of each unknown, and the relative error of its y.
	estimate []wide.Float
	spread   []float64
	// An unknown that is lost in its own rounding, as when terms cancel, is faint. Its estimate is 0.
	faint []int32
}

const maxSteps = 2000

func newDescent(a *poly.Tensor, b []float64, upper []wide.Float) *descent {
	return &descent{
		Whole:    tangent.NewWhole(a, a.PointAt(upper), nil),
		b:        b,
		estimate: make([]wide.Float, len(b)),
		spread:   make([]float64, len(b)),
	}
}

// fall descends in the rows, with the other unknowns held. It returns nil if it settles, and otherwise why not.
func (d *descent) fall(t task.Task, rows []int32) (*answer.Answer, error) {
	d.Focus(rows)
	for d.steps = 1; d.steps <= maxSteps; d.steps++ {
		if err := t.Report(d.steps, nil, 0); err != nil {
			return nil, err
		}
		if end, over := d.step(t); over {
			return end, t.Err()
		}
	}
	return d.unsettled(finding.DescentTooLong(maxSteps)), nil
}

// step takes Newton's step if it can be checked, and otherwise Jacobi's.
func (d *descent) step(t task.Task) (end *answer.Answer, over bool) {
	if _, err := d.Linearize(t); err != nil {
		return d.jacobiStep()
	}
	if u, margin := d.checkedNewtonStep(t); u != nil {
		return d.take(u, margin)
	}
	if d.isPastFold(t) {
		return answer.Because(answer.NoSolution, finding.NewtonPastFold(d.steps)), true
	}
	return d.jacobiStep()
}

// checkedNewtonStep returns Newton's u, and a margin with K·margin > 0 and K·(u + margin) > source both proved.
// It returns nil if it finds none.
func (d *descent) checkedNewtonStep(t task.Task) (u, margin []wide.Float) {
	const leastMargin = 0x1p-150 // keeps the margin positive in a row with no rounding
	const tries, widening = 6, 8 // empirical
	u = d.Source(d.b)
	if err := d.System.Solve(t, u); err != nil {
		return nil, nil
	}
	_, margin = verify.TangentResidual(d.Whole, u, d.b)
	for k := range margin {
		margin[k] = margin[k].Scale(2).Add(wide.Of(leastMargin))
	}
	if err := d.System.Solve(t, margin); err != nil {
		return nil, nil
	}
	if !wide.AllPositive(margin) || !verify.TangentExceeds(d.Whole, margin, nil) {
		return nil, nil
	}
	z := make([]wide.Float, len(u))
	for range tries {
		for k := range z {
			z[k] = u[k].Add(margin[k])
		}
		if verify.TangentExceeds(d.Whole, z, d.b) {
			return u, margin
		}
		for k := range margin {
			margin[k] = margin[k].Scale(widening)
		}
	}
	return nil, nil
}

// take moves to the bound u + margin. The descent is over if that is negative, or hardly a move at all.
func (d *descent) take(u, margin []wide.Float) (end *answer.Answer, over bool) {
	nearlyOne := wide.Of(1 - 8*float64(d.A.Order())*poly.Roundoff)
	moves := false
	for k := range u {
		z := u[k].Add(margin[k])
		if z.Sign() < 0 {
			return d.negativeEntry(k), true
		}
		staysPut := u[k].Sign() == 0 || nearlyOne.Less(z.Add(margin[k]))
		moves = moves || !staysPut
	}
	if !moves {
		d.settle(u, margin)
		return nil, true
	}
	for k := range d.Rows {
		d.lowerTo(k, d.movedY(k, u, margin))
	}
	return nil, false
}

// movedY returns the bound on y that a checked Newton step gives at place k.
func (d *descent) movedY(k int, u, margin []wide.Float) wide.Float {
	return d.X.At(int(d.Rows[k])).Pow(d.A.Degree()).Mul(u[k].Add(margin[k]))
}

// ceiling turns a bound on y into one on x.
func (d *descent) ceiling(y wide.Float) wide.Float {
	return verify.BeyondRoot(y.Root(d.A.Degree()), verify.Above)
}

// lowerTo takes y as a new bound for the unknown at place k, unless it is no better.
func (d *descent) lowerTo(k int, y wide.Float) (moved bool) {
	i := int(d.Rows[k])
	x := d.ceiling(y)
	if x.Sign() <= 0 || !x.Less(d.X.At(i)) {
		return false
	}
	d.X.Set(i, x)
	return true
}

// isPastFold tries to prove that there is no solution. If K is not an M-matrix, the negative part z of K⁻¹·1
// has K·z ≤ 0.
func (d *descent) isPastFold(t task.Task) bool {
	z := slices.Repeat([]wide.Float{wide.Of(1)}, len(d.Rows))
	if err := d.System.Solve(t, z); err != nil {
		return false
	}
	return verify.PastFold(d.Whole, tangent.NegativePart(z), d.b)
}

// jacobiStep is the paper's step, rounded upward.
func (d *descent) jacobiStep() (end *answer.Answer, over bool) {
	moves := false
	for k := range d.Rows {
		y := verify.JacobiCeiling(d.Whole, k, d.b)
		if y.Sign() < 0 {
			return d.negativeEntry(k), true
		}
		moved := d.lowerTo(k, y)
		moves = moves || moved
	}
	if !moves {
		return d.unsettled(finding.DescentStalled()), true
	}
	return nil, false
}

// settle records the estimates that Newton's last step gives.
func (d *descent) settle(u, margin []wide.Float) {
	d.faint = nil
	for k, i := range d.Rows {
		if u[k].Less(margin[k].Scale(4)) {
			d.estimate[i], d.spread[i] = wide.Float{}, 0
			d.faint = append(d.faint, i)
			continue
		}
		d.estimate[i] = d.X.At(int(i)).Mul(u[k].Root(d.A.Degree()))
		d.spread[i] = margin[k].Over(u[k]) + 4*float64(d.A.Degree())*poly.Roundoff
	}
}

// relativeError estimates the greatest relative error of x in the rows, apart from the faint ones.
func (d *descent) relativeError() float64 {
	greatest := 0.0
	for _, i := range d.Rows {
		greatest = max(greatest, 4*d.spread[i]/float64(d.A.Degree()))
	}
	return greatest
}

func (d *descent) negativeEntry(k int) *answer.Answer {
	return answer.Because(answer.NoSolution, finding.NewtonNegative(d.steps, int(d.Rows[k]), d.A.Degree()))
}

func (d *descent) unsettled(why finding.Finding) *answer.Answer {
	return &answer.Answer{Status: answer.NotConverged, Why: why, Steps: min(d.steps, maxSteps)}
}
