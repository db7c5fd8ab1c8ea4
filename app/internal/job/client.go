package job

import (
	"slices"
	"time"

	"example.com/mtensor/app/internal/doc"
	"example.com/mtensor/internal/host"
)

const (
	// patience is how long a cancelled job has to end before its worker is replaced. Waiting is worth while, as a
	// new worker must read the problem again.
	patience = 500 * time.Millisecond
	// stopPatience is the same after Stop.
	stopPatience = 150 * time.Millisecond
	// slow is how long work goes on before the user is told of it.
	slow = 200 * time.Millisecond
)

// Client is the page's end: it gives the worker one task at a time.
type Client struct {
	page      host.Page
	changed   func()
	worker    host.Worker
	questions map[string]standing
	queue     []*task
	running   *task
	lastID    int
	progress  Progress
	isSlow    bool
	// These cancel the timers for patience and slow, when they are running.
	stopWaiting, stopTiming func()
}

type task struct {
	request
	doing   string
	in      []byte
	done    func(out []byte, err *Error)
	dropped bool
}

// NewClient returns a client that calls changed when there is something new to draw.
func NewClient(page host.Page, changed func()) *Client {
	return &Client{page: page, changed: changed, questions: map[string]standing{}}
}

// Busy reports whether any work is unfinished.
func (c *Client) Busy() bool { return len(c.queue) > 0 || c.running != nil && !c.running.dropped }

// Progress describes the work, once it has gone on long enough to need describing.
func (c *Client) Progress() (Progress, bool) { return c.progress, c.isSlow && c.Busy() }

// Sweep cancels the questions that were not asked since the last sweep. It follows each drawing.
func (c *Client) Sweep() {
	for _, q := range c.questions {
		q.sweep(c)
	}
}

// Forget discards every answer, so that none is shown for an unrelated problem.
func (c *Client) Forget() {
	for _, q := range c.questions {
		q.forget(c)
	}
	clear(c.questions)
}

// Stop ends all work.
func (c *Client) Stop() { c.interrupt("Stopped before it was finished.") }

// Retry has the interrupted questions asked again.
func (c *Client) Retry() {
	for _, q := range c.questions {
		if q.interrupted() {
			q.forget(c)
		}
	}
}

// Use moves to a new worker of another host, and keeps the answers.
func (c *Client) Use(page host.Page) {
	c.discardWorker()
	c.page = page
	c.startWorker()
}

func (c *Client) submit(kind, doing string, source doc.Source, in []byte, done func([]byte, *Error)) *task {
	c.lastID++
	t := &task{request: request{c.lastID, kind, source}, doing: doing, in: in, done: done}
	c.queue = append(c.queue, t)
	c.next()
	return t
}

func (c *Client) next() {
	if c.running != nil {
		return
	}
	if len(c.queue) == 0 {
		halt(&c.stopTiming)
		c.isSlow = false
		return
	}
	if c.worker == nil {
		c.startWorker()
	}
	if c.stopTiming == nil {
		c.stopTiming = c.page.After(slow, func() { c.isSlow = true; c.changed() })
	}
	c.running, c.queue = c.queue[0], c.queue[1:]
	c.progress = Progress{Text: c.running.doing}
	c.worker.Send(pack(c.running.request, c.running.in))
}

func (c *Client) drop(t *task) {
	if t.dropped {
		return
	}
	t.dropped = true
	c.queue = slices.DeleteFunc(c.queue, func(u *task) bool { return u == t })
	if t == c.running {
		c.cancelRunning(patience)
	}
}

func (c *Client) cancelRunning(within time.Duration) {
	c.worker.Send(pack(request{ID: c.running.ID}, nil))
	halt(&c.stopWaiting)
	c.stopWaiting = c.page.After(within, func() {
		c.discardWorker()
		c.next()
	})
}

// interrupt fails every task. The running one is left to end, or to have its worker replaced.
func (c *Client) interrupt(message string) {
	tasks := c.queue
	c.queue = nil
	if t := c.running; t != nil && !t.dropped {
		tasks = append(tasks, t)
		c.running = &task{request: t.request, dropped: true}
		c.cancelRunning(stopPatience)
	}
	for _, t := range tasks {
		t.done(nil, &Error{Message: message, Interrupted: true})
	}
}

func (c *Client) receive(message []byte) {
	r, body, err := unpack[reply](message)
	if err != nil {
		c.crashed(err.Error())
		return
	}
	t := c.running
	if t == nil || t.ID != r.ID {
		return
	}
	if r.Progress != nil {
		c.progress = *r.Progress
	} else {
		halt(&c.stopWaiting)
		c.running = nil
		c.next()
		if !t.dropped {
			t.done(body, r.Err)
		}
	}
	c.changed()
}

// crashed does not run the task again, since the task may be the cause. The next one starts a new worker.
func (c *Client) crashed(reason string) {
	if c.running != nil && !c.running.dropped {
		c.interrupt("The solver crashed (" + reason + "). Your input is kept.")
	}
	c.discardWorker()
	c.next()
	c.changed()
}

func (c *Client) startWorker() { c.worker = c.page.StartWorker(c.receive, c.crashed) }

func (c *Client) discardWorker() {
	halt(&c.stopWaiting)
	if c.worker != nil {
		c.worker.Terminate()
	}
	c.worker, c.running = nil, nil
}

func halt(timer *func()) {
	if *timer != nil {
		(*timer)()
		*timer = nil
	}
}
