package job

import "example.com/mtensor/app/internal/core/doc"

// question is the state of one slot of a Kind, and its latest task.
type question[Out any] struct {
	State[Out]
	task  *task
	asked bool
}

// standing is a question, whatever its type.
type standing interface {
	sweep(c *Client)
	forget(c *Client)
	interrupted() bool
	latest() *task
}

// pose replaces the question. An answer to the one before may still come, and is then the stale value.
func (q *question[Out]) pose(c *Client, kind, doing string, source doc.Source, in []byte) {
	q.forget(c)
	q.Stale, q.Running, q.Err = true, true, nil
	var t *task
	take := func(out *Out, err *Error) {
		if err == nil {
			q.Value, q.Source, q.Version = out, source, t.ID
		}
	}
	t = c.submit(kind, doing, source, in, decoding(func(out *Out, err *Error) {
		take(out, err)
		q.Stale, q.Running, q.Err = err != nil, false, err
	}))
	q.task, t.overtaken = t, decoding(take)
}

func (q *question[Out]) latest() *task { return q.task }

func (q *question[Out]) sweep(c *Client) {
	if !q.asked && q.Running {
		q.forget(c)
	}
	q.asked = false
}

func (q *question[Out]) forget(c *Client) {
	if q.task != nil {
		c.drop(q.task)
	}
}

func (q *question[Out]) interrupted() bool { return q.Err != nil && q.Err.Interrupted }
