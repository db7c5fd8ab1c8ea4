package job

import (
	"bytes"
	"context"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/headless"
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

// ask draws a page with one question.
func (b *bench) ask(in float64) State[float64] {
	defer b.Sweep()
	return b.add.Ask(b.Client, one, in)
}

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
	b.ask(0)
	b.add.As("other").Ask(b.Client, one, 2)
	b.ask(1)
	b.ask(1)
	b.page.Settle()
	if !slices.Equal(b.ran, []float64{0, 1}) {
		t.Errorf("the worker ran %v", b.ran)
	}
}

func TestAnUnreadableProblemKeepsTheLastValue(t *testing.T) {
	b := newBench()
	b.answer(1)
	bad := doc.Source{Kind: doc.Equations, Text: "x = 1\ny ? 2"}
	b.add.Ask(b.Client, bad, 1)
	b.Sweep()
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

func TestAnOvertakenAnswerIsShownAsStale(t *testing.T) {
	b := newBench()
	b.answer(1)
	var seen []State[float64]
	var following []bool
	b.changed = func() { seen, following = append(seen, b.ask(3)), append(following, b.Following()) }
	b.ask(2)
	b.ask(3)
	b.page.Settle()
	if len(seen) != 2 || *seen[0].Value != 3 || !seen[0].Stale || !seen[0].Running || *seen[1].Value != 4 || seen[1].Stale {
		t.Fatalf("the states were %+v", seen)
	}
	if seen[0].Version == seen[1].Version || !slices.Equal(following, []bool{true, false}) {
		t.Errorf("the versions were %d and %d, and following was %v", seen[0].Version, seen[1].Version, following)
	}
}

func TestAQuickAnswerDoesNotVouchForOneThatNeverCame(t *testing.T) {
	for _, inputs := range [][]float64{{1, -1}, {-1, 1}} { // the negative one fails
		b := newBench()
		for edit := 1.0; edit <= 2; edit++ {
			b.add.Ask(b.Client, one, edit*inputs[0])
			b.add.As("other").Ask(b.Client, one, edit*inputs[1])
			b.Sweep()
		}
		b.changed = func() {
			if b.Following() {
				t.Errorf("with %v, the answers are said to be following", inputs)
			}
		}
		b.page.Settle()
	}
}

func TestAnOvertakenAnswerIsNotShownForAnotherProblem(t *testing.T) {
	b := newBench()
	b.ask(1)
	b.Forget()
	b.changed = func() {
		if s := b.ask(2); s.Value != nil && *s.Value != 3 {
			t.Errorf("the forgotten answer %v is shown", *s.Value)
		}
	}
	if s := b.answer(2); *s.Value != 3 {
		t.Errorf("the state is %+v", s)
	}
}

func TestTheRestOfABatchOutlivesItsWorker(t *testing.T) {
	b := newBench()
	other := b.add.As("other")
	b.add.Ask(b.Client, one, 1)
	other.Ask(b.Client, one, 2)
	b.Sweep()
	other.Ask(b.Client, one, 2)
	b.Sweep()
	b.page.Advance(patience)
	b.page.Settle()
	if s := other.Ask(b.Client, one, 2); s.Stale || *s.Value != 3 || b.workers != 2 || !slices.Equal(b.ran, []float64{2}) {
		t.Errorf("%d workers ran %v, and the state is %+v", b.workers, b.ran, s)
	}
}

// cancellingPort cancels the requests 7 and 8 when the worker yields.
type cancellingPort struct {
	host.Port
	server  *Server
	replies []string
}

func (p *cancellingPort) Yield() {
	p.server.Serve(pack(request{ID: 7}, nil))
	p.server.Serve(pack(request{ID: 8}, nil))
}

func (p *cancellingPort) Send(message []byte) { p.replies = append(p.replies, string(message)) }

func TestABusyBatchHearsItsCancellations(t *testing.T) {
	var ran []int
	spin := Kind[int, int]{Name: "spin", Run: func(ctx context.Context, _ *Env, in int) (int, error) {
		for ran = append(ran, in); in == 7 && ctx.Err() == nil; {
			runtime.Gosched()
		}
		return in, nil
	}}
	port := &cancellingPort{}
	port.server = NewServer(port, []Handler{spin}, nil)
	var batch [][]byte
	for _, id := range []int{7, 8, 9} {
		batch = append(batch, pack(request{ID: id, Kind: "spin"}, []byte(strconv.Itoa(id))))
	}
	port.server.Serve(bytes.Join(batch, []byte{'\n'}))
	const cancelled = `,"Err":{"Message":"context canceled"}}` + "\n"
	if want := []string{`{"ID":7` + cancelled, `{"ID":8` + cancelled, `{"ID":9}` + "\n9"}; !slices.Equal(port.replies, want) || !slices.Equal(ran, []int{7, 9}) {
		t.Errorf("the worker ran %v, and replied %q", ran, port.replies)
	}
}
