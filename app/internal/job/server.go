package job

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"example.com/mtensor/internal/host"
)

// breath is how long a job runs before the worker looks for a cancellation, and the time between progress reports.
const breath = 60 * time.Millisecond

// Server is the worker's end.
type Server struct {
	env      *Env
	handlers map[string]Handler
	cancel   context.CancelFunc
}

// NewServer returns a server for the jobs and the kinds of source.
func NewServer(port host.Port, handlers []Handler, sources []Source) *Server {
	s := &Server{env: &Env{Port: port, sources: sources}, handlers: map[string]Handler{}, cancel: func() {}}
	for _, h := range handlers {
		if _, taken := s.handlers[h.name()]; taken {
			panic("two jobs are named " + h.name())
		}
		s.handlers[h.name()] = h
	}
	return s
}

// Serve answers a message. While it yields, it may be called again with a cancellation.
func (s *Server) Serve(message []byte) {
	r, in, err := unpack[request](message)
	if err == nil && r.Kind == "" {
		if r.ID == s.env.request.ID {
			s.cancel()
		}
		return
	}
	var out []byte
	if err == nil {
		out, err = s.run(r, in)
	}
	answer := reply{ID: r.ID}
	if err != nil {
		answer.Err = asError(err)
	}
	s.env.Send(pack(answer, out))
}

func (s *Server) run(r request, in []byte) (out []byte, err error) {
	handler, ok := s.handlers[r.Kind]
	if !ok {
		return nil, fmt.Errorf("the worker has no job %q", r.Kind)
	}
	defer func() {
		if cause := recover(); cause != nil {
			s.env.loaded = nil // it may be half changed
			err = &Error{Message: fmt.Sprintf("The solver failed (%v). This is a fault in mtensor. Your input is kept.", cause), Interrupted: true}
		}
	}()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	s.cancel, s.env.request, s.env.reported = cancel, r, time.Now()
	return handler.serve(&yielding{Context: ctx, port: s.env.Port, began: time.Now()}, s.env, in)
}

// yielding is a context that lets its cancellation arrive whenever a job checks for one.
type yielding struct {
	context.Context
	port    host.Port
	began   time.Time
	yielded atomic.Int64 // when, as a duration since began
}

func (y *yielding) Err() error {
	y.breathe()
	return y.Context.Err()
}

func (y *yielding) Done() <-chan struct{} {
	y.breathe()
	return y.Context.Done()
}

func (y *yielding) breathe() {
	if now := time.Since(y.began); now-time.Duration(y.yielded.Load()) > breath {
		y.yielded.Store(int64(now))
		y.port.Yield()
	}
}
