package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/iterate"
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
	isInvalid := func(v float64) bool { return v < 0 || math.IsNaN(v) || math.IsInf(v, 0) }
	switch n := len(e.b); {
	case n > MaxExplained:
		return nil, finding.TooLargeToExplain(MaxExplained, n).Err()
	case len(x) != n || slices.ContainsFunc(x, isInvalid):
		return nil, finding.StepFromInvalid(n).Err()
	case !e.a.IsZ():
		return nil, finding.StepNeedsZTensor().Err()
	}
	opt.Trace = true // so that Auto means Newton
	t, opt, err := e.begin(ctx, opt)
	if err != nil {
		return nil, err
	}
	t = t.In(task.Max)
	if toward == StageMin {
		t = t.In(task.Min)
	}

	method, worked, err := e.workOut(t, opt, e.a.PointAt(wide.Vector(x)))
	if err != nil {
		return nil, err
	}
	step, fits := publishStep(worked, e.a.Degree())
	if !fits {
		return nil, finding.StepOutOfRange().Err()
	}
	step.Method, step.X = method, slices.Clone(x)
	return step, nil
}

// workOut returns the step from x, and the method that took it.
func (e *Equation) workOut(t task.Task, opt Options, x *poly.Point) (Method, *iterate.Worked, error) {
	if opt.Method == Newton {
		s, err := e.newtonSequence(t, opt)
		if s == nil {
			return Newton, nil, cmp.Or(err, finding.NoNewtonSequence().Err())
		}
		worked, err := s.Method.(*iterate.Newton).WorkOut(t, x)
		if worked != nil || err != nil {
			return Newton, worked, err
		}
		opt.Method = Jacobi
	}
	splitting, err := e.splittingFor(t, opt)
	if err != nil {
		return opt.Method, nil, err
	}
	worked, err := iterate.NewPaper(splitting, e.b).WorkOut(t, x)
	return opt.Method, worked, err
}

// publishStep converts the numbers of a step, and reports whether they all fit in float64.
func publishStep(w *iterate.Worked, degree int) (step *WorkedStep, fits bool) {
	fits = true
	vector := func(v []wide.Float) []float64 {
		converted := wide.Plain(v)
		fits = fits && converted != nil
		return converted
	}
	matrix := func(m [][]wide.Float) (rows [][]float64) {
		for _, row := range m {
			rows = append(rows, vector(row))
		}
		return rows
	}
	step = &WorkedStep{
		M: matrix(w.M), P: matrix(w.P), Q: matrix(w.Q),
		Y: vector(w.Y), QY: vector(w.QY), Mixed: vector(w.Mixed), Right: vector(w.Right), NextY: vector(w.NextY),
	}
	if fits && slices.Min(step.NextY) >= 0 {
		for _, y := range w.NextY {
			step.NextX = append(step.NextX, y.Root(degree).Float64())
		}
	}
	return step, fits
}
