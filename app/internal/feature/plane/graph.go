package plane

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/numeric/wide"
)

// graph is an equation in one unknown, with its solutions.
type graph struct {
	ask.Shape
	ask.Found
	// Coefficients[k] multiplies x^k in the left side less the right side.
	Coefficients []float64
	// Size is that of the x at which the terms match the right side.
	Size float64
}

var graphJob = job.Kind[ask.None, graph]{Name: "plane.graph", Doing: "Drawing the equation", Run: makeGraph}

func makeGraph(ctx context.Context, env *job.Env, _ ask.None) (graph, error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return graph{}, err
	}
	if p.Unknowns() != 1 {
		return graph{}, errors.New("the cobweb diagram needs a problem in one unknown")
	}
	e := graph{
		Shape:        ask.ShapeOf(p),
		Coefficients: make([]float64, p.Tensor.Order()),
		Size:         min(naturalSize(p), greatestSide),
	}
	for _, t := range rowOf(p, 0) {
		e.Coefficients[t.powers[0]] = t.coefficient
	}
	e.Found, err = ask.Find(ctx, env, digits)
	return e, err
}

// sumExcept returns the sum of the terms at x, without that of one power. High powers need the range of wide.Float.
func (e *graph) sumExcept(power int, x float64) (sum wide.Float) {
	for k, c := range slices.Backward(e.Coefficients) {
		sum = sum.Mul(wide.Of(x))
		if k != power {
			sum = sum.Add(wide.Of(c))
		}
	}
	return sum
}

// residual is the left side less the right side.
func (e *graph) residual(x float64) float64 { return e.sumExcept(-1, x).Float64() }

// fixedPoint is the equation solved for one of its powers: x^power = f(x), or x = φ(x) with φ the root of f.
type fixedPoint struct {
	*graph
	power int
}

// fixedPoints lists the forms in which φ is increasing: those whose power has the opposite sign to every other power.
// There are at most two, and the lower power comes first.
func (e *graph) fixedPoints() (forms []fixedPoint) {
	for power := 1; power < len(e.Coefficients); power++ {
		form := fixedPoint{e, power}
		if e.Coefficients[power] != 0 && form.isIncreasing() {
			forms = append(forms, form)
		}
	}
	return forms
}

func (f fixedPoint) isIncreasing() bool {
	own := f.Coefficients[f.power]
	for k, c := range f.Coefficients {
		hasOwnSign := c != 0 && (c > 0) == (own > 0)
		if k > 0 && k != f.power && hasOwnSign {
			return false
		}
	}
	return true
}

// phi returns φ(x), or NaN where f is negative.
func (f fixedPoint) phi(x float64) float64 {
	y := f.sumExcept(f.power, x).Div(wide.Of(-f.Coefficients[f.power]))
	if y.Sign() < 0 {
		return math.NaN()
	}
	return y.Root(f.power).Float64()
}

// String writes the form as an equation: 3x = x² + 2.
func (f fixedPoint) String() string {
	const digits = 5
	own := f.Coefficients[f.power]
	var right []notation.Term
	for k, c := range slices.Backward(f.Coefficients) {
		if k != f.power && c != 0 {
			right = append(right, notation.Term{Value: -math.Copysign(1, own) * c, Factors: make([]int, k)})
		}
	}
	left := []notation.Term{{Value: math.Abs(own), Factors: make([]int, f.power)}}
	return notation.Sum(left, digits, "", f.Monomial) + " = " + notation.Sum(right, digits, "", f.Monomial)
}
