package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
)

// noda moves x > 0 toward the Perron vector of an irreducible principal subtensor. The ratios
//
//	ratio_i = pull_i / (weight_i·y_i) + shift_i
//
// bracket the Perron root at every x (Collatz–Wielandt), and meet at the Perron vector. A step is one
// of inverse iteration in y, shifted by the greatest ratio (Liu, Guo and Lin's Newton–Noda iteration).
// The pull is concave in y, so that ratio falls at each step, in the end quadratically.
type noda struct {
	*tangent
	weightAndShift func(row int) (weight, shift float64)
	linear         mmatrix.Solver

	ratio, pullRatio []wide.Float
	least, greatest  wide.Float
	step             []float64
}

const nodaSteps = 300

// run iterates on the rows from x = 1, with the other unknowns 0, until enough returns true or no
// more progress is made. It leaves x, the pulls and the ratios at the last iterate.
func (n *noda) run(j job, rows []int32, enough func() bool) error {
	n.x.Fill(n.rows, wide.Float{})
	n.focus(rows)
	n.x.Fill(rows, wide.Of(1))
	n.linear.Use(&n.matrix)
	n.ratio, n.pullRatio, n.step = mmatrix.Resize(n.ratio, len(rows)), mmatrix.Resize(n.pullRatio, len(rows)), mmatrix.Resize(n.step, len(rows))
	best, stalls := math.Inf(1), 0
	for k := 0; ; k++ {
		n.measure()
		width := n.greatest.Div(n.least).Log()
		if stalls++; width < 0.99*best {
			best, stalls = width, 0
		}
		if enough() || k == nodaSteps || width <= 4*poly.Roundoff || stalls > 2 && width < 1e-9 || stalls > 30 {
			return nil
		}
		if err := j.tick(k, nil, width); err != nil {
			return err
		}
		if width > 20 && k == 0 || k%8 == 7 && width > 1e-6 || !n.inverseStep(j, width) {
			if err := n.balance(j); err != nil {
				return err
			}
		}
	}
}

func (n *noda) measure() {
	n.update(poly.All, nil)
	for k, i := range n.rows {
		weight, shift := n.weightAndShift(int(i))
		n.pullRatio[k] = n.terms[k].pull.Div(n.x.At(int(i)).Pow(n.a.Degree()).Scale(weight))
		n.ratio[k] = n.pullRatio[k].Add(wide.Of(shift))
		if k == 0 {
			n.least, n.greatest = n.ratio[0], n.ratio[0]
		}
		n.least, n.greatest = wide.Min(n.least, n.ratio[k]), wide.Max(n.greatest, n.ratio[k])
	}
}

// solveShifted solves, for step, with the rows (1 + excess)·top_k − shift_k − pullRatio_k·S_k, divided by top_k.
func (n *noda) solveShifted(j job, top func(k int) wide.Float, excess, tol float64) bool {
	for k := range n.rows {
		n.setRow(k, excess+top(k).Sub(n.ratio[k]).Add(n.pullRatio[k]).Over(top(k)), n.pullRatio[k].Over(top(k)))
	}
	positive, err := n.linear.Factor(j)
	return err == nil && positive && n.linear.Solve(j, n.step, tol) == nil
}

func (n *noda) inverseStep(j job, width float64) bool {
	for k := range n.step {
		n.step[k] = 1
	}
	// The small excess keeps the matrix nonsingular in floating point.
	excess := 16*poly.Roundoff + 1e-12*min(width, 1)
	if !n.solveShifted(j, func(int) wide.Float { return n.greatest }, excess, 1e-3) || floats.Min(n.step) <= 0 {
		return false
	}
	greatest := floats.Max(n.step)
	for k, u := range n.step {
		n.multiplyY(k, wide.Of(u).Div(wide.Of(greatest)))
	}
	return true
}

// balance brings ratios that differ by many orders of magnitude together, which inverse steps would
// do only a factor of two at a time. It solves log ratio(y·e^δ) = constant + γ·δ for δ by Newton's
// method. The left side is convex with row sums 0 in its Jacobian, so that converges from anywhere.
func (n *noda) balance(j job) error {
	const gamma = 1e-7
	moved := make([]float64, len(n.rows))
	for round := range 100 {
		for k := range n.step {
			n.step[k] = n.ratio[k].Div(n.greatest).Log() - gamma*moved[k]
		}
		low, high := floats.Min(n.step), floats.Max(n.step)
		floats.AddConst(-high, n.step)
		if round > 0 && high-low < 1e-7 || !n.solveShifted(j, func(k int) wide.Float { return n.ratio[k] }, gamma, 1e-9) {
			break
		}
		floats.AddConst(-floats.Max(n.step), n.step)
		floats.Add(moved, n.step)
		for k, change := range n.step {
			n.addToLogY(k, change)
		}
		n.measure()
	}
	return j.Err()
}
