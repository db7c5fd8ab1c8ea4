package gradebook

import (
	"bytes"
	"context"
	"fmt"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/teaching/saved"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

// Jobs lists what the package runs in the worker.
func Jobs() []job.Handler { return []job.Handler{receiveJob(), gradeJob(), classListJob()} }

// The most bytes in a file of hand-ins, and in all those of a gradebook. One takes about a thousand.
const (
	maxFile      = 32 << 20
	maxGradebook = 200 << 20
)

func receiveJob() job.Kind[[]host.File, []sheet.Received] {
	return job.Kind[[]host.File, []sheet.Received]{
		Name: "exercises.receive", Doing: "Reading the hand-ins", Run: receive,
	}
}

// receive finds the hand-ins in some files.
func receive(ctx context.Context, env *job.Env, files []host.File) ([]sheet.Received, error) {
	var received []sheet.Received
	for _, file := range files {
		text, err := env.ReadAll(file, maxFile, "a file of hand-ins")
		if err != nil {
			received = append(received, sheet.Received{Source: file.Name, Damage: err.Error()})
		} else {
			received = append(received, sheet.Receive(file.Name, string(text))...)
		}
		if len(received) > saved.MaxHandIns {
			return nil, saved.ErrTooMany
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return received, nil
}

// grading names the hand-ins by a file that holds them, so that asking again at each drawing costs little.
type grading struct {
	Sheet   sheet.Sheet
	HandIns host.File
}

func gradeJob() job.Kind[grading, sheet.Gradebook] {
	return job.Kind[grading, sheet.Gradebook]{Name: "exercises.grade", Doing: "Marking", Run: grade}
}

func grade(ctx context.Context, env *job.Env, in grading) (sheet.Gradebook, error) {
	data, err := env.ReadAll(in.HandIns, maxGradebook, "a gradebook")
	if err != nil {
		return sheet.Gradebook{}, fmt.Errorf("the saved hand-ins cannot be read: %w", err)
	}
	var received []sheet.Received
	for line := range bytes.Lines(data) {
		received = append(received, sheet.ReadReceived(line))
	}
	book, err := in.Sheet.Grade(ctx, received, func(done int) {
		env.Report(func() job.Progress {
			return job.Progress{
				Text:     fmt.Sprintf("Marking %d of %d", done+1, len(received)),
				Fraction: float64(done) / float64(len(received)),
			}
		})
	})
	if err != nil {
		return sheet.Gradebook{}, err
	}
	return *book, nil
}
