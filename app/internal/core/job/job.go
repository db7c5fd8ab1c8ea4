// Package job runs typed functions in the worker. A view asks for what it needs each time it is drawn; the
// client starts the work when the question is new, and cancels it when the question changes or is no longer asked.
package job

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"

	"example.com/mtensor/app/internal/core/doc"
)

// Kind is a function that runs in the worker. In and Out travel as JSON, so they hold no NaN or infinity, and
// should be small: send a page of a table, not the table.
type Kind[In, Out any] struct {
	Name string
	// Doing says what the user is waiting for, such as "Solving".
	Doing string
	Run   func(ctx context.Context, env *Env, in In) (Out, error)

	slot string
}

// Handler is a Kind, whatever its types.
type Handler interface {
	name() string
	serve(ctx context.Context, env *Env, in []byte) ([]byte, error)
}

func (k Kind[In, Out]) name() string { return k.Name }

func (k Kind[In, Out]) serve(ctx context.Context, env *Env, data []byte) ([]byte, error) {
	var in In
	if err := json.Unmarshal(data, &in); err != nil {
		return nil, fmt.Errorf("reading the request for %s: %w", k.Name, err)
	}
	out, err := k.Run(ctx, env, in)
	if err != nil {
		return nil, err
	}
	return json.Marshal(out)
}

// State is how a question stands.
type State[Out any] struct {
	// Value is the latest answer, or nil before the first. Callers share it and must not change it.
	Value *Out
	// Source is the problem that Value is about. Version changes whenever Value does.
	Source  doc.Source
	Version int
	// Stale means that Value answers an earlier question.
	Stale   bool
	Running bool
	// Err says why the present question got no answer.
	Err *Error
}

// As returns the same function with a state of its own, for asking two questions of one kind at once.
func (k Kind[In, Out]) As(slot string) Kind[In, Out] {
	k.slot = slot
	return k
}

// Ask returns the state of a question about a problem, and has it answered if it is new. Call it from a view.
// Views that ask the same share one answer.
func (k Kind[In, Out]) Ask(c *Client, source doc.Source, in In) State[Out] {
	q, ok := c.questions[k.key()].(*question[Out])
	if !ok {
		q = &question[Out]{}
		c.questions[k.key()] = q
	}
	data, err := json.Marshal(in)
	if err != nil {
		return State[Out]{Value: q.Value, Source: q.Source, Version: q.Version, Stale: true, Err: asError(err)}
	}
	isPosed := q.task != nil && !q.task.dropped
	if !isPosed || q.task.Source != source || !bytes.Equal(q.task.in, data) {
		q.pose(c, k.Name, k.Doing, source, data)
	}
	q.asked = true
	return q.State
}

// Peek returns the state of the question if an earlier view has asked it in this drawing, and starts no work.
func (k Kind[In, Out]) Peek(c *Client) State[Out] {
	if q, ok := c.questions[k.key()].(*question[Out]); ok && q.asked {
		return q.State
	}
	return State[Out]{}
}

func (k Kind[In, Out]) key() string { return k.Name + "/" + k.slot }

// Do runs the function once, for a handler rather than a view. Done is not called after cancel.
func (k Kind[In, Out]) Do(c *Client, source doc.Source, in In, done func(*Out, *Error)) (cancel func()) {
	data, err := json.Marshal(in)
	if err != nil {
		done(nil, asError(err))
		return func() {}
	}
	t := c.submit(k.Name, k.Doing, source, data, decoding(done))
	c.next()
	return func() { c.drop(t) }
}

func decoding[Out any](done func(*Out, *Error)) func([]byte, *Error) {
	return func(data []byte, failure *Error) {
		if failure != nil {
			done(nil, failure)
			return
		}
		out := new(Out)
		if err := json.Unmarshal(data, out); err != nil {
			done(nil, asError(err))
			return
		}
		done(out, nil)
	}
}
