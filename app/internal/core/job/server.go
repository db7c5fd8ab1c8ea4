package job

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"example.com/mtensor/internal/host"
)

// yieldEvery is how long a job runs before the worker stops to look for a cancellation.
const yieldEvery = 60 * time.Millisecond

// Server is the worker's end.
type Server struct {
	env      *Env
	handlers map[string]Handler
	// pending cancels each request of the batch that has yet to be answered.
	pending map[int]context.CancelFunc
}

// NewServer returns a server for the jobs and the kinds of source.
func NewServer(port host.Port, handlers []Handler, sources []Source) *Server {
	s := &Server{
		env:      &Env{Port: port, sources: sources},
		handlers: map[string]Handler{},
		pending:  map[int]context.CancelFunc{},
	}
	for _, h := range handlers {
		if _, taken := s.handlers[h.name()]; taken {
			panic("two jobs are named " + h.name())
		}
		s.handlers[h.name()] = h
	}
	return s
}

// Serve answers each request of a batch in turn. While it yields, it may be called again with a cancellation.
func (s *Server) Serve(message []byte) {
	var batch []func()
	timer := &yieldTimer{port: s.env.Port, began: time.Now()}
	for len(message) > 0 {
		r, rest, err := unpack[request](message)
		var in []byte
		in, message, _ = bytes.Cut(rest, []byte{'\n'})
		switch {
		case err != nil:
			panic(err) // the page is the same program
		case r.Kind != "":
			ctx, cancel := context.WithCancel(context.Background())
			s.pending[r.ID] = cancel
			batch = append(batch, func() { s.answer(&yielding{ctx, timer}, r, in) })
		case s.pending[r.ID] != nil:
			s.pending[r.ID]()
		}
	}
	for _, answer := range batch {
		answer()
	}
}

func (s *Server) answer(ctx *yielding, r request, in []byte) {
	var out []byte
	err := ctx.Err()
	if err == nil {
		out, err = s.run(ctx, r, in)
	}
	answer := reply{ID: r.ID}
	// A cancelled job may have returned a partial result, so the cancellation takes its place.
	err = cmp.Or(ctx.Context.Err(), err)
	if err != nil {
		answer.Err, out = asError(err), nil
	}
	s.pending[r.ID]()
	delete(s.pending, r.ID)
	s.env.Send(pack(answer, out))
}

func (s *Server) run(ctx context.Context, r request, in []byte) (out []byte, err error) {
	handler, ok := s.handlers[r.Kind]
	if !ok {
		return nil, fmt.Errorf("the worker has no job %q", r.Kind)
	}
	defer func() {
		if cause := recover(); cause != nil {
			s.env.loaded = nil // it may be half changed
			message := fmt.Sprintf("The solver failed (%v). This is a fault in mtensor. Your input is kept.", cause)
			err = &Error{Message: message, Interrupted: true}
		}
	}()
	s.env.request, s.env.reported = r, time.Now()
	return handler.serve(ctx, s.env, in)
}

// yielding is a context that hands control to the browser now and then, when a job checks for a cancellation.
// The worker has one thread, so a cancellation could not arrive otherwise.
type yielding struct {
	context.Context
	timer *yieldTimer
}

func (y *yielding) Err() error {
	y.timer.yieldIfDue()
	return y.Context.Err()
}

func (y *yielding) Done() <-chan struct{} {
	y.timer.yieldIfDue()
	return y.Context.Done()
}

// yieldTimer is shared by the jobs of a batch. A batch that takes less than yieldEvery never yields,
// and so runs to its end even if it is cancelled.
type yieldTimer struct {
	port      host.Port
	began     time.Time
	lastYield atomic.Int64 // a time.Duration since began
}

func (t *yieldTimer) yieldIfDue() {
	now := time.Since(t.began)
	if now-time.Duration(t.lastYield.Load()) > yieldEvery {
		t.lastYield.Store(int64(now))
		t.port.Yield()
	}
}
