package gradebook

import (
	"context"
	"encoding/json"
	"fmt"
	"io"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/teaching/saved"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

// Jobs lists what the package runs in the worker.
func Jobs() []job.Handler { return []job.Handler{receiveJob(), gradeJob(), classListJob()} }

// maxFile is the most bytes in a file of hand-ins. One hand-in takes about a thousand.
const maxFile = 32 << 20

func receiveJob() job.Kind[[]host.File, []sheet.Received] {
	return job.Kind[[]host.File, []sheet.Received]{Name: "exercises.receive", Doing: "Reading the hand-ins", Run: receive}
}

// receive finds the hand-ins in some files.
func receive(ctx context.Context, env *job.Env, files []host.File) ([]sheet.Received, error) {
	var received []sheet.Received
	for _, file := range files {
		text, err := readFile(env, file)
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

// grading names the hand-ins by a file that holds them, so that asking again at each drawing costs little.
type grading struct {
	Sheet   sheet.Sheet
	HandIns host.File
}

func gradeJob() job.Kind[grading, sheet.Gradebook] {
	return job.Kind[grading, sheet.Gradebook]{Name: "exercises.grade", Doing: "Marking", Run: grade}
}

func grade(ctx context.Context, env *job.Env, in grading) (sheet.Gradebook, error) {
	var received []sheet.Received
	data, err := readFile(env, in.HandIns)
	if err == nil {
		err = json.Unmarshal(data, &received)
	}
	if err != nil {
		return sheet.Gradebook{}, fmt.Errorf("the saved hand-ins cannot be read: %w", err)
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
