package exercise

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/solver"
)

// stepRule is a way to take one step row by row: the paper's, or a student's slip.
type stepRule struct {
	// newPure and newMixed say which terms take the values already found in this step.
	newPure, newMixed bool
	noB, noDivision   bool
}

// step solves a(i,…,i) y_i = b_i − (the other terms) for each row in turn, and returns the roots of y,
// with the working.
func (s *subject) step(how stepRule) (next []float64, working []string) {
	m := s.majorization()
	next = slices.Clone(s.at)
	for i, row := range s.rows {
		side, text := row.B, num(row.B)
		if how.noB {
			side = 0
		}
		size := math.Abs(side)
		for _, t := range s.offDiagonal(i) {
			x := s.at
			if pure(t) && how.newPure || !pure(t) && how.newMixed {
				x = next
			}
			side -= valueAt(t, x)
			size += math.Abs(valueAt(t, x))
			text += " + " + substituted([]notation.Term{{Value: -t.Value, Factors: t.Factors}}, x)
		}
		if math.Abs(side) < equalWithin*size { // the terms cancel but for rounding, which the root would magnify
			side = 0
		}
		if text != num(side) {
			text += " = " + num(side)
		}
		y := side / m[i][i]
		if how.noDivision {
			y = side
		}
		if y < 0 {
			y = math.NaN()
		}
		next[i] = math.Pow(y, 1/float64(s.degree))
		working = append(working, fmt.Sprintf("%s: %s = %s, so the new %s is %s.",
			rowName(i), s.polynomial(row.Terms[:1]), text, s.unknown(i), num(next[i])))
	}
	return next, working
}

// powers returns x^[m-1].
func (s *subject) powers(x []float64) []float64 {
	return each(len(x), func(i int) float64 { return math.Pow(x[i], float64(s.degree)) })
}

func (s *subject) forgottenRoot(p *Part, x []float64) {
	p.addMistake(s.powers(x), "The root is missing: what you have is "+raised("x", s.degree)+", entry by entry.")
}

// checkStep refuses a problem on which a splitting's step is not defined as the question states it.
func (s *subject) checkStep() error {
	if slices.Min(s.at) < 0 {
		return errors.New("a step needs a vector with no negative entry")
	}
	for i, row := range s.majorization() {
		if row[i] <= 0 || slices.ContainsFunc(s.offDiagonal(i), isPositive) {
			return fmt.Errorf("a step needs a Z-tensor with a positive diagonal, and row %d does not fit that", i+1)
		}
	}
	return nil
}

// askStep poses the step that how describes. Others are its usual confusions, with the advice on each.
func (s *subject) askStep(name string, how stepRule, hint string, others ...confusion) (Question, error) {
	if err := s.checkStep(); err != nil {
		return Question{}, err
	}
	next, working := s.step(how)
	if slices.ContainsFunc(next, math.IsNaN) {
		return Question{}, errors.New("the step from this vector would need the root of a negative number")
	}
	part := numbers("Next iterate", s.unknowns(), next)
	s.forgottenRoot(&part, next)
	noB, noDivision := how, how
	noB.noB, noDivision.noDivision = true, true
	others = append(others,
		confusion{noB, "The right side b has been left out."},
		confusion{noDivision, "Divide by the diagonal coefficient before you take the root."})
	for _, c := range others {
		wrong, _ := s.step(c.how)
		part.addMistake(wrong, c.advice)
	}
	return Question{
		Prompt: "Take one step of " + name + " from x = " + vector(s.at) + ".",
		Parts:  []Part{part},
		Hints: []string{
			"In each row keep the diagonal term on the left, move all other terms to the right, " +
				"and solve for the new value.",
			hint,
		},
		Solution: slices.Concat([]string{hint}, working, []string{"The next iterate is " + vector(next) + "."}),
	}, nil
}

type confusion struct {
	how    stepRule
	advice string
}

func askJacobi(s *subject) (Question, error) {
	const advice = "You used a new value within the step, as Gauss–Seidel does. Jacobi’s step uses only the old vector."
	return s.askStep("Jacobi’s iteration", stepRule{}, "Every term off the diagonal is evaluated at the old vector.",
		confusion{stepRule{newPure: true}, advice}, confusion{stepRule{newPure: true, newMixed: true}, advice})
}

func askGaussSeidel(s *subject) (Question, error) {
	const name = "the Gauss–Seidel iteration, in which P is the lower triangle of the majorization matrix,"
	return s.askStep(name, stepRule{newPure: true},
		"A power of one earlier unknown is part of P, and takes that unknown’s new value. "+
			"All other terms, the mixed ones too, keep the old values.",
		confusion{stepRule{}, "That is Jacobi’s step. Here a power of an earlier unknown takes its new value."},
		confusion{stepRule{newPure: true, newMixed: true},
			"A mixed term is not part of P, so it keeps the old value of every unknown."})
}

func askNewton(s *subject) (Question, error) {
	if slices.Min(s.problem.B) <= 0 {
		return Question{}, errors.New("this question needs b > 0, so that the step is taken on every unknown")
	}
	if _, err := s.solveM(); err != nil {
		return Question{}, err
	}
	r, err := s.equation.Solve(s.ctx, solver.Options{Method: solver.Newton, Start: s.at, MaxIter: 1, Trace: true})
	if err != nil {
		return Question{}, err
	}
	if len(r.Max.Trace) < 2 {
		return Question{}, errors.New("the vector solves the equation already, so there is no step to take")
	}
	n, degree, next := len(s.rows), float64(s.degree), r.Max.Trace[1]
	image, left, y := imageOf(s.rows, s.at), leftSide(s.degree), raised("x", s.degree)
	residual := each(n, func(i int) float64 { return s.rows[i].B - image[i] })
	k := matrixOf(n, func(i, j int) float64 { return scaledSlope(s.rows[i].Terms, s.at, j) / degree })
	d := each(n, func(i int) float64 { return rounded(math.Pow(next[i]/s.at[i], degree), keyDigits) - 1 })
	part := numbers("Next iterate", s.unknowns(), next)
	s.forgottenRoot(&part, next)
	stepInX := each(n, func(i int) float64 { return s.at[i] * (1 + d[i]/degree) })
	part.addMistake(stepInX, "That is Newton’s step in x itself. Here the variables are the powers y.")
	part.addMistake(d, "That is the relative change d. Each y is multiplied by 1 + d, and then comes the root.")
	return Question{
		Prompt: "Take one step of Newton’s method from x = " + vector(s.at) + ", " +
			"in the variables y = " + y + " (entry by entry), and give the new x.",
		Parts: []Part{part},
		Hints: []string{
			fmt.Sprintf("Let K have in row i and column j the derivative of row i by the j-th unknown, "+
				"times that unknown, over %d. This is the Jacobian in y, with its columns scaled by y.", s.degree),
			"Solve K d = b − " + left + ". Each entry of y is then multiplied by its entry of 1 + d.",
		},
		Solution: []string{
			"At x, " + left + " = " + vector(image) + ", so b − " + left + " = " + vector(residual) + ".",
			"The Jacobian in y, with its columns scaled by y, is the matrix K with rows " + byRows(k) + ".",
			"K d = b − " + left + " gives d = " + vector(d) + ".",
			"So y goes from " + vector(s.powers(s.at)) + " to y(1 + d) = " + vector(s.powers(next)) + ", " +
				"and the new x is " + vector(next) + ".",
		},
	}, nil
}
