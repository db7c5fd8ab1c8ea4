package job

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	// reportEvery is the least time between two reports of progress.
	reportEvery = 120 * time.Millisecond
	// A problem that takes longer than slowLoad to load is taken to be large, and worth a garbage collection.
	slowLoad = 60 * time.Millisecond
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
	held     *held
}

type loaded struct {
	source  doc.Source
	problem *problem.Problem
	err     error
	took    time.Duration
	derived map[string]any
	// derivedIn is the time that each of the derived values took.
	derivedIn map[string]time.Duration
}

// held is what Hold keeps.
type held struct {
	kind, key string
	value     any
	took      time.Duration
}

// ID returns a number that no other job of the page has.
func (e *Env) ID() int { return e.request.ID }

// Source returns the source that the job was asked about.
func (e *Env) Source() doc.Source { return e.request.Source }

// Problem returns the problem that the job was asked about. Jobs share it and must not change it.
func (e *Env) Problem(ctx context.Context) (*problem.Problem, error) {
	source := e.Source()
	if e.loaded != nil && e.loaded.source == source {
		return e.loaded.problem, e.loaded.err
	}
	e.release(source.Kind)
	began, heldBefore := time.Now(), e.held
	p, err := e.load(ctx, source)
	if err != nil && ctx.Err() != nil {
		return nil, err // a cancellation says nothing of the source, so it is not kept
	}
	heldUnchanged := e.held == heldBefore
	if heldUnchanged { // otherwise Hold has just collected
		collectIfSlow(began)
	}
	e.loaded = &loaded{
		source:    source,
		problem:   p,
		err:       unreadable(err),
		took:      time.Since(began),
		derived:   map[string]any{},
		derivedIn: map[string]time.Duration{},
	}
	if heldUnchanged && e.held != nil {
		e.loaded.took += e.held.took
	}
	return e.loaded.problem, e.loaded.err
}

// release lets go of the problem, and of what is held unless it is for this kind of source. Two large problems may
// not fit at once, so the memory of one that was slow to get is freed before the next is read.
func (e *Env) release(keep string) {
	large := e.loaded != nil && e.loaded.took > slowLoad
	e.loaded = nil
	if e.held != nil && e.held.kind != keep {
		large = large || e.held.took > slowLoad
		e.held = nil
	}
	if large {
		runtime.GC()
	}
}

// collectIfSlow frees the garbage of a long reading. The solver then reuses that memory,
// which is quicker than asking the browser for more.
func collectIfSlow(began time.Time) {
	if time.Since(began) > slowLoad {
		runtime.GC()
	}
}

// Hold keeps the costly part of a problem, such as the tensor of a file, while the rest of its source changes.
// It lasts until the key changes or a source of another kind is loaded. The error is that of the context.
func Hold[V any](ctx context.Context, e *Env, kind, key string, compute func() V) (V, error) {
	if e.held == nil || e.held.kind != kind || e.held.key != key {
		e.release("")
		began := time.Now()
		value := compute()
		if err := ctx.Err(); err != nil {
			return value, err
		}
		collectIfSlow(began)
		e.held = &held{kind, key, value, time.Since(began)}
	}
	return e.held.value.(V), nil
}

// ReadTime returns how long the problem took to load, what was held for it included. Call it after Problem.
func (e *Env) ReadTime() time.Duration { return e.loaded.took }

// Took returns how long Derive took to compute what it keeps under a name. Call it after Derive.
func (e *Env) Took(name string) time.Duration { return e.loaded.derivedIn[name] }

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
		equation, err := solver.FromProblem(p)
		return equation, unreadable(err)
	})
}

// Derive computes something from the problem, and keeps it under a name until the problem or the key changes.
func Derive[K comparable, V any](
	ctx context.Context, e *Env, name string, key K, compute func(*problem.Problem) (V, error),
) (V, error) {
	type entry struct {
		key   K
		value V
	}
	p, err := e.Problem(ctx)
	if err != nil {
		return *new(V), err
	}
	derived, derivedIn := e.loaded.derived, e.loaded.derivedIn
	if kept, ok := derived[name].(entry); ok && kept.key == key {
		return kept.value, nil
	}
	delete(derived, name)
	began := time.Now()
	value, err := compute(p)
	if err == nil {
		derived[name], derivedIn[name] = entry{key, value}, time.Since(began)
	}
	return value, err
}

// Report tells the page how the work is going. It may be called at every step: describe is called only now and then.
func (e *Env) Report(describe func() Progress) {
	if time.Since(e.reported) < reportEvery {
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
