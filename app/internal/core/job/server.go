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

// breath is how long a job runs before the worker looks for a cancellation, and the time between progress reports.
const breath = 60 * time.Millisecond

// Server is the worker's end.
type Server struct {
	env      *Env
	handlers map[string]Handler
	// pending cancels each request of the batch that has yet to be answered.
	pending map[int]context.CancelFunc
}

// NewServer returns a server for the jobs and the kinds of source.
func NewServer(port host.Port, handlers []Handler, sources []Source) *Server {
	s := &Server{env: &Env{Port: port, sources: sources}, handlers: map[string]Handler{}, pending: map[int]context.CancelFunc{}}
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
	lungs := &lungs{port: s.env.Port, began: time.Now()}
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
			batch = append(batch, func() { s.answer(&yielding{ctx, lungs}, r, in) })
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
	// What a job makes of being cancelled is not an answer.
	if err = cmp.Or(ctx.Context.Err(), err); err != nil {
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
			err = &Error{Message: fmt.Sprintf("The solver failed (%v). This is a fault in mtensor. Your input is kept.", cause), Interrupted: true}
		}
	}()
	s.env.request, s.env.reported = r, time.Now()
	return handler.serve(ctx, s.env, in)
}

// yielding is a context that lets its cancellation arrive whenever a job checks for one.
type yielding struct {
	context.Context
	*lungs
}

func (y *yielding) Err() error {
	y.breathe()
	return y.Context.Err()
}

func (y *yielding) Done() <-chan struct{} {
	y.breathe()
	return y.Context.Done()
}

// lungs time the breaths of a whole batch. A short one takes none, and so is finished though cancelled.
type lungs struct {
	port    host.Port
	began   time.Time
	yielded atomic.Int64 // when, as a duration since began
}

func (l *lungs) breathe() {
	if now := time.Since(l.began); now-time.Duration(l.yielded.Load()) > breath {
		l.yielded.Store(int64(now))
		l.port.Yield()
	}
}
