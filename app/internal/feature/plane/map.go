package plane

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// Request asks for the map of a problem in two unknowns.
type Request struct {
	// Window is the top right corner. If it is zero, the map holds the solutions, the solver's start and Reach.
	Window, Reach chart.Point
}

// Map is what an equation looks like between the origin and Window.
type Map struct {
	ask.Shape
	Window chart.Point
	// Curves[i] are the lines on which equation i holds.
	Curves [2][][]chart.Point
	// Above and Below are the polygons in which A x^{m-1} ≥ b and A x^{m-1} ≤ b.
	Above, Below [][]chart.Point
	// IsZ means that the tensor is a Z-tensor. Otherwise the polygons say nothing of the solutions, and are not drawn.
	IsZ bool
	ask.Found
}

// MapJob makes a map.
var MapJob = job.Kind[Request, Map]{Name: "plane.map", Doing: "Drawing the plane", Run: makeMap}

func makeMap(ctx context.Context, env *job.Env, in Request) (Map, error) {
	m, err := job.Derive(ctx, env, "plane.landmarks", ask.None{},
		func(*problem.Problem) (Map, error) { return landmarks(ctx, env) })
	if err != nil {
		return m, err
	}
	m.Window = chart.Point{X: widen(m.Window.X, in.Reach.X), Y: widen(m.Window.Y, in.Reach.Y)}
	if in.Window.X > 0 && in.Window.Y > 0 {
		m.Window = in.Window
	}
	return job.Derive(ctx, env, "plane.map", m.Window, func(p *problem.Problem) (Map, error) {
		m.trace(p)
		return m, nil
	})
}

// landmarks returns a map with its solutions, and a window around them and the solver's start.
func landmarks(ctx context.Context, env *job.Env) (Map, error) {
	p, best, err := ask.Best(ctx, env)
	if err != nil {
		return Map{}, err
	}
	if p.Unknowns() != 2 {
		return Map{}, errors.New("the plane needs a problem in two unknowns")
	}
	m := Map{Shape: ask.ShapeOf(p), IsZ: best.Class != solver.NotZTensor}
	if m.Found, err = ask.Find(ctx, env, notation.MaxDigits); err != nil {
		return m, err
	}
	equation, err := env.Equation(ctx)
	if err != nil {
		return m, err
	}
	first, err := equation.Solve(ctx, solver.Options{Method: solver.Jacobi, MaxIter: 2, Trace: true, General: true})
	if err != nil {
		return m, err
	}
	shown := slices.Concat(first.Min.Trace, first.Max.Trace, [][]float64{best.Min.X, best.Max.X})
	if above := first.Min.Above; above != nil && first.Max.Trace == nil {
		shown = append(shown, above.Trace...)
	}
	for _, s := range m.Solutions {
		shown = append(shown, s.X)
	}
	for _, x := range shown {
		if x != nil {
			m.Window = chart.Point{X: max(m.Window.X, x[0]), Y: max(m.Window.Y, x[1])}
		}
	}
	m.Window = frame(m.Window, p)
	return m, nil
}

// The sides of a window stay within these, so that its arithmetic is safe.
const leastSide, greatestSide = 1e-290, 1e300

// frame returns a window with room around a point. A side that the point leaves open follows the other side, or
// the size at which the equations' terms match their right sides.
func frame(far chart.Point, p *problem.Problem) chart.Point {
	const room = 1.6
	spare := max(far.X, far.Y)
	if spare == 0 {
		spare = naturalSize(p)
	}
	side := func(v float64) float64 {
		if v == 0 {
			v = spare
		}
		return max(leastSide, min(room*v, greatestSide))
	}
	return chart.Point{X: side(far.X), Y: side(far.Y)}
}

func naturalSize(p *problem.Problem) (size float64) {
	for row := range p.Unknowns() {
		for _, t := range rowOf(p, row) {
			if degree := t.powers[0] + t.powers[1]; degree > 0 {
				size = max(size, math.Pow(math.Abs(p.B[row]/t.coefficient), 1/float64(degree)))
			}
		}
	}
	if size == 0 {
		return 1
	}
	return size
}

// widen enlarges a side in a few large steps, so that it stays put while a start moves within it.
func widen(side, reach float64) float64 {
	const nearEdge, growth = 0.95, 1.5
	for side < greatestSide && reach > nearEdge*side {
		side *= growth
	}
	return side
}

// trace finds the curves and the regions.
func (m *Map) trace(p *problem.Problem) {
	place := func(lines [][]chart.Point) [][]chart.Point {
		for _, line := range lines {
			for k, q := range line {
				line[k] = m.point(q)
			}
		}
		return lines
	}
	var fields [2]*field
	for row := range fields {
		f, vanishes := rowOf(p, row).withoutAxes()
		fields[row] = newField(func(q chart.Point) int {
			at := m.point(q)
			return f.sign(at.X, at.Y)
		})
		lines := curve(fields[row])
		for j, end := range []chart.Point{{Y: cells}, {X: cells}} {
			if vanishes[j] {
				lines = slices.Insert(lines, 0, []chart.Point{{}, end})
			}
		}
		m.Curves[row] = place(lines)
	}
	m.Above, m.Below = place(region(1, fields[:]...)), place(region(-1, fields[:]...))
}

// point converts from cells to the units of the axes.
func (m *Map) point(q chart.Point) chart.Point {
	return chart.Point{X: q.X / cells * m.Window.X, Y: q.Y / cells * m.Window.Y}
}
