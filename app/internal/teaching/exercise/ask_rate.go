package exercise

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/solver"
)

// limit returns the maximal solution, at which the rates are taken.
func (s *subject) limit() ([]float64, error) {
	_, x, err := s.extremes()
	if err == nil && slices.Min(x) == 0 {
		return nil, errors.New("this question needs a maximal solution with no zero entry")
	}
	return x, err
}

func (s *subject) rate(method solver.Method) (float64, error) {
	r, err := s.equation.Solve(s.ctx, solver.Options{Method: method})
	if err != nil {
		return 0, err
	}
	if r.Max.Rate == nil {
		return 0, fmt.Errorf("the method %s has no rate here. %s", method, r.Max.Reason)
	}
	return *r.Max.Rate, nil
}

func askRate(s *subject) (Question, error) {
	x, err := s.limit()
	if err != nil {
		return Question{}, err
	}
	rate, err := s.rate(solver.Jacobi)
	if err != nil {
		return Question{}, err
	}
	m, y, degree := s.majorization(), s.powers(x), float64(s.degree)
	// Row i of a step is a(i,…,i) φ_i^(m-1) = b_i − (the other terms), differentiated at φ = x.
	derivative := matrixOf(len(x), func(i, j int) float64 {
		return -scaledSlope(s.offDiagonal(i), x, j) / (degree * m[i][i] * y[i]) * x[i] / x[j]
	})
	part := numbers("", []string{"Rate"}, []float64{rate})
	part.addMistake([]float64{rate * degree}, fmt.Sprintf("The derivative of the root brings a factor 1/%d.", s.degree))
	part.addMistake([]float64{1 - rate},
		"That is the share of the error that a step removes. The rate is the share that remains.")
	part.addMistake([]float64{1 / rate},
		"The rate is the new error over the old, so it is below 1 for a sequence that converges.")
	steps := []string{"A step x ← φ(x) solves each row for its diagonal term."}
	for i, row := range s.rows {
		side := slices.Clone(s.offDiagonal(i))
		for k := range side {
			side[k].Value = -side[k].Value
		}
		if row.B != 0 {
			side = append(side, notation.Term{Value: row.B})
		}
		power := raised("φ"+notation.Subscript(i+1), s.degree)
		diagonalTerm := sum(row.Terms[:1], "", func(notation.Term) string { return power })
		steps = append(steps, rowName(i)+": "+diagonalTerm+" = "+s.polynomial(side)+".")
	}
	return Question{
		Prompt: "Jacobi’s iteration falls to the maximal solution x = " + vector(x) + ". " +
			"Find its rate: the factor by which, in the limit, each step shrinks the error.",
		Parts: []Part{part},
		Hints: []string{
			"Write a step as x ← φ(x). The rate is the spectral radius of the matrix φ′(x) at the solution.",
			"Differentiate each row’s equation for φ as it stands, before taking the root, and use φ(x) = x.",
		},
		Solution: append(steps,
			"Differentiate both sides, and put φ(x) = x = "+vector(x)+". "+
				"Then φ′(x) has the rows "+byRows(derivative)+".",
			"The rate is its greatest eigenvalue, "+num(rate)+"."),
	}, nil
}

func askFaster(s *subject) (Question, error) {
	// Rates that differ by less than same are equal but for rounding, and by less than distinct unfair to ask about.
	// Both bounds are empirical.
	const same, distinct = 1e-8, 1e-4
	if _, err := s.limit(); err != nil {
		return Question{}, err
	}
	lower, errLower := s.rate(solver.GaussSeidel)
	upper, errUpper := s.rate(solver.GaussSeidelUpper)
	if err := cmp.Or(errLower, errUpper); err != nil {
		return Question{}, err
	}
	key := "lower"
	switch gap := math.Abs(lower - upper); {
	case gap <= same:
		key = "same"
	case gap < distinct:
		return Question{}, fmt.Errorf("the two rates, %.9g and %.9g, are too close to ask which is smaller",
			lower, upper)
	case upper < lower:
		key = "upper"
	}
	part := pick("The faster is", key,
		Choice{"lower", "P = the lower triangle of M"},
		Choice{"upper", "P = the upper triangle of M"},
		Choice{"same", "neither: the rates are equal"})
	part.addWrongChoice("same", "Write down Q = P − M for each. Are the two alike?")
	for _, id := range []string{"lower", "upper"} {
		part.addWrongChoice(id,
			"Write down Q = P − M for each: the smaller Q is at least as fast. Mixed terms are no part of M.")
	}
	m := s.majorization()
	return Question{
		Prompt: "Split the majorization matrix as M = P − Q, with P its lower or its upper triangle, " +
			"diagonal included. " +
			"Which choice falls to the maximal solution at the faster rate?",
		Parts: []Part{part},
		Hints: []string{
			"Write down M. It holds only the coefficients of powers of a single unknown.",
			"If one splitting’s Q is at most the other’s in every entry, it is at least as fast at every step.",
		},
		Solution: []string{
			"M has the rows " + byRows(m) + ".",
			compareTriangles(m),
			"The rates are " + num(lower) + " for the lower triangle and " + num(upper) + " for the upper one.",
		},
	}, nil
}

func compareTriangles(m [][]float64) string {
	var above, below bool
	for i, row := range m {
		below = below || slices.ContainsFunc(row[:i], func(v float64) bool { return v != 0 })
		above = above || slices.ContainsFunc(row[i+1:], func(v float64) bool { return v != 0 })
	}
	switch {
	case above && below:
		return "Neither Q is at most the other, " +
			"so the spectral radius of each step’s derivative at the solution must decide."
	case above:
		return "M is upper triangular. " +
			"Its upper triangle leaves Q = 0, the smallest there is, and its lower triangle gives only Jacobi’s step."
	case below:
		return "M is lower triangular. " +
			"Its lower triangle leaves Q = 0, the smallest there is, and its upper triangle gives only Jacobi’s step."
	}
	return "M is diagonal, since every other term is mixed. " +
		"Both triangles are M itself, so the two iterations are the same."
}
