package classroom

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

// posed is a task with its question, or with the reason that it has none.
type posed struct {
	Task     exercise.Task
	Question *exercise.Question
	Refusal  string
}

func poseJob() job.Kind[[]exercise.Task, []posed] {
	return job.Kind[[]exercise.Task, []posed]{Name: "exercises.pose", Doing: "Preparing the questions",
		Run: func(ctx context.Context, _ *job.Env, tasks []exercise.Task) ([]posed, error) {
			out := make([]posed, len(tasks))
			for i, task := range tasks {
				q, err := task.Pose(ctx)
				if ctx.Err() != nil {
					return nil, ctx.Err()
				}
				out[i] = posed{Task: task, Question: q}
				if err != nil {
					out[i].Refusal = err.Error()
				}
			}
			return out, nil
		}}
}

// withQuestions draws a view of the tasks once they are posed. It never shows the questions of other tasks meanwhile.
func (r *room) withQuestions(id string, tasks []exercise.Task, view func([]posed) g.Node) g.Node {
	state := poseJob().As(id).Ask(r.app.Jobs, doc.Source{}, tasks)
	switch {
	case state.Err != nil:
		return r.app.Failure(id+"-error", state.Err)
	case state.Value == nil || !slices.EqualFunc(*state.Value, tasks, func(p posed, t exercise.Task) bool { return p.Task == t }):
		return ui.Note("Preparing the questions…")
	}
	return view(*state.Value)
}

// workspaceJob writes the problem of the Solve page as equations.
func workspaceJob() job.Kind[struct{}, string] {
	return job.Kind[struct{}, string]{Name: "exercises.workspace", Doing: "Reading the problem",
		Run: func(ctx context.Context, env *job.Env, _ struct{}) (string, error) {
			p, err := env.Problem(ctx)
			if err != nil {
				return "", err
			}
			if err := exercise.CheckSize(p); err != nil {
				return "", err
			}
			if source := env.Source(); source.Kind == doc.Equations {
				return source.Text, nil
			}
			return strings.TrimSpace(p.Equations()), nil
		}}
}

// maxFile is the most bytes in a file of hand-ins. One hand-in takes about a thousand.
const maxFile = 32 << 20

func receiveJob() job.Kind[[]host.File, []sheet.Received] {
	return job.Kind[[]host.File, []sheet.Received]{Name: "exercises.receive", Doing: "Reading the hand-ins",
		Run: func(ctx context.Context, env *job.Env, files []host.File) ([]sheet.Received, error) {
			var pile []sheet.Received
			for _, file := range files {
				if text, err := readFile(env, file); err != nil {
					pile = append(pile, sheet.Received{Source: file.Name, Damage: err.Error()})
				} else {
					pile = append(pile, sheet.Receive(file.Name, string(text))...)
				}
				if len(pile) > maxPile {
					return nil, errTooMany
				}
				if err := ctx.Err(); err != nil {
					return nil, err
				}
			}
			return pile, nil
		}}
}

func readFile(env *job.Env, file host.File) ([]byte, error) {
	if file.Size > maxFile {
		return nil, fmt.Errorf("it has %d MB, and a file of hand-ins may have %d", file.Size>>20, maxFile>>20)
	}
	reader, err := env.Open(file.Handle)
	if err != nil {
		return nil, err
	}
	data := make([]byte, reader.Size())
	_, err = io.ReadFull(reader, data)
	return data, err
}

// grading names a pile by a file that holds it, so that asking again at each drawing costs little.
type grading struct {
	Sheet sheet.Sheet
	Pile  host.File
}

func gradeJob() job.Kind[grading, sheet.Gradebook] {
	return job.Kind[grading, sheet.Gradebook]{Name: "exercises.grade", Doing: "Marking",
		Run: func(ctx context.Context, env *job.Env, in grading) (sheet.Gradebook, error) {
			var pile []sheet.Received
			data, err := readFile(env, in.Pile)
			if err == nil {
				err = json.Unmarshal(data, &pile)
			}
			if err != nil {
				return sheet.Gradebook{}, fmt.Errorf("the saved hand-ins cannot be read: %w", err)
			}
			book, err := in.Sheet.Grade(ctx, pile, func(done int) {
				env.Report(func() job.Progress {
					return job.Progress{Text: fmt.Sprintf("Marking %d of %d", done+1, len(pile)), Fraction: float64(done) / float64(len(pile))}
				})
			})
			if err != nil {
				return sheet.Gradebook{}, err
			}
			return *book, nil
		}}
}
