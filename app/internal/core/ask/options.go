package ask

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/internal/text/setting"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// The ids of the fields of a doc.Iteration, as job.Error names them.
const (
	FieldStart   = "start"
	FieldTol     = "tolerance"
	FieldMaxIter = "step-limit"
	FieldP       = "matrix-p"
)

// Methods lists the iterations that can be drawn. The first is the default, and the last needs a matrix P.
func Methods() []ui.Choice {
	return []ui.Choice{
		{ID: string(solver.Jacobi), Title: "Jacobi"},
		{ID: string(solver.GaussSeidel), Title: "Gauss–Seidel"},
		{ID: string(solver.GaussSeidelUpper), Title: "Upper Gauss–Seidel"},
		{ID: string(solver.Majorization), Title: "Majorization"},
		{ID: string(solver.Newton), Title: "Newton"},
		{ID: string(solver.Custom), Title: "Own P"},
	}
}

// Method returns the method with an id, or else the default.
func Method(id string) ui.Choice {
	for _, m := range Methods() {
		if m.ID == id {
			return m
		}
	}
	return Methods()[0]
}

// StepLimit is the page's default limit on a drawn sequence: about a second's work, and less for a small problem,
// whose chart is to follow each key.
func StepLimit(s Shape) int { return StepsWithin(s, 1) }

// StepsWithin is StepLimit for a sequence that may take the given number of seconds.
func StepsWithin(s Shape, seconds float64) int {
	// Empirical: a step takes about perEntry and perUnknown multiply-adds, and a browser does perSecond of them.
	const perEntry, perUnknown, perSecond = 2, 100, 2e8
	const fewest, most, multipleOf = 30, 2000, 10
	work := perEntry*float64(s.Entries) + perUnknown*float64(s.Dim)
	steps := int(max(fewest, min(seconds*perSecond/work, most)))
	return steps - steps%multipleOf
}

// Options reads the fields of an iteration. A start, tolerance or step limit that cannot be read gives way to the
// default, and is reported in refused. A matrix P has no default, so a fault in it is an error.
func Options(p *problem.Problem, it doc.Iteration) (opt solver.Options, refused *job.Error, err error) {
	opt = solver.Options{Method: solver.Method(Method(it.Method).ID), MaxIter: StepLimit(ShapeOf(p))}
	refuse := func(field, format string, err error) {
		refused = cmp.Or(refused, &job.Error{Field: field, Message: fmt.Sprintf(format, err)})
	}
	if strings.TrimSpace(it.Start) != "" {
		if opt.Start, err = setting.Vector(it.Start, p); err != nil {
			refuse(FieldStart, "The start is not used: %v.", err)
		}
	}
	if strings.TrimSpace(it.Tol) != "" {
		if opt.Tol, err = readTolerance(it.Tol); err != nil {
			refuse(FieldTol, "The tolerance is not used: %v.", err)
		}
	}
	if strings.TrimSpace(it.MaxIter) != "" {
		if limit, err := readStepLimit(it.MaxIter); err != nil {
			refuse(FieldMaxIter, "The step limit is not used: %v.", err)
		} else {
			opt.MaxIter = limit
		}
	}
	if opt.Method == solver.Custom {
		if opt.P, err = setting.Matrix(it.P, p.Tensor.Dim()); err != nil {
			return opt, refused, &job.Error{Field: FieldP, Message: fmt.Sprintf("P cannot be read: %v.", err)}
		}
	}
	return opt, refused, nil
}

func readTolerance(text string) (float64, error) {
	tol, err := number.Parse(text, number.Comma)
	if err != nil {
		return 0, err
	}
	if tol <= 0 || tol >= 1 {
		return 0, fmt.Errorf("%s does not lie between 0 and 1", notation.Exact(tol))
	}
	return tol, nil
}

func readStepLimit(text string) (int, error) {
	limit, err := number.Parse(text, number.Point)
	if err != nil {
		return 0, err
	}
	if limit < 1 || limit > 1e9 || limit != math.Trunc(limit) {
		return 0, fmt.Errorf("%s is not a whole number from 1 to 10⁹", notation.Exact(limit))
	}
	return int(limit), nil
}
