package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
)

// newton finds the positive solution on a closed, fed set, one irreducible block after another.
//
// It has two steps. In y the equation is convex: where K is a nonsingular M-matrix, a Newton step
// lands above the solution, and from there the steps fall to it quadratically. In log y the equation
// log lead = log(pull + b) is concave, and its Jacobian is a nonsingular M-matrix everywhere: a Newton
// step lands below the solution, and from there the steps rise to it. The first is exact on unmixed
// terms, however nearly singular. The second is exact on single monomials, however far away, and needs no witness.
type newton struct {
	*tangent
	b        []float64
	keep     float64 // the share of the diagonal that is used: 1, except in the search for a witness
	linear   mmatrix.Solver
	balances []rowBalance
	step     []float64

	// spread is K⁻¹ times a little more than the rounding in each row: the relative error of y.
	spread []float64
	steps  int  // the most that one block took
	failed bool // a block did not converge, or its K was singular
}

// rowBalance compares the two sides of lead = pull + b, as shares of the lead.
type rowBalance struct {
	lead            wide.Float
	ratio, residual float64 // pull/lead, and (pull + b − lead)/lead
	noise           float64 // what rounding can do to the residual
}

const (
	newtonSteps  = 1000
	patientSteps = 6    // long steps in y before the steps in log y take over
	nearInLogs   = 1e-3 // the residual at which those hand back
	lastChange   = 1e-8 // after a step in y this short, the residual is rounding
	// logDamping bounds a step in log y when b is too small beside the pull to be seen.
	logDamping = 1e-8
)

func newNewton(a *poly.Tensor, b []float64, keep float64) *newton {
	return &newton{tangent: newTangent(a, a.NewPoint()), b: b, keep: keep, spread: make([]float64, a.Dim())}
}

func (n *newton) solve(j job, blocks digraph.Lists) error {
	for number := range blocks.Len() {
		rows := blocks.At(number)
		quiet := j
		if len(rows) < 100 && number%1000 != 0 { // a chain of blocks would flood the observer
			quiet.observe = nil
		}
		if err := n.solveBlock(quiet, rows); err != nil {
			return err
		}
	}
	return nil
}

func (n *newton) solveBlock(j job, rows []int32) error {
	if len(rows) > 1000 && j.Err() != nil {
		return j.Err()
	}
	n.focus(rows)
	n.linear.Use(&n.matrix)
	n.balances, n.step = mmatrix.Resize(n.balances, len(rows)), mmatrix.Resize(n.step, len(rows))
	n.startLevel()
	change, best, stalls, longSteps := math.Inf(1), math.Inf(1), 0, 0
	wasNoise, inLogs := false, false
	for k := 0; ; k++ {
		residual, isNoise := n.measure()
		if stalls++; residual < best/2 || change > nearInLogs {
			best, stalls = residual, 0
		}
		if residual == 0 || isNoise && (wasNoise || change < 1e-7) || stalls > 4 || k == newtonSteps {
			n.steps = max(n.steps, k)
			n.failed = n.failed || k == newtonSteps || !n.factorK(j) || !n.measureSpread(j)
			return j.Err()
		}
		if err := j.tick(k, nil, min(change, 1)); err != nil {
			return err
		}
		wasNoise, inLogs = isNoise, inLogs && residual > nearInLogs
		stepped := false
		if !inLogs {
			change, stepped = n.stepInY(j, residual)
		}
		switch {
		case !stepped:
			change, inLogs = n.stepInLogs(j), true
		case change > 0.3:
			longSteps++
			inLogs = longSteps == patientSteps
		case change < lastChange && n.foreseeSpread(j, change):
			n.steps = max(n.steps, k+1)
			return j.Err()
		}
	}
}

// startLevel gives the block's unknowns one value: the greatest among what feeds them.
func (n *newton) startLevel() {
	var level, source wide.Float
	for k, i := range n.rows {
		source = wide.Max(source, wide.Of(n.b[i]).Div(wide.Of(n.a.Diagonal(int(i)))))
		if !n.terms[k].plain {
			for _, slot := range n.a.Slots(int(i)) {
				level = wide.Max(level, n.x.At(int(slot.Unknown)))
			}
		}
	}
	n.x.Fill(n.rows, wide.Max(level, source.Root(n.a.Degree())))
}

// measure linearizes at x. It returns the greatest residual, and whether every residual could be rounding.
func (n *newton) measure() (greatest float64, isNoise bool) {
	n.update(poly.All, n.spread)
	isNoise = true
	for k, i := range n.rows {
		lead, pull := n.a.Lead(int(i), n.x).Scale(n.keep), n.terms[k].pull
		row := rowBalance{lead: lead, ratio: pull.Over(lead), residual: pull.Sub(lead).Add(wide.Of(n.b[i])).Over(lead)}
		row.noise = 2*rowDoubt(n.a, int(i), n.x) + 2*float64(n.a.Degree())*poly.Roundoff
		n.balances[k] = row
		greatest, isNoise = max(greatest, math.Abs(row.residual)), isNoise && math.Abs(row.residual) <= row.noise
	}
	return greatest, isNoise
}

// factorK reports whether K may be a nonsingular M-matrix.
func (n *newton) factorK(j job) bool {
	for k, row := range n.balances {
		n.setRow(k, 1, row.ratio)
	}
	positive, err := n.linear.Factor(j)
	return err == nil && positive
}

// stepInY solves K d = residual and multiplies y by 1 + d. It returns the greatest change in log y.
func (n *newton) stepInY(j job, residual float64) (change float64, ok bool) {
	if residual > 1e100 || !n.factorK(j) {
		return 0, false
	}
	for k, row := range n.balances {
		n.step[k] = row.residual
	}
	// An iterative solve need only keep pace with Newton's own error, and stay above the noise.
	if n.linear.Solve(j, n.step, max(min(1e-3, residual), poly.Roundoff/residual, 1e-9)) != nil {
		return 0, false
	}
	if floats.Min(n.step) < -0.99 {
		return n.longStepInY(j)
	}
	for k, d := range n.step {
		n.step[k] = log1p(d)
	}
	return n.move(), true
}

// longStepInY is the same step where 1 + d would cancel. By Euler's identity u = 1 + d solves
// K u = b/lead + the pull from outside the block, which has no negative entry.
func (n *newton) longStepInY(j job) (change float64, ok bool) {
	source := func(k int) wide.Float {
		return wide.Of(n.b[n.rows[k]]).Add(n.terms[k].pull.Scale(n.terms[k].outside)).Div(n.balances[k].lead)
	}
	var size wide.Float
	for k := range n.rows {
		size = wide.Max(size, source(k))
	}
	if size.Sign() == 0 {
		return 0, false
	}
	for k := range n.rows {
		n.step[k] = source(k).Over(size)
	}
	if n.linear.Solve(j, n.step, 1e-10) != nil {
		return 0, false
	}
	// Entries too small to be trusted stop short, which keeps them above the solution.
	floor := 1e-280 * floats.Max(n.step)
	if !n.linear.Eliminates() {
		floor = 1e-8 * floats.Max(n.step)
	}
	if floor <= 0 || floats.Min(n.step) < -floor {
		return 0, false
	}
	for k, u := range n.step {
		n.step[k] = size.Scale(max(u, floor)).Log()
	}
	return n.move(), true
}

// stepInLogs solves (I − diag(pull/total)·S) δ = log(total/lead), with total = pull + b, and adds δ to log y.
func (n *newton) stepInLogs(j job) (change float64) {
	rightSide := func() {
		for k, i := range n.rows {
			total := n.terms[k].pull.Add(wide.Of(n.b[i]))
			n.setRow(k, 1+logDamping, n.terms[k].pull.Over(total))
			n.step[k] = total.Div(n.balances[k].lead).Log()
		}
	}
	rightSide()
	if _, err := n.linear.Factor(j); err != nil || n.linear.Solve(j, n.step, 1e-8) != nil {
		rightSide() // on its own, that is the paper's Jacobi step
	}
	return n.move()
}

func (n *newton) move() (change float64) {
	for k, delta := range n.step {
		n.addToLogY(k, delta)
		change = max(change, math.Abs(delta))
	}
	return change
}

// foreseeSpread measures the spread without evaluating again, after a last step that leaves a residual of its
// square and the rounding of x. But the step has also moved K, and so K·spread by about change·spread.
// Near a singular K that is more than rounding, and the result is false.
func (n *newton) foreseeSpread(j job, change float64) bool {
	for k := range n.balances {
		n.balances[k].residual = change*change + float64(n.a.Degree())*poly.Roundoff/2
	}
	return n.measureSpread(j) && change*floats.Max(n.step) <= poly.Roundoff
}

// measureSpread solves K·spread = margin in the block, with the spread of the earlier blocks carried in.
// K has been factored.
func (n *newton) measureSpread(j job) (ok bool) {
	for k, row := range n.balances {
		n.step[k] = math.Abs(row.residual) + 1.5*row.noise
	}
	least := floats.Min(n.step)
	for k, row := range n.balances {
		n.step[k] += row.ratio * n.terms[k].carried
	}
	if n.linear.Solve(j, n.step, 0.1*least/floats.Max(n.step)) != nil || floats.Min(n.step) <= 0 {
		return false
	}
	for k, i := range n.rows {
		n.spread[i] = n.step[k]
	}
	return true
}
