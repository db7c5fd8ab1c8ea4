package exercise

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/text/setting"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// A question shows its problem whole, and its answer is typed entry by entry.
const (
	MaxUnknowns = 12
	MaxTerms    = 200
)

// subject is a problem under study for one question.
type subject struct {
	ctx      context.Context
	problem  *problem.Problem
	equation *solver.Equation
	rows     []notation.Equation
	// degree is m − 1.
	degree int
	at     []float64
	// names is nil if the unknowns are shown as x₁, x₂, ….
	names notation.Names
	// padded means that the last row and unknown only pad terms of lower degree, and are not to be asked for.
	padded bool
}

// CheckSize refuses a problem that is too large to set as a question.
func CheckSize(p *problem.Problem) error {
	if n, terms := p.Tensor.Dim(), p.Tensor.Len(); n > MaxUnknowns || terms > MaxTerms {
		return fmt.Errorf("a question can have %d unknowns and %d terms, and this problem has %d and %d; "+
			"share it as a link instead",
			MaxUnknowns, MaxTerms, n, terms)
	}
	if p.B == nil {
		return errors.New("the problem has no right side b")
	}
	return nil
}

func readProblem(text string) (*problem.Problem, error) {
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		p := new(problem.Problem)
		return p, p.UnmarshalJSON([]byte(text))
	}
	return problem.ParseEquations(text)
}

func newSubject(ctx context.Context, t Task, topic Topic) (*subject, error) {
	p, err := readProblem(t.Problem)
	if err != nil {
		return nil, err
	}
	if err := CheckSize(p); err != nil {
		return nil, err
	}
	s := &subject{ctx: ctx, problem: p, degree: p.Tensor.Order() - 1, rows: make([]notation.Equation, len(p.B))}
	for i, b := range p.B {
		s.rows[i].B = b
		for index, value := range p.Tensor.Row(i) {
			s.rows[i].Terms = append(s.rows[i].Terms, notation.Term{Value: value, Factors: slices.Clone(index[1:])})
		}
	}
	if t.AsTyped {
		s.names = each(len(s.rows), p.Name)
		s.padded = p.Hidden
	}
	if topic.At != "" {
		s.at, err = readVector(t.At, p)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", topic.At, err)
		}
	}
	if t.AsTyped {
		s.equation, err = solver.FromProblem(p)
	} else {
		s.equation, err = solver.NewEquation(p.Tensor, p.B) // as on the sheets that are out, whose keys must not change
	}
	return s, err
}

func readVector(text string, p *problem.Problem) ([]float64, error) {
	if strings.TrimSpace(text) == "" {
		return nil, fmt.Errorf("give %s", notation.Count(p.Unknowns(), "number", "numbers"))
	}
	return setting.Vector(text, p)
}

// solve returns the solver's best answer.
func (s *subject) solve() (*solver.Result, error) { return s.equation.Solve(s.ctx, solver.Options{}) }

// solveM is solve for a topic that needs a nonsingular M-tensor.
func (s *subject) solveM() (*solver.Result, error) {
	r, err := s.solve()
	if err == nil && r.Class != solver.MTensor {
		return nil, fmt.Errorf("this question needs a nonsingular M-tensor. %s", r.Evidence.Reason)
	}
	return r, err
}

// solved returns an extremal solution, or the reason that it cannot be a key.
func solved(name string, e solver.Extreme) ([]float64, error) {
	switch {
	case e.Status != solver.Solved:
		return nil, fmt.Errorf("there is no %s solution to ask about. %s", name, e.Reason)
	case e.Digits < 5:
		return nil, fmt.Errorf("the %s solution is known to only %d digits, too few to mark by", name, e.Digits)
	}
	return e.X, nil
}

// extremes returns the minimal and the maximal solution, for a topic that needs both.
func (s *subject) extremes() (least, greatest []float64, err error) {
	r, err := s.solveM()
	if err != nil {
		return nil, nil, err
	}
	least, err = solved("minimal", r.Min)
	if err != nil {
		return nil, nil, err
	}
	greatest, err = solved("maximal", r.Max)
	return least, greatest, err
}

// pure reports whether a term is a power of one unknown, and so belongs to the majorization matrix.
func pure(t notation.Term) bool { return t.Factors[0] == t.Factors[len(t.Factors)-1] }

func diagonal(i int, t notation.Term) bool { return pure(t) && t.Factors[0] == i }

// offDiagonal returns the terms of row i but its diagonal one.
func (s *subject) offDiagonal(i int) []notation.Term {
	return slices.DeleteFunc(slices.Clone(s.rows[i].Terms), func(t notation.Term) bool { return diagonal(i, t) })
}

// majorization returns M, with M_ij = a(i,j,…,j).
func (s *subject) majorization() [][]float64 {
	return matrixOf(len(s.rows), func(i, j int) float64 {
		for _, t := range s.rows[i].Terms {
			if diagonal(j, t) {
				return t.Value
			}
		}
		return 0
	})
}

func matrixOf(n int, entry func(i, j int) float64) [][]float64 {
	return each(n, func(i int) []float64 { return each(n, func(j int) float64 { return entry(i, j) }) })
}

// each returns f(0), …, f(n−1).
func each[T any](n int, f func(int) T) []T {
	out := make([]T, n)
	for i := range out {
		out[i] = f(i)
	}
	return out
}

func valueAt(t notation.Term, x []float64) float64 {
	v := t.Value
	for _, j := range t.Factors {
		v *= x[j]
	}
	return v
}

// scaledSlope returns x_j times the derivative by x_j of a sum of terms.
func scaledSlope(terms []notation.Term, x []float64, j int) float64 {
	var sum float64
	for _, t := range terms {
		for _, k := range t.Factors {
			if k == j {
				sum += valueAt(t, x)
			}
		}
	}
	return sum
}
