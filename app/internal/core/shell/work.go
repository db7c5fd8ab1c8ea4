package shell

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

func (a *App) progressView() g.Node {
	p, show := a.Jobs.Progress()
	if !show {
		return nil
	}
	return h.Div(h.ID("progress"), h.Class("toast"),
		h.Progress(h.Aria("labelledby", "progress-text"),
			g.If(p.Fraction > 0, h.Value(strconv.FormatFloat(p.Fraction, 'f', 3, 64)))),
		h.Span(h.ID("progress-text"), g.Text(p.Text)),
		ui.Button("Stop", a.stop, h.ID("stop"), h.Aria("keyshortcuts", "Escape")))
}

// stop passes the focus from the Stop button, which goes, to the one that runs the work again.
func (a *App) stop() {
	a.Jobs.Stop()
	a.afterDraw = append(a.afterDraw, func() {
		if at := slices.IndexFunc(a.failures, func(f failure) bool { return f.Interrupted }); at >= 0 {
			a.Host.Focus(a.failures[at].id + "-retry")
		}
	})
}

// Await draws the answer to a question, faded while it is out of date, under the reason if there is no new one.
func Await[Out any](a *App, id string, s job.State[Out], view func(*Out) g.Node) g.Node {
	reason := a.Failure(id+"-error", s.Err) // first, so that the content does not repeat it
	var content g.Node
	switch {
	case s.Value != nil:
		content = view(s.Value)
	case s.Running:
		content = h.P(h.Class("card note"), g.Text("Working…"))
	}
	return h.Div(h.ID(id), h.Class("stack"), reason,
		h.Div(h.ID(id+"-value"), h.Class("stack"), ui.Stale(s.Stale), content))
}

// failure is an error on the page, and the id of its message.
type failure struct {
	*job.Error
	id string
}

// Failure says why a question got no answer. An unreadable problem is left for the editor to report, and a reason
// that several questions share is given once.
func (a *App) Failure(id string, err *job.Error) g.Node {
	if err == nil || err.Unreadable {
		return ui.Message(id)
	}
	if slices.ContainsFunc(a.failures, func(shown failure) bool { return shown.Message == err.Message }) {
		return ui.Message(id)
	}
	a.failures = append(a.failures, failure{err, id})
	return ui.Message(id,
		h.P(ui.Text(notation.Sentence(err.Message))),
		g.If(err.Interrupted, ui.Button("Run again", a.Jobs.Retry, h.ID(id+"-retry"))))
}
