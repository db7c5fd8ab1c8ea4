package job

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/doc"
	"example.com/mtensor/app/internal/headless"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/problem"
)

// bench is a client with one job, which adds to b₁, and counts of what the worker did.
type bench struct {
	*Client
	page           *headless.Page
	add            Kind[float64, float64]
	ran            []float64
	workers, loads int
}

var one = doc.Source{Kind: doc.Equations, Text: "x = 1"}

func newBench() *bench {
	b := &bench{}
	b.add = Kind[float64, float64]{Name: "add", Doing: "Adding", Run: func(ctx context.Context, env *Env, in float64) (float64, error) {
		b.ran = append(b.ran, in)
		if in < 0 {
			panic("negative")
		}
		p, err := env.Problem(ctx)
		if err != nil {
			return 0, err
		}
		return p.B[0] + in, nil
	}}
	load := func(_ context.Context, _ *Env, text string) (*problem.Problem, error) {
		b.loads++
		return problem.ParseEquations(text)
	}
	b.page = headless.New(func(port host.Port) func([]byte) {
		b.workers++
		return NewServer(port, []Handler{b.add}, []Source{{doc.Equations, load}}).Serve
	})
	b.Client = NewClient(b.page, func() {})
	return b
}

func (b *bench) ask(in float64) State[float64] { return b.add.Ask(b.Client, one, in) }

func (b *bench) answer(in float64) State[float64] {
	b.ask(in)
	b.page.Settle()
	return b.ask(in)
}

func TestOnlyTheLatestQuestionIsAnswered(t *testing.T) {
	b := newBench()
	b.answer(1)
	b.ask(2)
	b.ask(3)
	if s := b.ask(4); !s.Stale || !s.Running || *s.Value != 2 {
		t.Errorf("while waiting, the state is %+v", s)
	}
	if s := b.answer(4); s.Stale || s.Running || *s.Value != 5 {
		t.Errorf("afterwards, the state is %+v", s)
	}
	if !slices.Equal(b.ran, []float64{1, 2, 4}) || b.loads != 1 {
		t.Errorf("the worker ran %v and loaded %d times", b.ran, b.loads)
	}
}

func TestAQuestionNoLongerAskedIsDropped(t *testing.T) {
	b := newBench()
	b.ask(1)
	b.add.As("other").Ask(b.Client, one, 2)
	b.Sweep()
	b.ask(1)
	b.Sweep()
	b.page.Settle()
	if !slices.Equal(b.ran, []float64{1}) {
		t.Errorf("the worker ran %v", b.ran)
	}
}

func TestAnUnreadableProblemKeepsTheLastValue(t *testing.T) {
	b := newBench()
	b.answer(1)
	bad := doc.Source{Kind: doc.Equations, Text: "x = 1\ny ? 2"}
	b.add.Ask(b.Client, bad, 1)
	b.page.Settle()
	if s := b.add.Ask(b.Client, bad, 1); *s.Value != 2 || s.Source != one || !s.Stale || !s.Err.Unreadable || s.Err.Line != 2 {
		t.Errorf("the state is %+v, with the error %+v", s, s.Err)
	}
}

func TestStopHoldsUntilRetry(t *testing.T) {
	b := newBench()
	b.ask(1)
	b.page.Advance(slow)
	if p, show := b.Progress(); !show || p.Text != "Adding" {
		t.Errorf("the progress is %+v, %v", p, show)
	}
	b.Stop()
	if s := b.answer(1); s.Value != nil || s.Err == nil || !s.Err.Interrupted || b.Busy() {
		t.Errorf("after Stop, the state is %+v", s)
	}
	b.Retry()
	if s := b.answer(1); s.Err != nil || *s.Value != 2 || b.workers != 1 {
		t.Errorf("after Retry, the state is %+v, with %d workers", s, b.workers)
	}
}

func TestAWorkerThatDoesNotAnswerIsReplaced(t *testing.T) {
	b := newBench()
	b.ask(1)
	b.ask(2)
	b.page.Advance(patience)
	if s := b.answer(2); *s.Value != 3 || b.workers != 2 || !slices.Equal(b.ran, []float64{2}) {
		t.Errorf("%d workers ran %v", b.workers, b.ran)
	}
}

func TestACrashOrAPanicIsReportedAndNotRepeated(t *testing.T) {
	b := newBench()
	b.ask(1)
	b.crashed("out of memory")
	if s := b.answer(1); s.Err == nil || !strings.Contains(s.Err.Message, "out of memory") || len(b.ran) > 0 {
		t.Errorf("after a crash, the state is %+v", s)
	}
	if s := b.answer(-1); s.Err == nil || !strings.Contains(s.Err.Message, "negative") {
		t.Errorf("after a panic, the state is %+v", s)
	}
	if s := b.answer(2); s.Err != nil || *s.Value != 3 || b.workers != 2 {
		t.Errorf("in the end the state is %+v, with %d workers", s, b.workers)
	}
}

// cancellingPort delivers a cancellation when the worker yields.
type cancellingPort struct {
	host.Port
	server *Server
}

func (p *cancellingPort) Yield()      { p.server.Serve(pack(request{ID: 7}, nil)) }
func (p *cancellingPort) Send([]byte) {}

func TestABusyJobHearsItsCancellation(t *testing.T) {
	var ended error
	spin := Kind[int, int]{Name: "spin", Run: func(ctx context.Context, _ *Env, _ int) (int, error) {
		for ended == nil {
			ended = ctx.Err()
		}
		return 0, ended
	}}
	port := &cancellingPort{}
	port.server = NewServer(port, []Handler{spin}, nil)
	port.server.Serve(pack(request{ID: 7, Kind: "spin"}, []byte("0")))
	if !errors.Is(ended, context.Canceled) {
		t.Errorf("the job ended with %v", ended)
	}
}
