package learn

import (
	"context"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/feature/plane"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/solver"
)

// planeSteps is the length of a path in the plane. No step of so short a run is thinned out.
const planeSteps = "40"

type request struct {
	Settings  settings
	Iteration doc.Iteration
	Window    chart.Point
}

// scene is all that a figure shows. It holds its settings, so that words and picture agree while a slider moves on.
type scene struct {
	Settings settings
	Answer   ask.Answer
	Run      ask.Run
	// A figure of the plane has Map, and Image, which is A x^{m-1} at the point of the settings.
	Map   plane.Map
	Image []float64
	// Any other has Newton, which is Run by Newton's method.
	Newton ask.Run
}

var sceneJob = job.Kind[request, scene]{Name: "learn.scene", Doing: "Drawing the figure", Run: makeScene}

func makeScene(ctx context.Context, env *job.Env, in request) (s scene, err error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return s, err
	}
	s.Settings = in.Settings
	if s.Answer, err = ask.AnswerJob.Run(ctx, env, ""); err != nil {
		return s, err
	}
	if in.Window.X > 0 {
		in.Iteration.MaxIter, s.Image = planeSteps, p.Tensor.Apply(in.Settings.point())
		s.Map, err = plane.MapJob.Run(ctx, env, plane.Request{Window: in.Window})
	} else {
		newton := doc.Iteration{Method: string(solver.Newton), Start: in.Iteration.Start}
		s.Newton, err = ask.RunJob.Run(ctx, env, ask.RunRequest{Iteration: newton})
	}
	if err != nil {
		return s, err
	}
	s.Run, err = ask.RunJob.Run(ctx, env, ask.RunRequest{Iteration: in.Iteration})
	if s.Run.Refused != nil { // the solver's own start has stood in
		s.Run.Max = ask.Sequence{}
	}
	return s, err
}
