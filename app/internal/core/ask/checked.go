package ask

import (
	"context"
	"errors"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/capacity"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/solver"
)

// Setup is an equation, and options for it that report their progress.
type Setup struct {
	Equation *solver.Equation
	Options  solver.Options
	// Refused is set if a field of the iteration gave way to its default.
	Refused *job.Error
}

// Prepare is Options for a job. A start that is not valid gives way to the solver's own.
func Prepare(ctx context.Context, env *job.Env, it doc.Iteration) (s Setup, err error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return s, err
	}
	if err := capacity.CheckIteration(env, p); err != nil {
		return s, err
	}
	if s.Equation, err = env.Equation(ctx); err != nil {
		return s, err
	}
	if s.Options, s.Refused, err = Options(p, it); err != nil {
		return s, err
	}
	s.Options.Observe = Observer(env)
	if s.Options.Start == nil {
		return s, nil
	}
	if refusal, ok := errors.AsType[*solver.StartError](s.Equation.CheckStart(s.Options.Start)); ok {
		s.Options.Start = nil
		s.Refused = RefusedStart(ShapeOf(p).Explain(refusal))
	}
	return s, nil
}

// RefusedStart reports a start that gave way to the solver's own.
func RefusedStart(why string) *job.Error {
	return &job.Error{Field: FieldStart, Message: why + " The solver’s own start is used."}
}

// Refusal says why a field of the iteration was not used, in a view that does not ask for the Run.
func Refusal(id string, refused *job.Error) g.Node {
	if refused == nil {
		return ui.Message(id)
	}
	return ui.Message(id, ui.Text(refused.Message))
}
