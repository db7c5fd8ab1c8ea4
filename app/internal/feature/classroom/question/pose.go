// Package question shows one question: its statement, the form in which it is answered, and its worked solution.
package question

import (
	"context"
	"slices"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/view/ui"
)

// Jobs lists what the package runs in the worker.
func Jobs() []job.Handler { return []job.Handler{poseJob()} }

// Posed is a task with its question, or with the reason that it has none.
type Posed struct {
	Task     exercise.Task
	Question *exercise.Question
	Refusal  string
}

func poseJob() job.Kind[[]exercise.Task, []Posed] {
	return job.Kind[[]exercise.Task, []Posed]{Name: "exercises.pose", Doing: "Preparing the questions", Run: pose}
}

func pose(ctx context.Context, _ *job.Env, tasks []exercise.Task) ([]Posed, error) {
	posed := make([]Posed, len(tasks))
	for i, task := range tasks {
		q, err := task.Pose(ctx)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		posed[i] = Posed{Task: task, Question: q}
		if err != nil {
			posed[i].Refusal = err.Error()
		}
	}
	return posed, nil
}

// Ask has the worker pose the tasks for the view with this id. The state may hold the questions of earlier tasks.
func Ask(a *shell.App, id string, tasks []exercise.Task) job.State[[]Posed] {
	return poseJob().As(id).Ask(a.Jobs, doc.Source{}, tasks)
}

// Await draws a view of the tasks once they are posed. It never shows the questions of other tasks meanwhile.
func Await(a *shell.App, id string, tasks []exercise.Task, view func([]Posed) g.Node) g.Node {
	state := Ask(a, id, tasks)
	if state.Err != nil {
		return a.Failure(id+"-error", state.Err)
	}
	sameTask := func(p Posed, t exercise.Task) bool { return p.Task == t }
	if state.Value == nil || !slices.EqualFunc(*state.Value, tasks, sameTask) {
		return ui.Note("Preparing the questions…")
	}
	return view(*state.Value)
}
