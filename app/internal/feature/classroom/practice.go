package classroom

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/view/ui"
)

// practice is the saved record of one exercise.
type practice struct {
	// Variant is the seed of the variant in hand.
	Variant uint64 `json:"variant"`
	// Solved is set once any variant has been answered rightly.
	Solved bool `json:"solved,omitempty"`
}

func practiceKey(e exercise.Exercise) string { return "practice." + e.ID }

func (r *room) practiceView() g.Node {
	return g.Group{
		title("Exercises"),
		ui.Note("Each can be done by hand, and has hints, a worked solution and new numbers whenever you want them."),
		g.Map(exercise.Levels(), func(level exercise.Level) g.Node {
			return h.Section(h.Class("stack"), h.H2(g.Text(string(level))),
				h.Div(h.Class("tiles"), g.Map(level.Exercises(), r.tile)))
		}),
	}
}

func (r *room) tile(e exercise.Exercise) g.Node {
	solved := load[practice](r.local, practiceKey(e)).Solved
	return h.Button(h.ID("practise-"+e.ID), h.Type("button"), h.Class("tile"), ui.OnClick(func() { r.practise(e) }),
		h.Strong(g.Text(e.Title), g.If(solved, h.Span(h.Class("right"), h.Role("img"), h.Aria("label", "solved"), g.Text(" ✓")))),
		h.Span(h.Class("note"), g.Text(e.About)))
}

func (r *room) practise(e exercise.Exercise) { r.visit(exerciseKind+"="+e.ID, titleID) }

func (r *room) exerciseView(id string) g.Node {
	all := exercise.All()
	at := slices.IndexFunc(all, func(e exercise.Exercise) bool { return e.ID == id })
	if at < 0 {
		return g.Group{problemMessage("exercise-unknown", "the link names no exercise that this release has"), r.practiceView()}
	}
	e := all[at]
	record, workKey := load[practice](r.local, practiceKey(e)), practiceKey(e)+".work"
	renew := func() {
		update(r.local, practiceKey(e), func(p *practice) { p.Variant++ })
		r.local.remove(workKey)
		r.unread = ""
		r.app.Focus(titleID)
	}
	return h.Div(h.Class("column stack"),
		h.Div(h.Class("heading"), title(e.Title), h.Span(h.Class("note push-right"), g.Text(fmt.Sprint(e.Level, " · variant ", record.Variant+1)))),
		h.Div(h.ID("practice"), h.Class("card stack"),
			r.withQuestions("practice", []exercise.Task{e.Variant(record.Variant)}, func(questions []posed) g.Node {
				if questions[0].Question == nil {
					return problemMessage("practice-refusal", questions[0].Refusal)
				}
				d := r.newDesk("practice", workKey, questions[0], nil)
				d.onSolved = func() { update(r.local, practiceKey(e), func(p *practice) { p.Solved = true }) }
				return d.view(ui.Button("New numbers", renew, h.ID("practice-renew")))
			})),
		h.Div(h.Class("row no-print"),
			ui.Button("‹ All exercises", func() { r.visit(atPractice, "practise-"+e.ID) }, h.ID("practice-back"), h.Class("quiet")),
			g.Iff(at+1 < len(all), func() g.Node {
				return ui.Button(all[at+1].Title+" ›", func() { r.practise(all[at+1]) }, h.ID("practice-next"), h.Class("quiet push-right"))
			})))
}
