package steps

import (
	"fmt"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/app/internal/view/ui"
)

const (
	// The first steps move the most, so each stays for firstPause, and later ones ever less, down to lastPause.
	firstPause, lastPause = 700 * time.Millisecond, 60 * time.Millisecond
	// halvedAt is the step whose pause is half the first.
	halvedAt = 6
	// calmPause is for those who ask for reduced motion. It is long enough that the picture is not seen to move.
	calmPause = 1500 * time.Millisecond
)

// player moves the document's current step through those that a run has kept.
type player struct {
	*shell.App
	// steps are those of the latest drawing of the controls, or nil if they were not drawn since the last move.
	steps []int
	// cancel is set while it plays.
	cancel func()
	// stoppedAt is the step at which the player last left the document, counted from 1.
	stoppedAt int
}

// at returns the index of the current step, or −1.
func (p *player) at(steps []int) int { return sequences.StepCursor(p.App, steps).At }

func (p *player) moveTo(steps []int, stop int) {
	sequences.StepCursor(p.App, steps).Move(max(0, min(stop, len(steps)-1)))
	p.stoppedAt = p.Doc.View.Step + 1
}

func (p *player) pause() {
	if p.cancel != nil {
		p.cancel()
	}
	p.cancel = nil
}

func (p *player) toggle(steps []int) {
	if p.cancel != nil {
		p.pause()
		return
	}
	if at := p.at(steps); at < 0 || at == len(steps)-1 {
		p.moveTo(steps, 0)
	}
	p.wait(p.at(steps))
}

// wait takes the next step in a while, unless the user has chosen another by then, or the controls have gone.
func (p *player) wait(stop int) {
	pause := max(firstPause*halvedAt/time.Duration(halvedAt+stop), lastPause)
	if p.Host.Matches("(prefers-reduced-motion: reduce)") {
		pause = calmPause
	}
	place := func() doc.Document {
		return doc.Document{Source: p.Doc.Source, View: doc.View{Step: p.Doc.View.Step, AtStep: p.Doc.View.AtStep}}
	}
	before := place()
	p.steps = nil
	p.cancel = p.After(pause, func() {
		p.cancel = nil
		steps := p.steps
		if steps == nil || !place().Equal(before) {
			return
		}
		next := p.at(steps) + 1
		p.moveTo(steps, next)
		if next < len(steps)-1 {
			p.wait(next)
		}
	})
}

// buttons draws back, play or pause, and forward. at is the index of the step on show, or −1.
func (p *player) buttons(r *ask.Run, at int) g.Node {
	steps := r.Steps()
	p.steps = steps
	button := func(id, label, icon string, click func(), more ...g.Node) g.Node {
		return h.Button(h.ID("step-"+id), h.Type("button"), h.Class("quiet"), h.Aria("label", label), h.Title(label),
			ui.OnClick(click),
			g.El("svg", g.Attr("viewBox", "0 0 12 12"), h.Aria("hidden", "true"), g.El("path", g.Attr("d", icon))),
			g.Group(more))
	}
	step := func(to int) func() {
		return func() {
			p.pause()
			p.moveTo(steps, to)
		}
	}
	label, icon := "Play", "M2 1l9 5-9 5z"
	if p.cancel != nil {
		label, icon = "Pause", "M2 1h3v10H2zM7 1h3v10H7z"
	}
	return h.Div(h.ID("player"), h.Role("group"), h.Aria("label", "Steps"),
		button("back", "Previous step", "M1 1h2v10H1zM11 1L3 6l8 5z", step(at-1), ui.Unavailable(at == 0)),
		button("play", label, icon, func() { p.toggle(steps) }, h.Span(g.Text(label))),
		button("forward", "Next step", "M9 1h2v10H9zM1 1l8 5-8 5z", step(at+1), ui.Unavailable(at == len(steps)-1)),
		h.Span(h.ID("step-spoken"), h.Class("visually-hidden"), h.Role("status"), g.Text(p.speech(r))))
}

// speech is the step at which the player has come to rest. It is silent while it plays, and when a chart moves the
// step.
func (p *player) speech(r *ask.Run) string {
	view := p.Doc.View
	if p.cancel != nil || !view.AtStep || view.Step+1 != p.stoppedAt {
		return ""
	}
	return sequences.Read(r, view, view.Step)
}

// scrubber draws the buttons with a slider. Without a current step it stands at the first.
func (p *player) scrubber(r *ask.Run) g.Node {
	steps := r.Steps()
	at, last := max(p.at(steps), 0), len(steps)-1
	place := fmt.Sprintf("k = %d of %d", steps[at], steps[last])
	slide := func(stop int) {
		p.pause()
		p.moveTo(steps, stop)
		p.stoppedAt = 0 // a screen reader already says the slider's value
	}
	return h.Div(h.ID("scrubber"), h.Class("card row"), p.buttons(r, at),
		ui.Slider("step-slider", at, last, sequences.Read(r, p.Doc.View, steps[at]), slide, h.Aria("label", "Step")),
		h.Span(h.ID("step-place"), g.Text(place)))
}
