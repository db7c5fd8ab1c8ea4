package job

import (
	"context"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/headless"
	"example.com/mtensor/internal/host"
)

// walk is a host on which edits, messages, timers and mishaps come in any order, also in the middle of a job.
type walk struct {
	*headless.Page
	t      *testing.T
	random *rand.Rand
	client *Client
	echo   Kind[int, string]
	worker *wire
	source doc.Source
	inputs [3]int // of each slot; 0 if it is not asked
	owed   int    // calls of done that Do has yet to make
}

// wire is both ends of a worker, and the messages between them.
type wire struct {
	host.Port
	serve, receive func([]byte)
	crashed        func(string)
	in, out        [][]byte
}

type pageEnd struct{ *wire }

func (w pageEnd) Send(message []byte) { w.in = append(w.in, message) }
func (w pageEnd) Terminate()          { w.serve, w.receive = func([]byte) {}, func([]byte) {} }
func (w *wire) Send(message []byte)   { w.out = append(w.out, message) }
func (*wire) Yield()                  {}

func (w *walk) StartWorker(receive func([]byte), crashed func(string)) host.Worker {
	w.worker = &wire{receive: receive, crashed: crashed}
	w.worker.serve = NewServer(w.worker, []Handler{w.echo}, nil).Serve
	return pageEnd{w.worker}
}

func deliver(messages *[][]byte, to func([]byte)) {
	if len(*messages) > 0 {
		first := (*messages)[0]
		*messages = (*messages)[1:]
		to(first)
	}
}

// draw asks the questions, and counts those that are running.
func (w *walk) draw() (running int) {
	defer w.client.Sweep()
	for slot, in := range w.inputs {
		if in == 0 {
			continue
		}
		s, want := w.echo.As(strconv.Itoa(slot)).Ask(w.client, w.source, in), w.source.Text+strconv.Itoa(in)
		if !s.Stale && *s.Value != want || s.Value != nil && (*s.Value)[:1] != s.Source.Text ||
			s.Stale != (s.Running || s.Err != nil) || s.Err != nil && !s.Err.Interrupted {
			w.t.Fatalf("for %s the state is %+v", want, s)
		}
		if s.Running {
			running++
		}
	}
	return running
}

func (w *walk) do() {
	w.owed++
	want := w.source.Text + "9"
	w.echo.Do(w.client, w.source, 9, func(out *string, err *Error) {
		if w.owed--; err == nil && *out != want {
			w.t.Fatalf("%s was answered by %s", want, *out)
		}
	})
}

func (w *walk) step() {
	edits := []func(){
		func() { w.source.Text = string(rune('a' + w.random.IntN(3))) },
		func() { w.inputs[w.random.IntN(len(w.inputs))] = w.random.IntN(3) },
	}
	mishaps := []func(){w.do, w.client.Stop, w.client.Retry, w.client.Forget, func() { w.client.Use(w) }, func() { w.worker.crashed("") }}
	switch k := w.random.IntN(20); {
	case k < 4:
		edits[k%2]()
		w.draw()
	case k < 6:
		mishaps[w.random.IntN(len(mishaps))]()
		w.draw()
	case k < 8:
		w.Advance(time.Duration(w.random.Int64N(int64(patience))))
	case k < 14:
		deliver(&w.worker.in, w.worker.serve)
	default:
		deliver(&w.worker.out, w.worker.receive)
	}
}

func TestNoOrderOfEventsGivesAWrongAnswerOrNone(t *testing.T) {
	for seed := range uint64(500) {
		w := &walk{Page: headless.New(nil), t: t, random: rand.New(rand.NewPCG(seed, 0)), source: doc.Source{Text: "a"}}
		steps := w.random.IntN(300)
		w.echo = Kind[int, string]{Name: "echo", Run: func(ctx context.Context, env *Env, in int) (string, error) {
			for ; steps > 0 && w.random.IntN(3) > 0; steps-- {
				w.step()
			}
			return env.Source().Text + strconv.Itoa(in), ctx.Err()
		}}
		w.client = NewClient(w, func() { w.draw() })
		for w.client.Use(w); steps > 0; steps-- {
			w.step()
		}
		for len(w.worker.in)+len(w.worker.out) > 0 {
			deliver(&w.worker.in, w.worker.serve)
			deliver(&w.worker.out, w.worker.receive)
		}
		if running := w.draw(); running > 0 || w.owed != 0 || w.client.Busy() {
			t.Fatalf("seed %d ends with %d questions running and %d calls owed", seed, running, w.owed)
		}
	}
}
