package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/problem"
)

// generate makes the gallery's problem that --example names. A file, if there is one, holds its list of edges.
func generate(ctx context.Context, text string, files []string, stdin io.Reader, progress func(float64)) (*problem.Problem, error) {
	spec, err := gallery.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("--example: %w", err)
	}
	if len(files) > 0 {
		at := slices.IndexFunc(spec.Parameters, func(p gallery.Parameter) bool { return p.Kind == gallery.Lines })
		if at < 0 {
			return nil, fmt.Errorf("--example %s takes no FILE", spec.ID)
		}
		err := withFile(files[0], stdin, func(file io.Reader) error {
			lines, err := io.ReadAll(io.LimitReader(file, gallery.MaxLines+1))
			spec = spec.With(spec.Parameters[at].Name, string(lines))
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	p, err := spec.Generate(ctx, gallery.Options{Progress: progress})
	if refusal, ok := errors.AsType[*gallery.Error](err); ok {
		return nil, fmt.Errorf("--example, %s: %w", refusal.Parameter, err)
	}
	return p, err
}
