package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
	"example.com/mtensor/solver/internal/task"
)

// MaxExplained is the most unknowns for which a step is worked out.
const MaxExplained = 50

// WorkedStep is one step with its numbers: P·NextY = Right, where Right = QY + Mixed + b.
//
// For Newton's method P is the Jacobian in y on the support, with a row of the identity for each
// unknown that must be zero; by Euler's identity Q and Mixed are then 0.
type WorkedStep struct {
	Method Method      `json:"method"` // Jacobi, where Newton's method falls back on it
	M      [][]float64 `json:"m"`
	P      [][]float64 `json:"p"`
	Q      [][]float64 `json:"q"`
	X      []float64   `json:"x"`
	Y      []float64   `json:"y"`     // X^[m-1]
	QY     []float64   `json:"qy"`    // Q·Y
	Mixed  []float64   `json:"mixed"` // N X^{m-1}: minus the mixed terms
	Right  []float64   `json:"right"`
	NextY  []float64   `json:"next_y"`
	NextX  []float64   `json:"next_x,omitempty"` // absent if NextY has a negative entry
}

// Explain works out the step of opt's method from x ≥ 0, such as an iterate of a trace.
// toward is StageMin or StageMax; it matters to Newton's method, whose support differs between them.
func (e *Equation) Explain(ctx context.Context, opt Options, toward Stage, x []float64) (*WorkedStep, error) {
	switch n := len(e.b); {
	case n > MaxExplained:
		return nil, fmt.Errorf("a step is worked out for up to %d unknowns, and there are %d", MaxExplained, n)
	case len(x) != n || slices.ContainsFunc(x, func(v float64) bool { return !(v >= 0 && v <= math.MaxFloat64) }):
		return nil, fmt.Errorf("a step starts from %d finite numbers, none of them negative", n)
	case !e.a.IsZ():
		return nil, errors.New("the iteration needs a Z-tensor")
	}
	opt.Trace = true // so that Auto means Newton
	j, opt, err := e.begin(ctx, opt)
	if err != nil {
		return nil, err
	}
	w := &explainer{Equation: e, x: e.a.PointAt(wide.Vector(x)), step: &WorkedStep{Method: opt.Method, X: slices.Clone(x)}}
	if opt.Method == Newton {
		err = w.newton(j, toward, opt)
	} else {
		err = w.paper(j, opt)
	}
	if err == nil && w.overflow {
		err = errors.New("the numbers of this step lie outside the range of double precision, so they cannot be shown")
	}
	if err != nil {
		return nil, err
	}
	return w.step, nil
}

// explainer fills in a WorkedStep.
type explainer struct {
	*Equation
	x        *poly.Point
	step     *WorkedStep
	overflow bool
}

func (w *explainer) vector(entry func(i int) wide.Float) []float64 {
	v := make([]float64, len(w.b))
	for i := range v {
		v[i], w.overflow = entry(i).Float64(), w.overflow || !entry(i).Fits()
	}
	return v
}

func (w *explainer) matrix(entry func(i, j int) wide.Float) [][]float64 {
	m := make([][]float64, len(w.b))
	for i := range m {
		m[i] = w.vector(func(j int) wide.Float { return entry(i, j) })
	}
	return m
}

func (w *explainer) y(i int) wide.Float { return w.x.At(i).Pow(w.a.Degree()) }

// entryOf returns an entry of the diagonal plus sign times the weights.
func entryOf(m *mmatrix.Matrix, i, j int, sign float64) wide.Float {
	var entry wide.Float
	if i == j {
		entry = wide.Of(m.Diagonal[i])
	}
	columns, weights := m.Row(i)
	for t, column := range columns {
		if int(column) == j {
			entry = entry.Add(wide.Of(sign * m.Scale[i]).Scale(weights[t]))
		}
	}
	return entry
}

func (w *explainer) paper(j task.Task, opt Options) error {
	split, err := w.splittingFor(j, opt)
	if err != nil {
		return err
	}
	step, next := split.stepFor(w.b), make([]wide.Float, len(w.b))
	if err := step.step(j, w.x, next); err != nil {
		return err
	}
	w.step.Method = opt.Method
	w.step.P = w.matrix(func(i, j int) wide.Float { return entryOf(&split.p, i, j, -1) })
	w.step.Q = w.matrix(func(i, j int) wide.Float { return entryOf(&split.q, i, j, 1) })
	w.finish(next, func(i int) wide.Float { return split.timesQ(i, step.y) }, func(i int) wide.Float { return w.a.Pull(i, w.x, poly.Mixed) })
	return nil
}

func (w *explainer) newton(j task.Task, toward Stage, opt Options) error {
	s, err := w.sequenceTo(j, toward, opt)
	if s == nil {
		return errors.Join(err, errors.New("there is no sequence of Newton's method toward that solution"))
	}
	step, next := s.stepper.(*newtonStep), make([]wide.Float, len(w.b))
	if err := step.step(j, w.x, next); err != nil {
		return err
	}
	if step.fellBack {
		opt.Method = Jacobi
		return w.paper(j, opt)
	}
	zero := func(int) wide.Float { return wide.Float{} }
	w.step.Q = w.matrix(func(int, int) wide.Float { return wide.Float{} })
	w.step.P = w.matrix(func(i, j int) wide.Float {
		switch k, l := step.Place(i), step.Place(j); {
		case k >= 0 && l >= 0:
			return entryOf(&step.Matrix, k, l, -1).Mul(step.Leads[k]).Div(w.y(j))
		case i == j:
			return wide.Of(1)
		}
		return wide.Float{}
	})
	w.finish(next, zero, zero)
	return nil
}

func (w *explainer) finish(next []wide.Float, qy, mixed func(i int) wide.Float) {
	s := w.step
	s.M = w.matrix(func(i, j int) wide.Float { return wide.Of(w.a.Coefficient(i, slices.Repeat([]int{j}, w.a.Degree()))) })
	s.Y, s.QY, s.Mixed = w.vector(w.y), w.vector(qy), w.vector(mixed)
	s.Right = w.vector(func(i int) wide.Float { return qy(i).Add(mixed(i)).Add(wide.Of(w.b[i])) })
	if s.NextY = w.vector(func(i int) wide.Float { return next[i] }); slices.Min(s.NextY) >= 0 {
		s.NextX = w.vector(func(i int) wide.Float { return next[i].Root(w.a.Degree()) })
	}
}
