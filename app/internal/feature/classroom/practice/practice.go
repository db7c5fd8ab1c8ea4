// Package practice is the screen that lists the ready exercises, and the one on which each is practised.
package practice

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/view/ui"
)

// Screen is the Practice tab.
type Screen struct {
	*screen.Context
	forms question.Memory
}

// New returns the screen.
func New(c *screen.Context) *Screen { return &Screen{Context: c} }

// View lists the exercises.
func (sc *Screen) View() g.Node {
	section := func(level exercise.Level) g.Node {
		return h.Section(h.Class("stack"),
			h.H2(g.Text(string(level))),
			h.Div(h.Class("tiles"), g.Map(level.Exercises(), sc.tile)))
	}
	return g.Group{
		screen.Title("Exercises"),
		ui.Note("Each can be done by hand, and has hints, a worked solution and new numbers whenever you want them."),
		g.Map(exercise.Levels(), section),
	}
}

func (sc *Screen) tile(e exercise.Exercise) g.Node {
	tick := h.Span(h.Class("right"), h.Role("img"), h.Aria("label", "solved"), g.Text(" ✓"))
	return h.Button(h.ID("practise-"+e.ID), h.Type("button"), h.Class("tile"), ui.OnClick(func() { sc.open(e) }),
		h.Strong(g.Text(e.Title), g.If(sc.Answers.Practice(e.ID).Solved, tick)),
		h.Span(h.Class("note"), g.Text(e.About)))
}

func (sc *Screen) open(e exercise.Exercise) { sc.Visit(screen.ExerciseKind+"="+e.ID, screen.TitleID) }

// ExerciseView shows the exercise with an ID.
func (sc *Screen) ExerciseView(id string) g.Node {
	all := exercise.All()
	at := slices.IndexFunc(all, func(e exercise.Exercise) bool { return e.ID == id })
	if at < 0 {
		refusal := screen.Refusal("exercise-unknown", "the link names no exercise that this release has")
		return g.Group{refusal, sc.View()}
	}
	e := all[at]
	variant := sc.Answers.Practice(id).Variant
	tasks := []exercise.Task{e.Variant(variant)}
	form := question.Await(sc.App, "practice", tasks, func(posed []question.Posed) g.Node {
		return sc.form(id, posed[0])
	})

	back := func() { sc.Visit(screen.Practice, "practise-"+id) }
	ways := g.Group{ui.Button("‹ All exercises", back, h.ID("practice-back"), h.Class("quiet"))}
	if at+1 < len(all) {
		next := all[at+1]
		open := func() { sc.open(next) }
		ways = append(ways, ui.Button(next.Title+" ›", open, h.ID("practice-next"), h.Class("quiet push-right")))
	}
	return h.Div(h.Class("column stack"),
		h.Div(h.Class("heading"),
			screen.Title(e.Title),
			h.Span(h.Class("note push-right"), g.Textf("%s · variant %d", e.Level, variant+1))),
		h.Div(h.ID("practice"), h.Class("card stack"), form),
		h.Div(h.Class("row no-print"), ways))
}

func (sc *Screen) form(id string, posed question.Posed) g.Node {
	if posed.Question == nil {
		return screen.Refusal("practice-refusal", posed.Refusal)
	}
	renew := func() {
		sc.Answers.NextVariant(id)
		sc.forms = question.Memory{}
		sc.App.Focus(screen.TitleID)
	}
	form := question.Form{
		App:      sc.App,
		ID:       "practice",
		Posed:    posed,
		Record:   sc.Answers.PracticeAttempt(id),
		Memory:   &sc.forms,
		OnSolved: func() { sc.Answers.SetSolved(id) },
	}
	return form.View(ui.Button("New numbers", renew, h.ID("practice-renew")))
}
