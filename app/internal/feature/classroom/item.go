package classroom

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
)

func itemID(i int) string { return "item" + strconv.Itoa(i+1) }

// itemCards draws the draft's questions. While a change is being checked, each keeps the preview that it had.
func (r *room) itemCards(s sheet.Sheet, state job.State[[]posed]) g.Node {
	var cards g.Group
	for i, it := range s.Items {
		var preview posed
		if state.Value != nil && i < len(*state.Value) {
			preview = (*state.Value)[i]
		}
		cards = append(cards, r.itemCard(i, len(s.Items), it, preview))
	}
	if b := &r.builder; b.removed != nil {
		putBack := func() {
			r.insert(b.removedAt, *b.removed)
			r.app.Focus(itemID(b.removedAt) + "-remove")
			b.removed = nil
		}
		cards = slices.Insert(cards, min(b.removedAt, len(cards)), h.Div(h.ID("draft-removed"), h.Class("row note"),
			g.Text("Removed “"+b.removed.Title()+"”."), ui.Button("Put it back", putBack, h.ID("draft-restore"))))
	}
	return cards
}

// editItem changes a question of the draft, unless another tab has removed it.
func (r *room) editItem(i int, change func(*sheet.Item)) {
	r.edit(func(s *sheet.Sheet) {
		if i < len(s.Items) {
			change(&s.Items[i])
		}
	})
}

func (r *room) itemCard(i, count int, it sheet.Item, preview posed) g.Node {
	id := itemID(i)
	refusal := preview.Refusal
	if it.Exercise == "" && strings.TrimSpace(it.Own.Problem) == "" {
		refusal = ""
	}
	return h.Section(h.ID(id), h.Class("card stack"),
		h.Div(h.Class("heading"), h.H2(g.Text(itemTitle(i, it))),
			h.Span(h.Class("item-tools push-right"),
				ui.Labelled(id+"-points", "Points", ui.Whole(id+"-points", it.Points, 1, sheet.MaxPoints, func(n int) {
					r.editItem(i, func(it *sheet.Item) { it.Points = n })
				})),
				r.moveButton(i, i-1, count, "up", "↑"), r.moveButton(i, i+1, count, "down", "↓"),
				ui.Button("×", func() { r.removeItem(i) }, h.ID(id+"-remove"), h.Class("quiet"), h.Aria("label", "Remove question "+strconv.Itoa(i+1))))),
		ui.TextArea(id+"-text", it.Text, func(text string) { r.editItem(i, func(it *sheet.Item) { it.Text = text }) },
			h.Class("plain"), h.Rows("1"), limit(sheet.MaxText), h.Placeholder("Your own words, with $x^2$ for a formula"), h.Aria("label", "Your text for question "+strconv.Itoa(i+1))),
		textPreview(id+"-text-preview", it.Text),
		g.If(it.Exercise == "", r.ownFields(i, it.Own)),
		problemMessage(id+"-refusal", refusal),
		g.Iff(preview.Question != nil, func() g.Node {
			q, whose := preview.Question, " Each student gets their own numbers."
			if it.Exercise == "" {
				whose = " Every student gets this problem."
			}
			return h.Div(h.ID(id+"-preview"), h.Class("preview stack"), statement(q), ui.Note(keyLabel(q)+answerText(q, q.Key())+"."+whose))
		}))
}

func (r *room) moveButton(from, to, count int, direction, sign string) g.Node {
	move := func() {
		r.edit(func(s *sheet.Sheet) {
			if to >= 0 && max(from, to) < len(s.Items) {
				s.Items[from], s.Items[to] = s.Items[to], s.Items[from]
				r.app.Focus(itemID(to) + "-" + direction)
			}
		})
	}
	return ui.Button(sign, move, h.ID(itemID(from)+"-"+direction), h.Class("quiet"),
		h.Aria("label", "Move question "+strconv.Itoa(from+1)+" "+direction), ui.Unavailable(to < 0 || to >= count))
}

func (r *room) removeItem(i int) {
	r.edit(func(s *sheet.Sheet) {
		if i < len(s.Items) {
			r.builder.removed, r.builder.removedAt = new(s.Items[i]), i
			s.Items = slices.Delete(s.Items, i, i+1)
			r.app.Focus("draft-restore")
		}
	})
}

func (r *room) ownFields(i int, task exercise.Task) g.Node {
	id := itemID(i)
	var topics []ui.Choice
	for _, t := range exercise.Topics() {
		topics = append(topics, ui.Choice{ID: t.ID, Title: t.Title})
	}
	topic, _ := exercise.FindTopic(task.Ask)
	return g.Group{
		stacked(id+"-problem", "Equations, one to a line",
			ui.TextArea(id+"-problem", task.Problem, func(text string) { r.editItem(i, func(it *sheet.Item) { it.Own.Problem = text }) },
				h.Rows("3"), limit(sheet.MaxProblem), h.Placeholder("x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1"))),
		h.Div(h.Class("row"),
			ui.Labelled(id+"-ask", "Ask", ui.Select(id+"-ask", task.Ask, topics, func(ask string) {
				r.editItem(i, func(it *sheet.Item) { it.Own.Ask = ask })
			})),
			g.If(topic.At != "", ui.Labelled(id+"-at", topic.At,
				ui.Input(id+"-at", task.At, func(text string) { r.editItem(i, func(it *sheet.Item) { it.Own.At = text }) },
					limit(sheet.MaxText), h.Placeholder("3, 1"))))),
	}
}
