package job

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/mtensor/app/internal/doc"
	"example.com/mtensor/internal/fault"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// Source is a kind of doc.Source: a way to get a problem, in the worker, from a short text.
type Source struct {
	// Kind is stored in links, so it never changes.
	Kind string
	Load func(ctx context.Context, env *Env, text string) (*problem.Problem, error)
}

// Env is what a job has to work with. It keeps the last problem that was loaded, and what was derived from it.
type Env struct {
	host.Port
	sources  []Source
	request  request
	reported time.Time
	loaded   *loaded
}

type loaded struct {
	source  doc.Source
	problem *problem.Problem
	err     error
	derived map[string]any
}

// Source returns the source that the job was asked about.
func (e *Env) Source() doc.Source { return e.request.Source }

// Problem returns the problem that the job was asked about. Jobs share it and must not change it.
func (e *Env) Problem(ctx context.Context) (*problem.Problem, error) {
	if source := e.Source(); e.loaded == nil || e.loaded.source != source {
		e.loaded = nil // two large problems may not fit at once
		p, err := e.load(ctx, source)
		if err != nil && ctx.Err() != nil {
			return nil, err
		}
		e.loaded = &loaded{source, p, unreadable(err), map[string]any{}}
	}
	return e.loaded.problem, e.loaded.err
}

func (e *Env) load(ctx context.Context, source doc.Source) (*problem.Problem, error) {
	for _, s := range e.sources {
		if s.Kind == source.Kind {
			return s.Load(ctx, e, source.Text)
		}
	}
	return nil, fmt.Errorf("this version of the page cannot open a problem of the kind %s", fault.Quote(source.Kind))
}

func unreadable(err error) error {
	if err == nil {
		return nil
	}
	failure := *asError(err)
	if f, ok := errors.AsType[*fault.Error](err); ok {
		failure = Error{Message: f.Cause, Line: f.Line, Column: f.Column}
	}
	failure.Unreadable = true
	return &failure
}

// Equation returns the problem's equation, which keeps what the solver has proved about it.
func (e *Env) Equation(ctx context.Context) (*solver.Equation, error) {
	return Derive(ctx, e, "equation", struct{}{}, func(p *problem.Problem) (*solver.Equation, error) {
		equation, err := solver.NewEquation(p.Tensor, p.B)
		return equation, unreadable(err)
	})
}

// Derive computes something from the problem, and keeps it under a name until the problem or the key changes.
func Derive[K comparable, V any](ctx context.Context, e *Env, name string, key K, compute func(*problem.Problem) (V, error)) (V, error) {
	type entry struct {
		key   K
		value V
	}
	p, err := e.Problem(ctx)
	if err != nil {
		return *new(V), err
	}
	derived := e.loaded.derived
	if kept, ok := derived[name].(entry); ok && kept.key == key {
		return kept.value, nil
	}
	delete(derived, name)
	value, err := compute(p)
	if err == nil {
		derived[name] = entry{key, value}
	}
	return value, err
}

// Report tells the page how the work is going. It may be called at every step: describe is called only now and then.
func (e *Env) Report(describe func() Progress) {
	if time.Since(e.reported) < 2*breath {
		return
	}
	e.reported = time.Now()
	p := describe()
	if !(p.Fraction > 0) { // NaN too
		p.Fraction = 0
	}
	p.Fraction = min(p.Fraction, 1)
	e.Send(pack(reply{ID: e.request.ID, Progress: &p}, nil))
}
