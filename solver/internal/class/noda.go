package class

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
	"example.com/mtensor/solver/internal/tangent"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// noda moves x > 0 toward the Perron vector of an irreducible principal subtensor. The ratios
//
//	ratio_i = pull_i / (weight_i·y_i) + shift_i
//
// bracket the Perron root at every x (Collatz–Wielandt), and meet at the Perron vector. A step is one
// of inverse iteration in y, shifted by the greatest ratio (Liu, Guo and Lin's Newton–Noda iteration).
// The pull is concave in y, so that ratio falls at each step, in the end quadratically.
type noda struct {
	*tangent.Tangent
	weightAndShift func(row int) (weight, shift float64)
	linear         *mmatrix.Solver

	ratio           []wide.Float
	pullRatio       []wide.Float // the ratio without its shift
	least, greatest wide.Float   // of the ratios
	step            []float64
}

// The width of the bracket is log(greatest/least). These thresholds come from experiment:
// they affect the speed, never the proof.
const (
	maxNodaSteps = 300
	closed       = 4 * poly.Roundoff
	nearRounding = 1e-9
	nearlyClosed = 1e-6
	veryWide     = 20
	balanceEvery = 8 // steps

	stallRatio = 0.99 // a step has stalled unless it narrows the bracket by more than this
	// So many stalled steps in a row end the iteration: near rounding, and elsewhere.
	lastStalls, maxStalls = 2, 30
)

func newNoda(a *poly.Tensor, weightAndShift func(row int) (weight, shift float64)) *noda {
	return &noda{Tangent: tangent.New(a, a.NewPoint()), weightAndShift: weightAndShift}
}

// run iterates on the rows from x = 1, with the other unknowns 0, until enough returns true or no
// more progress is made. It leaves X, the pulls and the ratios at the last iterate.
func (n *noda) run(t task.Task, rows []int32, enough func() bool) error {
	n.start(t, rows)
	bestWidth, stalls := math.Inf(1), 0
	for k := 0; ; k++ {
		n.measure()
		width := n.greatest.Div(n.least).Log()
		if width < stallRatio*bestWidth {
			bestWidth, stalls = width, 0
		} else {
			stalls++
		}
		stuck := stalls > maxStalls || (stalls > lastStalls && width < nearRounding)
		if done := enough(); done || stuck || width <= closed || k == maxNodaSteps {
			return nil
		}
		if err := t.Report(k, nil, width); err != nil {
			return err
		}

		// Inverse steps close a wide bracket slowly, so it is balanced first, and again now and then.
		balanceIsDue := k%balanceEvery == balanceEvery-1 && width > nearlyClosed
		needsBalance := balanceIsDue || (k == 0 && width > veryWide)
		if !needsBalance {
			if stepped := n.inverseStep(t, width); stepped {
				continue
			}
		}
		if err := n.balance(t); err != nil {
			return err
		}
	}
}

func (n *noda) start(t task.Task, rows []int32) {
	if n.linear == nil {
		n.linear = t.Linear()
	}
	n.X.Fill(n.Rows, wide.Float{})
	n.Focus(rows)
	n.X.Fill(rows, wide.Of(1))
	n.linear.Use(&n.Matrix)
	n.ratio = mmatrix.Resize(n.ratio, len(rows))
	n.pullRatio = mmatrix.Resize(n.pullRatio, len(rows))
	n.step = mmatrix.Resize(n.step, len(rows))
}

// measure linearizes at X, and finds the ratios.
func (n *noda) measure() {
	n.Update(poly.All, nil)
	for k, i := range n.Rows {
		weight, shift := n.weightAndShift(int(i))
		y := n.X.At(int(i)).Pow(n.A.Degree())
		n.pullRatio[k] = n.Terms[k].Pull.Div(y.Scale(weight))
		n.ratio[k] = n.pullRatio[k].Add(wide.Of(shift))
		if k == 0 {
			n.least, n.greatest = n.ratio[0], n.ratio[0]
		}
		n.least = wide.Min(n.least, n.ratio[k])
		n.greatest = wide.Max(n.greatest, n.ratio[k])
	}
}

// countSigns counts the rows of A x^{m-1} that are proved positive, and those proved negative.
func (n *noda) countSigns() (positive, negative int) {
	for k, i := range n.Rows {
		switch verify.RowWithPull(n.A, int(i), n.X, n.Terms[k].Pull, 0) {
		case verify.Above:
			positive++
		case verify.Below:
			negative++
		case verify.InDoubt:
		}
	}
	return positive, negative
}

// solveShifted overwrites step with the solution of the system whose row k is
//
//	((1 + excess)·top_k − shift_k)·e_k − pullRatio_k·S_k,  divided by top_k.
func (n *noda) solveShifted(t task.Task, top func(k int) wide.Float, excess, tol float64) (ok bool) {
	for k := range n.Rows {
		diagonal := top(k).Sub(n.ratio[k]).Add(n.pullRatio[k]).Over(top(k))
		n.SetRow(k, excess+diagonal, n.pullRatio[k].Over(top(k)))
	}
	positive, err := n.linear.Factor(t)
	if err != nil || !positive {
		return false
	}
	return n.linear.Solve(t, n.step, tol) == nil
}

// inverseStep is one step of inverse iteration, shifted by the greatest ratio.
func (n *noda) inverseStep(t task.Task, width float64) (ok bool) {
	const tol = 1e-3
	for k := range n.step {
		n.step[k] = 1
	}
	// The small excess keeps the matrix nonsingular in floating point.
	excess := 16*poly.Roundoff + 1e-12*min(width, 1)
	solved := n.solveShifted(t, func(int) wide.Float { return n.greatest }, excess, tol)
	if !solved || floats.Min(n.step) <= 0 {
		return false
	}
	greatest := floats.Max(n.step)
	for k, u := range n.step {
		n.MultiplyY(k, wide.Of(u).Div(wide.Of(greatest)))
	}
	return true
}

// balance brings ratios that differ by many orders of magnitude together, which inverse steps would
// do only a factor of two at a time. It solves log ratio(y·e^δ) = constant + γ·δ for δ by Newton's
// method. The left side is convex with row sums 0 in its Jacobian, so that converges from anywhere.
func (n *noda) balance(t task.Task) error {
	const gamma, balanced, tol, maxRounds = 1e-7, 1e-7, 1e-9, 100
	delta := make([]float64, len(n.Rows))
	for round := range maxRounds {
		for k := range n.step {
			n.step[k] = n.ratio[k].Div(n.greatest).Log() - gamma*delta[k]
		}
		low, high := floats.Min(n.step), floats.Max(n.step)
		if round > 0 && high-low < balanced {
			break
		}
		floats.AddConst(-high, n.step)
		if solved := n.solveShifted(t, func(k int) wide.Float { return n.ratio[k] }, gamma, tol); !solved {
			break
		}
		floats.AddConst(-floats.Max(n.step), n.step)
		floats.Add(delta, n.step)
		for k, change := range n.step {
			n.AddToLogY(k, change)
		}
		n.measure()
	}
	return t.Err()
}
