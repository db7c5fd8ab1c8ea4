package builder

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
)

func itemID(i int) string { return "item" + strconv.Itoa(i+1) }

// itemCards draws the draft's questions. While a change is being checked, each keeps the preview that it had.
func (sc *Screen) itemCards(s sheet.Sheet, state job.State[[]question.Posed]) g.Node {
	var cards g.Group
	for i, it := range s.Items {
		card := itemCard{builder: sc, index: i, count: len(s.Items), item: it}
		if state.Value != nil && i < len(*state.Value) {
			card.posed = (*state.Value)[i]
		}
		cards = append(cards, card.view())
	}
	if sc.removed != nil {
		note := h.Div(h.ID("draft-removed"), h.Class("row note"),
			g.Text("Removed “"+sc.removed.Title()+"”."),
			ui.Button("Put it back", sc.putBack, h.ID("draft-restore")))
		cards = slices.Insert(cards, min(sc.removedAt, len(cards)), note)
	}
	return cards
}

func (sc *Screen) putBack() {
	sc.insert(sc.removedAt, *sc.removed)
	sc.App.Focus(itemID(sc.removedAt) + "-remove")
	sc.removed = nil
}

// itemCard is the editor of one of the draft's count questions.
type itemCard struct {
	builder      *Screen
	index, count int
	item         sheet.Item
	posed        question.Posed
}

func (c itemCard) id(part string) string { return itemID(c.index) + "-" + part }

func (c itemCard) name() string { return "question " + strconv.Itoa(c.index+1) }

func (c itemCard) isOwn() bool { return c.item.Exercise == "" }

func (c itemCard) view() g.Node {
	refusal := c.posed.Refusal
	if c.isOwn() && strings.TrimSpace(c.item.Own.Problem) == "" {
		refusal = "" // nothing has been typed yet
	}
	setText := func(text string) { c.edit(func(it *sheet.Item) { it.Text = text }) }
	return h.Section(h.ID(itemID(c.index)), h.Class("card stack"),
		h.Div(h.Class("heading"), h.H2(g.Text(screen.ItemTitle(c.index, c.item))), c.tools()),
		ui.TextArea(c.id("text"), c.item.Text, setText, h.Class("plain"), h.Rows("1"), screen.MaxLength(sheet.MaxText),
			h.Placeholder("Your own words, with $x^2$ for a formula"), h.Aria("label", "Your text for "+c.name())),
		textPreview(c.id("text-preview"), c.item.Text),
		g.Iff(c.isOwn(), c.ownFields),
		screen.Refusal(c.id("refusal"), refusal),
		g.Iff(c.posed.Question != nil, c.preview))
}

func (c itemCard) tools() g.Node {
	setPoints := func(n int) { c.edit(func(it *sheet.Item) { it.Points = n }) }
	return h.Span(h.Class("item-tools push-right"),
		ui.Labelled(c.id("points"), "Points", ui.Whole(c.id("points"), c.item.Points, 1, sheet.MaxPoints, setPoints)),
		c.moveButton(c.index-1, "up", "↑"),
		c.moveButton(c.index+1, "down", "↓"),
		ui.Button("×", c.remove, h.ID(c.id("remove")), h.Class("quiet"), h.Aria("label", "Remove "+c.name())))
}

func (c itemCard) moveButton(to int, direction, sign string) g.Node {
	from := c.index
	move := func() {
		c.builder.edit(func(s *sheet.Sheet) {
			if to >= 0 && max(from, to) < len(s.Items) {
				s.Items[from], s.Items[to] = s.Items[to], s.Items[from]
				c.builder.App.Focus(itemID(to) + "-" + direction)
			}
		})
	}
	return ui.Button(sign, move, h.ID(c.id(direction)), h.Class("quiet"),
		h.Aria("label", "Move "+c.name()+" "+direction), ui.Unavailable(to < 0 || to >= c.count))
}

func (c itemCard) ownFields() g.Node {
	task := c.item.Own
	setProblem := func(text string) { c.edit(func(it *sheet.Item) { it.Own.Problem = text }) }
	setTopic := func(id string) { c.edit(func(it *sheet.Item) { it.Own.Ask = id }) }
	setVector := func(text string) { c.edit(func(it *sheet.Item) { it.Own.At = text }) }

	var topics []ui.Choice
	for _, t := range exercise.Topics() {
		topics = append(topics, ui.Choice{ID: t.ID, Title: t.Title})
	}
	topic, _ := exercise.FindTopic(task.Ask)
	vector := ui.Input(c.id("at"), task.At, setVector, screen.MaxLength(sheet.MaxText), h.Placeholder("3, 1"))
	return g.Group{
		screen.Stacked(c.id("problem"), "Equations, one to a line",
			ui.TextArea(c.id("problem"), task.Problem, setProblem, h.Rows("3"), screen.MaxLength(sheet.MaxProblem),
				h.Placeholder("x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1"))),
		h.Div(h.Class("row"),
			ui.Labelled(c.id("ask"), "Ask", ui.Select(c.id("ask"), task.Ask, topics, setTopic)),
			g.If(topic.At != "", ui.Labelled(c.id("at"), topic.At, vector))),
	}
}

func (c itemCard) preview() g.Node {
	q := c.posed.Question
	audience := "Each student gets their own numbers."
	if c.isOwn() {
		audience = "Every student gets this problem."
	}
	return h.Div(h.ID(c.id("preview")), h.Class("preview stack"),
		question.Statement(q),
		ui.Note(question.KeyLabel(q)+question.AnswerText(q, q.Key())+". "+audience))
}

// edit changes the question, unless another tab has removed it.
func (c itemCard) edit(change func(*sheet.Item)) {
	c.builder.edit(func(s *sheet.Sheet) {
		if c.index < len(s.Items) {
			change(&s.Items[c.index])
		}
	})
}

func (c itemCard) remove() {
	sc := c.builder
	sc.edit(func(s *sheet.Sheet) {
		if c.index < len(s.Items) {
			sc.removed, sc.removedAt = new(s.Items[c.index]), c.index
			s.Items = slices.Delete(s.Items, c.index, c.index+1)
			sc.App.Focus("draft-restore")
		}
	})
}
