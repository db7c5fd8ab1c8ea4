package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/gallery/power"
	"example.com/mtensor/problem"
)

// generate makes the gallery's problem that --example names. Any files hold the edges of a hypergraph,
// or the lines of a power network.
func generate(
	ctx context.Context, text string, files []string, stdin io.Reader, opt problem.Options,
) (*problem.Problem, error) {
	spec, err := gallery.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("--example: %w", err)
	}
	if len(files) == 0 {
		return generateSpec(ctx, spec, opt)
	}
	if spec.ID == gallery.PowerID {
		return generateNetwork(ctx, spec, files, stdin, opt)
	}
	if spec.ID != gallery.Hypergraph().ID {
		return nil, fmt.Errorf("--example %s takes no FILE", spec.ID)
	}
	opt.B = nil
	opt.Assume[problem.TopicFormat] = "hypergraph"
	opt.Assume[problem.TopicEdgeSize] = cmp.Or(opt.Assume[problem.TopicEdgeSize], spec.Value("size"))
	read, err := readFiles(ctx, files, stdin, opt)
	if err != nil {
		return nil, err
	}
	spec, err = spec.WithEdges(ctx, read.Edges())
	if err != nil {
		return nil, fmt.Errorf("--example: %w, without --example", err)
	}
	p, err := generateSpec(ctx, spec.With("size", ""), opt)
	if err != nil {
		return nil, err
	}
	p.Guesses, p.Notes = read.Guesses, read.Notes
	return p, nil
}

// generateNetwork makes the problem of the power network whose table is in a file.
func generateNetwork(
	ctx context.Context, spec gallery.Spec, files []string, stdin io.Reader, opt problem.Options,
) (p *problem.Problem, err error) {
	if len(files) > 1 {
		return nil, fmt.Errorf("--example %s takes one FILE, with the lines and their loads", spec.ID)
	}
	err = withFile(files[0], stdin, func(file io.Reader) error {
		data, err := io.ReadAll(io.LimitReader(file, power.MaxBytes+1))
		if err != nil {
			return err
		}
		table, err := power.Decode(data)
		if err != nil {
			return err
		}
		p, err = generateSpec(ctx, spec.With(gallery.PowerLines, table), opt)
		return err
	})
	return p, err
}

func generateSpec(ctx context.Context, spec gallery.Spec, opt problem.Options) (*problem.Problem, error) {
	p, err := spec.Generate(ctx, gallery.Options{Progress: opt.Progress})
	if refusal, ok := errors.AsType[*gallery.Error](err); ok {
		return nil, fmt.Errorf("--example, %s: %w", refusal.Parameter, err)
	}
	return p, err
}
