package job

import (
	"bytes"
	"slices"
	"time"

	"example.com/mtensor/app/internal/core/doc"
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

// Client is the page's end. It gives the worker one batch of tasks at a time, and holds later ones until that is done.
type Client struct {
	page      host.Page
	changed   func()
	worker    host.Worker
	questions map[string]standing
	// sent is the batch that the worker has, and it is working on the first. queue waits for the next batch.
	sent, queue []*task
	lastID      int
	progress    Progress
	// isSlow is set once the work has lasted longer than slow. isFollowing is what Following reports.
	isSlow, isFollowing bool
	// fellBehind is set once a task of the present batch has been cancelled before it was answered.
	fellBehind bool
	// These cancel the timers for patience and slow, when they are running.
	stopWaiting, stopTiming func()
}

type task struct {
	request
	doing string
	in    []byte
	done  func(out []byte, err *Error)
	// dropped is set once nobody waits for the task. If the worker replies all the same, overtaken is given the reply.
	dropped   bool
	overtaken func(out []byte, err *Error)
}

func isDropped(t *task) bool { return t.dropped }
func isWanted(t *task) bool  { return !t.dropped }

// NewClient returns a client that calls changed when there is something new to draw.
func NewClient(page host.Page, changed func()) *Client {
	return &Client{page: page, changed: changed, questions: map[string]standing{}}
}

// Busy reports whether any work is unfinished.
func (c *Client) Busy() bool { return len(c.queue) > 0 || slices.ContainsFunc(c.sent, isWanted) }

// Following reports whether answers are coming a moment behind a run of edits, as while a slider is dragged.
func (c *Client) Following() bool { return c.isFollowing && c.Busy() }

// Progress describes the work, once it has gone on long enough to need describing.
func (c *Client) Progress() (Progress, bool) { return c.progress, c.isSlow && c.Busy() }

// Sweep cancels the questions that were not asked since the last sweep, and starts the new ones. It follows each
// drawing.
func (c *Client) Sweep() {
	for _, q := range c.questions {
		q.sweep(c)
	}
	c.next()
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

// Use moves to a new worker of another host, and keeps the answers. The worker answers their questions once more,
// unheard, so that the browser has compiled the solver before the first edit.
func (c *Client) Use(page host.Page) {
	c.discardWorker()
	c.page = page
	var rehearsal []*task
	for _, q := range c.questions {
		if t := q.latest(); t != nil {
			rehearsal = append(rehearsal, &task{request: t.request, in: t.in, dropped: true})
		}
	}
	c.send(rehearsal)
}

func (c *Client) submit(kind, doing string, source doc.Source, in []byte, done func([]byte, *Error)) *task {
	c.lastID++
	t := &task{request: request{c.lastID, kind, source}, doing: doing, in: in, done: done}
	c.queue = append(c.queue, t)
	return t
}

// next sends what is waiting, if the worker is free.
func (c *Client) next() {
	if len(c.sent) == 0 && len(c.queue) > 0 {
		c.send(c.queue)
		c.queue = nil
	}
	switch {
	case !c.Busy():
		c.resetTiming()
		c.isFollowing = false
	case c.stopTiming == nil:
		c.stopTiming = c.page.After(slow, func() {
			c.isSlow, c.isFollowing = true, false
			c.changed()
		})
	}
}

func (c *Client) resetTiming() {
	halt(&c.stopTiming)
	c.isSlow = false
}

func (c *Client) send(batch []*task) {
	if c.worker == nil {
		c.worker = c.page.StartWorker(c.receive, c.crashed)
	}
	if len(batch) == 0 {
		return
	}
	var messages [][]byte
	for _, t := range batch {
		messages = append(messages, pack(t.request, t.in))
	}
	c.sent, c.progress, c.fellBehind = batch, Progress{Text: batch[0].doing}, false
	c.worker.Send(bytes.Join(messages, []byte{'\n'}))
}

func (c *Client) drop(t *task) {
	if t.dropped {
		return
	}
	t.dropped = true
	c.queue = slices.DeleteFunc(c.queue, func(u *task) bool { return u == t })
	if k := slices.Index(c.sent, t); k >= 0 {
		c.worker.Send(pack(request{ID: t.ID}, nil))
		if k == 0 {
			c.awaitEnd(patience)
		}
	}
}

// awaitEnd replaces the worker unless its task ends in time.
func (c *Client) awaitEnd(within time.Duration) {
	halt(&c.stopWaiting)
	c.stopWaiting = c.page.After(within, func() {
		c.discardWorker()
		c.next()
	})
}

// interrupt fails every task. Those that the worker has are left to end, or to have it replaced.
func (c *Client) interrupt(message string) {
	wanted := slices.DeleteFunc(slices.Concat(c.sent, c.queue), isDropped)
	c.queue = nil
	for k, t := range c.sent {
		// A question whose task is dropped is asked again at once. So a copy is dropped, and the question waits for
		// Retry.
		c.sent[k] = &task{request: t.request, dropped: true}
		c.worker.Send(pack(request{ID: t.ID}, nil))
		c.awaitEnd(stopPatience)
	}
	for _, t := range wanted {
		t.done(nil, &Error{Message: message, Interrupted: true})
	}
}

func (c *Client) receive(message []byte) {
	r, body, err := unpack[reply](message)
	switch {
	case err != nil:
		c.crashed(err.Error())
		return
	case len(c.sent) == 0 || c.sent[0].ID != r.ID:
		return
	case r.Progress != nil:
		c.progress = *r.Progress
	default:
		c.finish(body, r.Err)
	}
	c.changed()
}

// finish takes the last reply to the first task that was sent.
func (c *Client) finish(body []byte, err *Error) {
	t := c.sent[0]
	halt(&c.stopWaiting)
	c.sent = c.sent[1:]
	if len(c.sent) > 0 {
		c.progress = Progress{Text: c.sent[0].doing}
		if c.sent[0].dropped {
			c.awaitEnd(patience)
		}
	}
	if t.dropped && t.overtaken != nil {
		t.overtaken(body, err)
		c.follow(err == nil)
	}
	c.next()
	if !t.dropped {
		t.done(body, err)
	}
}

// follow notes how an overtaken question ended. The worker keeps up with the edits only if it answers a whole batch.
// If it answers just the quick questions, the answer on show for a slow one may be from long ago.
func (c *Client) follow(answered bool) {
	switch {
	case !answered:
		c.fellBehind, c.isFollowing = true, false
	case len(c.sent) == 0 && !c.fellBehind:
		c.resetTiming()
		c.isFollowing = true
	}
}

// crashed does not run the task again, since the task may be the cause. The next one starts a new worker.
func (c *Client) crashed(reason string) {
	if len(c.sent) > 0 && !c.sent[0].dropped {
		c.interrupt("The solver crashed (" + reason + "). Your input is kept.")
	}
	c.discardWorker()
	c.next()
	c.changed()
}

// discardWorker keeps the tasks that are still wanted for the next one.
func (c *Client) discardWorker() {
	halt(&c.stopWaiting)
	if c.worker != nil {
		c.worker.Terminate()
	}
	c.queue = append(slices.DeleteFunc(c.sent, isDropped), c.queue...)
	c.worker, c.sent = nil, nil
}

// halt cancels a timer, if it is running.
func halt(timer *func()) {
	if *timer != nil {
		(*timer)()
		*timer = nil
	}
}
